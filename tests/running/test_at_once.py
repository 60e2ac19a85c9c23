"""Two people at the same moment: on SQLite, or on PostgreSQL with OCCS_TEST_DATABASE_URL."""

from contextlib import closing
from datetime import date
from decimal import Decimal
from functools import partial
from itertools import count

import pytest
from django.conf import settings
from django.core.files.base import ContentFile
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.db import connection, connections
from django.test import Client, override_settings
from django.urls import reverse
from django.utils import timezone, translation

from accounting.services import start_revision, submit
from core import audit, services, totp
from core.jobs import queue
from core.models import AuditEvent, Job, StoredFile
from core.services import invitations, second_factor
from core.tokens import create_token
from factors.models import Edition
from factors.services import editions
from factors.services.shipped import load_shipped_factors
from monitoring.models import MeterColumn
from monitoring.services import imports, ledger, meters, projects
from occs_web.demo.cast import create_cast
from occs_web.demo.projects import made_up_file
from occs_web.demo.walk import Walk
from tests.authenticator import code_at
from tests.running.databases import own_database
from tests.running.pair import AFTER_ITS_LOCK, Pair, Refused, call_api, post
from tests.running.server import environment
from tests.site.helpers import PASSWORD, form_data, run_jobs
from verification import merging, registrations
from verification.checklist.state import checklist_of
from verification.models import Decision, Plan
from verification.services import body, checklist, interests, outcome, publication, reports

NUMBERS = count(1)


def is_waiting_for_a_lock():
    if connection.vendor != "postgresql":
        return False
    with connection.cursor() as cursor:
        cursor.execute(
            "SELECT count(*) FROM pg_stat_activity "
            "WHERE datname = current_database() AND wait_event_type = 'Lock'"
        )
        return cursor.fetchone()[0] > 0


@pytest.fixture(scope="module")
def pair(tmp_path_factory, django_db_blocker):
    folder, usual = tmp_path_factory.mktemp("at-once"), connections["default"]
    with own_database(folder) as (name, url), django_db_blocker.unblock():
        theirs = environment(folder) | {"DATABASE_URL": url, "OCCS_SECRET_KEY": settings.SECRET_KEY}
        ours = connections["default"] = type(usual)(usual.settings_dict | {"NAME": name})
        try:
            with (
                closing(Pair(theirs, is_waiting_for_a_lock)) as both,
                override_settings(MEDIA_ROOT=folder / "data/files"),
                translation.override("zh-hans"),
            ):
                call_command("migrate", verbosity=0)
                load_shipped_factors()
                yield both
        finally:
            ours.close()
            connections["default"] = usual


@pytest.fixture(scope="module")
def cast(pair):
    return create_cast(PASSWORD)


@pytest.fixture(autouse=True)
def every_chain_is_whole_afterwards(pair):
    yield
    assert audit.broken_trails() == []


def new_period(cast, project=None, year=2025, **injected):
    """The least that can be submitted: 1,000 t injected, less 10 t, less 2 %."""
    if project is None:
        project = projects.create_project(
            actor=cast.owner,
            owner=cast.company,
            name=f"同时{next(NUMBERS)}",
            location="虚构",
            corners="30, 123",
        )
        acting = {"actor": cast.owner, "project_id": project.pk}
        projects.save_site(**acting, name="轮", stage="capture", imo="1234567")
        projects.save_site(**acting, name="平台", stage="storage")
    period = projects.create_period(
        actor=cast.owner,
        project_id=project.pk,
        start=date(year, 1, 1),
        end=date(year, 12, 31),
        grid_region="east",
        deduction=Decimal(2),
        design_estimate=Decimal(1000),
    )
    acting = {"actor": cast.owner, "period_id": period.pk}
    ledger.add_documents(**acting, kind="plan", uploads=[made_up_file("监测计划")])
    row(cast, period, "注入", "injection", mass="1000 t", mass_fraction="100 %", **injected)()
    row(cast, period, "未检出", "undetected_leak", mass="10 t")()
    return period


def row(cast, period, name, kind, **values):
    return partial(
        ledger.save_activity,
        actor=cast.owner,
        period_id=period.pk,
        name=name,
        kind=kind,
        stage="storage",
        site=period.project.sites.get(name="平台"),
        values={**values, "source": "虚构记录", "tier": "primary"},
    )


def submitting(cast, period, **more):
    return partial(submit, actor=cast.owner, period_id=period.pk, **more)


def walk_to(step, cast, period):
    submitting(cast, period)()
    return Walk(cast, period).to(step)


