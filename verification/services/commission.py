"""How an engagement begins (5.1, 5.2), and how it ends early."""

from collections.abc import Mapping
from datetime import date
from typing import Any

from django.core.exceptions import ValidationError
from django.core.files import File
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from core import audit
from core.missing import refuse_if_any
from core.models import Organisation, Role, User
from monitoring.services.access import lock_period
from verification import conditions, events, issued, procedure
from verification.models import Attachment, Contract, Engagement, ReceivedVersion, StepCode
from verification.services import access, observations, versions


@transaction.atomic
def commission(*, actor: User, period_id: int, body: Organisation, message: str = "") -> Engagement:
    period = lock_period(actor, period_id, Role.OWNER_MANAGER)
    statement = period.statements.last()
    if statement is None:
        raise ValidationError(_("Submit the period before you commission its verification."))
    if body.kind != Organisation.Kind.BODY:
        raise ValidationError({"body": _("Choose a verification body.")})
    if issued.standing_reports(period.pk).filter(statement=statement).exists():
        raise ValidationError(_("A report has been issued on this version already."))
    refuse_if_any(conditions.commission(statement, body))
    engagement = Engagement(
        owner=period.project.owner,
        body=body,
        period=period,
        statement=statement,
        title=versions.title_of(statement),
        message=message,
        commissioned_by=actor,
    )
    audit.save(engagement, events.COMMISSIONED, actor=actor)
    audit.record(body, events.COMMISSIONED, actor=actor, trail=period.trail)
    received = ReceivedVersion(engagement=engagement, statement=statement)
    audit.save(received, events.VERSION_RECEIVED, actor=actor)
    observations.take_over(engagement)
    return engagement


@transaction.atomic
def contract(
    *,
    actor: User,
    engagement_id: int,
    follows_methodology: bool,
    signed_on: date,
    document: "File[Any]",
    limits: Mapping[str, date],
    from_ships_alone: bool = False,
) -> None:
    engagement = access.lock_to_end(actor, engagement_id, StepCode.CONTRACT)
    if not follows_methodology or (engagement.is_of_ships and not from_ships_alone):
        raise ValidationError(_("Each point must be confirmed. If one fails, decline."))
    if signed_on > timezone.localdate():
        raise ValidationError({"signed_on": _("This day has not come yet.")})
    _check_limits(limits, signed_on)
    signed = Contract(
        engagement=engagement,
        follows_methodology=follows_methodology,
        from_ships_alone=engagement.is_of_ships,
        signed_on=signed_on,
        limits={step.code: limits[step.code].isoformat() for step in procedure.TIMED_STEPS},
        accepted_by=actor,
    )
    audit.save(signed, events.CONTRACTED, actor=actor)
    access.attach(engagement, [document], actor=actor, purpose=Attachment.Purpose.CONTRACT)
    access.move(engagement, actor=actor, step=StepCode.PLAN)


@transaction.atomic
def decline(*, actor: User, engagement_id: int, reason: str) -> None:
    engagement = access.lock_to_end(actor, engagement_id, StepCode.CONTRACT)
    _end(engagement, actor, Engagement.Status.DECLINED, events.DECLINED, reason)


@transaction.atomic
def withdraw(*, actor: User, engagement_id: int, reason: str) -> None:
    engagement = access.lock(actor, engagement_id, procedure.MANAGERS)
    _end(engagement, actor, Engagement.Status.WITHDRAWN, events.WITHDRAWN, reason)


def _check_limits(limits: Mapping[str, date], signed_on: date) -> None:
    faults, earliest = {}, signed_on
    for step in procedure.TIMED_STEPS:
        if not (limit := limits.get(step.code)):
            faults[step.code.value] = _("The contract must set a time limit for this step.")
        elif limit < earliest:
            faults[step.code.value] = _("This cannot be before %(day)s.") % {"day": earliest}
        else:
            earliest = limit
    if faults:
        raise ValidationError(dict(faults))


def _end(engagement: Engagement, actor: User, status: str, event: audit.Event, reason: str) -> None:
    if not reason.strip():
        raise ValidationError({"reason": _("Give the reason. The other side will see it.")})
    values = {"status": status, "end_reason": reason, "ended_by": actor, "ended_at": timezone.now()}
    audit.save(engagement, event, actor=actor, values=values)
    observations.hand_on(engagement)
