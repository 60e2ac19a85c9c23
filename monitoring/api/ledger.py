"""A period's rows, and those that it took over from the period before."""

from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from rest_framework import serializers

from core.api import Call, Routes, id_field
from core.api.shared import WordsSerializer
from monitoring import selectors
from monitoring.api.activity_body import ActivityBody, cleaned_row
from monitoring.api.locks import period_lock
from monitoring.carrying import to_measure_anew
from monitoring.models import Activity, CarriedRow
from monitoring.project_file import identity_of
from monitoring.records import KINDS, STAGES
from monitoring.services import carried_rows as carried_services
from monitoring.services import ledger as services

routes = Routes("Ledger", "periods/<int:period_id>/")


class LedgerRowSerializer(serializers.ModelSerializer):
    activity = serializers.SerializerMethodField(help_text="The row as POST and PUT take it.")
    details = WordsSerializer()

    class Meta:
        model = Activity
        fields = ["id", "period", "activity", "details"]

    def get_activity(self, row: Activity) -> dict[str, Any]:
        return identity_of(row) | row.values


class CarriedRowSerializer(serializers.ModelSerializer):
    activity = serializers.SerializerMethodField(help_text="Without what is `to_measure`.")
    to_measure = serializers.SerializerMethodField()
    details = WordsSerializer(help_text="What the earlier row said.")

    class Meta:
        model = CarriedRow
        fields = ["id", "period", "activity", "to_measure", "details"]

    def get_activity(self, row: CarriedRow) -> dict[str, Any]:
        anew = to_measure_anew(row)
        values = {name: value for name, value in row.values.items() if name not in anew}
        if shares := values.get("composition"):
            values["composition"] = {
                n: s for n, s in shares.items() if f"composition.{n}" not in anew
            }
        return identity_of(row) | values

    def get_to_measure(self, row: CarriedRow) -> list[str]:
        return sorted(to_measure_anew(row))


@routes.paged(
    "rows/",
    LedgerRowSerializer,
    filters={
        "name": serializers.CharField(required=False, help_text="The activity's `id`."),
        "kind": serializers.ChoiceField(list(KINDS), required=False),
        "stage": serializers.ChoiceField(list(STAGES), required=False),
        "site": id_field(required=False, source="site__pk"),
        "meter": id_field(required=False, source="meters__pk"),
    },
    search=["name"],
)
def ledger_rows(call: Call, period_id: int) -> QuerySet[Activity]:
    """A period's ledger."""
    rows = selectors.period_for(call.user, period_id).activities
    return rows.select_related("site").prefetch_related("evidence")


@routes.post("rows/", LedgerRowSerializer, body=ActivityBody, status=201)
def create_ledger_row(call: Call, period_id: int) -> Activity:
    """Add a ledger row.

    The body is a project file's activity, with `{"meter": NAME}` in place of a series.
    `activity-kinds/` says which fields each kind has.
    """
    data = cleaned_row(call, selectors.period_to_edit(call.user, period_id))
    return services.save_activity(actor=call.user, period_id=period_id, **data)


@routes.get("rows/<int:activity_id>/", LedgerRowSerializer)
def ledger_row(call: Call, period_id: int, activity_id: int) -> Activity:
    """A ledger row."""
    return get_object_or_404(ledger_rows(call, period_id), pk=activity_id)


@routes.put("rows/<int:activity_id>/", LedgerRowSerializer, body=ActivityBody, lock=period_lock)
def replace_ledger_row(call: Call, period_id: int, activity_id: int) -> Activity:
    """Replace a ledger row with another of its kind. What is left out is removed."""
    period = selectors.period_to_edit(call.user, period_id)
    data = cleaned_row(call, period, get_object_or_404(period.activities, pk=activity_id).kind)
    return services.save_activity(
        actor=call.user, period_id=period_id, activity_id=activity_id, **data
    )


@routes.delete("rows/<int:activity_id>/", lock=period_lock)
def remove_ledger_row(call: Call, period_id: int, activity_id: int) -> None:
    """Remove a ledger row."""
    services.remove_activity(actor=call.user, period_id=period_id, activity_id=activity_id)


@routes.paged("carried-rows/", CarriedRowSerializer)
def carried_rows(call: Call, period_id: int) -> QuerySet[CarriedRow]:
    """The last period's rows that wait for this period's figures. They are never counted."""
    return selectors.period_for(call.user, period_id).carried_rows.select_related("site")


@routes.delete("carried-rows/")
def drop_carried_rows(call: Call, period_id: int) -> None:
    """Drop all the carried rows."""
    carried_services.drop(actor=call.user, period_id=period_id)


@routes.delete("carried-rows/<int:row_id>/")
def drop_carried_row(call: Call, period_id: int, row_id: int) -> None:
    """Drop a carried row."""
    carried_services.drop(actor=call.user, period_id=period_id, row_id=row_id)


@routes.post(
    "carried-rows/<int:row_id>/fill-in/", LedgerRowSerializer, body=ActivityBody, status=201
)
def fill_in_carried_row(call: Call, period_id: int, row_id: int) -> Activity:
    """Make a ledger row of a carried one: send its `activity`, completed."""
    period = selectors.period_to_edit(call.user, period_id)
    data = cleaned_row(call, period, get_object_or_404(period.carried_rows, pk=row_id).kind)
    return carried_services.fill_in(actor=call.user, period_id=period_id, row_id=row_id, **data)
