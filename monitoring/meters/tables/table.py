"""A meter file's table: named columns over rows of data."""

from dataclasses import dataclass, field
from functools import cached_property
from statistics import mode
from typing import Any

import numpy as np
import polars as pl
from numpy.typing import NDArray

from core.text import Text
from monitoring.meters.cells import is_marker, tidy
from monitoring.meters.formats.detect import open_sheet
from monitoring.meters.formats.sheet import Sheet
from monitoring.meters.numbers import PLAIN_NUMBER, NumberStyle, marks_shown
from monitoring.meters.refusals import refusal, row_refusal
from monitoring.meters.tables.furniture import furniture_rows
from monitoring.meters.tables.headings import Heading, find_heading, read_headings
from monitoring.meters.tables.layout import Layout, Rows, find_layout
from monitoring.meters.tables.records import Records, read_head, read_records
from monitoring.meters.tables.shapes import refuse_other_shapes
from monitoring.meters.tables.units import unit_in_titles
from monitoring.meters.times.wall_clock import plain_stamps

EMPTY = Text(
    "{file} 中没有数据：内容为空、只有错误值，或开头的空行过多。请确认是否选对了文件和工作表。",
    "{file} holds no data: it is empty, has only error cells, or begins with hundreds of empty "
    "rows. Check that it is the right file and sheet.",
)
TOO_MANY_FIELDS = Text(
    "{file} 第 {row} 行的字段比表头多，数值可能已经错位；常见原因是数字中含有逗号却没有加引号。"
    "请修正该行，或重新导出为 XLSX。",
    "{file} row {row} has more fields than the header, so its values may have shifted; often a "
    "number holds a comma without quotation marks. Correct the row, or export the file as XLSX.",
)


@dataclass(frozen=True, eq=False)
class Table:
    name: str
    source: Sheet
    headings: list[Heading]
    records: Records
    kept: NDArray[np.intp] | None  # positions in the records of the rows of data; None for all
    rows: NDArray[np.int32]  # their numbers, as Excel shows them
    date_column: int | None
    number_style: NumberStyle
    stamps: pl.Series | None  # the date column on the wall clock, if every cell is a plain stamp
    title_unit: str | None  # only ever proposed: a title need not speak of every column
    # Work that this table's columns share, such as parsing their times.
    memo: dict[tuple[object, ...], Any] = field(default_factory=dict, repr=False)

    @property
    def sheet(self) -> str | None:
        return self.source.name

    @property
    def sheets(self) -> list[str]:
        return self.source.siblings

    @cached_property
    def columns(self) -> list[str]:
        return [heading.name for heading in self.headings]

    @property
    def row_count(self) -> int:
        return len(self.rows)

    def preview(self, n: int) -> list[tuple[int, list[str]]]:
        """The first rows of data, each with its number in the file."""
        rows = self.first_rows(n).fill_null("").iter_rows()
        return [(int(number), list(row)) for number, row in zip(self.rows, rows, strict=False)]

    def first_rows(self, n: int) -> pl.DataFrame:
        positions = np.arange(min(n, self.row_count)) if self.kept is None else self.kept[:n]
        limit = int(positions.max(initial=-1)) + 1
        return self.records.text([heading.index for heading in self.headings], limit)[positions]

    def heading(self, name: str, field: str) -> Heading:
        if (key := ("heading", name)) not in self.memo:
            self.memo[key] = find_heading(self.name, self.headings, name, field)
        return self.memo[key]

    def cells(self, index: int) -> pl.Series:
        """A column as it was read: text or, if it holds nothing else, perhaps numbers."""
        return self._data_rows(self.records.frame[str(index)])

    def text(self, index: int) -> pl.Series:
        return self._data_rows(self.records.text([index]).to_series())

    def _data_rows(self, column: pl.Series) -> pl.Series:
        return column if self.kept is None else column.gather(self.kept)


def read_table(data: bytes, name: str, sheet: str | None = None) -> Table:
    """Without `sheet`, a workbook gives its first visible sheet that holds figures."""
    source = open_sheet(data, name, sheet)
    written, lines = read_head(source, name)
    width = max(map(len, written), default=0)
    head = [[tidy(cell) for cell in row] + [""] * (width - len(row)) for row in written]
    if not any(map(any, head)):
        raise refusal(EMPTY, "sheet" if len(source.siblings) > 1 else "file", file=name)
    refuse_other_shapes(head, name)
    layout = find_layout(head)
    style = NumberStyle(
        marks_shown(
            pl.Series([cell for row in head[layout.body :] for cell in row], dtype=pl.String),
            from_workbook=source.from_workbook,
        ),
        semicolons=source.delimiter == ";",
        from_workbook=source.from_workbook,
    )
    named = max((len(written[row]) for row in layout.header_rows), default=width)
    records = read_records(
        source,
        name,
        skip=(layout.body, lines[layout.body]),
        width=max(named, _usual_length(written[layout.body :]), (layout.date_column or 0) + 1),
        named=named,
        numeric=_numeric_columns(written, layout) if style.point_is_usual else set(),
    )
    dates = None if layout.date_column is None else records.frame[str(layout.date_column)]
    if (stamps := None if dates is None else plain_stamps(dates)) is None:
        furniture = furniture_rows(records.frame, head, layout, name)
    else:
        furniture = np.zeros(len(stamps), dtype=bool)
    rows = np.arange(layout.body + 1, layout.body + 1 + len(furniture), dtype=np.int32)
    if layout.date_column is not None:
        _refuse_shifted_rows(records, named, source.delimiter, ~furniture, rows, name)
    kept = np.flatnonzero(~furniture) if furniture.any() else None
    headings = [
        heading
        for heading in read_headings(written, layout, records.frame.width)
        if heading.labels or _holds_data(records.frame[str(heading.index)], kept)
    ]
    records.join_numbers()
    rows = rows if kept is None else rows[kept]
    titles = head[: layout.main or 0]
    title_unit = unit_in_titles(cell for row in titles for cell in row if cell)
    return Table(
        name, source, headings, records, kept, rows, layout.date_column, style, stamps, title_unit
    )


def _usual_length(rows: Rows) -> int:
    return mode([len(row) for row in rows if row] or [0])


def _numeric_columns(written: Rows, layout: Layout) -> set[int]:
    """Those that begin with plain numbers, and so are worth trying to read as numbers outright."""
    if layout.date_column is None:
        return set()
    numeric, other = set(), {layout.date_column}
    for row in written[layout.body :]:
        for index, cell in enumerate(row):
            if PLAIN_NUMBER.fullmatch(cell):
                numeric.add(index)
            elif not is_marker(cell):
                other.add(index)
    return numeric - other


def _holds_data(column: pl.Series, kept: NDArray[np.intp] | None) -> bool:
    cells = (column if kept is None else column.gather(kept)).drop_nulls()
    return len(cells) > 0 and (cells.dtype != pl.String or (cells.str.strip_chars() != "").any())


def _refuse_shifted_rows(
    records: Records,
    named: int,
    delimiter: str,
    is_data: NDArray[np.bool_],
    rows: NDArray[np.int32],
    name: str,
) -> None:
    shifted = np.zeros(len(rows), dtype=bool)
    if delimiter == ",":
        shifted[records.overlong] = True
    for column in records.frame.get_columns()[named:]:
        shifted |= (column.cast(pl.String).str.strip_chars() != "").fill_null(False).to_numpy()
    if (shifted := shifted & is_data).any():
        raise row_refusal(
            name, "file", rows[shifted], lambda row: TOO_MANY_FIELDS.format(file=name, row=row)
        )
