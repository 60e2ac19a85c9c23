"""Every route to deleting a retained record fails. Models and routes are found, not listed."""

from contextlib import contextmanager
from functools import partial
from itertools import count

import pytest
from django.apps import apps
from django.core.files.storage import default_storage
from django.db import IntegrityError, connection, models, transaction
from django.urls import NoReverseMatch, reverse
from django.utils import timezone

from accounting.models import Statement, StatementFile, StatementReport
from core import audit, files
from core.models import AuditEvent, AuditTrail, DeletionPermit, Frozen, StoredFile
from core.storage import KeptFileError
from monitoring.models import Project
from monitoring.services import projects
from tests.site.access.rows import routes
from tests.site.helpers import refused, set_roles
from tests.site.records import issue_unrendered, kept_records
from verification import events
from verification.models import Competence, Engagement, Interest


def leads_to_a_project(model, seen=()):
    targets = {f.related_model for f in model._meta.concrete_fields if f.is_relation} - {*seen}
    return model is Project or any(leads_to_a_project(t, (*seen, model)) for t in targets)


# Of the verification app, only what a body keeps apart from any project may be deleted.
RETAINED = [
    *(
        model
        for model in apps.get_app_config("verification").get_models(include_auto_created=True)
        if leads_to_a_project(model) or issubclass(model, Frozen)
    ),
    *(
        Statement,
        StatementFile,
        StatementReport,
        StoredFile,
        AuditEvent,
        AuditTrail,
        Competence,
        Interest,
    ),
]


@pytest.fixture
def kept(walk):
    walk.to("findings").correct_and_close(walk.send_nonconformity())
    issue_unrendered(walk)
    walk.arguments = kept_records(walk)
    return walk


def census():
    return {model: set(model._base_manager.values_list("pk", flat=True)) for model in RETAINED}


@contextmanager
def undone():
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


def a_row_of(model):
    """A real one if there is one. Foreign keys are checked only at commit, so any values do."""
    if row := model._base_manager.last():
        return row
    numbers, values = count(10**6), {}
    for field in model._meta.concrete_fields:
        if field.primary_key or field.null or field.has_default():
            continue
        if isinstance(field, models.DateField):
            values[field.attname] = timezone.now()
        elif isinstance(
            field, models.BooleanField | models.SmallIntegerField | models.DecimalField
        ):
            values[field.attname] = 1
        else:
            values[field.attname] = next(numbers)
    return model._base_manager.bulk_create([model(**values)])[0]


def sql(statement, *parameters):
    with connection.cursor() as cursor:
        cursor.execute(statement, parameters or None)


def ways_to_delete(row):
    model, table, key = type(row), row._meta.db_table, row._meta.pk.column
    everything = model._base_manager.all()
    yield row.delete
    yield everything.filter(pk=row.pk).delete
    yield lambda: everything._raw_delete("default")
    yield lambda: sql(f"DELETE FROM {table} WHERE {key} = %s", row.pk)
    yield lambda: sql(f"DELETE FROM {table}")
    if connection.vendor == "sqlite":
        yield lambda: sql(f"INSERT OR REPLACE INTO {table} SELECT * FROM {table}")


def test_no_row_of_any_retained_model_can_be_deleted(kept, cast):
    assert {"Finding", "ChecklistItem", "Registration"} < {model.__name__ for model in RETAINED}
    before, deleted = census(), []
    for model in RETAINED:
        with undone():
            row = a_row_of(model)
            logged = partial(audit.delete, row, events.MOVED, actor=cast.manager, trail="site")
            ways = [*ways_to_delete(row), *([logged] if before[model] else [])]
            for number, delete in enumerate(ways):
                try:
                    with undone():
                        delete()
                except IntegrityError:
                    continue
                deleted.append((model.__name__, number))
    assert deleted == []
    assert census() == before
    assert not DeletionPermit.objects.exists()


@pytest.mark.skipif(connection.vendor != "postgresql", reason="SQLite has no TRUNCATE")
def test_no_table_can_be_truncated():
    for model in RETAINED:
        with pytest.raises(IntegrityError, match=r"frozen|retained"), undone():
            sql(f"TRUNCATE {model._meta.db_table} CASCADE")


def test_nothing_that_a_record_hangs_on_can_be_deleted(kept, cast, period):
    before, job = census(), kept.engagement.decision.job
    people = (cast.owner, cast.lead, cast.verifier, cast.reviewer, cast.decider)
    for row in (*people, cast.body, cast.company, period, period.project, job):
        with pytest.raises(IntegrityError), undone():
            row.delete()
        with pytest.raises(IntegrityError), undone():
            sql(f"DELETE FROM {row._meta.db_table} WHERE id = %s", row.pk)
            connection.check_constraints()
    with refused("不能删除"):
        projects.remove_period(actor=cast.owner, period_id=period.pk)
    with refused("空"):
        projects.remove_project(actor=cast.owner, project_id=period.project_id)
    for person in (cast.lead, cast.reviewer, cast.decider, cast.manager):
        set_roles(cast, person, cast.body)
    assert all(before[model] <= now for model, now in census().items())


def test_no_page_deletes_a_record(kept, cast, period, signed_in):
    engagement, project = kept.engagement, period.project
    known = {
        **kept.arguments,
        "engagement_id": engagement.pk,
        "finding_id": engagement.findings.first().pk,
        "attachment_id": engagement.attachments.first().pk,
        "body_id": cast.body.pk,
        "organisation_id": cast.body.pk,
        "user_id": cast.lead.pk,
        "project_id": project.pk,
        "period_id": period.pk,
        "document_id": period.documents.first().pk,
        "code": "report",
    }
    before, tried = census(), 0
    people = (cast.owner, cast.lead, cast.manager, cast.decider, cast.site_admin)
    clients = [signed_in(person) for person in people]
    removing = ("remove", "discard", "delete", "drop", "dispos", "withdraw", "cancel", "release")
    for name, _view, keys in routes():
        if not any(word in name for word in removing):
            continue
        try:
            url = reverse(name, kwargs={key: known.get(key, 1) for key in keys})
        except NoReverseMatch:
            pytest.fail(f"Give the route {name} its arguments")
        for client in clients:
            assert client.post(url, {"reason": "清理"}).status_code < 500
            assert client.delete(url).status_code < 500
        tried += 1
    assert tried >= 15
    assert all(before[model] <= now for model, now in census().items())
    assert Engagement.objects.get(pk=engagement.pk).status == "issued"


def test_the_file_store_keeps_what_is_listed():
    content = b"a kept record"
    stored = files.store(content)
    for name in (stored.path, f"./{stored.path}", default_storage.path(stored.path)):
        with pytest.raises(KeptFileError):
            default_storage.delete(name)
        with pytest.raises(KeptFileError):
            default_storage.open(name, "wb")
    files.erase_unlisted([stored.path])
    assert files.read(stored) == content


def test_during_the_work_only_a_service_discards_and_the_trail_keeps_it(walk, cast):
    walk.to("findings")
    visit = walk.engagement.visits.first()
    with pytest.raises(IntegrityError, match="retained"), undone():
        visit.delete()
    audit.delete(visit, events.MOVED, actor=cast.lead, trail=visit.trail)
    assert AuditEvent.objects.last().before["evidence"] == visit.evidence
    assert not DeletionPermit.objects.exists()
