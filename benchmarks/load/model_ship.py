"""One made-up ship's ten verified years and its open one, built through the services."""

import random
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from typing import Any
from unittest import mock

from django.core.files.base import ContentFile
from django.utils import timezone

from accounting.services import submit
from core.jobs import queue
from core.models import Job
from core.notices.services import refresh_everybody
from monitoring.models import Document, Period, Project
from monitoring.services import imports, instruments, ledger, meters, projects
from occs_web.demo import records
from occs_web.demo.cast import Cast
from occs_web.demo.fieldwork import work_on_site
from occs_web.demo.projects import PLATFORM, POWER_ROW, TERMINAL, made_up_file
from occs_web.demo.walk import Walk
from verification.models import Finding, StepCode
from verification.services import findings, publication

SHIP, IMO = "虚构样船", "1234567"
ISSUED = "issued"
# Column, reading, unit, and the mean of a quarter of an hour.
METERS = (("FT-101", "amount", "t", 0.28), ("EM-201", "amount", "kWh", 5.3))


def build(cast: Cast, years: int) -> Iterator[str]:
    """Pauses at each stage of the last year's verification, so that it can be copied there."""
    this_year, today = timezone.localdate().year, timezone.localdate()
    *earlier, last = range(this_year - years, this_year)
    with _on(date(this_year - years, 1, 1)):
        project = _project(cast)
    for year in earlier:
        with _on(date(year + 1, 3, 1)):
            for _stage in _verify(cast, _year(cast, project, year)):
                refresh_everybody()
    with _on(today - timedelta(days=25)):
        period = _year(cast, project, last)
        _year(cast, project, this_year)
        yield from _verify(cast, period)


def run_jobs() -> None:
    while due := queue.due_job_ids():
        queue.run(due[0])
    if failed := Job.objects.exclude(state=Job.State.DONE).values().first():
        raise SystemExit(f"A job failed: {failed}")


@contextmanager
def _on(day: date) -> Iterator[None]:
    """Old work must look old, or ten years of reports would be this month's news."""
    now = timezone.now
    ago = now() - timezone.make_aware(datetime.combine(day, time(9)))
    with mock.patch.object(timezone, "now", lambda: now() - ago):
        yield


def _project(cast: Cast) -> Project:
    project = projects.create_project(
        actor=cast.owner,
        owner=cast.company,
        name=f"{SHIP}捕集封存",
        location="华东沿海（虚构）",
        industry="水上运输业",
        scale="年捕集约 10,000 吨",
        process="船上以胺法捕集主机烟气中的 CO2 并液化，靠港卸载后经驳船运至海上平台，注入咸水层。",
        particulars={"storage_kind": "saline_aquifer"},
        corners="30.10, 123.10\n30.10, 123.12\n30.12, 123.12\n30.12, 123.10",
    )
    acting: dict[str, Any] = {"actor": cast.owner, "project_id": project.pk}
    projects.save_site(**acting, name=SHIP, stage="capture", imo=IMO)
    projects.save_site(**acting, name=TERMINAL, stage="transfer", location="虚构港区")
    projects.save_site(**acting, name=PLATFORM, stage="storage", location="虚构海域")
    for tag, *_rest in METERS:
        instruments.save_instrument(**acting, tag=tag, name="计量器具", accuracy=Decimal("0.5"))
    return project


def _year(cast: Cast, project: Project, year: int) -> Period:
    acting: dict[str, Any] = {"actor": cast.owner, "project_id": project.pk}
    period = projects.create_period(
        **acting,
        start=date(year, 1, 1),
        end=date(year, 12, 31),
        grid_region="east",
        grid_year=2023,
        deduction=Decimal(2),
        design_estimate=Decimal(6000),
    )
    for month in range(1, 13):
        (file,) = meters.upload_files(**acting, uploads=[_readings(year, month)])
        run_jobs()
        imports.request_import(
            **acting,
            file_id=file.pk,
            sheet="",
            timing={"time": ["时间"], "timezone": "Asia/Shanghai"},
            columns=[
                {"column": name, "meter": name, "reading": reading, "unit": unit}
                for name, reading, unit, _mean in METERS
            ],
        )
        run_jobs()
    for instrument in project.instruments.all():
        instruments.add_calibration(
            **acting,
            instrument_id=instrument.pk,
            date=date(year - 1, 12, 20),
            valid_until=date(year + 1, 6, 30),
            error=Decimal("0.2"),
            certificate=made_up_file(f"{instrument} {year} 年校准证书"),
        )
        meter = project.meters.get(name=instrument.tag)
        meters.update_meter(**acting, meter_id=meter.pk, instrument=instrument)
    _fill_ledger(cast, period)
    return period