def deciding(walk, **changes):
    answers = {"version": 1, "outcome": "positive", "reasons": "证据充分", "undertaking": True}
    return partial(outcome.decide, **walk.by(walk.cast.decider), **answers | changes)


def page_of(user, url):
    """The form as it opens now, and a way to send it with changes from another process."""
    client = Client(SERVER_NAME="localhost")
    client.force_login(user)
    form = client.get(url).context["form"]
    opened = form_data(form) | ({"opened_on": form.stored_hash} if form.stored_hash else {})
    session = client.cookies["sessionid"].value
    return lambda **changes: partial(post, session, url, opened | changes)


def is_refused(result, words):
    return isinstance(result, Refused) and words in result.words


def test_two_submissions_make_one_version(pair, cast):
    period = new_period(cast)
    first, second = pair.overlap(submitting(cast, period), submitting(cast, period))
    assert is_refused(second, "已提交")
    assert list(period.statements.all()) == [first]
    assert Job.objects.filter(kind="statement_reports", trail=period.trail).count() == 1


def test_an_edit_is_in_the_statement_or_is_refused(pair, cast):
    period = new_period(cast)
    edit = row(cast, period, "放空", "vent", mass="90 t", mass_fraction="100 %")
    statement, late = pair.overlap(submitting(cast, period), edit)
    assert is_refused(late, "已提交")
    assert (period.activities.count(), len(statement.inputs["activities"])) == (2, 2)

    start_revision(actor=cast.owner, period_id=period.pk)
    _row, statement = pair.overlap(edit, submitting(cast, period, reason="补计放空"))
    assert (period.activities.count(), len(statement.inputs["activities"])) == (3, 3)


def test_an_edit_of_a_period_that_is_being_removed_finds_it_gone(pair, cast):
    period = new_period(cast)
    removal = partial(projects.remove_period, actor=cast.owner, period_id=period.pk)
    edit = row(cast, period, "放空", "vent", mass="90 t", mass_fraction="100 %")
    assert pair.overlap(removal, edit) == [None, Refused("404")]


def test_two_edits_of_one_row_do_not_overwrite_each_other(pair, cast):
    period = new_period(cast)
    leak = period.activities.get(name="未检出")
    send = page_of(cast.owner, leak.get_absolute_url())
    (first, _page), (second, page) = pair.overlap(send(mass="11"), send(note="另一人的备注"))
    assert (first, second) == (302, 200)
    assert "11 t" in page
    leak.refresh_from_db()
    assert leak.values["mass"] == "11 t"


def test_two_edits_of_one_paper_or_checklist_item_do_not_overwrite_each_other(pair, cast):
    walk = walk_to("document_review", cast, new_period(cast))
    url = reverse("step", args=[walk.engagement.pk, "plan"])
    send = page_of(cast.lead, url)
    (first, _page), (second, page) = pair.overlap(send(scope="甲的范围"), send(scope="乙的范围"))
    assert (first, second) == (302, 200)
    assert "甲的范围" in page
    assert Plan.objects.get(engagement=walk.engagement).scope == "甲的范围"

    key, entry = next(iter(checklist_of(walk.engagement).items()))
    seen = merging.token(entry.basis, entry.row.edited)

    def noting(person, notes):
        edit = merging.Edit(entry.row.edited | {"notes": notes}, seen)
        return partial(checklist.save_item, **walk.by(person), key=key, edit=edit)

    _merged, late = pair.overlap(noting(cast.lead, "甲"), noting(cast.verifier, "乙"))
    assert is_refused(late, cast.lead.name)
    assert walk.engagement.checklist.get(key=key).notes == "甲"


def test_two_changes_through_the_api_do_not_overwrite_each_other(pair, cast):
    project = new_period(cast).project
    token = create_token(actor=None, user=cast.owner, name="同时", scope="write")
    address = f"projects/{project.pk}/"

    def patch(change, **headers):
        return partial(call_api, token, "patch", address, change, **headers)

    pair.overlap(patch({"location": "甲地"}), patch({"industry": "乙业"}))
    project.refresh_from_db()
    assert (project.location, project.industry) == ("甲地", "乙业")

    seen = {"If-Match": call_api(token, "get", address, {})[1]}
    answers = pair.overlap(patch({"scale": "甲"}, **seen), patch({"scale": "乙"}, **seen))
    assert [status for status, _tag in answers] == [200, 412]


def test_a_page_does_not_overwrite_a_change_through_the_api(pair, cast):
    project = new_period(cast).project
    token = create_token(actor=None, user=cast.owner, name="同时", scope="write")
    send = page_of(cast.owner, reverse("project_edit", args=[project.pk]))
    patch = partial(call_api, token, "patch", f"projects/{project.pk}/", {"location": "甲地"})
    (first, _tag), (second, _page) = pair.overlap(patch, send(industry="乙业"))
    project.refresh_from_db()
    assert (first, second, project.location) == (200, 200, "甲地")


