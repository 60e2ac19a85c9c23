"""The body's pages and report say the same thing in each place, and nothing out of date."""

import re

import pytest

from occs_web.demo.walk import Walk
from tests.site.checklist_support import entry
from tests.site.helpers import run_jobs
from tests.site.small_project import small_project, submitted_year
from verification import own_values, rendering
from verification.services import findings, recomputation


@pytest.fixture
def small(cast):
    return Walk(cast, submitted_year(cast, small_project(cast), 2024))


def test_a_total_without_rows_is_unreported_wherever_it_is_shown(small, cast, signed_in):
    engagement = small.to("report").engagement
    method, values = engagement.statement.results.main, entry(small, "totals").filled.values
    unreported = [each for each in values if each.node in method.unreported]
    assert {each.shown.zh for each in unreported} == {"未报告"}

    target = next(t for t in own_values.targets_of(engagement.statement).values() if "t" in t.units)
    own = {"key": target.key, "value": "19700 t", "basis": "结算单"}
    recomputation.use_own_value(**small.by(cast.lead), **own)
    run_jobs("recompute")
    page = signed_in(cast.lead).get(engagement.url("materiality")).text
    for html in (page, rendering.draft_html(engagement)):
        assert re.search(r"19,700\st", html) and "19700 t" not in html
        assert html.count('未报告</td><td class="number">—') == len(unreported)


def test_hints_follow_the_work(small, cast, signed_in):
    lead, engagement = signed_in(cast.lead), small.to("site_check").engagement
    assert "办结后，系统会请" not in lead.get(engagement.url("step", "site_check")).text
    assert "计划走访" in lead.get(engagement.url("sample")).text
    small.to("findings")
    assert "计划走访" not in lead.get(engagement.url("sample")).text
    assert '依据<span class="required"' in lead.get(engagement.url("finding_create")).text

    acting, asked = small.by(cast.lead), {"description": "请改进", "due_on": small.today}
    finding = findings.draft_finding(**acting, kind="observation", subject="statement", **asked)
    findings.send_findings(**acting)
    findings.conclude_finding(**acting, finding_id=finding.pk, outcome="carried", text="下期跟踪。")
    assert rendering.draft_html(engagement).count("下期跟踪") == 1
