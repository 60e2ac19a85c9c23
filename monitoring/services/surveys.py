"""The results of surveys of the storage site."""

from collections.abc import Collection, Sequence
from typing import Any

from django.core.exceptions import ValidationError
from django.core.files import File
from django.db import transaction
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.translation import gettext as _

from core import audit
from core.models import User
from core.wording import words
from monitoring import events
from monitoring.models import Document, Survey
from monitoring.records.entry import Entry
from monitoring.records.plan_entry import read_surveys
from monitoring.services import access, ledger


@transaction.atomic
def save_survey(
    *,
    actor: User,
    period_id: int,
    survey_id: int | None = None,
    evidence: Collection[Document] = (),
    uploads: Sequence["File[Any]"] = (),
    **fields: Any,
) -> Survey:
    period = access.lock_open_period(actor, period_id)
    survey = get_object_or_404(period.surveys, pk=survey_id) if survey_id else Survey(period=period)
    audit.save(survey, events.SURVEY_SAVED, actor=actor, values=fields)
    if (survey.site and survey.site.project_id != period.project_id) or any(
        document.period_id != period.pk for document in evidence
    ):
        raise ValidationError(_("A meter, site or document that this row names is not here."))
    last_day = survey.until or survey.date
    if last_day < period.start or survey.date > period.end:
        raise ValidationError({"date": _("The survey must fall within the period.")})
    if last_day > timezone.localdate():
        raise ValidationError({"date": _("A result cannot be recorded ahead of its day.")})
    if not evidence and not uploads:
        raise ValidationError({"uploads": _("Attach the survey's report, or choose a document.")})
    uploaded = [ledger.add_document(period, actor, Document.Kind.EVIDENCE, f) for f in uploads]
    ledger.link_evidence(survey, actor, {*evidence, *uploaded}, events.SURVEY_EVIDENCE_LINKED)
    entry = Entry({"surveys": [survey.as_project_file()]}, [])
    read_surveys(entry)
    if entry.faults:
        raise ValidationError([words(fault.message) for fault in entry.faults])
    return survey


@transaction.atomic
def remove_survey(*, actor: User, period_id: int, survey_id: int) -> None:
    period = access.lock_open_period(actor, period_id)
    survey = get_object_or_404(period.surveys, pk=survey_id)
    audit.delete(survey, events.SURVEY_REMOVED, actor=actor, trail=period.trail)
