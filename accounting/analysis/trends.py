"""A period month by month. What has no month stays apart, and is never spread."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import ClassVar

from accounting.analysis.movements import Movement, Statement
from accounting.analysis.traces import Json
from accounting.engine.sections import ORDER
from core.quantities import rounding
from core.text import Text
from monitoring.records.values import read_date

WORDS = {
    "title": Text("逐月趋势", "Month by month"),
    "month": Text("月份", "Month"),
    "figures": Text("各月数据", "The figures"),
    "unallocated": Text("未分到月份", "Unallocated"),
    "total": Text("本期合计", "Whole period"),
    "apart": Text(
        "没有所属月份的记录不分摊，也不在图中：",
        "Rows with no month are not spread, and are not in the chart:",
    ),
    "negative": Text(
        "{series}中未分到月份的部分为负，因为其中有减项：{rows}。",
        "{series}: the part with no month is negative, because it holds rows that are "
        "subtracted: {rows}.",
    ),
    "timing": Text(
        "捕集量按捕集环节交出或记录库存的月份列示。",
        "CO2 counts as captured in the month in which capture hands it on or records it as stock.",
    ),
    "empty": Text("还没有分月数据", "No monthly figures yet"),
    "empty_help": Text(
        "为台账记录填写“所属月份”，或上传仪表文件后，此处按月显示捕集量、注入量和排放量。",
        "Give ledger rows a month, or upload meter files, to see capture, injection and emissions "
        "month by month.",
    ),
}
_ROW = Text("{name}（{why}）{tonnes} t", "{name} ({why}) {tonnes} t")
_EMISSION_TOTALS = (*ORDER, "emissions")
_PLOT_WIDTH, _PLOT_HEIGHT, _NARROWEST_MONTH, _WIDEST_MONTH, _WIDEST_BAR = 960, 220, 62, 240, 26
_TOP, _BOTTOM, _DIGIT = 12, 30, 8


@dataclass(frozen=True, slots=True)
class Series:
    """A month with no record is absent from `by_month`, which is not the same as zero."""

    key: str
    label: Text
    by_month: dict[str, float]
    total: float
    # The lines behind each month, with their tonnes; under "", those that have no month.
    parts: dict[str, list[tuple[Json, float]]]

    @property
    def without_month(self) -> list[tuple[Json, float]]:
        return self.parts.get("", [])

    @property
    def unallocated(self) -> float:
        rest = self.total - math.fsum(self.by_month.values())
        return rest if rounding.rounded(rest) else 0.0

    @property
    def why_negative(self) -> Text | None:
        """Names the rows with no month that are subtracted, where they outweigh the others."""
        rows = [
            _ROW.format(
                name=Text.from_json(line["label"]),
                why=_why_subtracted(line),
                tonnes=rounding.display(tonnes),
            )
            for line, tonnes in self.without_month
            if rounding.rounded(tonnes) < 0
        ]
        if self.unallocated >= 0 or not rows:
            return None
        return WORDS["negative"].format(series=self.label, rows=Text.listing(rows))


def _why_subtracted(line: Json) -> Text:
    if line["total"] == "captured":
        return Text("捕集的 CO2", "CO2 captured")
    if line["kind"] == "stock":
        return Text("库存减少", "a fall in stock")
    if line["kind"] == "handover":
        return Text("退回捕集环节", "returned to capture")
    return Text("净输出", "a net export")


@dataclass(frozen=True, slots=True)
class Column:
    series: Series
    month: str
    tonnes: float
    x: int
    y: int
    width: int
    height: int


@dataclass(frozen=True, slots=True)
class Chart:
    """In pixels. `ticks` are each a y and its figure, `months` an x and its name."""

    width: int
    height: int
    left: int
    ticks: list[tuple[int, str]]
    months: list[tuple[int, str]]
    columns: list[Column]


@dataclass(frozen=True, slots=True)
class Trends:
    words: ClassVar = WORDS
    months: list[str]
    series: list[Series]

    @property
    def explained_rows(self) -> list[tuple[str, list[tuple[float | None, Sequence[object]]]]]:
        return [
            (month, [(s.by_month.get(month), s.parts.get(month, [])) for s in self.series])
            for month in self.months
        ]

    @property
    def rows(self) -> list[tuple[str, list[float | None]]]:
        return [(month, [s.by_month.get(month) for s in self.series]) for month in self.months]

    @property
    def with_unallocated(self) -> list[Series]:
        return [each for each in self.series if each.unallocated]

    @property
    def chart(self) -> Chart | None:
        drawn = [each for each in self.series if each.by_month]
        return _chart(self.months, drawn) if drawn else None


def _ticks(values: list[float]) -> list[float]:
    lowest, highest = min(0.0, *values), max(0.0, *values)
    rough = max(highest - lowest, 0.004) / 4
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(power * size for size in (1, 2, 5, 10) if power * size >= rough)
    first = math.floor(lowest / step)
    return [n * step for n in range(first, max(math.ceil(highest / step), first + 1) + 1)]


def _chart(months: list[str], series: list[Series]) -> Chart:
    ticks = _ticks([tonnes for each in series for tonnes in each.by_month.values()])
    figures = [rounding.significant(tick) for tick in ticks]
    left = max(map(len, figures)) * _DIGIT + 12
    slot = min(max(_PLOT_WIDTH // len(months), _NARROWEST_MONTH), _WIDEST_MONTH)
    wide = min((slot - 26) // len(series), _WIDEST_BAR)

    def y_of(tonnes: float) -> int:
        return _TOP + round((ticks[-1] - tonnes) / (ticks[-1] - ticks[0]) * _PLOT_HEIGHT)

    centres = [(left + slot * n + slot // 2, month) for n, month in enumerate(months)]
    columns = []
    for centre, month in centres:
        for n, each in enumerate(series):
            if tonnes := each.by_month.get(month):
                height = max(abs(y_of(tonnes) - y_of(0)), 1)
                x = centre - wide * len(series) // 2 + wide * n
                y = y_of(0) - height if tonnes > 0 else y_of(0)
                columns.append(Column(each, month, tonnes, x, y, wide - 1, height))
    marks = list(zip(map(y_of, ticks), figures, strict=True))
    height = _TOP + _PLOT_HEIGHT + _BOTTOM
    return Chart(left + slot * len(months), height, left, marks, centres, columns)


def _months(period: Json) -> list[str]:
    first, last = (read_date(period[end]) for end in ("start", "end"))
    numbers = range(first.year * 12 + first.month - 1, last.year * 12 + last.month)
    return [f"{number // 12}-{number % 12 + 1:02}" for number in numbers]


def _series(key: str, label: Text, rows: Iterable[tuple[Json, float]], months: list[str]) -> Series:
    """Each row is a line and the tonnes that it adds to the series."""
    parts: dict[str, list[tuple[Json, float]]] = defaultdict(list)
    whole = []
    for line, tonnes in rows:
        whole.append(tonnes)
        if month := (months[0] if len(months) == 1 else line.get("month")):
            parts[month].append((line, tonnes))
            continue
        if not line.get("monthly"):
            parts[""].append((line, tonnes))
        scale = tonnes / line["tonnes"] if line["tonnes"] else 1.0
        for part in line.get("monthly") or []:
            # A month in which a meter logged nothing may be a gap, so it is not shown as zero.
            if part["tonnes"] or part["amount"]:
                parts[part["month"]].append((line, part["tonnes"] * scale))
    by_month = {month: math.fsum(t for _, t in parts[month]) for month in months if month in parts}
    return Series(key, label, by_month, math.fsum(whole), dict(parts))


def _captured(movements: list[Movement]) -> list[tuple[Json, float]]:
    own = [m for m in movements if m.stage == "capture" and m.kind in ("handover", "stock")]
    returned = [m for m in movements if m.to == "capture"]
    return [(m.line, m.tonnes) for m in own] + [(m.line, -m.tonnes) for m in returned]


def _emitted(statement: Statement) -> list[tuple[Json, float]]:
    lines = [line for line in statement.lines if line["total"] in _EMISSION_TOTALS]
    rows = [(line, line["tonnes"]) for line in lines if line["category"] != "handover"]
    if statement.is_power_plant:
        # It subtracts what it captured in one line, but the handovers behind that have months.
        rows += [(ln, -ln["tonnes"]) for ln in statement.lines if ln["total"] == "captured"]
    return rows


def trends(inputs: Json, calculation: Json) -> Trends:
    statement, months = Statement(inputs, calculation), _months(inputs["period"])
    movements = statement.movements
    injections = [
        m
        for m in movements
        if m.kind == "injection" and (statement.is_oil_field or not m.is_recycled)
    ]
    injected = Text("注入量", "Injected")
    if not injections and statement.method == "csee-ccus":
        injected = Text("交至封存环节", "Handed to storage")
        injections = [m for m in movements if m.to == "storage"]
    emissions = Text("排放量（{standard}）", "Emissions ({standard})").format(
        standard=Text.from_json(statement.result["standard"])
    )
    candidates = [
        ("captured", Text("捕集量", "Captured"), _captured(movements)),
        ("injected", injected, [(m.line, m.tonnes) for m in injections]),
        ("emissions", emissions, _emitted(statement)),
    ]
    return Trends(months, [_series(*each, months) for each in candidates if each[2]])
