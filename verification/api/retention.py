"""How long records are kept (5.9), legal holds, and disposal."""

from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from rest_framework import serializers

from core.api import Call, Routes, body_of
from core.api.shared import MissingSerializer, PersonSerializer
from monitoring.selectors import project_for
from verification import procedure, selectors
from verification.api.access import BODY, ENGAGEMENT, acting, for_body, for_party
from verification.api.shapes import (
    EngagementLinkSerializer,
    Extended,
    Grounds,
    NamedSerializer,
)
from verification.forms.records import EndingForm, GroundsForm
from verification.models import Disposal, DisposalProposal, Engagement, HoldRelease, LegalHold
from verification.retention import term
from verification.services import disposal
from verification.services import retention as services

routes = Routes("Retention")
PROJECT, RELEASE = "projects/<int:project_id>/", "holds/<int:hold_id>/release/"
PROPOSAL = ENGAGEMENT + "disposal-proposal/"


class TermSerializer(serializers.Serializer):
    kept_until = serializers.DateField(allow_null=True, help_text="Null: no end date yet.")
    ended_on = serializers.DateField(allow_null=True, help_text="The project's end.")
    last_registration = serializers.DateField(allow_null=True)
    at_least_until = serializers.DateField(allow_null=True, help_text="Ten years after that.")


class KeptEngagementSerializer(EngagementLinkSerializer):
    body = NamedSerializer()
    status = serializers.ChoiceField(Engagement.Status.choices)
    kept_until = serializers.DateField(allow_null=True)
    is_disposal_proposed = serializers.BooleanField()


class ProjectRetentionSerializer(TermSerializer):
    engagements = KeptEngagementSerializer(many=True)


class DisposalProposalSerializer(serializers.ModelSerializer):
    proposed_by = PersonSerializer()

    class Meta:
        model = DisposalProposal
        fields = ["reason", "proposed_by", "proposed_at"]


class EngagementRetentionSerializer(TermSerializer):
    obstacles = MissingSerializer(many=True, help_text="To disposal.")
    disposal_proposal = DisposalProposalSerializer(allow_null=True)


class HoldReleaseSerializer(serializers.ModelSerializer):
    released_by = PersonSerializer()

    class Meta:
        model = HoldRelease
        fields = ["reason", "released_by", "released_at"]


class LegalHoldSerializer(serializers.ModelSerializer):
    placed_by = PersonSerializer()
    release = HoldReleaseSerializer(allow_null=True)

    class Meta:
        model = LegalHold
        fields = ["id", "reason", "placed_by", "placed_at", "release"]


class DisposalSerializer(serializers.ModelSerializer):
    engagement = serializers.IntegerField(source="engagement_key", help_text="The id that it had.")
    body = NamedSerializer()
    proposed_by = PersonSerializer()
    approved_by = PersonSerializer()
    file_count = serializers.SerializerMethodField()

    class Meta:
        model = Disposal
        fields = [
            *("engagement", "title", "body", "report_number", "kept_until", "reason"),
            *("proposed_by", "approved_by", "disposed_at", "file_count", "trail_head"),
        ]

    def get_file_count(self, disposed: Disposal) -> int:
        return len(disposed.files)


def _holds(project_id: int, organisation_id: int) -> QuerySet[LegalHold]:
    """Each side sees its own alone."""
    own = LegalHold.objects.filter(project=project_id, organisation=organisation_id)
    return own.select_related("placed_by", "release__released_by")


def _disposals() -> QuerySet[Disposal]:
    return Disposal.objects.select_related("body", "proposed_by", "approved_by")


@routes.get(PROJECT + "retention/", ProjectRetentionSerializer)
def project_retention(call: Call, project_id: int) -> dict[str, Any]:
    """How long a project's records, and each of its engagements', are kept."""
    engagements = Engagement.objects.filter(period__project=project_for(call.user, project_id))
    until = term.project_kept_until(project_id)
    return {
        **term.dates_of(project_id),
        "kept_until": until,
        "engagements": [
            Extended(
                each,
                kept_until=term.kept_within(each, until),
                is_disposal_proposed=hasattr(each, "disposal_proposal"),
            )
            for each in engagements.select_related("body", "disposal_proposal")
        ],
    }


@routes.post(PROJECT + "end/", ProjectRetentionSerializer, body=body_of("Ending", EndingForm))
def end_project(call: Call, project_id: int) -> dict[str, Any]:
    """Record the project as ended, so that the ten years can begin."""
    selectors.project_managed_by(call.user, project_id)
    services.end_project(actor=call.user, project_id=project_id, **call.clean(EndingForm))
    return project_retention(call, project_id)


