"""The ledger's workbook, out and in."""

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from core import files
from core.forms import add_refusal
from core.views.pages import Request, bind, form_page
from monitoring import selectors
from monitoring.forms.ledger_imports import ConfirmationForm, SourceForm
from monitoring.ledger_preview import Preview
from monitoring.ledger_sheets import workbook_name, workbook_of
from monitoring.services import ledger_imports as services
from monitoring.views.frame import period_frame, period_to_edit


def workbook(request: Request, period_id: int) -> HttpResponseBase:
    period = selectors.period_for(request.user, period_id)
    return files.download(workbook_of(period), workbook_name(period))


def start(request: Request, period_id: int) -> HttpResponse:
    period = period_to_edit(request.user, period_id)
    if not period.is_open:
        messages.error(request, _("Start a revision before you import."))
        return redirect(period)
    form, faults = bind(request, SourceForm, period=period), []
    if form.is_valid():
        data = form.cleaned_data
        if not (faults := Preview(period, data["grids"], data["kind"] or None).faults):
            try:
                pending = services.propose(actor=request.user, period_id=period_id, **data)
            except ValidationError as refusal:
                add_refusal(form, refusal)
            else:
                return redirect("ledger_preview", period_id, pending.pk)
    context = {**period_frame(request.user, period, tab="ledger"), "form": form, "faults": faults}
    return render(request, "monitoring/ledger_import.html", context)


def preview(request: Request, period_id: int, pending_id: int) -> HttpResponse:
    period = period_to_edit(request.user, period_id)
    pending = get_object_or_404(period.ledger_imports, pk=pending_id)
    shown = services.preview_of(pending)
    counts = {"added": len(shown.added), "changed": len(shown.changed)}
    return form_page(
        request,
        bind(request, ConfirmationForm, changed=counts["changed"], initial={"seen": shown.sha256}),
        lambda data: services.confirm(
            actor=request.user, period_id=period_id, import_id=pending_id, **data
        ),
        then=period.get_absolute_url(),
        done=_("Imported: %(added)s added, %(changed)s changed.") % counts,
        template="monitoring/ledger_preview.html",
        context={
            **period_frame(request.user, period, tab="ledger"),
            "pending": pending,
            "preview": shown,
            "back": reverse("ledger_import", args=[period_id]),
        },
    )
