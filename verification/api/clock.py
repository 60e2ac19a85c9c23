"""The 100 days (5.3.3), the owner's delays, and a body's board."""

from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from core.api import Call, Routes, body_of, id_field
from core.api.shared import PersonSerializer
from verification import board, clock, procedure, selectors
from verification.api.access import BODY, ENGAGEMENT, acting, for_party, lock_engagement
from verification.api.shapes import EngagementLinkSerializer, NamedSerializer
from verification.forms.clock import OverrunForm, PauseForm
from verification.models import Pause, StepCode
from verification.services import clock as services

routes = Routes("Time limits")
PAUSES = ENGAGEMENT + "pauses/"


class ClockSerializer(serializers.Serializer):
    published_on = serializers.DateField()
    as_of = serializers.DateField(help_text="Today, or the day on which it stopped.")
    counted = serializers.IntegerField(help_text="Days, without those lost to the owner.")
    paused = serializers.IntegerField(help_text="Days lost to the owner.")
    days_left = serializers.IntegerField(help_text="Negative once the 100 days are passed.")
    last_day = serializers.DateField()
    is_running = serializers.BooleanField()
    is_paused = serializers.BooleanField()


class DelaySerializer(serializers.Serializer):
    first_day = serializers.DateField()
    last_day = serializers.DateField(allow_null=True)
    cause = serializers.CharField()
    note = serializers.CharField()


class TimekeepingSerializer(serializers.Serializer):
    clock = ClockSerializer(allow_null=True, help_text="Null until the statement is published.")
    delays = DelaySerializer(many=True, help_text="The pauses in force, and overdue answers.")
    overrun_reason = serializers.CharField(allow_null=True)


class PauseSerializer(serializers.ModelSerializer):
    class Meta:
        model = Pause
        fields = ["id", *PauseForm.Meta.fields]


class BoardRowSerializer(serializers.Serializer):
    engagement = EngagementLinkSerializer()
    owner = NamedSerializer(source="engagement.owner")
    step = serializers.ChoiceField(StepCode.choices, source="engagement.step")
    team = serializers.SerializerMethodField(help_text="Its leader first.")
    clock = ClockSerializer(allow_null=True)
    limit = serializers.DateField(allow_null=True, help_text="Of the present step.")
    days_late = serializers.IntegerField()
    findings = serializers.IntegerField(help_text="Those not yet concluded.")
    overdue_answers = serializers.IntegerField()

    @extend_schema_field(PersonSerializer(many=True))
    def get_team(self, row: dict[str, Any]) -> Any:
        return PersonSerializer([member.user for member in row["team"]], many=True).data


@routes.get(ENGAGEMENT + "clock/", TimekeepingSerializer)
def engagement_clock(call: Call, engagement_id: int) -> dict[str, Any]:
    """The count of the 100 days, and the delays that it leaves out."""
    engagement, _standing = selectors.engagement_for(call.user, engagement_id)
    overrun = engagement.overruns.last()
    return {
        "clock": clock.clock_of(engagement),
        "delays": clock.delays_of(engagement),
        "overrun_reason": overrun and overrun.reason,
    }


@routes.post(
    ENGAGEMENT + "clock/explain/", TimekeepingSerializer, body=body_of("Overrun", OverrunForm)
)
def explain_overrun(call: Call, engagement_id: int) -> dict[str, Any]:
    """Give the reason for passing 100 days. The last one is printed in the report."""
    for_party(call, engagement_id, procedure.TIMEKEEPERS)
    services.explain_overrun(**acting(call, engagement_id), **call.clean(OverrunForm))
    return engagement_clock(call, engagement_id)


@routes.paged(PAUSES, PauseSerializer)
def pauses(call: Call, engagement_id: int) -> QuerySet[Pause]:
    """The recorded delays by the owner."""
    return selectors.engagement_for(call.user, engagement_id)[0].pauses.all()


@routes.post(
    PAUSES, PauseSerializer, body=body_of("NewPause", PauseForm, without=["is_void"]), status=201
)
def record_pause(call: Call, engagement_id: int) -> Pause:
    """Record a delay by the owner. Overdue answers need no entry."""
    for_party(call, engagement_id, procedure.PLANNERS)
    return services.save_pause(**acting(call, engagement_id), **call.clean(PauseForm))


@routes.get(PAUSES + "<int:pause_id>/", PauseSerializer)
def pause(call: Call, engagement_id: int, pause_id: int) -> Pause:
    """A recorded delay."""
    return get_object_or_404(pauses(call, engagement_id), pk=pause_id)


@routes.patch(
    PAUSES + "<int:pause_id>/",
    PauseSerializer,
    body=body_of("Pause", PauseForm),
    lock=lock_engagement,
)
def update_pause(call: Call, engagement_id: int, pause_id: int) -> Pause:
    """End, change or void a recorded delay."""
    for_party(call, engagement_id, procedure.PLANNERS)
    data = call.clean(PauseForm, instance=pause(call, engagement_id, pause_id))
    return services.save_pause(**acting(call, engagement_id), pause_id=pause_id, **data)


@routes.paged(
    BODY + "board/",
    BoardRowSerializer,
    query={"person": id_field(required=False, help_text="A member of the team.")},
)
def body_board(call: Call, body_id: int) -> list[dict[str, Any]]:
    """A body's open engagements, the nearest deadline first."""
    return board.rows_of(selectors.body_for(call.user, body_id), call.query.get("person"))
