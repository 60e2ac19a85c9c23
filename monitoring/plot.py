"""The geometry of a meter's readings over a window of time, in pixels."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta
from math import ceil, floor, log10
from zoneinfo import ZoneInfo

import numpy as np

from core.quantities import rounding
from monitoring.meters import Series
from monitoring.meters.gaps import Stretches
from monitoring.meters.readings import DAY, SECOND, to_datetime, to_microseconds

LEFT, RIGHT, TOP, BOTTOM = 78, 968, 12, 232
WIDTH = RIGHT - LEFT
MOST_DOTS, MOST_TICKS, SLICES = 300, 12, 12
TICK_SECONDS = (1, 5, 15, 60, 300, 900, 3600, 3 * 3600, 6 * 3600, 86_400, 3 * 86_400, 7 * 86_400)
NARROWEST, LATEST = 5 * SECOND, 230 * 365 * DAY


@dataclass(frozen=True)
class Window:
    """From `opens` up to `closes`, in microseconds since 1970."""

    opens: int
    closes: int

    @classmethod
    def around(cls, middle: float, length: float) -> "Window":
        half = int(min(max(length, NARROWEST), LATEST) / 2)
        centre = min(max(int(middle), half), LATEST - half)
        return cls(centre - half, centre + half)

    @property
    def length(self) -> int:
        return self.closes - self.opens

    @property
    def query(self) -> str:
        return f"from={self.opens}&to={self.closes}"

    @property
    def start(self) -> datetime:
        return to_datetime(self.opens)

    @property
    def end(self) -> datetime:
        return to_datetime(self.closes)

    def moved(self, shift: float, scale: float = 1) -> "Window":
        return Window.around(self.opens + self.length * (0.5 + shift), self.length * scale)

    @property
    def earlier(self) -> "Window":
        return self.moved(-1)

    @property
    def later(self) -> "Window":
        return self.moved(1)

    @property
    def wider(self) -> "Window":
        return self.moved(0, 4)


class Plot:
    """Each column of pixels shows its least and greatest reading, so that no spike is lost."""

    left, right, top, bottom, height = LEFT, RIGHT, TOP, BOTTOM, BOTTOM - TOP

    def __init__(self, series: Series, gaps: Stretches, window: Window, zone: str) -> None:
        self.window, self._gaps, self._zone = window, gaps, ZoneInfo(zone)
        inside = slice(*np.searchsorted(series.time, (window.opens, window.closes)))
        read = ~np.isnan(series.value[inside])
        self._time, self._value = series.time[inside][read], series.value[inside][read]
        self.count = len(self._time)
        low, high = (self._value.min(), self._value.max()) if self.count else (0, 1)
        self._levels = _levels(
            float(low if series.spec.reading in ("totaliser", "sample") else min(low, 0)),
            float(high),
        )

    def path(self) -> str:
        if not self.count:
            return ""
        x = self._x(self._time)
        first = np.flatnonzero(np.diff(x.astype(int), prepend=-1))
        last = np.append(first[1:], self.count) - 1
        y = self._y(self._value)
        lows, highs = np.minimum.reduceat(y, first), np.maximum.reduceat(y, first)
        # The pen lifts over a gap.
        gaps_before = np.searchsorted(self._gaps.start, self._time[first])
        lifts = np.diff(gaps_before, prepend=-1) > 0
        return "".join(
            f"{'M' if lift else 'L'}{x[a]:.1f} {y[a]:.1f}V{low:.1f}V{high:.1f}V{y[b]:.1f}"
            for a, b, low, high, lift in zip(first, last, lows, highs, lifts, strict=True)
        )

    def dots(self) -> list[tuple[str, str]]:
        if self.count > MOST_DOTS:
            return []
        points = zip(self._x(self._time), self._y(self._value), strict=True)
        return [(f"{x:.1f}", f"{y:.1f}") for x, y in points]

    def gaps(self) -> list[tuple[int, int]]:
        shown = self._gaps.within(self.window.opens, self.window.closes)
        starts, ends = self._x(shown.start).astype(int), np.ceil(self._x(shown.end)).astype(int)
        return sorted(set(zip(starts.tolist(), (ends - starts).tolist(), strict=True)))

    def levels(self) -> list[tuple[int, str]]:
        heights = self._y(np.array(self._levels))
        return [
            (round(y), rounding.significant(v, 10))
            for y, v in zip(heights, self._levels, strict=True)
        ]

    def ticks(self) -> list[tuple[int, str]]:
        ticks = [(to_microseconds(moment), label) for moment, label in self._ticks()]
        return [
            (round(float(self._x(np.array(at)))), label)
            for at, label in ticks
            if self.window.opens <= at <= self.window.closes
        ]

    def slices(self) -> list[tuple[int, int, Window]]:
        """Where a click or the keyboard zooms in."""
        edges = [LEFT + WIDTH * n // SLICES for n in range(SLICES + 1)]
        return [
            (edges[n], edges[n + 1] - edges[n], self.window.moved((n + 0.5) / SLICES - 0.5, 1 / 8))
            for n in range(SLICES)
        ]

    def _ticks(self) -> Iterator[tuple[datetime, str]]:
        seconds, zone = self.window.length / SECOND, self._zone
        midnight = self.window.start.astimezone(zone).replace(
            hour=0, minute=0, second=0, microsecond=0
        )
        if step := next((s for s in TICK_SECONDS if seconds / s <= MOST_TICKS), None):
            skipped = int((self.window.start - midnight).total_seconds() // step)
            for n in range(skipped, skipped + MOST_TICKS + 2):
                moment = midnight + timedelta(seconds=n * step)
                clock = f"{moment:%H:%M:%S}" if step < 60 else f"{moment:%H:%M}"
                yield moment, f"{moment:%m-%d}" if clock == "00:00" else clock
            return
        months = ceil(seconds / (31 * 86_400) / MOST_TICKS)
        for n in range(MOST_TICKS + 3):
            year, month = divmod(midnight.year * 12 + midnight.month - 1 + n * months, 12)
            yield datetime(year, month + 1, 1, tzinfo=zone), f"{year}-{month + 1:02}"

    def _x(self, time: np.ndarray) -> np.ndarray:
        return LEFT + (time - self.window.opens) / self.window.length * WIDTH

    def _y(self, value: np.ndarray) -> np.ndarray:
        low, high = self._levels[0], self._levels[-1]
        return BOTTOM - (value - low) / (high - low) * (BOTTOM - TOP)


def _levels(low: float, high: float) -> list[float]:
    """Round values from at or below `low` to at or above `high`."""
    if high - low <= 1e-9 * abs(high):
        high = low + (abs(low) / 10 or 1)
    rough = high / 5 - low / 5
    step = next(s for k in (1, 2, 5, 10) if (s := k * 10.0 ** floor(log10(rough))) >= rough * 0.999)
    return [n * step for n in range(floor(low / step), ceil(high / step) + 1)]
