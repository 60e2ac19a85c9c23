"""An activity's tonnes under one method, before it is placed in any total.

A metered activity is measured apart: under all the methods at once, on worksheets that show it no
other activity. Its readings can then be let go, and the outcome can be remembered for as long as
the activity, its files, the settings and the factors stay the same.
"""

import io
import math
import pickle
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from accounting.engine.blocks import MEASURES
from accounting.engine.checks import check_row
from accounting.engine.lines import Measurement, Month
from accounting.engine.metering.jumps import warn_of_jumps
from accounting.engine.metering.monthly import parameters_of
from accounting.engine.metering.stated_units import warn_of_stated_units
from accounting.engine.metering.store import series_of
from accounting.engine.methods import MODULES
from accounting.engine.row import Row
from accounting.engine.warnings import ResultWarning
from accounting.engine.worksheet import MissingFactorError, Worksheet
from core.faults import Fault, InputError
from core.quantities import Figure
from core.text import Text
from monitoring.records import ProjectFile
from monitoring.records.yardsticks import Yardsticks

_LARGEST_TONNES = 1e100
_YEARS, _PER_SPAN = "years", "per span"


@dataclass(frozen=True, slots=True)
class _Outcome:
    measurement: Measurement | None
    faults: tuple[Fault, ...]
    lacks_only_factors: bool
    warnings: list[ResultWarning]
    mean_rates: Mapping[str, str] | None
    used: list[Figure]  # loading these enters their factors on the worksheet


def measure(row: Row) -> Measurement:
    sheet, activity = row.sheet, row.activity
    if not (specs := [spec for _, spec in series_of(activity)]):
        return _measure(row)
    meters = sheet.meters
    if activity.id not in meters.outcomes:
        own = tuple(r for r in sheet.project.yardsticks.references if r.activity == activity.id)
        alone = replace(
            sheet.project, activities=(activity,), yardsticks=Yardsticks(references=own)
        )
        meters.outcomes[activity.id] = meters.recall(
            (alone, meters.memory and sheet.factors.fingerprint),
            specs,
            lambda: {method: _packed(alone, method, sheet) for method in alone.methods},
        )
        meters.release(activity)
    outcome: _Outcome = _Unpacker(meters.outcomes[activity.id][sheet.rules.method], sheet).load()
    for warning in outcome.warnings:
        sheet.warn(warning)
    if outcome.mean_rates:
        meters.mean_rates.setdefault(activity.id, {}).update(outcome.mean_rates)
    if outcome.measurement is None:
        raise (MissingFactorError if outcome.lacks_only_factors else InputError)(outcome.faults)
    return outcome.measurement


def _measure(row: Row) -> Measurement:
    row.sheet.meters.load(row.activity)
    message = Text(
        "数值过大或无法相除，不能计算。请核对所填数据和仪表读数。",
        "The values are too large, or cannot be divided. Check the entries and the readings.",
    )
    try:
        with np.errstate(all="ignore"):
            measurement = MEASURES[row.activity.kind](row)
    except ArithmeticError:
        raise InputError(Fault(message)) from None
    for figure in (measurement.tonnes, measurement.amount, measurement.exported):
        if figure and not math.fabs(figure.value) < _LARGEST_TONNES:
            raise InputError(Fault(message))
    warn_of_stated_units(row)
    warn_of_jumps(row, measurement)
    monthly = measurement.monthly or _typed_month(row, measurement)
    measurement = replace(measurement, monthly=monthly, parameters=parameters_of(row))
    check_row(row, measurement)
    return measurement


def _typed_month(row: Row, measurement: Measurement) -> tuple[Month, ...] | None:
    if "month" not in row:
        return None
    tonnes, amount = (f.value if f else None for f in (measurement.tonnes, measurement.amount))
    hours = row.values["duration"].to("h") if "flow" in row else None
    return (Month(row.values["month"], tonnes, amount, hours),)


def _packed(alone: ProjectFile, method: str, like: Worksheet) -> bytes:
    (activity,) = alone.activities
    sheet = Worksheet(alone, MODULES[method].RULES, like.factors, like.meters)
    measurement, refusal = None, InputError(())
    try:
        measurement = _measure(Row(sheet, activity))
    except InputError as error:
        refusal = error
    outcome = _Outcome(
        measurement,
        refusal.faults,
        isinstance(refusal, MissingFactorError),
        list(sheet.warnings.values()),
        sheet.meters.mean_rates.get(activity.id),
        [figure for figures in sheet.used.values() for figure in figures.values()],
    )
    written = io.BytesIO()
    _Packer(written, sheet).dump(outcome)
    return written.getvalue()


class _Packer(pickle.Pickler):
    """Names the figures that lines share, so that each stays one variable in the trace."""

    def __init__(self, file: io.BytesIO, sheet: Worksheet) -> None:
        super().__init__(file)
        self.shared: dict[Figure, object] = {
            figure: (factor, unit)
            for factor, figures in sheet.used.items()
            for unit, figure in figures.items()
        }
        self.shared[sheet.years] = _YEARS
        self.per_span: set[int] = set()

    def persistent_id(self, obj: Any) -> Any:
        if type(obj) is not Figure:
            return _PER_SPAN if id(obj) in self.per_span else None
        if obj.per_span is not None:
            self.per_span.add(id(obj.per_span))
        return self.shared.get(obj)


class _Unpacker(pickle.Unpickler):
    def __init__(self, packed: bytes, sheet: Worksheet) -> None:
        super().__init__(io.BytesIO(packed))
        self.sheet = sheet

    def persistent_load(self, pid: Any) -> Any:
        if pid == _PER_SPAN:
            return None  # a finished line has no use for a value for each reading
        return self.sheet.years if pid == _YEARS else self.sheet.use(*pid)
