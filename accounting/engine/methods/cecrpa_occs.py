"""The T/CECRPA draft, annex A: what is injected, less three stages' emissions and a deduction."""

from accounting.engine import rulings
from accounting.engine.clauses import CECRPA, Clauses, borrowed
from accounting.engine.lines import (
    ENERGY,
    LOSSES,
    NO_TERM,
    Account,
    Line,
    Place,
    not_counted,
    sum_of,
)
from accounting.engine.methods.exclusions import SHOWN_IN_BALANCE, foreign_stage, oil_field_only
from accounting.engine.warnings import ResultWarning
from accounting.engine.worksheet import Rules, Worksheet
from core.quantities import Figure, Quantity, derive
from core.quantities.conversion import stated
from core.quantities.figure import smaller, total
from core.text import Text
from monitoring.records import Activity, ProjectFile

_STORAGE = ("storage", "post_injection")


def _by_stage(capture: str, transport: str, storage: str) -> dict[str, Text]:
    numbers = {"capture": capture, "transport": transport, "transfer": transport}
    numbers |= dict.fromkeys(_STORAGE, storage)
    return {stage: CECRPA.formula(number) for stage, number in numbers.items()}


_FUEL = _by_stage("A.9", "A.15", "A.19")
_VENT = CECRPA.formula("A.21", "A.22", "A.23")
RULES = Rules(
    "cecrpa-occs",
    Clauses(
        fuel=CECRPA.formula("A.9", "A.15", "A.19"),
        fuel_factor=CECRPA.formula("A.9"),
        electricity=CECRPA.formula("A.10", "A.16", "A.20"),
        heat=borrowed(CECRPA.formula("A.11")),
        vent=borrowed(_VENT),
        estimated_mass=borrowed(CECRPA.formula("A.24")),
        handover=CECRPA.formula("A.3", "A.5"),
        flue_gas=CECRPA.formula("A.3", "A.5"),
        narrower={
            "fuel": _FUEL,
            "fuel_factor": _FUEL,
            "electricity": _by_stage("A.10", "A.16", "A.20"),
            "heat": {"capture": CECRPA.formula("A.11")},
            "vent": dict.fromkeys(_STORAGE, _VENT),
            "estimated_mass": dict.fromkeys(_STORAGE, CECRPA.formula("A.24")),
        },
    ),
    grid="margins",
    gwp_edition="AR6",
    prefers_ipcc=True,
    drops_minor_components=True,
)

_TOTAL_OF_STAGE = {"transfer": "transport", "post_injection": "storage"}
_STAGES = {
    "capture": (Text("捕集环节排放量", "Capture stage"), CECRPA.formula("A.8")),
    "transport": (
        Text("运输和中转储存环节排放量", "Transport stage"),
        CECRPA.formula("A.13", "A.14"),
    ),
    "storage": (Text("封存环节排放量", "Storage stage"), CECRPA.formula("A.18")),
}
_UPSTREAM = Text(
    "封存之前损失的 CO2 没有经过注入流量计，不再重复扣除。",
    "CO2 lost before storage never reached the injection meter, so it is not deducted again.",
)


def place(activity: Activity, project: ProjectFile) -> Place:
    if reason := oil_field_only(activity) or foreign_stage(activity, RULES.method):
        return not_counted(reason)
    stage = _TOTAL_OF_STAGE.get(activity.stage, activity.stage)
    if activity.kind == "injection":
        return Place("injected")
    if activity.kind in LOSSES:
        return Place(stage) if stage == "storage" else not_counted(_UPSTREAM)
    if activity.kind in ENERGY:
        is_beyond = activity.kind == "heat" and stage != "capture"
        return Place(stage, beyond_formula=_STAGES[stage][1] if is_beyond else None)
    return not_counted(SHOWN_IN_BALANCE if activity.kind in ("flue_gas", "handover") else NO_TERM)


def removal(difference: Figure, deduction: Quantity) -> Figure:
    origin = {"type": "entered", "activity": None, "field": "deduction", "text": str(deduction)}
    share = stated(
        Text("扣减系数", "Deduction"), deduction.value, deduction.unit.symbol, "", origin
    )
    return derive(
        Text("温室气体清除量", "Greenhouse gas removal"),
        "t",
        smaller(difference * (1.0 - share), difference),
        CECRPA.formula("A.1"),
        [rulings.DEDUCTION] if difference.value < 0 else [],
    )


def account(sheet: Worksheet, lines: list[Line]) -> Account:
    if not any(line.kind == "undetected_leak" and line.place.counted for line in lines):
        message = Text(
            "封存环节缺少“无法计量的最大泄漏量”。请根据地下泄漏路径的论证补充，否则不能提交核查。",
            "Storage has no undetected leak. Add one from the study of leak paths; without it "
            "the statement cannot be submitted.",
        )
        sheet.warn(ResultWarning("undetected_leak_missing", message, clause=CECRPA.clause("6.5")))
    injected = sum_of(lines, "injected", Text("项目注入量", "CO2 injected"), CECRPA.formula("A.2"))
    stages = {key: sum_of(lines, key, label, clause) for key, (label, clause) in _STAGES.items()}
    emissions = derive(
        Text("项目排放量", "Project emissions"), "t", total(stages.values()), CECRPA.formula("A.7")
    )
    difference = derive(
        Text("扣减前的清除量", "Removal before the deduction"),
        "t",
        injected - emissions,
        CECRPA.formula("A.1"),
    )
    assert sheet.project.deduction is not None  # the reader requires it for this method
    net = removal(difference, sheet.project.deduction)
    totals = {"injected": injected, **stages, "emissions": emissions, "net": net}
    return Account(lines, totals, "net", {"before_deduction": difference})
