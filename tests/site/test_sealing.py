"""Organisations are sealed from one another. `access/` walks every route; these change state."""

from django.http import Http404

from accounting.services import start_revision, submit
from monitoring.services import ledger, projects
from occs_web.demo.projects import made_up_file
from tests.site.helpers import refused, run_jobs
from verification import selectors
from verification.models import StepCode
from verification.services import commission, findings, sites


def test_services_do_not_find_another_organisations_project(period, rivals):
    rival = rivals["owner"]
    for write in (
        lambda: projects.update_project(actor=rival, project_id=period.project_id, name="x"),
        lambda: ledger.add_documents(actor=rival, period_id=period.pk, kind="plan", uploads=[]),
        lambda: submit(actor=rival, period_id=period.pk),
    ):
        with refused("", Http404):
            write()


def test_the_body_sees_version_1_while_version_2_is_drafted(walk, cast, period, signed_in):
    start_revision(actor=cast.owner, period_id=period.pk)
    projects.update_period(actor=cast.owner, period_id=period.pk, deduction=50)
    projects.update_project(actor=cast.owner, project_id=period.project_id, name="未提交的名称")
    page = signed_in(cast.manager).get(walk.engagement.url("engagement_statement", 1)).text
    assert "5,970.820" in page
    assert "未提交的名称" not in page


def test_a_body_that_declined_keeps_what_it_had_and_gets_nothing_newer(walk, cast, signed_in):
    commission.decline(**walk.by(cast.manager), reason="不适用")
    walk.submit_correction()
    client = signed_in(cast.manager)
    assert client.get(walk.engagement.url("engagement_statement", 1)).status_code == 200
    assert client.get(walk.engagement.url("engagement_statement", 2)).status_code == 404


def test_the_owner_never_sees_the_bodys_working_papers(walk, cast, signed_in):
    owner, engagement = signed_in(cast.owner), walk.engagement
    walk.to(StepCode.SITE_PLAN).do(StepCode.SITE_PLAN)
    assert owner.get(engagement.url("step", "site_plan")).status_code == 403
    walk.to(StepCode.SITE_CHECK)
    assert "轮机长" in owner.get(engagement.url("step", "site_plan")).text

    sites.record_consent(**walk.by(cast.owner), is_given=True)
    sites.record_visit(
        **walk.by(cast.lead),
        site_id=selectors.planned_sites(engagement)[0]["id"],
        visited_on=walk.today,
        evidence="底稿",
        uploads=[made_up_file("照片")],
    )
    unsent = findings.draft_finding(
        **walk.by(cast.lead),
        kind="observation",
        subject="statement",
        description="尚未发出",
        due_on=walk.today,
    )
    assert "尚未发出" not in owner.get(engagement.url("step", "findings")).text
    assert owner.get(unsent.get_absolute_url()).status_code == 404
    photo = engagement.attachments.get(purpose="site")
    assert owner.get(engagement.url("attachment", photo.pk)).status_code == 404

    findings.discard_finding(**walk.by(cast.lead), finding_id=unsent.pk)
    walk.to(StepCode.REVIEW).review(comments="内部意见")
    run_jobs("draft_report")
    hidden = ("plan", "document_review", "site_check", "report", "review")
    for url in (
        *(engagement.url("step", code) for code in hidden),
        engagement.url("engagement_trail"),
        *(engagement.url(name) for name in ("materiality", "team_value", "misstatement_create")),
        engagement.url("draft_report", engagement.drafts.get().pk),
    ):
        assert owner.get(url).status_code == 403, url
    assert "内部意见" not in owner.get(engagement.url("step", "decision")).text
