"""A verification body's settings: required documents, report numbers and signing certificate."""

from typing import Any

from django.db.models import QuerySet
from django.http import Http404
from rest_framework import serializers

from core.api import Body, Call, Routes, body_of
from core.api.shared import TRAIL_FILTERS, AuditEventSerializer
from core.models import AuditEvent, Organisation
from monitoring.models import Document
from verification import issued, selectors, signing
from verification.api.access import BODY, lock_body, managed_body
from verification.api.shapes import Extended, NamedSerializer
from verification.forms.records import CertificateForm, NumberingForm
from verification.models import Numbering, SigningCertificate
from verification.services import body as services
from verification.services import issuing

routes = Routes("Verification bodies", BODY)


class VerificationBodySerializer(NamedSerializer):
    address = serializers.CharField()
    next_report_number = serializers.CharField()


class RequiredDocumentsSerializer(serializers.Serializer):
    kinds = serializers.ListField(child=serializers.ChoiceField(Document.Kind.choices))


class RequiredDocumentsInput(Body):
    kinds = serializers.ListField(
        child=serializers.ChoiceField(Document.Kind.choices),
        help_text="The monitoring plan is required whether it is named or not.",
    )


class NumberingSerializer(serializers.ModelSerializer):
    class Meta:
        model = Numbering
        fields = NumberingForm.Meta.fields


class SigningCertificateSerializer(serializers.ModelSerializer):
    fault = serializers.SerializerMethodField(help_text="Why it cannot sign now, or empty.")

    class Meta:
        model = SigningCertificate
        fields = ["subject", "issuer", "fingerprint", "valid_from", "valid_until", "fault"]

    def get_fault(self, certificate: SigningCertificate) -> str:
        return signing.fault_of(certificate)


@routes.get("", VerificationBodySerializer)
def verification_body(call: Call, body_id: int) -> Extended:
    """A verification body, for its own people."""
    body = selectors.body_for(call.user, body_id)
    return Extended(body, next_report_number=issued.next_number(body_id))


@routes.paged("clients/", NamedSerializer, search=["name"])
def body_clients(call: Call, body_id: int) -> QuerySet[Organisation]:
    """The owners that have commissioned this body."""
    return selectors.clients_of(selectors.body_for(call.user, body_id).pk)


@routes.paged("trail/", AuditEventSerializer, filters=TRAIL_FILTERS)
def body_trail(call: Call, body_id: int) -> QuerySet[AuditEvent]:
    """A body's audit trail, oldest first."""
    trail = selectors.body_for(call.user, body_id).trail
    return AuditEvent.objects.filter(trail=trail).order_by("number")


@routes.get("required-documents/", RequiredDocumentsSerializer)
def required_documents(call: Call, body_id: int) -> dict[str, Any]:
    """The kinds of document without which no owner can commission this body."""
    return {"kinds": selectors.required_kinds(selectors.body_for(call.user, body_id))}


@routes.put(
    "required-documents/", RequiredDocumentsSerializer, body=RequiredDocumentsInput, lock=lock_body
)
def set_required_documents(call: Call, body_id: int) -> dict[str, Any]:
    """Set the required kinds of document."""
    managed_body(call, body_id)
    kinds = list(dict.fromkeys(call.data["kinds"]))
    services.set_required_documents(actor=call.user, body_id=body_id, kinds=kinds)
    return required_documents(call, body_id)


@routes.get("numbering/", NumberingSerializer)
def numbering(call: Call, body_id: int) -> Numbering:
    """How reports are numbered. For the body's manager."""
    return issued.numbering_of(managed_body(call, body_id).pk)


@routes.patch(
    "numbering/", NumberingSerializer, body=body_of("Numbering", NumberingForm), lock=lock_body
)
def set_numbering(call: Call, body_id: int) -> Numbering:
    """Change how reports are numbered. A number that was ever used is passed over."""
    data = call.clean(NumberingForm, instance=numbering(call, body_id))
    issuing.set_numbering(actor=call.user, body_id=body_id, **data)
    return numbering(call, body_id)


@routes.get("certificate/", SigningCertificateSerializer)
def signing_certificate(call: Call, body_id: int) -> SigningCertificate:
    """The public part of the signing certificate, or 404 if none is loaded."""
    if (loaded := issued.certificate_of(selectors.body_for(call.user, body_id).pk)) is None:
        raise Http404
    return loaded


@routes.post(
    "certificate/",
    SigningCertificateSerializer,
    body=body_of("SigningCertificate", CertificateForm),
    status=201,
    # An Idempotency-Key would keep a hash of the password.
    gives_secret=True,
)
def load_signing_certificate(call: Call, body_id: int) -> SigningCertificate:
    """Load a signing certificate, in place of any before it. Nobody can read its key back."""
    managed_body(call, body_id)
    issuing.load_certificate(actor=call.user, body_id=body_id, **call.clean(CertificateForm))
    return signing_certificate(call, body_id)


@routes.delete("certificate/", lock=lock_body)
def remove_signing_certificate(call: Call, body_id: int) -> None:
    """Remove the certificate and its key. Later reports are unsigned."""
    issuing.remove_certificate(actor=call.user, body_id=body_id)
