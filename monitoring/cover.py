"""The days on which an instrument in service had a valid certificate, and those without."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import pairwise

from monitoring.models import Instrument
from monitoring.records import Period

DAY = timedelta(days=1)
WARNING_TIME = timedelta(days=60)
_MOST_TICKS = 8


@dataclass(frozen=True)
class Stretch:
    """Both days are included."""

    first: date
    last: date
    is_covered: bool


def stretches(instrument: Instrument, first: date, last: date) -> Iterator[Stretch]:
    """The instrument's time in service between two days. Certificates that touch are joined."""
    first = max(first, instrument.installed or first)
    last = min(last, instrument.last_day or last)
    certificates = list(instrument.calibrations.all())
    while first <= last:
        end = first - DAY
        for each in certificates:
            if each.date <= end + DAY:
                end = max(end, each.valid_until)
        is_covered = end >= first
        if not is_covered:
            end = min((each.date - DAY for each in certificates if each.date > first), default=last)
        yield Stretch(first, min(end, last), is_covered)
        first = end + DAY


def lapse_ahead(instrument: Instrument, today: date) -> Stretch | None:
    """The first days without cover from today on, if they are near."""
    coming = stretches(instrument, today, today + WARNING_TIME)
    return next((each for each in coming if not each.is_covered), None)


def last_covered_day(instrument: Instrument, before: date) -> date | None:
    ends = (each.valid_until for each in instrument.calibrations.all())
    return max((end for end in ends if end < before), default=None)


def _failed(instrument: Instrument) -> Iterator[tuple[date, date]]:
    """The days on which the latest certificate was one that found too great an error."""
    for each, later in pairwise([*instrument.calibrations.all(), None]):
        if each and each.exceeds_accuracy:
            yield each.date, later.date - DAY if later else date.max


class Timeline:
    """From before the period to beyond today. Places are in per cent of its width."""

    def __init__(self, period: Period, today: date) -> None:
        self.today, self.start = today, min(period.start, today)
        self.first = self.start - WARNING_TIME
        self.last = max(period.end, today) + 2 * WARNING_TIME
        self.period = self._bar(period.start, period.end)
        self.today_at = self._place(today)

    def _place(self, day: date) -> str:
        return f"{100 * (day - self.first) / (self.last + DAY - self.first):.3f}%"

    def _bar(self, first: date, last: date) -> dict[str, object]:
        # A lapse of one day must still be seen.
        width = max(100 * (last + DAY - first) / (self.last + DAY - self.first), 0.25)
        return {"x": self._place(first), "width": f"{width:.3f}%", "first": first, "last": last}

    def ticks(self) -> list[tuple[str, str]]:
        months = range(
            self.first.year * 12 + self.first.month, self.last.year * 12 + self.last.month
        )
        steps = (3, 6, 12, 24, 60, 120, 600)
        step = next(each for each in steps if len(months) <= each * _MOST_TICKS)
        days = [date(month // 12, month % 12 + 1, 1) for month in months[:-1] if month % step == 0]
        return [(self._place(day), f"{day:%Y-%m}") for day in days]

    def bars(self, instrument: Instrument) -> list[dict[str, object]]:
        # With no first day on record, it is not known to have served before the period.
        known = (each.date for each in instrument.calibrations.all())
        first = instrument.installed or min([self.start, *known])
        parts = (
            (max(first, self.first), self.today, "lapsed"),
            (self.today + DAY, self.last, "due"),
        )
        bars = [
            {**self._bar(each.first, each.last), "state": "covered" if each.is_covered else bare}
            for since, until, bare in parts
            for each in stretches(instrument, since, until)
        ]
        # Drawn last, over the cover that they still count as.
        return bars + [
            {**self._bar(each.first, each.last), "state": "failed"}
            for since, until in _failed(instrument)
            for each in stretches(instrument, max(since, self.first), min(until, self.last))
            if each.is_covered
        ]
