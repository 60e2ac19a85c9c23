"""Turning an automatic check into a finding."""

from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from core import audit
from core.models import User
from core.quantities import rounding
from core.wording import in_report_language, words
from verification import events
from verification.models import Finding, StepCode
from verification.services import access
from verification.services.findings import USUAL_TIME_TO_ANSWER, draft_finding

# These show a requirement unmet. Any other may have a good explanation, and so asks for one.
_GROUNDS = {
    **dict.fromkeys(
        (
            *("interval_too_long", "analysis_too_rare", "survey_missing", "plan_mismatch"),
            *("calibration_lapsed", "accuracy_too_low", "measurement_required"),
        ),
        Finding.Ground.MONITORING,
    ),
    **dict.fromkeys(("return_trip_missing", "factor_outdated"), Finding.Ground.CALCULATION),
    "evidence_missing": Finding.Ground.INFORMATION,
}


@in_report_language
def _description(check: dict[str, Any]) -> str:
    tonnes, answer = check["tonnes"], check["answer"]
    lines = [
        _("Automatic check: %(text)s") % {"text": words(check["label"])},
        words(check["message"]),
        check["clause"] and _("Clause: %(text)s") % {"text": words(check["clause"])},
        tonnes is not None and _("At stake: about %(text)s t") % {"text": rounding.display(tonnes)},
        answer and _("The owner's reason: %(text)s") % {"text": answer["reason"]},
        _("Please explain the cause, and correct the statement or send evidence."),
    ]
    return "\n".join(line for line in lines if line)


@transaction.atomic
def finding_from_check(*, actor: User, engagement_id: int, key: str) -> Finding:
    engagement = access.lock_to_write(actor, engagement_id, StepCode.FINDINGS)
    check = next((c for c in engagement.statement.results.checks if c["key"] == key), None)
    if check is None:
        raise ValidationError(_("The present version has no such item."))
    if engagement.findings.filter(check_key=key).exists():
        raise ValidationError(_("This check has been made a finding already."))
    ground = _GROUNDS.get(check["code"], "")
    finding = draft_finding(
        actor=actor,
        engagement_id=engagement_id,
        kind=Finding.Kind.NONCONFORMITY if ground else Finding.Kind.CLARIFICATION,
        ground=ground,
        subject=f"activity:{check['activity']}" if check["activity"] else "statement",
        description=_description(check),
        due_on=timezone.localdate() + USUAL_TIME_TO_ANSWER,
    )
    return audit.save(finding, events.FINDING_SAVED, actor=actor, values={"check_key": key})