def _readings(year: int, month: int) -> "ContentFile[bytes]":
    noise, at = random.Random(year * 100 + month), datetime.combine(date(year, month, 1), time())
    lines = [",".join(["时间", *(name for name, *_rest in METERS)])]
    while at.month == month:
        values = (f"{mean * noise.uniform(0.9, 1.1):.4f}" for *_rest, mean in METERS)
        lines.append(",".join([f"{at:%Y-%m-%d %H:%M}", *values]))
        at += timedelta(minutes=15)
    return ContentFile("\n".join(lines).encode(), name=f"{year}-{month:02}（虚构）.csv")


def _fill_ledger(cast: Cast, period: Period) -> None:
    acting: dict[str, Any] = {"actor": cast.owner, "period_id": period.pk}
    ledger.add_documents(**acting, kind=Document.Kind.PLAN, uploads=[made_up_file("监测计划")])
    sites = {site.name: site for site in period.project.sites.all()}

    def row(name: str, kind: str, site: str, stage: str = "", **values: Any) -> None:
        ledger.save_activity(
            **acting,
            name=name,
            kind=kind,
            stage=stage or sites[site].stage,
            site=sites[site],
            values={**values, "source": f"{name}记录", "tier": "primary"},
            uploads=[made_up_file(f"{period.start.year} 年{name}记录")],
        )

    generator = {"supply": "ship_generator", "fuel": "hfo", "fuel_rate": "205 g/kWh"}
    boiler = {"supply": "ship_boiler", "fuel": "hfo", "efficiency": "85 %"}
    barge = {"mode": "barge", "distance": "120 km", "empty_return": "120 km"}
    row(POWER_ROW, "electricity", SHIP, amount="2950 MWh", **generator)
    row("再沸器蒸汽", "heat", SHIP, steam="5200 t", pressure="0.6 MPag", **boiler)
    row("甲板法兰和阀门", "surface_leak", SHIP, count="140", factor="0.012 t/a")
    row("码头用电", "electricity", TERMINAL, amount={"meter": "EM-201"})
    row("储罐蒸发放空", "vent", TERMINAL, mass="41 t", mass_fraction="99.3 %")
    row("1 号井注入", "injection", PLATFORM, mass={"meter": "FT-101"}, mass_fraction="99.1 %")
    row("低于检出限的泄漏", "undetected_leak", PLATFORM, mass="10 t")
    for number, month in enumerate(period.months, 1):
        cargo, fuel = f"{820 + number} t", f"{2.5 + number / 20:.2f} t"
        row(f"{number} 月驳运", "haulage", TERMINAL, "transport", month=month, cargo=cargo, **barge)
        row(f"{number} 月注入泵柴油", "fuel", PLATFORM, month=month, fuel="mgo", amount=fuel)


def _verify(cast: Cast, period: Period) -> Iterator[str]:
    submit(actor=cast.owner, period_id=period.pk)
    run_jobs()
    walk = records.publish(Walk(cast, period))
    yield StepCode.CONTRACT.value
    work_on_site(walk.to(StepCode.SITE_CHECK))
    yield StepCode.SITE_CHECK.value
    lead, owner = walk.to(StepCode.FINDINGS).by(cast.lead), walk.by(cast.owner)
    asked = [
        findings.draft_finding(
            **lead,
            kind=Finding.Kind.CLARIFICATION,
            subject=f"activity:{month} 月驳运",
            description="请说明运距的依据（虚构）。",
            due_on=walk.today + timedelta(days=30),
        )
        for month in (3, 6, 9)
    ]
    # Every third year is corrected, and so has a second version.
    nonconformity = walk.send_nonconformity() if period.start.year % 3 == 0 else None
    if nonconformity is None:
        findings.send_findings(**lead)
    yield StepCode.FINDINGS.value
    for finding in asked:
        findings.answer_finding(**owner, finding_id=finding.pk, text="依据航海日志（虚构）。")
        findings.conclude_finding(**lead, finding_id=finding.pk, outcome="closed", text="已核对。")
    if nonconformity:
        walk.correct_and_close(nonconformity)
        run_jobs()
    walk.to(StepCode.REPORT).do(StepCode.REPORT)
    yield StepCode.REPORT.value
    for step in (StepCode.REVIEW, StepCode.DECISION):
        walk.to(step)
        yield step.value
    walk.decide()
    run_jobs()
    publication.register(
        actor=cast.owner,
        period_id=period.pk,
        tonnes=5000,
        registered_on=timezone.localdate(),
        registry="虚构登记机构",
        reference=f"MADE-UP-{period.start.year}",
        evidence=made_up_file(f"{period.start.year} 年登记凭证"),
    )
    yield ISSUED
