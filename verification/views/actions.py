"""The smaller forms and buttons within the steps."""

from collections.abc import Callable
from functools import partial
from typing import Any

from django.http import Http404, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from core.views.pages import Request, bind, form_page, press
from verification import procedure, selectors, suggestions
from verification.forms.engagement import ReasonForm, SendBackForm, TeamForm
from verification.forms.work import VisitForm
from verification.models import StepCode
from verification.services import access, commission, findings, outcome, reports, sites, team


def decline(request: Request, engagement_id: int) -> HttpResponse:
    engagement, standing = selectors.engagement_for(request.user, engagement_id)
    access.require(procedure.BODY_MANAGER, standing)
    return form_page(
        request,
        bind(request, ReasonForm),
        lambda data: commission.decline(actor=request.user, engagement_id=engagement_id, **data),
        then=engagement.get_absolute_url(),
        done=_("The engagement has ended, and the other side is told why."),
        title=_("Decline the commission"),
        intro=engagement.title,
        button=_("Decline the commission"),
    )


def appoint(request: Request, engagement_id: int) -> HttpResponse:
    engagement, standing = selectors.engagement_for(request.user, engagement_id)
    access.require(procedure.BODY_MANAGER, standing)
    return form_page(
        request,
        bind(request, TeamForm, engagement=engagement),
        lambda data: team.appoint(actor=request.user, engagement_id=engagement_id, **data),
        then=engagement.url("step", StepCode.PLAN),
        title=_("Appoint the team"),
        intro=_("Whoever has once been on the team can neither review nor decide this engagement."),
    )


def send_back(request: Request, engagement_id: int) -> HttpResponse:
    engagement, standing = selectors.engagement_for(request.user, engagement_id)
    access.require(procedure.DECIDER, standing)
    return form_page(
        request,
        bind(request, SendBackForm, initial={"version": engagement.statement.version}),
        lambda data: outcome.send_back(actor=request.user, engagement_id=engagement_id, **data),
        then=engagement.get_absolute_url(),
        done=_("The report has gone back to the team."),
        title=_("Send back to the team"),
        intro=_("No decision is made. The team hands the report in again, for a new review."),
        button=_("Send back to the team"),
    )


def visit(request: Request, engagement_id: int, site_id: int) -> HttpResponse:
    engagement, standing = selectors.engagement_for(request.user, engagement_id)
    access.require(procedure.TEAM, standing)
    site = next((s for s in engagement.statement.about["sites"] if s["id"] == site_id), None)
    if site is None:
        raise Http404
    recorded = engagement.visits.filter(site_id=site_id).first()
    initial = {} if recorded else suggestions.for_visit(engagement, site["name"])
    form = bind(request, VisitForm, instance=recorded, initial=initial)
    if not engagement.has_consent:
        form.fields["uploads"].help_text = _(
            "Copies, photos and recordings need the owner's consent first."
        )
    return form_page(
        request,
        form,
        lambda data: sites.record_visit(
            actor=request.user, engagement_id=engagement_id, site_id=site_id, **data
        ),
        then=engagement.url("step", StepCode.SITE_CHECK),
        title=_("Record the visit to: %(site)s") % {"site": site["name"]},
    )


@require_POST
def declare(request: Request, engagement_id: int) -> HttpResponse:
    done = _("Your declaration is on record.")
    return _button(request, engagement_id, team.declare_no_interest, StepCode.PLAN, done)


@require_POST
def draw_sites(request: Request, engagement_id: int) -> HttpResponse:
    done = _("The sample is drawn, and its seed recorded.")
    return _button(request, engagement_id, sites.draw_sites, StepCode.SITE_PLAN, done)


@require_POST
def consent(request: Request, engagement_id: int) -> HttpResponse:
    service = partial(sites.record_consent, is_given=request.POST.get("answer") == "yes")
    return _button(
        request, engagement_id, service, StepCode.SITE_PLAN, _("Your answer is on record.")
    )


@require_POST
def send_findings(request: Request, engagement_id: int) -> HttpResponse:
    done = _("The findings have gone to the owner.")
    return _button(request, engagement_id, findings.send_findings, StepCode.FINDINGS, done)


@require_POST
def request_draft(request: Request, engagement_id: int) -> HttpResponse:
    done = _("The draft is being rendered.")
    return _button(request, engagement_id, reports.request_draft, StepCode.REPORT, done)


def _button(
    request: Request, engagement_id: int, service: Callable[..., Any], step: str, done: str
) -> HttpResponse:
    engagement, _standing = selectors.engagement_for(request.user, engagement_id)
    return press(
        request,
        lambda: service(actor=request.user, engagement_id=engagement_id),
        then=engagement.url("step", step),
        done=done,
    )
