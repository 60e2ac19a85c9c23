"""Sampled values: each holds until the next, and the first also holds backward."""

import numpy as np
import polars as pl
from numpy.typing import NDArray

from monitoring.meters.series import Series
from monitoring.meters.sharing import once_for

MANY = 10_000


def sample_indices(series: Series, times: NDArray[np.int64]) -> NDArray[np.intp]:
    """The row of the series that holds at each time; `series.origin` names its file and row."""
    time = series.time
    if step := once_for(time, "even step", lambda: _even_step(time)):
        rows = times - time[0]
        rows //= step
        return series.holding.take(rows, mode="clip")
    taken, stamps = series.sampled
    latest = _latest_at(stamps, times)
    return latest if taken is None else taken.take(latest)


def sample_at(series: Series, times: NDArray[np.int64]) -> NDArray[np.float64]:
    """The value that holds at each time, given in microseconds since 1970, UTC."""
    return series.value[sample_indices(series, times)]


def _even_step(time: NDArray[np.int64]) -> int:
    """Zero unless the rows are evenly spaced, when a division finds any of them."""
    steps = np.diff(time)
    return int(steps[0]) if len(steps) and (steps == steps[0]).all() else 0


def _latest_at(stamps: NDArray[np.int64], times: NDArray[np.int64]) -> NDArray[np.intp]:
    if len(times) > MANY and (times[1:] >= times[:-1]).all():
        # Walking the two in step is several times faster than a search for each.
        samples = pl.DataFrame({"time": stamps}).with_row_index()
        found = pl.DataFrame({"time": times}).join_asof(samples, on="time", check_sortedness=False)
        return found["index"].fill_null(0).to_numpy().astype(np.intp)
    return np.maximum(np.searchsorted(stamps, times, side="right") - 1, 0)