def test_the_second_of_two_claims_on_a_batch_is_flagged(pair, cast):
    periods = [new_period(cast, batch="B-7") for _ in range(2)]
    statements = pair.overlap(*(submitting(cast, period) for period in periods))
    codes = [[check["code"] for check in each.about["checks"]] for each in statements]
    assert [each.count("batch_claimed_twice") for each in codes] == [0, 1]


def test_one_decision_stands_and_no_more_is_registered_than_it_verified(pair, cast):
    period = new_period(cast)
    walk = walk_to("decision", cast, period)
    decision, late = pair.overlap(deciding(walk), deciding(walk, outcome="negative"))
    assert is_refused(late, "不能再")
    assert list(Decision.objects.filter(engagement=walk.engagement)) == [decision]

    # A worker that was taken for lost, and the one that took its job over.
    issue = partial(reports.issue, engagement_id=walk.engagement.pk, certificate=None)
    pair.overlap(partial(issue, pdf=b"first"), partial(issue, pdf=b"second"))
    assert AuditEvent.objects.filter(subject_model="verification.issuedreport").count() == 1

    register = partial(
        publication.register,
        actor=cast.owner,
        period_id=period.pk,
        tonnes=600,
        registered_on=timezone.localdate(),
        registry="虚构登记机构",
    )
    _one, late = pair.overlap(partial(register, reference="1"), partial(register, reference="2"))
    assert is_refused(late, "370")
    balance = registrations.balance_of(period)
    assert (balance.verified, balance.registered) == (970, 600)


def test_no_decision_is_made_on_a_version_that_is_being_replaced(pair, cast):
    period = new_period(cast)
    walk = walk_to("decision", cast, period)
    start_revision(actor=cast.owner, period_id=period.pk)
    row(cast, period, "放空", "vent", mass="90 t", mass_fraction="100 %")()
    _version, late = pair.overlap(submitting(cast, period, reason="补计放空"), deciding(walk))
    assert is_refused(late, "新版本")
    assert not Decision.objects.filter(engagement=walk.engagement).exists()


def test_two_engagements_of_one_body_get_different_numbers(pair, cast):
    walks = [walk_to("decision", cast, new_period(cast)) for _ in range(2)]
    first, second = pair.overlap(*map(deciding, walks))
    assert first.number != second.number


def test_two_years_of_one_project_are_decided_without_a_deadlock(pair, cast):
    earlier = new_period(cast, year=2024)
    periods = earlier, new_period(cast, earlier.project)
    first, second = (walk_to("decision", cast, period) for period in periods)
    decisions = pair.overlap(deciding(second), deciding(first), held=AFTER_ITS_LOCK)
    assert len({each.number for each in decisions}) == 2


def test_a_lock_on_an_organisation_does_not_deadlock_with_a_row_that_names_it(pair, cast):
    walk_to("contract", cast, new_period(cast))
    about = {"actor": cast.manager, "body_id": cast.body.pk, "user_id": cast.manager.pk}
    _none, interest = pair.overlap(
        partial(body.record_competence, **about, description="虚构"),
        partial(interests.declare_interest, **about, owner=cast.company, nature="持股"),
        held=AFTER_ITS_LOCK,
    )
    interests.end_interest(
        actor=cast.manager, body_id=cast.body.pk, interest_id=interest.pk, reason="已售出"
    )


def test_one_of_two_editions_of_a_year_is_published(pair, cast):
    last = Edition.objects.get(table="grid_regional", name="2023")
    rows = {factor.key: (str(factor.value), factor.unit) for factor in last.factors()}
    named = {"actor": cast.factor_admin, "table": "grid_regional", "name": "2031", "source": "虚构"}
    drafts = [editions.save_draft(**named, rows=rows) for _ in range(2)]
    run_jobs("factor_effect")
    publish = partial(editions.publish, actor=cast.factor_admin, acknowledged=True)
    _none, late = pair.overlap(
        *(partial(publish, edition_id=each.pk, seen=each.content_hash) for each in drafts)
    )
    assert is_refused(late, "先测算")
    assert Edition.objects.filter(name="2031", status="published").count() == 1


