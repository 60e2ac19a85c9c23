"""From wall-clock times to instants, through changes of daylight-saving time."""

from typing import Literal
from zoneinfo import ZoneInfo

import numpy as np
import polars as pl
from numpy.typing import NDArray

from core.text import Text
from monitoring.meters.readings import DAY, MICROSECOND, to_datetime
from monitoring.meters.refusals import refusal

UNKNOWN_ZONE = Text(
    "无法识别时区“{timezone}”。请使用 Asia/Shanghai、UTC 这样的名称。",
    "The time zone “{timezone}” is unknown. Use a name such as Asia/Shanghai or UTC.",
)


def to_instants(
    wall: NDArray[np.int64], timezone: str
) -> tuple[NDArray[np.int64], NDArray[np.bool_]]:
    """Microseconds UTC for rows in the file's order, and which of them the clocks skipped."""
    try:
        offsets = _offsets_in_use(wall, ZoneInfo(timezone))
        if len(offsets) == 1:
            return wall - offsets.pop(), np.zeros(len(wall), dtype=bool)
        earlier, later = _placed(wall, timezone, "earliest"), _placed(wall, timezone, "latest")
    except (KeyError, ValueError, OSError, pl.exceptions.ComputeError):
        raise refusal(UNKNOWN_ZONE, "timezone", timezone=timezone) from None

    skipped = earlier.is_null().to_numpy().copy()
    instants = earlier.fill_null(0).to_numpy().copy()
    repeated = np.flatnonzero((earlier != later).fill_null(False).to_numpy())
    if np.count_nonzero(np.diff(wall) < 0) > np.count_nonzero(np.diff(wall) > 0):
        repeated = repeated[::-1]  # newest row first
    nights = _nights(wall[repeated])
    for night in np.unique(nights):
        rows = repeated[nights == night]
        second = rows[_second_pass(wall[rows])]
        instants[second] = later.gather(second).to_numpy()

    # A row stamped at the very moment of the change (a day's midnight, an hour's end) is real,
    # unless the file also has that moment under its new name.
    if len(rows := np.flatnonzero(skipped)):
        moment = _placed(wall[rows] - 1, timezone, "earliest") + 1
        real = (~moment.is_in(pl.Series(instants[~skipped]).implode())).fill_null(False).to_numpy()
        instants[rows[real]] = moment.filter(real).to_numpy()
        skipped[rows[real]] = False
    return instants, skipped


def _offsets_in_use(wall: NDArray[np.int64], zone: ZoneInfo) -> set[int]:
    days = range(int(wall.min()) - DAY, int(wall.max()) + 2 * DAY, DAY) if len(wall) else range(1)
    offsets = {to_datetime(day, zone).utcoffset() for day in days}
    return {offset // MICROSECOND for offset in offsets if offset is not None}


def _placed(
    wall: NDArray[np.int64], timezone: str, ambiguous: Literal["earliest", "latest"]
) -> pl.Series:
    naive = pl.Series(wall).cast(pl.Datetime("us"))
    return naive.dt.replace_time_zone(timezone, ambiguous=ambiguous, non_existent="null").dt.epoch(
        "us"
    )


def _nights(wall: NDArray[np.int64]) -> NDArray[np.int64]:
    # Counted from noon, since some zones repeat the hour around midnight.
    return (wall + DAY // 2) // DAY


def _second_pass(wall: NDArray[np.int64]) -> NDArray[np.bool_]:
    """Which rows of a repeated hour, taken from the oldest, come after the clocks went back."""
    turns = np.flatnonzero(np.diff(wall) < 0)
    if len(turns) == 1:
        return np.arange(len(wall)) > turns[0]
    # Hourly rows, or rows sorted by their stamps: the two passes alternate.
    turn = pl.DataFrame({"wall": wall}).select(pl.int_range(pl.len()).over("wall")).to_series()
    return (turn % 2 == 1).to_numpy()
