"""Choosing and commissioning a body (5.1), and the contract (5.2)."""

from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from rest_framework import serializers

from core.api import Call, Routes, body_of
from core.api.shared import MissingSerializer, PersonSerializer
from core.missing import Missing
from core.models import Organisation, Role
from core.selectors import require_role
from monitoring.models import Document
from monitoring.selectors import period_for
from verification import conditions, procedure, selectors
from verification.api.access import ENGAGEMENT, acting, for_party
from verification.api.engagements import EngagementSerializer, engagement
from verification.api.shapes import (
    AttachmentSerializer,
    Extended,
    NamedSerializer,
)
from verification.forms.engagement import CommissionForm, ContractForm
from verification.models import Attachment, Contract
from verification.services import commission as services

routes = Routes("Commission and contract")
PERIOD = "periods/<int:period_id>/"


class BodyToCommissionSerializer(NamedSerializer):
    required_documents = serializers.ListField(child=serializers.ChoiceField(Document.Kind.choices))
    missing = MissingSerializer(many=True, help_text="For the period's latest version.")


class ContractSerializer(serializers.ModelSerializer):
    limits = serializers.DictField(child=serializers.DateField(), help_text="By step.")
    accepted_by = PersonSerializer()
    documents = AttachmentSerializer(many=True)

    class Meta:
        model = Contract
        fields = [*ContractForm.Meta.fields, "limits", "accepted_by", "documents"]


_LIMITS: dict[str, serializers.Field] = {
    step.code.value: serializers.DateField(help_text="The day by which this step is to end.")
    for step in procedure.TIMED_STEPS
}
NewContract = body_of("Contract", ContractForm, **_LIMITS)


@routes.paged(PERIOD + "bodies/", BodyToCommissionSerializer)
def bodies_to_commission(call: Call, period_id: int) -> list[Extended]:
    """The verification bodies, each with what it requires and what this period still lacks."""
    statement = period_for(call.user, period_id).statements.defer("inputs", "calculation").last()
    bodies = Organisation.objects.filter(kind=Organisation.Kind.BODY).order_by("pk")
    listed = list(bodies.prefetch_related("required_documents"))
    unsubmitted = [Missing(_("Submit the period before you commission its verification."))]
    missing = conditions.commission_of_each(statement, listed) if statement else {}
    return [
        Extended(
            body,
            required_documents=selectors.required_kinds(body),
            missing=missing.get(body, unsubmitted),
        )
        for body in listed
    ]


@routes.post(
    PERIOD + "engagements/",
    EngagementSerializer,
    body=body_of("Commission", CommissionForm),
    status=201,
)
def commission(call: Call, period_id: int) -> Extended:
    """Commission a body to verify the period's latest version."""
    require_role(call.user, period_for(call.user, period_id).project.owner_id, Role.OWNER_MANAGER)
    made = services.commission(actor=call.user, period_id=period_id, **call.clean(CommissionForm))
    return engagement(call, made.pk)


@routes.get(ENGAGEMENT + "contract/", ContractSerializer)
def contract(call: Call, engagement_id: int) -> Extended:
    """The contract, once the body has accepted."""
    found, _standing = selectors.engagement_for(call.user, engagement_id)
    documents = found.attachments.filter(purpose=Attachment.Purpose.CONTRACT)
    return Extended(get_object_or_404(Contract, engagement=found), documents=documents)


@routes.post(ENGAGEMENT + "contract/", ContractSerializer, body=NewContract, status=201)
def record_contract(call: Call, engagement_id: int) -> Extended:
    """Accept the commission and record the contract.

    `follows_methodology` must be true, and for ships `from_ships_alone` too.
    """
    found = for_party(call, engagement_id, procedure.BODY_MANAGER)
    services.contract(**acting(call, engagement_id), **call.clean(ContractForm, engagement=found))
    return contract(call, engagement_id)
