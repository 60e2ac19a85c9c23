"""The work on site: on a phone, on paper, or in a workbook."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.utils import timezone
from django.utils.translation import gettext as _

from core.views.pages import Request, bind, form_page
from verification import downloads, procedure, selectors
from verification.forms.fieldwork import InterviewForm, PhotoForm, WorkbookForm
from verification.models import ChecklistItem, Engagement, SampledRecord, StepCode
from verification.offline import reading
from verification.services import access, fieldwork, offline
from verification.views.checklist import for_body, site_checklist
from verification.views.frame import frame


def on_site(request: Request, engagement_id: int) -> HttpResponse:
    engagement, standing = for_body(request, engagement_id)
    checklist = site_checklist(request, engagement)
    here = {"site_name": checklist.site_name} if checklist.site else {}
    context = {
        **frame(engagement, standing, tab="on_site"),
        "checklist": checklist,
        "query": checklist.query,
        "interviews": engagement.interviews.filter(**here).select_related("recorded_by"),
        "captions": engagement.captions.filter(**here).select_related("attachment"),
        "may_write": procedure.may_write(engagement, standing, StepCode.SITE_CHECK),
    }
    return render(request, "verification/checklist/on_site.html", context)


def printed(request: Request, engagement_id: int) -> HttpResponse:
    engagement, _standing = for_body(request, engagement_id)
    context = {
        "engagement": engagement,
        "checklist": site_checklist(request, engagement),
        "item_conclusions": ChecklistItem.Conclusion.choices,
        "record_conclusions": SampledRecord.Conclusion.choices,
    }
    return render(request, "verification/checklist/printed.html", context)


def workbook(request: Request, engagement_id: int) -> HttpResponseBase:
    engagement, _standing = for_body(request, engagement_id)
    return downloads.site_workbook_file(site_checklist(request, engagement))


def bring_back(request: Request, engagement_id: int) -> HttpResponse:
    engagement, acting = _for_team(request, engagement_id)
    clashes: list[offline.Clash] = []

    def save(data: dict[str, Any]) -> None:
        upload = data["upload"]
        rows = reading.read_rows(upload.read(reading.LARGEST_FILE + 1), upload.name)
        try:
            changed = offline.bring_back(**acting, **data, rows=rows)
        except offline.Refusal as refusal:
            clashes.extend(refusal.clashes)
            raise
        messages.info(request, _("Rows that brought something new: %(count)s") % {"count": changed})

    return form_page(
        request,
        bind(request, WorkbookForm),
        save,
        then=engagement.url("on_site"),
        done=_("The workbook is imported."),
        template="verification/checklist/bring_back.html",
        context={"clashes": clashes},
        title=_("Bring the workbook back"),
        button=_("Import"),
    )


def interview(
    request: Request, engagement_id: int, interview_id: int | None = None
) -> HttpResponse:
    engagement, acting = _for_team(request, engagement_id)
    held = (
        None if interview_id is None else get_object_or_404(engagement.interviews, pk=interview_id)
    )
    site_name = site_checklist(request, engagement).site_name
    initial = {} if held else {"site_name": site_name, "held_on": timezone.localdate()}
    return form_page(
        request,
        bind(request, InterviewForm, engagement=engagement, instance=held, initial=initial),
        lambda data: fieldwork.save_interview(**acting, interview_id=interview_id, **data),
        then=engagement.url("on_site") + site_checklist(request, engagement).query + "#interviews",
        title=_("Record an interview"),
    )


def photos(request: Request, engagement_id: int) -> HttpResponse:
    engagement, acting = _for_team(request, engagement_id)
    key = request.GET.get("item", "")
    initial = {"site_name": site_checklist(request, engagement).site_name, "item_key": key}
    needs_consent = _("Copies, photos and recordings need the owner's consent first.")
    return form_page(
        request,
        bind(request, PhotoForm, engagement=engagement, initial=initial),
        lambda data: fieldwork.add_photos(**acting, **data),
        then=engagement.url("on_site") + site_checklist(request, engagement).query + "#photos",
        title=_("Add photos"),
        intro="" if engagement.has_consent else needs_consent,
    )


def _for_team(request: Request, engagement_id: int) -> tuple[Engagement, dict[str, Any]]:
    engagement, standing = selectors.engagement_for(request.user, engagement_id)
    access.require(procedure.TEAM, standing)
    return engagement, {"actor": request.user, "engagement_id": engagement_id}
