"""Observations that outlive their engagement, and corrections shown on a finding."""

from dataclasses import replace
from datetime import date

import pytest

from core.models import Role
from core.services import create_organisation
from occs_web.demo.walk import Walk
from tests.site.helpers import refused
from tests.site.small_project import small_project, submitted_year
from tests.site.test_findings_and_decision import answer, conclude, draft
from verification import report_record
from verification.services import body, commission, findings


@pytest.fixture
def year(cast):
    project = small_project(cast)
    return lambda number, by=cast: Walk(by, submitted_year(cast, project, number))


def observe(walk, outcome="carried", **changes):
    finding = draft(
        walk.to("document_review"), kind="observation", description="加装备用表", **changes
    )
    findings.send_findings(**walk.by(walk.cast.lead))
    answer(walk, finding)
    conclude(walk, finding, outcome)
    return walk


def finish(walk, **changes):
    walk.to("decision").decide(**changes)


def leave(walk):
    commission.withdraw(**walk.by(walk.cast.owner), reason="换一家")


def states(walk):
    return [(each.kind, each.state) for each in walk.engagement.findings.all()]


def test_another_body_inherits_it_and_cannot_put_it_off(year, cast, member, signed_in):
    first = observe(year(2023))
    leave(first)
    other = create_organisation(actor=cast.site_admin, kind="body", name="第二家机构")
    lead = member("second-lead", other, Role.BODY_MANAGER, Role.VERIFIER)
    verifier = member("second-verifier", other, Role.VERIFIER)
    for person in (lead, verifier):
        body.record_competence(actor=lead, body_id=other.pk, user_id=person.pk, description="有")
    second = year(2024, replace(cast, body=other, manager=lead, lead=lead, verifier=verifier))

    inherited = second.engagement.findings.get()
    page = signed_in(lead).get(inherited.get_absolute_url()).text
    assert all(words in page for words in ("加装备用表", cast.body.name, "应在本期解决"))
    assert signed_in(lead).get(first.engagement.get_absolute_url()).status_code == 404
    second.to("findings")
    with refused("观察项-1 尚无结论"):
        second.to("report")
    with refused("不能更改"):
        findings.discard_finding(**second.by(lead), finding_id=inherited.pk)
    for outcome in ("carried", "unresolved", "unanswered"):
        with refused("不能作出这个结论"):
            conclude(second, inherited, outcome)

    conclude(second, inherited, "escalated", due_on=second.today)
    assert states(second) == [("observation", "escalated"), ("nonconformity", "sent")]
    assert second.engagement.findings.last().ground == "observation"
    with refused("不能作出这个结论"):
        conclude(second, inherited, "closed")
    recorded = report_record.record_of(second.engagement)["findings"]
    assert [each["origin"]["period"] for each in recorded] == ["2023-01-01 ~ 2023-12-31"] * 2


def test_it_comes_back_until_its_nonconformity_is_closed(year):
    leave(observe(year(2022)))
    second = year(2023).to("document_review")
    conclude(second, second.engagement.findings.get(), "escalated", due_on=second.today)
    leave(second)
    again = Walk(second.cast, second.period).to("document_review")
    assert states(again) == [("observation", "inherited")]
    conclude(again, again.engagement.findings.get(), "escalated", due_on=again.today)
    answer(again, again.engagement.findings.last())
    conclude(again, again.engagement.findings.last(), "closed")
    leave(again)
    assert states(year(2024)) == []


def test_one_that_is_not_yet_due_is_carried_on(year):
    first = year(2022).to("document_review")
    with refused("以后的核算期"):
        draft(first, kind="observation", resolve_by=date(2022, 12, 31))
    leave(observe(first, resolve_by=date(2024, 6, 30)))
    second = year(2023).to("document_review")
    with refused("不能作出这个结论"):
        conclude(second, second.engagement.findings.get(), "escalated", due_on=second.today)
    conclude(second, second.engagement.findings.get(), "carried")
    leave(second)
    assert year(2024).engagement.findings.get().must_be_resolved


def test_closed_and_unsent_ones_stay_behind_and_none_goes_back_in_time(year):
    first = observe(observe(year(2023), "closed"))
    draft(first, kind="observation")
    leave(first)
    assert states(year(2022)) == []
    assert not Walk(first.cast, first.period).engagement.findings.get().must_be_resolved


def test_it_reaches_a_next_year_that_is_already_under_review(year):
    first, second = observe(year(2023)), year(2024).to("decision")
    assert states(second) == []
    finish(first)
    assert states(second) == [("observation", "inherited")]
    with refused("还不能开始"):
        second.decide()


def test_a_finding_shows_its_correction_in_inputs_and_tonnes(walk, cast, signed_in):
    finding = walk.to("document_review").send_nonconformity()
    walk.correct_and_close(finding)
    walk.submit_correction()
    page = signed_in(cast.owner).get(finding.get_absolute_url()).text
    # 50 MWh × 0.205 t/MWh × 3.164535 = 32.436 t in the row, and 98 % of that in the result.
    for words in ("<del>2,950 MWh", "<ins>3,000 MWh", "+32.436", "-31.788"):
        assert words in page
