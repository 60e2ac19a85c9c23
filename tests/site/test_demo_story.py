"""What the demo's pages and papers say agrees with its own data."""

from datetime import date

import pytest
from django.utils import timezone

from accounting.checks.services import draft_checks
from accounting.provenance import provenance
from accounting.reports import report_context
from accounting.services import submit
from core.pdf import report_html
from monitoring.plans.content import draft_content
from monitoring.services.ledger import save_activity
from occs_web.demo.clock import shifted, working_day
from occs_web.demo.follow_up import recompute_and_misstate
from occs_web.demo.plans import plan_ship_project, replace_an_instrument
from occs_web.demo.story import Story
from occs_web.demo.years import Years
from verification import selectors
from verification.models import ReportText
from verification.sample import Sample


def lapses(period):
    return [each for each in draft_checks(period) if each["code"] == "calibration_lapsed"]


def test_the_papers_of_a_misstated_result_say_so(cast, period):
    with shifted() as clock:
        story = Story(cast, period, clock, working_day(clock.last_day, 1))
        recompute_and_misstate(story)
    engagement = story.engagement
    notes = dict(engagement.checklist.values_list("key", "notes"))
    assert "错报" in selectors.paper(ReportText, engagement).conclusion
    for key in ("result", "totals", "table-8", "table-22"):
        assert "错报" in notes[key]
        assert "一致" not in notes[key]
    misstated = {each.finding.subject for each in engagement.misstatements.all()}
    differing = {e.subject for e in Sample(engagement).present if e.row.conclusion == "differs"}
    assert misstated == differing == {"activity:捕集装置用电", "activity:码头用电"}


def test_a_load_that_fails_gives_the_clock_back():
    today = timezone.localdate()
    with pytest.raises(ZeroDivisionError), shifted() as clock:
        clock.move_to(date(2024, 3, 1))
        _ = 1 / (timezone.localdate() - date(2024, 3, 1)).days
    assert timezone.localdate() >= today


def test_the_plan_and_the_reports_state_one_method_and_no_two_certificates_are_alike(cast):
    with shifted() as clock:
        period = Years(cast, clock).ship("另一艘船", 1, readings_a_day=1)
        replace_an_instrument(cast, period)
        statement = submit(actor=cast.owner, period_id=period.pk)
    records = provenance(statement.inputs, statement.calculation)
    sources = {(s["kind"], s["stage"]): s for s in draft_content(period)["sources"]}
    assert ("accidental_release", "storage") in sources
    for record in records:
        source = sources[tuple(record["subject"][:2])]
        assert record["method"]["basis"] == "stated"
        assert {each["method"] for each in source["parameters"]} == {record["method"]["value"]}
    for kind in ("accounting", "removal"):
        html = report_html(f"reports/{kind}.html", report_context(statement))
        assert "未填写" not in html and "未说明" not in html
    hashes = list(period.project.instruments.values_list("calibrations__file", flat=True))
    assert len(set(hashes)) == len(hashes) == 9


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
