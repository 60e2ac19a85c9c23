"""Days lost to the owner, and the reason for passing the 100 days (5.3.3)."""

from datetime import date

from django.core.exceptions import ValidationError
from django.db import transaction
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.translation import gettext as _

from core import audit
from core.models import User
from verification import events, procedure
from verification.models import Overrun, Pause
from verification.services import access


@transaction.atomic
def save_pause(
    *,
    actor: User,
    engagement_id: int,
    cause: str,
    first_day: date,
    note: str,
    last_day: date | None = None,
    is_void: bool = False,
    pause_id: int | None = None,
) -> Pause:
    engagement = access.lock(actor, engagement_id, procedure.PLANNERS)
    for name, day in (("first_day", first_day), ("last_day", last_day)):
        if day and day > timezone.localdate():
            raise ValidationError({name: _("This day has not come yet.")})
    if last_day and last_day < first_day:
        raise ValidationError(
            {"last_day": _("This cannot be before %(day)s.") % {"day": first_day}}
        )
    pause = Pause(engagement=engagement)
    if pause_id is not None:
        pause = get_object_or_404(engagement.pauses, pk=pause_id)
    values = {"cause": cause, "first_day": first_day, "last_day": last_day, "note": note}
    return audit.save(pause, events.PAUSE_SAVED, actor=actor, values={**values, "is_void": is_void})


@transaction.atomic
def explain_overrun(*, actor: User, engagement_id: int, reason: str) -> None:
    engagement = access.lock(actor, engagement_id, procedure.TIMEKEEPERS)
    overrun = Overrun(engagement=engagement, reason=reason.strip(), given_by=actor)
    audit.save(overrun, events.OVERRUN_EXPLAINED, actor=actor)
