"""A made-up monitoring plan, with its surveys and an instrument's history."""

from datetime import date, timedelta
from decimal import Decimal
from typing import Any

from django.utils import timezone

from monitoring.models import Period, Project
from monitoring.plans.content import draft_content, identity
from monitoring.services import instruments, ledger, plans, surveys
from occs_web.demo.cast import Cast
from occs_web.demo.projects import PLATFORM, YEAR, made_up_file

_RANKS = {"injection": "major", "electricity": "major", "heat": "major", "fuel": "minor"}
# At a power plant the coal and the CO2 captured dwarf the rest.
_POWER_RANKS = {
    ("capture", "fuel"): "major",
    ("capture", "handover"): "major",
    ("transport", "handover"): "major",
    ("capture", "desulphurisation"): "minor",
    ("utilisation", "leak_rate"): "minor",
    ("storage", "leak_rate"): "minor",
}
_POWER_INSTRUMENTS = {
    ("capture", "fuel", "amount"): "WT-01",
    ("capture", "handover", "mass"): "FT-11",
    ("transport", "handover", "mass"): "FT-12",
}
# Where the ship's ledger measures otherwise than the standard's list does.
_SHIP_PARAMETERS: dict[tuple[str, str], tuple[dict[str, Any], ...]] = {
    ("capture", "surface_leak"): (
        {"field": "count", "method": "measured", "frequency": "year", "procedure": "清点"},
        {"field": "factor", "method": "measured_statistics", "frequency": "year",
         "procedure": "泄漏检测报告"},
    ),
    ("transfer", "vent"): (
        {"field": "mass", "method": "measured", "frequency": "event", "procedure": "质量流量计"},
        {"field": "mass_fraction", "method": "measured", "frequency": "event",
         "procedure": "化验报告"},
    ),
}  # fmt: skip


def _rank(period: Period, source: dict[str, Any]) -> str:
    if period.project.kind == Project.Kind.POWER:
        return _POWER_RANKS.get((source["stage"], source["kind"]), "marginal")
    return _RANKS.get(source["kind"], "marginal")


def adopt_plan(cast: Cast, period: Period) -> None:
    """The standard's list, cut down to what the period's ledger has."""
    acting: dict[str, Any] = {"actor": cast.owner, "period_id": period.pk}
    plans.add_sources_of_ledger(**acting)
    used = {
        identity({**row.values, "kind": row.kind, "stage": row.stage})
        for row in period.activities.all()
    }
    ranks = {
        source["key"]: _rank(period, source) if identity(source) in used else None
        for source in draft_content(period)["sources"]
    }
    plans.rank_sources(**acting, ranks=ranks)
    content = draft_content(period)
    for source in content["sources"]:
        for each in source["parameters"]:
            if "frequency" not in each:
                how_often = "year" if source["kind"] == "undetected_leak" else "month"
                plans.save_parameter(
                    **acting, key=source["key"], name=each["field"], frequency=how_often
                )
            place = (source["stage"], source["kind"], each["field"])
            if period.project.kind == Project.Kind.POWER and place in _POWER_INSTRUMENTS:
                tags = [_POWER_INSTRUMENTS[place]]
                plans.save_parameter(
                    **acting, key=source["key"], name=each["field"], instrument=tags
                )
    for survey in content["surveys"]:
        if "frequency" not in survey:
            plans.save_survey(**acting, key=survey["key"], frequency="year")
    plans.save_general(
        **acting,
        boundary="自捕集装置入口起，至封存地层止（虚构）。",
        undetected_leak="按封存模型中井筒和盖层两条路径，取监测检出限对应的年泄漏量（虚构）。",
        responsible="监测主管",
    )
    plans.adopt(**acting)


def plan_ship_project(cast: Cast, period: Period) -> None:
    acting: dict[str, Any] = {"actor": cast.owner, "period_id": period.pk}
    for source in draft_content(period)["sources"]:
        if own := _SHIP_PARAMETERS.get((source["stage"], source["kind"])):
            for each in own:
                plans.save_parameter(**acting, key=source["key"], **each)
            for each in source["parameters"]:
                plans.remove_parameter(**acting, key=source["key"], name=each["field"])
    adopt_plan(cast, period)
    content = draft_content(period)
    injection = next(each["key"] for each in content["sources"] if each["kind"] == "injection")
    plans.save_parameter(
        **acting, key=injection, name="mass", instrument=["MF-01"],
        cross_check="卸船交接单", tolerance="2 %", missing_data="缺失时段不计注入量。",
    )  # fmt: skip
    plans.adopt(**acting, reason="增加注入量与卸船交接单的交叉核对（虚构）。")
    for survey in content["surveys"]:
        surveys.save_survey(
            **acting,
            kind=survey["kind"],
            site=period.project.sites.get(name=PLATFORM),
            date=date(YEAR, 9, 12),
            outcome="normal",
            results="各测点与注入前的本底调查相比无明显变化（虚构）。",
            by="虚构海洋监测站",
            uploads=[made_up_file("封存场地年度调查报告")],
        )


def replace_an_instrument(cast: Cast, period: Period) -> None:
    """The first was calibrated late, and the second's certificate runs out soon."""
    acting: dict[str, Any] = {"actor": cast.owner, "project_id": period.project_id}
    same: dict[str, Any] = {"name": "电能表", "place": "码头配电间", "range_high": "400 kW"}
    old = instruments.save_instrument(**acting, **same, tag="EM-01", accuracy=Decimal(1))
    new = instruments.save_instrument(
        **acting, **same, tag="EM-02", accuracy=Decimal("0.5"), replaces=old,
        installed=date(YEAR, 10, 1), note="原表显示屏损坏（虚构）。",
    )  # fmt: skip
    for instrument, first, last in (
        (old, date(YEAR - 1, 4, 1), date(YEAR, 3, 31)),
        (old, date(YEAR, 5, 10), date(YEAR + 1, 5, 9)),
        (new, date(YEAR, 9, 20), timezone.localdate() + timedelta(days=40)),
    ):
        instruments.add_calibration(
            **acting,
            instrument_id=instrument.pk,
            date=first,
            valid_until=last,
            certificate=made_up_file(f"{instrument} 校准证书"),
        )
    # The checks see only an instrument that a row names.
    for row in period.activities.filter(kind="electricity", stage="transfer"):
        ledger.save_activity(
            actor=cast.owner,
            period_id=period.pk,
            activity_id=row.pk,
            **{name: getattr(row, name) for name in ("name", "kind", "stage", "site")},
            values={**row.values, "instrument": old.tag},
            evidence=list(row.evidence.all()),
        )


def renew_certificates(cast: Cast, period: Period) -> None:
    """The examples' certificates end with their year, and would all be overdue today."""
    for instrument in period.project.instruments.all():
        instruments.add_calibration(
            actor=cast.owner,
            project_id=period.project_id,
            instrument_id=instrument.pk,
            date=date(YEAR, 12, 20),
            valid_until=timezone.localdate() + timedelta(days=365),
            certificate=made_up_file(f"{instrument} 续期校准证书"),
        )
