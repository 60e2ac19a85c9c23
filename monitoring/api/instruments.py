"""Instruments and their certificates."""

from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponseBase
from django.shortcuts import get_object_or_404
from django.utils import timezone
from rest_framework import serializers

from core import files
from core.api import Call, Routes, body_of
from core.api.shared import TRAIL_FILTERS, AuditEventSerializer
from core.models import AuditEvent
from monitoring import cover, selectors
from monitoring.api.locks import project_lock
from monitoring.forms.instruments import CalibrationForm, InstrumentForm
from monitoring.models import Calibration, Instrument
from monitoring.services import instruments as services

routes = Routes("Instruments")
ALL = "projects/<int:project_id>/instruments/"
ONE = ALL + "<int:instrument_id>/"
CALIBRATION = ONE + "calibrations/<int:calibration_id>/"


class CalibrationSerializer(serializers.ModelSerializer):
    sha256 = serializers.CharField(source="file_id")

    class Meta:
        model = Calibration
        fields = ["id", "instrument", *CalibrationForm.Meta.fields, "name", "sha256"]


class InstrumentSerializer(serializers.ModelSerializer):
    replaced_by = serializers.IntegerField(source="successor.pk", allow_null=True)
    meters = serializers.PrimaryKeyRelatedField(many=True, read_only=True)
    calibrations = CalibrationSerializer(many=True)

    class Meta:
        model = Instrument
        fields = [
            *("id", "project", *InstrumentForm.Meta.fields),
            *("replaces", "replaced_by", "meters", "calibrations"),
        ]


class CoverStretchSerializer(serializers.Serializer):
    first = serializers.DateField()
    last = serializers.DateField()
    is_covered = serializers.BooleanField()


class InstrumentCoverSerializer(serializers.Serializer):
    instrument = serializers.IntegerField(source="instrument.pk")
    tag = serializers.CharField(source="instrument.tag")
    stretches = CoverStretchSerializer(many=True, help_text="In service, in the period, to today.")
    lapse_ahead = CoverStretchSerializer(allow_null=True, help_text="Within 60 days from today.")


@routes.paged(
    ALL,
    InstrumentSerializer,
    filters={"tag": serializers.CharField(required=False)},
    search=["tag", "name", "serial", "place"],
)
def instruments(call: Call, project_id: int) -> QuerySet[Instrument]:
    """A project's instruments."""
    every = selectors.project_for(call.user, project_id).instruments
    return every.prefetch_related("calibrations", "meters", "successor")


@routes.post(ALL, InstrumentSerializer, body=body_of("NewInstrument", InstrumentForm), status=201)
def create_instrument(call: Call, project_id: int) -> Instrument:
    """Add an instrument."""
    selectors.project_to_edit(call.user, project_id)
    data = call.clean(InstrumentForm)
    return services.save_instrument(actor=call.user, project_id=project_id, **data)


@routes.get(ONE, InstrumentSerializer)
def instrument(call: Call, project_id: int, instrument_id: int) -> Instrument:
    """An instrument, with its calibrations."""
    return get_object_or_404(instruments(call, project_id), pk=instrument_id)


@routes.patch(
    ONE,
    InstrumentSerializer,
    body=body_of("Instrument", InstrumentForm, without=["tag"]),
    lock=project_lock,
)
def update_instrument(call: Call, project_id: int, instrument_id: int) -> Instrument:
    """Change an instrument. Its tag stays."""
    data = call.clean(InstrumentForm, instance=_to_edit(call, project_id, instrument_id))
    return services.save_instrument(
        actor=call.user, project_id=project_id, instrument_id=instrument_id, **data
    )


@routes.delete(ONE, lock=project_lock)
def remove_instrument(call: Call, project_id: int, instrument_id: int) -> None:
    """Remove an instrument that nothing refers to."""
    services.remove_instrument(actor=call.user, project_id=project_id, instrument_id=instrument_id)


Replacement = body_of(
    "InstrumentReplacement",
    InstrumentForm,
    without=["retired"],
    optional=["accuracy"],
    installed=serializers.DateField(help_text="Its first day in service."),
    note=serializers.CharField(max_length=2000, help_text="Why the old one is replaced."),
)


@routes.post(ONE + "replace/", InstrumentSerializer, body=Replacement, status=201)
def replace_instrument(call: Call, project_id: int, instrument_id: int) -> Instrument:
    """Add the instrument that takes this one's place.

    Its type, place, accuracy and range are the old one's unless given.
    """
    old = _to_edit(call, project_id, instrument_id)
    data = call.clean(InstrumentForm, replaces=old)
    return services.save_instrument(actor=call.user, project_id=project_id, replaces=old, **data)


@routes.paged(ONE + "trail/", AuditEventSerializer, filters=TRAIL_FILTERS)
def instrument_trail(call: Call, project_id: int, instrument_id: int) -> QuerySet[AuditEvent]:
    """What was recorded of an instrument and of the others at its measuring point."""
    found = instrument(call, project_id, instrument_id)
    return selectors.history_of(found).order_by("number")


@routes.post(
    ONE + "calibrations/",
    CalibrationSerializer,
    body=body_of("Calibration", CalibrationForm),
    status=201,
)
def add_calibration(call: Call, project_id: int, instrument_id: int) -> Calibration:
    """Add a calibration with its certificate."""
    _to_edit(call, project_id, instrument_id)
    data = call.clean(CalibrationForm)
    return services.add_calibration(
        actor=call.user, project_id=project_id, instrument_id=instrument_id, **data
    )


@routes.delete(CALIBRATION)
def remove_calibration(
    call: Call, project_id: int, instrument_id: int, calibration_id: int
) -> None:
    """Remove a calibration."""
    get_object_or_404(_to_edit(call, project_id, instrument_id).calibrations, pk=calibration_id)
    services.remove_calibration(
        actor=call.user, project_id=project_id, calibration_id=calibration_id
    )


@routes.file(CALIBRATION + "certificate/")
def calibration_certificate(
    call: Call, project_id: int, instrument_id: int, calibration_id: int
) -> HttpResponseBase:
    """A calibration's certificate, as uploaded."""
    calibrations = instrument(call, project_id, instrument_id).calibrations
    found = get_object_or_404(calibrations, pk=calibration_id)
    return files.download(found.file, found.name)


@routes.paged("periods/<int:period_id>/calibration-cover/", InstrumentCoverSerializer)
def calibration_cover(call: Call, period_id: int) -> list[dict[str, Any]]:
    """On which of a period's days each instrument had a valid certificate."""
    period, today = selectors.period_for(call.user, period_id), timezone.localdate()
    return [
        {
            "instrument": each,
            "stretches": list(cover.stretches(each, period.start, min(period.end, today))),
            "lapse_ahead": cover.lapse_ahead(each, today),
        }
        for each in period.project.instruments.prefetch_related("calibrations", "successor")
    ]


def _to_edit(call: Call, project_id: int, instrument_id: int) -> Instrument:
    project = selectors.project_to_edit(call.user, project_id)
    return get_object_or_404(project.instruments, pk=instrument_id)
