"""The team's own recomputation. It works on copies, and writes nothing of the owner's."""

from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from core import audit, jobs
from core.faults import InputError
from core.models import Job, User
from core.wording import words
from verification import events, own_values
from verification.models import Engagement, Recomputation, StepCode
from verification.services import access


@transaction.atomic
def use_own_value(*, actor: User, engagement_id: int, key: str, value: str, basis: str) -> None:
    engagement = _lock(actor, engagement_id)
    if not (target := own_values.targets_of(engagement.statement).get(key)):
        raise ValidationError(_("The present version has no such item."))
    if not basis.strip():
        raise ValidationError({"basis": _("Say where the team's value comes from.")})
    own = {"key": key, "label": target.label.to_json(), "value": value, "basis": basis}
    values = list((_present_values(engagement) | {key: own}).values())
    try:
        own_values.check(engagement.statement, values)
    except InputError as error:
        raise ValidationError({"value": [words(f.message) for f in error.faults]}) from None
    _request(actor, engagement, values)


@transaction.atomic
def drop_own_value(*, actor: User, engagement_id: int, key: str) -> None:
    engagement = _lock(actor, engagement_id)
    values = _present_values(engagement)
    if values.pop(key, None):
        _request(actor, engagement, list(values.values()))


@transaction.atomic
def request_recomputation(*, actor: User, engagement_id: int) -> None:
    engagement = _lock(actor, engagement_id)
    _request(actor, engagement, list(_present_values(engagement).values()))


def recompute(job: Job) -> None:
    """The job's handler."""
    run = Recomputation.objects.get(job=job)
    result = own_values.recompute(run.statement, run.own_values)
    with transaction.atomic():
        engagement = Engagement.objects.select_for_update(no_key=True).get(pk=run.engagement_id)
        run.refresh_from_db()
        if engagement.is_open and not run.result:
            audit.save(run, events.RECOMPUTED, actor=None, values={"result": result})


def _lock(actor: User, engagement_id: int) -> Engagement:
    return access.lock_to_write(actor, engagement_id, StepCode.FINDINGS)


def _present_values(engagement: Engagement) -> dict[str, dict[str, Any]]:
    last = engagement.recomputations.last()
    return {own["key"]: own for own in last.own_values} if last else {}


def _request(actor: User, engagement: Engagement, values: list[dict[str, Any]]) -> None:
    job = jobs.enqueue(
        "recompute", actor=actor, organisation_id=engagement.body_id, trail=engagement.trail
    )
    run = Recomputation(
        engagement=engagement, statement=engagement.statement, own_values=values, job=job
    )
    audit.save(run, events.RECOMPUTATION_REQUESTED, actor=actor)
