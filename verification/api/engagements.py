"""Engagements, their steps, and how they end early."""

from typing import Any

from django.db.models import F, QuerySet
from django.http import Http404
from rest_framework import serializers

from core.api import Body, Call, Routes
from core.api.shared import (
    TRAIL_FILTERS,
    AuditEventSerializer,
    MissingSerializer,
    PersonSerializer,
    WordsSerializer,
)
from core.models import AuditEvent
from verification import clock, procedure, selectors
from verification.api.access import acting, for_body, for_party
from verification.api.clock import ClockSerializer
from verification.api.shapes import Extended, NamedSerializer, SharedReason
from verification.forms.engagement import ReasonForm
from verification.models import Annulment, Decision, Engagement, StepCode
from verification.services import commission, sites, work

routes = Routes("Engagements", "engagements/")
ONE = "<int:engagement_id>/"


class ReportInBriefSerializer(serializers.Serializer):
    number = serializers.CharField(source="decision.number")
    outcome = serializers.ChoiceField(Decision.Outcome.choices, source="decision.outcome")
    annulled_as = serializers.ChoiceField(
        Annulment.Kind.choices, source="annulment.kind", allow_null=True
    )

    def get_attribute(self, engagement: Engagement) -> Engagement | None:
        # The owner learns the decision from the issued report, and no earlier.
        return engagement if engagement.status == Engagement.Status.ISSUED else None


class EngagementInBriefSerializer(serializers.ModelSerializer):
    owner = NamedSerializer()
    body = NamedSerializer()
    version = serializers.IntegerField(help_text="Of the statement under verification.")
    report = ReportInBriefSerializer(allow_null=True)

    class Meta:
        model = Engagement
        fields = [
            *("id", "title", "owner", "body", "period", "version", "status", "step"),
            *("commissioned_at", "ended_at", "end_reason", "report"),
        ]


class ClaimedSiteSerializer(NamedSerializer):
    stage = serializers.CharField()


class ClaimSerializer(serializers.Serializer):
    sha256 = serializers.CharField()
    kind = serializers.CharField(source="about.kind", help_text="Of the project.")
    noun = WordsSerializer(source="results.noun")
    tonnes = serializers.IntegerField(source="results.claimed")
    unit = serializers.CharField(source="results.main.stored.unit")
    sites = ClaimedSiteSerializer(source="about.sites", many=True)


class TeamSeatSerializer(serializers.Serializer):
    person = PersonSerializer(source="user")
    is_leader = serializers.BooleanField()


class EngagementSerializer(EngagementInBriefSerializer):
    side = serializers.ChoiceField(["owner", "body"], help_text="The caller's.")
    commissioned_by = PersonSerializer()
    ended_by = PersonSerializer(allow_null=True)
    consent_by = PersonSerializer(allow_null=True)
    claim = ClaimSerializer(source="statement")
    team = TeamSeatSerializer(many=True)
    clock = ClockSerializer(allow_null=True, help_text="Null until the statement is published.")
    missing = serializers.ListField(
        child=MissingSerializer(),
        allow_null=True,
        help_text="What keeps the present step from ending. Null for the owner.",
    )

    class Meta:
        model = Engagement
        fields = [
            *EngagementInBriefSerializer.Meta.fields,
            *("side", "message", "commissioned_by", "ended_by"),
            *("has_consent", "consent_by", "consent_at"),
            *("claim", "team", "clock", "missing"),
        ]


class EngagementStepSerializer(serializers.Serializer):
    code = serializers.ChoiceField(StepCode.choices)
    name = serializers.CharField(source="code.label")
    clause = serializers.CharField()
    ended_by = serializers.CharField(source="ended_by.label")
    is_done = serializers.BooleanField()
    limit = serializers.DateField(allow_null=True, help_text="The contract's.")
    ended_on = serializers.DateField(allow_null=True, help_text="Of a step that has a limit.")
    days_late = serializers.IntegerField()
    may_write = serializers.BooleanField(help_text="Whether the caller may write its papers now.")
    may_end = serializers.BooleanField()


class ConsentInput(Body):
    is_given = serializers.BooleanField()


