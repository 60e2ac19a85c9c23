from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext as _

from core import files
from core.audit.wording import trail_page
from core.models import AuditEvent
from core.selectors import organisations_of, require_role
from core.views.pages import Request, bind, form_page
from core.wording import words
from factors import forms, selectors
from factors.library import TABLES
from factors.services import own_values as services
from factors.views.browse import slot_or_404


def overview(request: Request) -> HttpResponse:
    values = selectors.own_values_visible_to(request.user).select_related("organisation")
    events = AuditEvent.objects.filter(trail__in={value.trail for value in values})
    context = {
        "values": [(value, TABLES[value.table]) for value in values],
        "kept_by_me": set(organisations_of(request.user, *services.KEEPERS)),
        **trail_page(events, request.GET.get("page")),
    }
    return render(request, "factors/own_values.html", context)


def create(request: Request, table: str, key: str) -> HttpResponse:
    slot = slot_or_404(table, key)
    services.require_keeper_somewhere(request.user)
    return form_page(
        request,
        bind(request, forms.OwnValueForm, user=request.user, slot=slot),
        lambda data: services.add_own_value(actor=request.user, slot=slot, **data),
        then=reverse("own_values"),
        title=words(slot.label),
        intro=words(TABLES[table]),
    )


def withdraw(request: Request, value_id: int) -> HttpResponse:
    own = get_object_or_404(selectors.own_values_visible_to(request.user), pk=value_id)
    require_role(request.user, own.organisation_id, *services.KEEPERS)
    return form_page(
        request,
        bind(request, forms.WithdrawForm),
        lambda data: services.withdraw_own_value(actor=request.user, value_id=value_id, **data),
        then=reverse("own_values"),
        title=own,
        intro=_("Versions that are submitted already do not change."),
        button=_("Withdraw the value"),
    )


def evidence(request: Request, value_id: int) -> HttpResponseBase:
    own = get_object_or_404(selectors.own_values_visible_to(request.user), pk=value_id)
    return files.download(own.evidence, own.evidence_name)
