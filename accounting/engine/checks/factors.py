"""`factor_implausible`: a given factor or heating value far from the default."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

import numpy as np

from accounting.engine.checks.case import Entry, Rows, measured_on
from accounting.engine.checks.defaults import Band, band_of
from accounting.engine.clauses import CSICE, DB37
from accounting.engine.warnings import ResultWarning
from accounting.engine.worksheet import Worksheet
from core.quantities import Quantity, parse_unit, rounding, unit_label
from core.text import Text
from monitoring import meters
from monitoring.meters.spec import SeriesSpec

FURTHEST = 0.3
_FIELDS = (
    *("factor", "factor_co2e", "ncv", "carbon_per_heat", "carbon_content", "oxidation"),
    *("ch4", "n2o", "fuel_rate", "slip", "density", "fluid_density"),
)
_CLAUSES = {"csice-060": CSICE.clause("4.5.2"), "db37-4548": DB37.clause("6.3")}
_MESSAGE = Text(
    "“{label}”为 {given} {unit}，与缺省值 {default} {unit} 相差 30 % 以上。请核对数值和单位。",
    "“{label}” is {given} {unit}, over 30 % from the default of {default} {unit}. Check the value "
    "and its unit.",
)
_NO_PLANT = Text(
    "“{label}”为 {given} {unit}，此项没有缺省值，但与同类的 {default} {unit} 相差悬殊。"
    "请核对数值和单位。",
    "“{label}” is {given} {unit}. It has no default, but that is far from the {default} "
    "{unit} of its like. Check the value and its unit.",
)


def _clause(rows: Rows) -> Text:
    return _CLAUSES.get(rows.method, rows.data_clause)


def _is_far(value: float, band: Band) -> bool:
    low, high = band.low * (1 - FURTHEST), band.high * (1 + FURTHEST)
    if band.may_be_clean:  # only a thousandth of a real factor is too low
        return value > high or 0 < 1000 * value <= high
    return not low * (1 - 1e-9) <= value <= high * (1 + 1e-9)


def _message(label: Text, given: float, band: Band, unit: str) -> Text:
    return (_MESSAGE if band.is_default else _NO_PLANT).format(
        label=label,
        given=rounding.significant(given),
        default=rounding.significant(band.high if given > band.high else band.low, 4),
        unit=unit_label(unit),
    )


def _extremes(rows: Rows, entry: Entry, field: str) -> list[float]:
    value = entry.activity.values[field]
    if not isinstance(value, SeriesSpec):
        return [float(value.value)]
    metered = next(m for m in rows.metered if m.entry is entry and m.field == field)
    taken = metered.series.value[meters.sample_indices(metered.series, metered.flowing()[0])]
    return [float(np.max(taken)), float(np.min(taken))] if len(taken) else []


def _official(rows: Rows) -> Worksheet:
    sheet = rows.aside()
    sheet.factors = sheet.factors.official()
    return sheet


def factor_implausible(rows: Rows) -> Iterator[ResultWarning]:
    given = [(e, field) for e in rows.entries for field in _FIELDS if field in e.activity.values]
    sheet = _official(rows) if given else rows.sheet
    for entry, field in given:
        activity, value = entry.activity, entry.activity.values[field]
        unit = value.unit if isinstance(value, SeriesSpec) else value.unit.symbol
        if (band := band_of(sheet, entry, field, unit)) is None:
            continue
        far = next((each for each in _extremes(rows, entry, field) if _is_far(each, band)), None)
        if far is None:
            continue
        usual = Quantity(
            Decimal(repr(band.high if far > band.high else band.low)), parse_unit(unit)
        )
        mended = measured_on(
            rows.aside(), replace(activity, values={**activity.values, field: usual})
        )
        tonnes = None if mended is None else abs(mended - entry.tonnes)
        message = _message(activity.label(field), far, band, unit)
        yield entry.warning("factor_implausible", message, _clause(rows), tonnes, field=field)


def own_value_implausible(rows: Rows) -> Iterator[ResultWarning]:
    """An owner's own value in a factor table stands for every row that takes the default."""
    own = sorted((f for f in rows.sheet.used if f.tier != "official"), key=lambda f: f.identity)
    sheet = _official(rows) if own else rows.sheet
    for factor in own:
        if official := sheet.factors.find(factor.table, factor.key):
            default = sheet.use(official, factor.unit).value
            if _is_far(float(factor.value), band := Band(default, default)):
                message = _message(factor.label, float(factor.value), band, factor.unit)
                details = {"tonnes": None, "topic": f"{factor.table}/{factor.key}"}
                yield ResultWarning("factor_implausible", message, None, _clause(rows), details)
