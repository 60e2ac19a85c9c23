"""Flow that no sample speaks for, because samples were taken too seldom."""

from dataclasses import dataclass
from datetime import timedelta

import numpy as np

from accounting.engine.checks.case import Metered
from accounting.engine.metering.origins import Times, local_time
from monitoring.meters.sharing import once_for
from monitoring.records import Period
from monitoring.records.frequency import Frequency

_MICROSECOND = timedelta(microseconds=1)
_GRACE = 1.15
_MOST_OF_A_TURN = 0.75
_FOREVER = 2**62


@dataclass(frozen=True, slots=True)
class Unsampled:
    count: int
    first: int
    last: int
    tonnes: float


def _turn(at: int, frequency: Frequency, period: Period) -> int | None:
    """The number of the calendar month, quarter, week or day."""
    day = local_time(at, period).date()
    if frequency.months:
        return (day.year * 12 + day.month - 1) // frequency.months
    days = {"day": 1, "week": 7}.get(frequency.name)
    return (day.toordinal() - 1) // days if days else None


def _in_turn(before: int, after: int, frequency: Frequency, period: Period) -> bool:
    """Early in one month and late in the next is still once a month."""
    if _FOREVER in (-before, after):
        return False
    one, other = (_turn(at, frequency, period) for at in (before, after))
    return one is not None and other is not None and other - one <= 1


def _leaves_out_an_end(metered: Metered, frequency: Frequency, limit: int) -> bool:
    """Nearly a whole turn's flow, before the first sample or after the last, has none."""
    (starts, ends), times = metered.flowing(), metered.series.sampled[1]
    period = metered.sheet.project.period
    return len(starts) > 0 and any(
        later - earlier > limit * _MOST_OF_A_TURN
        and _turn(earlier, frequency, period) != _turn(later, frequency, period)
        for earlier, later in ((int(starts[0]), int(times[0])), (int(times[-1]), int(ends[-1]) - 1))
    )


def _waits(sampled: Times, limit: int) -> list[tuple[int, int]]:
    """The times of the two samples around each wait that is longer than the limit."""
    times = np.concatenate(([-_FOREVER], sampled, [_FOREVER]))
    steps = np.flatnonzero(np.diff(times) > limit)
    return list(zip(times[steps].tolist(), times[steps + 1].tolist(), strict=True))


def unsampled(metered: Metered, frequency: Frequency) -> Unsampled | None:
    """Stops need no samples: it is the time of flow between two samples that counts."""
    assert frequency.longest is not None
    limit = int(frequency.longest // _MICROSECOND * _GRACE)
    series, spans, period = metered.series, metered.spans, metered.sheet.project.period
    times, found = series.sampled[1], []
    for before, after in once_for(times, ("waits", limit), lambda: _waits(times, limit)):
        own = slice(
            np.searchsorted(spans.end, before, "right"), np.searchsorted(spans.start, after)
        )
        flows = spans.amount[own] > 0
        whole_starts, whole_ends = spans.start[own][flows], spans.end[own][flows]
        starts, ends = np.maximum(whole_starts, before), np.minimum(whole_ends, after)
        is_remote = ((starts > before + limit) & (ends < after - limit)).any()
        is_late = is_remote or (ends - starts).sum() > limit
        if is_late and (
            not _in_turn(before, after, frequency, period)
            or _leaves_out_an_end(metered, frequency, limit)
        ):
            amount = spans.amount[own][flows] @ ((ends - starts) / (whole_ends - whole_starts))
            found.append((int(starts[0]), int(ends[-1]), float(amount)))
    if not found:
        return None
    tonnes = metered.tonnes_in(sum(amount for _, _, amount in found))
    return Unsampled(len(found), found[0][0], found[0][1], tonnes)
