"""A conclusion hides no known error, a decider can send work back, and a lack says who mends it."""

import re

import pytest
from django.core.exceptions import PermissionDenied
from django.urls import reverse
from django.utils.html import strip_tags

from accounting.services import submit
from occs_web.demo.examples import create_from_example
from occs_web.demo.plans import adopt_plan
from occs_web.demo.projects import POWER_ROW
from occs_web.demo.walk import Walk
from tests.site.checklist_support import conclude, entry, hand_in
from tests.site.helpers import form_data, refused
from tests.site.records import issue_unrendered
from tests.site.small_project import small_project, submitted_year
from tests.site.test_materiality import key, misstate, report_of
from verification import rendering, report_record, selectors
from verification.checklist.headings import headings_of
from verification.checklist.state import checklist_of
from verification.models import Decision, Review
from verification.services import findings, outcome, team
from verification.waiting import waiting_for

IMMATERIAL = "有未更正的不重大错报，见错报-1"


@pytest.fixture
def small(cast):
    return Walk(cast, submitted_year(cast, small_project(cast), 2024))


def reserved(walk):
    return {name for name, each in checklist_of(walk.engagement).items() if each.reservation}


def text_of(html):
    return re.sub(r"\s+", " ", strip_tags(html))


def test_a_misstatement_is_named_beside_each_conclusion_that_it_concerns(small, cast, signed_in):
    lead, engagement = signed_in(cast.lead), small.to("report").engagement
    url = engagement.url("misstatement_create")
    typed = form_data(lead.get(f"{url}?item=particulars").context["form"])
    lead.post(url, typed | {"kind": "data", "direction": "over", "tonnes": 2, "description": "差"})
    assert reserved(small) == {"particulars", "totals"}
    headings = headings_of(engagement)
    assert {name for name in headings if headings[name].reservation} == {"basic_facts", "result"}
    for page in (
        entry(small, "particulars").url,
        engagement.url("checklist"),
        engagement.url("step", "report"),
    ):
        assert IMMATERIAL in lead.get(page).text

    trail = lead.get(engagement.url("engagement_trail")).text
    assert "业主、地点、规模和监测期" in trail and "particulars" not in trail

    small.to("decision").decide()
    report = text_of(rendering.issued_html(engagement, None))
    # Two headings in section 3, and they and their two items in attachment 1.
    assert report.count(f"符合（{IMMATERIAL}）") == 6
    assert "记录错报 1 项" in report and "涉及“业主、地点、规模和监测期”" in report
    assert Decision.objects.get().verified_tonnes == 988


def test_the_words_follow_the_sum_and_go_with_the_misstatement(small):
    small.to("document_review")
    with refused("清单"):
        misstate(small, 1, item_key="no-such-item")
    found = misstate(small, 500, target="not a key")
    assert "合计超过重要性阈值" in str(entry(small, "totals").reservation)
    misstate(small, 500, misstatement_id=found.pk, state="retracted", remark="看错了")
    assert reserved(small) == set()


def test_a_teams_value_ties_its_misstatement_to_the_parameter_that_it_feeds(walk):
    misstate(walk.to("document_review"), 5, target=key("field", POWER_ROW, "fuel_rate"))
    assert reserved(walk) == {"table-8", "totals"}


def test_what_has_an_error_or_items_that_apply_is_not_inapplicable(small):
    misstate(small.to("report"), 1, kind="omission", item_key="table-22")
    with refused("该项不能是“不适用”"):
        hand_in(small)
    conclude(small, "table-22")
    with refused("其结论不能是“不适用”"):
        hand_in(small, method="not_applicable")
    hand_in(small)


def test_attachment_1_lists_what_a_parameter_was_worked_out_from(walk):
    engagement = walk.to("plan").engagement
    report = text_of(rendering.draft_html(engagement))
    for words in (
        "用电量 2,950 MWh",
        "发电燃料消耗率 205 g/kWh",
        "热能供给效率 85 %",
        "蒸汽压力 0.6 MPa（表压）",
        "摩尔分数下限：0.5 %",
        "权重：0.5",
    ):
        assert words in report.partition("附件 1：核查清单")[2]
    # A meter's months are not inputs of their own sum.
    assert [inputs for _value, inputs in entry(walk, "table-1").filled.values_with_inputs] == [[]]


def test_a_record_frozen_without_inputs_or_reservations_still_renders(small):
    engagement = small.to("review").engagement
    record = report_record.record_of(engagement)
    for heading in record["headings"]:
        del heading["reservation"], heading["faults"]
        for item in heading["items"]:
            del item["reservation"]
            for value in item["values"]:
                del value["inputs"]
    assert "结论：符合。" in rendering._html(engagement.statement, record)


