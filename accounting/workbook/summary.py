"""The first sheet: each method's totals as the cells give them, beside the engine's."""

from dataclasses import replace

from accounting.workbook import look
from accounting.workbook.formulas import rounded_down
from accounting.workbook.frozen import Frozen, Json, text
from accounting.workbook.life_cycle import write_life_cycle
from accounting.workbook.records import warnings_of
from accounting.workbook.steps import Steps
from accounting.workbook.uncertainty import INTERVAL, interval_in_words
from core.quantities import rounding
from core.text import Text
from core.xlsx import BAND, HEAD, PLAIN, TITLE, Book, Cell, Formula, Link, Sheet, Style, Value

_CELLS, _ENGINE, _DIFFERENCE = 1, 2, 3
_REST = 6  # the columns after the first
# Each claim's defined name and label. It is never rounded in the owner's favour.
_CLAIMS = {
    "cecrpa-occs": ("removal", Text("申报的清除量（向下取整）", "Claimed removal, rounded down")),
    "db37-4548": ("reduction", Text("申报的减排量（向下取整）", "Claimed reduction, rounded down")),
    "csee-ccus": ("emissions", Text("申报的排放量（向上取整）", "Declared emissions, rounded up")),
}
_RESULT = Style(bold=True, fill="#F1F7F1")

_LEGEND = (
    (
        look.EDITABLE,
        Text("黄色单元格", "Yellow cell"),
        Text(
            "输入数据或因子。修改后结果随之改变，但不影响系统中的记录。",
            "An input or a factor. Changing it moves the results here, and not the record.",
        ),
    ),
    (
        look.OPAQUE,
        Text("橙色单元格", "Orange cell"),
        Text(
            "CO2 密度、蒸汽焓或逐时段加权值，无法写成单元格公式，"
            "不随温度、压力或组分更新；可直接改写。",
            "A CO2 density, a steam enthalpy or a span-by-span weighting, which no formula can "
            "give. It does not follow temperature, pressure or composition; you may overwrite it.",
        ),
    ),
    (
        PLAIN,
        look.ENGINE_VALUE,
        Text(
            "系统算得的数值，固定不变，供对照。",
            "What the system calculated. It stays as it is, for comparison.",
        ),
    ),
    (
        PLAIN,
        Text("修约", "Rounding"),
        Text(
            "单元格保留全部位数，吨数显示三位小数。报告按 GB/T 8170 修约；"
            "与表格的四舍五入不一致时，这里多显示一位。",
            "Cells keep every digit, and tonnes show three decimals. Reports round half to even; "
            "where a spreadsheet would round the other way, a fourth decimal is shown.",
        ),
    ),
)


def summary_sheet(book: Book) -> Sheet:
    return book.sheet(Text("汇总", "Summary"), (42, 19, 19, 14, 9, 46, 14))


def _fact(sheet: Sheet, label: Text, value: Value, style: Style = PLAIN) -> None:
    sheet.add(Cell(label, look.MUTED), Cell(value, replace(style, align="left"), _REST))


def _facts(sheet: Sheet, frozen: Frozen, changed: list[Formula], warnings: Sheet) -> None:
    if owner := frozen.about.get("owner"):
        _fact(sheet, Text("项目业主", "Project owner"), owner["name"])
    _fact(sheet, Text("核算期", "Period"), frozen.period)
    _fact(sheet, Text("计算程序版本", "Engine version"), frozen.calculation["engine_version"])
    count = Text("{n} 条", "{n} to read").format(n=len(warnings_of(frozen)))
    if warnings_of(frozen):
        _fact(sheet, Text("提示", "Warnings"), Link(count, warnings.at(0, 0)), look.LINK)
    cell = sheet.at(1)
    sheet.highlight(cell, cell, f"{cell.local}>0")
    changes = Formula("+".join(each.text for each in changed), 0)
    _fact(sheet, Text("已改动的输入和因子（个）", "Inputs and factors changed"), changes)


