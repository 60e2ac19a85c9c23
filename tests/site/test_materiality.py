"""Misstatements against the threshold, and the team's own recomputation."""

import json
from decimal import Decimal

import pytest
from django.template.loader import render_to_string
from django.utils.html import strip_tags

from accounting.reports import report_context
from occs_web.demo.projects import POWER_ROW
from occs_web.demo.walk import Walk
from tests.site.helpers import form_data, refused, run_jobs
from tests.site.small_project import resubmit, small_project, submitted_year
from verification import materiality, own_values, report_record
from verification.models import Decision, Threshold
from verification.services import findings, misstatements, recomputation, work


@pytest.fixture
def small(cast):
    return Walk(cast, submitted_year(cast, small_project(cast), 2024)).to("document_review")


def misstate(walk, tonnes, **changes):
    walk.engagement.refresh_from_db()
    values = {
        "version": walk.engagement.statement.version,
        "kind": "data",
        "direction": "over" if tonnes > 0 else "under",
        "tonnes": abs(Decimal(str(tonnes))),
        "description": "与结算单不符",
    }
    return misstatements.save_misstatement(**walk.by(walk.cast.verifier), **values | changes)


def end_report(walk):
    work.end_step(**walk.by(walk.cast.lead), step="report")


def key(*path):
    return json.dumps(path, ensure_ascii=False)


def use(walk, path, value):
    recomputation.use_own_value(
        **walk.by(walk.cast.lead), key=key(*path), value=value, basis="现场抄表"
    )


def report_of(walk):
    engagement = walk.engagement
    context = report_context(engagement.statement)
    record = report_record.record_of(engagement, Decision.objects.first())
    return strip_tags(render_to_string("reports/verification.html", {**context, "record": record}))


@pytest.mark.parametrize(
    ("result", "is_benefit", "errors", "is_material", "verifiable"),
    [
        ("1000", True, ["50"], False, 950),
        ("1000", True, ["50.001"], True, 949),
        ("1000", True, ["30", "-30"], True, 970),
        ("1000.9", True, ["0.5", "-20"], False, 1000),
        ("-1000", True, ["49.5"], False, -1050),
        ("0", True, [], False, 0),
        # Emissions that are reported too low favour the owner.
        ("1000.2", False, ["-10", "20"], False, 1011),
    ],
)
def test_the_sums(result, is_benefit, errors, is_material, verifiable):
    errors = tuple(map(Decimal, errors))
    found = materiality.Assessment(Threshold(), Decimal(result), is_benefit, errors)
    assert (found.is_material, found.verifiable) == (is_material, verifiable)


def test_the_verified_amount_is_the_claim_less_the_overstatement(small):
    misstate(small, 20.5)
    misstate(small, -7)
    misstate(small, 500, state="retracted", remark="看错了单位")
    small.to("decision").decide()
    assert Decision.objects.get().verified_tonnes == 969
    text = report_of(small)
    for words in ("49.500 t", "+13.500", "27.500", "调整 -20.500", "取整为 969"):
        assert words in text


def test_no_positive_decision_over_the_teams_threshold(small, cast):
    threshold = {**small.by(cast.lead), "basis": "tonnes", "value": Decimal(10)}
    with refused("为什么"):
        misstatements.set_threshold(**threshold)
    misstatements.set_threshold(**threshold, reason="合同约定")
    misstate(small, 6)
    misstate(small, -6)
    small.to("decision")
    with refused("已经结束"):
        misstatements.set_threshold(**threshold | {"value": Decimal(99)}, reason="放宽")
    with refused("12.000 t，超过阈值 10.000 t"):
        small.decide()
    small.decide(outcome="negative")


def test_only_a_new_version_corrects_and_the_team_must_say_whether_it_did(small, cast):
    found = misstate(small, 100)
    with refused("新版本"):
        misstate(small, 100, misstatement_id=found.pk, state="corrected")
    small.to("review")
    resubmit(cast.owner, small.period, 900)
    with refused("是否更正了错报-1"):
        end_report(small)
    with refused("新版本"):
        misstate(small, 100, misstatement_id=found.pk, state="corrected", version=1)
    misstate(small, 100, misstatement_id=found.pk, state="corrected")
    small.to("decision").decide()
    assert Decision.objects.get().verified_tonnes == 890


