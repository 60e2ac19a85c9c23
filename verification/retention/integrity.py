"""The periodic check that what is kept is still what was stored."""

import hashlib
import logging
from collections.abc import Iterator
from datetime import timedelta
from typing import Any, TypedDict

from django.core.files.storage import default_storage
from django.db.models import ForeignKey, Model
from django.utils import timezone

from accounting.models import Statement
from core import audit, files
from core.models import AuditTrail, Organisation, StoredFile
from monitoring.models import Project
from verification.models import Disposal, Engagement, RecordCheck
from verification.retention import scope

logger = logging.getLogger(__name__)

INTERVAL = timedelta(days=1)


class Fault(TypedDict):
    # file_missing, file_altered, statement or trail.
    kind: str
    # The file's path, the statement's hash or the trail's name: nothing of a project's data.
    key: str
    # Each organisation whose record it is (by id, as text) -> what that organisation calls it.
    names: dict[str, str]


def check_if_due() -> None:
    """Asked often, so that a site which restarts every day is still checked."""
    if not RecordCheck.objects.filter(checked_at__gt=timezone.now() - INTERVAL).exists():
        check()


def check() -> RecordCheck:
    for erased in Disposal.objects.values_list("files", flat=True):
        files.erase_unlisted(erased.values())
    faults = [*_file_faults(), *_statement_faults(), *_trail_faults()]
    for fault in faults:
        logger.error("A kept record is damaged: %s %s", fault["kind"], fault["key"])
    return RecordCheck.objects.create(
        file_count=StoredFile.objects.count(),
        statement_count=Statement.objects.count(),
        trail_count=AuditTrail.objects.count(),
        faults=faults,
    )


def _file_faults() -> Iterator[Fault]:
    for sha256, path in list(StoredFile.objects.order_by("pk").values_list("pk", "path")):
        try:
            with default_storage.open(path) as file:
                digest = hashlib.sha256()
                for chunk in file.chunks():
                    digest.update(chunk)
            kind = "" if digest.hexdigest() == sha256 else "file_altered"
        except OSError:
            kind = "file_missing"
        # It may have been disposed of while the check ran.
        if kind and StoredFile.objects.filter(pk=sha256).exists():
            users = [
                row
                for model, key in scope.keys_to(StoredFile)
                for row in model._base_manager.filter(**{key.attname: sha256})
            ]
            yield Fault(kind=kind, key=path, names=_names(users))


def _statement_faults() -> Iterator[Fault]:
    for statement in Statement.objects.order_by("pk").iterator(chunk_size=10):
        if statement.content_hash() != statement.sha256:
            yield Fault(kind="statement", key=statement.sha256, names=_names([statement]))


def _trail_faults() -> Iterator[Fault]:
    subjects: dict[str, Any] = {
        row.trail: row for model in (Engagement, Project) for row in model._base_manager.all()
    }
    gone = subjects.keys() - set(AuditTrail.objects.values_list("name", flat=True))
    subjects |= {organisation.trail: organisation for organisation in Organisation.objects.all()}
    for name in sorted({*gone, *audit.broken_trails()}):
        yield Fault(
            kind="trail", key=name, names=_names([subjects[name]] if name in subjects else [])
        )


def _names(rows: list[Model]) -> dict[str, str]:
    return {
        str(organisation_id): place if str(row) in place else f"{place} · {row}"
        for row in rows
        for organisation_id, place in _keepers(row)
    }


def _keepers(row: Model) -> list[tuple[int, str]]:
    """Who keeps the row, found by following its keys upward, and under which heading."""
    if isinstance(row, Organisation):
        return [(row.pk, row.name)]
    if isinstance(row, Project):
        return [(row.owner_id, row.name)]
    if isinstance(row, Engagement):
        return [(row.body_id, row.title)]
    if isinstance(row, Statement):
        received = Engagement.objects.filter(versions__statement=row)
        return [*_keepers(row.period.project), *((each.body_id, each.title) for each in received)]
    if path := scope.paths_to_engagement().get(type(row)):
        found = type(row)._base_manager.filter(pk=row.pk).values(path)
        return [
            keeper for each in Engagement.objects.filter(pk__in=found) for keeper in _keepers(each)
        ]
    for field in row._meta.concrete_fields:
        if (
            isinstance(field, ForeignKey)
            and not field.null
            and (keepers := _keepers(getattr(row, field.name)))
        ):
            return keepers
    return []