def in_brief(engagements: QuerySet[Engagement]) -> QuerySet[Engagement]:
    return selectors.for_listing(engagements).annotate(version=F("statement__version"))


@routes.paged(
    "",
    EngagementInBriefSerializer,
    filters={
        "status": serializers.ChoiceField(Engagement.Status.choices, required=False),
        "step": serializers.ChoiceField(StepCode.choices, required=False),
        "owner": serializers.IntegerField(required=False, source="owner__pk"),
        "body": serializers.IntegerField(required=False, source="body__pk"),
        "period": serializers.IntegerField(required=False, source="period__pk"),
    },
    search=["title", "owner__name", "body__name"],
)
def engagements(call: Call) -> QuerySet[Engagement]:
    """The engagements of the caller's organisations, newest first."""
    return in_brief(selectors.engagements_visible_to(call.user))


@routes.get(ONE, EngagementSerializer)
def engagement(call: Call, engagement_id: int) -> Extended:
    """An engagement: its step, what is missing, and the clock."""
    found, standing = selectors.engagement_for(call.user, engagement_id)
    missing = None
    if standing.for_body:
        missing = procedure.still_missing(found) if found.is_open else []
    return Extended(
        found,
        version=found.statement.version,
        side="body" if standing.for_body else "owner",
        team=selectors.team_of(found),
        clock=clock.clock_of(found),
        missing=missing,
    )


@routes.paged(ONE + "steps/", EngagementStepSerializer)
def engagement_steps(call: Call, engagement_id: int) -> list[Any]:
    """The ten steps in their order, with the contract's limits."""
    found, standing = selectors.engagement_for(call.user, engagement_id)
    limits = {each.step.code: each for each in clock.step_limits(found)}
    return [
        Extended(
            step,
            is_done=procedure.is_done(found, step.code),
            limit=(timed := limits.get(step.code)) and timed.limit,
            ended_on=timed and timed.ended_on,
            days_late=timed.days_late if timed else 0,
            may_write=procedure.may_write(found, standing, step.code),
            may_end=procedure.may_end(found, standing, step.code),
        )
        for step in procedure.STEPS.values()
    ]


@routes.post(ONE + "steps/<slug:code>/end/", EngagementSerializer)
def end_step(call: Call, engagement_id: int, code: str) -> Extended:
    """End one of the team's steps.

    From `plan` to `report`. The contract, the review and the decision end their own steps. A
    refusal lists all that is missing. Ending `report` also queues a draft.
    """
    if code not in procedure.STEPS:
        raise Http404
    work.end_step(**acting(call, engagement_id), step=code)
    return engagement(call, engagement_id)


@routes.post(ONE + "decline/", EngagementSerializer, body=SharedReason)
def decline_engagement(call: Call, engagement_id: int) -> Extended:
    """Decline the commission."""
    for_party(call, engagement_id, procedure.BODY_MANAGER)
    commission.decline(**acting(call, engagement_id), **call.clean(ReasonForm))
    return engagement(call, engagement_id)


@routes.post(ONE + "withdraw/", EngagementSerializer, body=SharedReason)
def withdraw_from_engagement(call: Call, engagement_id: int) -> Extended:
    """Withdraw before the decision. It ends the engagement for both sides."""
    for_party(call, engagement_id, procedure.MANAGERS)
    commission.withdraw(**acting(call, engagement_id), **call.clean(ReasonForm))
    return engagement(call, engagement_id)


@routes.post(ONE + "consent/", EngagementSerializer, body=ConsentInput)
def answer_consent(call: Call, engagement_id: int) -> Extended:
    """Give or refuse the owner's consent to copies, photos and recordings.

    Once given, it cannot be taken back.
    """
    for_party(call, engagement_id, procedure.OWNER_MANAGER)
    sites.record_consent(**acting(call, engagement_id), **call.data)
    return engagement(call, engagement_id)


@routes.paged(ONE + "trail/", AuditEventSerializer, filters=TRAIL_FILTERS)
def engagement_trail(call: Call, engagement_id: int) -> QuerySet[AuditEvent]:
    """An engagement's audit trail, oldest first. For the body."""
    return AuditEvent.objects.filter(trail=for_body(call, engagement_id).trail).order_by("number")
