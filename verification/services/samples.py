"""Drawing records to trace, and recording what tracing showed."""

import secrets
from collections.abc import Mapping

from django.core.exceptions import ValidationError
from django.db import transaction
from django.http import Http404
from django.utils.translation import gettext as _

from accounting.models import Statement
from core import audit
from core.models import User
from verification import events, merging, record_sampling
from verification.models import Engagement, RecordDraw, SampledRecord
from verification.record_sampling import Record
from verification.sample import Sample
from verification.services import access, edits
from verification.services.checklist import OPENS_AT


@transaction.atomic
def draw_records(*, actor: User, engagement_id: int, sizes: Mapping[str, int]) -> None:
    """The seed is chosen here, once. Drawing again can only add, so no sample can be picked."""
    engagement = access.lock_to_write(actor, engagement_id, OPENS_AT)
    sample, first = Sample(engagement), engagement.record_draws.first()
    seed = first.seed if first else secrets.randbelow(10**9)
    keys = record_sampling.draw(sample.records.values(), seed, sizes)
    fresh = [record for record in sample.others if record.key in keys]
    if not fresh:
        raise ValidationError(_("These sizes add no record to the sample. Raise one of them."))
    draw = RecordDraw(
        engagement=engagement,
        statement=engagement.statement,
        seed=seed,
        sizes=dict(sizes),
        keys=keys,
        drawn_by=actor,
    )
    audit.save(draw, events.RECORDS_DRAWN, actor=actor)
    for record in fresh:
        _add(engagement, record, actor=actor, is_drawn=True)


@transaction.atomic
def add_record(*, actor: User, engagement_id: int, key: str) -> None:
    engagement = access.lock_to_write(actor, engagement_id, OPENS_AT)
    record = next((each for each in Sample(engagement).others if each.key == key), None)
    if record is None:
        raise ValidationError(_("This record is in the sample already, or not in this version."))
    _add(engagement, record, actor=actor, is_drawn=False)


@transaction.atomic
def save_tracing(
    *, actor: User, engagement_id: int, record_id: int, edit: merging.Edit
) -> merging.Merge:
    engagement = access.lock_to_write(actor, engagement_id, OPENS_AT)
    sampled = next((each for each in Sample(engagement).sampled if each.row.pk == record_id), None)
    if sampled is None:
        raise Http404
    row, basis = sampled.row, sampled.basis
    return edits.save_edit(row, events.RECORD_TRACED, actor=actor, basis=basis, edit=edit)


def reopen_changed(engagement: Engagement, statement: Statement, *, actor: User) -> None:
    """Before the engagement adopts `statement`."""
    pairs = zip(Sample(engagement).sampled, Sample(engagement, statement).sampled, strict=True)
    for before, after in pairs:
        if after.record and before.row.conclusion and before.basis != after.basis:
            edits.reopen(before.row, events.RECORD_REOPENED, actor=actor)


def _add(engagement: Engagement, record: Record, *, actor: User, is_drawn: bool) -> None:
    label = record.label.to_json()
    row = SampledRecord(engagement=engagement, key=record.key, label=label, is_drawn=is_drawn)
    audit.save(row, events.RECORD_SAMPLED, actor=actor)
