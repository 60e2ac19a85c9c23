"""What the team's pages spare it: typing twice, losing its place, and losing its words."""

import re
from datetime import timedelta

import pytest
import yaml
from django.template.loader import render_to_string

from core.templatetags.display import holder
from occs_web.demo.projects import made_up_file
from tests.site.checklist_support import conclude, hand_in, results_of
from tests.site.helpers import form_data, refused, run_jobs
from tests.support import ROOT
from verification import record_sampling, rendering, selectors
from verification.models import Decision, Plan, ReportText, Review, SitePlan, StepCode
from verification.services import findings, publication, reports, samples, work


def opened(client, walk, step):
    url = walk.engagement.url("step", step)
    return url, form_data(client.get(url).context["form"])


def test_the_plan_opens_with_what_is_known_and_keeps_it_once_saved(walk, cast, signed_in):
    client = signed_in(cast.manager)
    url, data = opened(client, walk.to(StepCode.PLAN), StepCode.PLAN)
    assert "测试项目" in data["scope"] and "T/CECRPA" in data["basis"]
    assert str(selectors.contract_limits(walk.engagement)["review"]) in data["schedule"]
    assert data["strategy"] == selectors.paper(Plan, walk.engagement).scope == ""
    assert data["basis"] not in signed_in(cast.reviewer).get(url).text

    assert client.post(url, data | {"purpose": "自己的话"}).status_code == 302
    plan = selectors.paper(Plan, walk.engagement)
    assert (plan.purpose, plan.scope) == ("自己的话", data["scope"])


def test_a_suggestion_never_replaces_a_colleagues_words(walk, cast, signed_in):
    client = signed_in(cast.manager)
    url, data = opened(client, walk.to(StepCode.PLAN), StepCode.PLAN)
    work.save_paper(**walk.by(cast.manager), model=Plan, values={"scope": "同事写的"})
    assert client.post(url, data).status_code == 302
    assert "同事写的" in client.post(url, data | {"scope": "我写的"}).text
    assert selectors.paper(Plan, walk.engagement).scope == "同事写的"


def test_the_site_plan_starts_from_the_earlier_papers(walk, cast, signed_in):
    client = signed_in(cast.lead)
    url, data = opened(client, walk.to(StepCode.SITE_PLAN), StepCode.SITE_PLAN)
    day = walk.engagement.contract.signed_on
    rest = {"starts_on": day, "ends_on": day, "interviewees": "轮机长", "sampling": "全部"}
    page = client.post(url, data | rest | {"finish": ""}, follow=True)
    assert "“现场核查计划”已完成，下一环节是“现场核查”。" in page.text
    plan = selectors.paper(SitePlan, walk.engagement)
    assert len(plan.site_ids) == 3 and "注入流量计" in plan.content


def test_an_items_notes_reach_the_finding_and_the_report(walk, cast, signed_in):
    client = signed_in(cast.lead)
    conclude(walk.to(StepCode.REPORT), "outside", notes="码头另有一台锅炉")
    drafting = client.get(walk.engagement.url("finding_create"), {"subject": "item:outside"})
    assert drafting.context["form"]["description"].value() == "码头另有一台锅炉"
    assert '<optgroup label="台账">' in drafting.text
    client.post(*opened(client, walk, StepCode.REPORT))
    assert selectors.paper(ReportText, walk.engagement).outside_boundary == "码头另有一台锅炉"


def test_a_traced_record_leads_to_the_next_and_to_its_finding(walk, cast, signed_in):
    client, engagement = signed_in(cast.lead), walk.to(StepCode.SITE_CHECK).engagement
    samples.draw_records(**walk.by(cast.lead), sizes={"entry": 2})
    first, second = (
        engagement.url("sampled_record", r.pk) for r in engagement.sampled_records.all()
    )
    page = client.get(first)
    traced = form_data(page.context["form"]) | {"notes": "少计一张发票", "conclusion": "differs"}
    assert client.post(first, traced).url == second
    drafting = client.get(engagement.url("finding_create"), {"subject": page.context["subject"]})
    assert drafting.context["form"]["description"].value() == "少计一张发票"


def test_every_tab_has_the_way_back_to_the_present_step(walk, cast, signed_in):
    engagement = walk.to(StepCode.SITE_CHECK).engagement
    for person, has_it in ((cast.verifier, True), (cast.owner, False)):
        page = signed_in(person).get(engagement.url("limits")).text
        tabs = re.search(r'<nav class="tabs.*?</nav>', page, re.DOTALL)[0]
        assert (engagement.url("step", StepCode.SITE_CHECK) in tabs) == has_it


def test_a_finished_draft_does_not_reload_the_page(walk, cast, signed_in):
    reports.request_draft(**walk.to(StepCode.REPORT).by(cast.lead))
    url, client = walk.engagement.url("step", StepCode.REPORT), signed_in(cast.lead)
    assert re.findall(r'hx-get="(.*?)"', client.get(url).text) == [url]
    run_jobs("draft_report")
    page = client.get(url, headers={"HX-Request": "true"})
    assert "HX-Refresh" not in page.headers and "hx-get" not in page.text
    assert "下载草稿" in page.text


