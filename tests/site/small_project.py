"""A ship project of two ledger rows a year, whose result is easily worked out: 990 t."""

from datetime import date

from accounting.services import start_revision, submit
from monitoring.services import ledger, projects
from occs_web.demo.projects import made_up_file


def small_project(cast, name="小项目"):
    project = projects.create_project(
        actor=cast.owner, owner=cast.company, name=name, location="虚构"
    )
    acting = {"actor": cast.owner, "project_id": project.pk}
    projects.save_site(**acting, name="船", stage="capture", imo="1234567")
    projects.save_site(**acting, name="平台", stage="storage", location="虚构")
    return project


def submitted_year(cast, project, year, injected=1000):
    period = projects.create_period(
        actor=cast.owner,
        project_id=project.pk,
        start=date(year, 1, 1),
        end=date(year, 12, 31),
        grid_region="east",
        deduction=0,
        design_estimate=1000,
    )
    acting = {"actor": cast.owner, "period_id": period.pk}
    ledger.add_documents(**acting, kind="plan", uploads=[made_up_file("监测计划")])
    _save_injection(cast.owner, period, injected)
    ledger.save_activity(
        **acting, name="泄漏", kind="undetected_leak", stage="storage", values={"mass": "10 t"}
    )
    submit(**acting)
    return period


def resubmit(owner, period, injected):
    start_revision(actor=owner, period_id=period.pk)
    _save_injection(owner, period, injected)
    return submit(actor=owner, period_id=period.pk, reason="更正注入量")


def _save_injection(owner, period, tonnes):
    ledger.save_activity(
        actor=owner,
        period_id=period.pk,
        activity_id=period.activities.filter(name="注入").values_list("pk", flat=True).first(),
        name="注入",
        kind="injection",
        stage="storage",
        values={"mass": f"{tonnes} t", "mass_fraction": "100 %"},
    )
