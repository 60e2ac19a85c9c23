"""Times written as one number: Excel's count of days, and Unix time."""

import numpy as np
import polars as pl

from monitoring.meters.readings import DAY, SECOND

EXCEL_SERIAL = r"^[2-7][0-9]{4}(?:[.,][0-9]+)?$"
UNIX_TIME = r"^1[0-8][0-9]{8}(?:[0-9]{3})?$"

SERIAL_OF_1970 = 25_569
DAYS_FROM_1900_TO_1904 = 1_462
USUAL_STEPS = (3600, 900, 300, 60)


def from_serials(text: pl.Series, *, dates_from_1904: bool) -> pl.Series:
    """Microseconds on the wall clock, for cells that all match `EXCEL_SERIAL`."""
    days = text.str.replace(",", ".", literal=True).cast(pl.Float64).to_numpy() - SERIAL_OF_1970
    seconds = (days + DAYS_FROM_1900_TO_1904 * dates_from_1904) * (DAY // SECOND)
    # With four decimals 00:15 is saved as 00:14:59. Undo what rounding can account for.
    decimals = max(int(text.str.len_bytes().to_numpy().max()) - 6, 0)
    rounding = 0.5 * 10.0**-decimals * (DAY // SECOND) + 1e-3
    step = next(
        (
            step
            for step in USUAL_STEPS
            if step > 2 * rounding
            and (np.abs(seconds - np.round(seconds / step) * step) <= rounding).all()
        ),
        1,
    )
    return pl.Series(np.round(seconds / step).astype(np.int64) * step * SECOND)


def from_unix_time(text: pl.Series) -> pl.Series:
    """Microseconds, UTC, for cells that all match `UNIX_TIME`: seconds or milliseconds."""
    return text.str.pad_end(16, "0").cast(pl.Int64)
