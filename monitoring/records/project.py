"""One reporting period of one project, once it has been read and found sound."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from typing import Any
from zoneinfo import ZoneInfo

from core.faults import Fault, InputError
from core.quantities import Quantity
from core.text import Text
from monitoring.meters.spec import SeriesSpec
from monitoring.records.declaration import MAIN_AMOUNTS
from monitoring.records.kinds import KINDS
from monitoring.records.plan import Parameter, Plan, Source, Survey
from monitoring.records.yardsticks import Yardsticks

FORMAT = "occs/1"
Measured = Quantity | SeriesSpec
Value = Measured | Decimal | str | bool | Mapping[str, Measured]


@dataclass(frozen=True, slots=True)
class Period:
    """Both days are included."""

    start: date
    end: date
    timezone: str

    def midnight(self, day: date) -> datetime:
        return datetime.combine(day, time(), ZoneInfo(self.timezone))

    @property
    def opens(self) -> datetime:
        return self.midnight(self.start)

    @property
    def closes(self) -> datetime:
        return self.midnight(self.end + timedelta(days=1))


@dataclass(frozen=True, slots=True)
class Calibration:
    valid_from: date
    valid_until: date
    error: Quantity | None


@dataclass(frozen=True, slots=True)
class Range:
    """What an instrument can measure. Both ends have one dimension."""

    low: Quantity | None
    high: Quantity


@dataclass(frozen=True, slots=True)
class Instrument:
    id: str
    accuracy: Quantity | None
    calibrations: tuple[Calibration, ...]
    range: Range | None = None
    installed: date | None = None
    replaces: str | None = None


@dataclass(frozen=True, slots=True)
class Tenure:
    """An instrument's time at its measuring point: from `first`, and before `replaced`."""

    instrument: Instrument
    first: date | None
    replaced: date | None


@dataclass(frozen=True, slots=True)
class Activity:
    """`values` holds the fields that apply; `unused` names those given that do not."""

    id: str
    kind: str
    stage: str
    values: Mapping[str, Any]
    evidence: tuple[str, ...] = ()
    unused: tuple[str, ...] = ()
    uncertainty: Mapping[str, Quantity] = field(default_factory=dict)

    @property
    def is_baseline(self) -> bool:
        return self.values.get("scenario") == "baseline"

    @property
    def outside_boundary(self) -> bool:
        return bool(self.values.get("outside_boundary"))

    @property
    def main_amount(self) -> str | None:
        return next((name for name in MAIN_AMOUNTS if name in self.values), None)

    def label(self, name: str) -> Text:
        return KINDS[self.kind].field(name).label


@dataclass(frozen=True, slots=True)
class ProjectFile:
    name: str
    methods: tuple[str, ...]
    period: Period
    activities: tuple[Activity, ...]
    region: str | None = None
    grid_year: int | None = None
    deduction: Quantity | None = None
    phase: str = "injection"
    operator: str | None = None
    systems: tuple[str, ...] = ()
    late_calibration: str = "report"
    instruments: Mapping[str, Instrument] = field(default_factory=dict)
    factor_uncertainty: Mapping[str, Quantity] = field(default_factory=dict)
    province: str | None = None
    plan: Plan | None = None
    surveys: tuple[Survey, ...] = ()
    yardsticks: Yardsticks = field(default_factory=Yardsticks)

    def source_of(self, activity: Activity) -> Source | None:
        if self.plan is None:
            return None
        return self.plan.source_for(
            activity.kind,
            activity.stage,
            activity.values.get("site"),
            outside_boundary=activity.outside_boundary,
            is_baseline=activity.is_baseline,
        )

    def parameter_of(self, activity: Activity, name: str) -> Parameter | None:
        source = self.source_of(activity)
        return source.parameter(name) if source else None

    def tenures(self, instrument: str) -> list[Tenure]:
        """The instrument with those that it replaced and those that replaced it, oldest first."""
        successors = {each.replaces: each for each in self.instruments.values()}
        line = [self.instruments[instrument]]
        while line[0].replaces:
            line.insert(0, self.instruments[line[0].replaces])
        while line[-1].id in successors:
            line.append(successors[line[-1].id])
        changes = [None, *(each.installed for each in line[1:]), None]
        return [Tenure(each, changes[n], changes[n + 1]) for n, each in enumerate(line)]

    def in_service(self, instrument: str) -> list[Instrument]:
        """Those of the instrument's line that were in place at some time in the period."""
        return [
            each.instrument
            for each in self.tenures(instrument)
            if (each.first or date.min) <= self.period.end
            and (each.replaced or date.max) > self.period.start
        ]


class ProjectError(InputError):
    """A refused file. `sound_part` holds its faultless activities, which can still be checked.

    `outline` holds the others whose factors can be looked for, under a stand-in period if need
    be. `refused_kinds` are the kinds of the faulty activities, with None for an unknown one.
    """

    def __init__(
        self,
        faults: Iterable[Fault],
        sound_part: ProjectFile | None,
        outline: ProjectFile | None = None,
        refused_kinds: Iterable[str | None] = (),
    ) -> None:
        super().__init__(faults)
        self.sound_part = sound_part
        self.outline = outline
        self.refused_kinds = frozenset(refused_kinds)
