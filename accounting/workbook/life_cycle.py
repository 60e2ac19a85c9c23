"""An oil field's reduction over all its periods. Only this period's part is live."""

from datetime import date

from accounting.engine.methods import db37_4548
from accounting.workbook import look
from accounting.workbook.frozen import Json
from core.text import Text
from core.xlsx import BAND, HEAD, Cell, Formula, Sheet, Style
from monitoring.records import PHASES, Period

_SPAN = Text("{start} 至 {end}", "{start} to {end}")
_SHARE = Style(number="0.0%", align="right")
_TOTAL = Text("全生命周期减排量", "Life-cycle reduction")
_PROVISIONAL = Text(
    "暂定：各统计期和停运后十年的数据齐备后才是最终值。",
    "Provisional, until every period and the ten years after closure are in.",
)
_GAPS = Text("没有已提交统计期的时段：{spans}", "No submitted period covers {spans}")
_LIVE = Text("本期，随输入更新", "this period, live")
_FROZEN = Text("固定值", "frozen")


def _share(periods: list[Json], chosen: Json) -> float:
    """Asks the engine how much one tonne of the period counts, so that the rule stays there."""
    results = [
        db37_4548.PeriodResult(
            Period(date.fromisoformat(each["start"]), date.fromisoformat(each["end"]), "UTC"),
            each["phase"],
            float(each is chosen),
        )
        for each in periods
    ]
    return db37_4548.life_cycle(results).reduction.value


def write_life_cycle(sheet: Sheet, life: Json, net: Formula) -> None:
    """`net` is the result of this period, which is the last."""
    periods = life["periods"]
    sheet.add()
    sheet.across(Text("全生命周期，公式（11）", "Life cycle, formula (11)"), BAND)
    numbers = (
        Text("计入量（t）", "Counted (t)"),
        Text("减排量（t）", "Reduction (t)"),
        Text("计入比例", "Share"),
    )
    phase = Cell(Text("阶段", "Phase"), HEAD, 3)
    sheet.add(Text("统计期", "Period"), *map(look.over_numbers, numbers), phase, style=HEAD)
    first = sheet.at(1)
    for each in periods:
        share, is_own = _share(periods, each), each is periods[-1]
        counted = Formula(f"{sheet.at(2).local}*{sheet.at(3).local}", each["net"] * share)
        note = Text("{phase}（{state}）", "{phase} ({state})").format(
            phase=PHASES[each["phase"]], state=_LIVE if is_own else _FROZEN
        )
        sheet.add(
            _SPAN.format(start=each["start"], end=each["end"]),
            Cell(counted, look.tonnes(each["net"] * share)),
            Cell(net if is_own else each["net"], look.tonnes(each["net"])),
            Cell(share, _SHARE),
            Cell(note, span=3),
        )
    whole = Formula(f"SUM({first.local}:{sheet.at(1, sheet.next_row - 1).local})", life["total"])
    sheet.book.name("life_cycle_reduction", sheet.at(1))
    sheet.add(
        Cell(_TOTAL, look.STRONG),
        Cell(whole, look.tonnes(life["total"], look.STRONG)),
        Cell(_PROVISIONAL if life["is_provisional"] else None, look.CAUTION, 5),
    )
    if gaps := life.get("gaps"):
        spans = Text.listing(_SPAN.format(start=start, end=end) for start, end in gaps)
        sheet.across(_GAPS.format(spans=spans), look.CAUTION)
