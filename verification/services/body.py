"""A body's own records: its people's competence, and the documents that it requires."""

from collections.abc import Collection, Sequence
from datetime import date
from typing import Any

from django.core.exceptions import ValidationError
from django.core.files import File
from django.db import transaction
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from core import audit, files
from core.models import Organisation, Role, User
from core.selectors import members_of, organisations_of, require_role
from monitoring.models import Document, Project
from verification import events
from verification.models import Competence, CompetenceEvidence, RequiredDocument


@transaction.atomic
def record_competence(
    *,
    actor: User,
    body_id: int,
    user_id: int,
    description: str,
    scopes: Collection[str] = tuple(Project.Kind.values),
    valid_from: date | None = None,
    valid_until: date | None = None,
    uploads: Sequence["File[Any]"] = (),
) -> None:
    body = _lock(actor, body_id)
    person = get_object_or_404(members_of(body_id), pk=user_id)
    if valid_from and valid_until and valid_until < valid_from:
        text = _("This cannot be before %(day)s.") % {"day": valid_from}
        raise ValidationError({"valid_until": text})
    record = Competence.objects.filter(body=body, user=person).first()
    record = audit.save(
        record or Competence(body=body, user=person),
        events.COMPETENCE_RECORDED,
        actor=actor,
        values={
            "description": description,
            "scopes": [kind for kind in Project.Kind.values if kind in scopes],
            "valid_from": valid_from,
            "valid_until": valid_until,
        },
    )
    for upload in uploads:
        row = CompetenceEvidence(competence=record, name=str(upload.name), file=files.store(upload))
        audit.save(row, events.ATTACHED, actor=actor)


@transaction.atomic
def set_required_documents(*, actor: User, body_id: int, kinds: Collection[str]) -> None:
    body = _lock(actor, body_id)
    for row in body.required_documents.exclude(kind__in=kinds):
        audit.delete(row, events.DOCUMENT_NOT_REQUIRED, actor=actor, trail=body.trail)
    listed = {Document.Kind.PLAN, *body.required_documents.values_list("kind", flat=True)}
    for kind in kinds:
        if kind not in listed:
            row = RequiredDocument(body=body, kind=kind)
            audit.save(row, events.DOCUMENT_REQUIRED, actor=actor, trail=body.trail)


def _lock(actor: User, body_id: int) -> Organisation:
    body = get_object_or_404(organisations_of(actor).select_for_update(no_key=True), pk=body_id)
    require_role(actor, body_id, Role.BODY_MANAGER)
    return body
