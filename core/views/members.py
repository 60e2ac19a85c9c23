"""An organisation's members and invitations, for its manager and the site administrator."""

from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST

from core import selectors
from core.audit.wording import trail_page
from core.forms import Form
from core.forms import accounts as forms
from core.models import Organisation, User
from core.services import invitations, organisations, sign_in
from core.views.pages import Request, bind, form_page, press
from core.views.shown_once import secret_page, show_link
from core.views.sign_in import dead_link


def members(request: Request, organisation_id: int) -> HttpResponse:
    organisation = selectors.organisation_managed_by(request.user, organisation_id)
    context = {
        "organisation": organisation,
        "members": selectors.people_in(organisation),
        "invitations": organisation.invitations.open().select_related("invited_by"),
        **trail_page(selectors.membership_events(organisation), request.GET.get("page")),
    }
    return render(request, "core/organisation.html", context)


def roles(request: Request, organisation_id: int, user_id: int) -> HttpResponse:
    actor = request.user
    organisation = selectors.organisation_managed_by(actor, organisation_id)
    member = get_object_or_404(selectors.people_in(organisation), pk=user_id)
    form = bind(
        request, forms.MemberRolesForm, organisation=organisation, member=member, actor=actor
    )

    def then(_saved: None) -> str:
        still_manages = selectors.manages(actor, organisation)
        return _page_of(organisation) if still_manages else reverse("home")

    return form_page(
        request,
        form,
        lambda data: organisations.set_roles(
            actor=actor, organisation_id=organisation_id, user=member, **data
        ),
        then=then,
        title=f"{member} · {organisation}",
        intro=_("With no role ticked, the person leaves the organisation. Their records stay."),
        back=_page_of(organisation),
    )


def two_factors(request: Request, organisation_id: int) -> HttpResponse:
    organisation = selectors.organisation_managed_by(request.user, organisation_id)
    return form_page(
        request,
        bind(request, forms.TwoFactorRuleForm, instance=organisation),
        lambda data: organisations.require_two_factors(
            actor=request.user, organisation_id=organisation_id, **data
        ),
        then=_page_of(organisation),
        title=_("Two-factor sign-in"),
        intro=organisation.name,
    )


def invite(request: Request, organisation_id: int) -> HttpResponse:
    organisation = selectors.organisation_managed_by(request.user, organisation_id)

    def answer(data: dict[str, Any]) -> HttpResponse:
        made, link = invitations.invite(actor=request.user, organisation_id=organisation_id, **data)
        if not link:
            text = _("The invitation was sent to %(address)s.")
            messages.success(request, text % {"address": made.email})
            return redirect(_page_of(organisation))
        has_failed = settings.SENDS_MAIL and made.email
        return show_link(
            request,
            link,
            title=_("Invitation for %(person)s") % {"person": made},
            intro=_("The link works once, for %(days)s days.")
            % {"days": invitations.LIFETIME.days},
            warning=_("The e-mail could not be sent.") if has_failed else "",
            then=_page_of(organisation),
        )

    return secret_page(
        request,
        bind(request, forms.InvitationForm, organisation=organisation),
        answer,
        title=_("Invite a member"),
        intro=organisation.name,
        button=_("Invite"),
        back=_page_of(organisation),
    )


@require_POST
def revoke(request: Request, organisation_id: int, invitation_id: int) -> HttpResponse:
    return press(
        request,
        lambda: invitations.revoke(
            actor=request.user, organisation_id=organisation_id, invitation_id=invitation_id
        ),
        then=reverse("members", args=[organisation_id]),
        done=_("The invitation is withdrawn."),
    )


@login_not_required
@sensitive_post_parameters()
def accept(request: HttpRequest) -> HttpResponse:
    key, user = request.GET.get("key", ""), request.user
    if not (invitation := invitations.find(key)):
        return dead_link(request)

    def save(data: dict[str, Any]) -> None:
        if isinstance(user, User):
            invitations.accept(actor=user, key=key)
        else:
            sign_in.admit(request, invitations.accept_as_new(key=key, **data))

    initial = {"name": invitation.name, "email": invitation.email}
    return form_page(
        request,
        bind(request, Form if user.is_authenticated else forms.InvitedForm, initial=initial),
        save,
        then=reverse("home"),
        done=_("You have joined %(organisation)s.") % {"organisation": invitation.organisation},
        template="core/invitation.html",
        context={"invitation": invitation, "back": None},
        button=_("Accept the invitation"),
    )


def _page_of(organisation: Organisation) -> str:
    return reverse("members", args=[organisation.pk])
