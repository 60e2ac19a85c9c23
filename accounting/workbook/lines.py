"""Every method's lines by stage, and those that it does not count."""

from accounting.workbook import look
from accounting.workbook.frozen import Json, text
from accounting.workbook.steps import Steps
from core.text import Text
from core.xlsx import PLAIN, Book, Cell, Sheet, Style, Value
from monitoring.records import STAGES

_CATEGORY = Text("类别", "Category")
_TONNES = Text("核算量", "Tonnes")
_STEP = Text("计算过程", "Calculation")


def _by_stage(steps: Steps, *, counted: bool) -> list[Json]:
    order = {stage: at for at, stage in enumerate(STAGES)}
    lines = [line for line in steps.method.result["lines"] if line["counted"] == counted]
    return sorted(lines, key=lambda line: order.get(line["stage"], len(order)))


def _naming(steps: Steps, line: Json) -> list[Value]:
    labels = (text(line[key]) for key in ("stage_label", "label", "category_label"))
    return [steps.method.standard, *labels]


def _figure(steps: Steps, figure: Json | None) -> list[Cell | Value]:
    if figure is None:
        return [None, None]
    style = look.of_figure(figure["value"], figure["unit"])
    return [Cell(steps.fetch(figure["node"]), style), text(figure["unit_label"])]


def _tonnes(steps: Steps, line: Json, style: Style) -> list[Cell | Value]:
    if line["node"] is None:
        return [None, None, None]
    tonnes = Cell(steps.fetch(line["node"]), look.tonnes(line["tonnes"], style))
    return [tonnes, steps.method.result["unit"], steps.link(line["node"])]


def lines_sheet(book: Book) -> Sheet:
    widths = (20, 12, 26, 18, 17, 9, 16, 10, 16, 9, 13, 26)
    return book.sheet(Text("分环节明细", "Lines"), widths)


def write_lines(sheet: Sheet, methods: list[Steps]) -> None:
    note = Text(
        "数值均取自计算表。按“核算方法”和“计入”筛选后，各行之和即为该项合计。",
        "Every value comes from a calculation sheet. Filter by method and by “Counts in”, and the "
        "lines sum to that total.",
    )
    look.begin(sheet, Text("分环节明细", "Lines by stage"), note)
    sheet.head(
        *(look.METHOD, look.STAGE, look.ACTIVITY, _CATEGORY),
        *(look.over_numbers(Text("活动数据", "Activity data")), look.UNIT),
        *(look.over_numbers(Text("因子或含量", "Factor or share")), look.UNIT),
        *(look.over_numbers(_TONNES), look.UNIT, _STEP, Text("计入", "Counts in")),
        frozen_columns=3,
    )
    in_balance = Cell(Text("用于平衡计算，不直接相加", "Feeds a balance"), look.MUTED)
    for steps in methods:
        totals = {figure["key"]: text(figure["label"]) for figure in steps.method.figures}
        for line in _by_stage(steps, counted=True):
            sheet.add(
                *_naming(steps, line),
                *_figure(steps, line["amount"]),
                *_figure(steps, line["factor"]),
                *_tonnes(steps, line, look.STRONG),
                totals.get(line["total"]) or in_balance,
            )
    sheet.filter()


def uncounted_sheet(book: Book) -> Sheet:
    return book.sheet(Text("未计入的活动", "Not counted"), (21, 13, 30, 20, 16, 9, 13, 64))


def write_uncounted(sheet: Sheet, methods: list[Steps]) -> None:
    note = Text(
        "下列活动已记录，但不计入该方法的任何合计。",
        "These activities are on record, and enter none of the method's totals.",
    )
    look.begin(sheet, Text("未计入的活动", "Activities not counted"), note)
    sheet.head(
        *(look.METHOD, look.STAGE, look.ACTIVITY, _CATEGORY),
        *(look.over_numbers(_TONNES), look.UNIT, _STEP, Text("原因", "Reason")),
    )
    lines = [(steps, line) for steps in methods for line in _by_stage(steps, counted=False)]
    for steps, line in lines:
        sheet.add(*_naming(steps, line), *_tonnes(steps, line, PLAIN), text(line["reason"]))
    look.end(sheet, is_empty=not lines)
