"""One meter in one period: its readings, and the time that they cover."""

from typing import Any

import numpy as np
from django.shortcuts import get_object_or_404
from rest_framework import serializers

from core.api import Call, Routes
from core.api.shared import Lazy, MomentField
from monitoring import selectors
from monitoring.coverage import STATES, Coverage, Gap, reading_at
from monitoring.meter_series import WITH_SERIES
from monitoring.meters.readings import to_datetime, to_microseconds

routes = Routes("Meters", "periods/<int:period_id>/meters/<int:meter_id>/")


class MeterReadingSerializer(serializers.Serializer):
    time = serializers.DateTimeField()
    value = serializers.CharField(help_text="As corrected. Empty if blank or excluded.")
    file = serializers.CharField()
    row = serializers.IntegerField()
    is_corrected = serializers.BooleanField()


class CoveredDaySerializer(serializers.Serializer):
    day = serializers.DateField()
    state = serializers.ChoiceField(list(STATES.items()))


class MeterCoverageSerializer(serializers.Serializer):
    share = serializers.FloatField(help_text="Of the period's time. 1 for a meter of samples.")
    unexplained_hours = serializers.FloatField()
    days = CoveredDaySerializer(many=True)


class MeterGapSerializer(serializers.Serializer):
    start = serializers.DateTimeField()
    end = serializers.DateTimeField()
    hours = serializers.FloatField()


@routes.paged(
    "readings/",
    MeterReadingSerializer,
    query={
        "since": MomentField(required=False, help_text="By default the period's start."),
        "before": MomentField(required=False, help_text="By default the period's end."),
    },
)
def meter_readings(call: Call, period_id: int, meter_id: int) -> Lazy:
    """The readings that count, each with its file and row."""
    coverage = _coverage(call, period_id, meter_id)
    series, span = coverage.as_stamped(), coverage.span
    edges = call.query.get("since", span.opens), call.query.get("before", span.closes)
    inside = range(*np.searchsorted(series.time, [to_microseconds(each) for each in edges]))
    return Lazy(len(inside), lambda page: [reading_at(series, n) for n in inside[page]])


@routes.get("coverage/", MeterCoverageSerializer)
def meter_coverage(call: Call, period_id: int, meter_id: int) -> Coverage:
    """Which of the period's days a meter has readings for."""
    return _coverage(call, period_id, meter_id)


@routes.paged("gaps/", MeterGapSerializer)
def meter_gaps(call: Call, period_id: int, meter_id: int) -> Lazy:
    """The time without readings that has no explanation yet."""
    gaps = _coverage(call, period_id, meter_id).gaps.unexplained

    def listed(page: slice) -> list[Any]:
        pairs = zip(gaps.start[page], gaps.end[page], strict=True)
        return [Gap(to_datetime(start), to_datetime(end)) for start, end in pairs]

    return Lazy(len(gaps.start), listed)


def _coverage(call: Call, period_id: int, meter_id: int) -> Coverage:
    period = selectors.period_for(call.user, period_id)
    meters = period.project.meters.prefetch_related(*WITH_SERIES)
    return Coverage(period, get_object_or_404(meters, pk=meter_id))
