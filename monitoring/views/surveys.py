"""The results of the storage site's surveys."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from core.views.pages import Request, bind, form_page, press
from monitoring import selectors
from monitoring.forms.plans import SurveyForm
from monitoring.plans.content import as_project_file, surveys_made
from monitoring.plans.wording import worded_plan
from monitoring.services import surveys as services
from monitoring.views.frame import period_to_edit
from monitoring.views.plans import plan_frame


def overview(request: Request, period_id: int) -> HttpResponse:
    period = selectors.period_for(request.user, period_id)
    made = list(period.surveys.select_related("site").prefetch_related("evidence"))
    plan = as_project_file(period.plan) if period.plan else {}
    planned = [
        {
            **worded,
            "kind": item["kind"],
            "count": surveys_made(item, made),
        }
        for item, worded in zip(plan.get("surveys", ()), worded_plan(plan)["surveys"], strict=True)
    ]
    context = {**plan_frame(request, period, "surveys"), "surveys": made, "planned": planned}
    return render(request, "monitoring/plan/surveys.html", context)


def edit(request: Request, period_id: int, survey_id: int | None = None) -> HttpResponse:
    period = period_to_edit(request.user, period_id)
    found = get_object_or_404(period.surveys, pk=survey_id) if survey_id else None
    initial = {} if found else {"kind": request.GET.get("kind")}
    return form_page(
        request,
        bind(request, SurveyForm, period=period, instance=found, initial=initial),
        lambda data: services.save_survey(
            actor=request.user, period_id=period_id, survey_id=survey_id, **data
        ),
        then=reverse("surveys", args=[period_id]),
        title=found or _("Record a survey"),
        intro=period.title,
    )


@require_POST
def remove(request: Request, period_id: int, survey_id: int) -> HttpResponse:
    return press(
        request,
        lambda: services.remove_survey(
            actor=request.user, period_id=period_id, survey_id=survey_id
        ),
        then=reverse("surveys", args=[period_id]),
        done=_("Removed."),
    )
