"""Which of a period's time a meter has readings for, day by day."""

from dataclasses import dataclass, replace
from datetime import date, datetime, timedelta
from functools import cached_property
from itertools import groupby
from typing import Any

import numpy as np
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from monitoring.meter_series import bearing_on, spec_of
from monitoring.meters import Series, load_series, spans
from monitoring.meters.gaps import Gaps, Stretches, divided
from monitoring.meters.readings import to_datetime, to_microseconds
from monitoring.models import Meter, Period
from monitoring.stored_readings import StoredReadings

STATES = {
    "full": _("Fully covered"),
    "explained": _("Gap explained"),
    "part": _("Partly missing"),
    "none": _("No readings"),
    "blank": _("Nothing due"),
}


@dataclass(frozen=True)
class Day:
    day: date
    state: str
    opens: int
    closes: int

    @property
    def label(self) -> str:
        return f"{self.day} {STATES[self.state]}"


@dataclass(frozen=True)
class Gap:
    start: datetime
    end: datetime

    @property
    def hours(self) -> float:
        return (self.end - self.start) / timedelta(hours=1)

    @property
    def query(self) -> str:
        return f"from={to_microseconds(self.start)}&to={to_microseconds(self.end)}"


class Coverage:
    """Raises `InputError` where the engine would refuse the series."""

    def __init__(self, period: Period, meter: Meter) -> None:
        self.span, self.meter = period.span, meter
        columns = bearing_on(period, meter)
        self.spec, self.source = spec_of(meter, columns, period), StoredReadings.of_columns(columns)
        self.series: Series = load_series(self.spec, self.source)
        self.opens, self.closes = map(to_microseconds, (self.span.opens, self.span.closes))
        self.now = to_microseconds(timezone.now())
        self.is_sampled = meter.reading == "sample"
        self.all_gaps = Stretches(np.empty(0, np.int64), np.empty(0, np.int64))
        if not self.is_sampled:
            covered = spans(self.series, self.span.opens, self.span.closes)
            self.all_gaps = Stretches(covered.gap_start, covered.gap_end)
        self.gaps: Gaps = divided(self.all_gaps, self.spec.explanations)

    @property
    def share(self) -> float:
        return 1 - self.all_gaps.length / (self.closes - self.opens)

    @property
    def count(self) -> int:
        """Of the period's readings. One that two files hold is one."""
        first, stop = np.searchsorted(self.series.time, (self.opens, self.closes))
        return int(np.count_nonzero(~np.isnan(self.series.value[first:stop])))

    @property
    def unexplained_hours(self) -> float:
        return self.gaps.unexplained.length / 3.6e9

    def as_stamped(self) -> Series:
        """A row that names only a month moves to its end for counting, but not for correcting."""
        if self.series.month_only and self.spec.stamp == "end":
            return load_series(replace(self.spec, stamp="start"), self.source)
        return self.series

    def unexplained(self, most: int) -> list[Gap]:
        """The longest, in order of time."""
        own = self.gaps.unexplained
        longest = np.sort(np.argsort(own.start - own.end, kind="stable")[:most])
        return [Gap(to_datetime(own.start[n]), to_datetime(own.end[n])) for n in longest]

    @cached_property
    def days(self) -> list[Day]:
        count = (self.span.end - self.span.start).days + 1
        dates = [self.span.start + timedelta(days=n) for n in range(count + 1)]
        edges = np.array([to_microseconds(self.span.midnight(day)) for day in dates])
        if self.is_sampled:
            taken = self.series.time[~np.isnan(self.series.value)]
            states = np.where(np.diff(np.searchsorted(taken, edges)) > 0, "full", "blank")
        else:
            missing, open_ = (
                _within(each, edges) for each in (self.all_gaps, self.gaps.unexplained)
            )
            is_whole_day, is_to_come = open_ == np.diff(edges), edges[1:] > self.now
            states = np.select(
                [missing == 0, open_ == 0, is_whole_day & is_to_come, is_whole_day],
                ["full", "explained", "blank", "none"],
                "part",
            )
        return [
            Day(dates[n], str(states[n]), int(edges[n]), int(edges[n + 1])) for n in range(count)
        ]

    def months(self) -> list[tuple[str, list[Day | None]]]:
        found: list[tuple[str, list[Day | None]]] = []
        for month, days in groupby(self.days, lambda each: f"{each.day:%Y-%m}"):
            own = {each.day.day: each for each in days}
            found.append((month, [own.get(number) for number in range(1, 32)]))
        return found

    def runs(self) -> list[tuple[int, int, str, str]]:
        """Days alike in a row: where they begin, how many, their state and its words."""
        found, position = [], 0
        for state, alike in groupby(self.days, lambda each: each.state):
            days = list(alike)
            found.append((position, len(days), state, f"{days[0].day} ~ {days[-1].label}"))
            position += len(days)
        return found


def reading_at(series: Series, n: int) -> dict[str, Any]:
    moment, origin = to_datetime(series.time[n]), series.origin(n)
    return {
        "at": int(series.time[n]),
        "time": moment,
        "value": "" if np.isnan(series.value[n]) else f"{series.value[n]:.15g}",
        "file": origin.file,
        "row": origin.row,
        "is_corrected": any(
            each.start <= moment <= each.end and each.file == origin.file
            for each in series.spec.corrections
        ),
    }


def _within(stretches: Stretches, edges: np.ndarray) -> np.ndarray:
    """How much of the stretches lies between each two edges."""
    if not stretches:
        return np.zeros(len(edges) - 1, np.int64)
    before = np.concatenate(([0], np.cumsum(stretches.end - stretches.start)))
    begun = np.searchsorted(stretches.start, edges)
    to_come = np.where(begun > 0, np.maximum(stretches.end[begun - 1] - edges, 0), 0)
    return np.diff(before[begun] - to_come)