def test_the_decider_sends_the_work_back_for_a_new_review(small, cast, signed_in):
    engagement, decider = small.to("review").engagement, signed_in(cast.decider)
    back = {"version": 1, "reasons": "请补充复算过程"}
    with refused("还不能开始"):
        outcome.send_back(**small.by(cast.decider), **back)
    small.to("decision")
    with refused("决定人", PermissionDenied):
        outcome.send_back(**small.by(cast.reviewer), **back)
    with refused("不足之处"):
        outcome.send_back(**small.by(cast.decider), **back | {"reasons": " "})
    page = decider.get(engagement.url("step", "decision")).text
    assert engagement.url("send_back") in page and "OCCS_" not in page

    assert decider.post(engagement.url("send_back"), back).status_code == 302
    engagement.refresh_from_db()
    assert (engagement.step, selectors.standing_review(engagement)) == ("report", None)
    assert "报告被决定人退回，请查看理由" in [each.action for each in waiting_for(cast.lead)]
    for person, url in (
        (cast.lead, engagement.url("step", "report")),
        (cast.manager, engagement.url("engagement_trail")),
    ):
        assert back["reasons"] in signed_in(person).get(url).text
    owners = signed_in(cast.owner).get(engagement.url("step", "decision")).text
    assert back["reasons"] not in owners

    small.to("review")
    assert back["reasons"] in signed_in(cast.reviewer).get(engagement.url("step", "review")).text
    with refused("还不能开始"):
        small.decide()
    small.to("decision")
    assert back["reasons"] in decider.get(engagement.url("step", "decision")).text
    small.decide()
    assert Decision.objects.get().review == Review.objects.all()[1]


def test_each_lack_links_to_where_the_reader_mends_it_or_says_who_does(small, cast, signed_in):
    engagement = small.to("plan").engagement
    clients = {person: signed_in(person) for person in (cast.manager, cast.lead, cast.reviewer)}

    def lacks(person):
        here = engagement.url("step", engagement.step)
        groups = clients[person].get(here).context["missing_by_party"]
        for url in {item.url for _party, items in groups for item in items} - {""}:
            path, _hash, field = url.partition("#")
            assert field or path != here
            page = clients[person].get(path)
            assert page.status_code == 200 and (not field or f'id="{field}"' in page.text), url
        return {party and str(party.label): items for party, items in groups}

    assert lacks(cast.manager)[None][0].url == engagement.url("appoint")
    assert "组长" in lacks(cast.reviewer)["机构负责人"][0].text
    team.appoint(**small.by(cast.manager), leader=cast.lead, verifiers=[cast.verifier])
    assert "由本人" in lacks(cast.manager)[None][0].text
    for step in ("site_plan", "site_check", "report"):
        small.to(step)
        assert (list(lacks(cast.lead)), list(lacks(cast.manager))) == ([None], ["核查组"])


def test_the_report_lists_a_plan_written_here_and_dates_each_finding(cast, period):
    adopt_plan(cast, period)
    submit(actor=cast.owner, period_id=period.pk)
    walk = Walk(cast, period).to("findings")
    walk.send_nonconformity()
    text = text_of(report_of(walk))
    assert period.project.plans.get().sha256 in text
    assert f"发出日期：{walk.today}" in text


def test_an_oil_fields_report_cites_no_bare_clause_of_the_ship_draft(cast):
    period = create_from_example(cast, "油田", "oilfield", "oilfield.yaml")
    submit(actor=cast.owner, period_id=period.pk)
    walk = Walk(cast, period).to("findings")
    findings.draft_finding(
        **walk.by(cast.lead),
        kind="nonconformity",
        ground="calculation",
        subject=f"activity:{period.activities.first().name}",
        description="有误",
        due_on=walk.today,
    )
    findings.send_findings(**walk.by(cast.lead))
    text = text_of(report_of(walk))
    assert "有误" in text and "5.5.3" not in text
    assert "（第 1 章）" in text


def test_a_negative_report_puts_the_decision_first_and_the_owner_learns_what_next(walk, signed_in):
    issue_unrendered(walk, outcome="negative")
    text = text_of(report_of(walk))
    assert "以本决定及其理由为准" in text
    assert "区域电网基准线排放因子采用 2024 版，早于本期" in text
    page = signed_in(walk.cast.owner).get(reverse("period_verification", args=[walk.period.pk]))
    assert "如需重新核查" in page.text
