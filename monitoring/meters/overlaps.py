"""Files of one meter that speak of the same time: what differs, and which of them counts."""

from dataclasses import dataclass, replace
from itertools import permutations

import numpy as np
from numpy.typing import NDArray

from monitoring.meters.readings import DAY, MICROSECOND, Readings
from monitoring.meters.spec import SeriesSpec

# The same figure saved as text and in a workbook may differ in its last binary digits.
SAME_VALUE_TOLERANCE = 1e-13
SHORTEST_MONTH = 28 * DAY
# Short of a whole interval, so that a logger's drifting clock is no overlap with its next file.
REACH = 0.9

Times = NDArray[np.int64]


@dataclass(frozen=True, slots=True, eq=False)
class Differences:
    """By rising time. NaN stands where a file covers that time but has no row stamped so."""

    time: Times
    old: NDArray[np.float64]
    new: NDArray[np.float64]


def by_priority(spec: SeriesSpec, parts: list[Readings]) -> tuple[list[Readings], dict[str, Times]]:
    """Each part without the rows that a higher one covers, and the readings that each file lost."""
    kept, lost = list(parts), dict[str, Times]()
    for low, high in permutations(range(len(spec.priorities)), 2):
        if spec.priorities[low] < spec.priorities[high] and _are_near(parts[low], parts[high]):
            own, file = kept[low], spec.parts[low].file
            keep = ~_covered(own.time, _sorted_readings(spec, parts[high]), spec)
            kept[low] = replace(own, time=own.time[keep], value=own.value[keep], row=own.row[keep])
            if len(times := own.time[~keep & ~np.isnan(own.value)]):
                lost[file] = np.concatenate([lost.get(file, times[:0]), times])
    return kept, lost


def differences(spec: SeriesSpec, old: Readings, new: Readings) -> Differences:
    """A file that repeats another, or fills its holes, differs nowhere."""
    if not _are_near(old, new):
        return Differences(np.empty(0, np.int64), np.empty(0), np.empty(0))
    old, new = _sorted_readings(spec, old), _sorted_readings(spec, new)
    time = np.union1d(
        old.time[_covered(old.time, new, spec)], new.time[_covered(new.time, old, spec)]
    )
    before, after = _value_at(old, time), _value_at(new, time)
    differs = ~np.isclose(before, after, rtol=SAME_VALUE_TOLERANCE, atol=0)
    return Differences(time[differs], before[differs], after[differs])


def repeated(old: Readings, new: Readings, first: int, last: int) -> tuple[int, int] | None:
    """The part of a stretch in which `new` only repeats `old`. None if any reading differs."""
    own, other = (
        np.flatnonzero((part.time >= first) & (part.time <= last) & ~np.isnan(part.value))
        for part in (old, new)
    )
    time, one, two = np.intersect1d(old.time[own], new.time[other], return_indices=True)
    before, after = old.value[own[one]], new.value[other[two]]
    if not len(time) or not np.allclose(before, after, rtol=SAME_VALUE_TOLERANCE, atol=0):
        return None
    return (first, last) if len(time) == len(other) else (int(time[0]), int(time[-1]))


def _are_near(one: Readings, other: Readings) -> bool:
    reach = 32 * DAY
    return bool(
        one.time.min() <= other.time.max() + reach and other.time.min() <= one.time.max() + reach
    )


def _sorted_readings(spec: SeriesSpec, part: Readings) -> Readings:
    is_read = part.value >= 0 if spec.reading in ("rate", "amount") else ~np.isnan(part.value)
    read = np.flatnonzero(is_read)
    time, first = np.unique(part.time[read], return_index=True)
    return replace(part, time=time, value=part.value[read[first]], row=part.row[read[first]])


def _value_at(part: Readings, time: Times) -> NDArray[np.float64]:
    if not len(part.time):
        return np.full(len(time), np.nan)
    index = np.minimum(np.searchsorted(part.time, time), len(part.time) - 1)
    return np.where(part.time[index] == time, part.value[index], np.nan)


def _interval(spec: SeriesSpec, stamps: Times) -> int:
    if spec.interval == "month":
        return SHORTEST_MONTH
    if spec.interval:
        return spec.interval // MICROSECOND
    steps = np.sort(np.diff(stamps))
    return int(steps[(len(steps) - 1) // 2]) if len(steps) else 0


def _covered(time: Times, by: Readings, spec: SeriesSpec) -> NDArray[np.bool_]:
    """Stamped in `by`, or between two of its rows in a run, or in the span of a run's last row."""
    stamps = by.time
    if spec.reading == "sample" or not len(stamps):
        return np.isin(time, stamps)
    interval = _interval(spec, stamps)
    if spec.stamp == "end":
        time, stamps = -time, -stamps[::-1]
    reach = np.full(len(stamps), 0 if spec.reading == "totaliser" else int(interval * REACH))
    steps = np.diff(stamps)
    np.copyto(reach[:-1], steps - 1, where=steps <= interval + interval // 2)
    latest = np.searchsorted(stamps, time, "right") - 1
    return (latest >= 0) & (time - stamps[latest] <= reach[latest])
