"""What one method's calculation works with: its rules, its factors and its warnings."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Any, Literal

from accounting.engine import rulings
from accounting.engine.clauses import Clauses
from accounting.engine.metering.store import MeterStore
from accounting.engine.warnings import ResultWarning
from core.faults import Fault, InputError
from core.quantities import Figure, derive
from core.quantities.conversion import stated
from core.quantities.figure import Expression, total
from core.text import Text
from factors.library import TABLES, Factor, FactorSet
from factors.library.catalogue import slots
from monitoring.records import ProjectFile


class MissingFactorError(InputError):
    """Neither the activity nor a table gives a value that the method needs."""


def gather(*steps: Callable[[], Any]) -> list[Any]:
    """Take every step, so that one refusal names all that is wrong."""
    results, errors = [], []
    for step in steps:
        try:
            results.append(step())
        except InputError as error:
            errors.append(error)
    if errors:
        only_factors = all(isinstance(error, MissingFactorError) for error in errors)
        faults = dict.fromkeys(fault for error in errors for fault in error.faults)
        raise MissingFactorError(faults) if only_factors else InputError(faults)
    return results


@dataclass(frozen=True, slots=True)
class Rules:
    """The points in which the methods' building blocks differ."""

    method: str
    clauses: Clauses
    grid: Literal["regional", "national", "margins"]
    gwp_edition: str | None = None  # None where CO2 alone counts
    fuel_tables: Literal["csice", "csee"] = "csice"
    prefers_ipcc: bool = False
    drops_minor_components: bool = False
    credits_export: bool = False
    fills_credits_from_previous: bool = False
    normal_density: str = "co2_density_normal"


class Worksheet:
    def __init__(
        self, project: ProjectFile, rules: Rules, factors: FactorSet, meters: MeterStore
    ) -> None:
        self.project = project
        self.rules = rules
        self.factors = factors.on(project.period.end)
        self.meters = meters
        self.warnings: dict[tuple[str | None, Text], ResultWarning] = {}
        self.used: dict[Factor, dict[str, Figure]] = {}

    def warn(self, warning: ResultWarning) -> None:
        self.warnings.setdefault((warning.activity, warning.message), warning)

    def use(self, factor: Factor, unit: str) -> Figure:
        """A factor is one figure however often it is used."""
        figures = self.used.setdefault(factor, {})
        if unit not in figures:
            origin = {"type": "factor", **factor.to_json()}
            figures[unit] = stated(factor.label, factor.value, factor.unit, unit, origin)
        return figures[unit]

    def tabled(self, table: str, key: str, unit: str, edition: str | None = None) -> Figure:
        """A value for which an activity has no field, so that only a table can give it."""
        factor = self.factors.find(table, key, edition=edition)
        if factor is None:
            message = Text(
                "因子表“{table}”缺少“{key}”，请联系因子管理员。",
                "The factor table “{table}” lacks “{key}”; ask a factor administrator.",
            )
            name = slot.label if (slot := slots()[table].get(key)) else key
            raise MissingFactorError(Fault(message.format(table=TABLES[table], key=name)))
        return self.use(factor, unit)

    def constant(self, key: str, unit: str) -> Figure:
        return self.tabled("constants", key, unit)

    @cached_property
    def years(self) -> Figure:
        period = self.project.period
        shares = []
        for year in range(period.start.year, period.end.year + 1):
            first, last = date(year, 1, 1), date(year, 12, 31)
            days = (min(last, period.end) - max(first, period.start)).days + 1
            shares.append(Expression("div", (float(days), (last - first).days + 1.0)))
        return derive(
            Text("核算期长度", "Length of the period"), "a", total(shares), rulings=[rulings.YEARS]
        )
