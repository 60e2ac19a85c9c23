"""How an operation finds its engagement or body, and refuses whoever may not use it."""

from typing import Any

from core.api import Call
from core.models import Organisation, Role, User
from core.selectors import organisations_of, require_role
from verification import procedure, selectors
from verification.models import Engagement
from verification.services import access

ENGAGEMENT = "engagements/<int:engagement_id>/"
BODY = "bodies/<int:body_id>/"


def for_body(call: Call, engagement_id: int) -> Engagement:
    return selectors.engagement_for_body(call.user, engagement_id)[0]


def for_party(call: Call, engagement_id: int, party: procedure.Party) -> Engagement:
    engagement, standing = selectors.engagement_for(call.user, engagement_id)
    access.require(party, standing)
    return engagement


def for_team(call: Call, engagement_id: int) -> Engagement:
    return for_party(call, engagement_id, procedure.TEAM)


def managed_body(call: Call, body_id: int) -> Organisation:
    body = selectors.body_for(call.user, body_id)
    require_role(call.user, body_id, Role.BODY_MANAGER)
    return body


def acting(call: Call, engagement_id: int) -> dict[str, Any]:
    return {"actor": call.user, "engagement_id": engagement_id}


def lock_engagement(user: User, engagement_id: int, **_others: Any) -> None:
    """The lock that its service will take, so that nothing moves between reading and saving."""
    visible = selectors.engagements_visible_to(user)
    visible.select_for_update(no_key=True).filter(pk=engagement_id).first()


def lock_body(user: User, body_id: int, **_others: Any) -> None:
    organisations_of(user).select_for_update(no_key=True).filter(pk=body_id).first()
