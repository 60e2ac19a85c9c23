from dataclasses import replace
from decimal import Decimal

import pytest
from django.core.exceptions import PermissionDenied
from django.template.loader import render_to_string
from django.urls import reverse

from accounting.checks.services import answer_check, draft_checks, save_cross_check
from accounting.recompute import recompute
from accounting.reports.context import report_context
from accounting.services import start_revision, submit
from core.models import Role
from core.selectors import organisations_of
from monitoring.services import ledger, projects
from occs_web.demo.projects import POWER_ROW, create_period
from occs_web.demo.walk import Walk
from tests.site.helpers import own_value, refused
from tests.site.small_project import resubmit, small_project, submitted_year
from verification.services import findings
from verification.services.checks import finding_from_check

REASON = "流量计每 15 分钟采样，<b>导出</b>时按日汇总。"


def raised(period, code):
    period.refresh_from_db()
    return [check for check in draft_checks(period) if check["code"] == code]


def acting(cast, period):
    return {"actor": cast.owner, "period_id": period.pk}


def answer_the_interval(cast, period):
    (check,) = raised(period, "interval_too_long")
    answer_check(**acting(cast, period), key=check["key"], reason=REASON)
    return check


def add_row(cast, period, name, kind, stage="storage", **values):
    return ledger.save_activity(
        **acting(cast, period), name=name, kind=kind, stage=stage, values=values
    )


def reopened(cast, project, year):
    period = submitted_year(cast, project, year)
    start_revision(**acting(cast, period))
    return period


def test_the_tab_ranks_by_tonnes_and_links_to_the_place(cast, period, signed_in):
    trip = {"mode": "truck", "distance": "100 km", "cargo": "5000 t"}
    row = add_row(cast, period, "罐车", "haulage", "transport", **trip)
    shown = signed_in(cast.owner).get(reverse("checks", args=[period.pk])).context["checks"]
    stakes = [check["tonnes"] or 0 for check in shown if check["severity"] != "note"]
    assert stakes == sorted(stakes, reverse=True)
    own = {c["code"]: (c["tonnes"], c["url"]) for c in shown if c["activity"] == "罐车"}
    expected = (pytest.approx(100), row.get_absolute_url())
    assert own["return_trip_missing"] == own["evidence_missing"] == expected


def test_an_answer_needs_a_reason_and_is_frozen_and_printed(cast, period, signed_in):
    client, (check,) = signed_in(cast.owner), raised(period, "interval_too_long")
    url = reverse("check_answer", args=[period.pk, check["key"]])
    seen = client.get(url).context["seen"]
    assert "reason" in client.post(url, {"reason": " ", "seen": seen}).context["form"].errors
    stale = client.post(url, {"reason": REASON, "seen": "other"})
    assert stale.context["form"].non_field_errors()
    assert "&lt;b&gt;导出" in stale.text
    assert client.post(url, {"reason": REASON, "seen": seen}).status_code == 302

    statement = submit(**acting(cast, period))
    with refused("已提交"):
        answer_check(**acting(cast, period), key=check["key"], reason="事后改写")
    start_revision(**acting(cast, period))
    client.post(reverse("check_answer_withdraw", args=[period.pk, check["key"]]))
    assert raised(period, "interval_too_long")[0]["answer"] is None
    statement = period.statements.get()
    assert [c["answer"]["reason"] for c in statement.results.answered_checks] == [REASON]
    assert statement.sha256 == statement.content_hash()
    for kind in ("accounting", "removal"):
        html = render_to_string(f"reports/{kind}.html", report_context(statement))
        assert "&lt;b&gt;导出&lt;/b&gt;时按日汇总" in html


def test_a_viewer_cannot_answer(cast, period, member):
    viewer = member("viewer", cast.company, Role.VIEWER)
    with refused("", PermissionDenied):
        answer_check(actor=viewer, period_id=period.pk, key="x", reason=REASON)


def test_an_answer_lapses_when_the_tonnes_change(cast, period, signed_in):
    answer_the_interval(cast, period)
    row = period.activities.get(kind="injection")
    values = {"mass": row.values["mass"], "mass_fraction": "90 %"}
    ledger.save_activity(
        **acting(cast, period),
        activity_id=row.pk,
        name=row.name,
        kind=row.kind,
        stage=row.stage,
        values=values,
    )
    shown = signed_in(cast.owner).get(reverse("checks", args=[period.pk])).context["checks"]
    assert [(c["answer"], c["has_lapsed"]) for c in shown if c["code"] == "interval_too_long"] == [
        (None, True)
    ]


