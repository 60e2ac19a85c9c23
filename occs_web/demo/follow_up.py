"""Made-up misstatements, running clocks, and an observation that passes to the next year."""

from datetime import date, timedelta
from decimal import Decimal
from typing import Any

from accounting.services import submit
from core.jobs import queue
from monitoring.models import Period, Project
from monitoring.services import ledger, projects
from occs_web.demo.cast import Cast
from occs_web.demo.projects import POWER_ROW, YEAR, made_up_file
from occs_web.demo.walk import Walk
from verification import materiality, own_values
from verification.models import Finding, Misstatement, Pause, ReportText, StepCode
from verification.services import (
    checklist,
    clock,
    findings,
    misstatements,
    publication,
    recomputation,
    work,
)


def published_long_ago(
    walk: Walk, days: int, *, days_lost: int = 0, includes_report: bool = False
) -> Walk:
    publication.publish(
        actor=walk.cast.owner,
        period_id=walk.period.pk,
        version=walk.engagement.statement.version,
        includes_report=includes_report,
        earlier_on=walk.today - timedelta(days=days),
        first_published_at="演示登记机构网站（虚构）",
    )
    if days_lost:
        clock.save_pause(
            **walk.by(walk.cast.manager),
            cause=Pause.Cause.SITE_CHECK,
            first_day=walk.today - timedelta(days=days_lost),
            last_day=walk.today - timedelta(days=1),
            note="船舶未按计划靠港，登轮核查顺延（虚构）。",
        )
    return walk


def recompute_and_misstate(walk: Walk) -> Walk:
    acting, statement = walk.to(StepCode.FINDINGS).by(walk.cast.verifier), walk.engagement.statement
    targets = own_values.targets_of(statement).values()
    key = next(each.key for each in targets if each.path == ("field", POWER_ROW, "fuel_rate"))
    basis = "发电机台架试验报告的油耗率为 212 g/kWh（虚构）。"
    recomputation.use_own_value(**acting, key=key, value="212 g/kWh", basis=basis)
    run = walk.engagement.recomputations.get()
    queue.run(run.job_id)
    run.refresh_from_db()
    of_data: dict[str, Any] = {**acting, "version": 1, "kind": Misstatement.Kind.DATA}
    misstatements.save_misstatement(
        **of_data,
        direction=Misstatement.Direction.OVER,
        tonnes=materiality.effects_of(run)[0]["error"],
        description=basis,
        target=key,
    )
    misstatements.save_misstatement(
        **of_data,
        direction=Misstatement.Direction.UNDER,
        tonnes=Decimal("3.2"),
        description="码头电费结算单含办公楼用电，按分表读数估算（虚构）。",
    )
    _report_the_misstatements(walk)
    return walk


def _report_the_misstatements(walk: Walk) -> None:
    """The walk's own papers say that nothing differed."""
    lead = walk.to(StepCode.REPORT).by(walk.cast.lead)
    result = "有两项未更正的错报，未超过重要性阈值；高报的部分已从核查确认量中剔除。"
    for key, notes in (
        ("table-8", "发电燃料消耗率低于台架试验报告，见错报-1；高报的清除量已剔除。"),
        ("table-22", "结算单含办公楼用电，见错报-2；清除量因此低报，不作调整。"),
        ("totals", result),
    ):
        checklist.conclude_items(**lead, version=1, keys=[key], notes=notes)
    walk.do(StepCode.REPORT)
    work.save_paper(
        **lead,
        model=ReportText,
        values={
            "conclusion": "项目按监测计划实施；除两项不重大的错报外，核算无误（虚构的演示意见）。",
            "recomputation": "核查组按原始记录复算，发现两项未更正的错报，均已量化（虚构）。",
        },
        items={"result": {"notes": result, "conclusion": "conforms"}},
    )
    work.end_step(**lead, step=StepCode.REPORT)


def two_years(cast: Cast, name: str) -> None:
    project = projects.create_project(
        actor=cast.owner, owner=cast.company, name=name, location="华南沿海（虚构）"
    )
    acting: dict[str, Any] = {"actor": cast.owner, "project_id": project.pk}
    projects.save_site(**acting, name="演示试验船", stage="capture", imo="1234567")
    projects.save_site(**acting, name="演示试注平台", stage="storage", location="虚构海域")
    first = Walk(cast, _submitted_year(cast, project, YEAR - 1)).to(StepCode.FINDINGS)
    observation = findings.draft_finding(
        **first.by(cast.lead),
        kind=Finding.Kind.OBSERVATION,
        subject="activity:试注",
        description="注入量只有一台流量计计量，请在下一核算期加装备用表（虚构）。",
        due_on=first.today,
    )
    findings.send_findings(**first.by(cast.lead))
    findings.answer_finding(
        **first.by(cast.owner), finding_id=observation.pk, text="计划在明年坞修时加装。"
    )
    findings.conclude_finding(
        **first.by(cast.lead), finding_id=observation.pk, outcome="carried", text="下期跟踪。"
    )
    first.to(StepCode.DECISION).decide()
    Walk(cast, _submitted_year(cast, project, YEAR)).to(StepCode.FINDINGS)


def _submitted_year(cast: Cast, project: Project, year: int) -> Period:
    period = projects.create_period(
        actor=cast.owner,
        project_id=project.pk,
        start=date(year, 1, 1),
        end=date(year, 12, 31),
        grid_region="south",
        deduction=Decimal(2),
        design_estimate=Decimal(600),
    )
    acting: dict[str, Any] = {"actor": cast.owner, "period_id": period.pk}
    ledger.add_documents(**acting, kind="plan", uploads=[made_up_file("监测计划")])
    sites = {site.stage: site for site in project.sites.all()}
    for name, kind, stage, values in (
        ("捕集装置燃油", "fuel", "capture", {"fuel": "mgo", "amount": "110 t"}),
        ("试注", "injection", "storage", {"mass": "1000 t", "mass_fraction": "99 %"}),
        ("低于检出限的泄漏", "undetected_leak", "storage", {"mass": "1 t"}),
    ):
        ledger.save_activity(
            **acting,
            name=name,
            kind=kind,
            stage=stage,
            site=sites[stage],
            values=values,
            uploads=[made_up_file(f"{name}记录")],
        )
    submit(**acting)
    return period
