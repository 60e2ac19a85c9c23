from urllib.parse import quote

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
    TEAM,
)
from tests.site.access.rows import A_FILE, Row, form
from verification import own_values

REPORT = {"kind": "removal"}
UNSENT = {"finding_id": "{unsent_finding_id}"}
EDIT = {"seen": "x"}
ASSIGNMENT = {"version": 3, "keys": "table-1", "assign": "1"}
LIMITS = (
    *("plan", "document_review", "site_plan", "site_check"),
    *("findings", "report", "review", "decision"),
)
CONTRACT = {"document": A_FILE, **dict.fromkeys(("signed_on", *LIMITS), "{today}")}
REVIEW = {
    "version": 3,
    "outcome": "forwarded",
    **dict.fromkeys(("done_as_planned", "evidence_suffices", "findings_resolved"), "yes"),
}
DECISION = {"version": 3, "outcome": "negative", "reasons": "x", "undertaking": "on"}


def step(code, *, read_by, written_by=None, data=None):
    return Row("step", BOTH_SIDES, get=read_by, post=written_by, at={"code": code}, data=data or {})


def ending(code, ended_by):
    return Row("end_step", BOTH_SIDES, post=ended_by, at={"code": code})


ROWS = [
    Row("engagements", SIGNED_IN, get=SIGNED_IN),
    Row("period_verification", OWNER, get=OWNER, post=OWNER_MANAGER, data={"body": "{body_id}"}),
    # What both sides see
    Row("engagement", BOTH_SIDES, get=BOTH_SIDES),
    Row("limits", BOTH_SIDES, get=BOTH_SIDES),
    Row("attachment", BOTH_SIDES, get=BOTH_SIDES),
    Row("evidence", BOTH_SIDES, get=BOTH_SIDES),
    Row("engagement_statement", BOTH_SIDES, get=BOTH_SIDES),
    Row("engagement_statement_figure", BOTH_SIDES, get=BOTH_SIDES),
    Row("engagement_statement_rows", BOTH_SIDES, get=BOTH_SIDES),
    Row("engagement_statement_file", BOTH_SIDES, get=BOTH_SIDES),
    Row("engagement_statement_project_file", BOTH_SIDES, get=BOTH_SIDES),
    Row("engagement_statement_workbook", BOTH_SIDES, get=BOTH_SIDES),
    Row("engagement_statement_report", BOTH_SIDES, get=BOTH_SIDES, at=REPORT),
    Row("engagement_statement_word", BOTH_SIDES, get=BOTH_SIDES, at=REPORT),
    # A version that was submitted after an engagement ended is no part of it.
    Row("engagement_statement", NO_ONE, get=NO_ONE, at={"engagement_id": "{issued_id}"}),
    # The steps
    step("commission", read_by=BOTH_SIDES),
    step("contract", read_by=BOTH_SIDES, written_by=BODY_MANAGER, data=CONTRACT),
    step("plan", read_by=BODY, written_by=PLANNERS),
    step("document_review", read_by=BODY, written_by=TEAM),
    step("site_plan", read_by=BOTH_SIDES, written_by=TEAM),
    step("site_check", read_by=BODY, written_by=TEAM),
    step("findings", read_by=BOTH_SIDES),
    step("report", read_by=BODY, written_by=TEAM),
    step("review", read_by=BODY, written_by=REVIEWER, data=REVIEW),
    step("decision", read_by=BOTH_SIDES, written_by=DECIDER, data=DECISION),
    ending("plan", PLANNERS),
    ending("document_review", LEADER),
    ending("site_plan", LEADER),
    ending("site_check", LEADER),
    ending("findings", LEADER),
    ending("report", LEADER),
    form("withdraw", BOTH_SIDES, MANAGERS),
    form("decline", BOTH_SIDES, BODY_MANAGER),
    form("send_back", BOTH_SIDES, DECIDER),
    form("appoint", BOTH_SIDES, BODY_MANAGER),
    Row("declare", BOTH_SIDES, post=TEAM),
    Row("draw_sites", BOTH_SIDES, post=TEAM),
    Row("consent", BOTH_SIDES, post=OWNER_MANAGER),
    form("visit", BOTH_SIDES, TEAM),
    form("pause_create", BOTH_SIDES, PLANNERS),
    form("pause", BOTH_SIDES, PLANNERS),
    form("overrun", BOTH_SIDES, PLANNERS | DECIDER),
    # Findings. The owner must not even know of one that is unsent.
    Row("finding", BOTH_SIDES, get=BOTH_SIDES, post=OWNER_MANAGER | TEAM),
    Row("finding", BODY, get=BODY, post=TEAM, at=UNSENT),
    form("finding_create", BOTH_SIDES, TEAM),
    form("finding_edit", BOTH_SIDES, TEAM, at=UNSENT),
    Row("finding_discard", BOTH_SIDES, post=TEAM, at=UNSENT),
    Row("send_findings", BOTH_SIDES, post=TEAM),
    Row("check_finding", BOTH_SIDES, post=TEAM),
    # The body's working papers
    Row("engagement_trail", BOTH_SIDES, get=BODY),
    Row("engagement_checks", BOTH_SIDES, get=BODY),
    Row("attachment", BODY, get=BODY, at={"attachment_id": "{photo_id}"}),
    Row("evidence", BODY, get=BODY, at={"sha256": "{photo_sha256}"}),
    Row("checklist", BOTH_SIDES, get=BODY, post=TEAM, data={"version": 3, "keys": "table-1"}),
    Row("checklist", BOTH_SIDES, get=BODY, post=PLANNERS, data=ASSIGNMENT),
    Row("checklist_item", BOTH_SIDES, get=BODY, post=TEAM, data=EDIT),
    Row("sample", BOTH_SIDES, get=BODY, post=TEAM),
    form("sample_add", BOTH_SIDES, TEAM),
    Row("sampled_record", BOTH_SIDES, get=BODY, post=TEAM, data=EDIT),
    Row("on_site", BOTH_SIDES, get=BODY),
    Row("site_checklist", BOTH_SIDES, get=BODY),
    Row("site_workbook", BOTH_SIDES, get=BODY),
    form("site_workbook_import", BOTH_SIDES, TEAM),
    form("interview_create", BOTH_SIDES, TEAM),
    form("interview", BOTH_SIDES, TEAM),
    form("site_photos", BOTH_SIDES, TEAM),
    Row("materiality", BOTH_SIDES, get=BODY),
    form("threshold", BOTH_SIDES, TEAM),
    Row("team_value", BOTH_SIDES, get=TEAM),
    form("team_value", BOTH_SIDES, TEAM, query="target={target}"),
    Row("recompute", BOTH_SIDES, post=TEAM),
    # The rest of the body is led on to the list of them.
    Row("misstatement_create", BOTH_SIDES, get=BODY, post=TEAM, leads_on=True),
    Row("misstatement", BOTH_SIDES, get=BODY, post=TEAM, leads_on=True),
    Row("request_draft", BOTH_SIDES, post=TEAM),
    Row("draft_report", BOTH_SIDES, get=BODY),
    Row("draft_word", BOTH_SIDES, get=BODY),
    # Each side has its own dossier.
    Row("dossiers", BOTH_SIDES, get=BOTH_SIDES, post=BODY | OWNER_MANAGER),
    Row("dossier", BODY, get=BODY),
    Row("dossier", OWNER, get=OWNER, at={"dossier_id": "{owners_dossier_id}"}),
    # The body itself
    Row("body", BODY, get=BODY),
    Row("board", BODY, get=BODY),
    Row("person", BODY, get=BODY),
    Row("competence_file", BODY, get=BODY),
    form("required_documents", BODY, BODY_MANAGER),
    form("competence", BODY, BODY_MANAGER),
    # The leader's own interest
    form("interest_create", BODY, BODY_MANAGER | LEADER),
    form("interest_end", BODY, BODY_MANAGER),
]


def arguments(world):
    return {"target": quote(next(iter(own_values.targets_of(world.walk.engagement.statement))))}
