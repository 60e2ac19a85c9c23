"""What the demo's pages and papers say agrees with its own data."""

import pytest

from accounting.checks.services import draft_checks
from monitoring.plans.content import draft_content
from monitoring.services.ledger import save_activity
from occs_web.demo.follow_up import recompute_and_misstate
from occs_web.demo.plans import plan_ship_project, replace_an_instrument
from verification import selectors
from verification.models import ReportText


def lapses(period):
    return [each for each in draft_checks(period) if each["code"] == "calibration_lapsed"]


def test_the_papers_of_a_misstated_result_say_so(walk):
    engagement = recompute_and_misstate(walk).engagement
    notes = dict(engagement.checklist.values_list("key", "notes"))
    assert "错报" in selectors.paper(ReportText, engagement).conclusion
    for key in ("result", "totals", "table-8", "table-22"):
        assert "错报" in notes[key]
        assert "未见差异" not in notes[key]


def test_the_ship_plans_to_measure_what_its_ledger_holds(cast, period):
    plan_ship_project(cast, period)
    for source in draft_content(period)["sources"]:
        row = period.activities.get(kind=source["kind"], stage=source["stage"])
        assert {each["field"] for each in source["parameters"]} <= set(row.values)


def test_the_checks_report_the_lapse_that_the_instruments_page_shows(cast, period):
    replace_an_instrument(cast, period)
    (check,) = lapses(period)
    assert check["activity"] == "码头用电"
    assert "EM-01 在 2025-04-01 至 2025-05-09 之间有 39 天" in check["message"]["zh"]
    assert "for 39 days between" in check["message"]["en"]
    assert check["tonnes"] == pytest.approx(186 * 0.48665 * 39 / 365)


@pytest.mark.parametrize(("month", "share"), [("2025-03", 0), ("2025-05", 9 / 31), ("2025-11", 0)])
def test_a_typed_month_is_judged_by_its_own_days(cast, period, month, share):
    replace_an_instrument(cast, period)
    save_activity(
        actor=cast.owner,
        period_id=period.pk,
        name="岸电",
        kind="electricity",
        stage="transfer",
        values={"amount": "10 MWh", "month": month, "instrument": "EM-02"},
    )
    found = [each["tonnes"] for each in lapses(period) if each["activity"] == "岸电"]
    assert found == pytest.approx([10 * 0.48665 * share] if share else [])
