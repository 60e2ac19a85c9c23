"""The made-up project files of `examples/`, entered as projects."""

from collections.abc import Iterable
from decimal import Decimal
from typing import Any

import yaml

from monitoring.models import Activity, Document, Period, Project
from monitoring.records import STAGES
from monitoring.services import instruments, ledger, projects
from occs_web.demo.cast import Cast
from occs_web.demo.projects import PROCESS, add_documents, made_up_file, save_together
from occs_web.demo.stated import FACTOR_NOTES, Row
from occs_web.paths import ASSET_DIR

ABOUT: dict[str, dict[str, Any]] = {
    "ship": {
        "industry": "水上运输业",
        "scale": "年捕集约 6,700 吨",
        "process": PROCESS,
        "particulars": {"storage_kind": "saline_aquifer"},
        "corners": "29.10, 123.10\n29.10, 123.12\n29.12, 123.12\n29.12, 123.10",
    },
    "oilfield": {
        "industry": "石油和天然气开采业",
        "scale": "年注入约 37 万吨",
        "process": "CO2 经注气站注入油藏驱油，采出气分离后回注。",
        "particulars": {
            "project_type": "retrofit",
            "storage_kind": "oil_recovery",
            "baseline": "改造前以水驱为主，另有小规模注气试验。",
            "boundary": "一个油藏区块及其举升、注入、集输和辅助系统。",
        },
    },
    "power": {
        "industry": "火力发电",
        "scale": "年捕集约 47 万吨",
        "process": "燃烧后捕集，经管道和罐车分别送往封存场地和利用装置。",
        "particulars": {
            "credit_code": "（虚构单位，无代码）",
            "entity_type": "有限责任公司",
            "legal_representative": "演示业主负责人",
            "contact": "演示业主负责人",
            "boundary": "一台机组及其捕集、运输、利用和封存系统。",
        },
    },
}
QUALITY_RECORD = {
    "quality_rules": "已制定碳核算管理办法，由安全环保部门负责（虚构）。",
    "quality_sources": "注入、电力和热力为主要，燃料和外输为次要，其余为微量（虚构）。",
    "quality_monitoring": "流量计每年校准一次（虚构）。",
    "quality_records": "各站每日记录，每月汇总归档（虚构）。",
    "quality_laboratory": "每批次委托有资质的实验室化验（虚构）。",
    "quality_review": "每季度以结算单核对台账（虚构）。",
    "quality_training": "每年培训一次（虚构）。",
}
SETTINGS = ("phase", "operator", "systems", "factor_uncertainty")


def create_from_example(cast: Cast, name: str, kind: str, example: str) -> Period:
    source = read_example(example)
    period = open_example(cast, name, kind, source)
    add_documents(cast, period, plan="监测计划")
    enter_example(cast, period, source["activities"])
    return period


def read_example(example: str) -> dict[str, Any]:
    source: dict[str, Any] = yaml.safe_load((ASSET_DIR / "examples" / example).read_text("utf-8"))
    return source


def open_example(
    cast: Cast, name: str, kind: str, source: dict[str, Any], imo: str = "1234567"
) -> Period:
    project = projects.create_project(
        actor=cast.owner,
        owner=cast.company,
        kind=kind,
        name=name,
        location="虚构地点",
        **ABOUT[kind],
    )
    acting: dict[str, Any] = {"actor": cast.owner, "project_id": project.pk}
    is_ship = kind == Project.Kind.SHIP
    for stage in dict.fromkeys(row["stage"] for row in source["activities"]):
        place: dict[str, Any] = (
            {"imo": imo} if is_ship and stage == "capture" else {"location": "虚构地点"}
        )
        projects.save_site(**acting, name=f"演示{STAGES[stage].zh}现场", stage=stage, **place)
    for instrument in source.get("instruments", ()):
        _add_instrument(acting, instrument)
    grid = source.get("grid", {})
    return projects.create_period(
        **acting,
        **source["period"],
        **{key: source[key] for key in SETTINGS if key in source},
        grid_region=grid.get("region", ""),
        grid_year=grid.get("year"),
        monitoring_notes="按监测计划逐月记录和汇总（虚构）。",
        particulars={
            "factor_notes": FACTOR_NOTES,
            **(QUALITY_RECORD if kind == Project.Kind.OILFIELD else {}),
        },
        deduction=_per_cent(source["deduction"]) if is_ship else None,
        design_estimate=Decimal(3000) if is_ship else None,
    )


def enter_example(cast: Cast, period: Period, rows: Iterable[Row]) -> None:
    acting: dict[str, Any] = {"actor": cast.owner, "period_id": period.pk}
    sites = {site.stage: site for site in period.project.sites.all()}
    evidence = ledger.add_documents(
        **acting, kind=Document.Kind.EVIDENCE, uploads=[made_up_file("计量记录和结算单汇编")]
    )
    entered = []
    for row in map(dict, rows):
        own = {key: row.pop(key) for key in ("id", "kind", "stage")}
        values = {
            k: str(v) if type(v) in (int, float) else v
            for k, v in row.items()
            if k not in ("site", "name")
        }
        activity = Activity(
            period=period,
            name=_name_of(row) or own["id"],
            kind=own["kind"],
            stage=own["stage"],
            site=sites[own["stage"]],
            values=values,
        )
        # The draft keeps one row without, for the checks to find.
        entered.append((activity, [] if own["id"] == "boiler-steam" else evidence))
    save_together(cast, period, entered)


def _name_of(row: dict[str, Any]) -> str:
    """A ledger row's name is unique, which a project file's need not be."""
    name, prefix = row.get("name", ""), row.get("batch") or row.get("month", "")
    is_dated = name.startswith(prefix) or name[:1].isdigit()
    return f"{prefix} {name}" if name and not is_dated else name


def _add_instrument(acting: dict[str, Any], source: dict[str, Any]) -> None:
    instrument = instruments.save_instrument(
        **acting,
        tag=source["id"],
        name=source.get("name", ""),
        place=source.get("place", ""),
        accuracy=_per_cent(source["accuracy"]),
    )
    for calibration in source.get("calibrations", ()):
        instruments.add_calibration(
            **acting,
            instrument_id=instrument.pk,
            date=calibration["date"],
            valid_until=calibration["valid_until"],
            certificate=made_up_file(f"{instrument} 校准证书"),
        )


def _per_cent(typed: str) -> Decimal:
    return Decimal(typed.rstrip(" %"))
