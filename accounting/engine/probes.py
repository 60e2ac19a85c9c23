"""The factors that an activity lacks, found with stand-ins for amounts that cannot be read."""

from dataclasses import replace
from typing import Any

from accounting.engine.blocks import MEASURES
from accounting.engine.row import Row
from accounting.engine.worksheet import MissingFactorError, Worksheet
from core.faults import Fault, InputError
from core.quantities import parse_quantity
from monitoring.meters.spec import SeriesSpec
from monitoring.records import Activity
from monitoring.records.field_rules import unit_of

_UNITS = {"fuel": ("t", "万Nm3"), "electricity": ("MWh",), "heat": ("GJ",)}
_NO_BEARING_ON_FACTORS = ("exported", "steam", "hot_water")


def _lacking(sheet: Worksheet, activity: Activity, unit: str) -> tuple[Fault, ...]:
    values: dict[str, Any] = {
        name: parse_quantity(f"1 {value.unit}") if isinstance(value, SeriesSpec) else value
        for name, value in activity.values.items()
        if name not in _NO_BEARING_ON_FACTORS
    }
    values["amount"] = parse_quantity(f"1 {unit}")
    try:
        MEASURES[activity.kind](Row(sheet, replace(activity, values=values)))
    except MissingFactorError as error:
        return error.faults
    except (InputError, ArithmeticError):
        pass  # it may be the stand-in's fault
    return ()


def missing_factors(sheet: Worksheet, activity: Activity) -> list[Fault]:
    """Only for a file that is refused anyway: it leaves its traces on the sheet."""
    if activity.kind not in _UNITS:
        return []
    units = _UNITS[activity.kind]
    if "amount" in activity.values:
        units = (unit_of(activity.values["amount"]).numerator.symbol,)
    # Where the unit is unknown, only what is lacking under every unit is certain.
    first, *others = (_lacking(sheet, activity, unit) for unit in units)
    return [fault for fault in first if all(fault in each for each in others)]
