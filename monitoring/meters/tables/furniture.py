"""The rows of a report that hold no data: blanks, repeated headers, totals and signatures."""

from functools import cache

import numpy as np
import polars as pl
from numpy.typing import NDArray

from core.text import Text
from monitoring.meters import cells
from monitoring.meters.refusals import refusal
from monitoring.meters.tables.layout import Layout, Rows

PLAIN_STAMP = r"^[0-9]{1,4}[-/][0-9]{1,2}[-/][0-9][-+0-9:. TZ]*$"
# Rows beyond this many stay in the table, where reading a column judges each of them.
MAX_CELLS_EXAMINED = 3_000_000
LAST_ROWS = 8

SECOND_TABLE = Text(
    "{file} 第 {row} 行又出现了表头，且与第 {first} 行的不一致，其后各列的含义可能已经改变。"
    "请把两张表分别存为文件或工作表。",
    "{file} row {row} is another header and differs from that of row {first}, so the columns "
    "below it may mean something else. Put each table in a file or sheet of its own.",
)


def furniture_rows(frame: pl.DataFrame, head: Rows, layout: Layout, name: str) -> NDArray[np.bool_]:
    """Which rows to leave out. One that holds a number is left out only for what its label says."""
    furniture = np.zeros(frame.height, dtype=bool)
    undated = _undated(frame, layout.date_column)
    if not len(undated):
        return furniture
    rows = frame[undated].select(pl.all().cast(pl.String).str.strip_chars().replace("", None))
    first_cell = rows.select(pl.coalesce(pl.all())).to_series()
    furniture[undated] = blank = first_cell.is_null().to_numpy()
    if (column := layout.date_column) is None:
        return furniture

    # A date written once for a whole day leaves rows that begin with their time of day.
    continued = rows[str(column)].is_null() & first_cell.str.contains("^[0-9]+(?::[0-9:]+)?$")
    examined = np.flatnonzero(~blank & ~continued.fill_null(False).to_numpy())
    examined = examined[: MAX_CELLS_EXAMINED // frame.width]
    above = {_trimmed(row) for row in head[: layout.body]}
    tidy = cache(cells.tidy)
    header_at = None
    for position, raw in zip(undated[examined].tolist(), rows[examined].iter_rows(), strict=True):
        row = [tidy(cell or "") for cell in raw]
        repeated = _trimmed(row) in above
        furniture[position] = repeated or _is_remark(row, column)
        if layout.main is None or not furniture[position]:
            continue
        if row[column] and row[column] == head[layout.main][column] and _labels_data(row):
            header_at = position
        if not repeated and header_at is not None:
            original = layout.main + position - header_at
            if original < layout.body:
                number = layout.body + position + 1
                raise refusal(SECOND_TABLE, "file", file=name, row=number, first=original + 1)
    furniture[_dates_of_signing(frame, furniture, column)] = True
    return furniture


def _dates_of_signing(frame: pl.DataFrame, furniture: NDArray[np.bool_], column: int) -> list[int]:
    """Rows at the very end, parted from the data, that hold a date and no figure."""
    found: list[int] = []
    signed: list[int] = []
    for position in range(frame.height - 1, max(frame.height - 1 - LAST_ROWS, 0), -1):
        if furniture[position]:
            signed = found.copy()
            continue
        row = [cells.tidy(str(cell)) for cell in frame.row(position) if cell is not None]
        is_reading = any(cell and (cells.is_number(cell) or cells.is_marker(cell)) for cell in row)
        if is_reading or ":" in (frame[position, column] or ""):
            break
        found.append(position)
    return signed


def _undated(frame: pl.DataFrame, column: int | None) -> NDArray[np.intp]:
    if column is None:
        return np.arange(frame.height)
    text = frame[str(column)]
    plain = frame.select(pl.col(str(column)).str.contains(PLAIN_STAMP).fill_null(False))
    unusual = np.flatnonzero(~plain.to_series().to_numpy())
    if not len(unusual):
        return unusual
    text = cells.tidy_column(text.gather(unusual))
    dated = text.str.contains(cells.DATE_IN_WORDS) | text.str.contains(cells.DATE_AS_NUMBER)
    return unusual[~(dated & ~text.str.contains(cells.SUMMARY)).fill_null(False).to_numpy()]


def _trimmed(row: list[str]) -> str:
    return "\0".join(row).rstrip("\0").casefold()


def _labels_data(row: list[str]) -> bool:
    """Unlike a signature line that happens to begin with the word 日期."""
    others = [cell for cell in row if cell]
    return len(others) > 1 and not any(map(cells.is_date_in_words, others))


def _is_remark(row: list[str], column: int) -> bool:
    filled = [cell for cell in row if cell]
    if not filled or cells.is_summary(filled[0]) or cells.is_summary(row[column]):
        return True
    if any(map(cells.is_number, filled)):
        return False
    return not (row[column] or filled[0])[0].isdigit()
