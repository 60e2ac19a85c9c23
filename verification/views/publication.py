"""The owner's pages for publishing a statement and recording registrations."""

from typing import Any

from django.conf import settings
from django.http import Http404, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from core import files
from core.models import Role
from core.selectors import has_role
from core.views.pages import Request, bind, form_page
from monitoring.selectors import period_for
from monitoring.views.frame import period_frame
from verification import published, registrations, selectors
from verification.forms.records import GroundsForm, PublicationForm, RegistrationForm
from verification.services import publication as services


def overview(request: Request, period_id: int) -> HttpResponse:
    period = period_for(request.user, period_id)
    statement = period.statements.last()
    context = {
        **period_frame(request.user, period, tab="publication"),
        "statement": statement,
        "is_published": period.publications.filter(statement=statement, takedown=None).exists(),
        "balance": registrations.balance_of(period),
        "is_manager": has_role(request.user, period.project.owner_id, Role.OWNER_MANAGER),
        "public_url": settings.PUBLIC_URL,
    }
    return render(request, "verification/records/publication.html", context)


def publish(request: Request, period_id: int) -> HttpResponse:
    statement = selectors.period_managed_by(request.user, period_id).statements.last()
    if statement is None:
        raise Http404
    form = bind(request, PublicationForm, initial={"version": statement.version})

    def save(data: dict[str, Any]) -> None:
        # A refusal comes back with the newest version's preview, which may then be published.
        form.data = {**form.cleaned_data, "version": statement.version}
        services.publish(actor=request.user, period_id=period_id, **data)

    return form_page(
        request,
        form,
        save,
        then=_overview(period_id),
        done=_("The statement is published."),
        template="verification/records/publish.html",
        context={
            "statement": statement,
            "published": published.public_part(statement),
            "published_on": timezone.localdate(),
            "report": published.main_report(statement),
        },
        title=_("Publish the statement"),
    )


def take_down(request: Request, period_id: int, publication_id: int) -> HttpResponse:
    get_object_or_404(
        selectors.period_managed_by(request.user, period_id).publications, pk=publication_id
    )
    return form_page(
        request,
        bind(request, GroundsForm),
        lambda data: services.take_down(
            actor=request.user, period_id=period_id, publication_id=publication_id, **data
        ),
        then=_overview(period_id),
        title=_("Take the page down"),
        intro=_("The date of publication stays on record, and the 100 days run on."),
        button=_("Take the page down"),
    )


def register(request: Request, period_id: int) -> HttpResponse:
    left = registrations.balance_of(selectors.period_managed_by(request.user, period_id)).left
    return form_page(
        request,
        bind(request, RegistrationForm),
        lambda data: services.register(actor=request.user, period_id=period_id, **data),
        then=_overview(period_id),
        title=_("Record a registration"),
        intro=_("Up to %(tonnes)s t can still be registered.") % {"tonnes": f"{left:,}"},
    )


def cancel_registration(request: Request, period_id: int, registration_id: int) -> HttpResponse:
    found = get_object_or_404(
        selectors.period_managed_by(request.user, period_id).registrations, pk=registration_id
    )
    return form_page(
        request,
        bind(request, GroundsForm),
        lambda data: services.cancel_registration(
            actor=request.user, period_id=period_id, registration_id=registration_id, **data
        ),
        then=_overview(period_id),
        title=_("Cancel the registration %(name)s") % {"name": found},
        intro=_("For a mistyped entry, or one that the registry has cancelled. It stays listed."),
    )


def registration_evidence(
    request: Request, period_id: int, registration_id: int
) -> HttpResponseBase:
    recorded = period_for(request.user, period_id).registrations
    found = get_object_or_404(recorded, pk=registration_id, evidence__isnull=False)
    assert found.evidence
    return files.download(found.evidence, found.evidence_name)


def _overview(period_id: int) -> str:
    return reverse("period_publication", args=[period_id])
