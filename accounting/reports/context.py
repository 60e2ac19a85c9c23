"""What the report templates are given. All of it comes from the frozen statement."""

from dataclasses import dataclass
from functools import cached_property

from accounting.analysis.uncertainty import Uncertainty, uncertainty_of
from accounting.models import Statement
from accounting.reports import oilfield, power
from accounting.reports.bars import result_chart
from accounting.reports.entries import Entry, Json, entries_of
from accounting.reports.sources import sources
from accounting.reports.uncertainty import Lists, lists_of
from accounting.results import MethodResults, default_factors
from core.templatetags.display import chinese_day
from core.text import Text
from monitoring.records import REGIONS

_FORMS = {oilfield.METHOD: oilfield.oilfield_form, power.METHOD: power.power_form}


@dataclass(frozen=True)
class Report:
    """One method's tables. Each is drawn up only if a template asks for it."""

    statement: Statement
    method: MethodResults

    @cached_property
    def entries(self) -> list[Entry]:
        return entries_of(self.statement.results, self.method)

    @cached_property
    def form(self) -> Json:
        fill_in = _FORMS[self.method.id]
        return fill_in(self.method, self.entries, self.statement.inputs, self.statement.about)

    @cached_property
    def sources(self) -> list[Json]:
        return sources(self.entries)

    @property
    def earlier_editions(self) -> list[tuple[Text, str]]:
        return self.statement.results.earlier_editions(self.method)

    @property
    def has_derived_method(self) -> bool:
        return any(s[key]["basis"] == "derived" for s in self.sources for key in ("method", "tier"))

    @property
    def has_points_by_calculation(self) -> bool:
        by_points = (
            each for each in self.sources if each["kind"] in ("vent_points", "surface_leak")
        )
        return any(each["method"]["value"] == "calculated" for each in by_points)

    @property
    def has_unmeasured_vent(self) -> bool:
        return any(s["kind"] == "vent" and s["method"]["value"] != "measured" for s in self.sources)

    @property
    def has_derived_factor_tier(self) -> bool:
        return any(each["factor_tier"]["basis"] == "derived" for each in self.sources)

    @cached_property
    def factors(self) -> list[Json]:
        return default_factors(self.method)

    @property
    def factor_kinds(self) -> str:
        own = {factor["checked"] == "own" for factor in self.factors} or {False}
        return "、".join("自有因子" if is_own else "缺省值" for is_own in sorted(own))

    @cached_property
    def uncertainty(self) -> Uncertainty:
        return uncertainty_of(self.statement.inputs, self.statement.calculation, self.method.id)

    @cached_property
    def uncertainty_lists(self) -> Lists:
        return lists_of(self.uncertainty)

    @property
    def has_series(self) -> bool:
        return any(entry.provenance["is_metered"] for entry in self.entries)

    @property
    def chart(self) -> Json:
        return result_chart(self.method)


def report_context(statement: Statement) -> Json:
    results, period = statement.results, statement.inputs["period"]
    edges = period["start"], period["end"]
    return {
        "statement": statement,
        "about": statement.about,
        "period": period,
        "span": "至 ".join(chinese_day(day) for day in edges),
        "years": _years(*edges),
        "plan_files": [f["name"] for f in statement.about.get("files", ()) if f["kind"] == "plan"],
        "region": REGIONS.get(statement.inputs.get("grid", {}).get("region")),
        "province": statement.inputs.get("grid", {}).get("province"),
        "results": results,
        "files": statement.files.all() if statement.pk else [],
        "reports": {name: Report(statement, method) for name, method in results.methods.items()},
    }


def _years(start: str, end: str) -> str:
    """A cover that named the year alone would pass one month's result off as the year's."""
    if (start[5:], end[5:]) == ("01-01", "12-31"):
        return "至 ".join(dict.fromkeys(f"{day[:4]} 年" for day in (start, end)))
    last = chinese_day(end).removeprefix(f"{start[:4]} 年 ")
    return f"{chinese_day(start)}至 {last}"
