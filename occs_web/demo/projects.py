"""A made-up ship project with a year of data."""

import random
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, timedelta
from decimal import Decimal
from typing import Any

from django.core.exceptions import ValidationError
from django.core.files.base import ContentFile
from django.db import transaction
from django.utils import timezone

from core.jobs import queue
from core.wording import words
from monitoring import ledger_rules
from monitoring.models import Activity, Document, Period
from monitoring.services import access, imports, instruments, ledger, meters, projects
from occs_web.demo.cast import Cast
from occs_web.demo.stated import Row

YEAR = 2025
SHIP, TERMINAL, PLATFORM = "演示轮", "演示接收码头", "演示注入平台"
POWER_ROW = "捕集装置用电"
PROCESS = "船上以胺法捕集主机烟气中的 CO2 并液化，靠港卸载后经驳船运至海上平台，注入咸水层。"
FLOW_METER: dict[str, Any] = {
    "tag": "MF-01",
    "name": "科里奥利质量流量计",
    "place": "1 号井井口",
    "accuracy": Decimal("0.5"),
}


def made_up_file(name: str) -> "ContentFile[bytes]":
    return ContentFile(f"{name}：虚构的演示文件。\n".encode(), name=f"{name}（虚构）.txt")


def create_period(cast: Cast, name: str, scale: float = 1.0, *, readings_a_day: int = 1) -> Period:
    """All at once, for tests and benchmarks. `ships.py` spreads the same over the year."""
    period = open_period(cast, name, scale)
    import_injection_meter(cast, period, scale, readings_a_day)
    # Never due, whenever it is made.
    fit_flow_meter(cast, period, valid_until=date(timezone.localdate().year + 1, 12, 19))
    connect_flow_meter(cast, period)
    add_documents(cast, period, plan="监测计划", design="项目设计文件")
    enter_rows(cast, period, ship_rows(scale))
    return period


def open_period(
    cast: Cast, name: str, scale: float, *, imo: str = "1234567", north: float = 30.1, **own: Any
) -> Period:
    corners = ((0, 123.1), (0, 123.12), (0.02, 123.12), (0.02, 123.1))
    project = projects.create_project(
        actor=cast.owner,
        owner=cast.company,
        name=name,
        location="华东沿海（虚构）",
        industry="水上运输业",
        scale=f"年捕集约 {10000 * scale:,.0f} 吨",
        process=PROCESS,
        particulars={"storage_kind": "saline_aquifer"},
        corners="\n".join(f"{north + up:.2f}, {east:.2f}" for up, east in corners),
    )
    acting: dict[str, Any] = {"actor": cast.owner, "project_id": project.pk}
    projects.save_site(**acting, name=SHIP, stage="capture", imo=imo)
    projects.save_site(**acting, name=TERMINAL, stage="transfer", location="虚构港区")
    projects.save_site(**acting, name=PLATFORM, stage="storage", location="虚构海域")
    return projects.create_period(
        **acting,
        start=date(YEAR, 1, 1),
        end=date(YEAR, 12, 31),
        grid_region="east",
        deduction=Decimal(2),
        design_estimate=Decimal(round(6000 * scale)),
        monitoring_notes="注入量由质量流量计计量，能耗取自抄表记录和结算单（虚构）。",
        **own,
    )