def test_a_calculation_error_is_a_nonconformity_at_any_size(small, cast):
    error = misstate(small.to("findings"), 0.001, kind="calculation")
    assert (error.finding.kind, error.finding.ground) == ("nonconformity", "calculation")
    findings.discard_finding(**small.by(cast.lead), finding_id=error.finding_id)
    with refused("错报-1 是核算错误"):
        small.to("report")


def test_the_team_recomputes_with_its_own_values_and_the_owners_stay(walk, cast, signed_in):
    statement, lead = walk.to("findings").engagement.statement, signed_in(cast.lead)
    ledger = list(walk.period.activities.values())
    page = f"{walk.engagement.url('team_value')}?target={key('field', POWER_ROW, 'amount')}"
    refusal = lead.post(page, {"value": "三千", "unit": "MWh", "basis": "抄表记录"})
    assert "不是有效的数值" in refusal.text and "抄表记录" in refusal.text
    lead.post(page, {"value": "3,000", "unit": "MWh", "basis": "抄表记录"})
    use(walk, ["row", "低于检出限的泄漏"], "")
    run_jobs("recompute")

    run = walk.engagement.recomputations.last()
    # 50 MWh × 0.205 t/MWh × 3.164535 × 98 %, and 10 t × 98 %.
    assert [e["by"] for e in run.result["effects"]] == pytest.approx([-31.788, 9.8], abs=0.001)
    assert run.result["agrees"]
    statement.refresh_from_db()
    assert statement.content_hash() == statement.sha256
    assert list(walk.period.activities.values()) == ledger

    walk.to("report").do("report")
    with refused("-31.788 t"):
        end_report(walk)
    link = materiality.effects_of(run)[0]["url"]
    lead.post(link, form_data(lead.get(link).context["form"]) | {"kind": "data"})
    lead.post(f"{walk.engagement.url('recompute')}?drop={key('row', '低于检出限的泄漏')}")
    with refused("复算当前版本"):
        end_report(walk)
    run_jobs("recompute")
    walk.to("decision").decide()
    # As the owner's own correction of that row gives.
    assert Decision.objects.get().verified_tonnes == 5939
    assert "3,000 MWh" in report_of(walk)


def test_factors_meters_compositions_and_the_deduction_can_be_replaced(statement):
    def result(*pairs):
        values = [{"key": key(*path), "value": value} for path, value in pairs]
        return own_values.recompute(statement, values)

    total = statement.results.main.total
    assert result((["deduction"], "0 %"))["net"] == pytest.approx(
        total["before_deduction"]["value"]
    )
    changed = result(
        (["field", "1 号井注入", "mass"], "9000 t"),
        (["field", "1 号井注入", "composition"], "CO2 100 %"),
    )
    assert changed["totals"][0]["recomputed"] == pytest.approx(9000)
    grid = next(f for f in statement.calculation["factors"] if f["table"] == "haulage")
    path = ["factor", grid["table"], grid["edition"], grid["key"]]
    doubled = result((path, str(2 * Decimal(grid["value"]))))["effects"][0]["by"]
    assert doubled == pytest.approx(-result((["row", "驳船转运"], ""))["effects"][0]["by"])


def test_a_bad_value_is_refused(small):
    for field, value, words in (
        ("mass", "-5 t", "负"),
        ("mass", "5 kWh", "单位"),
        ("stage", "capture", "没有这一项"),
    ):
        with refused(words):
            use(small, ["field", "注入", field], value)


def test_what_a_decision_would_verify_is_said_only_until_it_is_made(cast, walk, signed_in):
    client, page = signed_in(cast.lead), walk.to("decision").engagement.url("materiality")
    assert "作出肯定决定时的核查确认量" in client.get(page).text
    walk.decide()
    assert "作出肯定决定时的核查确认量" not in client.get(page).text
