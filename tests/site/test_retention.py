"""Clause 5.9: the term, holds, disposal, and the daily check."""

from datetime import date, timedelta
from pathlib import Path

import pytest
from celery import current_app
from django.conf import settings
from django.core.exceptions import PermissionDenied
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.core.management import CommandError, call_command
from django.db import connection
from django.http import Http404
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from accounting.recompute import recompute
from core import audit, files, permits
from core.models import AuditEvent, AuditTrail, Job, Notice, StoredFile
from core.notices import services as notices
from core.waiting import everything_waiting_for
from occs_web.demo.walk import Walk
from tests.site.helpers import refused, run_jobs, set_roles
from tests.site.records import issue_unrendered, on_day, register
from tests.site.test_no_deletion import RETAINED
from verification import issued, registrations, tasks
from verification.models import Disposal, Engagement, RecordCheck
from verification.retention import integrity, term
from verification.services import access, commission, disposal, publication, retention

TODAY = timezone.localdate()
DAY = timedelta(days=1)
AFTER_THE_TERM = term.years_after(TODAY) + 2 * DAY


def end_project(walk, day=None):
    retention.end_project(
        actor=walk.cast.owner,
        project_id=walk.period.project_id,
        ended_on=day or timezone.localdate(),
        reason="封井",
    )


def attach(engagement, cast, content):
    upload = ContentFile(content, name="机密底稿.txt")
    access.attach(engagement, [upload], actor=cast.lead, purpose="site")
    return engagement.attachments.last().file


def told(person):
    return [(item.action, item.subject) for item in everything_waiting_for(person)]


@pytest.fixture
def withdrawn(walk, cast):
    commission.withdraw(**walk.by(cast.manager), reason="人手不足")
    walk.engagement.refresh_from_db()
    return walk


@pytest.mark.parametrize(
    ("start", "end"),
    [(date(2026, 6, 30), date(2036, 6, 30)), (date(2028, 2, 29), date(2038, 3, 1))],
)
def test_ten_years_are_never_cut_short(start, end):
    assert term.years_after(start) == end


def test_the_date_waits_for_the_end_and_moves_with_each_registration(withdrawn, cast, period):
    walk = Walk(cast, period)
    both = (withdrawn.engagement, issue_unrendered(walk))

    def dates():
        return {term.kept_until(engagement) for engagement in both}

    register(walk, 10)
    assert dates() == {None}
    with refused("2025-12-31"):
        end_project(walk, date(2025, 6, 1))
    with refused("不能晚于今天"):
        end_project(walk, TODAY + 2 * DAY)
    end_project(walk, date(2025, 12, 31))
    assert dates() == {term.years_after(timezone.localdate())}

    with on_day(date(2071, 5, 4)):
        later = register(walk, 10)
        assert dates() == {date(2081, 5, 4)}
        publication.cancel_registration(
            actor=cast.owner, period_id=period.pk, registration_id=later.pk, reason="有误"
        )
        assert dates() == {date(2081, 5, 4)}
    with on_day(date(2072, 1, 9)):
        end_project(walk)
        assert dates() == {date(2082, 1, 9)}
    retention.resume_project(actor=cast.owner, project_id=period.project_id, reason="复产")
    assert dates() == {None}


def test_disposal_waits_for_the_last_day_and_for_every_hold(withdrawn, cast, period):
    manager, decider = withdrawn.by(cast.manager), withdrawn.by(cast.decider)
    owner = {"actor": cast.owner, "project_id": period.project_id}
    with on_day(date(2100, 1, 1)), refused("尚未记录项目结束"):
        disposal.propose(**manager, reason="期满")
    end_project(withdrawn)
    until = term.kept_until(withdrawn.engagement)
    with on_day(until), refused(f"保存至 {until}"):
        disposal.propose(**manager, reason="期满")

    with on_day(until + DAY):
        with refused("尚无人提议"):
            disposal.approve(**decider)
        disposal.propose(**manager, reason="期满")
        assert any("批准或取消" in action for action, _title in told(cast.decider))
        assert any("提议销毁" in action for action, _title in told(cast.owner))
        with refused("两人", PermissionDenied):
            disposal.approve(**manager)
        for outsider in (cast.lead, cast.owner):
            with refused("", PermissionDenied):
                disposal.approve(**withdrawn.by(outsider))

        owners = retention.place_owners_hold(**owner, reason="诉讼")
        bodys = retention.place_bodys_hold(**manager, reason="调查")
        with refused("", Http404):
            retention.release_bodys_hold(**manager, hold_id=owners.pk, reason="x")
        with refused(f"{cast.company}已设置法律保全"):
            disposal.approve(**decider)
        retention.release_owners_hold(**owner, hold_id=owners.pk, reason="结案")
        with refused(f"{cast.body}已设置法律保全"):
            disposal.approve(**decider)
        retention.release_bodys_hold(**manager, hold_id=bodys.pk, reason="结案")

        set_roles(cast, cast.manager, cast.body)
        with refused("不再具有"):
            disposal.approve(**decider)
        set_roles(cast, cast.manager, cast.body, "body_manager")
        Walk(cast, period)
        with refused("正在进行"):
            disposal.approve(**decider)


