"""A program that reads a workbook from standard input and writes one sheet as CSV.

Its argument is a JSON request, and the first line of its output is a JSON description. This package
is run on its own and imports nothing else of the project, so that it starts without Polars.
"""

import csv
import io
import json
import re
import sys
from contextlib import suppress
from datetime import date, datetime, time, timedelta
from typing import Any

from python_calamine import CalamineSheet, CalamineWorkbook, PasswordError, SheetVisibleEnum

from .cell_formats import cell_formats

OUT_OF_MEMORY = 3
# Times filled down a column drift by a few thousandths of a second.
DRIFT = timedelta(milliseconds=9)
# How calamine leaves an ODS time of 24:00 or more.
DURATION = re.compile(r"PT([0-9]{1,6})H([0-9]{2})M([0-9]{2}(?:\.[0-9]{1,9})?)S")
NUMBER = re.compile(r"\s*[-+(]?[\d\s,，']*(?:[.．][\d,]*)?(?:[eE][-+]?\d+)?[%)]?")


def convert(data: bytes, request: dict[str, Any]) -> tuple[dict[str, Any], bytes]:
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    facts: dict[str, Any] = {"outcome": "read", "sheets": book.sheet_names}
    if request["sheet"] and request["sheet"] not in book.sheet_names:
        return {**facts, "outcome": "no_such_sheet"}, b""
    sheet = book.get_sheet_by_name(request["sheet"]) if request["sheet"] else likeliest_sheet(book)
    last_row, last_column = sheet.end or (-1, -1)
    height, width = last_row + 1, last_column + 1
    facts.update(sheet=sheet.name, shape=(height, width))
    if height * width > request["cells"] or width > request["columns"]:
        return facts, b""

    rows: list[list[Any]] = sheet.to_python(skip_empty_area=False)
    formats = cell_formats(data)
    facts["dates_from_1904"] = formats.dates_from_1904
    for row, column in formats.percent_cells(book.sheet_names.index(sheet.name)):
        if row < height and column < width and type(rows[row][column]) in (int, float):
            rows[row][column] = f"{rows[row][column] * 100:.15g}%"
    for row, column in formats.uncalculated_cells(book.sheet_names.index(sheet.name)):
        if row < height and column < width:
            rows[row][column] = request["no_result"]
    if request.get("every_sheet"):
        for row, column in formats.error_cells(book.sheet_names.index(sheet.name)):
            if row < height and column < width:
                rows[row][column] = request["no_result"]
    spread_merged_labels(rows, sheet)

    written = io.StringIO()
    writer = csv.writer(written, lineterminator="\n")
    for cells in rows:
        writer.writerow([as_text(cell, formats.dates_from_1904) for cell in cells])
        if written.tell() > request["bytes"]:
            raise MemoryError
    return facts, written.getvalue().encode(errors="replace")


def convert_every_sheet(data: bytes, request: dict[str, Any]) -> tuple[dict[str, Any], bytes]:
    """For small workbooks. The limit of cells is on all sheets together."""
    texts, cells_left = {}, request["cells"]
    for name in CalamineWorkbook.from_filelike(io.BytesIO(data)).sheet_names:
        facts, text = convert(data, {**request, "sheet": name, "cells": cells_left})
        height, width = facts["shape"]
        if height * width > cells_left or width > request["columns"]:
            raise MemoryError
        texts[name], cells_left = text.decode(), cells_left - height * width
    return {"outcome": "read", "texts": texts}, b""


def likeliest_sheet(book: CalamineWorkbook) -> CalamineSheet:
    """The first visible sheet with rows of figures, passing over a cover or a page of notes."""
    visible = [each for each in book.sheets_metadata if each.visible == SheetVisibleEnum.Visible]
    fallback = None
    for each in visible or book.sheets_metadata:
        sheet = book.get_sheet_by_name(each.name)
        if sum(map(holds_figures, sheet.to_python(nrows=300))) > 1:
            return sheet
        if fallback is None or sheet.height > fallback.height:
            fallback = sheet
    if fallback is None:
        raise ValueError("no sheets")
    return fallback


def holds_figures(cells: list[Any]) -> bool:
    return sum(not isinstance(cell, str) or cell.lstrip()[:1].isdigit() for cell in cells) > 1


def spread_merged_labels(rows: list[list[Any]], sheet: CalamineSheet) -> None:
    """A merged label or date stands for each of its cells; a merged number counts only once."""
    for (top, left), (bottom, right) in sheet.merged_cell_ranges or []:
        if top >= len(rows) or left >= len(rows[top]):
            continue
        label = rows[top][left]
        if NUMBER.fullmatch(str(label)):
            continue
        for cells in rows[top : bottom + 1]:
            cells[left : right + 1] = [label] * len(cells[left : right + 1])


def as_text(cell: Any, dates_from_1904: bool) -> str:
    if type(cell) is float:
        return f"{cell:.15g}"  # all the digits that a spreadsheet keeps
    if type(cell) is str:
        if duration := DURATION.fullmatch(cell):
            hours, minutes, seconds = map(float, duration.groups())
            return as_clock(timedelta(hours=hours, minutes=minutes, seconds=seconds))
        return cell.replace("\r", " ")
    if isinstance(cell, date):
        moment = cell if isinstance(cell, datetime) else datetime.combine(cell, time())
        day_zero = date(1904, 1, 1) if dates_from_1904 else date(1899, 12, 31)
        # 24:00 in a column of clock times is stored as the first day of the calendar.
        if moment.date() == day_zero + timedelta(days=1):
            return as_clock(moment - datetime.combine(day_zero, time()))
        if moment.microsecond and (moment + DRIFT).microsecond <= 2 * DRIFT.microseconds:
            return str((moment + DRIFT).replace(microsecond=0))
    elif isinstance(cell, time):
        return as_clock(datetime.combine(date.min, cell) - datetime.combine(date.min, time()))
    elif isinstance(cell, timedelta):
        return as_clock(cell)
    return str(cell)


def as_clock(elapsed: timedelta) -> str:
    minutes, seconds = divmod(round(elapsed.total_seconds()), 60)
    return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"


def main() -> None:
    request = json.loads(sys.argv[1])
    with suppress(ImportError, ValueError, OSError):  # Windows and macOS have no such limit
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (request["memory"], request["memory"]))
    try:
        work = convert_every_sheet if request.get("every_sheet") else convert
        facts, text = work(sys.stdin.buffer.read(), request)
    except MemoryError:
        sys.exit(OUT_OF_MEMORY)
    except ImportError:
        raise
    except PasswordError:
        facts, text = {"outcome": "protected"}, b""
    except BaseException as error:  # a panic in calamine is no Exception
        if "limit exceeded" in str(error):
            sys.exit(OUT_OF_MEMORY)
        facts, text = {"outcome": "damaged"}, b""
    sys.stdout.buffer.writelines([json.dumps(facts).encode(), b"\n", text])


if __name__ == "__main__":
    main()
