"""The clock under which the demo is loaded. Frozen rows must bear their day when they are written.

Only Django's clock moves. The system's also signs requests to S3 and times the cache, and a
library that moved it would break those.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, date, datetime, time, timedelta

import numpy as np
from django.utils import timezone

_OFFICE_OPENS = time(9)
_TICK = timedelta(seconds=5)


def working_day(day: date, later: int = 0) -> date:
    """Counted from `day`, or from the Friday before a weekend."""
    return date.fromisoformat(str(np.busday_offset(day, later, roll="backward")))


class Clock:
    def __init__(self) -> None:
        self.real_day, self._moment = timezone.localdate(), timezone.now()
        self._day, self._left_at = self.real_day, dict[date, datetime]()
        # Nothing is dated later, since today's office hours may not have come yet.
        self.last_day = working_day(self.real_day - timedelta(days=1))

    def now(self) -> datetime:
        self._moment += _TICK
        return self._moment

    def move_to(self, day: date) -> None:
        """A day that comes up again goes on from where it was left."""
        self._left_at[self._day] = self._moment
        morning = timezone.make_aware(datetime.combine(day, _OFFICE_OPENS)).astimezone(UTC)
        morning += timedelta(minutes=day.toordinal() * 37 % 90)  # Not always on the stroke.
        self._day, self._moment = day, self._left_at.get(day, morning)


@contextmanager
def shifted() -> Iterator[Clock]:
    """For the whole process, so never in one that serves pages."""
    clock, real = Clock(), timezone.now
    timezone.now = clock.now
    try:
        yield clock
    finally:
        timezone.now = real
