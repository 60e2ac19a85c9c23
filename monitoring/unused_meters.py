"""Meters whose readings count for nothing yet, and the kinds of row that could take them."""

from monitoring.models import Meter, Period
from monitoring.records import Field, Kind
from monitoring.records.declaration import MAIN_AMOUNTS


def field_fed_by(meter: Meter, kind: Kind) -> Field | None:
    """The main amount of such a row, if the meter measures it."""
    amounts = (field for field in kind.fields if field.name in MAIN_AMOUNTS and not field.advanced)
    return next((each for each in amounts if each.accepts_series(meter.unit, meter.reading)), None)


def unused_meters(period: Period) -> list[tuple[Meter, list[Kind]]]:
    with_readings = period.project.meters.filter(
        columns__last_at__gte=period.span.opens, columns__first_at__lt=period.span.closes
    )
    kinds = [k for k in period.project.activity_kinds.values() if k.name != "undetected_leak"]
    return [
        (meter, fitting)
        for meter in with_readings.exclude(activities__period=period).distinct().order_by("name")
        if (fitting := [kind for kind in kinds if field_fed_by(meter, kind)])
    ]
