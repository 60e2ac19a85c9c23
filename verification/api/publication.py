"""Publishing a period's statement (5.3.3), and what was registered on its report (5.9)."""

from typing import Any

from django.conf import settings
from django.db.models import F, QuerySet
from django.http import Http404, HttpResponseBase
from django.shortcuts import get_object_or_404
from rest_framework import serializers

from core import files
from core.api import Call, Routes, body_of
from core.api.shared import PersonSerializer, WordsSerializer
from monitoring.selectors import period_for
from verification import published, selectors
from verification.api.shapes import Grounds
from verification.forms.records import GroundsForm, PublicationForm, RegistrationForm
from verification.models import Publication, Registration
from verification.registrations import Balance, balance_of
from verification.services import publication as services

routes = Routes("Publication and registration", "periods/<int:period_id>/")
REGISTRATION = "registrations/<int:registration_id>/"


class RecordedReasonSerializer(serializers.Serializer):
    reason = serializers.CharField()
    recorded_at = serializers.DateTimeField()


class PublicationSerializer(serializers.ModelSerializer):
    version = serializers.IntegerField()
    published_by = PersonSerializer()
    public_url = serializers.SerializerMethodField()
    takedown = RecordedReasonSerializer(allow_null=True)

    class Meta:
        model = Publication
        fields = [
            *("id", "version", "published_on", "first_published_at", "includes_report"),
            *("published_by", "public_url", "takedown"),
        ]

    def get_public_url(self, publication: Publication) -> str:
        return f"{settings.PUBLIC_URL}{publication.get_absolute_url()}"


class PublishedTotalSerializer(serializers.Serializer):
    label = WordsSerializer()
    value = serializers.FloatField()
    is_result = serializers.BooleanField()

    def to_representation(self, total: Any) -> Any:
        return super().to_representation(dict(zip(self.fields, total, strict=True)))


class PublicationPreviewSerializer(serializers.Serializer):
    version = serializers.IntegerField()
    sha256 = serializers.CharField()
    project = serializers.CharField()
    location = serializers.CharField()
    owner = serializers.CharField()
    start = serializers.DateField()
    end = serializers.DateField()
    standard = WordsSerializer()
    noun = WordsSerializer()
    claimed = serializers.IntegerField()
    unit = serializers.CharField()
    totals = PublishedTotalSerializer(many=True)
    deduction = serializers.CharField(allow_null=True)
    has_report = serializers.BooleanField(help_text="Whether the statement's PDF is rendered yet.")


class RegistrationSerializer(serializers.ModelSerializer):
    evidence_sha256 = serializers.CharField(source="evidence_id", allow_null=True)
    cancellation = RecordedReasonSerializer(allow_null=True)

    class Meta:
        model = Registration
        fields = [
            *("id", *RegistrationForm.Meta.fields, "report_number", "report_sha256"),
            *("evidence_name", "evidence_sha256", "cancellation"),
        ]


class RegistrationBalanceSerializer(serializers.Serializer):
    engagement = serializers.IntegerField(
        source="engagement.pk", allow_null=True, help_text="The one whose report stands."
    )
    verified = serializers.IntegerField()
    registered = serializers.IntegerField()
    left = serializers.IntegerField()
    excess = serializers.IntegerField(help_text="Registered, and no longer covered by a report.")


NewPublication = body_of(
    "Publication",
    PublicationForm,
    version=serializers.IntegerField(help_text="The latest, as the preview gives it."),
)


@routes.paged("publications/", PublicationSerializer)
def publications(call: Call, period_id: int) -> QuerySet[Publication]:
    """A period's publications."""
    made = period_for(call.user, period_id).publications.select_related("published_by", "takedown")
    return made.annotate(version=F("statement__version"))


@routes.post("publications/", PublicationSerializer, body=NewPublication, status=201)
def publish_statement(call: Call, period_id: int) -> Publication:
    """Publish the latest version on a page that anyone can read. The 100 days begin."""
    selectors.period_managed_by(call.user, period_id)
    made = services.publish(actor=call.user, period_id=period_id, **call.clean(PublicationForm))
    return publications(call, period_id).get(pk=made.pk)


@routes.get("publications/preview/", PublicationPreviewSerializer)
def publication_preview(call: Call, period_id: int) -> dict[str, Any]:
    """All that the public page would say of the latest version. For the owner's manager."""
    if (statement := selectors.period_managed_by(call.user, period_id).statements.last()) is None:
        raise Http404
    has_report = published.main_report(statement) is not None
    return {**published.public_part(statement), "has_report": has_report}


@routes.post("publications/<int:publication_id>/take-down/", PublicationSerializer, body=Grounds)
def take_down_publication(call: Call, period_id: int, publication_id: int) -> Publication:
    """Take the public page down. Its date stays on record, and the 100 days run on."""
    period = selectors.period_managed_by(call.user, period_id)
    get_object_or_404(period.publications, pk=publication_id)
    data = call.clean(GroundsForm)
    services.take_down(actor=call.user, period_id=period_id, publication_id=publication_id, **data)
    return publications(call, period_id).get(pk=publication_id)


@routes.paged("registrations/", RegistrationSerializer)
def registrations(call: Call, period_id: int) -> QuerySet[Registration]:
    """A period's registrations, cancelled ones too."""
    return period_for(call.user, period_id).registrations.select_related("cancellation")


@routes.post(
    "registrations/",
    RegistrationSerializer,
    body=body_of("Registration", RegistrationForm),
    status=201,
)
def record_registration(call: Call, period_id: int) -> Registration:
    """Record tonnes that a registry has entered, up to what stands verified."""
    selectors.period_managed_by(call.user, period_id)
    return services.register(actor=call.user, period_id=period_id, **call.clean(RegistrationForm))


@routes.get("registrations/balance/", RegistrationBalanceSerializer)
def registration_balance(call: Call, period_id: int) -> Balance:
    """The tonnes verified, registered and left."""
    return balance_of(period_for(call.user, period_id))


@routes.post(REGISTRATION + "cancel/", RegistrationSerializer, body=Grounds)
def cancel_registration(call: Call, period_id: int, registration_id: int) -> Registration:
    """Cancel a registration that was mistyped, or that the registry has cancelled."""
    period = selectors.period_managed_by(call.user, period_id)
    get_object_or_404(period.registrations, pk=registration_id)
    data = call.clean(GroundsForm)
    services.cancel_registration(
        actor=call.user, period_id=period_id, registration_id=registration_id, **data
    )
    return registrations(call, period_id).get(pk=registration_id)


@routes.file(REGISTRATION + "file/")
def registration_file(call: Call, period_id: int, registration_id: int) -> HttpResponseBase:
    """Download the registry's confirmation."""
    found = get_object_or_404(registrations(call, period_id), pk=registration_id)
    if found.evidence is None:
        raise Http404
    return files.download(found.evidence, found.evidence_name)
