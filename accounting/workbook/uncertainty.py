"""Each result's 95 % interval. These are the engine's values: no cell formula gives them."""

from accounting.analysis.uncertainty import Uncertainty
from accounting.workbook import look
from accounting.workbook.frozen import Frozen
from core.quantities import rounding
from core.text import Text
from core.xlsx import BAND, HEAD, Book, Cell, Sheet, Style

TITLE = Text("不确定性", "Uncertainty")
INTERVAL = Text("95 % 置信区间（固定值）", "95 % interval (frozen)")
_PERCENT = Style(number="0.00%", align="right")
_NOTE = Text(
    "本表均为系统算得的固定值，不随输入数据和因子的修改而更新。",
    "Every value here is frozen as calculated, and follows no change to an input or factor.",
)
_NO_INTERVAL = Text(
    "影响结果的输入均未给出不确定度，无法得出区间。这不表示结果没有误差。",
    "None: no input that moves the result states an uncertainty. That does not make it exact.",
)


def interval_in_words(found: Uncertainty, unit: str) -> Text:
    if not found.half_width:
        return _NO_INTERVAL
    low, high = map(rounding.display, found.interval)
    half = rounding.display(found.half_width)
    if not rounding.rounded(found.half_width):
        half = rounding.significant(found.half_width, 2)
    words = Text("{low}～{high} {unit}（± {half}）", "{low} to {high} {unit} (± {half})")
    if found.unstated:
        more = Text(
            "；另有 {n} 项输入未给出不确定度", "; {n} {n:input states|inputs state} no uncertainty"
        )
        words = Text(words.zh + more.zh, words.en + more.en)
    return words.format(low=low, high=high, unit=unit, half=half, n=len(found.unstated))


def uncertainty_sheet(book: Book) -> Sheet:
    return book.sheet(TITLE, (58, 24, 24, 16, 34))


def _contributions(sheet: Sheet, found: Uncertainty) -> None:
    numbers = (
        Text("对结果的影响（± t）", "Effect on the result (± t)"),
        Text("相对不确定度（±）", "Relative uncertainty (±)"),
        Text("方差占比", "Share of variance"),
    )
    source = Text("不确定度来源", "Source of error")
    sheet.add(source, *map(look.over_numbers, numbers), Text("依据", "Stated by"), style=HEAD)
    for each in found.contributions:
        effect = Cell(each.half_width, look.tonnes(each.half_width))
        shares = Cell(each.relative, _PERCENT), Cell(each.share, _PERCENT)
        sheet.add(each.label, effect, *shares, each.source_label)


def _unstated(sheet: Sheet, found: Uncertainty) -> None:
    effect = look.over_numbers(Text("变动 1 % 的影响（t）", "Effect of 1 % (t)"))
    sheet.add(Text("未给出不确定度的输入", "Inputs with no stated uncertainty"), effect, style=HEAD)
    for each in found.unstated:
        sheet.add(each.label, Cell(each.tonnes_per_percent, look.tonnes(each.tonnes_per_percent)))


def write_uncertainty(sheet: Sheet, frozen: Frozen) -> None:
    look.begin(sheet, TITLE, _NOTE)
    for method in frozen.methods:
        found = frozen.uncertainty[method.id]
        sheet.add()
        sheet.across(method.heading, BAND)
        sheet.add(found.label, Cell(found.value, look.tonnes(found.value)))
        sheet.add(INTERVAL, Cell(interval_in_words(found, method.result["unit"]), span=4))
        for note in (*found.notes, *(ruling.text for ruling in found.rulings)):
            sheet.across(note)
        if found.half_width:
            _contributions(sheet, found)
        if found.unstated:
            _unstated(sheet, found)
