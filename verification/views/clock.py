"""An engagement's time limits, and a body's board of engagements."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.translation import gettext as _

from core.paging import page_of
from core.selectors import members_of
from core.views.pages import Request, bind, form_page
from verification import clock, procedure, selectors
from verification.board import rows_of
from verification.forms.clock import OverrunForm, PauseForm
from verification.services import access
from verification.services import clock as services
from verification.views.frame import frame


def limits(request: Request, engagement_id: int) -> HttpResponse:
    engagement, standing = selectors.engagement_for(request.user, engagement_id)
    context = {
        **frame(engagement, standing, tab="limits"),
        "clock": clock.clock_of(engagement),
        "limits": clock.step_limits(engagement),
        "pauses": engagement.pauses.all(),
        "overdue_answers": list(clock.overdue_answers(engagement)),
        "may_pause": engagement.is_open and procedure.PLANNERS.includes(standing),
        "may_explain": engagement.is_open and procedure.TIMEKEEPERS.includes(standing),
    }
    return render(request, "verification/clock/limits.html", context)


def pause(request: Request, engagement_id: int, pause_id: int | None = None) -> HttpResponse:
    engagement, standing = selectors.engagement_for(request.user, engagement_id)
    access.require(procedure.PLANNERS, standing)
    row = None if pause_id is None else get_object_or_404(engagement.pauses, pk=pause_id)
    return form_page(
        request,
        bind(request, PauseForm, instance=row),
        lambda data: services.save_pause(
            actor=request.user, engagement_id=engagement_id, pause_id=pause_id, **data
        ),
        then=engagement.url("limits"),
        title=_("Record a delay by the owner"),
        intro=_("Its first and last day are both left out. Overdue answers need no entry."),
    )


def overrun(request: Request, engagement_id: int) -> HttpResponse:
    engagement, standing = selectors.engagement_for(request.user, engagement_id)
    access.require(procedure.TIMEKEEPERS, standing)
    last = engagement.overruns.last()
    return form_page(
        request,
        bind(request, OverrunForm, initial={"reason": last.reason if last else ""}),
        lambda data: services.explain_overrun(
            actor=request.user, engagement_id=engagement_id, **data
        ),
        then=engagement.url("limits"),
        title=_("Give the reason for passing 100 days"),
        intro=engagement.title,
    )


def board(request: Request, body_id: int) -> HttpResponse:
    body = selectors.body_for(request.user, body_id)
    people = members_of(body_id)
    person = next((p for p in people if str(p.pk) == request.GET.get("person")), None)
    rows = rows_of(body, person.pk if person else None)
    context = {
        "body": body,
        "people": people,
        "person": person,
        "page": page_of(request, rows),
        "late_steps": sum(row["days_late"] > 0 for row in rows),
        "near": sum(row["clock"].is_near for row in rows if row["clock"]),
        "over": sum(row["clock"].days_over > 0 for row in rows if row["clock"]),
    }
    return render(request, "verification/clock/board.html", context)
