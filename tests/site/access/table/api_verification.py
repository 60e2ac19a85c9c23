from datetime import timedelta

from django.utils import timezone

from tests.site.access.people import (
    BODY,
    BODY_MANAGER,
    BOTH_SIDES,
    DECIDER,
    LEADER,
    MANAGERS,
    NO_ONE,
    OWNER,
    OWNER_MANAGER,
    PLANNERS,
    REVIEWER,
    SIGNED_IN,
    SITE_ADMIN,
    TEAM,
)
from tests.site.access.rows import Row
from tests.site.api.verifying import made_up_picture
from verification.models import Finding, SigningCertificate
from verification.services import fieldwork, recomputation

ISSUED = {"engagement_id": "{issued_id}"}
UNSENT = {"finding_id": "{unsent_finding_id}"}
PHOTO = {"sha256": "{picture_sha256}"}
VISITED = {"site_id": "{visited_site_id}"}
KEEPERS = BODY_MANAGER | DECIDER
RESULT = "engagement_statement_result"


def shared(name, **methods):
    """Of the engagement, which both sides know of."""
    return Row(f"api_{name}", BOTH_SIDES, **methods)


def bodys(name, **methods):
    return Row(f"api_{name}", BODY, **methods)


def owners(name, **methods):
    return Row(f"api_{name}", OWNER, **methods)


