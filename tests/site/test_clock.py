"""The 100 days, the contract's limits and the board."""

from datetime import date, timedelta

import pytest
from django.core.exceptions import PermissionDenied
from django.urls import reverse
from hypothesis import given, settings
from hypothesis import strategies as st

from core.waiting import everything_waiting_for
from occs_web.demo.walk import Walk
from tests.site.calendar import Calendar
from tests.site.helpers import form_data, refused
from tests.site.small_project import small_project, submitted_year
from tests.site.test_findings_and_decision import answer, conclude, draft
from tests.site.test_materiality import report_of
from verification import clock
from verification.models import Decision, Publication
from verification.services import findings
from verification.services.clock import save_pause

START = date(2026, 1, 1)


@pytest.fixture
def calendar(monkeypatch):
    return Calendar(monkeypatch)


@pytest.fixture
def published(cast, calendar):
    walk = Walk(cast, submitted_year(cast, small_project(cast), 2024))
    assert clock.clock_of(walk.engagement) is None
    Publication.objects.create(
        period=walk.period,
        statement=walk.engagement.statement,
        published_on=calendar.day(0),
        includes_report=False,
        published_by=cast.owner,
    )
    return walk


def waiting(person):
    return [item.action for item in everything_waiting_for(person)]


@pytest.mark.parametrize("days", [0, 100, 101, 250])
def test_the_count_agrees_with_ticking_off_a_calendar(days):
    @settings(max_examples=25, derandomize=True, database=None, deadline=None)
    @given(st.lists(st.tuples(st.integers(-20, 260), st.none() | st.integers(0, 60)), max_size=4))
    def check(spans):
        def on(number):
            return START + timedelta(days=number)

        delays = [clock.Delay(on(a), None if n is None else on(a + n)) for a, n in spans]
        count = clock.Clock(START, on(days), tuple(delays))
        free = [
            day
            for day in range(1, days + 1)
            if not any(a <= day and (n is None or day <= a + n) for a, n in spans)
        ]
        assert count.counted == len(free)
        assert (count.last_day < on(days)) == (len(free) > 100)

    check()


def test_overlapping_delays_count_once_and_overdue_answers_count_by_themselves(
    published, calendar, cast
):
    walk = published.to("document_review")
    finding = draft(walk, due_on=calendar.day(10))
    findings.send_findings(**walk.by(cast.lead))
    calendar.go_to(15)
    assert clock.clock_of(walk.engagement).is_paused
    assert "业主未按期回复澄清要求-1" in waiting(cast.lead)
    answer(walk, finding)
    conclude(walk, finding, "sent", due_on=calendar.day(30))
    calendar.go_to(30)
    answer(walk, finding)
    delay = {"cause": "documents", "note": "发票迟交", "first_day": calendar.day(13)}
    with refused("", PermissionDenied):
        save_pause(**walk.by(cast.owner), **delay)
    with refused("不能晚于今天"):
        save_pause(**walk.by(cast.lead), **delay, last_day=calendar.day(31))
    pause = save_pause(**walk.by(cast.lead), **delay, last_day=calendar.day(20))
    # Days 11 to 15 and 13 to 20. The second answer came on its last day.
    count = clock.clock_of(walk.engagement)
    assert (count.paused, count.counted, count.last_day) == (10, 20, calendar.day(110))
    save_pause(**walk.by(cast.manager), **delay, pause_id=pause.pk, is_void=True)
    assert clock.clock_of(walk.engagement).paused == 5


@pytest.mark.parametrize("reason", ["", "台风，平台停航"])
def test_it_warns_ahead_asks_past_the_limit_and_never_blocks(
    published, calendar, cast, signed_in, reason
):
    engagement = published.to("decision").engagement
    warning, question = "100 天的时限将满", "说明超过 100 天的原因"
    for day, expected in ((79, set()), (80, {warning}), (100, {warning}), (101, {question})):
        calendar.go_to(day)
        assert {warning, question}.intersection(waiting(cast.manager)) == expected
    decider, page = signed_in(cast.decider), engagement.url("step", "decision")
    form = decider.get(page).context["form"]
    assert "overrun_reason" in form.fields
    typed = {"outcome": "positive", "reasons": "好", "undertaking": "on", "overrun_reason": reason}
    decider.post(page, form_data(form) | typed)
    recorded = Decision.objects.get().record["clock"]
    assert (recorded["days_over"], recorded["reason"]) == (1, reason)
    calendar.go_to(300)
    engagement.refresh_from_db()
    assert clock.clock_of(engagement).counted == 101
    assert (reason or "未说明原因") in report_of(published)


def test_the_board_and_the_limits_show_what_is_late(published, walk, calendar, cast, signed_in):
    published.to("document_review")
    calendar.go_to(23)
    published.to("site_plan")
    calendar.go_to(90)
    late = [(each.ended_on, each.days_late) for each in clock.step_limits(published.engagement)]
    assert late[:3] == [(calendar.day(0), 0), (calendar.day(23), 3), (None, 60)]
    assert "“现场核查计划”已超过合同时限" in waiting(cast.manager)

    manager, url = signed_in(cast.manager), reverse("board", args=[cast.body.pk])
    board = manager.get(url)
    assert [row["engagement"] for row in board.context["page"]] == [
        published.engagement,
        walk.engagement,
    ]
    assert all(words in board.text for words in ("90 / 100", "还剩 10 天", "超期 60 天"))
    assert len(manager.get(url, {"person": cast.lead.pk}).context["page"]) == 1