def test_one_click_makes_one_finding(cast, period, signed_in):
    check = answer_the_interval(cast, period)
    submit(**acting(cast, period))
    walk = Walk(cast, period).to("findings")
    engagement, lead = walk.engagement, signed_in(cast.lead)
    assert signed_in(cast.owner).get(engagement.url("engagement_checks")).status_code == 403
    url = engagement.url("check_finding", check["key"])
    assert signed_in(cast.reviewer).post(url).status_code == 403
    assert url in lead.get(engagement.url("engagement_checks")).text
    lead.post(url)
    lead.post(url)
    finding = engagement.findings.get(check_key=check["key"])
    assert (finding.kind, finding.ground, finding.state) == ("nonconformity", "monitoring", "draft")
    assert finding.subject == "activity:1 号井注入"
    for part in ("表 1", f"{check['tonnes']:,.3f}", REASON):
        assert part in finding.description
    assert url not in lead.get(engagement.url("engagement_checks")).text

    findings.discard_finding(**walk.by(cast.lead), finding_id=finding.pk)
    finding_from_check(**walk.by(cast.lead), key=check["key"])
    walk.submit_correction()
    with refused("已转为核查发现"):
        finding_from_check(**walk.by(cast.lead), key=check["key"])


def test_a_cross_check_is_entered_refused_and_raised(cast, period, signed_in):
    client, row = signed_in(cast.owner), period.activities.get(name=POWER_ROW)
    url = reverse("cross_check_create", args=[period.pk])
    typed = {"activity": row.pk, "against": "invoice", "amount": "3200", "unit": "t"}
    assert "同一类" in client.post(url, typed).text
    assert not row.cross_checks.exists()
    assert client.post(url, typed | {"unit": "MWh"}).status_code == 302
    assert client.post(url, typed | {"unit": "MWh"}).context["form"].errors
    (check,) = raised(period, "cross_check_failed")
    assert check["tonnes"] == pytest.approx(250 * 0.205 * (3.114 + 0.00005 * 27.9 + 0.00018 * 273))
    own = {"cross_check_id": row.cross_checks.get().pk, "activity": row}
    save_cross_check(**acting(cast, period), **own, amount=Decimal(2960))
    assert not raised(period, "cross_check_failed")


def test_an_older_edition_and_an_odd_own_value_are_frozen(cast, period):
    projects.update_period(**acting(cast, period), grid_region="north")
    assert not raised(period, "factor_outdated")
    newest = submit(**acting(cast, period)).results.removal.net
    start_revision(**acting(cast, period))
    projects.update_period(**acting(cast, period), grid_year=2023)
    older = submit(**acting(cast, period), reason="改用旧版")
    (check,) = [each for each in older.results.checks if each["code"] == "factor_outdated"]
    assert check["tonnes"] == pytest.approx(abs(older.results.removal.net - newest))
    assert check["tonnes"] > 0.1

    start_revision(**acting(cast, period))
    own_value(cast, "measured", "0.1")
    odd = submit(**acting(cast, period), reason="改用实测值")
    assert "factor_implausible" in {each["code"] for each in odd.results.checks}
    again = recompute(odd).to_json()["results"]["cecrpa-occs"]["warnings"]
    assert again == odd.results.removal.stored["warnings"]


def test_the_period_before_and_the_kind_of_storage(cast):
    project = small_project(cast)
    submitted_year(cast, project, 2023, injected=2000)
    period = reopened(cast, project, 2024)
    assert {c["topic"] for c in raised(period, "period_deviation")} == {"result", "intensity"}
    resubmit(cast.owner, project.periods.last(), 1100)
    assert not raised(period, "period_deviation")
    projects.update_project(
        actor=cast.owner, project_id=project.pk, particulars={"storage_kind": "basalt"}
    )
    assert [check["tonnes"] for check in raised(period, "out_of_scope")] == [1000]


def test_a_batch_in_two_periods_unless_it_was_carried_over(cast):
    project = small_project(cast)
    first, second = (reopened(cast, project, year) for year in (2023, 2024))
    for period in (first, second):
        add_row(cast, period, "批", "injection", mass="50 t", mass_fraction="100 %", batch="B-7")
    assert not raised(second, "batch_claimed_twice")  # a draft claims nothing
    submit(**acting(cast, first), reason="补录")
    assert [check["tonnes"] for check in raised(second, "batch_claimed_twice")] == [50]
    add_row(cast, second, "结存", "stock", opening="50 t", closing="0 t", batch="B-7")
    assert not raised(second, "batch_claimed_twice")


def test_another_owners_claim_is_raised_and_never_named(cast, period, statement, rivals, signed_in):
    rival = replace(cast, owner=rivals["owner"], company=organisations_of(rivals["owner"]).get())
    theirs = create_period(rival, "别家的项目")
    (check,) = raised(theirs, "batch_claimed_twice")
    assert check["tonnes"] == pytest.approx(statement.results.removal.total["injected"]["value"])
    assert "测试项目" not in signed_in(rival.owner).get(reverse("checks", args=[theirs.pk])).text
    frozen = submit(**acting(rival, theirs))
    assert "测试项目" not in str([frozen.about, frozen.calculation, frozen.inputs])

    url = Walk(rival, theirs).engagement.url("engagement_checks")
    assert "测试项目" not in signed_in(cast.manager).get(url).text
    Walk(cast, period)  # now this body has been given both
    assert "测试项目" in signed_in(cast.manager).get(url).text


def test_ones_own_other_project_is_named(cast, statement, signed_in):
    twin = create_period(cast, "同一份读数")
    assert "测试项目" in signed_in(cast.owner).get(reverse("checks", args=[twin.pk])).text
    assert not raised(create_period(cast, "另一块表", 0.9), "batch_claimed_twice")