@routes.post(PROJECT + "resume/", ProjectRetentionSerializer, body=Grounds)
def resume_project(call: Call, project_id: int) -> dict[str, Any]:
    """Record that the project goes on after all."""
    selectors.project_managed_by(call.user, project_id)
    services.resume_project(actor=call.user, project_id=project_id, **call.clean(GroundsForm))
    return project_retention(call, project_id)


@routes.paged(PROJECT + "holds/", LegalHoldSerializer)
def project_holds(call: Call, project_id: int) -> QuerySet[LegalHold]:
    """The owner's legal holds on a project."""
    return _holds(project_id, project_for(call.user, project_id).owner_id)


@routes.post(PROJECT + "holds/", LegalHoldSerializer, body=Grounds, status=201)
def place_project_hold(call: Call, project_id: int) -> LegalHold:
    """Place the owner's legal hold. It stops every body from disposing of its records."""
    selectors.project_managed_by(call.user, project_id)
    data = call.clean(GroundsForm)
    return services.place_owners_hold(actor=call.user, project_id=project_id, **data)


@routes.post(PROJECT + RELEASE, LegalHoldSerializer, body=Grounds)
def release_project_hold(call: Call, project_id: int, hold_id: int) -> LegalHold:
    """Release a hold of the owner's."""
    holds = _holds(project_id, selectors.project_managed_by(call.user, project_id).owner_id)
    get_object_or_404(holds, pk=hold_id)
    data = call.clean(GroundsForm)
    services.release_owners_hold(actor=call.user, project_id=project_id, hold_id=hold_id, **data)
    return holds.get(pk=hold_id)


@routes.paged(PROJECT + "disposals/", DisposalSerializer)
def project_disposals(call: Call, project_id: int) -> QuerySet[Disposal]:
    """What is left of a project's engagements that were disposed of."""
    return _disposals().filter(period__project=project_for(call.user, project_id))


@routes.get(ENGAGEMENT + "retention/", EngagementRetentionSerializer)
def engagement_retention(call: Call, engagement_id: int) -> dict[str, Any]:
    """How long an engagement's records are kept, and what stops their disposal. For the body."""
    engagement = for_body(call, engagement_id)
    return {
        **term.dates_of(engagement.period.project_id),
        "kept_until": term.kept_until(engagement),
        "obstacles": list(term.obstacles_to_disposal(engagement)),
        "disposal_proposal": getattr(engagement, "disposal_proposal", None),
    }


@routes.paged(ENGAGEMENT + "holds/", LegalHoldSerializer)
def engagement_holds(call: Call, engagement_id: int) -> QuerySet[LegalHold]:
    """The body's legal holds on this engagement's project. For the body."""
    engagement = for_body(call, engagement_id)
    return _holds(engagement.period.project_id, engagement.body_id)


@routes.post(ENGAGEMENT + "holds/", LegalHoldSerializer, body=Grounds, status=201)
def place_engagement_hold(call: Call, engagement_id: int) -> LegalHold:
    """Place the body's legal hold. It covers all of this body's engagements on the project."""
    for_party(call, engagement_id, procedure.BODY_MANAGER)
    return services.place_bodys_hold(**acting(call, engagement_id), **call.clean(GroundsForm))


@routes.post(ENGAGEMENT + RELEASE, LegalHoldSerializer, body=Grounds)
def release_engagement_hold(call: Call, engagement_id: int, hold_id: int) -> LegalHold:
    """Release a hold of the body's."""
    for_party(call, engagement_id, procedure.BODY_MANAGER)
    holds = engagement_holds(call, engagement_id)
    get_object_or_404(holds, pk=hold_id)
    data = call.clean(GroundsForm)
    services.release_bodys_hold(**acting(call, engagement_id), hold_id=hold_id, **data)
    return holds.get(pk=hold_id)


@routes.post(PROPOSAL, DisposalProposalSerializer, body=Grounds, status=201)
def propose_disposal(call: Call, engagement_id: int) -> DisposalProposal:
    """Propose disposal. Nothing is deleted until a second person approves."""
    for_party(call, engagement_id, disposal.KEEPERS)
    disposal.propose(**acting(call, engagement_id), **call.clean(GroundsForm))
    return DisposalProposal.objects.get(engagement=engagement_id)


@routes.delete(PROPOSAL)
def drop_disposal_proposal(call: Call, engagement_id: int) -> None:
    """Drop the proposal."""
    disposal.drop_proposal(**acting(call, engagement_id))


@routes.post(PROPOSAL + "approve/", DisposalSerializer, status=201)
def approve_disposal(call: Call, engagement_id: int) -> Disposal:
    """Approve another's proposal, and delete the engagement's records for good."""
    return disposal.approve(**acting(call, engagement_id))


@routes.paged(BODY + "disposals/", DisposalSerializer)
def body_disposals(call: Call, body_id: int) -> QuerySet[Disposal]:
    """What is left of a body's engagements that were disposed of."""
    return _disposals().filter(body=selectors.body_for(call.user, body_id))
