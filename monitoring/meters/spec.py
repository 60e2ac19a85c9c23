"""Where a series stands in its files, and how its rows are to be read."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Literal

Reading = Literal["rate", "amount", "totaliser", "sample"]
DateOrder = Literal["ymd", "mdy", "dmy"]
Stamp = Literal["start", "end"]
GapRule = Literal["idle", "mean", "previous"]
Interval = timedelta | Literal["month"]


@dataclass(frozen=True, slots=True)
class ColumnSpec:
    """One column of one file."""

    file: str
    time: tuple[str, ...]
    column: str
    timezone: str
    sheet: str | None = None
    date_order: DateOrder | None = None
    where: tuple[tuple[str, str], ...] = ()
    decimal: Literal[".", ","] | None = None


@dataclass(frozen=True, slots=True)
class Correction:
    """Rows stamped from `start` to `end`, both included, take `value`; with none, no reading."""

    start: datetime
    end: datetime
    value: float | None
    reason: str
    file: str | None = None


@dataclass(frozen=True, slots=True)
class Explanation:
    """Why the gaps from `start` up to `end` have no readings."""

    start: datetime
    end: datetime
    cause: Literal["idle", "lost"]
    reason: str


@dataclass(frozen=True, slots=True)
class SeriesSpec:
    """One meter's series. It has several parts when the meter is logged a file a month."""

    parts: tuple[ColumnSpec, ...]
    unit: str
    reading: Reading
    interval: Interval | None = None
    stamp: Stamp = "start"
    rollover: float | None = None
    gaps: GapRule | None = None
    instrument: str | None = None
    corrections: tuple[Correction, ...] = ()
    explanations: tuple[Explanation, ...] = ()
    # One for each part, or none: where parts overlap, the higher counts.
    priorities: tuple[int, ...] = ()
    priority_reason: str = ""
    previous_rate: str | None = None
