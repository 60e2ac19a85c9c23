"""What happens between the events of test_two_years.py."""

from datetime import date, timedelta
from decimal import Decimal

from accounting.checks.services import answer_check, draft_checks
from accounting.services import submit
from monitoring.services import ledger, projects
from occs_web.demo import records
from occs_web.demo.cast import create_cast
from occs_web.demo.projects import made_up_file
from occs_web.demo.walk import Walk
from tests.running.person import PASSWORD
from tests.site.records import on_day
from verification.services import findings


def script():
    cast = create_cast(PASSWORD)
    records.load_certificate(cast)
    project = projects.create_project(
        actor=cast.owner, owner=cast.company, name="两年项目", location="虚构海域"
    )
    in_project = {"actor": cast.owner, "project_id": project.pk}
    projects.save_site(**in_project, name="虚构轮", stage="capture", imo="1234567")
    site = projects.save_site(**in_project, name="平台", stage="storage")

    def year(number, injected):
        period = projects.create_period(
            **in_project,
            start=date(number, 1, 1),
            end=date(number, 12, 31),
            grid_region="east",
            deduction=Decimal(2),
            design_estimate=Decimal(8000),
        )
        acting = {"actor": cast.owner, "period_id": period.pk}
        if not period.documents.exists():
            ledger.add_documents(**acting, kind="plan", uploads=[made_up_file("监测计划")])
        for name, kind, values in (
            ("注入井", "injection", {"mass": f"{injected} t", "mass_fraction": "100 %"}),
            ("未检出泄漏", "undetected_leak", {"mass": "10 t"}),
        ):
            ledger.save_activity(
                **acting, name=name, kind=kind, stage="storage", site=site, values=values
            )
        answer_check(**acting, key=draft_checks(period)[0]["key"], reason="原件存放在平台上")
        submit(**acting)
        return Walk(cast, period).to("findings")

    first = year(2024, 8100)
    yield "year one is at its findings"
    first.to("review")
    yield "year one is handed in"
    first.review()
    yield "year one is reviewed"

    second = year(2025, 9000)
    yield "year two is at its findings"
    raised = second.engagement.findings.get(kind="nonconformity")
    finding = {"finding_id": raised.pk}
    findings.answer_finding(**second.by(cast.owner), **finding, cause="缺预算", text="无法整改")
    with on_day(raised.due_on + timedelta(days=1)):
        findings.conclude_finding(
            **second.by(cast.lead), **finding, outcome="unresolved", text="逾期仍未整改"
        )
    second.to("decision")
    yield "year two is reviewed"
