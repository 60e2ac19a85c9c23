"""`stuck_value`: a flow that repeats exactly for a day or more."""

from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from accounting.engine.checks.case import Rows
from accounting.engine.metering.meter import listed_spans
from accounting.engine.metering.origins import HOUR
from accounting.engine.warnings import ResultWarning
from core.quantities import rounding
from core.quantities.figure import Values
from core.text import Text

if TYPE_CHECKING:
    from monitoring.meters import Series, Spans

SHORTEST = 24 * HOUR
_BRIDGED = 2 * HOUR  # a longer hole ends a run
_BEYOND_CHANCE = 24  # readings
_CHANCE = 0.01
_FEW = 100  # readings
_FINE = 50  # counts of a totaliser in one step
_MESSAGE = Text(
    "“{label}”的流量有 {count} 段连续 24 小时以上完全不变，共 {hours} 小时，最早始于 {first}。"
    "请检查仪表或采集系统是否卡滞。",
    "The flow of “{label}” stays exactly the same for 24 hours or more {count} "
    "{count:time|times}, {hours} h in all, {count:from|first from} {first}. "
    "Check whether the meter or its logger froze.",
)
Run = tuple[int, int]  # the first span, and the one after the last


def _runs(same: NDArray[np.bool_], spans: "Spans") -> Iterator[Run]:
    """`same` compares each span with the next."""
    pairs = np.flatnonzero(same)
    pairs = pairs[
        (spans.amount[pairs] > 0) & (spans.start[pairs + 1] - spans.end[pairs] <= _BRIDGED)
    ]
    if not len(pairs):
        return
    breaks = np.diff(pairs) > 1
    firsts, lasts = pairs[np.r_[True, breaks]], pairs[np.r_[breaks, True]] + 1
    long = spans.end[lasts] - spans.start[firsts] >= SHORTEST
    for first, last in zip(firsts[long].tolist(), lasts[long].tolist(), strict=True):
        if (spans.end[first : last + 1] - spans.start[first : last + 1]).sum() >= SHORTEST:
            yield first, last + 1


def _is_chance(run: Run, same: NDArray[np.bool_], amounts: Values) -> bool:
    """Could it have come about, given how often the series' other readings repeat?"""
    first, stop = run
    others = amounts[:-1] > 0
    others[first : stop - 1] = False
    pairs, equal = np.count_nonzero(others), np.count_nonzero(same & others)
    repeats = float((equal + 1) / (pairs + 2))
    if not equal and pairs < _FEW:
        repeats = min(repeats, _share_alike(amounts[:-1][others]))
    return bool((pairs + 1) * repeats ** (stop - first - 1) > _CHANCE)


def _share_alike(amounts: Values) -> float:
    """Of all pairs of readings. A short series has too few neighbours to judge by."""
    counts = np.unique(amounts.astype(np.float32), return_counts=True)[1]
    return float((counts @ (counts - 1) / 2 + 1) / (len(amounts) * (len(amounts) - 1) / 2 + 2))


def _exact_runs(same: NDArray[np.bool_], spans: "Spans") -> list[Run]:
    """A few rounded daily or monthly figures are equal now and then."""
    return [
        (first, stop)
        for first, stop in _runs(same, spans)
        if stop - first >= _BEYOND_CHANCE or not _is_chance((first, stop), same, spans.amount)
    ]


def _of_totaliser(series: "Series", spans: "Spans") -> list[Run]:
    """A frozen flow, added up and rounded, steps by two values that are one count apart."""
    steps, lengths = spans.amount, spans.end - spans.start
    # A difference of two large counts carries their rounding error.
    dust = 4 * float(np.spacing(max(np.nanmax(series.value), series.spec.rollover or 0.0)))
    change, uneven = np.abs(np.diff(steps)), np.flatnonzero(lengths[1:] != lengths[:-1])
    telling = change > dust
    telling[uneven] = False
    count = float(change.min(where=telling, initial=np.inf)) if telling.any() else 0.0
    # A step across a missing reading is compared at the length of its neighbour.
    usual = np.minimum(lengths[uneven], lengths[uneven + 1])
    before, after = (steps[each] * (usual / lengths[each]) for each in (uneven, uneven + 1))
    change[uneven] = np.minimum(change[uneven], np.abs(after - before))

    def is_frozen(first: int, stop: int) -> bool:
        own = steps[first:stop] * (np.median(lengths[first:stop]) / lengths[first:stop])
        low, high = np.quantile(own, (0.03, 0.97))
        return bool(low >= _FINE * count and high - low <= count + 2 * dust)

    near = change <= count + 2 * dust
    rounded = [
        (first, stop)
        for first, stop in _runs(near, spans)
        if stop - first >= _BEYOND_CHANCE
        and is_frozen(first, stop)
        and not _is_chance((first, stop), near, steps)
    ]
    same = change <= dust
    exact = [
        (first, stop)
        for first, stop in _exact_runs(same, spans)
        if all(stop <= a or b <= first for a, b in rounded)
        # A coarse counter under a steady load takes equal steps for a long while.
        and not (steps[first] < _FINE * count and _is_chance((first, stop), same, steps))
    ]
    return sorted(rounded + exact)


def stuck_runs(series: "Series", spans: "Spans") -> list[Run]:
    amounts = spans.amount
    if len(amounts) < 2:
        return []
    if series.spec.reading == "totaliser":
        return _of_totaliser(series, spans)
    same = amounts[1:] == amounts[:-1]
    if series.spec.reading == "rate":
        lengths = spans.end - spans.start
        uneven = np.flatnonzero(lengths[1:] != lengths[:-1])
        before, after = (amounts[each] / lengths[each] for each in (uneven, uneven + 1))
        same[uneven] = np.isclose(before, after, rtol=1e-13, atol=0)
    return _exact_runs(same, spans)


def stuck_value(rows: Rows) -> Iterator[ResultWarning]:
    for metered in rows.metered:
        if metered.is_sample:
            continue
        spans = metered.spans
        runs = metered.once("stuck", partial(stuck_runs, metered.series, spans))
        if not runs:
            continue
        firsts, stops = np.array(runs).T
        listed = listed_spans(spans.start[firsts], spans.end[stops - 1], rows.project.period)
        message = _MESSAGE.format(
            label=metered.label,
            count=len(runs),
            hours=rounding.significant(listed["seconds"] / 3600, 6),
            first=metered.moment(spans.start[firsts[0]]),
        )
        tonnes = metered.tonnes_in(sum(float(spans.amount[a:b].sum()) for a, b in runs))
        yield metered.warning("stuck_value", message, rows.data_clause, tonnes, **listed)
