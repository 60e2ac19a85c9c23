"""Review (5.7) and decision (5.8)."""

from typing import Any

from django.db.models import F, QuerySet
from django.http import Http404
from django.shortcuts import get_object_or_404
from rest_framework import serializers

from core.api import Call, Routes, body_of
from core.api.shared import JobSerializer, MissingSerializer, PersonSerializer
from verification import conditions, issued, procedure, selectors
from verification.api.access import ENGAGEMENT, acting, for_body, for_party
from verification.api.shapes import Extended
from verification.forms.engagement import DecisionForm, ReviewForm, SendBackForm
from verification.models import Decision, Engagement, Review, SendBack, StepCode
from verification.services import outcome as services

routes = Routes("Review and decision", ENGAGEMENT)


class ReviewSerializer(serializers.ModelSerializer):
    version = serializers.IntegerField(help_text="A later version voids the review.")
    reviewer = PersonSerializer()

    class Meta:
        model = Review
        fields = ["id", "version", "reviewer", "reviewed_at", *ReviewForm.Meta.fields]


class SendBackSerializer(serializers.ModelSerializer):
    review = serializers.IntegerField(source="review_id", help_text="The review that it voided.")
    decider = PersonSerializer()

    class Meta:
        model = SendBack
        fields = ["id", "review", "decider", "sent_at", "reasons"]


class DecisionSerializer(serializers.ModelSerializer):
    decider = PersonSerializer()
    job = JobSerializer(allow_null=True, help_text="It issues the report. Null for the owner.")

    class Meta:
        model = Decision
        fields = ["number", "outcome", "reasons", "verified_tonnes", "decider", "decided_on", "job"]


class IssuingSerializer(serializers.Serializer):
    next_number = serializers.CharField()
    signer = serializers.CharField(source="certificate.subject", allow_null=True)
    obstacles = MissingSerializer(many=True, help_text="To signing, and so to any decision.")
    supersedes = serializers.SerializerMethodField(help_text="The numbers of standing reports.")
    public_url = serializers.CharField(help_text="The site's address in the report's QR code.")

    def get_supersedes(self, outlook: dict[str, Any]) -> list[str]:
        return list(outlook["supersedes"].values_list("decision__number", flat=True))


class DecisionOutlookSerializer(serializers.Serializer):
    obstacles = MissingSerializer(many=True, help_text="To a positive decision.")
    issuing = IssuingSerializer(allow_null=True, help_text="For whoever may decide now.")


def _version() -> serializers.Field:
    return serializers.IntegerField(help_text="The version of the statement that was judged.")


_ANSWERS: dict[str, Any] = {
    name: serializers.BooleanField(help_text=ReviewForm.base_fields[name].label)
    for name in ("declared_no_interest", *Review.QUESTIONS)
}
NewReview = body_of("Review", ReviewForm, version=_version(), **_ANSWERS)
NewSendBack = body_of("SendBack", SendBackForm, version=_version())
NewDecision = body_of(
    "Decision",
    DecisionForm,
    version=_version(),
    undertaking=serializers.BooleanField(help_text=DecisionForm.base_fields["undertaking"].label),
    overrun_reason=serializers.CharField(
        required=False, allow_blank=True, help_text="Why it took more than 100 days."
    ),
)


class _DecisionForm(DecisionForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.ask_why_late()


@routes.paged("reviews/", ReviewSerializer)
def reviews(call: Call, engagement_id: int) -> QuerySet[Review]:
    """The reviews, oldest first. For the body."""
    written = for_body(call, engagement_id).reviews.select_related("reviewer")
    return written.annotate(version=F("statement__version"))


@routes.post("reviews/", ReviewSerializer, body=NewReview, status=201)
def record_review(call: Call, engagement_id: int) -> Review:
    """Review the team's work, and pass it on or send it back.

    A "no", or sending it back, needs `comments`. Work that was passed on can still be sent back
    until the decision.
    """
    for_party(call, engagement_id, procedure.REVIEWER)
    services.review(**acting(call, engagement_id), **call.clean(ReviewForm))
    return reviews(call, engagement_id).latest("pk")


@routes.paged("send-backs/", SendBackSerializer)
def send_backs(call: Call, engagement_id: int) -> QuerySet[SendBack]:
    """The times that a decider sent the work back, oldest first. For the body."""
    return for_body(call, engagement_id).send_backs.select_related("decider")


@routes.post("send-backs/", SendBackSerializer, body=NewSendBack, status=201)
def send_back(call: Call, engagement_id: int) -> SendBack:
    """Send the work back to the team instead of deciding. It then needs a new review."""
    for_party(call, engagement_id, procedure.DECIDER)
    return services.send_back(**acting(call, engagement_id), **call.clean(SendBackForm))


@routes.get("decision/", DecisionSerializer)
def decision(call: Call, engagement_id: int) -> Extended:
    """The decision. The owner sees it once the report is issued."""
    engagement, standing = selectors.engagement_for(call.user, engagement_id)
    if standing.for_owner and engagement.status != Engagement.Status.ISSUED:
        raise Http404
    made = get_object_or_404(Decision.objects.defer("record"), engagement=engagement)
    return Extended(made, job=made.job if standing.for_body else None)


@routes.post("decision/", DecisionSerializer, body=NewDecision, status=202)
def decide(call: Call, engagement_id: int) -> Extended:
    """Decide, and have the report issued. Neither can ever be changed."""
    for_party(call, engagement_id, procedure.DECIDER)
    services.decide(**acting(call, engagement_id), **call.clean(_DecisionForm))
    return decision(call, engagement_id)


@routes.get("decision/outlook/", DecisionOutlookSerializer)
def decision_outlook(call: Call, engagement_id: int) -> dict[str, Any]:
    """What bars a positive decision, and how the report would be issued. For the body."""
    engagement, standing = selectors.engagement_for_body(call.user, engagement_id)
    may_decide = procedure.may_end(engagement, standing, StepCode.DECISION)
    return {
        "obstacles": list(conditions.positive_decision(engagement)),
        "issuing": issued.outlook(engagement) if may_decide else None,
    }
