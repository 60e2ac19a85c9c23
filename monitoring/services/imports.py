"""Importing columns of meter files, and taking an import back."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import asdict
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from core import audit, files
from core.models import User
from monitoring import events
from monitoring.importing.arrival import Answer, Arrival, overlaps_hash
from monitoring.importing.memory import Memory, Order
from monitoring.models import Meter, MeterColumn, MeterFile, Project, WithdrawnImport
from monitoring.services import access
from monitoring.services.meters import check_unit, idle_file, queue
from monitoring.services.projects import still_in_use
from monitoring.services.remarks import checked_reason
from monitoring.stored_readings import column_spec


@transaction.atomic
def request_import(
    *,
    actor: User,
    project_id: int,
    file_id: int,
    sheet: str,
    timing: Mapping[str, Any],
    columns: Sequence[Mapping[str, Any]],
    other_sheets: Sequence[str] = (),
) -> None:
    """`timing` and `columns` are as in `Order`, and hold for the other sheets too."""
    project = access.lock_project(actor, project_id)
    if not columns:
        raise ValidationError(_("Tick at least one column to import."))
    if len({column["meter"] for column in columns}) < len(columns):
        raise ValidationError(_("Two columns go to the same meter. Give each a meter of its own."))
    chosen = [dict(column) for column in columns]
    orders = [
        Order(file_id=file_id, sheet=name, timing=dict(timing), columns=chosen)
        for name in dict.fromkeys([sheet, *other_sheets])
    ]
    _start(project, actor, orders)


@transaction.atomic
def import_as_before(*, actor: User, project_id: int, file_ids: Collection[int]) -> None:
    """Each file as the last one like it was. They land together or not at all."""
    project = access.lock_project(actor, project_id)
    if not file_ids:
        raise ValidationError(_("Tick at least one file to import."))
    memory, orders = Memory(project), []
    for meter_file in (idle_file(project, each) for each in sorted(set(file_ids))):
        if (proposal := memory.proposal(meter_file)) is None or proposal.unseen:
            text = _("It is not clear which meters %(file)s belongs to. Open it, and say so.")
            raise ValidationError(text % {"file": meter_file})
        orders += proposal.orders
    _start(project, actor, orders)


@transaction.atomic
def answer_overlap(
    *, actor: User, project_id: int, file_id: int, takes_new: bool, reason: str, seen: str
) -> None:
    project = access.lock_project(actor, project_id)
    meter_file = idle_file(project, file_id)
    if not meter_file.job or overlaps_hash(meter_file.overlaps_of_its_import()) != seen:
        raise ValidationError(_("The differences have changed. Look at them again."))
    answer = Answer(takes_new, checked_reason(reason), seen)
    still_there = set(project.meter_files.filter(job=meter_file.job).values_list("pk", flat=True))
    orders = [o for o in meter_file.job.arguments.get("orders", ()) if o["file_id"] in still_there]
    if not orders:
        raise ValidationError(_("The differences have changed. Look at them again."))
    _start(project, actor, orders, answer=asdict(answer))


@transaction.atomic
def land(*, actor: User, arrival: Arrival) -> bool:
    """The worker's half of an import. False if it must be compared again first."""
    project = access.lock_project(actor, arrival.project.pk)
    if not arrival.is_current():
        return False
    for column in arrival.columns:
        meter = column.meter
        known = _known_meter(project, meter.name, meter.reading, meter.unit)
        column.meter = known or audit.save(meter, events.METER_SAVED, actor=actor)
        place = {"meter": column.meter, "meter_file": column.meter_file, "sheet": column.sheet}
        if earlier := MeterColumn.objects.filter(**place).first():
            if earlier.corrections.exists():
                text = _("%(meter)s has corrections in this file. Undo them to read it anew.")
                raise ValidationError(text % {"meter": meter})
            column.pk, column._state.adding = earlier.pk, False
        column.readings = files.store(arrival.readings(column_spec(column.part)).to_parquet())
        audit.save(column, events.COLUMN_IMPORTED, actor=actor)
        for exclusion in arrival.exclusions_repeated(column):
            audit.save(exclusion, events.READINGS_CORRECTED, actor=actor)
    return True


@transaction.atomic
def withdraw(*, actor: User, project_id: int, column_ids: Collection[int], reason: str) -> None:
    project = access.lock_project(actor, project_id)
    columns = MeterColumn.objects.filter(pk__in=column_ids, meter__project=project)
    if not columns or len(columns) != len(set(column_ids)):
        raise ValidationError(_("Tick the imported columns to withdraw."))
    for column in columns:
        record = WithdrawnImport(
            meter_file=column.meter_file,
            meter_name=column.meter.name,
            start=column.first_at,
            end=column.last_at,
            reason=checked_reason(reason),
            made_by=actor,
        )
        audit.save(record, events.COLUMN_WITHDRAWN, actor=actor)
        for correction in column.corrections.all():
            audit.delete(correction, events.CORRECTION_UNDONE, actor=actor, trail=project.trail)
        meter = column.meter
        column.delete()
        if not meter.columns.exists():
            _remove_meter(meter, actor)


def _remove_meter(meter: Meter, actor: User) -> None:
    if activity := meter.activities.first():
        raise still_in_use(activity)
    for explanation in meter.explanations.all():
        audit.delete(explanation, events.EXPLANATION_REMOVED, actor=actor, trail=meter.trail)
    audit.delete(meter, events.METER_REMOVED, actor=actor, trail=meter.trail)


def _start(project: Project, actor: User, orders: list[Order], **more: Any) -> None:
    meter_files: list[MeterFile] = [
        idle_file(project, each) for each in dict.fromkeys(order["file_id"] for order in orders)
    ]
    for column in (column for order in orders for column in order["columns"]):
        check_unit(column["meter"], column["reading"], column["unit"])
        _known_meter(project, column["meter"], column["reading"], column["unit"])
    queue(meter_files, actor, "import_columns", project_id=project.pk, orders=orders, **more)


def _known_meter(project: Project, name: str, reading: str, unit: str) -> Meter | None:
    """An import never changes a meter."""
    meter = project.meters.filter(name=name).first()
    if meter and (meter.reading, meter.unit) != (reading, unit):
        text = _(
            "The meter %(meter)s exists as “%(reading)s” in %(unit)s. Choose the same, or name "
            "another meter."
        )
        known = {"meter": meter, "reading": meter.get_reading_display(), "unit": meter.unit}
        raise ValidationError(text % known)
    return meter
