"""A period's ledger and documents."""

from typing import Any

from django.http import Http404, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from core import files
from core.views.pages import Request, bind, form_page, press
from monitoring import describe, selectors
from monitoring.carrying import is_complete
from monitoring.forms.activity import ActivityForm
from monitoring.forms.projects import DocumentsForm
from monitoring.models import Activity, Document, Period, Project
from monitoring.records import KINDS, STAGES, Kind
from monitoring.services import ledger as services
from monitoring.unused_meters import field_fed_by, unused_meters
from monitoring.usual_rows import usual_rows
from monitoring.views.frame import period_frame, period_to_edit


def ledger(request: Request, period_id: int) -> HttpResponse:
    period = selectors.period_for(request.user, period_id)
    activities = period.activities.select_related("site").prefetch_related("evidence")
    rows = [(row, describe.own_fields(row.kind, row.values)) for row in activities]
    context = {
        **period_frame(request.user, period, tab="ledger"),
        "stages": [
            (STAGES[stage], of_stage)
            for stage in period.project.stages
            if (of_stage := [row for row in rows if row[0].stage == stage])
        ],
        "kinds": period.project.activity_kinds.values(),
        "carried": period.carried_rows.select_related("site"),
    }
    context["metered"] = list(filter(is_complete, context["carried"]))
    # Carried rows bring their meters with them.
    if context["may_edit"] and not context["carried"]:
        context["unused_meters"] = unused_meters(period)
        context["usual_rows"] = usual_rows(period, [row for row, _fields in rows])
    return render(request, "monitoring/ledger.html", context)


def activity_create(request: Request, period_id: int, kind: str) -> HttpResponse:
    period = period_to_edit(request.user, period_id)
    if kind not in period.project.activity_kinds:
        raise Http404
    # What the link that led here knows of the row.
    asked = request.GET.dict()
    start: dict[str, Any] = {}
    initial: dict[str, str] = {
        name: value for name, value in asked.items() if name in ("stage", "scenario", "to")
    }
    is_on_board = period.project.kind == Project.Kind.SHIP and asked.get("stage") == "capture"
    if is_on_board and kind == "electricity":
        start["supply"] = "ship_generator"
    meter = next((m for m in period.project.meters.all() if m.name == asked.get("meter")), None)
    if meter and (field := field_fed_by(meter, KINDS[kind])):
        start[field.name], initial["name"] = {"meter": meter.name}, meter.name[:60]
    return _activity_page(request, period, KINDS[kind], None, start=start, initial=initial)


def activity_edit(request: Request, period_id: int, activity_id: int) -> HttpResponse:
    period = period_to_edit(request.user, period_id)
    activity = get_object_or_404(period.activities, pk=activity_id)
    return _activity_page(request, period, KINDS[activity.kind], activity)


@require_POST
def activity_remove(request: Request, period_id: int, activity_id: int) -> HttpResponse:
    return press(
        request,
        lambda: services.remove_activity(
            actor=request.user, period_id=period_id, activity_id=activity_id
        ),
        then=reverse("ledger", args=[period_id]),
        done=_("Removed."),
    )


def documents(request: Request, period_id: int) -> HttpResponse:
    period = selectors.period_for(request.user, period_id)
    has_plan = selectors.has_plan(period)
    first_kind = Document.Kind.EVIDENCE if has_plan else Document.Kind.PLAN
    return form_page(
        request,
        bind(request, DocumentsForm, initial={"kind": first_kind}),
        lambda data: services.add_documents(actor=request.user, period_id=period_id, **data),
        then=lambda _documents: request.path,
        template="monitoring/documents.html",
        context={
            **period_frame(request.user, period, tab="documents"),
            "documents": period.documents.select_related("file").prefetch_related("activities"),
            "has_plan": has_plan,
        },
    )


def document_download(request: Request, period_id: int, document_id: int) -> HttpResponseBase:
    period = selectors.period_for(request.user, period_id)
    document = get_object_or_404(period.documents, pk=document_id)
    return files.download(document.file, document.name)


@require_POST
def document_remove(request: Request, period_id: int, document_id: int) -> HttpResponse:
    return press(
        request,
        lambda: services.remove_document(
            actor=request.user, period_id=period_id, document_id=document_id
        ),
        then=reverse("documents", args=[period_id]),
        done=_("Removed."),
    )


def _activity_page(
    request: Request, period: Period, kind: Kind, activity: Activity | None, **start: Any
) -> HttpResponse:
    activity_id = activity.pk if activity else None
    return form_page(
        request,
        bind(request, ActivityForm, period=period, kind=kind, activity=activity, **start),
        lambda data: services.save_activity(
            actor=request.user, period_id=period.pk, activity_id=activity_id, **data
        ),
        then=period.get_absolute_url(),
        template="monitoring/activity.html",
        context={**period_frame(request.user, period, tab="ledger"), "kind": kind},
    )
