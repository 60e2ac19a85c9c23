"""The monitoring plan, and the surveys of the storage site that it calls for."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date

from core.quantities import Quantity
from core.text import Text
from monitoring.meters.spec import GapRule
from monitoring.records.frequency import Frequency
from monitoring.records.kinds import KINDS

RANKS = {
    "major": Text("主要", "Major"),
    "minor": Text("次要", "Minor"),
    "marginal": Text("微量", "Marginal"),
}
# The first four are of T/CSICE 5.5.2, the rest of DB37/T 4548 table 6.
SURVEY_KINDS = {
    "plume": Text("CO2 分布和迁移", "CO2 distribution and migration"),
    "seabed": Text("海底沉积物", "Seabed sediment"),
    "sea_water": Text("海水", "Sea water"),
    "ecosystem": Text("海洋生态", "Marine life"),
    "flux": Text("大气 CO2 通量", "CO2 flux to the air"),
    "soil_gas": Text("土壤气", "Soil gas"),
    "groundwater": Text("浅层地下水", "Shallow groundwater"),
}
SURVEY_OUTCOMES = {
    "normal": Text("未见异常", "Nothing unusual"),
    "anomaly": Text("有异常，未确认泄漏", "An anomaly, no leak confirmed"),
    "leak": Text("确认泄漏", "A leak confirmed"),
}


@dataclass(frozen=True, slots=True)
class Parameter:
    """How one field of a source's rows is monitored."""

    field: str
    method: str | None = None
    procedure: str = ""
    instruments: tuple[str, ...] = ()
    frequency: Frequency | None = None
    responsible: str = ""
    cross_check: str = ""
    tolerance: Quantity | None = None
    gaps: GapRule | None = None
    missing_data: str = ""


@dataclass(frozen=True, slots=True)
class Source:
    """It stands for the rows of its kind and stage: at its `site`, or with none at any."""

    name: str
    kind: str
    stage: str
    site: str | None = None
    rank: str | None = None
    outside_boundary: bool = False
    is_baseline: bool = False
    parameters: Mapping[str, Parameter] = field(default_factory=dict)

    def parameter(self, name: str) -> Parameter | None:
        """One planned in another way stands in: a mass for a volume, say."""
        ways = [[way.fields[0] for way in each.ways] for each in KINDS[self.kind].alternatives]
        others = next((heads for heads in ways if name in heads), [])
        return next((self.parameters[n] for n in (name, *others) if n in self.parameters), None)


@dataclass(frozen=True, slots=True)
class PlannedSurvey:
    kind: str
    frequency: Frequency
    site: str | None = None


@dataclass(frozen=True, slots=True)
class Survey:
    """A survey that was made. One that ran for several days lasts from `day` to `until`."""

    kind: str
    day: date
    until: date
    outcome: str
    site: str | None = None
    evidence: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Plan:
    sources: tuple[Source, ...] = ()
    surveys: tuple[PlannedSurvey, ...] = ()
    boundary: str = ""
    undetected_leak: str = ""

    def source_for(
        self,
        kind: str,
        stage: str,
        site: str | None = None,
        *,
        outside_boundary: bool = False,
        is_baseline: bool = False,
    ) -> Source | None:
        """The site's own source, else the one for every site."""
        wanted = (kind, stage, outside_boundary, is_baseline)
        by_site = {
            each.site: each
            for each in self.sources
            if (each.kind, each.stage, each.outside_boundary, each.is_baseline) == wanted
        }
        return by_site.get(site) or by_site.get(None)