def _meter_rows(scale: float, readings_a_day: int) -> Iterator[str]:
    """The count at each midnight is the same however often it is logged."""
    noise, flutter, total = random.Random(YEAR), random.Random(0), 18_000.0
    for number in range(366):
        day, added = date(YEAR, 1, 1) + timedelta(days=number), scale * noise.uniform(22, 32)
        yield f"{day}{' 00:00' * (readings_a_day > 1)},{total:.2f}"
        for step in range(1, readings_a_day if day.year == YEAR else 0):
            hour, minute = divmod(step * 1440 // readings_a_day, 60)
            share = (step + flutter.uniform(-0.05, 0.05)) / readings_a_day
            yield f"{day} {hour:02}:{minute:02},{total + added * share:.2f}"
        total += added


def import_injection_meter(cast: Cast, period: Period, scale: float, readings_a_day: int) -> None:
    acting: dict[str, Any] = {"actor": cast.owner, "project_id": period.project_id}
    rows = ["日期,FT-101 累计流量(t)", *_meter_rows(scale, readings_a_day)]
    upload = ContentFile("\n".join(rows).encode(), name="注入流量计（虚构）.csv")
    (meter_file,) = meters.upload_files(**acting, uploads=[upload])
    # Run here and now: the ledger needs the meter, and no worker has started yet.
    queue.run(meter_file.job_id or 0)
    imports.request_import(
        **acting,
        file_id=meter_file.pk,
        sheet="",
        timing={"time": ["日期"], "timezone": "Asia/Shanghai"},
        columns=[
            {"column": "FT-101 累计流量(t)", "meter": "FT-101", "reading": "totaliser", "unit": "t"}
        ],
    )
    meter_file.refresh_from_db()
    queue.run(meter_file.job_id or 0)


def fit_flow_meter(cast: Cast, period: Period, valid_until: date) -> None:
    acting: dict[str, Any] = {"actor": cast.owner, "project_id": period.project_id}
    instrument = instruments.save_instrument(**acting, **FLOW_METER)
    instruments.add_calibration(
        **acting,
        instrument_id=instrument.pk,
        date=date(YEAR - 1, 12, 20),
        valid_until=valid_until,
        error=Decimal("0.2"),
        certificate=made_up_file("MF-01 校准证书"),
    )


def connect_flow_meter(cast: Cast, period: Period) -> None:
    project = period.project
    meters.update_meter(
        actor=cast.owner,
        project_id=project.pk,
        meter_id=project.meters.get().pk,
        instrument=project.instruments.get(tag=FLOW_METER["tag"]),
    )


def add_documents(cast: Cast, period: Period, **names_by_kind: str) -> None:
    for kind, name in names_by_kind.items():
        ledger.add_documents(
            actor=cast.owner, period_id=period.pk, kind=kind, uploads=[made_up_file(name)]
        )


def enter_rows(cast: Cast, period: Period, rows: Iterable[Row]) -> None:
    """Each with its source as evidence."""
    sites, entered = {site.name: site for site in period.project.sites.all()}, []
    for row in rows:
        values = dict(row)
        own = {key: values.pop(key) for key in ("name", "kind", "stage")}
        activity = Activity(period=period, **own, site=sites[values.pop("site")], values=values)
        evidence = ledger.add_documents(
            actor=cast.owner,
            period_id=period.pk,
            kind=Document.Kind.EVIDENCE,
            uploads=[made_up_file(row["source"])],
        )
        entered.append((activity, evidence))
    save_together(cast, period, entered)


@transaction.atomic
def save_together(
    cast: Cast, period: Period, rows: Sequence[tuple[Activity, Sequence[Document]]]
) -> None:
    """Checked once, as a workbook's rows are: one by one takes far longer."""
    period = access.lock_open_period(cast.owner, period.pk)
    if faults := ledger_rules.faults_of(period, [activity for activity, _evidence in rows]):
        raise ValidationError([words(fault.message) for fault in faults])
    for activity, evidence in rows:
        ledger.store(activity, cast.owner, set(evidence))


def ship_rows(scale: float) -> list[Row]:
    rows: list[Row] = []
    stages = {SHIP: "capture", TERMINAL: "transfer", PLATFORM: "storage"}

    def row(name: str, kind: str, site: str, source: str, **values: Any) -> None:
        place = {"name": name, "kind": kind, "stage": stages[site], "site": site}
        rows.append({**place, **values, "source": source, "tier": values.get("tier", "primary")})

    def scaled(amount: float, unit: str) -> str:
        return f"{amount * scale:.0f} {unit}"

    row(
        POWER_ROW, "electricity", SHIP, "电能表抄表记录",
        amount=scaled(2950, "MWh"), supply="ship_generator", fuel="hfo", fuel_rate="205 g/kWh",
        uncertainty={"amount": "1 %", "fuel_rate": "5 %"},
    )  # fmt: skip
    row(
        "再沸器蒸汽", "heat", SHIP, "蒸汽流量月报",
        steam=scaled(5200, "t"), pressure="0.6 MPag", supply="ship_boiler", fuel="hfo",
        efficiency="85 %",
    )  # fmt: skip
    row(
        "甲板法兰和阀门", "surface_leak", SHIP, "泄漏检测报告",
        count="140", factor="0.012 t/a", tier="secondary",
    )  # fmt: skip
    row(
        "驳船转运", "haulage", TERMINAL, "运输结算单", stage="transport",
        mode="barge", distance="120 km", empty_return="120 km", cargo=scaled(9850, "t"),
    )  # fmt: skip
    row("码头用电", "electricity", TERMINAL, "电费结算单", amount=scaled(186000, "kWh"))
    row(
        "储罐蒸发放空", "vent", TERMINAL, "放空记录",
        mass=scaled(41, "t"), mass_fraction="99.3 %",
    )  # fmt: skip
    row(
        "1 号井注入", "injection", PLATFORM, "流量计记录和化验报告",
        mass={"meter": "FT-101"}, composition={"CO2": "99.1 %", "N2": "0.9 %"},
    )  # fmt: skip
    row("注入泵柴油", "fuel", PLATFORM, "燃料购销存台账", fuel="mgo", amount=scaled(36, "t"))
    row(
        "低于检出限的泄漏", "undetected_leak", PLATFORM, "封存模型评估报告",
        mass=scaled(10, "t"), tier="substitute",
    )  # fmt: skip
    return rows
