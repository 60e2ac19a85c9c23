"""From rows of text to ledger rows, with every fault placed by sheet, row and column."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from xlsxwriter.utility import xl_col_to_name

from core.text import Text
from monitoring.records import KINDS
from monitoring.records.values import BadValueError, shown_name
from monitoring.sheets import cells
from monitoring.sheets.columns import KIND, NAME, Column, bare, column_headed, columns_of
from monitoring.sheets.examples import EXAMPLE_NAME, example
from monitoring.sheets.grids import Grid
from monitoring.sheets.rows import Offer, differing
from monitoring.sheets.writing import GUIDE_SHEET, LISTS_SHEET, MADE_FOR

_NAME_HEADINGS = {"名称", "name", "id"}
_KIND_HEADINGS = {bare(KIND.zh), bare(KIND.en)}
_ROW_NUMBERS = {"序号", "no.", "#"}
_SUMS = {"合计", "小计", "总计", "累计", "total", "subtotal", "sum"}
_NO_HEADINGS = Text(
    "找不到表头。请连同表头行一起提供，其中须有“名称”列。",
    "No headings were found. Include the row of headings, with the column “Name”.",
)
_NO_KIND = Text(
    "无法确定这些行的活动类型。请增加“活动类型”列，或以活动类型为工作表命名。",
    "The kind of these rows is not known. Add the column “Kind”, or name the sheet after the kind.",
)
_UNKNOWN_HEADING = Text(
    "“{kind}”没有这一列，或括号中的单位无法识别。请改用模板的表头，或删去此列。",
    "“{kind}” has no such column, or the unit in brackets is not known. Use the template's "
    "heading, or delete the column.",
)
_ABSENT = Text("{message}表头中还缺：{labels}。", "{message} The headings still lack: {labels}.")
_TWICE = Text("与 {column} 列是同一项，请只保留一列。", "Column {column} holds this too; keep one.")
_A_SUM = Text("合计行会被重复计入，请删去。", "A row of totals would count twice; delete it.")
_CHANGED_EXAMPLE = Text(
    "示例行的内容被改动了。要导入请改掉名称，否则请删去此行。",
    "The example was changed. To import the row, rename it; otherwise delete it.",
)


@dataclass(frozen=True)
class CellFault:
    """`row` counts from 1, and `column` from 0. Either may be unknown.

    `heading` is as the sheet has it, and `label` is the name of the column that it was taken for.
    """

    sheet: str
    row: int | None
    column: int | None
    heading: str
    message: Text
    label: Text | None = None

    @property
    def english_name(self) -> str:
        """For an English reader of a Chinese heading."""
        return self.label.en if self.label and not self.heading.isascii() else ""

    @property
    def letter(self) -> str:
        return "" if self.column is None else str(xl_col_to_name(self.column))


@dataclass
class ReadRow:
    """`cells` has a key for each column that the sheet has, with None for a blank."""

    sheet: str
    number: int
    kind: str
    headings: list[str]
    places: dict[str, int] = field(default_factory=dict)
    cells: dict[str, Any] = field(default_factory=dict)
    refused: set[str] = field(default_factory=set)

    def fault(self, key: str, message: Text) -> CellFault:
        """A column that the sheet lacks is named by its heading alone."""
        key = {"id": "name", "composition": "composition.CO2"}.get(key, key)
        known = next((each for each in columns_of(self.kind) if each.key == key), None)
        heading, label = (known.heading, known.label) if known else ("", None)
        if (column := self.places.get(key)) is not None:
            heading = self.headings[column]
        return CellFault(self.sheet, self.number, column, heading, message, label)


class Reading:
    """`kind` is that of rows whose sheet does not tell."""

    def __init__(self, grids: Mapping[str, Grid], offer: Offer, kind: str | None = None) -> None:
        self.offer = offer
        self.rows: list[ReadRow] = []
        self.faults: list[CellFault] = []
        self.unread_sheets: list[str] = []
        guide = (row for row in grids.get(GUIDE_SHEET, ()) if len(row) > 1 and row[0] == MADE_FOR)
        self.made_for = next((row[1] for row in guide), None)
        for title, grid in grids.items():
            if grid and title not in (GUIDE_SHEET, LISTS_SHEET):
                named, is_alone = _kind_of_sheet(title), len(grids) == 1
                own = (kind or named) if is_alone else (named or kind)
                self._sheet(title, grid, own, is_alone=is_alone)
        self.faults = list(dict.fromkeys(self.faults))

    def _sheet(self, title: str, grid: Grid, kind: str | None, *, is_alone: bool) -> None:
        top = next((n for n, row in enumerate(grid) if _place(row, _NAME_HEADINGS) is not None), -1)
        headings = grid[top] if top >= 0 else []
        kind_column = _place(headings, _KIND_HEADINGS)
        if kind is None and kind_column is None and not is_alone:
            self.unread_sheets.append(title)
        elif not headings or (kind is None and kind_column is None):
            self.faults.append(
                CellFault(title, None, None, "", _NO_KIND if headings else _NO_HEADINGS)
            )
        else:
            sheet = _Sheet(title, top + 1, headings, self.offer, self.faults)
            for number, texts in enumerate(grid[top + 1 :], top + 2):
                if texts != headings and (row := sheet.row(number, texts, kind, kind_column)):
                    self.rows.append(row)


def _place(headings: list[str], among: set[str]) -> int | None:
    return next((n for n, each in enumerate(headings) if bare(each).strip("*") in among), None)


def _kind_of_sheet(title: str) -> str | None:
    """A copy of a sheet, such as 电力消耗 (2), is of the same kind."""
    starts = [
        (len(words), name)
        for name, kind in KINDS.items()
        for words in (bare(kind.label.zh), bare(kind.label.en))
        if bare(title).startswith(words)
    ]
    return max(starts)[1] if starts else None


class _Sheet:
    def __init__(
        self, title: str, top: int, headings: list[str], offer: Offer, faults: list[CellFault]
    ) -> None:
        self.title, self.top, self.headings = title, top, headings
        self.offer, self.faults = offer, faults
        self.ignored = {_place(headings, _KIND_HEADINGS), _place(headings, _ROW_NUMBERS)}
        self._columns: dict[str, dict[int, Column]] = {}

    def _refuse(self, row: int, column: int | None, message: Text, label: Text | None) -> None:
        known = column is not None and column < len(self.headings)
        heading = shown_name(self.headings[column or 0]) if known else ""
        self.faults.append(CellFault(self.title, row, column, heading, message, label))

    def columns(self, kind: str) -> dict[int, Column]:
        if kind not in self._columns:
            found = self._columns[kind] = {}
            first: dict[tuple[str, bool], int] = {}
            for number, heading in enumerate(self.headings):
                if column := column_headed(kind, heading, found.get(number - 1)):
                    found[number] = column
                    if (
                        other := first.setdefault((column.key, column.holds_unit), number)
                    ) < number:
                        twice = _TWICE.format(column=xl_col_to_name(other))
                        self._refuse(self.top, number, twice, column.label)
        return self._columns[kind]

    def row(
        self, number: int, texts: list[str], kind: str | None, kind_column: int | None
    ) -> ReadRow | None:
        filled = {n: text for n, text in enumerate(texts) if text}
        if any(bare(text).strip(":") in _SUMS for n, text in filled.items() if self._labels(n)):
            self._refuse(number, _place(self.headings, _NAME_HEADINGS), _A_SUM, NAME)
            return None
        if not filled.keys() - self.ignored:
            return None
        try:
            offered = {name: KINDS[name].label for name in self.offer.kinds}
            typed = filled.get(-1 if kind_column is None else kind_column)
            kind = cells.choice(typed or (KINDS[kind].label.zh if kind else ""), offered)
        except BadValueError as error:
            self._refuse(number, kind_column, error.message, None if kind_column is None else KIND)
            return None
        columns = self.columns(kind)
        row = ReadRow(self.title, number, kind, self.headings)
        for stray in filled.keys() - columns.keys() - self.ignored:
            self._refuse_heading(row, stray)
        faults = list(self._read(row, columns, filled))
        if row.cells.get("name") and bare(row.cells["name"]).startswith(bare(EXAMPLE_NAME)):
            shown = {k: v for k, v in example(kind, self.offer).cells().items() if k in row.cells}
            if faults or differing(kind, shown, row.cells):
                self.faults.append(row.fault("name", _CHANGED_EXAMPLE))
            return None
        self.faults += faults
        return row

    def _refuse_heading(self, row: ReadRow, column: int) -> None:
        """It is likely a required column under another name, which no row need then report."""
        present = {"stage", *(each.key for each in self.columns(row.kind).values())}
        own = (each for each in columns_of(row.kind) if not each.holds_unit)
        absent = [each for each in own if each.field.required and each.key not in present]
        row.refused.update(each.key for each in absent)
        message = _UNKNOWN_HEADING.format(kind=KINDS[row.kind].label)
        if absent:
            labels = Text.listing(each.label for each in absent)
            message = _ABSENT.format(message=message, labels=labels)
        self._refuse(self.top, column, message, None)

    def _labels(self, column: int) -> bool:
        """Whether a row of totals would be labelled in this column."""
        return column in (0, _place(self.headings, _NAME_HEADINGS))

    def _read(
        self, row: ReadRow, columns: Mapping[int, Column], filled: Mapping[int, str]
    ) -> Iterator[CellFault]:
        units = {each.key: filled.get(n, "") for n, each in columns.items() if each.holds_unit}
        for number, column in columns.items():
            if column.holds_unit:
                continue
            row.places[column.key], row.cells[column.key] = number, None
            if text := filled.get(number):
                try:
                    unit = units.get(column.key, "")
                    row.cells[column.key] = cells.read(row.kind, column, text, unit, self.offer)
                except BadValueError as error:
                    row.refused.add(column.key)
                    yield row.fault(column.key, error.message)
