"""Why the two ship standards give different results from the same activities.

A line's difference goes to the cause that its own trace shows. No cause takes up the rest, so a
difference that this module does not know appears as the remainder.
"""

import math
from collections import defaultdict
from dataclasses import dataclass, replace
from itertools import accumulate
from typing import ClassVar

from accounting import charts
from accounting.analysis.traces import Json, behind, factor_table
from accounting.engine.lines import LOSSES
from core.quantities import rounding
from core.text import Text

FIRST, SECOND = "csice-060", "cecrpa-occs"

CAUSES = {
    "grid": (
        Text("电网排放因子", "Grid factor"),
        Text(
            "电网电力在 T/CSICE 中取区域电网平均排放因子，"
            "在草案中取电量边际与容量边际排放因子的加权值。",
            "T/CSICE prices grid electricity at the regional average, the draft at the weighted "
            "operating and build margins.",
        ),
    ),
    "fuel": (
        Text("燃料排放因子", "Fuel factor"),
        Text(
            "非船用燃料未填写含碳量或碳氧化率时，T/CSICE 按其附录 C 计算，草案取 IPCC 缺省值。",
            "For a non-marine fuel with no carbon or oxidation data, T/CSICE uses its annex C, "
            "the draft the IPCC factor.",
        ),
    ),
    "upstream": (
        Text("封存前的损失", "Upstream losses"),
        Text(
            "捕集、运输和中转环节的放空与泄漏，T/CSICE 计为排放；"
            "这部分 CO2 未计入注入量，草案不再扣除。",
            "T/CSICE counts CO2 lost in capture, transport and transfer as emitted; the draft "
            "does not, since it was never metered as injected.",
        ),
    ),
    "minor": (
        Text("微量组分", "Minor components"),
        Text(
            "草案计算 CO2 含量时略去微量组分，注入量和放空量因此都略高。",
            "The draft leaves minor components out of a composition, which raises the CO2 both "
            "injected and vented.",
        ),
    ),
    "deduction": (
        Text("数据误差扣减", "Deduction for data error"),
        Text(
            "草案对为正的清除量按扣减系数折减，T/CSICE 不作扣减。",
            "The draft takes a share off a positive removal; T/CSICE has no deduction.",
        ),
    ),
}
_CAUSE_OF_RULING = {"ipcc_factor": "fuel", "minor_components": "minor"}

WORDS = {
    "title": Text("两项标准的结果差异", "From one standard to the other"),
    "causes": Text("差异原因", "Cause by cause"),
    "cause": Text("原因及相关活动", "Cause, and the activities behind it"),
    "effect": Text("对结果的影响", "Effect on the result"),
    "no_effect": Text("本期无影响", "No effect in this period"),
    "not_counted": Text("不计入", "Not counted"),
    "factor": Text("因子", "Factor"),
    "share": Text("CO2 含量", "CO2 share"),
    "difference": Text("两项结果之差", "Difference between the results"),
    "remainder": Text("未归因的差额", "Not attributed"),
    "same": Text("本期两项标准的结果相同。", "Both standards give the same result this period."),
    "empty": Text("没有可对比的结果", "Nothing to compare"),
    "empty_help": Text(
        "船舶项目同时按 T/CSICE 060 和 T/CECRPA 草案核算后，此处逐项列出两者的差异。",
        "Once a ship project is calculated under both T/CSICE 060 and the T/CECRPA draft, their "
        "differences are listed here.",
    ),
}


@dataclass(frozen=True, slots=True)
class Difference:
    """One activity's line under each standard, and what the change does to the result."""

    first: Json
    second: Json
    tonnes: float

    @property
    def lines(self) -> tuple[Json, Json]:
        return self.first, self.second


@dataclass(frozen=True, slots=True)
class Cause:
    key: str
    label: Text
    why: Text
    tonnes: float
    activities: list[Difference]


@dataclass(frozen=True, slots=True)
class Result:
    standard: Text
    label: Text
    tonnes: float
    node: str


