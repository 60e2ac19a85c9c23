"""The owner's Checks tab."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from accounting.checks import services
from accounting.checks.forms import CheckAnswerForm, CrossCheckForm
from accounting.checks.frozen import state_of
from accounting.checks.models import CrossCheck
from accounting.checks.places import shown_checks
from accounting.drafts import Candidate
from core.views.pages import Request, bind, form_page, press
from monitoring.selectors import period_for
from monitoring.views.frame import period_frame, period_to_edit


def _tab(period_id: int, anchor: str = "") -> str:
    return reverse("checks", args=[period_id]) + anchor


def checks(request: Request, period_id: int) -> HttpResponse:
    period = period_for(request.user, period_id)
    context = period_frame(request.user, period, tab="checks")
    statement = None
    if not period.is_open:
        statement = period.statements.last()
    elif (candidate := Candidate(period)).results:
        statement = candidate.preview
    else:
        context["missing"] = list(candidate.faults_to_mend())
    context |= {
        "statement": statement,
        "checks": shown_checks(request.user, period, statement) if statement else [],
        "cross_checks": CrossCheck.objects.filter(activity__period=period).select_related(
            "activity"
        ),
    }
    return render(request, "accounting/checks.html", context)


def answer(request: Request, period_id: int, check_key: str) -> HttpResponse:
    period = period_to_edit(request.user, period_id)
    check = next((each for each in services.draft_checks(period) if each["key"] == check_key), None)
    earlier = period.check_answers.filter(key=check_key).first()
    seen = state_of(check) if check else "gone"
    return form_page(
        request,
        bind(request, CheckAnswerForm, initial={"reason": earlier.reason if earlier else ""}),
        lambda data: services.answer_check(
            actor=request.user, period_id=period_id, key=check_key, **data
        ),
        then=_tab(period_id, f"#check-{check_key}"),
        template="accounting/check_answer.html",
        context={"check": check, "seen": seen},
        title=_("Answer a check"),
    )


@require_POST
def withdraw_answer(request: Request, period_id: int, check_key: str) -> HttpResponse:
    return press(
        request,
        lambda: services.withdraw_answer(actor=request.user, period_id=period_id, key=check_key),
        then=_tab(period_id),
        done=_("The answer is withdrawn."),
    )


def cross_check(
    request: Request, period_id: int, cross_check_id: int | None = None
) -> HttpResponse:
    period = period_to_edit(request.user, period_id)
    own = CrossCheck.objects.filter(activity__period=period)
    row = None if cross_check_id is None else get_object_or_404(own, pk=cross_check_id)
    return form_page(
        request,
        bind(request, CrossCheckForm, period=period, instance=row),
        lambda data: services.save_cross_check(
            actor=request.user, period_id=period_id, cross_check_id=cross_check_id, **data
        ),
        then=_tab(period_id),
        title=_("Amount for a cross-check"),
        intro=_(
            "A second record of a row's amount. It is compared with the row, and never counted."
        ),
    )


@require_POST
def remove_cross_check(request: Request, period_id: int, cross_check_id: int) -> HttpResponse:
    return press(
        request,
        lambda: services.remove_cross_check(
            actor=request.user, period_id=period_id, cross_check_id=cross_check_id
        ),
        then=_tab(period_id),
        done=_("Removed."),
    )
