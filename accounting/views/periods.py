"""The owner's pages: the draft's result, submitting, and the versions."""

from typing import Any

from django.http import Http404, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from accounting import services
from accounting.checks.evidence import is_metered
from accounting.drafts import Candidate
from accounting.forms import FactorUncertaintyForm, SubmitForm
from accounting.views import statements
from accounting.views.statements import Shown
from core.models import Role
from core.selectors import has_role
from core.views.pages import Request, bind, form_page, press
from factors.selectors import own_values_partly_for
from monitoring.blanks import blanks_in_reports
from monitoring.selectors import has_plan, period_for
from monitoring.services.projects import update_period
from monitoring.views.frame import period_frame, period_to_edit


def result(request: Request, period_id: int) -> HttpResponse:
    period = period_for(request.user, period_id)
    if not period.is_open:
        # The factors or meters may have moved on; a frozen period shows what it froze.
        return redirect("statement", period_id, period.statements.count())
    candidate = Candidate(period)
    context = period_frame(request.user, period, tab="result")
    context["notices"] = period.factor_notices.filter(is_seen=False).select_related("edition")
    context["passed_over"] = own_values_partly_for(
        period.project.owner_id, period.start, period.end
    )
    context["missing"] = list(candidate.faults_to_mend())
    if candidate.results:
        context |= statements.result_context(request, Shown(candidate.preview, request.path))
    return render(request, "accounting/result.html", context)


def ledger_figures(request: Request, period_id: int) -> HttpResponse:
    """What each row comes to. The ledger's page fetches it, so as not to wait for the meters."""
    period = period_for(request.user, period_id)
    if period.is_open:
        results, base_url = Candidate(period).results, reverse("result", args=[period_id])
    else:
        frozen = period.statements.latest("version")
        results, base_url = frozen.results, reverse("statement", args=[period_id, frozen.version])
    context: dict[str, Any] = {"period": period, "base_url": base_url}
    if results:
        lines = [(m, {x["activity"]: x for x in m.stored["lines"]}) for m in results.main_first]
        context["warnings"] = [each for each in results.warnings if each["severity"] != "note"]
        context["rows"] = [
            (row, is_metered(row.values), [(m, of[row.name]) for m, of in lines if row.name in of])
            for row in period.activities.all()
        ]
    return render(request, "accounting/_ledger_figures.html", context)


def result_part(request: Request, period_id: int, part: str, **key: Any) -> HttpResponseBase:
    candidate = Candidate(period_for(request.user, period_id))
    if candidate.results is None:
        raise Http404
    shown = Shown(candidate.preview, reverse("result", args=[period_id]))
    return statements.PARTS[part](request, shown, **key)


@require_POST
def notice_seen(request: Request, period_id: int, notice_id: int) -> HttpResponse:
    return press(
        request,
        lambda: services.mark_notice_seen(
            actor=request.user, period_id=period_id, notice_id=notice_id
        ),
        then=reverse("result", args=[period_id]),
        done=_("Saved."),
    )


def factor_uncertainty(request: Request, period_id: int) -> HttpResponse:
    period = period_to_edit(request.user, period_id)
    results = Candidate(period).results
    factors = results.applied_factors if results else []
    return form_page(
        request,
        bind(request, FactorUncertaintyForm, factors=factors, stated=period.factor_uncertainty),
        lambda data: update_period(actor=request.user, period_id=period_id, **data),
        then=f"{reverse('result', args=[period_id])}?view=uncertainty#views",
        title=_("Uncertainty of the default factors"),
        intro=_("In per cent, at 95 % confidence. Give only what you have a source for."),
    )


def versions(request: Request, period_id: int) -> HttpResponse:
    period = period_for(request.user, period_id)
    context = {
        **period_frame(request.user, period, tab="versions"),
        "statements": period.statements.order_by("-version").select_related("submitted_by"),
        "may_submit": has_role(request.user, period.project.owner_id, Role.OWNER_MANAGER),
        "has_plan": has_plan(period),
    }
    if period.is_open:
        candidate = Candidate(period)
        context |= {"missing": list(candidate.missing()), "results": candidate.results}
        context["blanks"] = list(blanks_in_reports(period)) if context["may_edit"] else []
        if candidate.results:
            context["open_checks"] = candidate.statement.results.open_checks
            context["seen"] = candidate.statement.sha256
            context["is_unchanged"] = period.statements.filter(
                sha256=context["seen"], version=period.statements.count()
            ).exists()
    return form_page(
        request,
        bind(request, SubmitForm),
        lambda data: services.submit(actor=request.user, period_id=period_id, **data),
        then=lambda statement: reverse("statement", args=[period_id, statement.version]),
        done=_("Submitted. This version is frozen."),
        template="accounting/versions.html",
        context=context,
    )


@require_POST
def revise(request: Request, period_id: int) -> HttpResponse:
    return press(
        request,
        lambda: services.start_revision(actor=request.user, period_id=period_id),
        then=reverse("ledger", args=[period_id]),
        done=_("The draft is open again. The body sees the last version until you submit anew."),
    )


def statement(request: Request, period_id: int, version: int) -> HttpResponse:
    period = period_for(request.user, period_id)
    shown = get_object_or_404(period.statements, version=version)
    earlier = period.statements.filter(version=version - 1).first()
    context = {
        **period_frame(request.user, period, tab="versions" if period.is_open else "result"),
        **statements.statement_context(request, Shown(shown, request.path), earlier=earlier),
        "job": shown.rendering.job,
    }
    return render(request, "accounting/statement.html", context)


def statement_part(
    request: Request, period_id: int, version: int, part: str, **key: Any
) -> HttpResponseBase:
    shown = get_object_or_404(period_for(request.user, period_id).statements, version=version)
    base_url = reverse("statement", args=[period_id, version])
    return statements.PARTS[part](request, Shown(shown, base_url), **key)