@dataclass(frozen=True, slots=True)
class Comparison:
    """Empty, and false, unless the project is calculated under both ship standards."""

    words: ClassVar = WORDS
    results: list[Result]
    causes: list[Cause]

    def __bool__(self) -> bool:
        return bool(self.causes)

    @property
    def first(self) -> Result:
        return self.results[0]

    @property
    def second(self) -> Result:
        return self.results[1]

    @property
    def difference(self) -> float:
        return self.second.tonnes - self.first.tonnes

    @property
    def remainder(self) -> float:
        return self.difference - math.fsum(cause.tonnes for cause in self.causes)

    @property
    def is_same(self) -> bool:
        return not any(cause.tonnes for cause in self.causes) and not self.difference

    @property
    def axis_start(self) -> float:
        """From zero, causes of a few tonnes would vanish beside results of thousands."""
        levels = list(accumulate((c.tonnes for c in self.causes), initial=self.first.tonnes))
        spread, nearest = max(levels) - min(levels), min(levels, key=abs)
        if not rounding.rounded(spread) or abs(nearest) <= 2 * spread:
            return 0.0
        step = 10.0 ** math.floor(math.log10(spread))
        return math.copysign(math.floor((abs(nearest) - spread / 2) / step) * step, nearest)

    @property
    def axis_note(self) -> Text | None:
        if not self.axis_start:
            return None
        return Text(
            "为看清各项差异，横轴自 {start} t 起，而非自 0 起。",
            "The axis starts at {start} t, not at zero, so that the causes can be seen.",
        ).format(start=rounding.significant(self.axis_start))

    @property
    def bars(self) -> list[charts.Bar]:
        def shown(label: Text, tonnes: float) -> Json:
            return {"label": label.to_json(), "value": tonnes, "node": ""}

        start, end = (shown(each.standard, each.tonnes - self.axis_start) for each in self.results)
        figures = [start, *(shown(cause.label, cause.tonnes) for cause in self.causes)]
        first, *steps, second = charts.waterfall([(each, 1) for each in figures], end, True)
        return [
            replace(first, value=self.first.tonnes, colour=charts.NEUTRAL),
            *steps,
            replace(second, value=self.second.tonnes, colour=charts.NEUTRAL),
        ]


def _contribution(line: Json) -> float:
    if not line["counted"]:
        return 0.0
    return float(line["tonnes"] if line["total"] == "injected" else -line["tonnes"])


def _cause_of(first: Json, second: Json, trace: Json) -> str | None:
    if first["counted"] != second["counted"]:
        return "upstream" if first["counted"] and first["kind"] in LOSSES else None
    for node in behind(trace, second["node"]):
        if factor_table(node) == "grid_margins":
            return "grid"
        for ruling in node["rulings"]:
            if ruling["code"] in _CAUSE_OF_RULING:
                return _CAUSE_OF_RULING[ruling["code"]]
    return None


def _result(stored: Json) -> Result:
    net = next(total for total in stored["summary"] if total["is_result"])
    return Result(
        Text.from_json(stored["standard"]), Text.from_json(net["label"]), net["value"], net["node"]
    )


def _sourced(line: Json, result: Json) -> Json:
    """With its factor's origin, which tells in what digits the factor was given."""
    if not (factor := line["factor"]):
        return line
    return {**line, "factor": {**factor, "origin": result["trace"][factor["node"]]["origin"]}}


def compare(inputs: Json, calculation: Json) -> Comparison:
    if not {FIRST, SECOND} <= set(calculation["results"]):
        return Comparison([], [])
    first, second = calculation["results"][FIRST], calculation["results"][SECOND]
    counterpart = {line["activity"]: line for line in second["lines"]}
    differences: dict[str | None, list[Difference]] = defaultdict(list)
    for line in first["lines"]:
        other = counterpart[line["activity"]]
        if change := _contribution(other) - _contribution(line):
            cause = _cause_of(line, other, second["trace"])
            differences[cause].append(
                Difference(_sourced(line, first), _sourced(other, second), change)
            )

    tonnes = {key: math.fsum(each.tonnes for each in differences[key]) for key in CAUSES}
    before = next(f["value"] for f in second["context"] if f["key"] == "before_deduction")
    tonnes["deduction"] = second["totals"]["net"] - before
    causes = [
        Cause(key, label, why, tonnes[key], sorted(differences[key], key=lambda d: -abs(d.tonnes)))
        for key, (label, why) in CAUSES.items()
    ]
    return Comparison([_result(first), _result(second)], causes)
