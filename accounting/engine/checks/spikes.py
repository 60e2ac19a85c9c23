"""`spike`: a reading beyond its instrument's range, or far above the rest of its series."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from accounting.engine.checks.case import Metered, Rows
from accounting.engine.metering.calibration import measured_by
from accounting.engine.metering.origins import Times, local_time
from accounting.engine.warnings import ResultWarning
from core.quantities import parse_unit
from core.quantities.figure import Values
from core.text import Text
from monitoring import meters
from monitoring.meters.sharing import once_for

TIMES = 10
FEWEST_READINGS = 10
_MILD_DEGREES = 100  # ten times a temperature near zero is still mild
_MOST_LISTED = 1000
_HIGH = Text("超过该序列第 95 百分位数的 10 倍", "over 10 times the series' 95th percentile")
_BEYOND = Text("超出计量器具的量程", "beyond the instrument's range")
_MESSAGE = Text(
    "“{label}”有 {count} 个读数{fault}，首次在 {file} 第 {row} 行（{time}）。"
    "这些读数已照常计入；若有误，请更正或清空。",
    "“{label}” has {count} {count:reading|readings} {fault}, {count:in|the first in} row {row} of "
    "{file} ({time}). {count:It is counted as it stands|They are counted as they stand}; if false, "
    "correct or blank {count:it|them}.",
)
Indices = NDArray[np.intp]
_NONE: Indices = np.empty(0, np.intp)


def _is_zero_noise(values: Values, top: float) -> bool:
    """A meter at rest wanders about zero; a flow keeps near its last reading."""
    low = values[values <= top]
    return bool(np.quantile(low, 0.25) < 0.3 * top and np.median(np.abs(np.diff(low))) > 0.1 * top)


def outliers(values: Values) -> tuple[Indices, float]:
    """Those over ten times the 95th percentile, and that percentile. Stops do not count in it,
    or every start of a plant that mostly stands would be a spike."""
    if not len(values) or np.count_nonzero(values >= values.max() / TIMES) > len(values) / 10 + 1:
        return _NONE, 0.0
    active = values[values > 0]
    if len(active) < FEWEST_READINGS:
        return _NONE, 0.0
    top = float(np.quantile(active, 0.95, method="lower"))
    found = np.flatnonzero(values > TIMES * top)
    is_sustained = len(found) >= FEWEST_READINGS and np.mean(np.diff(found) == 1) > 0.5
    if is_sustained and _is_zero_noise(active, top):
        among, top = outliers(values[found])
        return found[among], top
    return found, top


def _beyond_range(metered: Metered, values: Values, unit: str, times: Times) -> Indices:
    """A flow below the low end is a stop or a start, so only a sample can be too low."""
    if metered.spec.instrument is None:
        return _NONE
    project, found = metered.sheet.project, _NONE
    if not any(each.range for each in project.in_service(metered.spec.instrument)):
        return found
    for instrument, own in measured_by(times, metered.spec.instrument, project):
        limits = instrument.range
        if limits and limits.high.unit.dimension == parse_unit(unit).dimension:
            beyond = values > limits.high.to(unit) * (1 + 1e-9)
            if metered.is_sample and limits.low:
                beyond |= values < limits.low.to(unit) - 1e-9
            found = np.union1d(found, np.flatnonzero(own & beyond))
    return found


class Spikes(NamedTuple):
    """`amount` is in the unit of the spans: the excess, or what flowed under a doubtful sample."""

    fault: Text
    first: int
    parts: NDArray[np.int32]
    rows: NDArray[np.int32]
    amount: float


def _of_flow(metered: Metered) -> Spikes | None:
    spans, own = metered.spans, parse_unit(metered.spec.unit)
    if not len(spans.start):
        return None
    seconds: Values = (spans.end - spans.start) / 1e6
    if metered.spec.reading != "rate":
        # One count, or one delivery, may fall in a step of any shortness.
        np.maximum(seconds, np.median(seconds[:: len(seconds) // 1000 + 1]), out=seconds)
    rates = spans.amount / seconds
    unit = own.symbol if metered.spec.reading == "rate" else f"{own.symbol}/s"
    found, usual = outliers(rates)
    beyond = _beyond_range(metered, rates, unit, spans.start)
    if metered.spec.reading == "amount":
        beyond = np.union1d(beyond, _beyond_range(metered, spans.amount, own.symbol, spans.start))
    if not len(found) and not len(beyond):
        return None
    if not len(found):
        usual = float(np.median(rates[rates > 0]))
    found = np.union1d(found, beyond)
    excess = float(np.maximum(spans.amount[found] - usual * seconds[found], 0).sum())
    fault = _BEYOND if len(beyond) == len(found) else _HIGH
    return Spikes(fault, spans.start[found[0]], spans.part[found], spans.row[found], excess)


def _of_sample(metered: Metered) -> Spikes | None:
    series, unit = metered.series, metered.spec.unit
    values = series.value
    # One analyser may serve many flows. A blank becomes zero.
    found = once_for(values, "outliers", lambda: outliers(np.fmax(np.abs(values), 0.0))[0])
    if parse_unit(unit).dimension == "temperature":
        found = found[np.abs(values[found]) > _MILD_DEGREES]
    beyond = _beyond_range(metered, series.value, unit, series.time)
    if not len(found) and not len(beyond):
        return None
    # Only a sample that something flowed under bears on the result.
    spans = metered.spans
    taken = meters.sample_indices(series, spans.start)
    doubtful = np.isin(taken, np.union1d(found, beyond)) & (spans.amount > 0)
    if not len(found := np.unique(taken[doubtful])):
        return None
    fault, amount = _BEYOND if np.isin(found, beyond).all() else _HIGH, spans.amount[doubtful].sum()
    return Spikes(fault, series.time[found[0]], series.part[found], series.row[found], amount)


def spike(rows: Rows) -> Iterator[ResultWarning]:
    for metered in rows.metered:
        found = metered.once(
            "spikes", partial(_of_sample if metered.is_sample else _of_flow, metered)
        )
        if found is None:
            continue
        files = [metered.spec.parts[part].file for part in found.parts[:_MOST_LISTED]]
        listed = [{"file": f, "row": int(row)} for f, row in zip(files, found.rows, strict=False)]
        message = _MESSAGE.format(
            label=metered.label,
            count=len(found.rows),
            fault=found.fault,
            time=metered.moment(found.first),
            **listed[0],
        )
        tonnes = metered.tonnes_in(float(found.amount))
        start = local_time(found.first, rows.project.period).isoformat()
        yield metered.warning(
            "spike", message, rows.data_clause, tonnes, readings=listed, start=start
        )
