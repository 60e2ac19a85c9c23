"""Correcting and excluding readings, and explaining gaps."""

from collections.abc import Collection
from datetime import datetime
from decimal import Decimal

from django.core.exceptions import ValidationError
from django.db import transaction
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from core import audit
from core.faults import InputError
from core.models import User
from core.wording import words
from monitoring import events
from monitoring.meter_series import spec_of
from monitoring.meters import load_series
from monitoring.meters.readings import to_microseconds
from monitoring.models import GapExplanation, Meter, MeterColumn, ReadingCorrection
from monitoring.services import access
from monitoring.stored_readings import StoredReadings, column_spec


def checked_reason(reason: str) -> str:
    line = " ".join("".join(c if c.isprintable() else " " for c in reason).split())
    if not line:
        raise ValidationError({"reason": _("Give the reason.")})
    return line


@transaction.atomic
def correct_readings(
    *,
    actor: User,
    project_id: int,
    meter_id: int,
    start: datetime,
    end: datetime | None = None,
    value: Decimal | None = None,
    reason: str,
) -> list[ReadingCorrection]:
    """With a `value`, the reading stamped `start`. Without, exclude those up to `end`."""
    meter = get_object_or_404(access.lock_project(actor, project_id).meters, pk=meter_id)
    end = start if end is None or value is not None else end
    if value is not None and value < 0 and meter.reading in ("rate", "amount"):
        raise ValidationError({"value": _("A rate or an amount cannot be negative.")})
    near = list(meter.columns.filter(first_at__lte=end, last_at__gte=start))
    source, opens, closes = StoredReadings.of_columns(near), *map(to_microseconds, (start, end))
    stamps = {column: source.readings(column_spec(column.part)).time for column in near}
    met = [column for column, time in stamps.items() if ((time >= opens) & (time <= closes)).any()]
    if not met:
        raise ValidationError(_("The meter has no reading at that time."))
    made = []
    for column in met:
        correction = ReadingCorrection(
            column=column,
            start=start,
            end=end,
            value="" if value is None else f"{value:f}",
            reason=checked_reason(reason),
            made_by=actor,
        )
        made.append(audit.save(correction, events.READINGS_CORRECTED, actor=actor))
    _refuse_a_broken_series(meter)
    return made


@transaction.atomic
def undo_correction(*, actor: User, project_id: int, correction_id: int) -> None:
    """With its twins in the other files that hold the same times."""
    project = access.lock_project(actor, project_id)
    made = get_object_or_404(ReadingCorrection, pk=correction_id, column__meter__project=project)
    same = {name: getattr(made, name) for name in ("start", "end", "value", "reason")}
    for each in ReadingCorrection.objects.filter(column__meter=made.column.meter, **same):
        audit.delete(each, events.CORRECTION_UNDONE, actor=actor, trail=project.trail)
    _refuse_a_broken_series(made.column.meter)


@transaction.atomic
def explain_gaps(
    *,
    actor: User,
    project_id: int,
    meter_ids: Collection[int],
    start: datetime,
    end: datetime,
    cause: str,
    reason: str,
) -> list[GapExplanation]:
    project = access.lock_project(actor, project_id)
    if end <= start:
        raise ValidationError({"end": _("It must be later than the start.")})
    said = {"start": start, "end": end, "cause": cause, "reason": checked_reason(reason)}
    meters = [get_object_or_404(project.meters, pk=each) for each in sorted(set(meter_ids))]
    if any(meter.reading == "sample" for meter in meters):
        raise ValidationError(_("A meter of samples has no gaps to explain."))
    made = [GapExplanation(meter=meter, made_by=actor, **said) for meter in meters]
    return [audit.save(each, events.GAP_EXPLAINED, actor=actor) for each in made]


@transaction.atomic
def remove_explanation(*, actor: User, project_id: int, explanation_id: int) -> None:
    project = access.lock_project(actor, project_id)
    explanation = get_object_or_404(GapExplanation, pk=explanation_id, meter__project=project)
    audit.delete(explanation, events.EXPLANATION_REMOVED, actor=actor, trail=project.trail)


def _refuse_a_broken_series(meter: Meter) -> None:
    columns = list(MeterColumn.objects.filter(meter=meter).select_related("meter_file"))
    try:
        load_series(spec_of(meter, columns), StoredReadings.of_columns(columns))
    except InputError as error:
        raise ValidationError([words(fault.message) for fault in error.faults]) from None
