from datetime import timedelta

import pytest
from django.core.exceptions import PermissionDenied
from django.utils import timezone

from accounting.services import submit
from core import files
from core.jobs import queue
from core.models import Job, Role
from occs_web.demo.projects import create_period
from occs_web.demo.walk import Walk
from tests.site.helpers import refused, run_jobs, set_roles
from tests.support import pdf_text
from verification import selectors
from verification.models import Competence, Decision, Finding, ReportText, StepCode
from verification.services import commission, findings, team, work


def draft(walk, **changes):
    finding = {
        "kind": "clarification",
        "subject": "statement",
        "description": "请说明扣减系数的取值。",
        "due_on": timezone.localdate(),
    }
    return findings.draft_finding(**walk.by(walk.cast.verifier), **finding | changes)


def conclude(walk, finding, outcome, **more):
    findings.conclude_finding(
        **walk.by(walk.cast.lead), finding_id=finding.pk, outcome=outcome, text="理由", **more
    )


def answer(walk, finding):
    findings.answer_finding(
        **walk.by(walk.cast.owner), finding_id=finding.pk, cause="原因", text="回复"
    )


def let_due_date_pass(finding):
    Finding.objects.filter(pk=finding.pk).update(due_on=timezone.localdate() - timedelta(days=1))


def test_a_nonconformity_names_its_ground_and_a_real_subject(walk):
    walk.to(StepCode.FINDINGS)
    with refused("依据"):
        draft(walk, kind="nonconformity")
    with refused("没有这一项"):
        draft(walk, subject="activity:不存在")


def test_findings_must_be_sent_and_concluded(walk, cast):
    finding = draft(walk.to(StepCode.FINDINGS))
    with refused("尚未发给业主"):
        walk.to(StepCode.REPORT)
    findings.send_findings(**walk.by(cast.lead))
    with refused("不能更改"):
        draft(walk, finding_id=finding.pk)
    answer(walk, finding)
    with refused("澄清要求-1 尚无结论"):
        walk.to(StepCode.REPORT)
    conclude(walk, finding, "closed")
    assert walk.to(StepCode.REPORT).engagement.step == StepCode.REPORT


@pytest.mark.parametrize("outcome", ["closed", "unanswered", "unresolved", "carried", "answered"])
def test_a_nonconformity_cannot_be_concluded_while_the_owner_has_time(walk, outcome):
    finding = walk.to(StepCode.FINDINGS).send_nonconformity()
    with refused("不能作出这个结论"):
        conclude(walk, finding, outcome)


def test_a_finding_takes_any_number_of_rounds(walk):
    finding = walk.to(StepCode.FINDINGS).send_nonconformity()
    later = timezone.localdate() + timedelta(days=30)
    answer(walk, finding)
    conclude(walk, finding, "sent", due_on=later)
    answer(walk, finding)
    conclude(walk, finding, "closed")
    finding.refresh_from_db()
    assert [e.outcome for e in finding.entries.all()] == ["answered", "sent", "answered", "closed"]
    assert finding.due_on == later


@pytest.mark.parametrize("kind", ["nonconformity", "clarification"])
@pytest.mark.parametrize("conclusion", ["unanswered", "unresolved"])
def test_no_positive_decision_over_an_open_finding(walk, cast, kind, conclusion):
    finding = draft(walk.to(StepCode.FINDINGS), kind=kind, ground="calculation")
    findings.send_findings(**walk.by(cast.lead))
    if conclusion == "unresolved":
        answer(walk, finding)
    let_due_date_pass(finding)
    conclude(walk, finding, conclusion)
    walk.to(StepCode.DECISION)
    with refused("-1 尚未关闭"):
        walk.decide()
    walk.decide(outcome="negative")
    assert Decision.objects.get().verified_tonnes is None


def test_an_open_observation_allows_a_positive_decision(walk, cast):
    finding = draft(walk.to(StepCode.FINDINGS), kind="observation")
    findings.send_findings(**walk.by(cast.lead))
    conclude(walk, finding, "carried")
    walk.to(StepCode.DECISION).decide()
    assert Decision.objects.get().verified_tonnes == 5970


def test_no_positive_decision_against_the_checklist(walk, cast):
    walk.to(StepCode.REPORT).do(StepCode.REPORT)
    items = {"boundary": {"conclusion": "falls_short"}}
    work.save_paper(**walk.by(cast.lead), model=ReportText, values={}, items=items)
    work.end_step(**walk.by(cast.lead), step=StepCode.REPORT)
    walk.to(StepCode.DECISION)
    with refused("核算边界的核查"):
        walk.decide()


