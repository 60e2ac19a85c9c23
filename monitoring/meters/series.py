"""One meter's rows from all its files, in order and each stamp once."""

from dataclasses import dataclass
from datetime import timedelta
from functools import cached_property
from typing import Protocol
from zoneinfo import ZoneInfo

import numpy as np
from numpy.typing import NDArray

from core.quantities.units import unit_to_type
from core.text import Text
from monitoring.meters.corrections import Corrected, corrected
from monitoring.meters.months import add_months, month_steps
from monitoring.meters.overlaps import SAME_VALUE_TOLERANCE, by_priority
from monitoring.meters.readings import DAY, Readings, to_datetime
from monitoring.meters.refusals import refusal, row_refusal
from monitoring.meters.sharing import once_for
from monitoring.meters.spec import ColumnSpec, Interval, SeriesSpec

MEAN_MONTH = int(30.44 * DAY)

CONFLICT = Text(
    "{file} 第 {row} 行与 {other_file} 第 {other_row} 行的时间相同（{time}），“{column}”"
    "的数值却不同（{value} 和 {other_value}）。"
    "请删去有误的一行；若表中混有多块仪表，请设置行筛选（where）。",
    "{file} row {row} and {other_file} row {other_row} have the same time ({time}) but different "
    "values of “{column}” ({value} and {other_value}). Remove the wrong row or, if the table "
    "mixes several meters, set a row filter (where).",
)
NO_READING = Text(
    "{file} 的“{column}”列没有任何有效读数（空白、无效标记以及负的流量或用量都不算读数）。"
    "请确认是否选对了列。",
    "Column “{column}” of {file} holds no reading (blanks, markers and negative rates or amounts "
    "are not readings). Check that it is the right column.",
)
NOT_PERCENT = Text(
    "{file} 的“{column}”列是百分数，所填单位却是 {unit}。请把单位改为 %，或另选一列。",
    "Column “{column}” of {file} holds percentages, but its unit is given as {unit}. "
    "Set the unit to %, or choose another column.",
)

UNITS_DIFFER = Text(
    "“{column}”列在各文件中标注的单位不同：{units}。请先换算成同一单位，或分作不同的活动。",
    "The files state different units for “{column}”: {units}. Convert them to one unit, or "
    "record them as separate activities.",
)


class ReadingsSource(Protocol):
    def readings(self, spec: ColumnSpec) -> Readings: ...


@dataclass(frozen=True, slots=True)
class Origin:
    file: str
    row: int


@dataclass(frozen=True, eq=False)
class Series:
    """Rows by rising time. A row without a reading keeps its stamp and has the value NaN."""

    spec: SeriesSpec
    time: NDArray[np.int64]
    value: NDArray[np.float64]
    row: NDArray[np.int32]
    part: NDArray[np.int32]  # index into spec.parts
    duplicate_rows: int
    month_only: bool
    corrected: tuple[Corrected, ...] = ()
    superseded: tuple[tuple[str, NDArray[np.int64]], ...] = ()  # a file, and its readings' times
    stated_units: tuple[tuple[str, str], ...] = ()  # a unit, and the first file that states it

    @property
    def timezone(self) -> str:
        return self.spec.parts[0].timezone

    @cached_property
    def interval(self) -> Interval | None:
        """The stated interval, else the commonest step. A lone row has none."""
        if self.spec.interval is not None:
            return self.spec.interval
        if self.month_only:
            return "month"
        if len(self.time) < 2:
            return None
        time, timezone = self.time, self.timezone
        return once_for(time, ("interval", timezone), lambda: _commonest_step(time, timezone))

    @cached_property
    def sampled(self) -> tuple[NDArray[np.intp] | None, NDArray[np.int64]]:
        """Which rows hold a reading (None if all do), and their stamps."""
        if not (blank := np.isnan(self.value)).any():
            return None, self.time
        taken = np.flatnonzero(~blank)
        return taken, self.time.take(taken)

    @cached_property
    def holding(self) -> NDArray[np.intp]:
        """For each row, the latest with a reading; before the first reading, that one."""
        blank, rows = np.isnan(self.value), np.arange(len(self.value))
        rows[blank] = blank.argmin()
        return np.maximum.accumulate(rows, out=rows)

    def origin(self, index: int | np.integer) -> Origin:
        return Origin(self.spec.parts[self.part[index]].file, int(self.row[index]))


