"""A logger on a bad link."""

from datetime import datetime, timedelta, timezone

import pytest

from accounting.drafts import Candidate
from core import files
from monitoring.models import MeterFile
from monitoring.services import ledger
from tests.site.api.support import Api, faults
from tests.site.helpers import run_jobs

BEGINNING = datetime(2025, 3, 1, tzinfo=timezone(timedelta(hours=8)))
METER = "=合计, 1"


def hours(numbers, value="10.5", **more):
    readings = [
        {"time": (BEGINNING + timedelta(hours=n)).isoformat(), "value": value} for n in numbers
    ]
    return {"meter": METER, "reading": "amount", "unit": "kWh", "readings": readings} | more


@pytest.fixture
def logger(clerk, period):
    api = Api(clerk, "readings", project_id=period.project_id)
    api.url = f"projects/{period.project_id}/readings/"
    return api


def landed(logger, body, **options):
    sent = logger.post(logger.url, body, status=202, **options)
    run_jobs("import_columns")
    return logger.get(f"{logger.url}{sent['id']}/")["job"]


def test_retries_and_overlaps_count_once(logger, cast, period):
    before, key = MeterFile.objects.count(), {"Idempotency-Key": "day-1"}
    assert landed(logger, hours([0], interval="1 h"))["state"] == "done"
    first = logger.post(logger.url, hours(range(1, 24)), headers=key)
    assert logger.post(logger.url, hours(range(1, 24)), headers=key) == first
    assert logger.post(logger.url, hours(range(23, 0, -1))) == first
    run_jobs("import_columns")
    assert landed(logger, hours(range(1, 24)))["state"] == "done"
    assert landed(logger, hours(range(12, 48)))["state"] == "done"
    assert MeterFile.objects.count() == before + 3
    kept = files.read(MeterFile.objects.get(pk=first["id"]).file).decode()
    assert kept.splitlines()[1] == "2025-03-01T01:00:00+08:00,10.5"

    ledger.save_activity(
        actor=cast.owner,
        period_id=period.pk,
        name="推送",
        kind="electricity",
        stage="capture",
        values={"amount": {"meter": METER}},
    )
    trace = Candidate(period).statement.results.accounting.stored["trace"]
    origins = [node for node in trace.values() if "files" in (node["origin"] or {})]
    assert 48 * 10.5 in [node["value"] for node in origins]


def test_other_values_for_the_same_times_are_kept_and_wait_for_a_person(logger, period):
    landed(logger, hours(range(4)))
    job = landed(logger, hours(range(2, 6), value=11))
    assert (job["state"], job["faults"][0]["field"]) == ("refused", "overlap")
    assert period.project.meters.get(name=METER).columns.count() == 1
    assert period.project.meter_files.first().overlaps[0]["count"] == 2


def test_two_meters_may_send_the_same_rows_at_once(logger, period):
    for name in ("甲", "乙"):
        logger.post(logger.url, hours(range(3), value=0, meter=name))
    run_jobs("import_columns")
    assert period.project.meters.filter(name__in=["甲", "乙"]).count() == 2


def test_a_faulty_push_is_refused_at_once_and_keeps_nothing(logger, period):
    landed(logger, hours(range(3)))
    before = MeterFile.objects.count()
    twice = hours([5])["readings"] + hours([5], value=1)["readings"]
    for change, field in (
        ({"readings": [{"time": "2025-03-01T00:00:00", "value": 1}]}, "readings.0.time"),
        ({"readings": hours([5], value="1,234")["readings"]}, "readings.0.value"),
        ({"readings": twice}, "readings"),
        ({"readings": []}, "readings"),
        ({"unit": "MWh"}, None),
        ({"interval": "often"}, "interval"),
    ):
        answer = logger.post(logger.url, hours(range(5, 8)) | change, status=400)
        assert set(faults(answer)) == {field}
    assert MeterFile.objects.count() == before
    logger.post(f"projects/{period.project_id + 1}/readings/", hours([0]), status=403)
