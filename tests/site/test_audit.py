import re

import pytest
from django.core.management import CommandError, call_command
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import translation

from accounting.services import submit
from core import audit
from core.audit.wording import trail_page
from core.hashing import json_sha256
from core.models import AuditEvent, AuditTrail
from factors.library.catalogue import slots
from monitoring.events import PERIOD_SAVED
from occs_web.demo.projects import create_period
from occs_web.demo.walk import Walk
from tests.site.helpers import run_jobs

# Bookkeeping, and rows whose content is logged with the row that they belong to.
LOGGED_WITH_ANOTHER = {
    "core_auditevent",
    "core_audittrail",
    "core_job",
    "core_storedfile",
    "accounting_claim",
    "accounting_rendering",
    "accounting_statementfile",
    "monitoring_carriedrow",
    "monitoring_activity_meters",
    "monitoring_activity_evidence",
}


def test_every_table_written_on_the_way_to_a_report_is_in_the_trail(cast):
    last = AuditEvent.objects.order_by("pk").last().pk
    with CaptureQueriesContext(connection) as queries:
        period = create_period(cast, "留痕项目")
        submit(actor=cast.owner, period_id=period.pk)
        walk = Walk(cast, period).to("findings")
        walk.correct_and_close(walk.send_nonconformity())
        walk.to("decision").decide()
        run_jobs()
    pattern = re.compile(r'(?:INSERT (?:OR IGNORE )?INTO|UPDATE|DELETE FROM) "(\w+)"')
    written = {found[1] for query in queries if (found := pattern.match(query["sql"]))}
    subjects = AuditEvent.objects.filter(pk__gt=last).values_list("subject_model", flat=True)
    assert len(written) > 25
    assert written - LOGGED_WITH_ANOTHER == {model.replace(".", "_") for model in subjects} - {
        "core_organisation"
    }
    assert audit.broken_trails() == []


def test_a_change_shows_who_what_before_and_after(walk, cast, period, signed_in):
    walk.submit_correction()
    client = signed_in(cast.owner)
    page = client.get(reverse("project_trail", args=[period.project_id]))
    event = next(e for e in page.context["events"] if e.entry.code == "activity.saved")
    ((_label, before, after),) = event.changes
    assert (event.label, event.entry.actor) == ("保存台账记录", cast.owner)
    assert before.startswith("用电量：2,950 MWh")
    assert after.startswith("用电量：3,000 MWh")
    client.cookies["django_language"] = "en"
    assert "Saved a ledger row" in client.get(page.request["PATH_INFO"]).text


def test_no_password_reaches_the_trail():
    created = AuditEvent.objects.filter(code="account.created")
    assert created.count() == 8
    assert not any("password" in event.after for event in created)


@pytest.mark.parametrize(
    "tampering",
    [
        "UPDATE core_auditevent SET actor_name = 'x' WHERE number = 3",
        "DELETE FROM core_auditevent WHERE number = 3",
        "DELETE FROM core_auditevent WHERE number >= 3",
    ],
)
def test_the_chain_shows_tampering_that_got_past_the_triggers(period, tampering):
    call_command("check_audit")
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute(f"DROP TRIGGER core_auditevent_no_{tampering.split()[0].lower()}")
        else:
            cursor.execute("DROP TRIGGER frozen_rows ON core_auditevent")
        cursor.execute(f"{tampering} AND trail_id = %s", [period.trail])
    with pytest.raises(CommandError, match=f"trails: {period.trail}$"):
        call_command("check_audit")
    assert AuditTrail.objects.count() > 1


def test_a_hash_survives_how_databases_respell_json():
    assert json_sha256({"a": -0.0, "b": 1e22}) == json_sha256({"b": 10**22, "a": 0})
    assert json_sha256({"a": 1}) != json_sha256({"a": True})


def test_the_trail_words_what_is_stored_as_codes(cast, period, statement):
    for uncertain in ({"haulage/barge": "5 %"}, {"haulage/barge": "5 %", "haulage/ship": "7 %"}):
        values = {"factor_uncertainty": uncertain}
        audit.save(period, PERIOD_SAVED, actor=cast.owner, values=values)
    events = AuditEvent.objects.filter(trail=period.trail)
    with translation.override("en"):
        shown = trail_page(events, None)["events"]
        assert "Version 1" in [each.subject for each in shown]
    assert "第 1 版" in [each.subject for each in shown]
    ((_label, before, after),) = shown[0].changes
    assert (before, after) == ("", f"{slots()['haulage']['ship'].label.en} · 7 %")
