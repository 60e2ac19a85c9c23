"""Calendar months over arrays of instants, as the clocks of one time zone count them."""

import numpy as np
import polars as pl
from numpy.typing import NDArray


def _wall_clock(times: NDArray[np.int64], timezone: str) -> pl.Series:
    instants = pl.Series(times).cast(pl.Datetime("us", "UTC"))
    return instants.dt.convert_time_zone(timezone).dt.replace_time_zone(None)


def on_month_ends(times: NDArray[np.int64], timezone: str) -> NDArray[np.bool_]:
    wall = _wall_clock(times, timezone)
    return (wall == wall.dt.month_end()).to_numpy()


def add_months(
    times: NDArray[np.int64], months: int, timezone: str, *, to_month_end: bool = False
) -> NDArray[np.int64]:
    wall = _wall_clock(times, timezone)
    moved = wall.dt.offset_by(f"{months}mo")
    if to_month_end:
        moved = moved.dt.month_end()
    placed = moved.dt.replace_time_zone(timezone, ambiguous="earliest", non_existent="null")
    # Where the clocks skip the target, the offset of the starting point finds the moment they do.
    by_same_offset = pl.Series(times) + (moved.dt.epoch("us") - wall.dt.epoch("us"))
    return placed.dt.epoch("us").fill_null(by_same_offset).to_numpy()


def month_steps(
    earlier: NDArray[np.int64], later: NDArray[np.int64], timezone: str
) -> NDArray[np.bool_]:
    """Which pairs lie one calendar month apart: on the same day, or both on a last day."""
    same_day = (add_months(earlier, 1, timezone) == later) | (
        add_months(later, -1, timezone) == earlier
    )
    # Stamps that carry their own offset keep it when the series' zone changes its clocks.
    return same_day | (add_months(earlier, 1, "UTC") == later)
