from typing import Any

from django.core.exceptions import ValidationError
from django.core.files import File
from django.db import transaction
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.translation import gettext as _

from core import audit, files
from core.models import User
from core.wording import words
from monitoring import events
from monitoring.models import Activity, Calibration, Instrument, PlanDraft
from monitoring.plans.content import instruments_named_in
from monitoring.records.entry import Entry
from monitoring.records.instrument_entry import read_instruments
from monitoring.services import access


@transaction.atomic
def save_instrument(
    *, actor: User, project_id: int, instrument_id: int | None = None, **fields: Any
) -> Instrument:
    project = access.lock_project(actor, project_id)
    instrument = Instrument(project=project)
    if instrument_id:
        instrument = get_object_or_404(project.instruments, pk=instrument_id)
        fields["tag"] = instrument.tag
    if (old := fields.get("replaces")) and old.project_id != project.pk:
        raise ValidationError(_("The instrument that it replaces is not this project's."))
    audit.save(instrument, events.INSTRUMENT_SAVED, actor=actor, values=fields)
    # The project file's own reader judges the range, and the order of replacements.
    entry = Entry({"instruments": [each.particulars() for each in project.instruments.all()]}, [])
    read_instruments(entry, needs_accuracy=True)
    if entry.faults:
        raise ValidationError([words(fault.message) for fault in entry.faults])
    return instrument


@transaction.atomic
def remove_instrument(*, actor: User, project_id: int, instrument_id: int) -> None:
    """For one that was entered by mistake."""
    project = access.lock_project(actor, project_id)
    instrument = get_object_or_404(project.instruments, pk=instrument_id)
    plans: list[Any] = [*project.plans.all(), *PlanDraft.objects.filter(project=project)]
    rows = Activity.objects.filter(period__project=project).values_list("values", flat=True)
    if (
        instrument.calibrations.exists()
        or instrument.meters.exists()
        or hasattr(instrument, "successor")
        or any(instrument.tag in instruments_named_in(plan.content) for plan in plans)
        or any(values.get("instrument") == instrument.tag for values in rows)
    ):
        raise ValidationError(
            _("A certificate, meter, row, plan or replacement refers to it, so it is kept.")
        )
    audit.delete(instrument, events.INSTRUMENT_REMOVED, actor=actor, trail=project.trail)


@transaction.atomic
def add_calibration(
    *, actor: User, project_id: int, instrument_id: int, certificate: "File[Any]", **fields: Any
) -> Calibration:
    project = access.lock_project(actor, project_id)
    if fields["date"] > timezone.localdate():
        raise ValidationError({"date": _("A result cannot be recorded ahead of its day.")})
    others = Calibration.objects.filter(instrument__project=project)
    calibration = Calibration(
        instrument=get_object_or_404(project.instruments, pk=instrument_id),
        name=access.free_name(str(certificate.name), others),
        file=files.store(certificate),
    )
    return audit.save(calibration, events.CALIBRATION_ADDED, actor=actor, values=fields)


@transaction.atomic
def remove_calibration(*, actor: User, project_id: int, calibration_id: int) -> None:
    project = access.lock_project(actor, project_id)
    calibration = get_object_or_404(Calibration, pk=calibration_id, instrument__project=project)
    audit.delete(calibration, events.CALIBRATION_REMOVED, actor=actor, trail=project.trail)
