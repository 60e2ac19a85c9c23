"""The two sheets whose cells may be changed: the inputs and the factors."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from accounting.workbook import look
from accounting.workbook.frozen import Frozen, Json, text
from accounting.workbook.leaves import Leaf
from accounting.workbook.weighting import is_mean_of_months
from core.quantities import rounding, unit_label
from core.text import Text
from core.xlsx import Book, Cell, Formula, Sheet, Style, Value
from factors.library import CHECKED, TABLES

_VALUE, _ENGINE = 2, 4  # columns, the same on both sheets

_ORIGINS = {
    "entered": Text("填报值", "Typed"),
    "instrument": Text("计量器具档案", "Instrument's record"),
    "series": Text("仪表读数之和", "Sum of meter readings"),
    "samples": Text("按流量加权的平均值", "Mean weighted by flow"),
    "coverage": Text("由读数的时间得出", "From the readings' times"),
    "previous": Text("上一核算期", "The period before"),
    "assumed": Text("缺省假定", "Assumed"),
    "property": Text("物性计算值（非公式）", "Fluid property (no formula)"),
    "weighted": Text("逐时段加权值（非公式）", "Weighted span by span (no formula)"),
}
_OPAQUE = Text(
    "由系统算出，不随其他单元格更新；可直接改写。",
    "Worked out by the engine, and follows no other cell. You may overwrite it.",
)
_CUT_OFF = Text(
    "修改此值不会改变结果：它只用于橙色的系统计算值，请改写后者。",
    "Changing this does not move the result: it feeds only an orange value. Overwrite that.",
)
_PARTLY = Text(
    "修改此值只改变部分结果：用到它的橙色系统计算值不会更新。",
    "Changing this moves the result only in part: an orange value that uses it stays as it is.",
)
_FIXED = Text(
    "权重固定：修改某月的数量不会改变这个平均值。",
    "The weighting is fixed: changing a month's amount does not move this mean.",
)
_AT_THE_MEAN = Text(
    "权重固定：此值的改动按整个核算期的平均值计算，不按本月的{means}。",
    "The weighting is fixed: a change is priced at the period's mean, not this month's {means}.",
)
_IDLE = Text("不计入任何合计。", "Enters no total.")
_EFFECT = Text("修改时请注意", "If you change it")
_USED_BY = Text("用于", "Used by")
_ROWS = Text(
    "{file}，“{column}”列，第 {first_row}～{last_row} 行",
    "{file}, column “{column}”, rows {first_row}–{last_row}",
)


def _in_its_month(mean: Leaf, month: str) -> Text:
    value = mean.origin["monthly_means"].get(month)
    return Text("{label}（{value} {unit}）", "{label} ({value} {unit})").format(
        label=text(mean.node["label"]),
        value="—" if value is None else rounding.significant(value, 6),
        unit=unit_label(mean.unit),
    )


def _effect(leaf: Leaf) -> Cell:
    if not leaf.is_live:
        return Cell(_CUT_OFF, look.CAUTION) if leaf.is_cut_off else Cell(_IDLE, look.MUTED)
    if leaf.is_cut_off:
        return Cell(_PARTLY, look.CAUTION)
    if leaf.fixed_means:
        means = Text.listing(_in_its_month(m, leaf.origin["month"]) for m in leaf.fixed_means)
        return Cell(_AT_THE_MEAN.format(means=means), look.CAUTION)
    if is_mean_of_months(leaf):
        return Cell(_FIXED, look.CAUTION)
    return Cell(_OPAQUE if leaf.is_opaque else None, look.CAUTION)


def _sources(origin: Json) -> Iterator[Text]:
    yield _ORIGINS.get(origin["type"], Text.verbatim(origin["type"]))
    for part in origin.get("files", ()):
        file = f"{part['file']} [{part['sheet']}]" if part["sheet"] else part["file"]
        yield _ROWS.format(**{**part, "file": file})
    if origin["type"] != "instrument" and origin.get("instrument"):
        yield Text("计量器具 {id}", "Instrument {id}").format(id=origin["instrument"])
    if len(means := origin.get("monthly_means", {})) > 1:
        listed = Text.listing(f"{m}: {rounding.significant(means[m], 6)}" for m in sorted(means))
        yield Text("各月均值 {means}", "Monthly means {means}").format(means=listed)
    if "model" in origin:
        yield Text.from_json(origin["model"])
    if origin["type"] == "weighted":
        yield Text("{spans:,} 个时段", "{spans:,} spans").format(spans=origin["spans"])


def _number(leaf: Leaf, style: Style) -> Cell:
    if isinstance(leaf.number, Decimal):  # typed: fixed decimals would hide what is typed next
        return Cell(leaf.number, replace(style, align="right"))
    return Cell(leaf.number, look.of_figure(leaf.number, leaf.unit, style))


def _add(sheet: Sheet, leaf: Leaf, owner: Value, *more: Value) -> None:
    leaf.cell = sheet.at(_VALUE)
    sheet.add(
        owner,
        text(leaf.node["label"]),
        _number(leaf, look.OPAQUE if leaf.is_opaque else look.EDITABLE),
        unit_label(leaf.unit),
        _number(leaf, look.MUTED),
        _effect(leaf),
        *more,
    )


def _finish(sheet: Sheet, leaves: list[Leaf]) -> Formula:
    """Returns the number of cells that have been changed."""
    if not leaves:
        sheet.across(look.NONE)
        return Formula("0", 0)
    top, bottom = sheet.next_row - len(leaves), sheet.next_row - 1
    first, last = sheet.at(_VALUE, top), sheet.at(_VALUE, bottom)
    first_kept, last_kept = sheet.at(_ENGINE, top), sheet.at(_ENGINE, bottom)
    sheet.numbers_only(first, last, Text("请只填数字，不带单位。", "Type a number, with no unit."))
    sheet.highlight(first, last, f"{first.local}<>{first_kept.local}")
    return Formula(f"SUMPRODUCT(--({first.through(last)}<>{first_kept.through(last_kept)}))", 0)


def _head(sheet: Sheet, owner: Text, label: Text, *more: Text) -> None:
    numbers = look.over_numbers(look.VALUE), look.UNIT, look.over_numbers(look.ENGINE_VALUE)
    sheet.head(owner, label, *numbers, _EFFECT, *more, _USED_BY, frozen_columns=2)


def inputs_sheet(book: Book) -> Sheet:
    return book.sheet(Text("输入数据", "Inputs"), (20, 28, 17, 12, 17, 34, 46, 20))


def write_inputs(sheet: Sheet, frozen: Frozen, leaves: list[Leaf]) -> Formula:
    note = Text(
        "黄色和橙色单元格可以修改，请沿用右侧的单位；改动过的单元格变为红色。"
        "公式按位置引用，请勿排序。",
        "Yellow and orange cells may be changed, in the unit beside them; a changed cell turns "
        "red. Formulas find them by position, so do not sort the rows.",
    )
    look.begin(sheet, Text("输入数据", "Inputs"), note)
    _head(sheet, look.ACTIVITY, Text("参数", "Parameter"), Text("数据来源", "Source"))
    # A mean that follows its months is a step of the calculation, and they are the inputs.
    leaves = [each for leaf in leaves if not leaf.months for each in (leaf, *leaf.means)]
    order: dict[str | None, int] = {name: at for at, name in enumerate(frozen.activities)}
    for leaf in sorted(leaves, key=lambda leaf: order.get(leaf.activity, -1)):
        owner: Value = frozen.activity_name(leaf.activity) or Text("项目", "Project")
        if leaf.origin["type"] == "instrument":
            owner = leaf.origin["instrument"]
        sources = "\n".join(sheet.book.words(each) for each in _sources(leaf.origin))
        _add(sheet, leaf, owner, sources, frozen.standards(leaf.methods))
    return _finish(sheet, leaves)


def factors_sheet(book: Book) -> Sheet:
    return book.sheet(Text("排放因子", "Factors"), (22, 30, 12, 11, 16, 24, 36, 9, 22, 20))


def write_factors(sheet: Sheet, frozen: Frozen, leaves: list[Leaf]) -> Formula:
    note = Text(
        "本次核算用到的缺省值，每个只列一次：修改后，用到它的所有活动和方法随之改变。请勿排序。",
        "The default values that were used, each once: a change reaches every activity and method "
        "that uses it. Do not sort the rows.",
    )
    look.begin(sheet, Text("排放因子和常数", "Factors and constants"), note)
    about = Text("来源", "Source"), Text("版本", "Edition"), Text("核对情况", "How far checked")
    _head(sheet, Text("因子表", "Table"), Text("名称", "Name"), *about)
    for leaf in sorted(leaves, key=lambda leaf: (leaf.origin["table"], leaf.origin["key"])):
        factor = leaf.origin
        _add(
            sheet,
            leaf,
            TABLES.get(factor["table"], factor["table"]),
            text(factor["source"]),
            factor["edition"],
            CHECKED.get(factor["checked"], factor["checked"]),
            frozen.standards(leaf.methods),
        )
    return _finish(sheet, leaves)
