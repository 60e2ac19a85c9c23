"""Ledger rows and documents."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from typing import Any

from django.core.exceptions import ValidationError
from django.core.files import File
from django.db import transaction
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from core import audit, files
from core.models import User
from core.wording import words
from monitoring import describe, events, ledger_rules
from monitoring.models import Activity, Document, Period, Site, Survey
from monitoring.project_file import meters_named_in
from monitoring.services import access
from monitoring.services.projects import still_in_use, survey_uses_it


@transaction.atomic
def save_activity(
    *,
    actor: User,
    period_id: int,
    name: str,
    kind: str,
    stage: str,
    values: Mapping[str, Any],
    site: Site | None = None,
    evidence: Collection[Document] = (),
    uploads: Sequence["File[Any]"] = (),
    activity_id: int | None = None,
) -> Activity:
    period = access.lock_open_period(actor, period_id)
    named = set(meters_named_in(values))
    meters = period.project.meters.filter(name__in=named)
    if (
        len(meters) != len(named)
        or (site and site.project_id != period.project_id)
        or any(document.period_id != period.pk for document in evidence)
    ):
        raise ValidationError(_("A meter, site or document that this row names is not here."))
    if activity_id:
        get_object_or_404(period.activities, pk=activity_id)
    row = Activity(
        pk=activity_id,
        period=period,
        name=name,
        kind=kind,
        stage=stage,
        site=site,
        values=dict(values),
    )
    by_field = defaultdict(list)
    for fault in ledger_rules.faults_of(period, [row]):
        by_field[fault.field or ""].append(words(fault.message))
    if by_field:
        raise ValidationError(dict(by_field))
    uploaded = [add_document(period, actor, Document.Kind.EVIDENCE, file) for file in uploads]
    return store(row, actor, {*evidence, *uploaded})


def store(row: Activity, actor: User, evidence: set[Document]) -> Activity:
    """Saves a row that has passed `ledger_rules`, under the project's lock."""
    period = row.period
    fields = {name: getattr(row, name) for name in ("name", "kind", "stage", "site", "values")}
    fields["details"] = describe.in_one_line(describe.all_fields(row.kind, row.values)).to_json()
    activity = period.activities.get(pk=row.pk) if row.pk else Activity(period=period)
    audit.save(activity, events.ACTIVITY_SAVED, actor=actor, values=fields)
    activity.meters.set(period.project.meters.filter(name__in=list(meters_named_in(row.values))))
    link_evidence(activity, actor, evidence, events.EVIDENCE_LINKED)
    period.carried_rows.filter(name=row.name).delete()
    return activity


@transaction.atomic
def remove_activity(*, actor: User, period_id: int, activity_id: int) -> None:
    period = access.lock_open_period(actor, period_id)
    activity = get_object_or_404(period.activities, pk=activity_id)
    audit.delete(activity, events.ACTIVITY_REMOVED, actor=actor, trail=period.trail)


@transaction.atomic
def add_documents(
    *, actor: User, period_id: int, kind: str, uploads: Sequence["File[Any]"]
) -> list[Document]:
    period = access.lock_open_period(actor, period_id)
    return [add_document(period, actor, kind, upload) for upload in uploads]


@transaction.atomic
def remove_document(*, actor: User, period_id: int, document_id: int) -> None:
    period = access.lock_open_period(actor, period_id)
    document = get_object_or_404(period.documents, pk=document_id)
    if activity := document.activities.first():
        raise still_in_use(activity)
    if survey := document.surveys.first():
        raise survey_uses_it(survey)
    audit.delete(document, events.DOCUMENT_REMOVED, actor=actor, trail=period.trail)


def add_document(period: Period, actor: User, kind: str, upload: "File[Any]") -> Document:
    stored = files.store(upload)
    if same := period.documents.filter(file=stored, kind=kind).first():
        return same
    name = access.free_name(str(upload.name), period.documents.all())
    document = Document(period=period, kind=kind, name=name, file=stored)
    return audit.save(document, events.DOCUMENT_ADDED, actor=actor)


def link_evidence(
    row: Activity | Survey, actor: User, documents: set[Document], event: audit.Event
) -> None:
    before = set(row.evidence.all())
    if before != documents:
        row.evidence.set(documents)
        audit.record(
            row,
            event,
            actor=actor,
            trail=row.trail,
            before={"evidence": sorted(document.name for document in before)},
            after={"evidence": sorted(document.name for document in documents)},
        )
