"""The verification report states only what happened, and in Chinese."""

from django.utils import translation

from occs_web.demo.walk import Walk
from tests.site.small_project import small_project, submitted_year
from tests.site.test_materiality import misstate, report_of
from verification import report_record, suggestions
from verification.models import Plan, TeamMember
from verification.services import findings, sites
from verification.services.checks import finding_from_check


def small(cast, injected=1000):
    return Walk(cast, submitted_year(cast, small_project(cast), 2024, injected))


def test_a_refusal_prints_no_verified_amount_and_no_claim_that_was_not_made(cast):
    walk = small(cast, injected=4).to("document_review")
    misstate(walk, 0.1)
    walk.to("decision").decide(outcome="negative")
    text = report_of(walk)
    assert "核算结果为 -6.000 tCO2e，没有可申报的清除量" in text
    assert "申报 -6" not in text and "取整为" not in text
    assert "本系统的默认值" in text and "未曾担任本次核查组成员" in text


def test_the_report_tells_who_left_what_was_drawn_and_what_was_retracted(cast):
    walk = small(cast).to("site_plan")
    sites.draw_sites(**walk.by(cast.lead))
    misstate(walk, 5, state="retracted", remark="看错了单位")
    TeamMember.objects.create(engagement=walk.engagement, user=cast.manager, has_left=True)
    text = report_of(walk)
    assert f"曾任核查组成员、现已退出：{cast.manager}" in text
    assert "随机抽取的现场：船、平台" in text
    assert "另有 1 项错报记录已撤回" in text and "未记录错报" not in text


def test_a_carried_observation_was_not_sent_by_this_team(cast):
    project = small_project(cast)
    first = Walk(cast, submitted_year(cast, project, 2023)).to("findings")
    lead = first.by(cast.lead)
    raised = findings.draft_finding(
        **lead, kind="observation", subject="statement", description="改进", due_on=first.today
    )
    findings.send_findings(**lead)
    findings.conclude_finding(**lead, finding_id=raised.pk, outcome="carried", text="下期跟踪")
    first.to("decision").decide()
    second = Walk(cast, submitted_year(cast, project, 2024)).to("plan")
    assert report_record.record_of(second.engagement)["findings"][0]["sent_on"] == ""


def test_words_drafted_for_an_english_reader_are_the_reports_chinese(cast):
    walk = small(cast).to("document_review")
    check = walk.engagement.statement.results.checks[0]
    with translation.override("en"):
        plan = suggestions.for_paper(Plan, walk.engagement)
        finding = finding_from_check(**walk.by(cast.lead), key=check["key"])
    assert "清除量" in plan["purpose"] and "船、平台" in plan["scope"]
    assert check["message"]["zh"] in finding.description and "Please" not in finding.description
