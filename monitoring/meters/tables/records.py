"""A sheet's text as a frame of cells.

Python's `csv` defines the result. Polars reads a large file instead when it can, and gives way
wherever the text is irregular.
"""

import csv
import io
from collections import Counter
from collections.abc import Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import islice

import numpy as np
import polars as pl

from core.text import Text
from monitoring.meters import limits
from monitoring.meters.formats.sheet import Sheet
from monitoring.meters.refusals import refusal

HEAD_ROWS = 300
HEAD_CELLS = 60_000
BULK_BYTES = 1 << 20
BATCH_CELLS = 500_000
MAX_LINE_BYTES = 1 << 22
# Polars turns these to null as it reads, so that a few of them do not cost a column its speed.
COMMON_MARKERS = ["-", "--", "N/A", "#N/A", "Bad", ">Range", "#DIV/0!"]

UNCLOSED_QUOTE = Text(
    "{file} 第 {row} 行的引号没有闭合，或某个单元格过长，后面的行无法区分。请修正这一行。",
    "{file} row {row} has a quotation mark that is not closed, or a cell that is too long, so the "
    "rows after it cannot be told apart. Correct that row.",
)
LINE_TOO_LONG = Text(
    "{file} 中有一行超过了 {limit} MB，不像是仪表数据表。请确认是否选对了文件。",
    "{file} has a line of more than {limit} MB, which no table of readings has. "
    "Check that it is the right file.",
)


@dataclass(frozen=True, slots=True)
class Records:
    """The rows below the header. Columns are named by their index."""

    frame: pl.DataFrame  # text, or Float64 where a large file's column holds only plain numbers
    overlong: list[int]  # positions of rows with more fields than the header and most other rows
    source: tuple[Sheet, int] | None = None  # where Polars read it: the sheet, and lines to skip

    def join_numbers(self) -> None:
        """Make each numeric column one piece, with NaN for null, which NumPy can then share."""
        numeric = [index for index, kind in enumerate(self.frame.dtypes) if kind == pl.Float64]
        # In pairs, so that only two are ever held twice.
        with ThreadPoolExecutor(2) as threads:
            for at in range(0, len(numeric) if self.frame.height else 0, 2):
                pair = [self.frame.to_series(index) for index in numeric[at : at + 2]]
                for joined in threads.map(_in_one_piece, pair):
                    self.frame.replace_column(int(joined.name), joined)

    def text(self, columns: list[int], limit: int | None = None) -> pl.DataFrame:
        """The cells as they were written, which for a numeric column means reading it again."""
        chosen = self.frame.select(map(str, columns))
        if self.source is None or (limit is None and set(chosen.dtypes) == {pl.String}):
            return chosen.slice(0, limit)
        schema = dict.fromkeys(self.frame.columns, pl.String)
        return _scan(*self.source, schema, None).select(chosen.columns).slice(0, limit).collect()


def _in_one_piece(column: pl.Series) -> pl.Series:
    return pl.Series(column.name, np.concatenate([each.to_numpy() for each in column.get_chunks()]))


def read_head(sheet: Sheet, name: str) -> tuple[list[list[str]], list[int]]:
    """The first rows, and the number of lines before each and after the last."""
    rows, lines, cells = [], [0], 0
    for row, line in islice(_rows(sheet, name), HEAD_ROWS):
        limits.check_shape(name, 1, len(row), limits.MAX_TEXT_CELLS)
        rows.append(row)
        lines.append(line)
        if (cells := cells + len(row)) > HEAD_CELLS:
            break
    return rows, lines


def read_records(
    sheet: Sheet, name: str, *, skip: tuple[int, int], width: int, named: int, numeric: set[int]
) -> Records:
    """`skip` counts the rows and the lines above the data; the header has `named` fields."""
    if len(sheet.text) * width > min(limits.MAX_TEXT_CELLS, limits.MAX_ROWS * width):
        limits.check_shape(name, _count_lines(sheet.text), width, limits.MAX_TEXT_CELLS)
    records = None
    if len(sheet.text) > BULK_BYTES:
        records = _read_in_bulk(sheet, skip[1], width, numeric)
    records = records or _read_row_by_row(sheet, name, skip[0], width, named)
    if not sheet.from_workbook and b'"' in sheet.text:
        _refuse_swallowed_rows(records.frame, sheet.delimiter, name, skip[0], named)
    return records


