"""An owner's own measured, supplier and literature values."""

from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.http import HttpResponseBase
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from rest_framework import serializers

from core import files
from core.api import Call, Routes, body_of, id_field
from core.api.shared import TRAIL_FILTERS, AuditEventSerializer
from core.models import AuditEvent
from core.selectors import require_role
from factors import selectors
from factors.api.publishing import Withdrawal
from factors.forms import OwnValueForm, WithdrawForm
from factors.library import TABLES
from factors.library.catalogue import slots
from factors.models import OwnValue
from factors.services import own_values as services

routes = Routes("Own values", "own-values/")


class OwnFactorValueSerializer(serializers.ModelSerializer):
    edition = serializers.CharField(help_text="What results call it.")
    evidence_sha256 = serializers.CharField(source="evidence_id")

    class Meta:
        model = OwnValue
        fields = [
            *("id", "organisation", "table", "key", "edition", *OwnValueForm.Meta.fields),
            *("evidence_name", "evidence_sha256", "withdrawn_for"),
        ]


NewOwnValue = body_of(
    "NewOwnFactorValue",
    OwnValueForm,
    organisation=id_field(),
    table=serializers.ChoiceField(list(TABLES)),
    key=serializers.CharField(help_text="See `factor-tables/`."),
)


@routes.paged(
    "",
    OwnFactorValueSerializer,
    filters={
        "organisation": id_field(required=False, source="organisation__pk"),
        "table": serializers.ChoiceField(list(TABLES), required=False),
        "key": serializers.CharField(required=False),
    },
)
def own_values(call: Call) -> QuerySet[OwnValue]:
    """The own values of the caller's organisations, with the withdrawn."""
    return selectors.own_values_visible_to(call.user)


@routes.post("", OwnFactorValueSerializer, body=NewOwnValue, status=201)
def add_own_value(call: Call) -> OwnValue:
    """Add an own value with its evidence. Its unit is the key's usual one unless given."""
    services.require_keeper_somewhere(call.user)
    given = dict(call.data)
    if not (slot := slots()[given.pop("table")].get(given.pop("key"))):
        raise ValidationError({"key": _("The table has no such key.")})
    data = call.clean(OwnValueForm, given, user=call.user, slot=slot)
    return services.add_own_value(actor=call.user, slot=slot, **data)


@routes.paged("trail/", AuditEventSerializer, filters=TRAIL_FILTERS)
def own_values_trail(call: Call) -> QuerySet[AuditEvent]:
    """The audit trail of the own values, oldest first."""
    trails = {value.trail for value in own_values(call).only("organisation")}
    return AuditEvent.objects.filter(trail__in=trails).order_by("pk")


@routes.get("<int:value_id>/", OwnFactorValueSerializer)
def own_value(call: Call, value_id: int) -> OwnValue:
    """An own value. It is never changed, only withdrawn."""
    return get_object_or_404(own_values(call), pk=value_id)


@routes.file("<int:value_id>/evidence/")
def own_value_evidence(call: Call, value_id: int) -> HttpResponseBase:
    """An own value's evidence, as uploaded."""
    own = own_value(call, value_id)
    return files.download(own.evidence, own.evidence_name)


@routes.post("<int:value_id>/withdraw/", OwnFactorValueSerializer, body=Withdrawal)
def withdraw_own_value(call: Call, value_id: int) -> OwnValue:
    """Withdraw an own value. Submitted versions do not change."""
    require_role(call.user, own_value(call, value_id).organisation_id, *services.KEEPERS)
    services.withdraw_own_value(actor=call.user, value_id=value_id, **call.clean(WithdrawForm))
    return own_value(call, value_id)
