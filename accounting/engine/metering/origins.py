"""Saying where in time, and where in its files, a part of a series stands."""

from datetime import UTC, date, datetime, timedelta
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from monitoring.meters.spec import SeriesSpec
from monitoring.records import Period

Times = NDArray[np.int64]
HOUR = 3_600_000_000
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_MICROSECOND = timedelta(microseconds=1)


def microseconds(moment: datetime) -> int:
    return (moment - _EPOCH) // _MICROSECOND


def local_time(at: int, period: Period) -> datetime:
    return (_EPOCH + int(at) * _MICROSECOND).astimezone(period.opens.tzinfo)


@lru_cache(maxsize=64)
def months(period: Period) -> tuple[tuple[str, int, int], ...]:
    """Each calendar month that the period touches: its name, its start and its end."""
    first, found = period.start.replace(day=1), []
    while first <= period.end:
        following = date(first.year + first.month // 12, first.month % 12 + 1, 1)
        opens, closes = (microseconds(period.midnight(day)) for day in (first, following))
        found.append((f"{first:%Y-%m}", opens, closes))
        first = following
    return tuple(found)


def file_rows(
    spec: SeriesSpec, rows: NDArray[np.int32], parts: NDArray[np.int32]
) -> list[dict[str, Any]]:
    found = []
    for number, part in enumerate(spec.parts):
        own = rows if len(spec.parts) == 1 else rows[parts == number]
        if len(own):
            found.append(
                {
                    "file": part.file,
                    "sheet": part.sheet,
                    "column": part.column,
                    "first_row": int(own.min()),
                    "last_row": int(own.max()),
                }
            )
    return found


def series_origin(activity: str, field: str, spec: SeriesSpec, **more: Any) -> dict[str, Any]:
    return {
        "type": "samples" if spec.reading == "sample" else "series",
        "activity": activity,
        "field": field,
        "reading": spec.reading,
        "instrument": spec.instrument,
        **more,
    }