def _count_lines(text: bytes) -> int:
    raw, block = np.frombuffer(text, np.uint8), 1 << 20
    return sum(
        int(np.count_nonzero(raw[at : at + block] == 10)) for at in range(0, len(raw), block)
    )


def _rows(sheet: Sheet, name: str) -> Iterator[tuple[list[str], int]]:
    def lines() -> Iterator[str]:
        text = io.BytesIO(sheet.text)
        while line := text.readline(MAX_LINE_BYTES):
            if len(line) == MAX_LINE_BYTES:
                limit = MAX_LINE_BYTES // limits.MEGABYTE
                raise refusal(LINE_TOO_LONG, "file", file=name, limit=limit)
            yield line.decode()

    reader = csv.reader(lines(), delimiter=sheet.delimiter, skipinitialspace=True)
    done = 0
    try:
        for row in reader:
            done += 1
            yield row, reader.line_num
    except csv.Error:
        raise refusal(UNCLOSED_QUOTE, "file", file=name, row=done + 1) from None


def _scan(
    sheet: Sheet, lines: int, schema: Mapping[str, type[pl.DataType]], nulls: list[str] | None
) -> pl.LazyFrame:
    return pl.scan_csv(
        sheet.text,
        has_header=False,
        separator=sheet.delimiter,
        skip_lines=lines,
        schema=schema,
        null_values=nulls,
        missing_columns="insert",
        truncate_ragged_lines=False,
    )


def _read_in_bulk(sheet: Sheet, lines: int, width: int, numeric: set[int]) -> Records | None:
    # Looking out for markers costs a third more, so it waits until one is met.
    ways = [(numeric, None), (numeric, COMMON_MARKERS)] if numeric else []
    complaint = ""
    for typed, markers in (*ways, (set[int](), None)):
        if markers and not any(f"`{marker}`" in complaint for marker in markers):
            continue
        schema = {str(index): pl.Float64 if index in typed else pl.String for index in range(width)}
        try:
            frame = _scan(sheet, lines, schema, markers).collect()
        except (pl.exceptions.PolarsError, pl.exceptions.PanicException) as error:  # a lone quote
            complaint = str(error)
            continue
        return Records(frame, [], (sheet, lines))
    return None


def _read_row_by_row(sheet: Sheet, name: str, skipped: int, width: int, named: int) -> Records:
    rows = (row for row, _ in islice(_rows(sheet, name), skipped, None))
    frames = [pl.DataFrame(schema={str(index): pl.String for index in range(width)})]
    lengths: list[int] = []
    while batch := list(islice(rows, BATCH_CELLS // width)):
        lengths.extend(map(len, batch))
        width = max(width, *map(len, batch))
        limits.check_shape(name, len(lengths), width, limits.MAX_TEXT_CELLS)
        columns = zip(*(row + [""] * (width - len(row)) for row in batch), strict=True)
        frames.append(pl.DataFrame({str(index): cells for index, cells in enumerate(columns)}))
    frame = pl.concat(frames, how="diagonal").select(pl.all().replace("", None))
    usual = max([named, *(length for length, _ in Counter(filter(None, lengths)).most_common(1))])
    return Records(frame, [position for position, length in enumerate(lengths) if length > usual])


def _refuse_swallowed_rows(
    frame: pl.DataFrame, delimiter: str, name: str, skipped: int, named: int
) -> None:
    """A stray quotation mark makes one cell of the lines that follow, and their readings vanish."""
    whole_row = rf"\n(?:[^\n{delimiter}]*[{delimiter}]){{{min(max(named - 1, 1), 4)}}}"
    dated_row = r"\n[^\n]*(?:[0-9][-/.年][0-9]{1,2}[-/.月]|[0-9]{5})"
    for cells in frame.select(pl.col(pl.String)).iter_columns():
        if (broken := cells.str.contains("\n", literal=True)).any():
            swallowed = broken & cells.str.contains(whole_row) & cells.str.contains(dated_row)
            if swallowed.any():
                row = skipped + swallowed.arg_true()[0] + 1
                raise refusal(UNCLOSED_QUOTE, "file", file=name, row=row)
