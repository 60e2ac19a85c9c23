"""What a ship's logger uses, and all that a token of the scope `readings` can reach."""

from datetime import datetime
from decimal import Decimal
from typing import Any

from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from rest_framework import serializers

from core.api import Body, Call, Routes
from core.api.shared import JobSerializer
from monitoring import selectors
from monitoring.api.meter_imports import ColumnToImport
from monitoring.models import MeterFile
from monitoring.services import pushes

routes = Routes("Pushing readings", "projects/<int:project_id>/readings/")
MOST_READINGS = 100_000


class Instant(serializers.DateTimeField):
    """Kept in its own offset. A time without one is refused: a ship's clock changes zone."""

    def enforce_timezone(self, value: datetime) -> datetime:
        if value.utcoffset() is None:
            raise serializers.ValidationError(
                _("Give the time with its offset, as 2025-04-01T00:15:00+08:00.")
            )
        if not 1970 <= value.year <= 2200:
            raise serializers.ValidationError(
                _("Check the year: it must lie between 1970 and 2200.")
            )
        return value


class AsTyped(serializers.DecimalField):
    def quantize(self, value: Decimal) -> Decimal:
        return value


class PushedReading(Body):
    time = Instant()
    value = AsTyped(60, 40, allow_null=True, help_text="Null where there is none.")


class Push(ColumnToImport):
    column = where = None
    interval = serializers.CharField(
        max_length=30, required=False, help_text="For a new meter: 15 min, 1 h and so on."
    )
    readings = PushedReading(many=True, min_length=1, max_length=MOST_READINGS)


class PushSerializer(serializers.ModelSerializer):
    job = JobSerializer(allow_null=True)

    class Meta:
        model = MeterFile
        fields = ["id", "name", "job"]


@routes.post("", PushSerializer, body=Push, status=202, for_loggers=True)
def push_readings(call: Call, project_id: int) -> MeterFile:
    """Push one meter's readings.

    They are kept as a meter file once this answers, and count once its job is done. Readings
    that differ from earlier ones at the same times wait for a person to say which count. Send an
    `Idempotency-Key`, and the same one with each retry.
    """
    selectors.project_to_edit(call.user, project_id)
    meter: dict[str, Any] = dict(call.data)
    readings = [(each["time"], each["value"]) for each in meter.pop("readings")]
    return pushes.push_readings(
        actor=call.user, project_id=project_id, meter=meter, readings=readings
    )


@routes.get("<int:file_id>/", PushSerializer, for_loggers=True)
def push(call: Call, project_id: int, file_id: int) -> MeterFile:
    """What became of a push."""
    meter_files = selectors.project_for(call.user, project_id).meter_files.defer("layout")
    return get_object_or_404(meter_files, pk=file_id)
