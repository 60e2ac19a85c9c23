"""The few ratios by which periods and projects are compared. None comes with its reason."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import fsum
from typing import ClassVar

from accounting.analysis.balance import Balance, balance
from accounting.analysis.movements import Statement
from accounting.analysis.traces import Json
from accounting.analysis.trends import Trends, trends
from core.quantities import rounding
from core.text import Text

WORDS = {
    "title": Text("主要指标", "Indicators"),
    "energy": Text("单位能耗", "Energy per tonne"),
    "per_captured": Text("捕集环节，每吨捕集量", "Capture stage, per tonne captured"),
    "per_injected": Text("全流程，每吨注入量", "All stages, per tonne injected"),
    "energy_help": Text(
        "按消耗量计，不扣除输出，热力含回收的废热。燃料只含直接记录的用量，"
        "不含自发电、自产蒸汽和按运距估算的部分。",
        "Energy as used, before any export; heat includes recovered waste heat. Fuel is what is "
        "recorded as fuel, not that behind a ship's power and steam or a haulage by distance.",
    ),
}
# Label, the line's kind, the unit of its amount, and the unit shown with its multiplier.
_CARRIERS = {
    "electricity": (Text("电力", "Electricity"), "electricity", "MWh", "kWh/t", 1e3),
    "heat": (Text("热力", "Heat"), "heat", "GJ", "GJ/t", 1.0),
    "fuel": (Text("燃料（按质量计）", "Fuel, by mass"), "fuel", "t", "kg/t", 1e3),
    "gas": (Text("气体燃料", "Gaseous fuel"), "fuel", "万Nm3", "Nm3/t", 1e4),
}
_NO_CAPTURE_STAGE = Text("油田项目不含捕集环节", "An oil field has no capture stage")
_NO_CAPTURED = Text("缺少捕集环节的交接或库存记录", "Needs a handover or stock in capture")
_NO_INJECTED = Text("缺少注入记录", "Needs an injection")
_NONE = Text("无记录", "None recorded")
_ONLY_PLANT_FUEL = Text(
    "只有电厂自身燃烧的燃料，不计入能耗", "Only the power plant's own fuel, which is left out"
)
_WITHOUT_PLANT_FUEL = Text(
    "发电企业记在捕集环节的燃料（如锅炉用煤）是被捕集 CO2 的来源，不是捕集的能耗，因此不在上表中；"
    "其排放已计入排放总量。",
    "A power company's fuel in the capture stage, such as boiler coal, is the source of the CO2 "
    "and not energy spent on capture, so the table leaves it out. Its emissions are in the total.",
)
_ZERO = Text("本期{what}为 0", "{what} is zero this period")


@dataclass(frozen=True, slots=True)
class Indicator:
    """Without a `value`, `reason` says why. With one, `basis` may qualify it."""

    label: Text
    unit: str
    value: float | None
    reason: Text | None = None
    basis: Text | None = None
    # Where it comes from: a ratio's division, the lines that it adds up, or a method's node.
    working: str = ""
    lines: Sequence[Json] = ()
    node: tuple[str, str] | None = None


@dataclass(frozen=True, slots=True)
class Energy:
    label: Text
    per_captured: Indicator
    per_injected: Indicator

    @property
    def both(self) -> tuple[Indicator, Indicator]:
        return self.per_captured, self.per_injected


@dataclass(frozen=True, slots=True)
class Indicators:
    """`results` has one for each method. `energy` has the same keys for every project."""

    words: ClassVar = WORDS
    captured: Indicator
    injected: Indicator
    capture_rate: Indicator
    emissions_per_injected: Indicator
    energy: dict[str, Energy]
    results: dict[str, Indicator]
    trends: Trends
    energy_note: Text | None = None

    @property
    def result(self) -> Indicator:
        """For a ship, the removal, since that is what is claimed."""
        return self.results.get("cecrpa-occs") or next(iter(self.results.values()))

    @property
    def headline(self) -> list[Indicator]:
        own = [self.captured, self.capture_rate, self.injected, self.emissions_per_injected]
        return [*own, *self.results.values()]


def _ratio(
    label: Text, unit: str, amount: float | Text, per: Indicator, basis: Text | None = None
) -> Indicator:
    """`amount` is a number, or the reason why there is none."""
    if per.value is None:
        return Indicator(label, unit, None, per.reason)
    if isinstance(amount, Text):
        return Indicator(label, unit, None, amount)
    if not rounding.rounded(per.value):
        return Indicator(label, unit, None, _ZERO.format(what=per.label))
    working = f"{rounding.display(amount)} ÷ {rounding.display(per.value)}"
    if unit == "%":
        amount, working = 100 * amount, f"{working} × 100 %"
    return Indicator(label, unit, amount / per.value, basis=basis, working=working)


def _captured(statement: Statement, flows: Balance) -> Indicator:
    label = Text("捕集量", "CO2 captured")
    if flows.capture is None or flows.captured is None:
        reason = _NO_CAPTURE_STAGE if statement.is_oil_field else _NO_CAPTURED
        return Indicator(label, "t", None, reason)
    basis = (
        Text("没有交接记录，由下游记录推算", "Inferred from later stages, for want of a handover")
        if len(flows.capture.stages) > 1
        else Text("交出量加库存增量", "Handed on, plus the rise in stock")
    )
    return Indicator(label, "t", flows.captured, basis=basis)


def _injected(statement: Statement, flows: Balance) -> Indicator:
    label, movements = Text("注入量", "CO2 injected"), statement.movements
    if flows.injected is None:
        return Indicator(label, "t", None, _NO_INJECTED)
    basis = None
    if not any(each.kind == "injection" for each in movements):
        basis = Text("由封存环节的接收量推算", "Inferred from what storage received")
    elif statement.is_oil_field and any(each.is_recycled for each in movements):
        basis = Text("含回注量", "With re-injection")
    return Indicator(label, "t", flows.injected, basis=basis)


def _capture_rate(statement: Statement, flows: Balance, captured: Indicator) -> Indicator:
    label, exhaust = Text("捕集率", "Capture rate"), flows.exhaust
    if statement.is_oil_field:
        return Indicator(label, "%", None, _NO_CAPTURE_STAGE)
    if exhaust is None:
        reason = Text(
            "缺少烟气记录，或捕集环节边界之外的发动机燃料",
            "Needs the flue gas, or the engines' fuel as outside the boundary in capture",
        )
        return Indicator(label, "%", None, reason)
    unknown = Text("发动机燃料缺少排放因子", "The engines' fuel lacks a factor")
    basis = Text("捕集量 ÷ {of}", "Of the {of}").format(of=exhaust.label)
    amount = _NO_CAPTURED if captured.value is None else captured.value
    return _ratio(label, "%", amount, Indicator(exhaust.label, "t", exhaust.tonnes, unknown), basis)


def _emissions(statement: Statement, injected: Indicator) -> Indicator:
    label, result = Text("每吨注入量的排放", "Emissions per tonne injected"), statement.result
    amount: float | Text = result["totals"]["emissions"]
    if any(line["activity"] is None and line["stage"] == "capture" for line in statement.lines):
        amount = Text(
            "排放总量含电厂烟气中未捕集的 CO2，不宜按注入量分摊",
            "The total holds the power plant's uncaptured CO2",
        )
    return _ratio(
        label, f"{result['unit']}/t", amount, injected, Text.from_json(result["standard"])
    )


def _plant_fuel(statement: Statement) -> list[Json]:
    burnt = [line for line in statement.lines if line["counted"] and line["kind"] == "fuel"]
    return [line for line in burnt if statement.is_plant_source(line)]


def _energy(statement: Statement, captured: Indicator, injected: Indicator) -> dict[str, Energy]:
    spent = [ln for ln in statement.lines if ln["counted"] and not statement.is_plant_source(ln)]
    left_out = {line["amount"]["unit"] for line in _plant_fuel(statement)}
    energy = {}
    for key, (label, kind, own_unit, unit, multiplier) in _CARRIERS.items():
        lines = [ln for ln in spent if ln["kind"] == kind and ln["amount"]["unit"] == own_unit]
        ratios, lacking = [], _ONLY_PLANT_FUEL if own_unit in left_out else _NONE
        for own, per in (
            ([ln for ln in lines if ln["stage"] == "capture"], captured),
            (lines, injected),
        ):
            used = multiplier * fsum(line["amount"]["value"] for line in own)
            ratio = _ratio(label, unit, used if own else lacking, per)
            ratios.append(replace(ratio, lines=own))
        energy[key] = Energy(label, *ratios)
    return energy


def _result(method: str, stored: Json) -> Indicator:
    total = next(each for each in stored["summary"] if each["is_result"])
    standard = Text.from_json(stored["standard"])
    return Indicator(
        Text.from_json(total["label"]),
        stored["unit"],
        total["value"],
        basis=standard,
        node=(method, total["node"]),
    )


def indicators(inputs: Json, calculation: Json) -> Indicators:
    statement, flows = Statement(inputs, calculation), balance(inputs, calculation)
    captured, injected = _captured(statement, flows), _injected(statement, flows)
    return Indicators(
        captured,
        injected,
        _capture_rate(statement, flows, captured),
        _emissions(statement, injected),
        _energy(statement, captured, injected),
        {
            method: _result(method, calculation["results"][method])
            for method in calculation["methods"]
        },
        trends(inputs, calculation),
        _WITHOUT_PLANT_FUEL if _plant_fuel(statement) else None,
    )
