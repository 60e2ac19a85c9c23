"""Meters, and dropping their files in. They are the project's, reached from any of its periods."""

from collections.abc import Callable
from typing import Any

from django.core.paginator import Paginator
from django.db.models import Count, Max, Min
from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from core.models import Job
from core.views.pages import Request, bind, form_page, press
from monitoring import selectors
from monitoring.forms.meters import MeterFilesForm, MeterForm
from monitoring.importing.memory import Memory
from monitoring.models import MeterFile, Project
from monitoring.services import imports
from monitoring.services import meters as services
from monitoring.views.frame import period_frame, period_to_edit

FILES_PER_PAGE = 24


def overview(request: Request, period_id: int) -> HttpResponse:
    period = selectors.period_for(request.user, period_id)
    project, began = period.project, timezone.now()
    repeated: list[str] = []

    def upload(data: dict[str, Any]) -> list[MeterFile]:
        uploaded = services.upload_files(actor=request.user, project_id=project.pk, **data)
        repeated.extend(each.name for each in uploaded if each.uploaded_at < began)
        return uploaded

    def warning() -> str:
        text = _("Uploaded before, so nothing changes: %(files)s")
        return text % {"files": ", ".join(repeated[:20])} if repeated else ""

    def next_page(uploaded: list[MeterFile]) -> str:
        if len(uploaded) > 1:
            return request.path
        return reverse("meter_file", args=[period_id, uploaded[0].pk])

    meters = project.meters.annotate(
        first_at=Min("columns__first_at"), last_at=Max("columns__last_at")
    )
    return form_page(
        request,
        bind(request, MeterFilesForm),
        upload,
        then=next_page,
        done=_("Uploaded."),
        warning=warning,
        template="monitoring/meters.html",
        context={
            **period_frame(request.user, period, tab="meters"),
            "meters": meters.order_by("name")
            .select_related("instrument")
            .prefetch_related("activities"),
            **_files(project, request.GET.get("page")),
        },
    )


def _files(project: Project, page: str | None) -> dict[str, Any]:
    counted = project.meter_files.select_related("job", "file").annotate(
        imported=Count("columns", distinct=True), withdrawn=Count("withdrawals", distinct=True)
    )
    unfinished = Job.objects.filter(pk__in=project.meter_files.values("job")).order_by("pk")
    pending = list(unfinished.filter(state__in=(Job.State.WAITING, Job.State.RUNNING)))
    # After the jobs, so that the page either polls or shows their results.
    new = list(counted.filter(imported=0, withdrawn=0).order_by("pk"))
    memory = Memory(project) if new and not pending else None
    proposals = {
        each: proposal
        for each in new
        if memory and not each.overlaps and (proposal := memory.proposal(each))
        if not proposal.unseen
    }
    stopped = {e.job for e in proposals if e.job and e.job.state != Job.State.DONE}
    earlier = counted.exclude(imported=0, withdrawn=0).defer("layout").order_by("-pk")
    return {
        "pending": pending,
        "stopped": [job for job in stopped if not any(e.job == job and e.overlaps for e in new)],
        "proposals": list(proposals.values()),
        "at_fault": [each for each in proposals if _is_at_fault(each)],
        "new_files": [each for each in new if each not in proposals],
        "page": Paginator(earlier, FILES_PER_PAGE).get_page(page),
    }


def _is_at_fault(meter_file: MeterFile) -> bool:
    """Files that are imported together share a job, and its refusal names those at fault."""
    job = meter_file.job
    if job is None or job.state != Job.State.REFUSED:
        return False
    return any(meter_file.name in fault["message"]["en"] for fault in job.faults)


@require_POST
def import_as_before(request: Request, period_id: int) -> HttpResponse:
    file_ids = [int(each) for each in request.POST.getlist("file") if each.isdecimal()]
    then = reverse("meters", args=[period_id])
    if len(file_ids) == 1:
        then = reverse("meter_file", args=[period_id, file_ids[0]])
    done = _("The import has started.")
    return project_button(
        request, period_id, imports.import_as_before, then, done, file_ids=file_ids
    )


def meter_edit(request: Request, period_id: int, meter_id: int) -> HttpResponse:
    project = period_to_edit(request.user, period_id).project
    meter = get_object_or_404(project.meters, pk=meter_id)
    return form_page(
        request,
        bind(request, MeterForm, instance=meter),
        lambda data: services.update_meter(
            actor=request.user, project_id=project.pk, meter_id=meter_id, **data
        ),
        then=reverse("meter", args=[period_id, meter_id]),
        title=meter.name,
        intro=_("These settings hold for all the meter's files, in every open period."),
    )


def project_button(
    request: Request, period_id: int, service: Callable[..., Any], then: str, done: str, **key: Any
) -> HttpResponse:
    project_id = selectors.period_for(request.user, period_id).project_id
    return press(
        request,
        lambda: service(actor=request.user, project_id=project_id, **key),
        then=then,
        done=done,
    )
