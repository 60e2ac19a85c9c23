"""A verification body's own pages."""

from collections import defaultdict

from django.http import HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _

from core.audit.wording import trail_page
from core.models import AuditEvent, Role
from core.selectors import has_role, require_role
from core.views.pages import Request, bind, form_page
from verification import selectors
from verification.forms.engagement import RequiredDocumentsForm
from verification.models import Interest
from verification.services import body as services


def detail(request: Request, body_id: int) -> HttpResponse:
    body = selectors.body_for(request.user, body_id)
    roles = defaultdict(list)
    for membership in body.memberships.filter(user__is_active=True).select_related("user"):
        roles[membership.user].append(membership.get_role_display())
    competences = selectors.competences(body_id)
    context = {
        "body": body,
        "people": [(person, held, competences.get(person.pk)) for person, held in roles.items()],
        "interested": Interest.objects.filter(body=body, ended_on=None).values_list(
            "user", flat=True
        ),
        "required": selectors.required_kinds(body),
        "may_manage": has_role(request.user, body_id, Role.BODY_MANAGER),
        **trail_page(AuditEvent.objects.filter(trail=body.trail), request.GET.get("page")),
    }
    return render(request, "verification/body.html", context)


def required_documents(request: Request, body_id: int) -> HttpResponse:
    body = selectors.body_for(request.user, body_id)
    require_role(request.user, body_id, Role.BODY_MANAGER)
    return form_page(
        request,
        bind(request, RequiredDocumentsForm, initial={"kinds": selectors.required_kinds(body)}),
        lambda data: services.set_required_documents(actor=request.user, body_id=body_id, **data),
        then=reverse("body", args=[body_id]),
        title=_("Required documents"),
        intro=_("An owner cannot commission this body without them (T/CECRPA draft, clause 5.1)."),
    )
