"""Slips that people make, each of which once passed in silence."""

from datetime import date

from django.urls import reverse

from accounting.services import start_revision, submit
from monitoring.models import Period, Project
from monitoring.services import imports, ledger, projects
from occs_web.demo.projects import POWER_ROW, made_up_file
from tests.site.helpers import form_data, refused, run_jobs
from verification import selectors
from verification.models import DocumentReview, ReportText, StepCode
from verification.services import commission, findings, sites, work


def test_a_meter_is_not_counted_twice(cast, period):
    acting = {"actor": cast.owner, "period_id": period.pk, "name": "2 号井", "stage": "storage"}
    values = {"mass": {"meter": "FT-101"}, "mass_fraction": "99 %"}
    with refused("1 号井注入"):
        ledger.save_activity(**acting, kind="injection", values=values)
    acting["stage"] = "transport"
    assert ledger.save_activity(**acting, kind="handover", values={**values, "to": "storage"}).pk


def test_a_stale_tab_does_not_undo_a_correction_unseen(cast, period, signed_in):
    client = signed_in(cast.owner)
    row = period.activities.get(name=POWER_ROW)
    for url, field, stored in (
        (
            row.get_absolute_url(),
            "amount",
            lambda: period.activities.get(pk=row.pk).values["amount"],
        ),
        (
            reverse("period_edit", args=[period.pk]),
            "deduction",
            lambda: Period.objects.get().deduction,
        ),
    ):
        page = client.get(url)
        assert 'name="opened_on"' in page.text
        opened = form_data(page.context["form"]) | {"opened_on": page.context["form"].stored_hash}
        client.post(url, opened | {field: "7"})
        stale = client.post(url, opened | {field: "8"})
        assert "已被修改" in stale.text
        assert str(stored()).startswith("7")
        client.post(url, opened | {field: "8", "opened_on": stale.context["form"].stored_hash})
        assert str(stored()).startswith("8")


def test_two_people_in_one_field_of_a_paper_are_told(walk, cast, signed_in):
    url = walk.to(StepCode.DOCUMENT_REVIEW).engagement.url("step", "document_review")
    lead, verifier = signed_in(cast.lead), signed_in(cast.verifier)
    opened = form_data(lead.get(url).context["form"])
    lead.post(url, opened | {"focus": "流量计"})
    form = verifier.post(url, opened | {"focus": "电能表"}).context["form"]
    assert "流量计" in form.errors["focus"][0]
    assert selectors.paper(DocumentReview, walk.engagement).focus == "流量计"
    verifier.post(url, form.data.dict())
    assert selectors.paper(DocumentReview, walk.engagement).focus == "电能表"


def test_a_version_without_the_plan_reopens_the_document_review_and_stops_there(walk, cast, period):
    acting = {"actor": cast.owner, "period_id": period.pk}
    walk.to(StepCode.DECISION)
    start_revision(**acting)
    ledger.remove_document(**acting, document_id=period.documents.get(kind="plan").pk)
    submit(**acting, reason="删去监测计划")
    assert walk.engagement.checklist.get(key="plan").was_reopened
    walk.do(StepCode.DOCUMENT_REVIEW)
    walk.do(StepCode.REPORT)
    with refused("缺少“监测计划”"):
        work.end_step(**walk.by(cast.lead), step=StepCode.REPORT)


def test_a_fault_seen_in_the_document_review_needs_its_finding(walk, cast):
    walk.to(StepCode.FINDINGS)
    items = {"calibration": {"conclusion": "falls_short"}}
    work.save_paper(**walk.by(cast.lead), model=DocumentReview, values={}, items=items)
    with refused("校准频次的符合性"):
        work.end_step(**walk.by(cast.lead), step=StepCode.FINDINGS)
    finding = findings.draft_finding(
        **walk.by(cast.lead),
        kind="clarification",
        subject="point:calibration",
        description="证书过期",
        due_on=walk.today,
    )
    findings.send_findings(**walk.by(cast.lead))
    walk.correct_and_close(finding)
    with refused("核算结果的准确性"):
        work.end_step(**walk.by(cast.lead), step=StepCode.FINDINGS)
    walk.do(StepCode.FINDINGS)
    work.end_step(**walk.by(cast.lead), step=StepCode.FINDINGS)


