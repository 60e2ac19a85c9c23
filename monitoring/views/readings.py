"""One meter in one period: its calendar, its plot, and what is said of its readings."""

from collections.abc import Callable
from datetime import timedelta
from typing import Any

import numpy as np
from django import forms
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from core.faults import InputError
from core.timezones import zone_name
from core.views.pages import Request, bind, form_page
from monitoring import selectors
from monitoring.coverage import STATES, Coverage, reading_at
from monitoring.forms.remarks import CorrectionForm, ExclusionForm, ExplanationForm
from monitoring.meter_series import WITH_SERIES
from monitoring.meters import Series
from monitoring.meters.readings import SECOND, to_microseconds
from monitoring.models import Meter, Period, ReadingCorrection
from monitoring.plot import LATEST, Plot, Window
from monitoring.services import remarks
from monitoring.views.frame import period_frame, period_to_edit
from monitoring.views.meters import project_button

MOST_READINGS_LISTED, MOST_GAPS_LISTED, READINGS_AROUND = 200, 30, 6


def meter(request: Request, period_id: int, meter_id: int) -> HttpResponse:
    period = selectors.period_for(request.user, period_id)
    found, window = _meter(period, meter_id), _window(request, period)
    corrections = ReadingCorrection.objects.filter(column__meter=found)
    context: dict[str, Any] = {
        **period_frame(request.user, period, tab="meters"),
        "meter": found,
        "window": window,
        "states": STATES,
        "corrections": corrections.select_related("column__meter_file", "made_by"),
        "explanations": found.explanations.filter(
            start__lt=period.span.closes, end__gt=period.span.opens
        ).select_related("made_by"),
    }
    try:
        coverage = Coverage(period, found)
        series = coverage.as_stamped()
    except InputError as error:
        context["faults"] = error.faults
    else:
        if (at := _moment(request, "at")) is not None:
            window = _around(series, at)
        context |= {
            "window": window,
            "coverage": coverage,
            "gaps": coverage.unexplained(MOST_GAPS_LISTED),
            "plot": Plot(series, coverage.all_gaps, window, period.timezone),
            "readings": _listed(series, window),
        }
    return render(request, "monitoring/meter.html", context)


def coverage_strip(request: Request, period_id: int, meter_id: int) -> HttpResponse:
    period = selectors.period_for(request.user, period_id)
    context: dict[str, Any] = {"period": period, "meter": _meter(period, meter_id)}
    try:
        context["coverage"] = Coverage(period, context["meter"])
    except InputError as error:
        context["faults"] = error.faults
    return render(request, "monitoring/_coverage.html", context)


def correct(request: Request, period_id: int, meter_id: int, at: int) -> HttpResponse:
    period = period_to_edit(request.user, period_id)
    found = _meter(period, meter_id)
    try:
        rows = (
            _listed(Coverage(period, found).as_stamped(), Window(at, at + 1))
            if at <= LATEST
            else []
        )
    except InputError:
        rows = []
    if not rows:
        raise Http404
    (row,) = rows
    intro = _("%(file)s, row %(row)s: %(value)s %(unit)s")
    return _remark_page(
        request,
        period,
        found,
        bind(request, CorrectionForm),
        lambda **data: remarks.correct_readings(meter_id=meter_id, start=row["time"], **data),
        title=f"{found} · {row['time'].astimezone(period.span.opens.tzinfo):%Y-%m-%d %H:%M:%S}",
        intro=intro % {**row, "value": row["value"] or "—", "unit": found.unit},
    )


def exclude(request: Request, period_id: int, meter_id: int) -> HttpResponse:
    period = period_to_edit(request.user, period_id)
    found, window = _meter(period, meter_id), _window(request, period)
    shown = {"start": window.start, "end": window.end - timedelta(seconds=1)}
    return _remark_page(
        request,
        period,
        found,
        bind(request, ExclusionForm, initial=shown),
        lambda **data: remarks.correct_readings(meter_id=meter_id, **data),
        title=f"{found} · {_('Exclude readings')}",
        intro=_("Excluded readings count as missing, not as zero. Times are in: %(zone)s")
        % {"zone": zone_name(period.timezone)},
    )


def explain(request: Request, period_id: int, meter_id: int) -> HttpResponse:
    period = period_to_edit(request.user, period_id)
    found, window = _meter(period, meter_id), _window(request, period)
    # The form drops parts of a second, which must not leave a sliver unexplained.
    shown = {"start": window.start, "end": window.end + timedelta(microseconds=999_999)}
    return _remark_page(
        request,
        period,
        found,
        bind(request, ExplanationForm, meter=found, initial=shown),
        remarks.explain_gaps,
        then=reverse("meter", args=[period_id, meter_id]),
        title=f"{found} · {_('Explain the gap')}",
        intro=_("It holds for every gap between these times. Times are in: %(zone)s")
        % {"zone": zone_name(period.timezone)},
    )


@require_POST
def undo_correction(
    request: Request, period_id: int, meter_id: int, correction_id: int
) -> HttpResponse:
    then, done = reverse("meter", args=[period_id, meter_id]), _("The original counts again.")
    return project_button(
        request, period_id, remarks.undo_correction, then, done, correction_id=correction_id
    )


@require_POST
def remove_explanation(
    request: Request, period_id: int, meter_id: int, explanation_id: int
) -> HttpResponse:
    then, done = reverse("meter", args=[period_id, meter_id]), _("Removed.")
    return project_button(
        request, period_id, remarks.remove_explanation, then, done, explanation_id=explanation_id
    )


def _remark_page(
    request: Request,
    period: Period,
    found: Meter,
    form: forms.BaseForm,
    service: Callable[..., object],
    **words: Any,
) -> HttpResponse:
    back = f"{reverse('meter', args=[period.pk, found.pk])}?{_window(request, period).query}#plot"
    with timezone.override(period.timezone):
        return form_page(
            request,
            form,
            lambda data: service(actor=request.user, project_id=period.project_id, **data),
            **{"then": back, **words},
        )


def _meter(period: Period, meter_id: int) -> Meter:
    return get_object_or_404(period.project.meters.prefetch_related(*WITH_SERIES), pk=meter_id)


def _moment(request: Request, name: str) -> int | None:
    given = request.GET.get(name, "")
    return int(given) if given.isdecimal() and len(given) < 20 and int(given) <= LATEST else None


def _window(request: Request, period: Period) -> Window:
    opens, closes = _moment(request, "from"), _moment(request, "to")
    if opens is None or closes is None or closes <= opens:
        return Window(to_microseconds(period.span.opens), to_microseconds(period.span.closes))
    return Window(opens, closes)


def _around(series: Series, at: int) -> Window:
    middle = int(np.searchsorted(series.time, at))
    near = series.time[max(middle - READINGS_AROUND, 0) : middle + READINGS_AROUND + 1]
    return Window(int(near[0]), int(near[-1]) + SECOND)


def _listed(series: Series, window: Window) -> list[dict[str, Any]]:
    inside = range(*np.searchsorted(series.time, (window.opens, window.closes)))
    return [reading_at(series, n) for n in inside] if len(inside) <= MOST_READINGS_LISTED else []
