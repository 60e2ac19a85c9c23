"""Running a project's methods."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from accounting.engine.checks import check_account
from accounting.engine.ledger import draw_up, factor_faults
from accounting.engine.lines import Line
from accounting.engine.memory import Memory
from accounting.engine.metering.store import MeanRates, MeterStore
from accounting.engine.methods import MODULES
from accounting.engine.result import MethodResult
from accounting.engine.worksheet import Worksheet
from core.faults import Fault, InputError
from factors.library import Factor, FactorSet
from monitoring.records import ProjectError, ProjectFile, parse_project

if TYPE_CHECKING:
    from monitoring.meters import ReadingsSource

# Raise it whenever the same inputs and factors could give another figure.
ENGINE_VERSION = "1"
# With one of these refused, the totals would show faults that are not there.
_CHECKED_IN_TOTALS = frozenset(("handover", "leak_rate", None))


@dataclass(frozen=True, slots=True)
class Calculation:
    """`mean_rates` is what the next period takes as `previous_rate`."""

    results: dict[str, MethodResult]
    factors: list[Factor]
    mean_rates: MeanRates

    def to_json(self) -> dict[str, Any]:
        return {
            "engine_version": ENGINE_VERSION,
            "methods": list(self.results),
            "results": {method: result.to_json() for method, result in self.results.items()},
            "factors": [factor.to_json() for factor in self.factors],
            "mean_rates": self.mean_rates,
        }


def _can_be_totalled(project: ProjectFile, lines: list[Line]) -> bool:
    if "cecrpa-occs" in project.methods and project.deduction is None:
        return False  # only in the sound part of a refused file
    drawn = {line.activity.id for line in lines if line.activity}
    return not any(a.kind in _CHECKED_IN_TOTALS for a in project.activities if a.id not in drawn)


def calculate(
    project: ProjectFile,
    factors: FactorSet,
    source: "ReadingsSource",
    memory: Memory | None = None,
) -> Calculation:
    """Raises `InputError` with the faults of every activity under every method."""
    meters = MeterStore(source, project, memory)
    results: dict[str, MethodResult] = {}
    used: set[Factor] = set()
    faults: list[Fault] = []
    for name in project.methods:
        method = MODULES[name]
        sheet = Worksheet(project, method.RULES, factors, meters)
        lines, found = draw_up(sheet, method)
        faults += found
        if not _can_be_totalled(project, lines):
            continue
        try:
            account = method.account(sheet, lines)
        except InputError as error:
            faults += error.faults
            continue
        warnings = check_account(sheet, account)
        results[name] = MethodResult(name, account, warnings, bool(sheet.rules.gwp_edition))
        used.update(sheet.used)
    if faults:
        raise InputError(dict.fromkeys(faults))
    return Calculation(results, sorted(used, key=lambda f: f.identity), meters.mean_rates)


def _faults_of_activities(
    project: ProjectFile | None,
    factors: FactorSet,
    source: "ReadingsSource",
    memory: Memory | None,
) -> list[Fault]:
    """Without the totals, which would miss the activities that are left out."""
    if project is None:
        return []
    meters = MeterStore(source, project, memory)
    faults = []
    for name in project.methods:
        method = MODULES[name]
        faults += draw_up(Worksheet(project, method.RULES, factors, meters), method)[1]
    return list(dict.fromkeys(faults))


def _faults_of_outline(
    error: ProjectError, factors: FactorSet, source: "ReadingsSource"
) -> list[Fault]:
    if (project := error.outline) is None:
        return []
    meters = MeterStore(source, project)
    faults = []
    for name in project.methods:
        method = MODULES[name]
        faults += factor_faults(Worksheet(project, method.RULES, factors, meters), method)
    # A grid factor depends on the settings, so it is not missed while they are at fault.
    return [fault for fault in faults if error.sound_part or fault.field != "grid"]


def calculate_mapping(
    mapping: object,
    factors: FactorSet,
    source: "ReadingsSource",
    memory: Memory | None = None,
) -> Calculation:
    """Parse and calculate. A slip in one activity does not hide a missing factor in another."""
    try:
        project = parse_project(mapping)
    except ProjectError as error:
        faults = [*error.faults, *_faults_of_outline(error, factors, source)]
        if error.sound_part is None or error.refused_kinds & _CHECKED_IN_TOTALS:
            faults += _faults_of_activities(error.sound_part, factors, source, memory)
        else:
            try:
                calculate(error.sound_part, factors, source, memory)
            except InputError as more:
                faults += more.faults
        raise InputError(dict.fromkeys(faults)) from None
    return calculate(project, factors, source, memory)


def activity_faults(
    project: Mapping[str, Any],
    factors: FactorSet,
    source: "ReadingsSource",
    memory: Memory | None = None,
) -> list[Fault]:
    """The faults of the file's activities, each by itself: they may be a part of a ledger."""
    try:
        return _faults_of_activities(parse_project(project), factors, source, memory)
    except ProjectError as error:
        own = [fault for fault in error.faults if fault.activity is not None]
        own += _faults_of_outline(error, factors, source) if own else []
        own += _faults_of_activities(error.sound_part, factors, source, memory)
        return list(dict.fromkeys(own))