def test_a_reviewers_no_leads_to_a_negative_report(walk):
    walk.to(StepCode.REVIEW).review(evidence_suffices=False, comments="缺少校准证书")
    with refused("并非全部"):
        walk.decide()
    walk.decide(outcome="negative", reasons="证据不足")
    run_jobs("issue_report")
    text = pdf_text(files.read(walk.engagement.issued_report.file))
    assert "核查决定：否定" in text
    assert "不予确认（项目业主申报5,970tCO2e）" in text


@pytest.mark.parametrize("has_left", [False, True])
def test_nobody_who_was_ever_on_the_team_reviews_or_decides(walk, cast, member, has_left):
    set_roles(cast, cast.verifier, cast.body, Role.VERIFIER, Role.REVIEWER, Role.DECIDER)
    walk.to(StepCode.REPORT)
    if has_left:
        relief = member("relief", cast.body, Role.VERIFIER)
        Competence.objects.create(body=cast.body, user=relief, description="已培训")
        team.appoint(**walk.by(cast.manager), leader=cast.lead, verifiers=[relief])
        team.declare_no_interest(**walk.by(relief))
    walk.to(StepCode.REVIEW)
    with refused("未参加过本核查组的复核人", PermissionDenied):
        walk.review(actor=cast.verifier)
    walk.review()
    with refused("未参加过本核查组的决定人", PermissionDenied):
        walk.decide(actor=cast.verifier)


def test_a_body_of_three_can_work(walk, cast):
    set_roles(cast, cast.reviewer, cast.body, Role.REVIEWER, Role.DECIDER)
    walk.to(StepCode.DECISION).decide(actor=cast.reviewer)
    assert Decision.objects.get().decider == cast.reviewer


def test_the_reviewer_is_competent_and_disinterested(walk, cast, member):
    walk.to(StepCode.REVIEW)
    untrained = member("untrained", cast.body, Role.REVIEWER)
    with refused("尚未登记能力"):
        walk.review(actor=untrained)
    with refused("利益关系"):
        walk.review(declared_no_interest=False)


def test_papers_are_closed_during_review_and_open_when_sent_back(walk, cast):
    walk.to(StepCode.REVIEW)
    change = {**walk.by(cast.lead), "model": ReportText, "values": {"conclusion": "改"}}
    with refused("已经结束"):
        work.save_paper(**change)
    with refused("不足之处"):
        walk.review(outcome="returned")
    walk.review(outcome="returned", comments="请补充复算过程")
    with refused("还不能开始"):
        walk.decide()
    work.save_paper(**change)


def test_a_new_version_voids_the_review_and_reopens_what_it_changed(walk):
    walk.to(StepCode.DECISION).submit_correction()
    assert walk.engagement.step == StepCode.REPORT
    assert selectors.standing_review(walk.engagement) is None
    reopened = {item.key for item in walk.engagement.checklist.filter(conclusion="")}
    assert reopened == {"table-8", "table-14", "totals", "result", "accuracy"}
    with refused("还不能开始"):
        walk.decide()
    walk.to(StepCode.REVIEW)
    with refused("新版本"):
        walk.review(version=1)


def test_a_decision_needs_the_undertaking_and_a_new_number(issued, cast):
    period = create_period(cast, "第二个项目")
    submit(actor=cast.owner, period_id=period.pk)
    second = Walk(cast, period).to(StepCode.DECISION)
    with refused("承诺"):
        second.decide(undertaking=False)
    with refused("已被其他报告使用"):
        second.decide(number=issued.engagement.decision.number)


def test_the_issued_report_holds_the_record_and_no_watermark(issued):
    text = pdf_text(files.read(issued.engagement.issued_report.file))
    # 50 MWh × 0.205 t/MWh × 3.164535 × 98 % = 31.788 t less than version 1's 5,970.820 t.
    for words in (
        "5,939tCO2e（核算值5,939.032",
        "5,970.820",
        "不符合项-1",
        "漏计了12月",
        "演示复核人",
    ):
        assert words in text
    assert "草稿" not in text


def test_a_draft_says_so_on_every_page(walk):
    walk.to(StepCode.REVIEW)
    run_jobs("draft_report")
    text = pdf_text(files.read(walk.engagement.drafts.get().file))
    assert text.count("草稿，未签发") == text.count("页共") + 1
    assert "承诺：" not in text


def test_an_issued_report_is_never_replaced(issued, cast):
    engagement = issued.engagement
    first = engagement.issued_report.file_id
    Job.objects.filter(pk=engagement.decision.job_id).update(state="waiting")
    queue.run(engagement.decision.job_id)
    with refused("已经结束"):
        commission.withdraw(**issued.by(cast.owner), reason="后悔")
    with refused("已经签发"):
        commission.commission(actor=cast.owner, period_id=issued.period.pk, body=cast.body)
    issued.submit_correction()
    assert (engagement.issued_report.file_id, engagement.statement.version) == (first, 2)
