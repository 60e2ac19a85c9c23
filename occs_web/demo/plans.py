"""A made-up monitoring plan, with its surveys and an instrument's history."""

import re
from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from itertools import count
from operator import itemgetter
from typing import Any

from monitoring.models import Period, PlanDraft, Project
from monitoring.plans.content import draft_content, identity
from monitoring.plans.standard_lists import standard_parameters
from monitoring.records import KINDS
from monitoring.records.declaration import MAIN_AMOUNTS
from monitoring.records.plan_entry import monitored_fields
from monitoring.services import instruments, ledger, plans, surveys
from occs_web.demo.calibrations import calibrate
from occs_web.demo.cast import Cast
from occs_web.demo.projects import YEAR, made_up_file
from occs_web.demo.stated import Row, method_of

_RANKS = {
    **dict.fromkeys(("injection", "electricity", "heat"), "major"),
    **dict.fromkeys(("fuel", "haulage", "export"), "minor"),
}
# At a power plant the coal and the CO2 captured dwarf the rest.
_POWER_RANKS = {
    ("capture", "fuel"): "major",
    ("capture", "handover"): "major",
    ("transport", "handover"): "major",
    ("capture", "desulphurisation"): "minor",
    ("utilisation", "leak_rate"): "minor",
    ("storage", "leak_rate"): "minor",
}
# For rows that are measured otherwise than the standard's list has it.
_PROCEDURES = {
    "count": "按设备台账清点",
    "factor": "抽样检测",
    "mass": "质量流量计或地磅",
    "mass_fraction": "化验报告",
    "composition": "化验报告",
    "flow": "流量计",
    "duration": "运行记录",
    "steam": "蒸汽流量计或结算单",
    "hot_water": "结算单",
    "opening": "储罐液位计",
    "closing": "储罐液位计",
}
_SURVEY_PROCEDURES = {
    "plume": "时移地震",
    "seabed": "沉积物取样分析",
    "sea_water": "水样 pH 和溶解无机碳分析",
    "ecosystem": "底栖生物调查",
    "flux": "通量监测仪",
    "soil_gas": "土壤气取样分析",
    "groundwater": "监测井取样分析",
}
_MISSING_DATA = {
    "injection": "缺失时段不计注入量。",
    **dict.fromkeys(("fuel", "electricity", "heat"), "按本期最高的月用量补足。"),
}
_CROSS_CHECK: dict[str, Any] = {"cross_check": "卸船交接单", "tolerance": "2 %"}
_BOUNDARY = "自捕集装置入口起，至封存地层止（虚构）。"
_UNDETECTED_LEAK = "按封存模型中井筒和盖层两条路径，取监测检出限对应的年泄漏量（虚构）。"
_NOT_ESTIMATED = "不另行估算，泄漏量按监测结果计（虚构）。"
_BY_DEFAULT_RATE = "封存场地不具备连续监测条件，地下泄漏按标准的缺省泄漏率估算（虚构）。"
_WHEN = re.compile(r"^(\d+ 月|.季度)")
_RESPONSIBLE = "监测主管"


def _rank(period: Period, source: dict[str, Any]) -> str:
    if period.project.kind == Project.Kind.POWER:
        return _POWER_RANKS.get((source["stage"], source["kind"]), "marginal")
    is_off_ship = period.project.kind == Project.Kind.SHIP and source["stage"] != "capture"
    if is_off_ship and source["kind"] == "electricity":
        return "minor"
    return _RANKS.get(source["kind"], "marginal")


def adopt_plan(cast: Cast, period: Period, rows: Sequence[Row] = ()) -> None:
    """The standard's list, cut down to the rows that the period will have, or else has."""
    rows = rows or [{**r.values, "kind": r.kind, "stage": r.stage} for r in period.activities.all()]
    by_source: dict[tuple[Any, ...], list[Row]] = {}
    for row in rows:
        by_source.setdefault(identity({**row, "site": None}), []).append(row)
    content = draft_content(period)
    keys = {identity(source): source["key"] for source in content["sources"]}
    spare = count(max(keys.values()) + 1)
    sources = [
        _source(period, keys.get(place) or next(spare), alike) for place, alike in by_source.items()
    ]
    content["sources"] = sorted(sources, key=itemgetter("key"))
    for survey in content["surveys"]:
        survey.setdefault("frequency", "year")
        survey |= {"responsible": _RESPONSIBLE, "procedure": _SURVEY_PROCEDURES[survey["kind"]]}
    content["boundary"] = content["boundary"] or _BOUNDARY
    is_estimated = any(row["kind"] == "undetected_leak" for row in rows)
    otherwise = _NOT_ESTIMATED if content["surveys"] else _BY_DEFAULT_RATE
    content["undetected_leak"] = _UNDETECTED_LEAK if is_estimated else otherwise
    # In one write, which adopting checks: field by field it takes a second.
    PlanDraft.objects.update_or_create({"content": content}, project=period.project)
    plans.adopt(actor=cast.owner, period_id=period.pk)


