"""Meter files and meters' settings."""

from collections.abc import Sequence
from typing import Any

from django.core.exceptions import ValidationError
from django.core.files import File
from django.db import transaction
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from core import audit, files, jobs
from core.faults import InputError
from core.models import User
from core.wording import words
from monitoring import events
from monitoring.importing.archive import unpacked
from monitoring.models import MeterFile, Project
from monitoring.records import METER_UNITS
from monitoring.records.series_entry import parse_interval
from monitoring.services import access


@transaction.atomic
def upload_files(
    *, actor: User, project_id: int, uploads: Sequence["File[Any]"]
) -> list[MeterFile]:
    """A zip stands for its files. One that the project has already is given back as it is."""
    project = access.lock_project(actor, project_id)
    return [_upload(project, actor, upload) for upload in unpacked(uploads)]


@transaction.atomic
def choose_sheet(*, actor: User, project_id: int, file_id: int, sheet: str) -> None:
    meter_file = idle_file(access.lock_project(actor, project_id), file_id)
    queue([meter_file], actor, "inspect_meter_file", file_id=file_id, sheet=sheet)


@transaction.atomic
def update_meter(*, actor: User, project_id: int, meter_id: int, **fields: Any) -> None:
    meter = get_object_or_404(access.lock_project(actor, project_id).meters, pk=meter_id)
    audit.save(meter, events.METER_SAVED, actor=actor, values=fields)
    check_unit(meter.name, meter.reading, meter.unit)
    if meter.instrument and meter.instrument.project_id != project_id:
        raise ValidationError({"instrument": _("Choose one of this project's instruments.")})
    if meter.rollover is not None and (meter.reading != "totaliser" or not meter.rollover):
        raise ValidationError({"rollover": _("Only a totaliser wraps, at a count above zero.")})
    try:
        if meter.interval:
            parse_interval(meter.interval)
    except InputError as error:
        raise ValidationError({"interval": [words(f.message) for f in error.faults]}) from None


@transaction.atomic
def remove_file(*, actor: User, project_id: int, file_id: int) -> None:
    meter_file = idle_file(access.lock_project(actor, project_id), file_id)
    if meter_file.columns.exists() or meter_file.withdrawals.exists():
        raise ValidationError(_("A file that has been imported is kept, even once withdrawn."))
    audit.delete(meter_file, events.METER_FILE_REMOVED, actor=actor, trail=meter_file.trail)


def idle_file(project: Project, file_id: int) -> MeterFile:
    meter_file = get_object_or_404(project.meter_files, pk=file_id)
    if meter_file.job and meter_file.job.is_pending:
        raise ValidationError(_("The file is being read. Wait until that is done."))
    return meter_file


def queue(meter_files: Sequence[MeterFile], actor: User, kind: str, **arguments: Any) -> None:
    project = meter_files[0].project
    job = jobs.enqueue(
        kind, actor=actor, organisation_id=project.owner_id, trail=project.trail, **arguments
    )
    for meter_file in meter_files:
        values = {"job": job, "overlaps": []}
        audit.save(meter_file, events.METER_FILE_QUEUED, actor=actor, values=values)


def check_unit(meter: str, reading: str, unit: str) -> None:
    if unit not in METER_UNITS.get(reading, ()):
        text = _(
            "%(meter)s: the unit %(unit)s does not fit this kind of reading. A rate is per time, "
            "as t/h; an amount or a totaliser is not, as t."
        )
        raise ValidationError(text % {"meter": meter, "unit": unit})


def _upload(project: Project, actor: User, upload: "File[Any]") -> MeterFile:
    stored = files.store(upload)
    if same := project.meter_files.filter(file=stored).first():
        return same
    name = access.free_name(str(upload.name), project.meter_files.all())
    meter_file = MeterFile(project=project, name=name, file=stored)
    audit.save(meter_file, events.METER_FILE_UPLOADED, actor=actor)
    queue([meter_file], actor, "inspect_meter_file", file_id=meter_file.pk, sheet="")
    return meter_file
