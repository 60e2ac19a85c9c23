"""Interests that keep a person off an owner's engagements (5.3.2, 5.7)."""

from django.core.exceptions import ValidationError
from django.db import transaction
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.translation import gettext as _

from core import audit
from core.models import Organisation, Role, User
from core.selectors import members_of, organisations_of, require_role
from verification import events, selectors
from verification.models import Engagement, Interest, StepCode
from verification.services import access


@transaction.atomic
def declare_interest(
    *, actor: User, body_id: int, user_id: int, owner: Organisation, nature: str
) -> Interest:
    """By the person or the manager. Work that rests on this person goes back to be redone."""
    body = get_object_or_404(organisations_of(actor), pk=body_id, kind=Organisation.Kind.BODY)
    if actor.pk != user_id:
        require_role(actor, body_id, Role.BODY_MANAGER)
    person = get_object_or_404(members_of(body_id), pk=user_id)
    if not selectors.clients_of(body_id).filter(pk=owner.pk).exists():
        raise ValidationError({"owner": _("Choose an owner that has commissioned this body.")})
    under_way = Engagement.objects.filter(body=body, owner=owner, status=Engagement.Status.OPEN)
    for engagement in under_way.order_by("period__start", "pk").select_for_update(
        no_key=True, of=("self",)
    ):
        if step := _step_to_redo(engagement, person):
            access.move(engagement, actor=actor, step=step)
    interest = Interest(body=body, user=person, owner=owner, nature=nature, recorded_by=actor)
    return audit.save(interest, events.INTEREST_DECLARED, actor=actor)


@transaction.atomic
def end_interest(*, actor: User, body_id: int, interest_id: int, reason: str) -> None:
    get_object_or_404(organisations_of(actor).select_for_update(no_key=True), pk=body_id)
    require_role(actor, body_id, Role.BODY_MANAGER)
    interest = get_object_or_404(Interest, pk=interest_id, body=body_id)
    if interest.ended_on:
        raise ValidationError(_("Its end is on record already."))
    if not reason.strip():
        raise ValidationError({"reason": _("Say why the interest has ended.")})
    values = {"ended_on": timezone.localdate(), "end_reason": reason}
    audit.save(interest, events.INTEREST_ENDED, actor=actor, values=values)


def _step_to_redo(engagement: Engagement, person: User) -> StepCode | None:
    if engagement.has_reached(StepCode.REVIEW) and selectors.team_of(engagement).filter(
        user=person
    ):
        return StepCode.REPORT
    review = selectors.standing_review(engagement)
    if engagement.step == StepCode.DECISION and review and review.reviewer == person:
        return StepCode.REVIEW
    return None
