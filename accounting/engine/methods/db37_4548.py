"""DB37/T 4548-2022, 7.7 to 10: an oil field's reduction against its baseline."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import pairwise, takewhile

from accounting.engine.clauses import DB37, Clauses
from accounting.engine.lines import (
    ENERGY,
    LOSSES,
    NO_TERM,
    Account,
    Line,
    Place,
    not_counted,
    sum_of,
    tonnes_of,
)
from accounting.engine.methods.exclusions import foreign_stage
from accounting.engine.warnings import ResultWarning
from accounting.engine.worksheet import Rules, Worksheet
from core.faults import Fault, InputError
from core.quantities import Figure, Term, derive
from core.quantities.figure import total
from core.text import Text
from monitoring.records import PHASES, Activity, Period, ProjectFile

RULES = Rules(
    "db37-4548",
    Clauses(
        fuel=DB37.formula(1),
        carbon=DB37.table("C.2"),
        electricity=DB37.clause("7.5"),
        heat=DB37.clause("7.5"),
        injection=DB37.formula(9),
        vent=DB37.formula(2),
        narrower={
            "density": {
                "vent": DB37.table(3),
                "vent_points": DB37.table(4),
                "surface_leak": DB37.table(5),
            },
            "point_factor": {"surface_leak": DB37.table(5)},
        },
    ),
    grid="regional",
    credits_export=True,
    fills_credits_from_previous=True,
)

YEARS_AFTER_CLOSURE = 10  # the upper limit of the last sum in formula 11
_DAY = timedelta(1)
_SUMS = {
    "emissions": (Text("项目 CO2 排放总量", "Project emissions"), 8),
    "injected": (Text("项目 CO2 注入总量", "Project injection"), 9),
    "baseline_emissions": (Text("基准线情景 CO2 排放总量", "Baseline emissions"), 8),
    "baseline_injected": (Text("基准线情景 CO2 注入总量", "Baseline injection"), 9),
}


def place(activity: Activity, project: ProjectFile) -> Place:
    if reason := foreign_stage(activity, RULES.method):
        return not_counted(reason)
    scenario = "baseline_" if activity.is_baseline else ""
    if activity.kind in (*ENERGY, *LOSSES, "export"):
        return Place(f"{scenario}emissions")
    if activity.kind != "injection":
        return not_counted(NO_TERM)
    if project.phase != "injection":
        message = Text(
            "项目处于{phase}，不应有 CO2 注入。请删去此记录，或把项目阶段改为注入期。",
            "The project's phase is “{phase}”, which has no injection. Remove the activity, or "
            "change the phase.",
        )
        raise InputError(Fault(message.format(phase=PHASES[project.phase]), activity.id, "kind"))
    return Place(f"{scenario}injected")


def _recycled(sheet: Worksheet, lines: list[Line]) -> Figure:
    message = Text(
        "回注量按本标准计入注入总量；ISO 27916 不计回注，因此单独列示。",
        "Re-injection counts as injection under this standard. ISO 27916 would leave it out, so "
        "it is shown apart.",
    )
    recycled = []
    for line in lines:
        if line.place.counted and line.activity and line.activity.values.get("recycled"):
            sheet.warn(
                ResultWarning("recycled_counted", message, line.activity.id, DB37.clause("8.1"))
            )
            recycled += [line] if line.place.total == "injected" else []
    label = Text("注入总量中的回注量", "Re-injected, within the total injected")
    return derive(label, "t", total(tonnes_of(recycled)), DB37.clause("8.1"))


def _warn_of_no_baseline(sheet: Worksheet) -> None:
    project = sheet.project
    if project.phase == "injection" and not any(each.is_baseline for each in project.activities):
        message = Text(
            "没有任何基准线情景的活动，基准线的排放量和注入量均按 0 计。"
            "请补充基准线数据；确为 0 时，请填写一条用量为 0 的基准线记录。",
            "No activity belongs to the baseline, so its emissions and injection count as zero. "
            "Add the baseline's data or, if it is truly nil, a baseline activity of zero.",
        )
        sheet.warn(ResultWarning("baseline_missing", message, None, DB37.formula(10)))


def account(sheet: Worksheet, lines: list[Line]) -> Account:
    _warn_of_no_baseline(sheet)
    sums = {key: sum_of(lines, key, label, DB37.formula(n)) for key, (label, n) in _SUMS.items()}
    net = derive(
        Text("项目 CO2 减排量", "CO2 emission reduction"),
        "t",
        (sums["injected"] - sums["baseline_injected"])
        - (sums["emissions"] - sums["baseline_emissions"]),
        DB37.formula(10 if sheet.project.phase == "injection" else 11),
    )
    return Account(lines, sums | {"net": net}, "net", {"recycled": _recycled(sheet, lines)})


@dataclass(frozen=True, slots=True)
class PeriodResult:
    period: Period
    phase: str
    net: float


@dataclass(frozen=True, slots=True)
class LifeCycle:
    """`gaps` are the first and last days of each stretch between periods that should count."""

    reduction: Figure
    is_provisional: bool
    gaps: list[tuple[date, date]]


def _horizon(ordered: list[PeriodResult]) -> date:
    """The day after the tenth year. A closure that was followed by other phases was none."""
    final = list(takewhile(lambda result: result.phase == "closed", reversed(ordered)))
    if not final:
        return date.max
    closure = final[-1].period.start
    return date(closure.year + YEARS_AFTER_CLOSURE, closure.month, 1) + timedelta(closure.day - 1)


def _gaps(ordered: list[PeriodResult], horizon: date) -> list[tuple[date, date]]:
    between = (
        (earlier.period.end + _DAY, min(later.period.start, horizon) - _DAY)
        for earlier, later in pairwise(ordered)
    )
    return [(first, last) for first, last in between if first <= last]


def life_cycle(results: Iterable[PeriodResult]) -> LifeCycle:
    """Periods must not overlap. One that runs past the tenth year counts by its days within."""
    ordered = sorted(results, key=lambda result: result.period.start)
    horizon = _horizon(ordered)
    terms: list[Term] = []
    for result in ordered:
        start, after = result.period.start, result.period.end + _DAY
        label = Text("{a} 至 {b} 的减排量", "Reduction, {a} to {b}").format(
            a=start, b=result.period.end
        )
        net = Figure(result.net, "t", label, origin={"type": "period", "start": start.isoformat()})
        if after <= horizon:
            terms.append(net)
        elif start < horizon:
            terms.append(net * (horizon - start).days / (after - start).days)
    label = Text("项目全生命周期 CO2 减排量", "Life-cycle CO2 emission reduction")
    reduction = derive(label, "t", total(terms), DB37.formula(11))
    gaps = _gaps(ordered, horizon)
    has_ended = bool(ordered) and ordered[-1].period.end + _DAY >= horizon
    return LifeCycle(reduction, is_provisional=bool(gaps) or not has_ended, gaps=gaps)
