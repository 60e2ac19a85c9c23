"""Instruments and their certificates. They are the project's, like its meters."""

from collections.abc import Iterable
from typing import Any

from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from core import files
from core.audit.wording import trail_page
from core.views.pages import Request, bind, form_page, press
from monitoring import cover, selectors
from monitoring.forms.instruments import CalibrationForm, InstrumentForm
from monitoring.models import Calibration, Instrument, Period
from monitoring.records import LATE_CALIBRATION
from monitoring.services import instruments as services
from monitoring.views.frame import period_frame, period_to_edit


def _covers(request: Request, period: Period, instruments: Iterable[Instrument]) -> dict[str, Any]:
    timeline = cover.Timeline(period.span, timezone.localdate())
    entries = [
        {
            "instrument": each,
            "bars": timeline.bars(each),
            "lapses": [
                s
                for s in cover.stretches(each, period.start, min(period.end, timeline.today))
                if not s.is_covered
            ],
            "ahead": (ahead := cover.lapse_ahead(each, timeline.today)),
            "due": ahead and cover.last_covered_day(each, ahead.first),
        }
        for each in instruments
    ]
    frame = period_frame(request.user, period, tab="instruments")
    return {**frame, "timeline": timeline, "entries": entries}


def overview(request: Request, period_id: int) -> HttpResponse:
    period = selectors.period_for(request.user, period_id)
    every = period.project.instruments.prefetch_related("calibrations", "meters", "successor")
    context = _covers(request, period, every)
    context["late_calibration"] = LATE_CALIBRATION[period.late_calibration_rule]
    return render(request, "monitoring/instruments.html", context)


def detail(request: Request, period_id: int, instrument_id: int) -> HttpResponse:
    period = selectors.period_for(request.user, period_id)
    instrument = get_object_or_404(period.project.instruments, pk=instrument_id)
    line = instrument.line()
    history = selectors.history_of(instrument)
    context = _covers(request, period, line) | trail_page(history, request.GET.get("page"))
    context |= {"instrument": instrument, "entry": context["entries"][line.index(instrument)]}
    return render(request, "monitoring/instrument.html", context)


def replace(request: Request, period_id: int, instrument_id: int) -> HttpResponse:
    project = period_to_edit(request.user, period_id).project
    old = get_object_or_404(project.instruments, pk=instrument_id)
    return form_page(
        request,
        bind(request, InstrumentForm, replaces=old),
        lambda data: services.save_instrument(
            actor=request.user, project_id=project.pk, replaces=old, **data
        ),
        then=lambda new: reverse("instrument", args=[period_id, new.pk]),
        title=_("The instrument that replaces %(tag)s") % {"tag": old},
        intro=_("From its first day, the same meters' readings are judged by its certificates."),
        back=reverse("instrument", args=[period_id, old.pk]),
    )


@require_POST
def remove(request: Request, period_id: int, instrument_id: int) -> HttpResponse:
    project_id = selectors.period_for(request.user, period_id).project_id
    return press(
        request,
        lambda: services.remove_instrument(
            actor=request.user, project_id=project_id, instrument_id=instrument_id
        ),
        then=reverse("instruments", args=[period_id]),
        done=_("Removed."),
    )


def edit(request: Request, period_id: int, instrument_id: int | None = None) -> HttpResponse:
    project = period_to_edit(request.user, period_id).project
    found = get_object_or_404(project.instruments, pk=instrument_id) if instrument_id else None
    return form_page(
        request,
        bind(request, InstrumentForm, instance=found),
        lambda data: services.save_instrument(
            actor=request.user, project_id=project.pk, instrument_id=instrument_id, **data
        ),
        then=reverse("instruments", args=[period_id]),
        title=found or _("Add an instrument"),
    )


def calibration_create(request: Request, period_id: int, instrument_id: int) -> HttpResponse:
    project = period_to_edit(request.user, period_id).project
    instrument = get_object_or_404(project.instruments, pk=instrument_id)
    return form_page(
        request,
        bind(request, CalibrationForm),
        lambda data: services.add_calibration(
            actor=request.user, project_id=project.pk, instrument_id=instrument_id, **data
        ),
        then=reverse("instruments", args=[period_id]),
        title=_("Add a certificate"),
        intro=instrument.tag,
    )


def certificate(request: Request, period_id: int, calibration_id: int) -> HttpResponseBase:
    project = selectors.period_for(request.user, period_id).project
    found = get_object_or_404(Calibration, pk=calibration_id, instrument__project=project)
    return files.download(found.file, found.name)


@require_POST
def calibration_remove(request: Request, period_id: int, calibration_id: int) -> HttpResponse:
    project_id = selectors.period_for(request.user, period_id).project_id
    return press(
        request,
        lambda: services.remove_calibration(
            actor=request.user, project_id=project_id, calibration_id=calibration_id
        ),
        then=reverse("instruments", args=[period_id]),
        done=_("Removed."),
    )