def test_the_reviewer_sees_the_work_and_the_report_states_it(walk, cast, signed_in):
    walk.to("findings").correct_and_close(walk.send_nonconformity())
    samples.draw_records(**walk.by(cast.lead), sizes={"entry": 2})
    engagement = walk.to(StepCode.REVIEW).engagement
    page = signed_in(cast.reviewer).get(engagement.url("step", StepCode.REVIEW)).text
    assert "共 3 个现场，走访 3 个" in page and "不符合项-1" in page and "与原件一致 2" in page
    walk.to(StepCode.DECISION).decide()
    owners = signed_in(cast.owner).get(engagement.url("step", StepCode.DECISION)).text
    assert "与原件一致" not in owners

    engagement.refresh_from_db()
    html = rendering.issued_html(engagement, None)
    text = re.sub("<.*?>", "", html)
    assert f"确认本监测期的温室气体清除量为 {engagement.decision.verified_tonnes:,} tCO2e" in text
    assert "本次核查共有不符合项 1 项，" in text
    # The fuel that is multiplied is not the activity's amount, so the step between is shown.
    assert re.search(r"其中，燃料消耗量 = 3,000 × [\d.]+ = [\d.]+ t", text)
    numbers = re.findall(r"<h3[^>]*>4\.(\d) ", html)
    assert numbers == list("1234567")


@pytest.mark.parametrize(
    ("subject", "name"),
    [("CN=甲", "甲"), ("C=CN, CN=甲, Ltd, O=乙", "甲, Ltd"), ("O=乙", "O=乙"), ("", "")],
)
def test_a_certificates_holder_is_shown_by_name(subject, name):
    assert holder(subject) == name


def test_the_body_sees_the_owners_reports_arrive(walk, cast, signed_in):
    client, url = signed_in(cast.manager), walk.engagement.url("engagement_statement", 1)
    assert f'hx-get="{url}"' in client.get(url).text
    run_jobs()
    page = client.get(url).text
    assert 'id="reports"' in page and f"{url}reports/removal/" in page
    assert f'hx-get="{url}"' not in page


def test_a_conclusion_left_standing_is_shown_early_and_can_be_mended_late(walk, cast, signed_in):
    engagement = walk.to(StepCode.REPORT).engagement
    conclude(walk, "particulars", conclusion="falls_short")
    finding = findings.draft_finding(
        **walk.by(cast.lead),
        kind="clarification",
        subject="item:particulars",
        description="请说明。",
        due_on=walk.today,
    )
    findings.send_findings(**walk.by(cast.lead))
    findings.answer_finding(**walk.by(cast.owner), finding_id=finding.pk, cause="", text="说明")
    findings.conclude_finding(
        **walk.by(cast.lead), finding_id=finding.pk, outcome="closed", text="接受"
    )
    warning, reviewer = "之后只能作出否定的决定", signed_in(cast.reviewer)
    url = engagement.url("step", StepCode.REVIEW)
    assert warning in signed_in(cast.lead).get(engagement.url("step", StepCode.REPORT)).text
    hand_in(walk, basic_facts="falls_short")
    assert warning in reviewer.get(url).text

    walk.to(StepCode.DECISION)
    with refused("已经结束"):
        walk.review()
    typed = form_data(reviewer.get(url).context["form"]) | dict.fromkeys(Review.QUESTIONS, "yes")
    reviewer.post(url, typed | {"declared_no_interest": "on", "comments": "请改判清单项"})
    with refused("还不能开始"):
        walk.decide(outcome="negative")
    conclude(walk, "particulars", notes="业主已更正")
    walk.do(StepCode.REPORT)
    assert warning not in signed_in(cast.lead).get(engagement.url("step", StepCode.REPORT)).text
    walk.to(StepCode.DECISION).decide()
    assert Decision.objects.get().review == Review.objects.last()
    with refused("已经结束"):
        walk.review(outcome="returned", comments="太迟了")


def test_what_a_row_exported_is_traced_with_what_it_used():
    results = results_of(yaml.safe_load((ROOT / "examples/oilfield.yaml").read_text()))
    amounts = record_sampling.records_of(results)["row:井场光伏"].amounts
    assert [each.zh.split()[1] for each in amounts] == ["310.000", "1,820.000"]


def test_an_earlier_publication_elsewhere_is_not_dated_to_a_version(walk, cast):
    publication.publish(
        actor=cast.owner,
        period_id=walk.period.pk,
        version=1,
        earlier_on=walk.today - timedelta(days=30),
        first_published_at="演示登记机构网站（虚构）",
    )
    walk.to(StepCode.DECISION).decide()
    walk.engagement.refresh_from_db()
    html = rendering.issued_html(walk.engagement, None)
    assert "在演示登记机构网站（虚构）首次公示" in html and "版核算报告于" not in html


def test_the_owner_sees_beforehand_that_a_nonconformity_needs_its_cause(walk, cast, signed_in):
    finding = walk.to(StepCode.FINDINGS).send_nonconformity()
    page = signed_in(cast.owner).get(finding.get_absolute_url())
    assert page.context["form"].fields["cause"].required


def test_files_without_consent_are_refused_with_what_to_do(walk, cast, signed_in):
    engagement = walk.to(StepCode.SITE_CHECK).engagement
    url = engagement.url("visit", selectors.planned_sites(engagement)[0]["id"])
    visit = {"visited_on": walk.today, "evidence": "日报", "uploads": made_up_file("照片")}
    form = signed_in(cast.verifier).post(url, visit).context["form"]
    assert "可先不附文件保存" in form.errors["uploads"][0]


def test_a_job_that_ends_while_a_page_is_made_is_still_awaited(walk, cast):
    reports.request_draft(**walk.to(StepCode.REPORT).by(cast.lead))
    draft = selectors.latest_draft(walk.engagement)
    run_jobs("draft_report")
    assert draft.job.is_pending and not draft.file_id
    done = {"job": selectors.latest_draft(walk.engagement).job}
    assert "hx-get" in render_to_string("core/_job.html", done | {"is_awaited": True})
    assert "hx-get" not in render_to_string("core/_job.html", done)
