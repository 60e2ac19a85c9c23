"""The one spreadsheet writer. A string is always text: only a `Formula` is ever evaluated."""

import io
import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from decimal import Decimal
from typing import Any

import xlsxwriter
from xlsxwriter.utility import quote_sheetname, xl_rowcol_to_cell

from core.text import Text

# Excel's limits, which WPS shares.
LONGEST_TEXT = 32_767
LONGEST_FORMULA = 8_192
MOST_ROWS = 1_048_576
_MOST_LINKS = 65_530
_TALLEST_ROW = 409
_LONGEST_LIST = 255

_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_FORMULA_STARTS = ("=", "+", "-", "@")
_CREATED = datetime(2000, 1, 1, tzinfo=UTC)  # fixed, so that equal contents give equal bytes
_A4 = 9
_LINE_HEIGHT = 14


@dataclass(frozen=True, slots=True)
class Style:
    number: str = "General"
    bold: bool = False
    size: int = 10
    colour: str = "#1F2933"
    fill: str | None = None
    align: str | None = None
    rule: str | None = "#DDE2E7"
    boxed: bool = False
    underline: bool = False


PLAIN = Style()
TITLE = Style(bold=True, size=15, colour="#12395B", rule=None)
NOTE = Style(colour="#52606D", rule=None)
HEAD = Style(bold=True, colour="#FFFFFF", fill="#12395B")
BAND = Style(bold=True, colour="#12395B", fill="#E4ECF4")


@dataclass(frozen=True, slots=True)
class Address:
    """The row and the column count from 0."""

    sheet: str
    row: int
    column: int

    @property
    def local(self) -> str:
        return str(xl_rowcol_to_cell(self.row, self.column))

    def through(self, last: "Address") -> str:
        return f"{self}:{str(last).rpartition('!')[2]}"

    def __str__(self) -> str:
        """Absolute, so that sorting the rows that hold it cannot shift it."""
        fixed = xl_rowcol_to_cell(self.row, self.column, row_abs=True, col_abs=True)
        return f"{quote_sheetname(self.sheet)}!{fixed}"


@dataclass(frozen=True, slots=True)
class Formula:
    """`text` has no leading "=" and never holds users' words. Previews show `value`."""

    text: str
    value: float | Text


@dataclass(frozen=True, slots=True)
class Link:
    """To a cell of the same workbook."""

    words: Text | str
    target: Address


Value = Text | str | float | Decimal | Formula | Link | None


@dataclass(frozen=True, slots=True)
class Cell:
    value: Value
    style: Style = PLAIN
    span: int = 1


def printable(text: str, longest: int = LONGEST_TEXT) -> str:
    """Cut to `longest` UTF-16 units, which is how a spreadsheet counts."""
    text = _UNPRINTABLE.sub("\ufffd", text.replace("\r\n", "\n"))
    units = text.encode("utf-16-le")
    if len(units) <= 2 * longest:
        return text
    return units[: 2 * (longest - 1)].decode("utf-16-le", "ignore") + "…"


def _lines(text: str, width: float) -> int:
    # A Chinese character has three bytes and the width of two digits.
    widths = ((len(line) + len(line.encode())) / 2 for line in text.split("\n"))
    return sum(max(1, math.ceil(each / width)) for each in widths)


class Book:
    def __init__(self, title: Text | str, language: str = "zh") -> None:
        self.language = language
        self.title = printable(self.words(title), 100).replace("\n", " ")
        self._file = io.BytesIO()
        self._book = xlsxwriter.Workbook(self._file, {"in_memory": True})
        self._book.set_properties({"title": self.title, "created": _CREATED})
        self._formats: dict[tuple[Style, bool], Any] = {}

    def words(self, text: Text | str) -> str:
        return text.in_language(self.language) if isinstance(text, Text) else text

    def sheet(self, name: Text | str, widths: Sequence[float]) -> "Sheet":
        """Sheets appear in the order of these calls, and may be filled in any order."""
        return Sheet(self, self._book.add_worksheet(self.words(name)), widths)

    def name(self, name: str, cell: Address) -> None:
        self._book.define_name(name, f"={cell}")

    def to_bytes(self) -> bytes:
        self._book.close()
        return self._file.getvalue()

    def _format(self, style: Style, quoted: bool = False) -> Any:
        if (style, quoted) not in self._formats:
            edge = "border" if style.boxed else "bottom"
            properties = {
                "font_name": "Arial",
                "font_size": style.size,
                "font_color": style.colour,
                "bold": style.bold,
                "underline": style.underline,
                "num_format": style.number,
                "bg_color": style.fill,
                "align": style.align,
                "indent": 1,
                "valign": "vcenter",
                "text_wrap": True,
                "quote_prefix": quoted,
                edge: bool(style.rule),
                f"{edge}_color": style.rule,
            }
            given = {key: value for key, value in properties.items() if value}
            self._formats[style, quoted] = self._book.add_format(given)
        return self._formats[style, quoted]


