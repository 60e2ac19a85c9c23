"""A body's people: their competence, their interests and their engagements."""

from collections import defaultdict

from django.db.models import QuerySet
from django.http import HttpResponseBase
from django.shortcuts import get_object_or_404
from rest_framework import serializers

from core import files
from core.api import Call, Routes, body_of
from core.api.shared import PersonSerializer
from core.models import Role, User
from core.selectors import members_of
from verification import selectors
from verification.api.access import BODY, lock_body, managed_body
from verification.api.shapes import (
    CompetenceSerializer,
    EngagementLinkSerializer,
    Extended,
    Grounds,
    NamedSerializer,
    Uploads,
)
from verification.forms.people import CompetenceForm, InterestEndForm, InterestForm
from verification.models import Competence, CompetenceEvidence, Interest, Review, TeamMember
from verification.services import body as services
from verification.services import interests as interest_services

routes = Routes("People of a body", BODY)
PERSON = "people/<int:user_id>/"
COMPETENCE = PERSON + "competence/"


class BodyPersonSerializer(PersonSerializer):
    roles = serializers.ListField(child=serializers.ChoiceField(Role.choices))
    competence = CompetenceSerializer(allow_null=True)
    has_interest = serializers.BooleanField(help_text="One that lasts, in any owner.")

    class Meta:
        model = User
        fields = ["id", "name", "roles", "competence", "has_interest"]


class CompetenceEvidenceSerializer(NamedSerializer):
    sha256 = serializers.CharField(source="file_id")


class CompetenceRecordSerializer(CompetenceSerializer):
    evidence = CompetenceEvidenceSerializer(many=True)

    class Meta:
        model = Competence
        fields = [*CompetenceSerializer.Meta.fields, "evidence"]


class PersonsTeamSerializer(serializers.ModelSerializer):
    engagement = EngagementLinkSerializer()

    class Meta:
        model = TeamMember
        fields = ["engagement", "is_leader", "has_left", "declared_at"]


class PersonsReviewSerializer(serializers.ModelSerializer):
    engagement = EngagementLinkSerializer()

    class Meta:
        model = Review
        fields = ["engagement", "reviewed_at"]


class InterestSerializer(serializers.ModelSerializer):
    person = PersonSerializer(source="user")
    owner = NamedSerializer()

    class Meta:
        model = Interest
        fields = ["id", "person", "owner", "nature", "declared_at", "ended_on", "end_reason"]


def _person(call: Call, body_id: int, user_id: int) -> User:
    return get_object_or_404(members_of(selectors.body_for(call.user, body_id).pk), pk=user_id)


@routes.paged("people/", BodyPersonSerializer)
def body_people(call: Call, body_id: int) -> list[Extended]:
    """A body's active people, with their roles and competence."""
    body, roles = selectors.body_for(call.user, body_id), defaultdict(list)
    active = body.memberships.filter(user__is_active=True).select_related("user")
    for membership in active.order_by("user_id", "role"):
        roles[membership.user].append(membership.role)
    competences = selectors.competences(body_id)
    lasting = Interest.objects.filter(body=body, ended_on=None)
    interested = set(lasting.values_list("user", flat=True))
    return [
        Extended(
            person,
            roles=held,
            competence=competences.get(person.pk),
            has_interest=person.pk in interested,
        )
        for person, held in roles.items()
    ]


@routes.paged(PERSON + "teams/", PersonsTeamSerializer)
def persons_teams(call: Call, body_id: int, user_id: int) -> QuerySet[TeamMember]:
    """The teams that a person is or was on, newest first."""
    seats = TeamMember.objects.filter(user=_person(call, body_id, user_id))
    return seats.filter(engagement__body=body_id).select_related("engagement").order_by("-pk")


@routes.paged(PERSON + "reviews/", PersonsReviewSerializer)
def persons_reviews(call: Call, body_id: int, user_id: int) -> QuerySet[Review]:
    """The engagements that a person has reviewed, newest first."""
    reviews = Review.objects.filter(reviewer=_person(call, body_id, user_id))
    return reviews.filter(engagement__body=body_id).select_related("engagement").order_by("-pk")


@routes.get(COMPETENCE, CompetenceRecordSerializer)
def competence(call: Call, body_id: int, user_id: int) -> Competence:
    """A person's competence, or 404 if none is on record."""
    return get_object_or_404(Competence, user=_person(call, body_id, user_id), body=body_id)


@routes.put(
    COMPETENCE,
    CompetenceRecordSerializer,
    body=body_of("Competence", CompetenceForm, without=["uploads"]),
    lock=lock_body,
)
def record_competence(call: Call, body_id: int, user_id: int) -> Competence:
    """Record a person's competence, in place of what stood. Its evidence stays."""
    managed_body(call, body_id)
    _person(call, body_id, user_id)
    data = call.clean(CompetenceForm)
    services.record_competence(actor=call.user, body_id=body_id, user_id=user_id, **data)
    return competence(call, body_id, user_id)


@routes.post(
    COMPETENCE + "evidence/", CompetenceRecordSerializer, body=Uploads, status=201, lock=lock_body
)
def add_competence_evidence(call: Call, body_id: int, user_id: int) -> Competence:
    """Add certificates or records of training to a person's competence."""
    managed_body(call, body_id)
    data = call.clean(CompetenceForm, instance=competence(call, body_id, user_id))
    services.record_competence(actor=call.user, body_id=body_id, user_id=user_id, **data)
    return competence(call, body_id, user_id)


@routes.file("competence-evidence/<int:competence_file_id>/file/")
def competence_evidence_file(call: Call, body_id: int, competence_file_id: int) -> HttpResponseBase:
    """Download evidence of competence."""
    body = selectors.body_for(call.user, body_id)
    found = get_object_or_404(CompetenceEvidence, pk=competence_file_id, competence__body=body)
    return files.download(found.file, found.name)


@routes.post(
    PERSON + "interests/", InterestSerializer, body=body_of("Interest", InterestForm), status=201
)
def declare_interest(call: Call, body_id: int, user_id: int) -> Interest:
    """Declare an interest in one of the body's clients, as the person or the manager.

    While it lasts, the person cannot verify, review or decide for that owner.
    """
    if _person(call, body_id, user_id) != call.user:
        managed_body(call, body_id)
    data = call.clean(InterestForm, body_id=body_id)
    return interest_services.declare_interest(
        actor=call.user, body_id=body_id, user_id=user_id, **data
    )


@routes.paged(
    "interests/",
    InterestSerializer,
    filters={
        "person": serializers.IntegerField(required=False, source="user__pk"),
        "owner": serializers.IntegerField(required=False, source="owner__pk"),
        "lasts": serializers.BooleanField(required=False, source="ended_on__isnull"),
    },
)
def interests(call: Call, body_id: int) -> QuerySet[Interest]:
    """The declared interests of a body's people."""
    declared = Interest.objects.filter(body=selectors.body_for(call.user, body_id))
    return declared.select_related("user", "owner")


@routes.post("interests/<int:interest_id>/end/", InterestSerializer, body=Grounds)
def end_interest(call: Call, body_id: int, interest_id: int) -> Interest:
    """Record that an interest has ended."""
    managed_body(call, body_id)
    get_object_or_404(interests(call, body_id), pk=interest_id)
    data = call.clean(InterestEndForm)
    interest_services.end_interest(
        actor=call.user, body_id=body_id, interest_id=interest_id, **data
    )
    return interests(call, body_id).get(pk=interest_id)
