"""The ledger's workbook: a template, filled with whatever rows it is given."""

from collections.abc import Sequence
from dataclasses import replace

from core import xlsx
from core.quantities import unit_label
from core.text import Text
from monitoring.records import KINDS, STAGES
from monitoring.sheets import cells
from monitoring.sheets.columns import METER_MARK, Column, columns_of
from monitoring.sheets.examples import example
from monitoring.sheets.rows import Offer, Row

GUIDE_SHEET, LISTS_SHEET = "填写说明", "选项"
MADE_FOR = "项目与核算期"
_SPARE_ROWS = 2000
_TEXT = xlsx.Style(number="@")
_EXAMPLE = xlsx.Style(colour="#7B8794", fill="#F4F6F8")
_TO_FILL = xlsx.Style(fill="#FFF6D6")
_RARE_HEAD = replace(xlsx.HEAD, fill="#5A6B7A")
_GUIDE = (
    (
        "填写",
        "每类活动一张工作表，每条记录一行。带 * 的列必填；灰色表头的列不常用，可以不填或删去。",
    ),
    ("示例", "灰色的示例行是虚构的，不会导入，可以删去。若在示例行上改写，请同时改掉名称。"),
    ("单位", "表头注明单位的列只填数字；其他数值请在右侧一列选择单位。没有发生请填 0。"),
    ("仪表", f"取自仪表文件的数据，在数值列的下拉列表中选择，或写作“{METER_MARK}仪表名称”。"),
    ("上期记录", "黄色单元格是上期带入的记录中需要填写本期数据之处。未改动的这类行不会导入。"),
    ("更新", "与台账中同名的行会更新那条记录，清空的单元格会清除原值。改名会被当作新增。"),
    ("删除", "从工作簿中删去一行，不会删除台账中的记录。"),
    ("导入", "导入前会列出所有新增和改动，确认后才写入。只要有一处错误，就一行也不导入。"),
)


def ledger_workbook(offer: Offer, rows: Sequence[Row]) -> bytes:
    book = xlsx.Book(f"{offer.title} 台账")
    guide = book.sheet(GUIDE_SHEET, (16, 100))
    sheets = {}
    for kind in offer.kinds:
        columns = _columns(kind, offer, rows)
        sheets[kind] = columns, book.sheet(KINDS[kind].label, [_width(each) for each in columns])
    lists = _Lists(book)
    guide.across("台账", xlsx.TITLE)
    for pair in ((MADE_FOR, offer.title), ("核算依据", offer.standards), *_GUIDE):
        guide.add(xlsx.Cell(pair[0], xlsx.BAND), pair[1])
    guide.add()
    for kind, (columns, sheet) in sheets.items():
        guide.add(xlsx.Link(KINDS[kind].label, sheet.at(0)), KINDS[kind].help)
        _fill(sheet, kind, columns, [row for row in rows if row.kind == kind], offer, lists)
    return book.to_bytes()


def _columns(kind: str, offer: Offer, rows: Sequence[Row]) -> list[Column]:
    has_baseline = offer.has_baseline or any(r.values.get("scenario") == "baseline" for r in rows)
    return [each for each in columns_of(kind) if each.key != "scenario" or has_baseline]


def _width(column: Column) -> int:
    wide = {"name": 24, "site": 18, "source": 22, "note": 28, "evidence": 30, "uncertainty": 30}
    return wide.get(column.key, 19 if column.field.type == "choice" else 15)


class _Lists:
    """A hidden sheet with one drop-down list in each row."""

    def __init__(self, book: xlsx.Book) -> None:
        self.sheet = book.sheet(LISTS_SHEET, (20,))
        self.sheet.hide()
        self.ranges: dict[tuple[str, ...], str] = {}

    def range_of(self, items: tuple[str, ...]) -> str:
        if items not in self.ranges:
            self.ranges[items] = self.sheet.at(0).through(self.sheet.at(len(items) - 1))
            self.sheet.add(*(xlsx.Cell(item, replace(_TEXT, size=1)) for item in items))
        return self.ranges[items]


def _offered(kind: str, column: Column, offer: Offer) -> Sequence[str]:
    field = column.field
    if column.holds_unit:
        return [unit_label(unit).zh for unit in field.units]
    if field.type == "quantity":
        return [METER_MARK + n for n, each in offer.meters.items() if field.accepts_series(*each)]
    if field.name == "stage":
        return [STAGES[stage].zh for stage in offer.stages_of(kind)]
    if field.type == "choice":
        return [label.zh for label in cells.choices_of(column, offer).values()]
    if field.type == "flag":
        return ["是", "否"]
    named = {"site": offer.sites, "month": offer.months, "instrument": offer.instruments}
    return (named | {"evidence": offer.documents}).get(field.name, ())


def _fill(
    sheet: xlsx.Sheet,
    kind: str,
    columns: list[Column],
    rows: list[Row],
    offer: Offer,
    lists: _Lists,
) -> None:
    declared = KINDS[kind]
    ways = [
        f"{each.label.zh}：{Text.listing(way.label for way in each.ways).zh}，选填一种。"
        for each in declared.alternatives
    ]
    sheet.add(
        xlsx.Cell(declared.label, replace(xlsx.TITLE, size=12)),
        xlsx.Cell("".join([declared.help.zh, *ways]), xlsx.NOTE, span=min(7, len(columns) - 1)),
    )
    sheet.head(
        *(xlsx.Cell(c.heading, _RARE_HEAD if c.field.advanced else xlsx.HEAD) for c in columns),
        frozen_columns=1,
    )
    first = sheet.next_row
    sheet.add(*(replace(cell, style=_EXAMPLE) for cell in _cells(example(kind, offer), columns)))
    for row in rows:
        sheet.add(*_cells(row, columns))
    for number, column in enumerate(columns):
        items = tuple(_offered(kind, column, offer))
        is_open = column.key == "evidence" or (column.field.type == "quantity")
        sheet.column_style(number, _style(column))
        sheet.offer(
            sheet.at(number, first),
            sheet.at(number, sheet.next_row + _SPARE_ROWS),
            source=lists.range_of(items) if items else None,
            only_these=not is_open,
            hint="" if column.holds_unit else column.field.help,
        )


def _style(column: Column) -> xlsx.Style:
    """Text, or 001 would lose its zeros and 2025-04 become a date."""
    is_number = column.field.type in ("quantity", "number") and not column.holds_unit
    return xlsx.PLAIN if is_number else _TEXT


def _cells(row: Row, columns: list[Column]) -> list[xlsx.Cell]:
    given = row.cells()
    return [
        xlsx.Cell(None, _TO_FILL)
        if column.key in row.blank and not column.holds_unit
        else xlsx.Cell(
            cells.written(row.kind, column, given[column.key]) if column.key in given else None,
            _style(column),
        )
        for column in columns
    ]
