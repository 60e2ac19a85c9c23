"""The pages on which the parts of a plan's draft are edited."""

from collections.abc import Callable
from typing import Any

from django import forms
from django.http import HttpResponse
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from core.views.pages import Request, bind, form_page, press
from core.wording import words
from monitoring.forms import plans as plan_forms
from monitoring.plans.content import draft_content
from monitoring.plans.wording import source_title
from monitoring.services import plans as services
from monitoring.views.frame import period_to_edit
from monitoring.views.plans import plan_frame


def _draft_url(period_id: int, anchor: str = "") -> str:
    return reverse("plan_draft", args=[period_id]) + (f"#{anchor}" if anchor else "")


def _page(
    request: Request,
    period_id: int,
    form: forms.BaseForm,
    service: Callable[..., Any],
    place: dict[str, Any],
    anchor: str = "",
    **more: Any,
) -> HttpResponse:
    return form_page(
        request,
        form,
        lambda data: service(actor=request.user, period_id=period_id, **place, **data),
        then=_draft_url(period_id, anchor),
        done=_("Saved in the draft. It counts once the plan is adopted."),
        **more,
    )


def _press(
    request: Request, period_id: int, service: Callable[..., Any], **of: Any
) -> HttpResponse:
    return press(
        request,
        lambda: service(actor=request.user, period_id=period_id, **of),
        then=_draft_url(period_id),
        done=_("Saved in the draft. It counts once the plan is adopted."),
    )


def general(request: Request, period_id: int) -> HttpResponse:
    period = period_to_edit(request.user, period_id)
    form = bind(request, plan_forms.GeneralForm, period=period, item=draft_content(period))
    return _page(request, period_id, form, services.save_general, {}, title=_("Boundary and rules"))


def ranking(request: Request, period_id: int) -> HttpResponse:
    period = period_to_edit(request.user, period_id)
    sources = draft_content(period)["sources"]
    return _page(
        request,
        period_id,
        bind(request, plan_forms.RankingForm, period=period, sources=sources),
        services.rank_sources,
        {},
        template="monitoring/plan/ranking.html",
        context=plan_frame(request, period, "draft"),
    )


def source(request: Request, period_id: int, plan_key: int | None = None) -> HttpResponse:
    period = period_to_edit(request.user, period_id)
    item = None if plan_key is None else services.find(draft_content(period)["sources"], plan_key)
    form = bind(request, plan_forms.SourceForm, period=period, item=item)
    title = words(source_title(item)) if item else _("Add a source")
    anchor = f"source-{plan_key}" if item else ""
    return _page(
        request, period_id, form, services.save_source, {"key": plan_key}, anchor, title=title
    )


def parameter(
    request: Request, period_id: int, plan_key: int, field: str | None = None
) -> HttpResponse:
    period = period_to_edit(request.user, period_id)
    of_source = services.find(draft_content(period)["sources"], plan_key)
    item = services.find(of_source["parameters"], field, "field") if field else None
    return _page(
        request,
        period_id,
        bind(request, plan_forms.ParameterForm, period=period, item=item, source=of_source),
        services.save_parameter,
        {"key": plan_key, "name": field},
        f"source-{plan_key}",
        title=_("How a parameter is monitored"),
        intro=words(source_title(of_source)),
    )


def survey(request: Request, period_id: int, plan_key: int | None = None) -> HttpResponse:
    period = period_to_edit(request.user, period_id)
    item = None if plan_key is None else services.find(draft_content(period)["surveys"], plan_key)
    form = bind(request, plan_forms.PlannedSurveyForm, period=period, item=item)
    place, title = {"key": plan_key}, _("Plan a survey")
    return _page(request, period_id, form, services.save_survey, place, "surveys", title=title)


@require_POST
def remove_item(request: Request, period_id: int, plan_key: int, part: str) -> HttpResponse:
    return _press(request, period_id, services.remove_item, part=part, key=plan_key)


@require_POST
def remove_parameter(request: Request, period_id: int, plan_key: int, field: str) -> HttpResponse:
    return _press(request, period_id, services.remove_parameter, key=plan_key, name=field)


@require_POST
def sources_of_ledger(request: Request, period_id: int) -> HttpResponse:
    return _press(request, period_id, services.add_sources_of_ledger)
