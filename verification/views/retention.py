"""How long a project's records are kept, as the owner and as a body see it."""

from collections.abc import Callable
from functools import partial
from typing import Any

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from core.forms import Form
from core.models import Role
from core.selectors import has_role
from core.views.pages import Request, bind, form_page, press
from monitoring.selectors import project_for
from verification import procedure, selectors
from verification.forms.records import EndingForm, GroundsForm
from verification.models import Disposal, Engagement, RecordCheck
from verification.retention import alerts, term
from verification.services import access, disposal, record_check, retention
from verification.views.frame import frame


def of_project(request: Request, project_id: int) -> HttpResponse:
    project = project_for(request.user, project_id)
    engagements = Engagement.objects.filter(period__project=project).select_related("body")
    context = {
        **term.dates_of(project_id),
        "project": project,
        "kept_until": term.project_kept_until(project_id),
        "engagements": [(each, term.kept_until(each)) for each in engagements],
        "holds": [
            (hold, reverse("project_hold_release", args=[project_id, hold.pk]))
            for hold in project.holds.filter(organisation=project.owner)
        ],
        "hold_url": reverse("project_hold", args=[project_id]),
        "disposals": Disposal.objects.filter(period__project=project),
        "may_manage": has_role(request.user, project.owner_id, Role.OWNER_MANAGER),
    }
    return render(request, "verification/records/project_retention.html", context)


def end_project(request: Request, project_id: int) -> HttpResponse:
    words = {
        "title": _("Record the project as ended"),
        "intro": _("Do so once no more removals will be claimed. The ten years can then begin."),
    }
    return _owners_form(request, project_id, retention.end_project, EndingForm, words)


def resume_project(request: Request, project_id: int) -> HttpResponse:
    words = {"title": _("Record that the project goes on")}
    return _owners_form(request, project_id, retention.resume_project, GroundsForm, words)


def place_owners_hold(request: Request, project_id: int) -> HttpResponse:
    return _owners_form(request, project_id, retention.place_owners_hold, GroundsForm, _holding())


def release_owners_hold(request: Request, project_id: int, hold_id: int) -> HttpResponse:
    project = project_for(request.user, project_id)
    get_object_or_404(project.holds, pk=hold_id, organisation=project.owner_id)
    service = partial(retention.release_owners_hold, hold_id=hold_id)
    return _owners_form(request, project_id, service, GroundsForm, {"title": _("Release the hold")})


def of_engagement(request: Request, engagement_id: int) -> HttpResponse:
    engagement, standing = selectors.engagement_for(request.user, engagement_id)
    selectors.require_body_side(standing)
    project = engagement.period.project
    context = {
        **frame(engagement, standing, tab="retention"),
        **term.dates_of(project.pk),
        "kept_until": term.kept_until(engagement),
        "obstacles": list(term.obstacles_to_disposal(engagement)),
        "holds": [
            (hold, engagement.url("engagement_hold_release", hold.pk))
            for hold in project.holds.filter(organisation=engagement.body)
        ],
        "hold_url": engagement.url("engagement_hold"),
        "may_manage": standing.is_body_manager,
        "may_dispose": disposal.KEEPERS.includes(standing),
    }
    return render(request, "verification/records/engagement_retention.html", context)


def place_bodys_hold(request: Request, engagement_id: int) -> HttpResponse:
    service = retention.place_bodys_hold
    return _bodys_form(request, engagement_id, service, procedure.BODY_MANAGER, _holding())


def release_bodys_hold(request: Request, engagement_id: int, hold_id: int) -> HttpResponse:
    engagement, standing = selectors.engagement_for(request.user, engagement_id)
    access.require(procedure.BODY_MANAGER, standing)
    get_object_or_404(engagement.period.project.holds, pk=hold_id, organisation=engagement.body_id)
    service = partial(retention.release_bodys_hold, hold_id=hold_id)
    words = {"title": _("Release the hold")}
    return _bodys_form(request, engagement_id, service, procedure.BODY_MANAGER, words)


def propose_disposal(request: Request, engagement_id: int) -> HttpResponse:
    words = {
        "title": _("Propose disposal"),
        "intro": _("Nothing is deleted until a second person approves. The owner is told."),
    }
    return _bodys_form(request, engagement_id, disposal.propose, disposal.KEEPERS, words)


@require_POST
def drop_disposal(request: Request, engagement_id: int) -> HttpResponse:
    engagement, _standing = selectors.engagement_for(request.user, engagement_id)
    return press(
        request,
        lambda: disposal.drop_proposal(actor=request.user, engagement_id=engagement_id),
        then=engagement.url("engagement_retention"),
        done=_("The proposal is dropped."),
    )


@require_POST
def approve_disposal(request: Request, engagement_id: int) -> HttpResponse:
    engagement, _standing = selectors.engagement_for(request.user, engagement_id)
    still_there = Engagement.objects.filter(pk=engagement_id).exists
    register = reverse("body_reports", args=[engagement.body_id])
    return press(
        request,
        lambda: disposal.approve(actor=request.user, engagement_id=engagement_id),
        then=lambda: engagement.url("engagement_retention") if still_there() else register,
        done=_("The records are disposed of."),
    )


def last_check(request: Request) -> HttpResponse:
    check = RecordCheck.objects.last()
    context = {
        "check": check,
        "faults": alerts.faults_for(request.user, check) if check else [],
        "is_checking": record_check.is_requested(),
    }
    return render(request, "verification/records/check.html", context)


@require_POST
def request_check(request: Request) -> HttpResponse:
    return press(
        request,
        lambda: record_check.request_check(actor=request.user),
        then=reverse("record_check"),
        done=_("The check is queued."),
    )


def _holding() -> dict[str, str]:
    return {
        "title": _("Place a legal hold"),
        "intro": _("It stops disposal until it is released. Only your side sees the reason."),
    }


def _owners_form(
    request: Request,
    project_id: int,
    service: Callable[..., Any],
    form: type[Form],
    words: dict[str, Any],
) -> HttpResponse:
    selectors.project_managed_by(request.user, project_id)
    return form_page(
        request,
        bind(request, form),
        lambda data: service(actor=request.user, project_id=project_id, **data),
        then=reverse("project_retention", args=[project_id]),
        **words,
    )


def _bodys_form(
    request: Request,
    engagement_id: int,
    service: Callable[..., Any],
    party: procedure.Party,
    words: dict[str, Any],
) -> HttpResponse:
    engagement, standing = selectors.engagement_for(request.user, engagement_id)
    access.require(party, standing)
    return form_page(
        request,
        bind(request, GroundsForm),
        lambda data: service(actor=request.user, engagement_id=engagement_id, **data),
        then=engagement.url("engagement_retention"),
        **words,
    )
