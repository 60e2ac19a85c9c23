from django.db.models import Max, Min, QuerySet, Sum
from django.shortcuts import get_object_or_404
from rest_framework import serializers

from core.api import Call, Routes, body_of, id_field
from monitoring import selectors
from monitoring.api.locks import project_lock
from monitoring.api.meter_files import ImportedColumnSerializer
from monitoring.forms.meters import MeterForm
from monitoring.models import Meter, MeterColumn
from monitoring.records import METER_UNITS, READINGS
from monitoring.services import meters as services

routes = Routes("Meters", "projects/<int:project_id>/meters/")


class MeterSerializer(serializers.ModelSerializer):
    first_at = serializers.DateTimeField(allow_null=True)
    last_at = serializers.DateTimeField(allow_null=True)
    count = serializers.IntegerField(allow_null=True, help_text="Readings, over all its files.")

    class Meta:
        model = Meter
        fields = ["id", "project", "name", *MeterForm.Meta.fields, "first_at", "last_at", "count"]


Settings = body_of(
    "Meter", MeterForm, unit=serializers.ChoiceField(sorted(set().union(*METER_UNITS.values())))
)


@routes.paged(
    "",
    MeterSerializer,
    filters={
        "name": serializers.CharField(required=False),
        "reading": serializers.ChoiceField(list(READINGS), required=False),
        "instrument": id_field(required=False, source="instrument__pk"),
    },
    search=["name"],
)
def meters(call: Call, project_id: int) -> QuerySet[Meter]:
    """A project's meters. An import makes them, and withdrawing their last one removes them."""
    every = selectors.project_for(call.user, project_id).meters.annotate(
        first_at=Min("columns__first_at"),
        last_at=Max("columns__last_at"),
        count=Sum("columns__count"),
    )
    return every.order_by("name")


@routes.get("<int:meter_id>/", MeterSerializer)
def meter(call: Call, project_id: int, meter_id: int) -> Meter:
    """A meter."""
    return get_object_or_404(meters(call, project_id), pk=meter_id)


@routes.patch("<int:meter_id>/", MeterSerializer, body=Settings, lock=project_lock)
def update_meter(call: Call, project_id: int, meter_id: int) -> Meter:
    """Change a meter's settings, for all its files and in every open period."""
    data = call.clean(MeterForm, instance=meter_to_edit(call, project_id, meter_id))
    services.update_meter(actor=call.user, project_id=project_id, meter_id=meter_id, **data)
    return meter(call, project_id, meter_id)


@routes.paged("<int:meter_id>/columns/", ImportedColumnSerializer)
def meter_columns(call: Call, project_id: int, meter_id: int) -> QuerySet[MeterColumn]:
    """The imported columns that make up a meter's series, in order of time."""
    return meter(call, project_id, meter_id).columns.all()


def meter_to_edit(call: Call, project_id: int, meter_id: int) -> Meter:
    return get_object_or_404(selectors.project_to_edit(call.user, project_id).meters, pk=meter_id)
