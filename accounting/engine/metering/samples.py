"""A property of what flowed: as typed, or the samples that held in each span."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from accounting.engine.metering.calibration import lapses, warn_of_lapse
from accounting.engine.metering.changes import warn_of_changes
from accounting.engine.metering.flow import Flow, weighted_mean
from accounting.engine.metering.origins import (
    file_rows,
    local_time,
    microseconds,
    months,
    series_origin,
)
from accounting.engine.row import Row
from core.quantities import Figure, QuantityError, parse_unit
from core.quantities.conversion import converted, fraction_scale
from core.quantities.figure import Values
from core.quantities.units import unit_to_type
from core.text import Text
from monitoring import meters
from monitoring.meters.spec import SeriesSpec
from monitoring.records import KINDS
from monitoring.records.values import out_of_range


def _refuse_impossible(row: Row, name: str, spec: SeriesSpec, extremes: np.ndarray) -> None:
    series, unit = row.sheet.meters.series(spec), parse_unit(spec.unit)
    field = KINDS[row.activity.kind].field(name)
    for index in extremes:
        value = float(series.value[index])
        if fault := out_of_range(field, unit.dimension, value * unit.scale + unit.offset):
            origin = series.origin(index)
            message = Text(
                "{file} 第 {row} 行的 {value} {unit} {fault}。请核对该行和所填单位。",
                "In row {row} of {file}, {value} {unit} {fault}. Check the row and the unit.",
            ).format(
                file=origin.file,
                row=origin.row,
                value=f"{value:g}",
                unit=unit_to_type(spec.unit),
                fault=fault,
            )
            raise row.refusal(name, message)


def _warn_of_lapse(row: Row, name: str, spec: SeriesSpec, taken: np.ndarray) -> None:
    """An analyser or a gauge is never corrected: no direction is conservative for all of them."""
    if spec.instrument is not None:
        times = row.sheet.meters.series(spec).time[taken[np.r_[True, taken[1:] != taken[:-1]]]]
        for instrument, lapsed in lapses(times, spec.instrument, row.sheet.project):
            late = times[lapsed]
            warn_of_lapse(row, name, instrument, late[:1], late[-1:], corrected=False)


class _Taken(NamedTuple):
    """The samples that held over a flow's spans."""

    indices: np.ndarray
    extremes: np.ndarray  # the indices of the lowest and the highest
    values: Values
    unit: str
    mean: float
    by_month: dict[str, float]
    files: list[dict[str, Any]]


def _take(row: Row, spec: SeriesSpec, unit: str, flow: Flow) -> _Taken:
    period, series = row.sheet.project.period, row.sheet.meters.series(spec)
    is_idle = not len(flow.starts)
    times = np.array([microseconds(period.opens)]) if is_idle else flow.starts
    indices = meters.sample_indices(series, times)
    values, own_unit = series.value.take(indices), spec.unit
    extremes = indices[[values.argmin(), values.argmax()]]
    if (scale := fraction_scale(spec.unit, unit)) is not None:
        values, own_unit = values * scale.numerator / scale.denominator, unit
    by_month = {
        month: weighted_mean(values[inside], flow.weights[inside])
        for month, *edges in months(period)
        if len(flow.starts[inside := slice(*np.searchsorted(flow.starts, edges))])
    }
    parts = series.part if len(spec.parts) == 1 else series.part.take(indices)
    files = file_rows(spec, series.row.take(indices), parts)
    mean = float(values[0]) if is_idle else weighted_mean(values, flow.weights)
    per_span = values[:0] if is_idle else values
    return _Taken(indices, extremes, per_span, own_unit, mean, by_month, files)


def sample(row: Row, name: str, unit: str, flow: Flow, component: str | None = None) -> Figure:
    spec = row.values[name][component] if component else row.values[name]
    if not isinstance(spec, SeriesSpec):
        return row.entered(name, unit, component)
    taken = row.sheet.meters.once(
        (spec, unit), (flow.starts, flow.weights), lambda: _take(row, spec, unit, flow)
    )
    warn_of_changes(row, name, spec)
    if len(flow.starts):
        _refuse_impossible(row, name, spec, taken.extremes)
        _warn_of_lapse(row, name, spec, taken.indices)
    origin = series_origin(
        row.activity.id,
        name,
        spec,
        component=component,
        files=taken.files,
        monthly_means=taken.by_month,
    )
    label = row.label(name, component)
    figure = Figure(taken.mean, taken.unit, label, origin=origin, per_span=taken.values)
    return row.note(name, converted(figure, unit), flow, component)


def at_time(row: Row, flow: Flow, index: int, message: Text) -> Text:
    """A message about one span, which says when that was."""
    moment = local_time(flow.starts[index], row.sheet.project.period)
    return Text("{time} 的读数：{message}", "At {time}: {message}").format(
        time=f"{moment:%Y-%m-%d %H:%M}", message=message
    )


class StateError(QuantityError):
    """Conditions at which a property cannot be given. `field` is the one to correct."""

    def __init__(self, field: str, message: Text) -> None:
        super().__init__(message)
        self.field = field


def looked_up(
    row: Row, flow: Flow, model: Callable[..., float], *conditions: Figure
) -> Values | float:
    """A property at one or two conditions: one value, or one for each span if they vary."""
    if all(condition.per_span is None for condition in conditions):
        try:
            return model(*(condition.value for condition in conditions))
        except StateError as error:
            raise row.refusal(error.field, error.message) from None
    # As complex numbers, pairs of conditions are told apart in one fast sort.
    pairs = conditions[0].spread + 1j * conditions[-1].spread
    states, first_span, state_of_span = np.unique(pairs, return_index=True, return_inverse=True)
    results = np.empty(len(states))
    for number in np.argsort(first_span).tolist():
        state = complex(states[number])
        try:
            results[number] = model(*(state.real, state.imag)[: len(conditions)])
        except StateError as error:
            message = at_time(row, flow, first_span[number], error.message)
            raise row.refusal(error.field, message) from None
    return results[state_of_span]
