"""A workbook, a text file or pasted cells as plain rows of text."""

import csv
import io
import re
from collections.abc import Iterable

from core.faults import Fault, InputError
from core.text import Text
from monitoring.meters import limits
from monitoring.meters.formats.detect import WORKBOOK_SIGNATURES, open_sheet
from monitoring.meters.formats.workbook import every_sheet

Grid = list[list[str]]
MAX_BYTES = 10 * limits.MEGABYTE
MAX_ROWS = 5000
_MAX_CELLS = 2_000_000
_TOO_MANY_ROWS = Text(
    "一次最多导入 {limit:,} 行台账。仪表的逐时读数请在“仪表数据”页导入。",
    "At most {limit:,} ledger rows are imported at once. Import a meter's readings as meter data.",
)
_COMMA_OF_TWO_MEANINGS = re.compile(r"[1-9]\d{0,2},\d{3}(?![\d.,])")
_AMBIGUOUS = Text(
    "第 {row} 行的“{text}”中，逗号可能是小数点，也可能是千位分隔符。请另存为 XLSX 后导入。",
    "In “{text}” of row {row} the comma may mark decimals or thousands. Save the file as XLSX.",
)
_UNREADABLE = Text(
    "无法把内容分成行和列，可能有未闭合的引号或过长的单元格。",
    "It cannot be split into rows and columns; a quote may be open, or a cell too long.",
)


def file_grids(data: bytes, name: str) -> dict[str, Grid]:
    """By sheet. Raises `InputError`."""
    limits.check_size(name, len(data), MAX_BYTES)
    if data.startswith(WORKBOOK_SIGNATURES):
        sheets = every_sheet(data, name, _MAX_CELLS)
        return _limited({title: _grid(text, ",") for title, text in sheets.items()})
    sheet = open_sheet(data, name, None)
    title = name.rpartition(".")[0] or name
    grid = _grid(sheet.text.decode(errors="replace"), sheet.delimiter)
    # Semicolons are what a spreadsheet writes where the comma is the decimal mark.
    for number, row in enumerate(grid, 1) if sheet.delimiter == ";" else ():
        if doubtful := next(filter(_COMMA_OF_TWO_MEANINGS.match, row), None):
            raise InputError(Fault(_AMBIGUOUS.format(row=number, text=doubtful[:40])))
    return _limited({title: grid})


def pasted_grid(text: str) -> Grid:
    try:
        grid = _grid(text, "\t")
    except InputError:
        grid = []
    # Two stray quotes would make one cell of the rows between them.
    if not grid or any("\t" in cell and "\n" in cell for row in grid for cell in row):
        # A spreadsheet quotes only cells of several lines, so any other quote is the cell's own.
        grid = _trimmed(line.split("\t") for line in text.splitlines())
    return _limited({"": grid})[""]


def _grid(text: str, delimiter: str) -> Grid:
    try:
        return _trimmed(csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, strict=True))
    except csv.Error:
        raise InputError(Fault(_UNREADABLE)) from None


def _trimmed(rows: Iterable[list[str]]) -> Grid:
    grid = [[cell.strip().strip("\ufeff\u200b") for cell in row] for row in rows]
    for row in grid:
        while row and not row[-1]:
            row.pop()
    while grid and not grid[-1]:
        grid.pop()
    return grid


def _limited(grids: dict[str, Grid]) -> dict[str, Grid]:
    # Beside the rows there are headings, examples and the template's own two sheets.
    if sum(bool(row) for grid in grids.values() for row in grid) > MAX_ROWS + 200:
        raise InputError(Fault(_TOO_MANY_ROWS.format(limit=MAX_ROWS)))
    return grids
