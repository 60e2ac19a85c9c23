from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.translation import gettext as _

from accounting import events
from accounting.checks.frozen import state_of
from accounting.checks.models import CheckAnswer, CrossCheck
from accounting.drafts import Candidate
from core import audit
from core.models import User
from core.wording import words
from monitoring.models import Period
from monitoring.project_file import Draft
from monitoring.records import ProjectError, parse_project
from monitoring.services import access


def draft_checks(period: Period) -> list[dict[str, Any]]:
    candidate = Candidate(period)
    return candidate.preview.results.checks if candidate.results else []


@transaction.atomic
def answer_check(
    *, actor: User, period_id: int, key: str, reason: str, seen: str | None = None
) -> CheckAnswer:
    """`seen` is the state of the check that the person was shown."""
    period = access.lock_open_period(actor, period_id)
    check = next((each for each in draft_checks(period) if each["key"] == key), None)
    if check is None:
        raise ValidationError(_("This check is no longer raised, and needs no answer."))
    if seen is not None and seen != state_of(check):
        raise ValidationError(_("The data changed after you opened this page. Read it again."))
    if not reason.strip():
        raise ValidationError({"reason": _("A check can be answered only with a reason.")})
    answer = period.check_answers.filter(key=key).first() or CheckAnswer(period=period, key=key)
    values = {
        "subject": " · ".join(filter(None, (check["label"]["zh"], check["activity"]))),
        "state": state_of(check),
        "reason": reason.strip(),
        "by": str(actor),
        "answered_at": timezone.now(),
    }
    return audit.save(answer, events.CHECK_ANSWERED, actor=actor, values=values)


@transaction.atomic
def withdraw_answer(*, actor: User, period_id: int, key: str) -> None:
    period = access.lock_open_period(actor, period_id)
    answer = get_object_or_404(period.check_answers, key=key)
    audit.delete(answer, events.ANSWER_WITHDRAWN, actor=actor, trail=period.trail)


def _cross_check(period: Period, cross_check_id: int) -> CrossCheck:
    return get_object_or_404(CrossCheck, pk=cross_check_id, activity__period=period)


@transaction.atomic
def save_cross_check(
    *, actor: User, period_id: int, cross_check_id: int | None = None, **fields: Any
) -> CrossCheck:
    period = access.lock_open_period(actor, period_id)
    row = CrossCheck() if cross_check_id is None else _cross_check(period, cross_check_id)
    get_object_or_404(period.activities, pk=fields["activity"].pk)
    audit.save(row, events.CROSS_CHECK_SAVED, actor=actor, values=fields)
    try:
        parse_project(Draft(period, [row.activity]).mapping | {"cross_checks": [row.entry]})
    except ProjectError as error:
        if own := [words(f.message) for f in error.faults if f.field == "cross_checks"]:
            raise ValidationError(own) from None
    return row


@transaction.atomic
def remove_cross_check(*, actor: User, period_id: int, cross_check_id: int) -> None:
    period = access.lock_open_period(actor, period_id)
    row = _cross_check(period, cross_check_id)
    audit.delete(row, events.CROSS_CHECK_REMOVED, actor=actor, trail=period.trail)
