"""From a series' rows to amounts over spans of time within a period."""

from dataclasses import dataclass
from datetime import datetime, tzinfo
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.text import Text
from monitoring.meters.months import add_months, on_month_ends
from monitoring.meters.readings import MICROSECOND, SECOND, to_datetime, to_microseconds
from monitoring.meters.refusals import refusal
from monitoring.meters.series import Series
from monitoring.meters.sharing import once_for
from monitoring.meters.spec import Interval
from monitoring.meters.totaliser import false_rises, totaliser_steps

NO_INTERVAL = Text(
    "{file} 的“{column}”列只有一个时间点，无法推断它代表多长时间。请填写记录间隔（interval）。",
    "Column “{column}” of {file} has only one time, so how long it lasts is unknown. "
    "Give the interval.",
)
SAMPLE_IS_NO_AMOUNT = Text(
    "{file} 的“{column}”列设为采样值，不能累加成总量。请把读数类型（reading）改为瞬时流量、"
    "时段用量或累计读数。",
    "Column “{column}” of {file} is read as samples, which do not add up to an amount. "
    "Set the reading to rate, amount or totaliser.",
)


class Reset(NamedTuple):
    """The first reading after a totaliser's fall."""

    time: datetime
    file: str
    row: int


class Jump(NamedTuple):
    """A step that counts, though `amount` of it within the period looks like a glitch."""

    file: str
    row: int
    amount: float


@dataclass(frozen=True, eq=False)
class Spans:
    """Spans by rising time, none overlapping, cut to the period.

    Times are microseconds since 1970, UTC. The arrays may be shared: never write to them.
    """

    start: NDArray[np.int64]
    end: NDArray[np.int64]
    amount: NDArray[np.float64]  # in the series' unit; for a rate, times seconds
    row: NDArray[np.int32]  # for a totaliser, the row that closes the step
    part: NDArray[np.int32]
    gap_start: NDArray[np.int64]
    gap_end: NDArray[np.int64]
    covered_seconds: float
    resets: list[Reset]
    jumps: list[Jump]
    duplicate_rows: int
    interval: Interval | None
    zone: tzinfo | None

    @cached_property
    def gaps(self) -> list[tuple[datetime, datetime]]:
        return [
            (to_datetime(start, self.zone), to_datetime(end, self.zone))
            for start, end in zip(self.gap_start.tolist(), self.gap_end.tolist(), strict=True)
        ]


def spans(series: Series, start: datetime, end: datetime) -> Spans:
    """What the series measured from `start` up to, but not including, `end`."""
    opening, closing = to_microseconds(start), to_microseconds(end)
    is_totaliser = series.spec.reading == "totaliser"
    jumps = []
    if is_totaliser:
        taken, values = totaliser_steps(series)
        jumps = _jumps(series, taken, values, opening, closing)
        time, rows, parts = series.time, series.row, series.part
        if len(taken) < len(time):
            time, rows = time.take(taken), rows.take(taken)
            parts = parts.take(taken) if len(series.spec.parts) > 1 else parts[: len(rows)]
        starts, ends, rows, parts = time[:-1], time[1:], rows[1:], parts[1:]
    else:
        starts, ends = _row_spans(series)
        values, rows, parts = series.value, series.row, series.part

    inside = slice(np.searchsorted(ends, opening, "right"), np.searchsorted(starts, closing))
    starts, ends, values = starts[inside], ends[inside], values[inside]
    rows, parts = rows[inside], parts[inside]

    resets = []
    if (blank := np.isnan(values)).any():
        if is_totaliser:
            resets = [
                Reset(to_datetime(at, start.tzinfo), series.spec.parts[part].file, int(row))
                for at, part, row in zip(ends[blank], parts[blank], rows[blank], strict=True)
            ]
        read = ~blank
        starts, ends, values, rows = _kept(read, starts, ends, values, rows)
        parts = parts[read] if len(series.spec.parts) > 1 else parts[: len(rows)]

    is_rate = series.spec.reading == "rate"
    if len(starts) and (starts[0] < opening or ends[-1] > closing):
        whole = ends - starts
        starts, ends = np.maximum(starts, opening), np.minimum(ends, closing)
        if not is_rate:
            values = values * ((ends - starts) / whole)
    if is_rate:
        seconds = (ends - starts) / SECOND
        values = np.multiply(seconds, values, out=seconds)

    gap_start, gap_end = _uncovered(starts, ends, opening, closing)
    return Spans(
        start=starts,
        end=ends,
        amount=values,
        row=rows,
        part=parts,
        gap_start=gap_start,
        gap_end=gap_end,
        covered_seconds=(closing - opening - int((gap_end - gap_start).sum())) / SECOND,
        resets=resets,
        jumps=jumps,
        duplicate_rows=series.duplicate_rows,
        interval=series.interval,
        zone=start.tzinfo,
    )


