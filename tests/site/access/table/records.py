from tests.site.access.people import (
    ANYONE,
    BODY,
    BODY_MANAGER,
    BOTH_SIDES,
    DECIDER,
    NO_ONE,
    OWNER,
    OWNER_MANAGER,
    SIGNED_IN,
    SITE_ADMIN,
)
from tests.site.access.rows import Row, form
from verification.services import publication

ISSUED = {"engagement_id": "{issued_id}"}
KEEPERS = BODY_MANAGER | DECIDER

ROWS = [
    # Issued reports
    Row("issued_report", BOTH_SIDES, get=BOTH_SIDES, at=ISSUED),
    form("revoke", BOTH_SIDES, DECIDER, at=ISSUED),
    Row("body_reports", BODY, get=BODY),
    form("numbering", BODY, BODY_MANAGER),
    form("certificate_load", BODY, BODY_MANAGER),
    Row("certificate_remove", BODY, post=BODY_MANAGER),
    # Publication and registration
    Row("period_publication", OWNER, get=OWNER),
    form("publish", OWNER, OWNER_MANAGER),
    form("take_down", OWNER, OWNER_MANAGER),
    form("register", OWNER, OWNER_MANAGER),
    form("registration_cancel", OWNER, OWNER_MANAGER),
    Row("registration_evidence", OWNER, get=OWNER),
    Row("public_report", ANYONE, get=ANYONE, at={"token": "{report_token}"}),
    Row("public_statements", ANYONE, get=ANYONE, names_us=True),
    Row("public_statement", ANYONE, get=ANYONE, names_us=True),
    Row("public_statement_pdf", ANYONE, get=ANYONE, at={"token": "{token_with_report}"}),
    # This one was published without its PDF.
    Row("public_statement_pdf", NO_ONE, get=NO_ONE),
    # Retention
    Row("project_retention", OWNER, get=OWNER),
    form("project_end", OWNER, OWNER_MANAGER),
    form("project_resume", OWNER, OWNER_MANAGER),
    form("project_hold", OWNER, OWNER_MANAGER),
    form("project_hold_release", OWNER, OWNER_MANAGER),
    Row("engagement_retention", BOTH_SIDES, get=BODY, at=ISSUED),
    form("engagement_hold", BOTH_SIDES, BODY_MANAGER, at=ISSUED),
    form(
        "engagement_hold_release",
        BOTH_SIDES,
        BODY_MANAGER,
        at=ISSUED | {"hold_id": "{bodys_hold_id}"},
    ),
    form("disposal_propose", BOTH_SIDES, KEEPERS, at=ISSUED),
    Row("disposal_drop", BOTH_SIDES, post=KEEPERS, at=ISSUED),
    Row("disposal_approve", BOTH_SIDES, post=KEEPERS, at=ISSUED),
    Row("record_check", SIGNED_IN, get=SIGNED_IN),
    Row("record_check_request", SIGNED_IN, post=SITE_ADMIN),
]


def arguments(world):
    published = publication.publish(
        actor=world.cast.owner, period_id=world.period.pk, version=3, includes_report=True
    )
    return {"token_with_report": published.token}
