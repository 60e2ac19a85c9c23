"""What a ledger row hands on to the next period: its shape and its meters, not its amounts."""

from collections.abc import Iterator, Mapping
from datetime import timedelta
from itertools import chain, count
from typing import Any

from monitoring.models import Activity, CarriedRow, Period
from monitoring.records import KINDS
from monitoring.records.declaration import MAIN_AMOUNTS

_ONE_OFF_KINDS = ("accidental_release",)
# These describe the plant rather than the period. They are offered again, to be confirmed.
_LASTING = ("count", "factor", "factor_co2e", "fuel_rate", "distance", "empty_return", "area")
# Rows of batches that differ in one of these are different movements.
_TELLING = ("to", "carrier", "month", "recycled", "scenario", "outside_boundary")
_NUMERIC = ("quantity", "number", "composition")


def to_measure_anew(row: CarriedRow) -> set[str]:
    """The typed values that are left blank, a component as `composition.CO2`."""
    anew = set()
    for field in KINDS[row.kind].fields:
        value = row.values.get(field.name)
        if value is None or field.type not in _NUMERIC or field.name in _LASTING:
            continue
        if field.type == "composition":
            anew |= {f"composition.{n}" for n, share in value.items() if isinstance(share, str)}
        elif isinstance(value, str) and not (field.name == "opening" and row.opens_as_closed):
            anew.add(field.name)
    return anew


def carried_rows(earlier: Period, period: Period) -> Iterator[CarriedRow]:
    """Rows of batches become one row, since a batch is claimed once."""
    names: set[str] = set()
    shapes: set[object] = set()
    for activity in earlier.activities.exclude(kind__in=_ONE_OFF_KINDS):
        row = _carried(activity, earlier, period)
        shape = (row.kind, row.stage, row.site_id, *map(row.values.get, _TELLING))
        month = row.values.get("month", f"{period.start:%Y-%m}")
        if not f"{period.start:%Y-%m}" <= month <= f"{period.end:%Y-%m}":
            continue
        if "batch" in activity.values and _is_typed(activity.values):
            if shape in shapes:
                continue
            shapes.add(shape)
        numbered = (f"{row.name[:54]} ({number})" for number in count(2))
        row.name = next(name for name in chain([row.name], numbered) if name not in names)
        names.add(row.name)
        yield row


def _is_typed(values: Mapping[str, Any]) -> bool:
    return not any(isinstance(values.get(name), Mapping) for name in MAIN_AMOUNTS)


def _carried(activity: Activity, earlier: Period, period: Period) -> CarriedRow:
    # A note speaks of its own period, and so does whatever a row was checked against.
    declared = {field.name for field in KINDS[activity.kind].fields if field.name != "batch"}
    kept = declared | {"month", "source", "tier", "method", "instrument", "uncertainty"}
    kept |= {"factor_tier", "factor_source", "outside_boundary", "scenario"}
    values = {key: value for key, value in activity.values.items() if key in kept}
    name = activity.name
    if batch := activity.values.get("batch"):
        name = name.replace(batch, "").strip() or name
    if month := values.get("month"):
        values["month"] = _moved(month, earlier, period)
        name = name.replace(month, values["month"])
        if batch and values["month"] not in name:
            name = f"{values['month']} {name}"[:60]
    follows_on = activity.kind == "stock" and earlier.end + timedelta(days=1) == period.start
    if follows_on := follows_on and not batch:
        values["opening"] = values["closing"]
    return CarriedRow(
        period=period,
        name=name,
        kind=activity.kind,
        stage=activity.stage,
        site_id=activity.site_id,
        values=values,
        details=activity.details,
        opens_as_closed=follows_on,
    )


def _moved(month: str, earlier: Period, period: Period) -> str:
    """The month that stands in the new period where this one stood in the earlier."""
    year, number = map(int, month.split("-"))
    shift = (period.start.year - earlier.start.year) * 12 + period.start.month - earlier.start.month
    year, number = divmod(year * 12 + number - 1 + shift, 12)
    return f"{year}-{number + 1:02}"


def is_complete(row: CarriedRow) -> bool:
    """Meters give all of its figures, so there is nothing to type or to confirm."""
    return not to_measure_anew(row) and not any(name in row.values for name in _LASTING)