def test_a_changed_time_zone_shows_as_a_changed_input(walk, cast, period, signed_in):
    acting = {"actor": cast.owner, "project_id": period.project_id}
    column = period.project.meters.get().columns.get()
    chosen = {
        "column": column.mapping["column"],
        "meter": "FT-101",
        "reading": "totaliser",
        "unit": "t",
    }
    timing = {"time": ["日期"], "timezone": "UTC"}
    imports.request_import(
        **acting, file_id=column.meter_file_id, sheet="", timing=timing, columns=[chosen]
    )
    run_jobs("import_columns")
    start_revision(actor=cast.owner, period_id=period.pk)
    submit(actor=cast.owner, period_id=period.pk, reason="时区")
    page = signed_in(cast.manager).get(walk.engagement.url("engagement_statement", 2))
    (change,) = page.context["changed_inputs"]
    assert "北京时间" in change.before
    assert "UTC" in change.after


def test_a_file_outside_the_period_is_pointed_out(cast, period, signed_in):
    url = reverse("meter_file", args=[period.pk, period.project.meter_files.get().pk])
    assert "不在本核算期内" not in signed_in(cast.owner).get(url).text
    projects.update_period(
        actor=cast.owner, period_id=period.pk, start=date(2027, 1, 1), end=date(2027, 12, 31)
    )
    assert "不在本核算期内" in signed_in(cast.owner).get(url).text


def test_a_period_or_project_made_by_mistake_can_go_but_a_submitted_one_cannot(
    cast, period, statement
):
    with refused("不能删除"):
        projects.remove_period(actor=cast.owner, period_id=period.pk)
    with refused("只能删除空项目"):
        projects.remove_project(actor=cast.owner, project_id=period.project_id)
    project = projects.create_project(
        actor=cast.owner, owner=cast.company, name="误建", location="x"
    )
    acting = {"actor": cast.owner, "project_id": project.pk}
    projects.save_site(**acting, name="站", stage="storage")
    mistake = projects.create_period(
        **acting, start=period.start, end=period.end, deduction=1, design_estimate=1
    )
    ledger.add_documents(
        actor=cast.owner, period_id=mistake.pk, kind="plan", uploads=[made_up_file("x")]
    )
    projects.remove_period(actor=cast.owner, period_id=mistake.pk)
    projects.remove_project(**acting)
    assert not Project.objects.filter(name="误建").exists()


def test_the_owner_can_refuse_photos(walk, cast, signed_in):
    walk.to(StepCode.SITE_CHECK)
    sites.record_consent(**walk.by(cast.owner), is_given=False)
    assert signed_in(cast.owner).get("/").context["waiting"] == []
    with refused("业主同意"):
        sites.record_visit(
            **walk.by(cast.lead),
            site_id=selectors.planned_sites(walk.engagement)[0]["id"],
            visited_on=walk.today,
            evidence="x",
            uploads=[made_up_file("照片")],
        )


def test_people_are_told_what_happened(walk, cast, signed_in):
    def home(user):
        return signed_in(user).get("/").text

    walk.to(StepCode.REVIEW).review(outcome="returned", comments="补充")
    assert "复核退回" in home(cast.lead)
    work.save_paper(**walk.by(cast.lead), model=ReportText, values={"recomputation": "已补充"})
    walk.to(StepCode.DECISION).submit_correction()
    assert "业主提交了第 2 版" in home(cast.lead)
    with refused("新版本"):
        walk.decide(version=1)
    commission.withdraw(**walk.by(cast.manager), reason="机构人手不足")
    assert "机构人手不足" in home(cast.owner)


def test_a_fraction_typed_as_a_percentage_is_pointed_out(cast, period, signed_in):
    client, url = signed_in(cast.owner), period.activities.get(kind="heat").get_absolute_url()
    client.post(url, form_data(client.get(url).context["form"]) | {"efficiency": "0.85"})
    warnings = client.get(reverse("result", args=[period.pk])).context["results"].warnings
    assert [w["activity"] for w in warnings if w["code"] == "share_implausible"] == ["再沸器蒸汽"]


def test_a_batch_is_not_split_by_a_second_spelling(cast, period):
    row = {"actor": cast.owner, "period_id": period.pk, "kind": "vent", "stage": "transfer"}
    values = {"mass": "1 t", "mass_fraction": "99 %"}
    ledger.save_activity(**row, name="甲", values={**values, "batch": "B2025-05"})
    with refused("B2025-05"):
        ledger.save_activity(**row, name="乙", values={**values, "batch": "ｂ2025-05"})


def test_a_period_that_has_not_begun_is_not_submitted(cast, period):
    acting = {"actor": cast.owner, "period_id": period.pk}
    projects.update_period(**acting, start=date(2125, 1, 1), end=date(2125, 12, 31))
    with refused("尚未开始"):
        submit(**acting)