def _compared(sheet: Sheet, label: Value, live: Formula, style: Style, *more: Cell | Value) -> None:
    """`style` is that of the numbers."""
    assert not isinstance(live.value, Text)
    # Rounded, or the last binary digit of a long sum would show as a difference.
    difference = f"ROUND({sheet.at(_CELLS).local}-{sheet.at(_ENGINE).local},6)"
    sheet.add(
        label,
        Cell(live, style),
        Cell(live.value, style),
        Cell(Formula(difference, 0), style),
        *more,
        style=replace(style, number=PLAIN.number, align=None),
    )


def _figure(sheet: Sheet, steps: Steps, figure: Json, style: Style) -> None:
    _compared(
        sheet,
        text(figure["label"]),
        steps.fetch(figure["node"]),
        look.of_figure(figure["value"], figure["unit"], style),
        steps.method.result["unit"] if figure["unit"] == "t" else text(figure["unit_label"]),
        text(figure["clause"]),
        replace(steps.link(figure["node"]), style=replace(look.LINK, fill=style.fill)),
    )


def _method(sheet: Sheet, steps: Steps) -> None:
    result = steps.method.result
    sheet.add()
    sheet.across(steps.method.heading, BAND)
    numbers = Text("本工作簿计算值", "This workbook"), look.ENGINE_VALUE, Text("差值", "Difference")
    titles = look.UNIT, look.CLAUSE, Text("计算过程", "Calculation")
    sheet.add(Text("项目", "Figure"), *map(look.over_numbers, numbers), *titles, style=HEAD)
    first = sheet.at(_DIFFERENCE)
    for total in result["summary"]:
        cell = sheet.at(_CELLS)
        _figure(sheet, steps, total, _RESULT if total["is_result"] else PLAIN)
        if total["is_result"] and steps.method.id in _CLAIMS:
            name, label = _CLAIMS[steps.method.id]
            sheet.book.name(f"claimed_{name}", sheet.at(_CELLS))
            claim = Formula(rounded_down(cell.local), rounding.claimed(total["value"]))
            if name == "emissions":
                upward = "-" + rounded_down(f"-{cell.local}")
                claim = Formula(upward, -rounding.claimed(-total["value"]))
            _compared(sheet, label, claim, look.whole(_RESULT), result["unit"], None, None)
    for figure in result["context"]:
        _figure(sheet, steps, figure, look.MUTED)
    sheet.highlight(first, sheet.at(_DIFFERENCE, sheet.next_row - 1), f"{first.local}<>0")


def write_summary(
    sheet: Sheet, frozen: Frozen, methods: list[Steps], changed: list[Formula], warnings: Sheet
) -> None:
    sheet.across(sheet.book.title, TITLE)
    if frozen.about.get("is_demo"):
        sheet.across(Text("演示数据，纯属虚构。", "Demonstration data, all made up."), look.CAUTION)
    _facts(sheet, frozen, changed, warnings)
    for steps in methods:
        _method(sheet, steps)
        result, found = steps.method.result, frozen.uncertainty[steps.method.id]
        _fact(sheet, INTERVAL, interval_in_words(found, result["unit"]))
        if steps.method.id == "db37-4548" and (life := frozen.about.get("life_cycle")):
            net = next(total for total in result["summary"] if total["is_result"])
            write_life_cycle(sheet, life, steps.fetch(net["node"]))
    sheet.add()
    sheet.across(Text("使用说明", "Reading this workbook"), BAND)
    for style, name, meaning in _LEGEND:
        sheet.add(Cell(name, style), Cell(meaning, span=_REST))
    if files := frozen.about.get("files"):
        sheet.add()
        sheet.across(Text("所依据的文件及其 SHA-256", "Files relied on, with their SHA-256"), BAND)
        for file in files:
            sheet.add(file["name"], Cell(file["sha256"], look.MUTED, _REST))
