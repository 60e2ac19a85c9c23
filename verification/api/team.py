"""The team and its declarations (5.3.2)."""

from typing import Any

from django.db.models import QuerySet
from rest_framework import serializers

from core.api import Body, Call, Routes, id_field
from core.api.shared import PersonSerializer
from core.models import Role, User
from verification import procedure, selectors
from verification.api.access import ENGAGEMENT, acting, for_body, for_party, lock_engagement
from verification.api.shapes import CompetenceSerializer, Extended
from verification.forms.engagement import TeamForm
from verification.models import TeamMember
from verification.services import team as services

routes = Routes("Team", ENGAGEMENT + "team/")


class TeamMemberSerializer(serializers.ModelSerializer):
    person = PersonSerializer(source="user")
    competence = CompetenceSerializer(allow_null=True)

    class Meta:
        model = TeamMember
        fields = ["person", "is_leader", "has_left", "declared_at", "competence"]


class TeamSerializer(serializers.Serializer):
    members = TeamMemberSerializer(many=True)


class TeamInput(Body):
    leader = id_field(help_text="A candidate's id.")
    verifiers = serializers.ListField(child=id_field(), help_text="The others.")


@routes.get("", TeamSerializer)
def team(call: Call, engagement_id: int) -> dict[str, Any]:
    """The team, with those who have left it. For the body."""
    engagement = for_body(call, engagement_id)
    competences = selectors.competences(engagement.body_id)
    members = engagement.members.select_related("user")
    return {"members": [Extended(m, competence=competences.get(m.user_id)) for m in members]}


@routes.put("", TeamSerializer, body=TeamInput, lock=lock_engagement)
def appoint_team(call: Call, engagement_id: int) -> dict[str, Any]:
    """Appoint the team. Whoever has once been on it can neither review nor decide."""
    engagement = for_party(call, engagement_id, procedure.BODY_MANAGER)
    services.appoint(**acting(call, engagement_id), **call.clean(TeamForm, engagement=engagement))
    return team(call, engagement_id)


@routes.paged("candidates/", PersonSerializer)
def team_candidates(call: Call, engagement_id: int) -> QuerySet[User]:
    """The verifiers whom the body's manager may appoint."""
    engagement = for_party(call, engagement_id, procedure.BODY_MANAGER)
    return selectors.body_people(engagement, Role.VERIFIER)


@routes.post("declare/", TeamSerializer)
def declare_no_interest(call: Call, engagement_id: int) -> dict[str, Any]:
    """Declare, as a member of the team, that you have no interest in this project."""
    services.declare_no_interest(**acting(call, engagement_id))
    return team(call, engagement_id)
