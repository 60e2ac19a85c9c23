"""T/CSICE 060-2025, 5.7 to 5.9: what is stored for good, less what four units emit."""

from accounting.engine import rulings
from accounting.engine.clauses import CSICE, Clauses
from accounting.engine.lines import (
    ENERGY,
    LOSSES,
    NO_TERM,
    Account,
    Line,
    Place,
    category_of,
    not_counted,
    sum_of,
)
from accounting.engine.methods.exclusions import SHOWN_IN_BALANCE, foreign_stage, oil_field_only
from accounting.engine.worksheet import Rules, Worksheet
from core.quantities import derive
from core.quantities.figure import total
from core.text import Text
from monitoring.records import Activity, ProjectFile

RULES = Rules(
    "csice-060",
    Clauses(
        fuel=CSICE.formula(1),
        electricity=CSICE.formula(5),
        heat=CSICE.formula(6),
        injection=CSICE.formula(15),
        surface_leak=CSICE.formula(3),
        subsurface_leak=CSICE.formula(4),
        narrower={
            "density": {"vent": CSICE.table(3), "surface_leak": CSICE.table(4)},
            "point_factor": {"surface_leak": CSICE.table(4)},
            "ship_generator": {"capture": CSICE.formula(9)},
            "ship_boiler": {"capture": CSICE.formula(10)},
            "waste_heat": {"capture": CSICE.clause("5.7.2")},
        },
    ),
    grid="regional",
    gwp_edition="AR6",
)

# Each unit's label, its formula, and the energy for which that formula has no term.
_UNITS = {
    "capture": (Text("捕集单元排放量", "Capture unit"), 8, "fuel"),
    "transport": (Text("运输单元排放量", "Transport unit"), 11, "heat"),
    "transfer": (Text("中转单元排放量", "Transfer unit"), 12, None),
    "storage": (Text("地质封存单元排放量", "Storage unit"), 13, "heat"),
}


def place(activity: Activity, project: ProjectFile) -> Place:
    if reason := oil_field_only(activity) or foreign_stage(activity, RULES.method):
        return not_counted(reason)
    if activity.kind == "injection":
        return Place("injected")
    if activity.kind in LOSSES:
        return Place(activity.stage)
    if activity.kind in ENERGY:
        unit = "storage" if activity.stage == "post_injection" else activity.stage
        _, formula, left_out = _UNITS[unit]
        is_beyond = category_of(activity.kind) == left_out
        return Place(unit, beyond_formula=CSICE.formula(formula) if is_beyond else None)
    return not_counted(SHOWN_IN_BALANCE if activity.kind in ("flue_gas", "handover") else NO_TERM)


def account(sheet: Worksheet, lines: list[Line]) -> Account:
    units = {
        unit: sum_of(lines, unit, label, CSICE.formula(formula))
        for unit, (label, formula, _) in _UNITS.items()
    }
    emissions = derive(
        Text("温室气体排放总量", "Total emissions"), "t", total(units.values()), CSICE.formula(7)
    )
    injected = sum_of(lines, "injected", Text("CO2 注入量", "CO2 injected"), CSICE.formula(15))
    goes_on = any(line.stage == "post_injection" and line.place.counted for line in lines)
    post_injection = sum_of(
        lines,
        "post_injection",
        Text("封存期放空和泄漏量", "Losses after injection"),
        CSICE.formula(14),
        [rulings.POST_INJECTION] if goes_on else [],
    )
    stored = derive(
        Text("CO2 永久封存量", "CO2 stored permanently"),
        "t",
        injected - post_injection,
        CSICE.formula(14),
    )
    net = derive(
        Text("全流程净封存量", "Net CO2 stored"),
        "t",
        stored - emissions,
        CSICE.formula(16),
        [rulings.NET_IS_BENEFIT],
    )
    totals = units | {
        "emissions": emissions,
        "injected": injected,
        "post_injection": post_injection,
        "stored": stored,
        "net": net,
    }
    return Account(lines, totals, "net", {})