def test_one_file_imported_twice_counts_once(pair, cast):
    project = new_period(cast).project
    acting = {"actor": cast.owner, "project_id": project.pk}
    lines = "day,mass\n" + "".join(f"2025-01-{day:02},{day}\n" for day in range(1, 29))

    def uploading(text):
        return partial(meters.upload_files, **acting, uploads=[ContentFile(text.encode(), "a.csv")])

    (first,), (second,) = pair.overlap(uploading(lines), uploading(lines))
    assert first == second == project.meter_files.get()
    run_jobs("inspect_meter_file")
    request = partial(
        imports.request_import,
        **acting,
        sheet="",
        timing={"time": ["day"], "timezone": "Asia/Shanghai"},
        columns=[{"column": "mass", "meter": "FT-1", "reading": "amount", "unit": "t"}],
    )
    _none, late = pair.overlap(*[partial(request, file_id=first.pk)] * 2)
    assert is_refused(late, "正在读取")

    # Two workers, with files that differ on the same days: the second must see the first's.
    (other,) = uploading(lines.replace(",28", ",82"))()
    run_jobs("inspect_meter_file")
    request(file_id=other.pk)
    jobs = Job.objects.filter(kind="import_columns", trail=project.trail).order_by("pk")
    pair.overlap(*(partial(queue.run, job.pk) for job in jobs))
    assert [job.state for job in jobs.all()] == ["done", "refused"]
    assert MeterColumn.objects.get(meter__project=project).meter_file == first


def test_the_same_files_go_to_two_projects_in_opposite_orders(pair, cast):
    periods = [new_period(cast) for _ in range(2)]
    sends = [page_of(cast.owner, reverse("documents", args=[each.pk])) for each in periods]
    uploads = [SimpleUploadedFile(f"{name}.txt", name.encode()) for name in ("one", "two")]
    answers = pair.overlap(
        sends[0](kind="evidence", uploads=uploads),
        sends[1](kind="evidence", uploads=uploads[::-1]),
        held='^INSERT INTO "core_storedfile"',
    )
    assert [status for status, _page in answers] == [302, 302]
    assert [each.documents.filter(kind="evidence").count() for each in periods] == [2, 2]
    for stored in StoredFile.objects.filter(size=3):
        assert (settings.MEDIA_ROOT / stored.path).read_bytes() in (b"one", b"two")


def test_round_after_round_a_statement_holds_exactly_the_rows_that_were_accepted(pair, cast):
    period = new_period(cast)
    for number in range(8):
        row(cast, period, f"先{number}", "vent", mass="1 t", mass_fraction="100 %")()
        edit = row(cast, period, f"后{number}", "vent", mass="1 t", mass_fraction="100 %")
        statement, _row = pair.race(submitting(cast, period, reason="再次提交"), edit)
        frozen = {each["id"] for each in statement.inputs["activities"]}
        assert frozen == set(period.activities.values_list("name", flat=True))
        assert statement.version == number + 1
        start_revision(actor=cast.owner, period_id=period.pk)


def test_one_invitation_admits_one_person_and_two_managers_cannot_both_go(pair, cast):
    company = services.create_organisation(actor=cast.site_admin, kind="owner", name="两位负责人")
    there, roles = {"organisation_id": company.pk}, ["owner_manager"]
    first = services.create_member(
        actor=cast.site_admin, roles=roles, username="first", password=None, **there
    )
    _invitation, link = invitations.invite(actor=first, name="x", roles=roles, **there)
    join = partial(
        invitations.accept_as_new, key=link.partition("=")[2], password=PASSWORD, name="x"
    )
    second, late = pair.overlap(partial(join, username="second"), partial(join, username="third"))
    assert "已使用" in late.words
    _left, stays = pair.overlap(
        partial(services.set_roles, actor=first, user=first, roles=[], **there),
        partial(services.update_account, actor=cast.site_admin, user_id=second.pk, is_active=False),
    )
    assert "唯一的负责人" in stays.words


def test_two_processes_spend_a_code_once_and_share_one_count_of_failures(pair, cast):
    user = services.create_account(actor=cast.site_admin, username="careful", password=PASSWORD)
    sealed_key = totp.new_sealed_key()
    code = code_at(totp.in_groups(totp.unseal(sealed_key), ""), timezone.now().timestamp())
    spare = second_factor.set_up(
        actor=user, password=PASSWORD, sealed_key=sealed_key, new_code=code
    )
    spend = partial(second_factor.confirm_code, user, spare[0])
    assert [type(each) for each in pair.overlap(spend, spend)] == [type(None), Refused]
    guess = partial(second_factor.confirm_code, user, "1")
    for _round in range(3):
        pair.race(guess, guess)
    events = AuditEvent.objects.filter(subject_model="core.user", subject_id=user.pk)
    assert events.filter(code="sign_in.wrong_code").count() == 5
    assert events.filter(code="account.locked").count() == 1