def load_series(spec: SeriesSpec, source: ReadingsSource) -> Series:
    parts = [source.readings(part) for part in spec.parts]
    stated_units = _stated_units(spec, parts)
    parts, made = corrected(spec, parts)
    parts, superseded = by_priority(spec, parts)
    time, value, row, part = _joined(spec, parts)
    rows_read = len(time)
    if not (time[1:] > time[:-1]).all():
        # Among rows with one stamp, those with a reading come first and so are the ones kept.
        order = np.lexsort((np.isnan(value), time))
        time, value, row, part = time[order], value[order], row[order], part[order]
        repeats = np.concatenate(([False], time[1:] == time[:-1]))
        _refuse_conflicts(Series(spec, time, value, row, part, 0, False), repeats)
        time, value, row, part = time[~repeats], value[~repeats], row[~repeats], part[~repeats]
    if spec.reading in ("rate", "amount") and (negative := value < 0).any():
        value = np.where(negative, np.nan, value)
    if np.isnan(value).all():
        files = Text.listing(dict.fromkeys(column.file for column in spec.parts))
        raise refusal(NO_READING, "column", file=files, column=spec.parts[0].column)
    month_only = all(readings.month_only for readings in parts)
    changes = (tuple(made), tuple(superseded.items()), stated_units)
    return Series(spec, time, value, row, part, rows_read - len(time), month_only, *changes)


def _stated_units(spec: SeriesSpec, parts: list[Readings]) -> tuple[tuple[str, str], ...]:
    file_stating: dict[str, str] = {}
    for column, readings in zip(spec.parts, parts, strict=True):
        if readings.percent and spec.unit.strip() not in ("%", "％"):
            raise refusal(
                NOT_PERCENT,
                "unit",
                file=column.file,
                column=column.column,
                unit=unit_to_type(spec.unit),
            )
        if readings.stated_unit:
            file_stating.setdefault(readings.stated_unit, column.file)
    if len(file_stating) > 1:
        units = Text.listing(f"{file} ({unit})" for unit, file in file_stating.items())
        raise refusal(UNITS_DIFFER, "unit", column=spec.parts[0].column, units=units)
    return tuple(file_stating.items())


def _joined(
    spec: SeriesSpec, parts: list[Readings]
) -> tuple[NDArray[np.int64], NDArray[np.float64], NDArray[np.int32], NDArray[np.int32]]:
    # A row that names only a month means that month, whichever end of it the stamps mark.
    times = [
        add_months(readings.time, 1, column.timezone)
        if readings.month_only and spec.stamp == "end" and spec.reading != "sample"
        else readings.time
        for column, readings in zip(spec.parts, parts, strict=True)
    ]
    if len(parts) == 1:
        return times[0], parts[0].value, parts[0].row, np.broadcast_to(np.int32(0), len(times[0]))
    return (
        np.concatenate(times),
        np.concatenate([readings.value for readings in parts]),
        np.concatenate([readings.row for readings in parts]),
        np.repeat(np.arange(len(parts), dtype=np.int32), [len(time) for time in times]),
    )


def _refuse_conflicts(rows: Series, repeats: NDArray[np.bool_]) -> None:
    later = np.flatnonzero(repeats & ~np.isnan(rows.value))
    same = np.isclose(rows.value[later], rows.value[later - 1], rtol=SAME_VALUE_TOLERANCE, atol=0)
    if same.all():
        return

    def word(index: int) -> Text:
        one, other = rows.origin(index - 1), rows.origin(index)
        column = rows.spec.parts[rows.part[index]]
        return CONFLICT.format(
            file=one.file,
            row=one.row,
            other_file=other.file,
            other_row=other.row,
            time=f"{to_datetime(rows.time[index], ZoneInfo(column.timezone)):%Y-%m-%d %H:%M:%S}",
            column=column.column,
            value=f"{rows.value[index - 1]:.15g}",
            other_value=f"{rows.value[index]:.15g}",
        )

    conflicts = later[~same]
    raise row_refusal(rows.origin(conflicts[0]).file, "file", conflicts, word)


def _commonest_step(time: NDArray[np.int64], timezone: str) -> Interval:
    steps = np.diff(time)
    middle = steps[len(steps) // 2]
    if middle < 27 * DAY and np.count_nonzero(steps == middle) * 2 > len(steps):
        return timedelta(microseconds=int(middle))
    long = np.flatnonzero((steps >= 27 * DAY) & (steps <= 32 * DAY))
    months = long[month_steps(time[long], time[long + 1], timezone)]
    lengths, counts = np.unique(np.delete(steps, months), return_counts=True)
    if len(lengths) == 0:
        return "month"
    best = counts.argmax()  # the first of equals, which is the shortest
    if (len(months), -MEAN_MONTH) > (counts[best], -lengths[best]):
        return "month"
    return timedelta(microseconds=int(lengths[best]))
