from django.urls import URLPattern, URLResolver, include, path

from accounting.urls import part_urls
from verification.views import (
    actions,
    body,
    checks,
    clock,
    engagements,
    findings,
    materiality,
    people,
    steps,
)

engagement_urls: list[URLPattern | URLResolver] = [
    path("", engagements.overview, name="engagement"),
    path("", include("verification.checklist_urls")),
    path("withdraw/", engagements.withdraw, name="withdraw"),
    path("trail/", engagements.trail, name="engagement_trail"),
    path("versions/<int:version>/", engagements.statement, name="engagement_statement"),
    path(
        "versions/<int:version>/",
        include(part_urls(engagements.statement_part, "engagement_statement")),
    ),
    path("attachments/<int:attachment_id>/", engagements.attachment, name="attachment"),
    path("drafts/new/", actions.request_draft, name="request_draft"),
    path("drafts/<int:draft_id>/", engagements.draft_report, name="draft_report"),
    path("report/", engagements.issued_report, name="issued_report"),
    path("steps/<slug:code>/", steps.step, name="step"),
    path("steps/<slug:code>/end/", steps.end_step, name="end_step"),
    path("decline/", actions.decline, name="decline"),
    path("send-back/", actions.send_back, name="send_back"),
    path("team/", actions.appoint, name="appoint"),
    path("declare/", actions.declare, name="declare"),
    path("draw/", actions.draw_sites, name="draw_sites"),
    path("consent/", actions.consent, name="consent"),
    path("visits/<int:site_id>/", actions.visit, name="visit"),
    path("checks/", checks.checks, name="engagement_checks"),
    path("checks/<slug:check_key>/finding/", checks.make_finding, name="check_finding"),
    path("findings/new/", findings.edit, name="finding_create"),
    path("findings/send/", actions.send_findings, name="send_findings"),
    path("findings/<int:finding_id>/", findings.detail, name="finding"),
    path("findings/<int:finding_id>/edit/", findings.edit, name="finding_edit"),
    path("findings/<int:finding_id>/discard/", findings.discard, name="finding_discard"),
    path("materiality/", materiality.overview, name="materiality"),
    path("materiality/threshold/", materiality.threshold, name="threshold"),
    path("materiality/values/", materiality.own_value, name="team_value"),
    path("materiality/recompute/", materiality.recompute, name="recompute"),
    path("misstatements/new/", materiality.misstatement, name="misstatement_create"),
    path("misstatements/<int:misstatement_id>/", materiality.misstatement, name="misstatement"),
    path("limits/", clock.limits, name="limits"),
    path("limits/reason/", clock.overrun, name="overrun"),
    path("pauses/new/", clock.pause, name="pause_create"),
    path("pauses/<int:pause_id>/", clock.pause, name="pause"),
]

people_urls = [
    path("people/<int:user_id>/", people.detail, name="person"),
    path("people/<int:user_id>/competence/", people.competence, name="competence"),
    path("people/<int:user_id>/interests/new/", people.declare_interest, name="interest_create"),
    path("interests/<int:interest_id>/end/", people.end_interest, name="interest_end"),
    path("evidence/<int:competence_file_id>/", people.evidence, name="competence_file"),
]

urlpatterns = [
    path("engagements/", engagements.engagement_list, name="engagements"),
    path("engagements/<int:engagement_id>/", include(engagement_urls)),
    path(
        "periods/<int:period_id>/verification/",
        engagements.period_verification,
        name="period_verification",
    ),
    path("bodies/<int:body_id>/", body.detail, name="body"),
    path("bodies/<int:body_id>/documents/", body.required_documents, name="required_documents"),
    path("bodies/<int:body_id>/", include(people_urls)),
    path("bodies/<int:body_id>/board/", clock.board, name="board"),
]