def _source(period: Period, key: int, rows: list[Row]) -> dict[str, Any]:
    first = rows[0]
    source: Row = {
        k: first[k] for k in ("kind", "stage", "outside_boundary", "scenario") if k in first
    }
    held = [name for name in monitored_fields(KINDS[first["kind"]]) if any(name in r for r in rows)]
    listed = {each["field"]: each for each in standard_parameters(period.project.kind, source)}
    leading = next(iter(listed))
    is_as_listed = all(leading in row for row in rows)
    parameters = [
        listed.get(name) or {"field": name, "procedure": _PROCEDURES[name]}
        for name in held
        if name in listed or (name in _PROCEDURES and not is_as_listed)
    ]
    is_yearly = first["kind"] in ("undetected_leak", "surface_leak", "vent_points", "leak_rate")
    usual = "year" if is_yearly else "event" if first["kind"] == "vent" else "month"
    for each in parameters:
        # The plan's method is the one that the rows, and so the reports, state.
        is_sampled = each["field"] == "carbon_content"
        each["method"] = "measured" if is_sampled else first.get("method") or method_of(first)
        if each["field"] == "factor":
            each["procedure"] = next(
                (r["factor_source"] for r in rows if "factor_source" in r), each["procedure"]
            )
        each["responsible"] = _RESPONSIBLE
        each.setdefault("frequency", usual)
        each.setdefault("procedure", first.get("source", "台账记录"))
    if first["kind"] in ("fuel", "electricity", "heat", "haulage"):
        parameters[0]["procedure"] = f"{first.get('source', '台账记录')}，乘以排放因子"
    if first["kind"] in _MISSING_DATA and first.get("scenario") != "baseline":
        parameters[0]["missing_data"] = _MISSING_DATA[first["kind"]]
    plants = dict.fromkeys(_WHEN.sub("", row.get("name") or row.get("id", "")) for row in rows)
    if 0 < len(names := list(filter(None, plants))) <= 4:
        source["facilities"] = "、".join(names)
    if named := [row for row in rows if "instrument" in row]:
        amounts = (p for p in parameters if p["field"] in MAIN_AMOUNTS and p["field"] in named[0])
        main = next(amounts, parameters[0])
        main["instrument"] = sorted({row["instrument"] for row in named})
        if main["field"] == "flow" and "mass" in listed:
            # The pipeline is metered by the hour, and the tankers are weighed load by load.
            main["frequency"] = listed["mass"]["frequency"]
            listed["mass"] |= {"frequency": "event", "procedure": "地磅"}
    return {"key": key, **source, "rank": _rank(period, source), "parameters": parameters}


def plan_ship_project(cast: Cast, period: Period) -> None:
    adopt_plan(cast, period)
    revise_plan(cast, period)
    record_surveys(cast, period)


def revise_plan(cast: Cast, period: Period) -> None:
    acting: dict[str, Any] = {"actor": cast.owner, "period_id": period.pk}
    sources = draft_content(period)["sources"]
    injection = next(each["key"] for each in sources if each["kind"] == "injection")
    plans.save_parameter(**acting, key=injection, name="mass", instrument=["MF-01"], **_CROSS_CHECK)
    plans.adopt(**acting, reason="增加注入量与卸船交接单的交叉核对（虚构）。")


def record_surveys(cast: Cast, period: Period) -> None:
    """One report for each kind, which covers the year where the plan asks for more rounds."""
    site = period.project.sites.filter(stage="storage").first()
    for survey in draft_content(period)["surveys"]:
        days: dict[str, Any] = {"date": date(period.start.year, 9, 12)}
        if survey["frequency"] != "year":
            days = {"date": period.start, "until": period.end}
        surveys.save_survey(
            actor=cast.owner,
            period_id=period.pk,
            kind=survey["kind"],
            site=site,
            **days,
            outcome="normal",
            results="各测点与注入前的本底调查相比无明显变化（虚构）。",
            by="虚构环境监测站",
            uploads=[made_up_file(f"封存场地 {period.start.year} 年调查报告")],
        )


def replace_an_instrument(cast: Cast, period: Period) -> None:
    """The first was calibrated late."""
    acting: dict[str, Any] = {"actor": cast.owner, "project_id": period.project_id}
    same: dict[str, Any] = {"name": "电能表", "place": "码头配电间", "range_high": "400 kW"}
    old = instruments.save_instrument(**acting, **same, tag="EM-01", accuracy=Decimal(1))
    new = instruments.save_instrument(
        **acting, **same, tag="EM-02", accuracy=Decimal("0.5"), replaces=old,
        installed=date(YEAR, 10, 1), note="原表显示屏损坏（虚构）。",
    )  # fmt: skip
    calibrate(cast, old, date(YEAR - 1, 4, 1))
    calibrate(cast, old, date(YEAR, 5, 10))
    calibrate(cast, new, date(YEAR, 9, 20))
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
