"""Lists of engagements, commissioning, and an engagement's overview, statement and files."""

from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.utils import timezone
from django.utils.translation import gettext as _

from accounting.models import Statement
from accounting.views import statements
from core import files
from core.audit.wording import trail_page
from core.models import AuditEvent, Organisation, Role
from core.paging import page_of, searched
from core.selectors import has_role, organisations_of
from core.views.pages import Request, bind, form_page
from monitoring.selectors import period_for
from monitoring.views.frame import period_frame
from verification import clock, conditions, downloads, issued, procedure, selectors, waiting
from verification.forms.engagement import CommissionForm, ReasonForm
from verification.models import Engagement, IssuedReport
from verification.services import access
from verification.services import commission as services
from verification.views.frame import frame


def engagement_list(request: Request) -> HttpResponse:
    visible, state = selectors.engagements_visible_to(request.user), request.GET.get("state", "")
    found = searched(request, visible, "title", "owner__name", "body__name", "decision__number")
    if state in Engagement.Status.values:
        found = found.filter(status=state)
    context = {
        "page": page_of(request, selectors.for_listing(found)),
        "states": Engagement.Status.choices,
        "bodies": organisations_of(request.user).filter(kind=Organisation.Kind.BODY),
    }
    return render(request, "verification/list.html", context)


def period_verification(request: Request, period_id: int) -> HttpResponse:
    period = period_for(request.user, period_id)
    statement = period.statements.last()
    engagements = selectors.engagements_visible_to(request.user).filter(period=period)
    is_reported_on = issued.standing_reports(period_id).filter(statement=statement).exists()
    is_taken = is_reported_on or engagements.filter(status__in=["open", "decided"]).exists()
    bodies = Organisation.objects.filter(kind=Organisation.Kind.BODY)
    return form_page(
        request,
        bind(request, CommissionForm, initial={"body": bodies[0]} if len(bodies) == 1 else {}),
        lambda data: services.commission(actor=request.user, period_id=period_id, **data),
        then=Engagement.get_absolute_url,
        done=_("The commission has gone to the body."),
        template="verification/period.html",
        context={
            **period_frame(request.user, period, tab="verification"),
            "statement": statement,
            "engagements": selectors.for_listing(engagements),
            "is_taken": is_taken,
            "is_reported_on": is_reported_on,
            "may_commission": has_role(request.user, period.project.owner_id, Role.OWNER_MANAGER),
            "bodies": [
                (body, selectors.required_kinds(body), list(conditions.commission(statement, body)))
                for body in bodies
                if statement and not is_taken
            ],
        },
    )


def overview(request: Request, engagement_id: int) -> HttpResponse:
    engagement, standing = selectors.engagement_for(request.user, engagement_id)
    is_open, only_this = engagement.is_open, Engagement.objects.filter(pk=engagement_id)
    context = {
        **frame(engagement, standing, tab="overview"),
        "present": procedure.STEPS[engagement.step],
        "waiting": list(waiting.in_engagements(only_this, request.user)),
        "today": timezone.localdate(),
        "team": selectors.team_of(engagement),
        "clock": clock.clock_of(engagement),
        "may_explain": is_open and procedure.TIMEKEEPERS.includes(standing),
        "statements": [
            engagement.statement if each == engagement.statement else each
            for each in selectors.received_statements(engagement).defer(*Statement.CONTENT)
        ],
        "may_withdraw": is_open and procedure.MANAGERS.includes(standing),
    }
    return render(request, "verification/overview.html", context)


def withdraw(request: Request, engagement_id: int) -> HttpResponse:
    engagement, standing = selectors.engagement_for(request.user, engagement_id)
    access.require(procedure.MANAGERS, standing)
    return form_page(
        request,
        bind(request, ReasonForm),
        lambda data: services.withdraw(actor=request.user, engagement_id=engagement_id, **data),
        then=engagement.get_absolute_url(),
        done=_("The engagement has ended, and the other side is told why."),
        title=_("Withdraw from the engagement"),
        intro=_("It ends for both sides and cannot be resumed. Its records are kept."),
        button=_("Withdraw"),
    )


def trail(request: Request, engagement_id: int) -> HttpResponse:
    engagement, standing = selectors.engagement_for(request.user, engagement_id)
    selectors.require_body_side(standing)
    events = AuditEvent.objects.filter(trail=engagement.trail)
    shown = trail_page(events, request.GET.get("page"), selectors.listed_names(engagement))
    context = frame(engagement, standing, tab="trail") | shown
    return render(request, "verification/trail.html", context)


def statement(request: Request, engagement_id: int, version: int) -> HttpResponse:
    engagement, standing = selectors.engagement_for(request.user, engagement_id)
    received = selectors.received_statements(engagement)
    shown = get_object_or_404(received, version=version)
    context = {
        **frame(engagement, standing, tab="statement"),
        **statements.statement_context(
            request,
            statements.Shown(shown, request.path),
            earlier=received.filter(version__lt=version).last(),
        ),
    }
    return render(request, "verification/statement.html", context)


def statement_part(
    request: Request, engagement_id: int, version: int, part: str, **key: str | int
) -> HttpResponseBase:
    engagement, _standing = selectors.engagement_for(request.user, engagement_id)
    shown = get_object_or_404(selectors.received_statements(engagement), version=version)
    base_url = engagement.url("engagement_statement", version)
    return statements.PARTS[part](request, statements.Shown(shown, base_url), **key)


def attachment(request: Request, engagement_id: int, attachment_id: int) -> HttpResponseBase:
    engagement, standing = selectors.engagement_for(request.user, engagement_id)
    found = get_object_or_404(selectors.attachments_visible(engagement, standing), pk=attachment_id)
    return files.download(found.file, found.name)


def draft_report(request: Request, engagement_id: int, draft_id: int) -> HttpResponseBase:
    engagement, standing = selectors.engagement_for(request.user, engagement_id)
    selectors.require_body_side(standing)
    return downloads.draft_pdf(get_object_or_404(engagement.drafts, pk=draft_id))


def issued_report(request: Request, engagement_id: int) -> HttpResponseBase:
    engagement, _standing = selectors.engagement_for(request.user, engagement_id)
    return downloads.issued_pdf(get_object_or_404(IssuedReport, engagement=engagement))
