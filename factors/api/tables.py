"""The tables' keys, all the published values as a file, and the administrators' trail."""

from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponseBase
from rest_framework import serializers

from core.api import Call, Routes
from core.api.shared import TRAIL_FILTERS, AuditEventSerializer, WordsSerializer
from core.models import AuditEvent
from factors import selectors
from factors.export import FORMS, exported
from factors.library import TABLES
from factors.library.catalogue import YEARLY_TABLES, slots
from factors.models import FACTORS_TRAIL

routes = Routes("Factors")
EXPORT_QUERY = {"format": serializers.ChoiceField(FORMS, default="csv")}


class FactorKeySerializer(serializers.Serializer):
    key = serializers.CharField()
    label = WordsSerializer()
    unit = serializers.CharField(help_text="The usual one.")
    takes_own_values = serializers.BooleanField()


class FactorTableSerializer(serializers.Serializer):
    table = serializers.CharField()
    label = WordsSerializer()
    is_yearly = serializers.BooleanField(help_text="An edition's name is a year, and its dates.")
    keys = FactorKeySerializer(many=True)


@routes.paged("factor-tables/", FactorTableSerializer)
def factor_tables(call: Call) -> list[dict[str, Any]]:
    """The tables, and the keys that each can hold."""
    return [
        {
            "table": table,
            "label": label,
            "is_yearly": table in YEARLY_TABLES,
            "keys": list(slots()[table].values()),
        }
        for table, label in TABLES.items()
    ]


@routes.file("factors/export/", query=EXPORT_QUERY)
def export_factors(call: Call) -> HttpResponseBase:
    """All the published values as a file."""
    return exported(None, call.query["format"])


@routes.paged("factors/trail/", AuditEventSerializer, filters=TRAIL_FILTERS)
def factors_trail(call: Call) -> QuerySet[AuditEvent]:
    """The audit trail of the editions, for a factor administrator."""
    selectors.require_factor_admin(call.user)
    return AuditEvent.objects.filter(trail=FACTORS_TRAIL).order_by("number")
