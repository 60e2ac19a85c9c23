"""The site administrator's pages: organisations, accounts and roles."""

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db.models import Count, Q
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from core import selectors, services
from core.audit.wording import trail_page
from core.forms import accounts as forms
from core.models import Organisation, User
from core.paging import page_of, searched
from core.selectors import require_site_admin
from core.services import lockout, passwords, second_factor
from core.views.members import members
from core.views.pages import Request, bind, form_page, press
from core.views.shown_once import show_link

_ROWS_PER_PAGE = 50


def overview(request: Request) -> HttpResponse:
    require_site_admin(request.user)
    everybody = selectors.with_second_factors(User.objects.all())
    found = searched(request, everybody, "username", "name", "memberships__organisation__name")
    page = page_of(request, found.prefetch_related("memberships__organisation"), _ROWS_PER_PAGE)
    organisations = searched(request, Organisation.objects.all(), "name")
    counted = organisations.annotate(people=Count("memberships__user", distinct=True))
    context = {
        "organisations": counted.order_by("name")[:_ROWS_PER_PAGE],
        "has_more_organisations": organisations[_ROWS_PER_PAGE:].exists(),
        "accounts": page,
        "locked": lockout.locked_among(list(page)),
    }
    return render(request, "core/administration.html", context)


def trail(request: Request) -> HttpResponse:
    require_site_admin(request.user)
    events, of_sign_ins = selectors.site_events(), Q(code__startswith="sign_in.")
    shows_sign_ins = request.GET.get("show") == "sign-ins"
    shown = events.filter(of_sign_ins if shows_sign_ins else ~of_sign_ins)
    context = {"shows_sign_ins": shows_sign_ins, **trail_page(shown, request.GET.get("page"))}
    return render(request, "core/site_trail.html", context)


def organisation_create(request: Request) -> HttpResponse:
    require_site_admin(request.user)
    return form_page(
        request,
        bind(request, forms.NewOrganisationForm, initial={"kind": request.GET.get("kind")}),
        lambda data: services.create_organisation(actor=request.user, **data),
        then=_page_of,
        title=_("New organisation"),
        back=reverse("administration"),
    )


def organisation_detail(request: Request, organisation_id: int) -> HttpResponse:
    require_site_admin(request.user)
    return members(request, organisation_id)


def organisation_edit(request: Request, organisation_id: int) -> HttpResponse:
    organisation = _organisation(request, organisation_id)
    return form_page(
        request,
        bind(request, forms.OrganisationForm, instance=organisation),
        lambda data: services.update_organisation(
            actor=request.user, organisation_id=organisation_id, **data
        ),
        then=_page_of(organisation),
        title=organisation.name,
    )


def member_create(request: Request, organisation_id: int) -> HttpResponse:
    organisation = _organisation(request, organisation_id)
    return form_page(
        request,
        bind(request, forms.NewMemberForm, organisation=organisation),
        lambda data: services.create_member(
            actor=request.user, organisation_id=organisation_id, **data
        ),
        then=_page_of(organisation),
        done=_("The account is ready. To work with it yourself, sign out and sign in with it."),
        title=_("New member"),
        intro=organisation.name,
    )


def member_roles(request: Request, organisation_id: int) -> HttpResponse:
    organisation = _organisation(request, organisation_id)
    held = organisation.memberships.filter(user__username=request.GET.get("user", ""))
    initial = {"user": held[0].user_id, "roles": [row.role for row in held]} if held else {}
    return form_page(
        request,
        bind(request, forms.RolesForm, organisation=organisation, initial=initial),
        lambda data: services.set_roles(
            actor=request.user, organisation_id=organisation_id, **data
        ),
        then=_page_of(organisation),
        title=_("Set roles"),
        intro=_("With no role ticked, the person leaves the organisation. Their records stay."),
    )


def account_create(request: Request) -> HttpResponse:
    require_site_admin(request.user)
    return form_page(
        request,
        bind(request, forms.PlatformAccountForm),
        lambda data: services.create_account(actor=request.user, **data),
        then=reverse("administration"),
        title=_("New administrator"),
    )


def account_edit(request: Request, user_id: int) -> HttpResponse:
    require_site_admin(request.user)
    account = get_object_or_404(User, pk=user_id)
    return form_page(
        request,
        bind(request, forms.AccountForm, instance=account),
        lambda data: services.update_account(actor=request.user, user_id=user_id, **data),
        then=reverse("administration"),
        template="core/account.html",
        context={"account": account, "locked_until": lockout.locked_until(account)},
        title=account.username,
    )


@require_POST
def account_reset_link(request: Request, user_id: int) -> HttpResponse:
    page = reverse("account", args=[user_id])
    try:
        link = passwords.make_reset_link(actor=request.user, user_id=user_id)
    except ValidationError as refusal:
        messages.error(request, " ".join(refusal.messages))
        return redirect(page)
    return show_link(
        request,
        link,
        title=_("Password link for %(person)s") % {"person": User.objects.get(pk=user_id)},
        intro=_("The link works once, for 24 hours. It replaces any that was made here before."),
        then=page,
    )


@require_POST
def account_unlock(request: Request, user_id: int) -> HttpResponse:
    return press(
        request,
        lambda: lockout.unlock(actor=request.user, user_id=user_id),
        then=reverse("account", args=[user_id]),
        done=_("The account is unlocked."),
    )


@require_POST
def account_lost_phone(request: Request, user_id: int) -> HttpResponse:
    return press(
        request,
        lambda: second_factor.reset(actor=request.user, user_id=user_id),
        then=reverse("account", args=[user_id]),
        done=_("The second factor is removed, and the account is signed out everywhere."),
    )


def _organisation(request: Request, organisation_id: int) -> Organisation:
    require_site_admin(request.user)
    return get_object_or_404(Organisation, pk=organisation_id)


def _page_of(organisation: Organisation) -> str:
    return reverse("organisation", args=[organisation.pk])
