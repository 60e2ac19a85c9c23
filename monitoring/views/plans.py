"""The monitoring plan: its versions, and the draft of the next."""

from typing import Any

from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from core.hashing import json_sha256
from core.models import Role
from core.selectors import has_role
from core.views.pages import Request, bind, form_page, press
from monitoring import selectors
from monitoring.forms.plans import AdoptionForm
from monitoring.models import Period, PlanDraft
from monitoring.plans import content as plans
from monitoring.plans.downloads import printed
from monitoring.plans.wording import changes, source_title, worded_plan
from monitoring.services import plans as services
from monitoring.views.frame import period_frame


def plan_frame(request: Request, period: Period, section: str) -> dict[str, Any]:
    return {
        **period_frame(request.user, period, tab="plan"),
        "section": section,
        "versions": list(period.project.plans.select_related("adopted_by").order_by("-number")),
        "has_draft": PlanDraft.objects.filter(project=period.project).exists(),
        "is_manager": has_role(request.user, period.project.owner_id, Role.OWNER_MANAGER),
    }


def version(request: Request, period_id: int, plan_number: int | None = None) -> HttpResponse:
    period = selectors.period_for(request.user, period_id)
    all_versions = period.project.plans
    if plan_number is None:
        shown = period.plan or all_versions.last()
    else:
        shown = get_object_or_404(all_versions, number=plan_number)
    if shown is None:
        return redirect("plan_draft", period_id)
    earlier = shown.earlier
    context = {
        **plan_frame(request, period, "version"),
        "version": shown,
        "plan": worded_plan(shown.content),
        "changes": changes(earlier.content, shown.content) if earlier else [],
    }
    return render(request, "monitoring/plan/version.html", context)


def draft(request: Request, period_id: int) -> HttpResponse:
    period = selectors.period_for(request.user, period_id)
    content, last = plans.draft_content(period), period.project.plans.last()
    frame = plan_frame(request, period, "draft")
    return form_page(
        request,
        bind(request, AdoptionForm, is_first=not last, initial={"seen": json_sha256(content)}),
        lambda data: services.adopt(actor=request.user, period_id=period_id, **data),
        then=lambda _version: reverse("plan", args=[period_id]),
        done=_("The plan is adopted."),
        template="monitoring/plan/draft.html",
        context={
            **frame,
            "plan": worded_plan(content),
            "editing": frame["may_edit"],
            "missing": list(plans.missing(period, content)),
            "changes": changes(last.content, content) if last else [],
            "unplanned": [source_title(e) for e in plans.rows_without_source(period, content)],
        },
    )


def download(request: Request, period_id: int, plan_number: int, as_word: bool) -> HttpResponseBase:
    project = selectors.period_for(request.user, period_id).project
    return printed(get_object_or_404(project.plans, number=plan_number), as_word=as_word)


@require_POST
def apply(request: Request, period_id: int, plan_number: int) -> HttpResponse:
    return press(
        request,
        lambda: services.apply_version(actor=request.user, period_id=period_id, number=plan_number),
        then=reverse("plan", args=[period_id]),
        done=_("Saved."),
    )


@require_POST
def discard(request: Request, period_id: int) -> HttpResponse:
    return press(
        request,
        lambda: services.discard_draft(actor=request.user, period_id=period_id),
        then=reverse("plan", args=[period_id]),
        done=_("The draft is discarded."),
    )
