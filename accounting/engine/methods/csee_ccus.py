"""The CSEE guide, 5.2 to 5.6: the emissions of the systems that an entity runs.

Recorded losses are lines of their own. Where a balance shows more, the excess is one more line,
so that each system's lines sum to its total.
"""

from dataclasses import replace

from accounting.engine import rulings
from accounting.engine.clauses import CSEE, Clauses
from accounting.engine.lines import (
    ENERGY,
    LOSSES,
    LOSSES_ABOVE,
    LOSSES_BELOW,
    NO_TERM,
    Account,
    Line,
    Measurement,
    Place,
    not_counted,
    sum_of,
    tonnes_of,
)
from accounting.engine.methods.exclusions import foreign_stage, oil_field_only
from accounting.engine.methods.power_doubts import warn_of_no_delivery
from accounting.engine.methods.rated_leaks import RatedLeak
from accounting.engine.warnings import ResultWarning
from accounting.engine.worksheet import Rules, Worksheet, gather
from core.quantities import Figure, Ruling, derive, rounding
from core.quantities.figure import larger, total
from core.text import Text
from monitoring.records import STAGES, Activity, ProjectFile

RULES = Rules(
    "csee-ccus",
    Clauses(
        fuel=CSEE.formula(3),
        carbon=CSEE.formula(4),
        electricity=CSEE.formula(8),
        heat=CSEE.formula(14),
        narrower={
            "handover": {"capture": CSEE.formula(10, 11), "transport": CSEE.formula(19, 20)},
            "vent": {"storage": CSEE.clause("5.6.5.2")},
        },
    ),
    grid="national",
    fuel_tables="csee",
    normal_density="co2_density_csee",
)

_IN_BALANCE = Place(None, reason=Text("计入物料平衡。", "It enters a system's balance."))
_NOT_RUN = Text("报告主体不运营这一系统。", "The entity does not run this system.")
_INSIDE_FUEL = Text(
    "已包含在燃料排放与捕集系统输出之差中。", "It is part of the fuel's CO2 less what is captured."
)
_POWER_PLANTS = Text("脱硫排放由发电企业核算。", "Desulphurisation is the power plant's to report.")


def _place_handover(activity: Activity, project: ProjectFile) -> Place:
    if activity.stage == "capture":
        return Place("captured")
    leaves_transport = activity.stage == "transport" and "transport" in project.systems
    is_received = activity.values["to"] in project.systems and activity.values["to"] != "capture"
    if leaves_transport or is_received:
        return _IN_BALANCE
    return not_counted(
        Text("不计入所核算系统的物料平衡。", "It enters no listed system's balance.")
    )


def place(activity: Activity, project: ProjectFile) -> Place:
    kind = activity.kind
    if reason := oil_field_only(activity):
        return not_counted(reason)
    if kind == "handover":
        return _place_handover(activity, project)
    if reason := foreign_stage(activity, RULES.method):
        return not_counted(reason)
    system = "capture" if kind in ("flue_gas", "desulphurisation") else activity.stage
    if system not in project.systems:
        return not_counted(_NOT_RUN)
    is_power_plant = system == "capture" and project.operator == "power_company"
    if kind in ENERGY:
        is_beyond = is_power_plant and kind == "heat"
        return Place(system, beyond_formula=CSEE.formula(2) if is_beyond else None)
    if kind in LOSSES:
        return not_counted(_INSIDE_FUEL) if is_power_plant else Place(system)
    if kind == "flue_gas":
        return not_counted(_INSIDE_FUEL) if is_power_plant else _IN_BALANCE
    if kind == "desulphurisation":
        return Place(system) if is_power_plant else not_counted(_POWER_PLANTS)
    if kind == "leak_rate" and system in ("utilisation", "storage"):
        return _IN_BALANCE
    return not_counted(NO_TERM)


def _named(label: Text, system: str) -> Text:
    return label.format(system=STAGES[system])


def _sum(lines: list[Line], label: Text, clause: Text | None = None) -> Figure:
    return derive(label, "t", total(tonnes_of(lines)), clause)


def _counted(lines: list[Line], kinds: tuple[str, ...], stage: str | None = None) -> list[Line]:
    return [
        line
        for line in lines
        if line.place.counted and line.kind in kinds and stage in (None, line.stage)
    ]


def _receipts(lines: list[Line], system: str) -> list[Line]:
    return [
        line
        for line in _counted(lines, ("handover",))
        if line.activity and line.activity.values["to"] == system
    ]


def received(lines: list[Line], system: str) -> Figure:
    label = _named(Text("输入{system}系统的 CO2", "CO2 into {system}"), system)
    return _sum(_receipts(lines, system), label)


def _recorded(lines: list[Line], system: str, kinds: tuple[str, ...] = LOSSES) -> Figure:
    label = Text("{system}系统已记录的放空和泄漏", "Recorded losses in {system}")
    return _sum(_counted(lines, kinds, system), _named(label, system))


def _derived(system: str, category: str, tonnes: Figure) -> Line:
    return Line(None, system, category, Place(system), Measurement(tonnes))


def _beyond_recorded(
    system: str, expected: Figure, recorded: Figure, *more_rulings: Ruling
) -> Line:
    label = Text("{label}超出已记录损失的部分", "{label}, beyond recorded losses")
    excess = derive(
        label.format(label=expected.label),
        "t",
        larger(expected, recorded, 0.0) - recorded,
        expected.clause,
        [rulings.LARGER_LOSS, *more_rulings],
    )
    return _derived(system, "balance_leak", excess)