def _kept(mask: NDArray[np.bool_], *arrays: NDArray[Any]) -> list[NDArray[Any]]:
    """Outages are few, and copying the stretches between them beats asking the mask of each row."""
    edges = np.flatnonzero(np.diff(mask, prepend=False, append=False))
    if not 0 < len(edges) <= len(mask) // 1000:
        return [array[mask] for array in arrays]
    stretches = [slice(*pair) for pair in edges.reshape(-1, 2).tolist()]
    return [np.concatenate([array[each] for each in stretches]) for array in arrays]


def _jumps(
    series: Series, taken: NDArray[np.intp], steps: NDArray[np.float64], opening: int, closing: int
) -> list[Jump]:
    if not np.isnan(steps).any():
        return []
    doubtful, jumps = false_rises(series.value[taken], steps), []
    for step in np.flatnonzero(doubtful):
        start, end = series.time[taken[step : step + 2]].tolist()
        if (share := (min(end, closing) - max(start, opening)) / (end - start)) > 0:
            origin = series.origin(taken[step + 1])
            jumps.append(Jump(origin.file, origin.row, float(doubtful[step]) * share))
    return jumps


def _row_spans(series: Series) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    column = series.spec.parts[0]
    if series.spec.reading == "sample":
        raise refusal(SAMPLE_IS_NO_AMOUNT, "reading", file=column.file, column=column.column)
    interval, time = series.interval, series.time
    if interval is None:
        raise refusal(NO_INTERVAL, "interval", file=column.file, column=column.column)
    forward = series.spec.stamp == "start"
    question = (interval, forward, series.timezone)
    reach = once_for(time, question, lambda: _reach(time, *question))
    return (time, reach) if forward else (reach, time)


def _reach(
    time: NDArray[np.int64], interval: Interval, forward: bool, timezone: str
) -> NDArray[np.int64]:
    """Each row reaches to its neighbour if that is within 1.5 intervals, else for one interval."""
    sign = 1 if forward else -1
    own, neighbour = (np.s_[:-1], np.s_[1:]) if forward else (np.s_[1:], np.s_[:-1])
    length: int | NDArray[np.int64]
    if interval == "month":
        month_ends = bool(on_month_ends(time, timezone).all())
        reach = add_months(time, sign, timezone, to_month_end=month_ends).copy()
        length = np.abs(reach - time)[own]
    else:
        length = interval // MICROSECOND
        reach = time + sign * length
    np.copyto(reach[own], time[neighbour], where=np.diff(time) <= length + length // 2)
    reach.flags.writeable = False
    return reach


def _uncovered(
    starts: NDArray[np.int64], ends: NDArray[np.int64], opening: int, closing: int
) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    breaks = np.flatnonzero(starts[1:] > ends[:-1])
    gap_start = np.concatenate(([opening], ends[breaks], ends[-1:]))
    gap_end = np.concatenate((starts[:1], starts[breaks + 1], [closing]))
    real = gap_end > gap_start
    return gap_start[real], gap_end[real]