def test_disposal_deletes_the_engagement_and_nothing_that_is_shared(
    withdrawn, cast, period, signed_in, django_capture_on_commit_callbacks
):
    walk = Walk(cast, period)
    walk.to("findings").correct_and_close(walk.send_nonconformity())
    engagement, statement = issue_unrendered(walk, number="HC-7"), period.statements.last()
    own = attach(engagement, cast, b"only this engagement has it")
    also_the_others = attach(engagement, cast, b"both have it")
    attach(withdrawn.engagement, cast, b"both have it")
    also_the_owners = attach(engagement, cast, files.read(statement.files.first().file))
    report, token = engagement.issued_report.file, engagement.decision.token
    public_page = Client().get(reverse("public_report", args=[token])).context["report"]
    register(walk, 100)
    end_project(walk)
    notices.refresh(cast.manager)
    told_of = set(Notice.objects.values_list("url", flat=True))
    assert told_of >= {engagement.get_absolute_url(), withdrawn.engagement.get_absolute_url()}
    others = set(AuditEvent.objects.exclude(trail=engagement.trail))

    with on_day(AFTER_THE_TERM), django_capture_on_commit_callbacks(execute=True):
        signed_in(cast.manager).post(engagement.url("disposal_propose"), {"reason": "保存期满"})
        head = AuditTrail.objects.get(name=engagement.trail).head
        page = signed_in(cast.decider).post(engagement.url("disposal_approve"), follow=True)
    connection.check_constraints()

    assert list(Engagement.objects.all()) == [withdrawn.engagement]
    for model in RETAINED:
        if any(field.name == "engagement" for field in model._meta.fields):
            assert not model._base_manager.filter(engagement=engagement.pk).exists(), model
    assert not AuditTrail.objects.filter(name=engagement.trail).exists()
    assert not Job.objects.filter(trail=engagement.trail).exists()
    assert told_of - {each.url for each in Notice.objects.all()} == {engagement.get_absolute_url()}
    for gone in (own, report):
        assert not StoredFile.objects.filter(pk=gone.pk).exists()
        assert not default_storage.exists(gone.path)

    assert files.read(also_the_others) == b"both have it"
    assert files.read(also_the_owners)
    assert recompute(statement).results["cecrpa-occs"].totals["net"] == statement.results.main.net
    assert set(AuditEvent.objects.filter(pk__in=[each.pk for each in others])) == others
    assert integrity.check().faults == []

    record = Disposal.objects.get()
    assert (record.proposed_by, record.approved_by) == (cast.manager, cast.decider)
    assert (record.trail_head, record.rows["verification.finding"]) == (head, 1)
    assert {own.pk, report.pk} <= record.files.keys()
    assert "保存期满" in page.text
    assert "保存期满" in signed_in(cast.owner).get(f"/projects/{period.project_id}/retention/").text
    assert Client().get(reverse("public_report", args=[token])).context["report"] == public_page
    assert "HC-7" in issued.numbers_taken(cast.body.pk)
    assert registrations.balance_of(period).excess == 0
    assert term.kept_until(withdrawn.engagement) is not None

    issue_unrendered(Walk(cast, period), number="HC-8")
    assert issued.public_facts_by(token)["annulment"]["successor"] == "HC-8"


def test_the_daily_check_finishes_a_disposal_that_was_cut_short(withdrawn, cast):
    stored = attach(withdrawn.engagement, cast, b"left behind by a crash")
    end_project(withdrawn)
    with on_day(AFTER_THE_TERM):
        disposal.propose(**withdrawn.by(cast.decider), reason="期满")
        disposal.approve(**withdrawn.by(cast.manager))
    assert default_storage.exists(stored.path)
    integrity.check()
    assert not default_storage.exists(stored.path)


def test_the_check_finds_damage_and_tells_those_whose_record_it_is(walk, cast, rivals, signed_in):
    altered = attach(walk.engagement, cast, b"will be altered")
    missing = attach(walk.engagement, cast, b"will be lost")
    assert integrity.check().faults == []
    Path(default_storage.path(altered.path)).write_bytes(b"WILL be altered")
    Path(default_storage.path(missing.path)).unlink()
    permits.erase([AuditEvent.objects.filter(trail=walk.period.trail, number=2)])

    with pytest.raises(CommandError, match="file_altered"):
        call_command("check_records")
    assert {(fault["kind"], fault["key"]) for fault in RecordCheck.objects.last().faults} == {
        ("file_altered", altered.path),
        ("file_missing", missing.path),
        ("trail", walk.period.trail),
    }
    of_files, of_trail = {"存档文件被改动", "存档文件丢失或无法读取"}, {"操作记录被改动或丢失"}
    for person, expected in (
        (cast.manager, of_files),
        (cast.owner, of_trail),
        (cast.site_admin, of_files | of_trail),
        (rivals["body"], set()),
    ):
        assert {action for action, _subject in told(person)} & (of_files | of_trail) == expected
    assert "机密底稿" in signed_in(cast.manager).get("/records/check/").text
    for person in (cast.site_admin, cast.owner, rivals["body"]):
        assert "机密底稿" not in signed_in(person).get("/records/check/").text

    Path(default_storage.path(altered.path)).write_bytes(b"will be altered")
    signed_in(cast.site_admin).post(reverse("record_check_request"))
    run_jobs("check_records")
    assert "file_altered" not in {fault["kind"] for fault in RecordCheck.objects.last().faults}


def test_a_trail_that_vanished_whole_is_found(walk):
    name = walk.engagement.trail
    permits.erase([AuditEvent.objects.filter(trail=name), AuditTrail.objects.filter(name=name)])
    assert audit.broken_trails() == []
    assert [fault["key"] for fault in integrity.check().faults] == [name]


def test_the_schedule_checks_once_a_day():
    scheduled = current_app.tasks[settings.CELERY_BEAT_SCHEDULE["check-records"]["task"]]
    assert scheduled.name == tasks.check_records_if_due.name
    scheduled()
    scheduled()
    assert RecordCheck.objects.count() == 1
    with on_day(timezone.localdate() + DAY):
        scheduled()
    assert RecordCheck.objects.count() == 2