def _balance(
    sheet: Worksheet, lines: list[Line], system: str, into: Figure, out: Figure, formula: int
) -> Line:
    label = _named(Text("{system}系统输入与输出之差", "{system} balance"), system)
    balance = derive(label, "t", into - out, CSEE.formula(formula))
    if round(balance.value, 6) < 0:
        message = Text(
            "{system}系统输出的 CO2 比输入多 {excess} t，差额按 0 计。请核对两端的计量和库存变化。",
            "{system} passes on {excess} t more CO2 than it receives; the balance counts as zero. "
            "Check the meters at both ends, and any change in stock.",
        ).format(system=STAGES[system], excess=rounding.display(-balance.value))
        details = {"stage": system, "topic": system, "tonnes": -balance.value}
        sheet.warn(ResultWarning("negative_balance", message, None, balance.clause, details))
    return _beyond_recorded(system, balance, _recorded(lines, system))


def capture(sheet: Worksheet, lines: list[Line], captured: Figure) -> list[Line]:
    if sheet.project.operator == "power_company":
        label = Text("减：捕集系统输出的 CO2", "Less CO2 captured")
        return [
            _derived("capture", "handover", derive(label, "t", 0.0 - captured, CSEE.formula(2)))
        ]
    label = Text("输入捕集系统的 CO2", "CO2 into Capture")
    flue_gas = _sum(_counted(lines, ("flue_gas",)), label, CSEE.formula(13))
    return [_balance(sheet, lines, "capture", flue_gas, captured, 12)]


def transport(sheet: Worksheet, lines: list[Line]) -> list[Line]:
    label = Text("运输系统输出的 CO2", "CO2 out of Transport")
    out = _sum(_counted(lines, ("handover",), "transport"), label, CSEE.formula(19, 20))
    into = received(lines, "transport")
    warn_of_no_delivery(sheet, into, out)
    return [_balance(sheet, lines, "transport", into, out, 18)]


def _leaked_at_rate(
    sheet: Worksheet, lines: list[Line], system: str, into: Figure, formula: int
) -> Figure:
    rated = _counted(lines, ("leak_rate",), system)
    leak = RatedLeak(sheet, system, into, _receipts(lines, system), rated)
    return leak.tonnes(CSEE.formula(formula))


def utilisation(sheet: Worksheet, lines: list[Line]) -> list[Line]:
    leaked = _leaked_at_rate(sheet, lines, "utilisation", received(lines, "utilisation"), 22)
    return [_beyond_recorded("utilisation", leaked, _recorded(lines, "utilisation"))]


def storage(sheet: Worksheet, lines: list[Line]) -> list[Line]:
    into = received(lines, "storage")
    fugitive = _leaked_at_rate(sheet, lines, "storage", into, 25)
    derived = [_derived("storage", "balance_leak", fugitive)]
    below = _counted(lines, LOSSES_BELOW, "storage")
    if any(line.activity and "flow" in line.activity.values for line in below):
        return derived  # the reservoir is monitored, and formula 26 has given its leak
    vented = _sum(_counted(lines, LOSSES_ABOVE, "storage"), Text("地上损失", "Losses above ground"))
    injection_leak = derive(
        Text("注入过程泄漏量", "Injection leak"), "t", vented + fugitive, CSEE.formula(24)
    )
    default = derive(
        Text("储存库缺省泄漏量", "Default reservoir leak"),
        "t",
        (into - injection_leak) * sheet.constant("reservoir_leak_rate", ""),
        CSEE.formula(27),
    )
    recorded = _sum(below, Text("地下损失", "Losses below ground"))
    excess = _beyond_recorded("storage", default, recorded, rulings.RESERVOIR_DEFAULT)
    return [*derived, replace(excess, category="subsurface_leak")]


def account(sheet: Worksheet, lines: list[Line]) -> Account:
    captured = sum_of(lines, "captured", Text("捕集的 CO2", "CO2 captured"), CSEE.formula(9))
    is_power_company = sheet.project.operator == "power_company"
    systems = {
        "capture": (2 if is_power_company else 12, lambda: capture(sheet, lines, captured)),
        "transport": (17, lambda: transport(sheet, lines)),
        "utilisation": (21, lambda: utilisation(sheet, lines)),
        "storage": (23, lambda: storage(sheet, lines)),
    }
    derived = gather(*(step for key, (_, step) in systems.items() if key in sheet.project.systems))
    all_lines = lines + [line for own in derived for line in own]
    label = Text("{system}系统碳排放量", "{system} system")
    totals = {
        system: sum_of(all_lines, system, _named(label, system), CSEE.formula(formula))
        for system, (formula, _) in systems.items()
    }
    emissions = derive(
        Text("温室气体排放总量", "Total emissions"), "t", total(totals.values()), CSEE.formula(1)
    )
    indirect = _sum(
        _counted(lines, ("electricity", "heat")),
        Text("净购入电力和热力间接碳排放", "Indirect emissions of electricity and heat"),
    )
    direct = derive(
        Text("排放总量（不包括电力和热力）", "Emissions without electricity and heat"),
        "t",
        emissions - indirect,
        CSEE.annex_table(1),
    )
    totals |= {"emissions": emissions, "emissions_direct": direct, "captured": captured}
    return Account(all_lines, totals, "emissions", {"emissions_indirect": indirect})
