"""A meter's files, settings and remarks as one series of a project file."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any
from zoneinfo import ZoneInfo

from django.db.models import Max, Min, Prefetch, Q, prefetch_related_objects

from core.faults import Fault, InputError
from monitoring.meters import SeriesSpec
from monitoring.models import Meter, MeterColumn, Period
from monitoring.records.entry import Entry
from monitoring.records.series_entry import read_series

# What `series_of` reads of a meter.
WITH_SERIES = ("columns__meter_file", "columns__corrections", "explanations", "instrument")


def series_of(
    meter: Meter, columns: Sequence[MeterColumn], period: Period | None = None
) -> dict[str, Any]:
    options: dict[str, Any] = {
        "interval": meter.interval,
        "rollover": meter.rollover,
        "gaps": meter.gaps,
        "instrument": meter.instrument and meter.instrument.tag,
        "stamp": meter.stamp != Meter.Stamp.START and meter.stamp,
        "corrections": [each for column in columns if column.pk for each in _corrections(column)],
        "explanations": period and _explanations(meter, period),
    }
    return {
        **(columns[0].part if len(columns) == 1 else {"parts": [_ranked(c) for c in columns]}),
        "unit": meter.unit,
        "reading": meter.reading,
        **{name: value for name, value in options.items() if value},
    }


def spec_of(
    meter: Meter, columns: Sequence[MeterColumn], period: Period | None = None
) -> SeriesSpec:
    """Read as the engine reads it, so that pages and imports see the series that will count."""
    faults: list[Fault] = []
    series = series_of(meter, columns, period)
    spec = read_series(Entry(series, faults), None, "UTC", [series.get("instrument", "")])
    if spec is None:
        raise InputError(faults)
    return spec


def meters_for(period: Period) -> list[Meter]:
    """The project's, holding only the columns among which `bearing_on` chooses for this period."""
    opens, closes = period.span.opens, period.span.closes
    meters = period.project.meters.select_related("instrument").annotate(
        since=Max("columns__last_at", filter=Q(columns__last_at__lt=opens), default=opens),
        until=Min("columns__first_at", filter=Q(columns__first_at__gte=closes), default=closes),
    )
    near = Q(pk__in=[])
    for meter in meters:
        near |= Q(meter=meter, last_at__gte=meter.since, first_at__lte=meter.until)
    columns = MeterColumn.objects.filter(near).select_related("meter_file")
    lookup = Prefetch("columns", columns.defer("meter_file__layout"))
    prefetch_related_objects(list(meters), lookup, "columns__corrections", "explanations")
    return list(meters)


def bearing_on(period: Period, meter: Meter) -> list[MeterColumn]:
    """The files within the period, and the nearest on each side if they can bear on its edges.

    A body is given these files, so the years before and after stay out of them.
    """
    span, columns = period.span, list(meter.columns.all())
    before = [column for column in columns if column.last_at < span.opens]
    after = [column for column in columns if column.first_at >= span.closes]
    within = [
        column
        for column in columns
        if column.last_at >= span.opens and column.first_at < span.closes
    ]
    if before and not any(column.first_at < span.opens for column in within):
        within.insert(0, max(before, key=lambda column: (column.last_at, column.priority)))
    if after and not any(column.last_at >= span.closes for column in within):
        within.append(min(after, key=lambda column: (column.first_at, -column.priority)))
    return within


def previous_rate(period: Period, meter: Meter, row: str, field: str) -> str | None:
    """From the period before as last submitted: this meter's row, or the row of this name."""
    earlier = period.project.periods.filter(start__lt=period.start).order_by("start").last()
    if earlier is None:
        return None
    rates = earlier.statements.values_list("calculation__mean_rates", flat=True).last() or {}
    names = [
        activity.name
        for activity in earlier.activities.filter(meters=meter)
        if activity.values.get(field) == {"meter": meter.name}
    ]
    return next(
        (rates[name][field] for name in (*names, row) if field in rates.get(name, {})), None
    )


def _ranked(column: MeterColumn) -> dict[str, Any]:
    rank = {"priority": column.priority, "priority_reason": column.priority_reason}
    return column.part | (rank if column.priority else {})


def _corrections(column: MeterColumn) -> list[dict[str, str]]:
    zone = column.mapping["timezone"]
    return [
        {
            "file": column.meter_file.name,
            "from": _written(each.start, zone),
            **({"value": each.value} if each.value else {"to": _written(each.end, zone)}),
            "reason": each.reason,
        }
        for each in column.corrections.all()
    ]


def _explanations(meter: Meter, period: Period) -> list[dict[str, str]]:
    """The latest first, since the first holds."""
    return [
        {
            "from": _written(each.start, period.timezone),
            "to": _written(each.end, period.timezone),
            "cause": each.cause,
            "reason": each.reason,
        }
        for each in reversed(meter.explanations.all())
        if each.start < period.span.closes and each.end > period.span.opens
    ]


def _written(moment: datetime, zone: str) -> str:
    return moment.astimezone(ZoneInfo(zone)).isoformat()