class Sheet:
    """Filled from the top, a row at a time. It prints on A4 landscape, one page wide."""

    def __init__(self, book: Book, worksheet: Any, widths: Sequence[float]) -> None:
        self.book = book
        self.name: str = worksheet.name
        self.next_row = 0
        self._sheet = worksheet
        self._widths = widths
        self._links = 0
        self._head_row = 0
        for column, width in enumerate(widths):
            worksheet.set_column(column, column, width)
        worksheet.hide_gridlines(2)
        worksheet.set_paper(_A4)
        worksheet.set_landscape()
        worksheet.fit_to_pages(1, 0)
        worksheet.set_margins(0.4, 0.4, 0.5, 0.7)
        # "&" starts a code in a footer, and a digit would lengthen the font's size.
        worksheet.set_footer(f"&L&8 {book.title.replace('&', '&&')}&R&8 &A  &P / &N")

    def at(self, column: int, row: int | None = None) -> Address:
        """In the row about to be added, unless another is given."""
        return Address(self.name, self.next_row if row is None else row, column)

    def add(self, *cells: Cell | Value, style: Style = PLAIN) -> int:
        """`style` is that of bare values. Returns the row's number."""
        row, column, height = self.next_row, 0, float(_LINE_HEIGHT)
        if row >= MOST_ROWS:
            raise ValueError(f"The sheet {self.name} has more rows than a spreadsheet holds.")
        for each in cells:
            cell = each if isinstance(each, Cell) else Cell(each, style)
            last = column + cell.span - 1
            if cell.span > 1:
                self._sheet.merge_range(row, column, row, last, "", self.book._format(cell.style))
            if text := self._write(row, column, cell):
                width = (sum(self._widths[column : last + 1]) - 2) * 10 / cell.style.size
                height = max(height, _lines(text, width) * _LINE_HEIGHT * cell.style.size / 10)
            column = last + 1
        # Viewers do not all fit a row to its text, and none does with merged cells.
        self._sheet.set_row(row, min(height + 4, _TALLEST_ROW))
        self.next_row += 1
        return row

    def across(self, value: Value, style: Style = NOTE) -> int:
        return self.add(Cell(value, style, len(self._widths)))

    def head(self, *titles: Cell | Value, frozen_columns: int = 0) -> None:
        """Column titles that stay in view and repeat on every printed page."""
        self._head_row = self.add(*titles, style=HEAD)
        self._sheet.freeze_panes(self._head_row + 1, frozen_columns)
        self._sheet.repeat_rows(self._head_row)

    def filter(self) -> None:
        """Over the rows since `head`. It also sorts: not for cells that formulas read."""
        self._sheet.autofilter(self._head_row, 0, self.next_row - 1, len(self._widths) - 1)

    def numbers_only(self, first: Address, last: Address, message: Text) -> None:
        rule = {"validate": "decimal", "criteria": "between", "minimum": -1e30, "maximum": 1e30}
        rule["error_message"] = self.book.words(message)
        self._sheet.data_validation(first.row, first.column, last.row, last.column, rule)

    def one_of(self, cell: Address, choices: Iterable[Text | str]) -> None:
        """A list to pick from, where the choices fit Excel's way of writing one."""
        listed = [printable(self.book.words(choice)) for choice in choices]
        if (
            listed
            and len(",".join(listed)) < _LONGEST_LIST
            and not set("".join(listed)) & set(',"')
        ):
            rule = {"validate": "list", "source": listed}
            self._sheet.data_validation(cell.row, cell.column, cell.row, cell.column, rule)

    def offer(
        self,
        first: Address,
        last: Address,
        *,
        source: str | None,
        only_these: bool,
        hint: Text | str,
    ) -> None:
        """A drop-down list from the range `source`, and a hint that a chosen cell shows."""
        rule: dict[str, Any] = {"validate": "any"}
        if source:
            rule = {"validate": "list", "source": f"={source}", "show_error": only_these}
        if words := printable(self.book.words(hint), 255):
            rule["input_message"] = words
        if source or words:
            self._sheet.data_validation(first.row, first.column, last.row, last.column, rule)

    def column_style(self, column: int, style: Style) -> None:
        """Of the cells that a reader will fill."""
        self._sheet.set_column(column, column, self._widths[column], self.book._format(style))

    def hide(self) -> None:
        self._sheet.hide()

    def highlight(self, first: Address, last: Address, when: str) -> None:
        """`when` is a formula as it reads for the first cell."""
        look = self.book._book.add_format({"bg_color": "#FFD9D6", "font_color": "#A61B1B"})
        rule = {"type": "formula", "criteria": f"={when}", "format": look}
        self._sheet.conditional_format(first.row, first.column, last.row, last.column, rule)

    def _write(self, row: int, column: int, cell: Cell) -> str:
        """Returns the words that the cell shows, if any."""
        value, look = cell.value, self.book._format(cell.style)
        if isinstance(value, Link):
            if self._links < _MOST_LINKS:
                self._links += 1
                self._sheet.write_url(row, column, f"internal:{value.target}", look)
            value = value.words
        if isinstance(value, Formula):
            if len(value.text) >= LONGEST_FORMULA:
                raise ValueError(f"The formula of {self.at(column, row)} is too long for Excel.")
            shown = self.book.words(value.value) if isinstance(value.value, Text) else value.value
            self._sheet.write_formula(row, column, f"={value.text}", look, shown)
            return shown if isinstance(shown, str) else ""
        if isinstance(value, Text | str) and (text := printable(self.book.words(value))):
            # The prefix keeps it text even after someone edits the cell.
            quoted = text.lstrip().startswith(_FORMULA_STARTS)
            self._sheet.write_string(row, column, text, self.book._format(cell.style, quoted))
            return text
        if isinstance(value, int | float | Decimal):
            self._sheet.write_number(row, column, float(value), look)
        else:
            self._sheet.write_blank(row, column, None, look)
        return ""
