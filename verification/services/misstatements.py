"""The materiality threshold, and misstatements in tonnes."""

from decimal import Decimal

from django.core.exceptions import ValidationError
from django.db import transaction
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.translation import gettext as _

from core import audit
from core.models import User
from verification import events, materiality, own_values, procedure
from verification.checklist.catalogue import items_of
from verification.models import Engagement, Finding, Misstatement, StepCode, Threshold
from verification.services import access, findings

State = Misstatement.State


@transaction.atomic
def set_threshold(
    *, actor: User, engagement_id: int, basis: str, value: Decimal, reason: str = ""
) -> None:
    engagement = access.lock_to_write(actor, engagement_id, StepCode.PLAN, procedure.TEAM)
    if basis == Threshold.Basis.PER_CENT and value > 100:
        raise ValidationError({"value": _("A share of the result cannot be over 100 %.")})
    if (basis, value) != (
        Threshold.Basis.PER_CENT,
        Threshold.USUAL_PER_CENT,
    ) and not reason.strip():
        raise ValidationError({"reason": _("Say why the usual threshold does not suit.")})
    values = {"basis": basis, "value": value, "reason": reason}
    audit.save(
        materiality.threshold_of(engagement), events.THRESHOLD_SET, actor=actor, values=values
    )


@transaction.atomic
def save_misstatement(
    *,
    actor: User,
    engagement_id: int,
    version: int,
    kind: str,
    direction: str,
    tonnes: Decimal,
    description: str,
    finding: Finding | None = None,
    target: str = "",
    item_key: str = "",
    state: str = State.UNCORRECTED,
    remark: str = "",
    misstatement_id: int | None = None,
) -> Misstatement:
    """`version` is the one that the actor judged. A calculation error drafts its nonconformity."""
    engagement = access.lock_to_write(actor, engagement_id, StepCode.FINDINGS)
    if version != engagement.statement.version:
        raise ValidationError(
            _("The owner has submitted a new version since you opened this page. Reload it.")
        )
    if misstatement_id is None:
        row = Misstatement(
            engagement=engagement,
            number=engagement.misstatements.count() + 1,
            found_in=engagement.statement,
            recorded_by=actor,
        )
    else:
        row = get_object_or_404(engagement.misstatements, pk=misstatement_id)
    if state == State.CORRECTED and row.found_in == engagement.statement:
        raise ValidationError({"state": _("Only a new version from the owner can correct it.")})
    if state == State.RETRACTED and not remark.strip():
        raise ValidationError({"remark": _("Say why it is no misstatement after all.")})
    if finding and finding.engagement_id != engagement.pk:
        raise ValidationError({"finding": _("Choose a finding of this engagement.")})
    if item_key and item_key not in {i.key for i in items_of(engagement.statement.about["kind"])}:
        raise ValidationError({"item_key": _("The checklist has no such item.")})
    others = engagement.misstatements.filter(state=State.UNCORRECTED).exclude(pk=row.pk or 0)
    if target and state == State.UNCORRECTED and (same := others.filter(target=target).first()):
        raise ValidationError(_("%(misstatement)s records this already.") % {"misstatement": same})
    if kind == Misstatement.Kind.CALCULATION and state != State.RETRACTED:
        finding = finding or _draft_nonconformity(actor, engagement, description, target)
        if not materiality.is_calculation_finding(finding):
            text = _("Choose a nonconformity for wrong calculation, or none to have one drafted.")
            raise ValidationError({"finding": text})
    event = events.MISSTATEMENT_SAVED if state == row.state else events.MISSTATEMENT_JUDGED
    values = {
        "kind": kind,
        "direction": direction,
        "tonnes": tonnes,
        "description": description,
        "finding": finding,
        "target": target,
        "item_key": item_key,
        "state": state,
        "remark": remark,
        "judged_on": engagement.statement,
    }
    return audit.save(row, event, actor=actor, values=values)


def _draft_nonconformity(
    actor: User, engagement: Engagement, description: str, target: str
) -> Finding:
    known = own_values.targets_of(engagement.statement).get(target)
    return findings.draft_finding(
        actor=actor,
        engagement_id=engagement.pk,
        kind=Finding.Kind.NONCONFORMITY,
        ground=Finding.Ground.CALCULATION,
        subject=f"activity:{known.row}" if known and known.row else "statement",
        description=description,
        due_on=timezone.localdate() + findings.USUAL_TIME_TO_ANSWER,
    )
