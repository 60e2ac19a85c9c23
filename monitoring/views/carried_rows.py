"""Filling in, or dropping, a row that came from the last period."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from core.views.pages import Request, bind, form_page, press
from monitoring.carrying import to_measure_anew
from monitoring.forms.activity import ActivityForm
from monitoring.records import KINDS
from monitoring.services import carried_rows as services
from monitoring.views.frame import period_frame, period_to_edit


def fill_in(request: Request, period_id: int, row_id: int) -> HttpResponse:
    period = period_to_edit(request.user, period_id)
    row = get_object_or_404(period.carried_rows, pk=row_id)
    kind = KINDS[row.kind]
    form = bind(request, ActivityForm, period=period, kind=kind, activity=None, start=row.values)
    form.initial.update(dict.fromkeys(to_measure_anew(row)))
    form.initial.update(name=row.name, stage=row.stage, site=row.site)
    return form_page(
        request,
        form,
        lambda data: services.fill_in(
            actor=request.user, period_id=period_id, row_id=row_id, **data
        ),
        then=period.get_absolute_url(),
        template="monitoring/activity.html",
        context={**period_frame(request.user, period, tab="ledger"), "kind": kind, "carried": row},
    )


@require_POST
def take_over_metered(request: Request, period_id: int) -> HttpResponse:
    return press(
        request,
        lambda: services.take_over_metered(actor=request.user, period_id=period_id),
        then=reverse("ledger", args=[period_id]),
        done=_("Saved."),
    )


@require_POST
def drop(request: Request, period_id: int, row_id: int | None = None) -> HttpResponse:
    return press(
        request,
        lambda: services.drop(actor=request.user, period_id=period_id, row_id=row_id),
        then=reverse("ledger", args=[period_id]),
        done=_("Removed."),
    )
