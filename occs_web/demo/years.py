"""An owner's year: planned before it begins, and entered when it has ended."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from typing import Any

from accounting.services import submit
from monitoring.models import Period, Project
from monitoring.services import instruments
from monitoring.services.projects import create_period, create_project, save_site
from occs_web.demo import examples, plans, projects
from occs_web.demo.calibrations import calibrate, keep_calibrated
from occs_web.demo.cast import Cast
from occs_web.demo.clock import Clock, working_day
from occs_web.demo.projects import FLOW_METER, POWER_ROW, YEAR
from occs_web.demo.stated import FACTOR_NOTES, Row, stated

_SHIP_INSTRUMENTS: tuple[dict[str, Any], ...] = (
    {**FLOW_METER, "range_low": "0 t/h", "range_high": "5 t/h"},
    {"tag": "EM-11", "name": "电能表", "place": "捕集装置配电板", "accuracy": Decimal(1),
     "range_low": "0 kW", "range_high": "1000 kW"},
    {"tag": "SF-11", "name": "蒸汽流量计", "place": "再沸器入口", "accuracy": Decimal("1.5"),
     "range_low": "0 t/h", "range_high": "2 t/h"},
)  # fmt: skip
_SHIP_DETAILS: dict[str, Row] = {
    POWER_ROW: {"instrument": "EM-11"},
    "再沸器蒸汽": {"instrument": "SF-11"},
    "1 号井注入": {"instrument": "MF-01", "source": "流量计记录和在线组分分析汇总"},
}
# Planned for, though none happens.
_RELEASE = stated(
    {"name": "井口和海底管线", "kind": "accidental_release", "stage": "storage", "mass": "0 t"}
)
_TRIAL_SHIP, _TRIAL_PLATFORM = "演示试验船", "演示试注平台"


def made_up_imo(number: int) -> str:
    digits = f"{200000 + number}"
    return f"{digits}{sum(int(d) * (7 - place) for place, d in enumerate(digits)) % 10}"


class Years:
    def __init__(self, cast: Cast, clock: Clock) -> None:
        self.cast, self.clock = cast, clock

    def ship(self, name: str, scale: float, *, readings_a_day: int = 96) -> Period:
        cast, number = self.cast, self._begin(YEAR)
        period = projects.open_period(
            cast,
            name,
            scale,
            imo=made_up_imo(number),
            north=30 + number / 10,
            particulars={"factor_notes": FACTOR_NOTES},
        )
        rows = [
            stated(row | _SHIP_DETAILS.get(row["name"], {})) for row in projects.ship_rows(scale)
        ]
        self._equip(period, _SHIP_INSTRUMENTS)
        plans.adopt_plan(cast, period, [*rows, _RELEASE])
        self._end(period)
        projects.import_injection_meter(cast, period, scale, readings_a_day)
        projects.connect_flow_meter(cast, period)
        projects.enter_rows(cast, period, rows)
        return period

    def example(self, name: str, kind: str, example: str) -> Period:
        cast, source, number = self.cast, examples.read_example(example), self._begin(YEAR)
        rows = [stated(row) for row in source["activities"]]
        period = examples.open_example(cast, name, kind, source, made_up_imo(number))
        if kind == Project.Kind.SHIP:
            self._equip(period, [FLOW_METER])
            rows = [r | {"instrument": "MF-01"} if r["kind"] == "injection" else r for r in rows]
        plans.adopt_plan(cast, period, rows)
        self._end(period)
        examples.enter_example(cast, period, rows)
        if kind != Project.Kind.SHIP:
            self.clock.move_to(working_day(date(YEAR + 1, 3, 20)))
            submit(actor=cast.owner, period_id=period.pk)
        return period

    def first_trial(self, name: str) -> Period:
        cast, number = self.cast, self._begin(YEAR - 1)
        project = create_project(
            actor=cast.owner,
            owner=cast.company,
            name=name,
            location="华南沿海（虚构）",
            industry="水上运输业",
            scale="年捕集约 1,000 吨",
            process="试验船以胺法捕集主机烟气中的 CO2，液化后自行运至试注平台，注入咸水层。",
            particulars={"storage_kind": "saline_aquifer"},
            corners="21.10, 114.10\n21.10, 114.12\n21.12, 114.12\n21.12, 114.10",
        )
        acting: dict[str, Any] = {"actor": cast.owner, "project_id": project.pk}
        save_site(**acting, name=_TRIAL_SHIP, stage="capture", imo=made_up_imo(number))
        save_site(**acting, name=_TRIAL_PLATFORM, stage="storage", location="虚构海域")
        period, rows = self._trial_period(project, YEAR - 1), _trial_rows("110 t", "1000 t")
        self._equip(period, [FLOW_METER])
        plans.adopt_plan(cast, period, [*rows, _RELEASE])
        self._end(period)
        projects.enter_rows(cast, period, rows)
        return period

    def second_trial(self, project: Project) -> Period:
        self.clock.move_to(working_day(date(YEAR, 7, 1)))
        period = self._trial_period(project, YEAR)
        self._end(period)
        projects.enter_rows(self.cast, period, _trial_rows("116 t", "1040 t"))
        return period

    def _trial_period(self, project: Project, year: int) -> Period:
        return create_period(
            actor=self.cast.owner,
            project_id=project.pk,
            start=date(year, 1, 1),
            end=date(year, 12, 31),
            grid_region="south",
            deduction=Decimal(2),
            design_estimate=Decimal(600),
            monitoring_notes="注入量由质量流量计计量，燃油取自购销存台账（虚构）。",
            particulars={"factor_notes": "均采用因子库的缺省值，因本项目不具备实测条件（虚构）。"},
        )

    def _begin(self, year: int) -> int:
        """Returns the new project's number, which keeps its ship and its reservoir its own."""
        self.clock.move_to(working_day(date(year - 1, 12, 25)))
        return self.cast.company.projects.count() + 1

    def _equip(self, period: Period, fitted: Sequence[dict[str, Any]]) -> None:
        for each in fitted:
            instrument = instruments.save_instrument(
                actor=self.cast.owner, project_id=period.project_id, **each
            )
            calibrate(self.cast, instrument, date(period.start.year - 1, 12, 20))
        projects.add_documents(
            self.cast,
            period,
            design="项目设计文件",
            ownership="船舶所有权证书",
            geology="地质评估报告",
        )

    def _end(self, period: Period) -> None:
        year = period.end.year
        self.clock.move_to(working_day(date(year + 1, 1, 15)))
        keep_calibrated(self.cast, period.project, date(year + 1, 12, 10))
        plans.record_surveys(self.cast, period)


def _trial_rows(fuel: str, injected: str) -> list[Row]:
    ship = {"stage": "capture", "site": _TRIAL_SHIP}
    platform = {"stage": "storage", "site": _TRIAL_PLATFORM}
    stream = {"mass": injected, "mass_fraction": "99 %", "instrument": "MF-01"}
    return [
        stated({"name": "捕集装置燃油", "kind": "fuel", **ship, "fuel": "mgo", "amount": fuel}),
        stated({"name": "试注", "kind": "injection", **platform, **stream}),
        stated({"name": "低于检出限的泄漏", "kind": "undetected_leak", **platform, "mass": "1 t"}),
    ]
