"""Which spans fall in which month. A span that crosses a month's edge is shared by time."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from accounting.engine.metering.origins import Times, months
from core.quantities.figure import Values
from monitoring.records import Period


class Overlap(NamedTuple):
    """Spans do not overlap each other, so only a month's first and last can reach beyond it."""

    month: str
    inside: slice
    first_share: float
    last_share: float

    @property
    def is_empty(self) -> bool:
        return bool(self.inside.stop <= self.inside.start)

    def shared(self, values: Values) -> Values:
        """The month's part of the value of each span that touches it. Never write to it."""
        own = values[self.inside]
        if self.first_share < 1 or self.last_share < 1:
            own = own.copy()
            own[[0, -1]] *= (self.first_share, self.last_share)
        return own


def overlaps(starts: Times, ends: Times, period: Period) -> Iterator[Overlap]:
    for month, opens, closes in months(period):
        first, stop = int(ends.searchsorted(opens, "right")), int(starts.searchsorted(closes))
        shares = [1.0, 1.0]
        if stop > first:
            start, end = starts[[first, stop - 1]], ends[[first, stop - 1]]
            shares = ((np.minimum(end, closes) - np.maximum(start, opens)) / (end - start)).tolist()
        yield Overlap(month, slice(first, stop), *shares)
