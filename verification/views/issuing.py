"""A body's register of reports, its numbering and certificate, and revocation."""

from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST

from core.models import Organisation, Role
from core.paging import page_of, searched
from core.selectors import has_role, organisations_of, require_role
from core.views.pages import Request, bind, form_page, press
from verification import downloads, issued, procedure, selectors, signing
from verification.forms.engagement import ReasonForm
from verification.forms.records import CertificateForm, NumberingForm
from verification.models import Disposal, IssuedReport
from verification.services import access, issuing, reports


def body_reports(request: Request, body_id: int) -> HttpResponse:
    body, certificate = _body(request, body_id), issued.certificate_of(body_id)
    register = IssuedReport.objects.filter(engagement__body=body).order_by("-pk")
    register = register.select_related("engagement__decision", "engagement__annulment")
    listed = register.defer("engagement__decision__record")
    context = {
        "body": body,
        "page": page_of(
            request, searched(request, listed, "engagement__decision__number", "engagement__title")
        ),
        "next_number": issued.next_number(body_id),
        "certificate": certificate,
        "certificate_fault": certificate and signing.fault_of(certificate),
        "disposals": Disposal.objects.filter(body=body),
        "may_manage": has_role(request.user, body_id, Role.BODY_MANAGER),
    }
    return render(request, "verification/records/body_reports.html", context)


def numbering(request: Request, body_id: int) -> HttpResponse:
    require_role(request.user, _body(request, body_id).pk, Role.BODY_MANAGER)
    return form_page(
        request,
        bind(request, NumberingForm, instance=issued.numbering_of(body_id)),
        lambda data: issuing.set_numbering(actor=request.user, body_id=body_id, **data),
        then=reverse("body_reports", args=[body_id]),
        title=_("Report numbers"),
        intro=_("A number is taken at the decision. One that was ever used is passed over."),
    )


@sensitive_post_parameters("password")
def load_certificate(request: Request, body_id: int) -> HttpResponse:
    require_role(request.user, _body(request, body_id).pk, Role.BODY_MANAGER)
    return form_page(
        request,
        bind(request, CertificateForm),
        lambda data: issuing.load_certificate(actor=request.user, body_id=body_id, **data),
        then=reverse("body_reports", args=[body_id]),
        title=_("Load a signing certificate"),
        intro=_("The key is stored encrypted. Nobody can see or export it afterwards."),
    )


@require_POST
def remove_certificate(request: Request, body_id: int) -> HttpResponse:
    return press(
        request,
        lambda: issuing.remove_certificate(actor=request.user, body_id=body_id),
        then=reverse("body_reports", args=[body_id]),
        done=_("The certificate and its key are removed."),
    )


def revoke(request: Request, engagement_id: int) -> HttpResponse:
    engagement, standing = selectors.engagement_for(request.user, engagement_id)
    access.require(procedure.DECIDER, standing)
    return form_page(
        request,
        bind(request, ReasonForm),
        lambda data: reports.revoke(actor=request.user, engagement_id=engagement_id, **data),
        then=engagement.get_absolute_url(),
        done=_("The report is revoked."),
        title=_("Revoke the report"),
        intro=_(
            "This cannot be undone. The file stays as it is, its public page says that it is "
            "revoked, and nothing more can be registered on it."
        ),
        button=_("Revoke the report"),
    )


def draft_word(request: Request, engagement_id: int, draft_id: int) -> HttpResponseBase:
    engagement, standing = selectors.engagement_for(request.user, engagement_id)
    selectors.require_body_side(standing)
    return downloads.draft_word(get_object_or_404(engagement.drafts, pk=draft_id))


def _body(request: Request, body_id: int) -> Organisation:
    mine = organisations_of(request.user)
    return get_object_or_404(mine, pk=body_id, kind=Organisation.Kind.BODY)
