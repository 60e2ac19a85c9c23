"""Reports after their issue, publication, registration and retention."""

from django.urls import include, path

from verification.views import issuing, public, publication, retention

_body = [
    path("", issuing.body_reports, name="body_reports"),
    path("numbering/", issuing.numbering, name="numbering"),
    path("certificate/", issuing.load_certificate, name="certificate_load"),
    path("certificate/remove/", issuing.remove_certificate, name="certificate_remove"),
]
_engagement = [
    path("drafts/<int:draft_id>/word/", issuing.draft_word, name="draft_word"),
    path("report/revoke/", issuing.revoke, name="revoke"),
    path("retention/", retention.of_engagement, name="engagement_retention"),
    path("holds/new/", retention.place_bodys_hold, name="engagement_hold"),
    path("holds/<int:hold_id>/", retention.release_bodys_hold, name="engagement_hold_release"),
    path("disposal/", retention.propose_disposal, name="disposal_propose"),
    path("disposal/drop/", retention.drop_disposal, name="disposal_drop"),
    path("disposal/approve/", retention.approve_disposal, name="disposal_approve"),
]
_REGISTRATION = "registrations/<int:registration_id>/"
_period = [
    path("publication/", publication.overview, name="period_publication"),
    path("publication/new/", publication.publish, name="publish"),
    path("publication/<int:publication_id>/", publication.take_down, name="take_down"),
    path("registrations/new/", publication.register, name="register"),
    path(_REGISTRATION + "cancel/", publication.cancel_registration, name="registration_cancel"),
    path(_REGISTRATION + "file/", publication.registration_evidence, name="registration_evidence"),
]
_project = [
    path("retention/", retention.of_project, name="project_retention"),
    path("end/", retention.end_project, name="project_end"),
    path("resume/", retention.resume_project, name="project_resume"),
    path("holds/new/", retention.place_owners_hold, name="project_hold"),
    path("holds/<int:hold_id>/", retention.release_owners_hold, name="project_hold_release"),
]
_public = [
    # Printed in issued reports: this address can never change.
    path("reports/<slug:token>/", public.report, name="public_report"),
    path("statements/", public.statements, name="public_statements"),
    path("statements/<slug:token>/", public.statement, name="public_statement"),
    path("statements/<slug:token>/pdf/", public.statement_report, name="public_statement_pdf"),
]

urlpatterns = [
    path("bodies/<int:body_id>/reports/", include(_body)),
    path("engagements/<int:engagement_id>/", include(_engagement)),
    path("periods/<int:period_id>/", include(_period)),
    path("projects/<int:project_id>/", include(_project)),
    path("public/", include(_public)),
    path("records/check/", retention.last_check, name="record_check"),
    path("administration/check/", retention.request_check, name="record_check_request"),
]
