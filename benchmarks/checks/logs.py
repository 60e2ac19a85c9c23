"""Made-up meter logs with ordinary noise, stops and starts."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from monitoring.meters import Readings

Values = NDArray[np.float64]
DAY = 96  # quarter hours


def pick(rng: Generator, *choices: Any) -> Any:
    return choices[rng.integers(len(choices))]


def duty(rng: Generator, days: int) -> Values:
    """The plant's load for each quarter hour: steady with stops, or in campaigns."""
    load = np.ones(days * DAY)
    if rng.random() < 0.25:
        every = int(rng.integers(8, 20)) * DAY
        load[np.arange(len(load)) % every > rng.integers(3, 6) * DAY] = 0
    for _ in range(rng.integers(1, 6)):
        first = int(rng.integers(3 * DAY, len(load)))
        load[first : first + int(rng.integers(2, 4 * DAY))] = 0
    ramp = int(rng.integers(1, 9))
    load *= np.convolve(load, np.ones(ramp) / ramp)[: len(load)]
    return load * (1 + rng.uniform(0, 0.2) * np.sin(np.arange(len(load)) * 2 * np.pi / DAY))


def as_read(start: int, seconds: NDArray[Any], values: Values) -> Readings:
    """As a file reader gives them. `start` is in seconds since 1970."""
    rows = np.arange(2, len(values) + 2, dtype=np.int32)
    return Readings((start + seconds.astype(np.int64)) * 1_000_000, values, rows)


@dataclass
class Log:
    """`flow` is the amount in each quarter hour. Faults change it, or the fields after it."""

    rng: Generator
    name: str
    unit: str
    reading: str
    flow: Values
    spec: dict[str, Any] = field(default_factory=dict)
    every: int = 1
    thinned: tuple[slice, int] | None = None
    lost: slice | None = None
    blanked: slice | None = None
    repeated: slice | None = None
    reset_at: int | None = None

    def __post_init__(self) -> None:
        rng, size = self.rng, float(self.flow.max())
        self.decimals = max(int(rng.integers(3, 6)) - int(np.log10(size)), 0)
        self.count = size * rng.uniform(1e3, 1e5)
        self.skips_stops = self.reading != "totaliser" and rng.random() < 0.25
        self.drifts = self.reading == "rate" and not self.skips_stops and rng.random() < 0.3
        rate_unit = {"kWh": "kW"}.get(self.unit, f"{self.unit}/h")
        self.spec |= {
            "file": f"{self.name}.csv",
            "time": "time",
            "column": "value",
            "unit": rate_unit if self.reading == "rate" else self.unit,
            "reading": self.reading,
            **({"gaps": "idle"} if self.skips_stops else {}),
        }
        if self.reading == "totaliser" and rng.random() < 0.3:
            self.spec["rollover"] = int(self.count + self.flow.sum() * rng.uniform(0.2, 0.9))

    def running(self, length: int) -> slice:
        """A stretch of that many quarter hours in which the plant ran, or mostly so."""
        ran = np.convolve(self.flow > 0, np.ones(length), "valid")[1:-1]
        first = 1 + int(self.rng.choice(np.flatnonzero(ran == ran.max())))
        return slice(first, first + length)

    def _counts(self, rows: NDArray[np.intp]) -> Values:
        counts = self.count + np.r_[0, np.cumsum(self.flow)]
        if self.reset_at is not None:
            self.spec.pop("rollover", None)
            counts[self.reset_at :] -= counts[self.reset_at]
        counts = np.round(counts, self.decimals)[rows]
        if "rollover" in self.spec:
            return np.round(counts % self.spec["rollover"], self.decimals)
        if self.reset_at is None and len(counts) > 1000:  # dropouts and blanks, which are harmless
            counts[self.rng.integers(2, len(counts) - 2, 4)] = (0, 0, np.nan, np.nan)
        return counts

    def readings(self, start: int) -> Readings:
        length = len(self.flow)
        rows = np.arange(0, length, self.every)
        if self.thinned:
            part, every = self.thinned
            rows = rows[(rows < part.start) | (rows >= part.stop) | (rows % every == 0)]
        if self.reading == "totaliser":
            rows = np.r_[rows, length]
            values = self._counts(rows)
        else:
            values = np.add.reduceat(self.flow, rows)
            hours = np.diff(np.r_[rows, length]) / 4
            values = np.round(values / hours if self.reading == "rate" else values, self.decimals)
        seconds = rows * 900
        if self.drifts:
            seconds[1:-1] += self.rng.integers(-2, 3, len(rows) - 2)
            self.spec["interval"] = f"{15 * self.every} min"
        kept = values != 0 if self.skips_stops else np.ones(len(rows), bool)
        if self.blanked:
            values[self.blanked] = np.nan
        if self.lost:
            kept[self.lost] = False
        order = np.flatnonzero(kept)
        if self.repeated:
            order = np.r_[order, np.arange(len(rows))[self.repeated]]
        return as_read(start, seconds[order], values[order])


@dataclass
class Samples:
    name: str
    unit: str
    level: float
    spread: float
    quarters: NDArray[Any]  # when each was taken
    rng: Generator
    spike_at: int | None = None

    @property
    def spec(self) -> dict[str, Any]:
        place = {"file": f"{self.name}.csv", "time": "time", "column": "value"}
        return {**place, "unit": self.unit, "reading": "sample"}

    def readings(self, start: int) -> Readings:
        values = self.level + self.rng.uniform(-self.spread, self.spread, len(self.quarters))
        if self.spike_at is not None:
            values[self.spike_at] *= self.rng.uniform(11, 14)
        return as_read(start, self.quarters * 900, np.round(values, 3))
