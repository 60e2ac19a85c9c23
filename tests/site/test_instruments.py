"""An instrument's history, its cover, and the warning before a certificate runs out."""

from datetime import date, timedelta
from decimal import Decimal

import pytest
from django.urls import reverse
from django.utils import timezone

from accounting.drafts import Candidate
from monitoring import cover, waiting
from monitoring.services import instruments
from occs_web.demo.projects import made_up_file
from tests.site.helpers import form_data, refused


@pytest.fixture
def acting(cast, period):
    return {"actor": cast.owner, "project_id": period.project_id}


def certified(acting, *spans, **fields):
    instrument = instruments.save_instrument(**acting, tag="T-1", accuracy=Decimal(1), **fields)
    for first, last in spans:
        instruments.add_calibration(
            **acting,
            instrument_id=instrument.pk,
            date=first,
            valid_until=last,
            certificate=made_up_file("证书"),
        )
    return instrument


def test_a_failed_calibration_is_drawn_until_the_next(acting, period):
    instrument = certified(acting, (date(2025, 1, 1), date(2025, 12, 31)))
    for month, error in ((4, "-1.5"), (6, "1")):
        instruments.add_calibration(
            **acting,
            instrument_id=instrument.pk,
            date=date(2025, month, 1),
            valid_until=date(2025, month, 20),
            error=Decimal(error),
            certificate=made_up_file("证书"),
        )
    *below, top = cover.Timeline(period.span, date(2025, 12, 1)).bars(instrument)
    assert [top[key] for key in ("state", "first", "last")] == [
        "failed",
        date(2025, 4, 1),
        date(2025, 5, 31),
    ]
    assert "failed" not in {bar["state"] for bar in below}


def test_cover_joins_certificates_and_shows_a_lapse_of_one_day(acting):
    def may(day):
        return date(2025, 5, day)

    spans = [(may(3), may(10)), (may(4), may(6)), (may(11), may(15)), (may(17), may(20))]
    instrument = certified(acting, *spans, installed=may(2), retired=may(25))
    found = cover.stretches(instrument, may(1), may(31))
    assert [(each.first.day, each.last.day, each.is_covered) for each in found] == [
        (2, 2, False),
        (3, 15, True),
        (16, 16, False),
        (17, 20, True),
        (21, 25, False),
    ]


@pytest.mark.parametrize(
    ("days_left", "retired_in", "words"),
    [
        (60, None, None),
        (59, None, "即将到期"),
        (0, None, "即将到期"),
        (-1, None, "没有有效"),
        (5, 5, None),
    ],
)
def test_the_home_page_warns_before_a_certificate_runs_out(
    acting, cast, days_left, retired_in, words
):
    today = timezone.localdate()
    last = today + timedelta(days_left)
    certified(
        acting, (date(2024, 1, 1), last), retired=retired_in and today + timedelta(retired_in)
    )
    told = [each for each in waiting.waiting_for(cast.owner) if "T-1" in each.action]
    assert [(words in each.action, each.due) for each in told] == [(True, last)] * bool(words)


def test_a_replacement_takes_over_the_meter_from_its_first_day(period, cast, acting, signed_in):
    client, old = signed_in(cast.owner), period.project.instruments.get()
    url = reverse("instrument_replace", args=[period.pk, old.pk])
    typed = {"tag": "MF-02", "installed": "2025-12-01", "note": "损坏", "range_high": "50"}
    fields = form_data(client.get(url).context["form"]) | typed
    assert "缺少单位" in client.post(url, fields).text
    page = client.post(url, fields | {"range_high": "50 t/h"}, follow=True)
    assert "2025-12-01 ~ 2025-12-31" in page.text
    assert client.post(url, fields | {"tag": "MF-03", "range_high": ""}).context["form"].errors

    results = Candidate(period).results
    assert results.inputs["instruments"][1]["range"] == {"high": "50 t/h"}
    lapses = [each for each in results.warnings if each["code"] == "calibration_lapsed"]
    assert {each["instrument"] for each in lapses} == {"MF-02"}
    with refused("不能删除"):
        instruments.remove_instrument(**acting, instrument_id=old.pk)
    instruments.remove_instrument(**acting, instrument_id=period.project.instruments.last().pk)
    assert period.project.instruments.get().last_day is None


@pytest.mark.parametrize(("error", "is_marked"), [("1", False), ("-1.1", True)])
def test_an_error_beyond_the_accuracy_is_marked(period, cast, acting, signed_in, error, is_marked):
    instrument = certified(acting, (date(2024, 1, 1), date(2024, 12, 31)))
    instruments.add_calibration(
        **acting,
        instrument_id=instrument.pk,
        date=date(2025, 1, 1),
        valid_until=date(2025, 12, 31),
        error=Decimal(error),
        certificate=made_up_file("新证书"),
    )
    client = signed_in(cast.owner)
    listed = client.get(reverse("instruments", args=[period.pk])).text
    assert ("最近一次校准超差" in listed) == is_marked
    own = client.get(reverse("instrument", args=[period.pk, instrument.pk])).text
    assert ("超出最大允许误差" in own) == is_marked