ROWS = [
    Row("api_engagements", SIGNED_IN, get=SIGNED_IN),
    owners("bodies_to_commission", get=OWNER),
    owners("commission", post=OWNER_MANAGER),
    # What both sides see
    shared("engagement", get=BOTH_SIDES),
    shared("engagement_steps", get=BOTH_SIDES),
    shared("contract", get=BOTH_SIDES, post=BODY_MANAGER),
    shared("site_plan", get=BOTH_SIDES, patch=TEAM),
    shared("engagement_clock", get=BOTH_SIDES),
    shared("pauses", get=BOTH_SIDES, post=PLANNERS),
    shared("pause", get=BOTH_SIDES, patch=PLANNERS),
    shared("attachments", get=BOTH_SIDES),
    shared("attachment_file", get=BOTH_SIDES),
    shared("evidence_preview", get=BOTH_SIDES),
    shared("engagement_statements", get=BOTH_SIDES),
    shared("engagement_statement", get=BOTH_SIDES),
    shared("engagement_statement_changes", get=BOTH_SIDES),
    shared("engagement_statement_pdf", get=BOTH_SIDES, at={"kind": "removal"}),
    shared("engagement_statement_word", get=BOTH_SIDES, at={"kind": "removal"}),
    *(
        shared(RESULT + part, get=BOTH_SIDES)
        for part in (
            *("", "_content", "_figure", "_rows", "_files", "_file", "_project_file", "_workbook"),
            *("_comparison", "_balance", "_batches", "_indicators", "_uncertainty"),
        )
    ),
    # A version that was submitted after an engagement ended is no part of it.
    Row(f"api_{RESULT}", NO_ONE, get=NO_ONE, at=ISSUED),
    # The steps
    shared("end_step", post=PLANNERS, at={"code": "plan"}),
    shared("end_step", post=LEADER, at={"code": "report"}),
    shared("decline_engagement", post=BODY_MANAGER),
    shared("withdraw_from_engagement", post=MANAGERS),
    shared("answer_consent", post=OWNER_MANAGER),
    shared("explain_overrun", post=PLANNERS | DECIDER),
    shared("team", get=BODY, put=BODY_MANAGER),
    shared("team_candidates", get=BODY_MANAGER),
    shared("declare_no_interest", post=TEAM),
    # The body's working papers
    shared("engagement_trail", get=BODY),
    shared("verification_plan", get=BODY, patch=PLANNERS),
    shared("document_review", get=BODY, patch=TEAM),
    shared("draw_sites", post=TEAM),
    shared("meetings", get=BODY, patch=TEAM),
    shared("report_text", get=BODY, patch=TEAM),
    shared("checklist_items", get=BODY),
    shared("checklist_item", get=BODY, patch=TEAM),
    shared("conclude_checklist_items", post=TEAM),
    shared("assign_checklist_items", post=PLANNERS),
    shared("sample", get=BODY),
    shared("draw_records", post=TEAM),
    shared("sample_candidates", get=TEAM),
    shared("sampled_records", get=BODY, post=TEAM),
    shared("sampled_record", get=BODY, patch=TEAM),
    shared("visits", get=BODY, post=TEAM),
    shared("visit", get=BODY, patch=TEAM, at=VISITED),
    shared("attach_to_visit", post=TEAM, at=VISITED),
    shared("interviews", get=BODY, post=TEAM),
    shared("interview", get=BODY, patch=TEAM),
    shared("photos", get=BODY, post=TEAM),
    shared("site_workbook", get=BODY),
    shared("import_site_workbook", post=TEAM),
    bodys("attachment_file", get=BODY, at={"attachment_id": "{photo_id}"}),
    bodys("evidence_preview", get=BODY, at=PHOTO),
    bodys("evidence_picture", get=BODY, at=PHOTO),
    shared("engagement_checks", get=BODY),
    shared("engagement_materiality", get=BODY),
    shared("threshold", get=BODY, patch=TEAM),
    shared("misstatements", get=BODY, post=TEAM),
    shared("misstatement", get=BODY, patch=TEAM),
    shared("recomputation", get=BODY, post=TEAM),
    shared("replaceable_inputs", get=TEAM),
    shared("use_team_value", post=TEAM),
    shared("drop_team_value", post=TEAM),
    shared("draft_reports", get=BODY, post=TEAM),
    shared("draft_report", get=BODY),
    shared("draft_report_pdf", get=BODY),
    shared("draft_report_word", get=BODY),
    # Findings. The owner must not even know of one that is unsent.
    shared("findings", get=BOTH_SIDES, post=TEAM),
    shared("finding_subjects", get=TEAM),
    shared("send_findings", post=TEAM),
    shared("draft_finding_from_check", post=TEAM),
    shared("finding", get=BOTH_SIDES, patch=TEAM, delete=TEAM),
    bodys("finding", get=BODY, at=UNSENT),
    shared("answer_finding", post=OWNER_MANAGER),
    shared("conclude_finding", post=TEAM),
    shared("finding_correction", get=BOTH_SIDES, at=ISSUED | {"finding_id": "{corrected_id}"}),
    # Review, decision and report
    shared("reviews", get=BODY, post=REVIEWER),
    shared("send_backs", get=BODY, post=DECIDER),
    shared("decision", get=BOTH_SIDES, post=DECIDER, at=ISSUED),
    shared("decision_outlook", get=BODY),
    shared("issued_report", get=BOTH_SIDES, at=ISSUED),
    shared("issued_report_pdf", get=BOTH_SIDES, at=ISSUED),
    shared("revoke_report", post=DECIDER, at=ISSUED),
    # Each side has its own dossier.
    shared("dossiers", get=BOTH_SIDES, post=BODY | OWNER_MANAGER),
    bodys("dossier", get=BODY),
    bodys("dossier_file", get=BODY),
    owners("dossier_file", get=OWNER, at={"dossier_id": "{owners_dossier_id}"}),
    # The body itself
    bodys("verification_body", get=BODY),
    bodys("body_clients", get=BODY),
    bodys("body_trail", get=BODY),
    bodys("body_board", get=BODY),
    bodys("body_reports", get=BODY),
    bodys("body_disposals", get=BODY),
    bodys("required_documents", get=BODY, put=BODY_MANAGER),
    bodys("numbering", get=BODY_MANAGER, patch=BODY_MANAGER),
    bodys("signing_certificate", get=BODY, post=BODY_MANAGER, delete=BODY_MANAGER),
    bodys("body_people", get=BODY),
    bodys("persons_teams", get=BODY),
    bodys("persons_reviews", get=BODY),
    bodys("competence", get=BODY, put=BODY_MANAGER),
    bodys("add_competence_evidence", post=BODY_MANAGER),
    bodys("competence_evidence_file", get=BODY),
    bodys("interests", get=BODY),
    # The leader's own interest
    bodys("declare_interest", post=BODY_MANAGER | LEADER),
    bodys("end_interest", post=BODY_MANAGER),
    # Publication and registration
    owners("publications", get=OWNER, post=OWNER_MANAGER),
    owners("publication_preview", get=OWNER_MANAGER),
    owners("take_down_publication", post=OWNER_MANAGER),
    owners("registrations", get=OWNER, post=OWNER_MANAGER),
    owners("registration_balance", get=OWNER),
    owners("cancel_registration", post=OWNER_MANAGER),
    owners("registration_file", get=OWNER),
    # Retention
    owners("project_retention", get=OWNER),
    owners("end_project", post=OWNER_MANAGER),
    owners("resume_project", post=OWNER_MANAGER),
    owners("project_holds", get=OWNER, post=OWNER_MANAGER),
    owners("release_project_hold", post=OWNER_MANAGER),
    owners("project_disposals", get=OWNER),
    shared("engagement_retention", get=BODY, at=ISSUED),
    shared("engagement_holds", get=BODY, post=BODY_MANAGER, at=ISSUED),
    shared(
        "release_engagement_hold", post=BODY_MANAGER, at=ISSUED | {"hold_id": "{bodys_hold_id}"}
    ),
    shared("propose_disposal", post=KEEPERS, delete=KEEPERS, at=ISSUED),
    shared("approve_disposal", post=KEEPERS, at=ISSUED),
    Row("api_record_check", SIGNED_IN, get=SIGNED_IN, post=SITE_ADMIN),
]


def arguments(world):
    walk, now = world.walk, timezone.now()
    leading, picture = walk.by(world.cast.lead), made_up_picture()
    visit = walk.engagement.visits.first()
    fieldwork.add_photos(**leading, site_name=visit.site_name, text="铭牌", uploads=[picture])
    recomputation.request_recomputation(**leading)
    SigningCertificate.objects.create(
        body=world.cast.body, valid_from=now, valid_until=now + timedelta(1), sealed_key="x"
    )
    return {
        "visited_site_id": visit.site_id,
        "picture_sha256": walk.engagement.captions.get().attachment.file_id,
        "corrected_id": Finding.objects.get(engagement=world.issued.engagement).pk,
    }
