"""A series' gaps, divided by what has been said of them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from monitoring.meters.spec import Explanation


@dataclass(frozen=True, slots=True, eq=False)
class Stretches:
    """By rising time, none overlapping, in microseconds since 1970."""

    start: NDArray[np.int64]
    end: NDArray[np.int64]

    def __len__(self) -> int:
        return len(self.start)

    @property
    def length(self) -> int:
        return int((self.end - self.start).sum())

    def within(self, opens: int, closes: int) -> "Stretches":
        start, end = np.maximum(self.start, opens), np.minimum(self.end, closes)
        return Stretches(start[end > start], end[end > start])

    def without(self, opens: int, closes: int) -> "Stretches":
        widest = np.iinfo(np.int64)
        before, after = self.within(widest.min, opens), self.within(closes, widest.max)
        return Stretches(np.append(before.start, after.start), np.append(before.end, after.end))


@dataclass(frozen=True, slots=True)
class Gaps:
    missing: Stretches  # all but the time when the plant was off
    unexplained: Stretches
    explained: list[tuple[Explanation, Stretches]]


def divided(gaps: Stretches, explanations: Sequence[Explanation]) -> Gaps:
    """Where two explanations speak of the same time, the first holds."""
    missing, unexplained, explained = gaps, gaps, []
    for explanation in explanations:
        span = [round(edge.timestamp() * 1e6) for edge in (explanation.start, explanation.end)]
        if own := unexplained.within(*span):
            explained.append((explanation, own))
            unexplained = unexplained.without(*span)
    if explained:
        lost = [unexplained, *(own for said, own in explained if said.cause == "lost")]
        missing = Stretches(
            np.sort(np.concatenate([each.start for each in lost])),
            np.sort(np.concatenate([each.end for each in lost])),
        )
    return Gaps(missing, unexplained, explained)
