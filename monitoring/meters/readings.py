"""One column's readings, as parsed from one file."""

import io
import json
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta, tzinfo

import numpy as np
import polars as pl
from numpy.typing import NDArray

EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
MICROSECOND = timedelta(microseconds=1)
SECOND = 1_000_000
DAY = 86_400 * SECOND

_METADATA_KEY = "occs.readings"


def to_microseconds(moment: datetime) -> int:
    return (moment - EPOCH) // MICROSECOND


def to_datetime(microseconds: int | np.integer, zone: tzinfo | None = UTC) -> datetime:
    return (EPOCH + int(microseconds) * MICROSECOND).astimezone(zone)


@dataclass(frozen=True, slots=True, eq=False)
class Readings:
    """Rows in the file's order. The arrays may be shared between columns: never write to them."""

    time: NDArray[np.int64]  # microseconds since 1970, UTC
    value: NDArray[np.float64]  # NaN for no reading, which is null in Parquet
    row: NDArray[np.int32]
    month_only: bool = False  # the stamps name months, such as 2025-04
    percent: bool = False  # the cells carry a per cent sign
    stated_unit: str | None = None  # what the header or the row of units says

    @property
    def row_count(self) -> int:
        return len(self.time)

    @property
    def count(self) -> int:
        """How many rows hold a reading."""
        return int(np.count_nonzero(~np.isnan(self.value)))

    @property
    def first(self) -> datetime:
        return to_datetime(self.time.min())

    @property
    def last(self) -> datetime:
        return to_datetime(self.time.max())

    def to_parquet(self) -> bytes:
        """Times and rows are kept as steps from the one before, which packs four times smaller."""
        frame = pl.DataFrame(
            {
                "time_step": np.diff(self.time, prepend=0),
                "value": pl.Series(self.value, nan_to_null=True),
                "row_step": np.diff(self.row, prepend=np.int32(0)),
            }
        )
        facts = {
            "month_only": self.month_only,
            "percent": self.percent,
            "stated_unit": self.stated_unit,
        }
        stored = io.BytesIO()
        frame.write_parquet(stored, metadata={_METADATA_KEY: json.dumps(facts)})
        return stored.getvalue()

    @classmethod
    def from_parquet(cls, data: bytes) -> "Readings":
        frame = pl.read_parquet(io.BytesIO(data))
        return cls(
            time=frame["time_step"].cum_sum().to_numpy(),
            value=frame["value"].to_numpy(),
            row=frame["row_step"].cum_sum().to_numpy(),
            **json.loads(pl.read_parquet_metadata(io.BytesIO(data))[_METADATA_KEY]),
        )
