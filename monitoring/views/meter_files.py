"""One meter file: what it holds, importing it, and taking that back."""

from datetime import timedelta

from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from core import files
from core.models import Job
from core.views.pages import Request, bind, form_page
from monitoring import selectors
from monitoring.forms.mapping import MappingForm
from monitoring.forms.remarks import OverlapForm, WithdrawalForm
from monitoring.importing.arrival import overlaps_hash
from monitoring.importing.memory import Memory
from monitoring.models import MeterColumn, Period
from monitoring.services import imports, meters
from monitoring.views.frame import period_frame, period_to_edit
from monitoring.views.meters import project_button


def meter_file(request: Request, period_id: int, file_id: int) -> HttpResponse:
    period = selectors.period_for(request.user, period_id)
    # In one query: a job that ended between two would leave a page with no layout and no polling.
    found = get_object_or_404(period.project.meter_files.select_related("job"), pk=file_id)
    imported, withdrawn = found.columns.select_related("meter"), found.withdrawals.all()
    context = {
        **period_frame(request.user, period, tab="meters"),
        "meter_file": found,
        "imported": imported,
        "adjoining": [column for column in imported if _adjoins(column, period)],
        "withdrawn": withdrawn.select_related("made_by"),
        "is_in_ledger": period.activities.filter(meters__columns__meter_file=found).exists(),
        "others_wait": period.project.meter_files.filter(columns=None, withdrawals=None)
        .exclude(job__state=Job.State.REFUSED)
        .exists(),
        "has_overlaps": bool(found.overlaps_of_its_import()),
    }
    if not found.layout or (found.job and found.job.is_pending and request.method != "POST"):
        return render(request, "monitoring/meter_file.html", context)
    if not (imported or withdrawn) and found.job and found.job.kind != "import_columns":
        context["proposal"] = Memory(period.project).proposal(found)
    return form_page(
        request,
        bind(request, MappingForm, meter_file=found, period=period),
        lambda data: imports.request_import(
            actor=request.user, project_id=period.project_id, file_id=file_id, **data
        ),
        then=request.path,
        done=_("The import has started."),
        template="monitoring/meter_file.html",
        context=context,
    )


def _adjoins(column: MeterColumn, period: Period) -> bool:
    opens, closes, day = period.span.opens, period.span.closes, timedelta(days=1)
    return closes <= column.first_at <= closes + day or opens - day <= column.last_at < opens


def overlap(request: Request, period_id: int, file_id: int) -> HttpResponse:
    period = period_to_edit(request.user, period_id)
    found = get_object_or_404(period.project.meter_files, pk=file_id)
    back = reverse("meter_file", args=[period_id, file_id])
    overlaps = found.overlaps_of_its_import()
    return form_page(
        request,
        bind(request, OverlapForm, initial={"seen": overlaps_hash(overlaps)}),
        lambda data: imports.answer_overlap(
            actor=request.user, project_id=period.project_id, file_id=file_id, **data
        ),
        then=back,
        done=_("The import has started."),
        template="monitoring/overlap.html",
        context={**period_frame(request.user, period, tab="meters"), "overlaps": overlaps},
        button=_("Import"),
    )


def withdraw(request: Request, period_id: int, file_id: int) -> HttpResponse:
    project = period_to_edit(request.user, period_id).project
    found = get_object_or_404(project.meter_files, pk=file_id)
    return form_page(
        request,
        bind(request, WithdrawalForm, columns=found.columns.select_related("meter")),
        lambda data: imports.withdraw(actor=request.user, project_id=project.pk, **data),
        then=reverse("meter_file", args=[period_id, file_id]),
        done=_("The import is withdrawn."),
        title=f"{_('Withdraw the import')} · {found}",
        intro=_(
            "Its readings stop counting in open periods, and their corrections lapse. The file "
            "stays, and submitted versions do not change."
        ),
        button=_("Withdraw the import"),
    )


def download(request: Request, period_id: int, file_id: int) -> HttpResponseBase:
    period = selectors.period_for(request.user, period_id)
    found = get_object_or_404(period.project.meter_files, pk=file_id)
    return files.download(found.file, found.name)


@require_POST
def choose_sheet(request: Request, period_id: int, file_id: int) -> HttpResponse:
    then, sheet = reverse("meter_file", args=[period_id, file_id]), request.POST.get("sheet", "")
    done = _("The sheet is being read.")
    return project_button(
        request, period_id, meters.choose_sheet, then, done, file_id=file_id, sheet=sheet
    )


@require_POST
def remove(request: Request, period_id: int, file_id: int) -> HttpResponse:
    then, done = reverse("meters", args=[period_id]), _("Removed.")
    return project_button(request, period_id, meters.remove_file, then, done, file_id=file_id)
