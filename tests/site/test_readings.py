"""A meter's calendar and plot, corrections, and gaps."""

import html
import re
from datetime import date, timedelta

import pytest

from accounting.differences import changed_inputs
from accounting.drafts import Candidate
from accounting.recompute import recompute
from accounting.services import submit
from monitoring.services import ledger, meters, projects
from tests.site.helpers import refused
from tests.site.metering import POWER, Desk


def year(number, missing=(), value=10, odd=None):
    days = (date(number, 1, 1) + timedelta(days=n) for n in range(365))
    rows = [f"{d},{(odd or {}).get(str(d), value)}" for d in days if d.month not in missing]
    return "\n".join(["日期,用电(kWh)", *rows])


def imported(desk, text):
    desk.fill(desk.upload(text), POWER | {"0-reading": "amount"})
    return desk.url("meter", desk.meters.get(name="EM").pk)


def link(page, words):
    return html.unescape(re.search(rf'href="([^"]*)"[^>]*>{words}<', page.text)[1])


def test_the_plot_keeps_a_spike_and_zooms_to_its_row(desk):
    url = imported(desk, year(2025, odd={"2025-06-10": 1000}))
    page = desk.get(url)
    assert (page.context["readings"], page.context["plot"].levels()[-1][1]) == ([], "1,000")
    assert "V12.0" in page.context["plot"].path()
    june = page.context["plot"].slices()[5][2]
    (spike,) = [
        r for r in desk.get(f"{url}?{june.query}").context["readings"] if r["value"] != "10"
    ]
    assert (spike["file"], spike["row"]) == ("电表.csv", 162)


@pytest.mark.parametrize(
    "query",
    ["from=5&to=6", "from=9&to=1", "from=x", f"from=0&to={10**30}", "from=0&to=7000000000000000"],
)
def test_any_window_can_be_shown(desk, query):
    assert desk.get(f"{desk.url('meter', desk.meters.get().pk)}?{query}").status_code == 200


def test_a_correction_needs_a_reason_reaches_the_statement_and_can_be_undone(desk, cast, period):
    url = imported(desk, year(2025, odd={"2025-06-10": 1000}))
    day = next(d for d in desk.get(url).context["coverage"].days if d.day == date(2025, 6, 10))
    form = link(desk.get(f"{url}?from={day.opens}&to={day.closes}"), "更正或剔除")
    assert "第 162 行：1000 kWh" in desk.get(form).text
    assert set(desk.fill(form, {}).context["form"].errors) == {"value", "reason"}
    assert "不能为负" in desk.fill(form, {"value": "-1", "reason": "x"}).text
    assert desk.kwh() == 4640
    desk.fill(form, {"value": "10.0", "reason": "<b>小数点</b>"})
    assert desk.kwh() == 3650

    statement = submit(actor=cast.owner, period_id=period.pk)
    assert recompute(statement).to_json()["results"] == statement.calculation["results"]
    shown = desk.get(desk.url("statement", 1)).text
    assert "由 1000 更正为 10 kWh。原因：&lt;b&gt;小数点" in shown

    (correction,) = desk.get(url).context["corrections"]
    desk.post(f"{url}corrections/{correction.pk}/undo/", {})
    assert desk.kwh() == 4640
    (change,) = changed_inputs(statement, Candidate(period).statement)
    assert ("小数点" in change.before, change.after) == (True, "")
    assert recompute(statement).to_json()["results"] == statement.calculation["results"]


def test_excluded_readings_leave_a_gap_that_a_better_file_fills(desk):
    url = imported(desk, year(2025))
    whole = {"start": "2025-01-01T00:00", "end": "2025-12-31T23:00", "reason": "传感器故障"}
    assert "没有任何有效读数" in desk.fill(f"{url}exclude/", whole).text
    desk.fill(f"{url}exclude/", whole | {"end": "2025-01-31T00:00"})
    assert desk.kwh() == 3340
    imported(desk, year(2025, missing=range(2, 13), value=20))
    assert desk.kwh() == 3340 + 620


def test_an_unexplained_gap_in_a_debit_blocks_submitting(desk, cast, period):
    url = imported(desk, year(2025, missing=(2, 7)))
    desk.kwh()
    with refused("有 1,416 小时没有读数"):
        submit(actor=cast.owner, period_id=period.pk)
    assert [each.url for each in Candidate(period).missing()] == [f"{url}#gaps"]

    page = desk.fill(link(desk.get(url), "说明原因"), {"cause": "idle", "reason": "坞修"})
    states = {str(each.day): each.state for each in page.context["coverage"].days}
    assert [states[f"2025-{day}"] for day in ("01-31", "02-01", "02-28", "03-01", "07-15")] == [
        *("full", "explained", "explained", "full", "none")
    ]
    assert "744 小时" in desk.get(f"{url}coverage/").text
    with refused("有 744 小时没有读数"):
        submit(actor=cast.owner, period_id=period.pk)

    meter = desk.meters.get(name="EM")
    meters.update_meter(
        actor=cast.owner, project_id=period.project_id, meter_id=meter.pk, gaps="mean"
    )
    assert desk.kwh() == (365 - 28) * 10
    assert submit(actor=cast.owner, period_id=period.pk).version == 1


def test_a_gap_in_injection_does_not_block(desk, cast, period):
    span = {"start": "2025-12-01T00:00", "end": "2026-01-02T00:00", "reason": "检修"}
    desk.fill(desk.url("readings_exclude", desk.meters.get().pk), span)
    statement = submit(actor=cast.owner, period_id=period.pk)
    assert "gap" in {each["code"] for each in statement.results.warnings}


def test_previous_fills_from_the_submitted_period_before(desk, cast, period):
    imported(desk, year(2025))
    desk.kwh()
    acting = {"actor": cast.owner, "project_id": period.project_id}
    later = projects.create_period(
        **acting,
        start=date(2026, 1, 1),
        end=date(2026, 3, 31),
        grid_region="east",
        deduction=2,
        design_estimate=1,
    )
    imported(desk, year(2026, missing=(2,), value=50))
    meters.update_meter(**acting, meter_id=desk.meters.get(name="EM").pk, gaps="previous")
    row = {"kind": "electricity", "stage": "storage", "values": {"amount": {"meter": "EM"}}}
    with refused("请先提交上一期"):
        ledger.save_activity(actor=cast.owner, period_id=later.pk, name="电", **row)
    submit(actor=cast.owner, period_id=period.pk)
    assert Desk(desk.client, cast.owner, later).kwh() == 62 * 50 + 28 * 10
