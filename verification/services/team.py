"""The team (5.3.2)."""

from collections.abc import Collection

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from core import audit
from core.models import Role, User
from verification import events, procedure, selectors
from verification.models import StepCode, TeamMember
from verification.services import access


@transaction.atomic
def appoint(*, actor: User, engagement_id: int, leader: User, verifiers: Collection[User]) -> None:
    engagement = access.lock_to_write(actor, engagement_id, StepCode.PLAN, procedure.BODY_MANAGER)
    others = [person for person in verifiers if person != leader]
    if not others:
        text = _("The team needs at least one verifier besides its leader.")
        raise ValidationError({"verifiers": text})
    eligible = set(selectors.body_people(engagement, Role.VERIFIER))
    for person in (leader, *others):
        if person not in eligible:
            raise ValidationError(_("%(name)s cannot act as a verifier here.") % {"name": person})

    members = {member.user: member for member in engagement.members.all()}
    leavers = [person for person in members if person != leader and person not in others]
    # The new leader comes last, so that there are never two.
    for person in (*leavers, *others, leader):
        member = members.get(person) or TeamMember(engagement=engagement, user=person)
        values = {"is_leader": person == leader, "has_left": person in leavers}
        audit.save(member, events.TEAM_CHANGED, actor=actor, values=values)


@transaction.atomic
def declare_no_interest(*, actor: User, engagement_id: int) -> None:
    engagement = access.lock(actor, engagement_id, procedure.TEAM)
    member = engagement.members.get(user=actor)
    if not member.declared_at:
        audit.save(member, events.DECLARED, actor=actor, values={"declared_at": timezone.now()})
