"""A person's own account: address, password and second factor."""

from typing import Any
from urllib.parse import urlsplit

import segno
from django.conf import settings
from django.contrib.auth import update_session_auth_hash
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.views.decorators.debug import sensitive_post_parameters

from core import totp
from core.forms import sign_in as forms
from core.selectors import organisations_requiring_two_factors
from core.services import accounts, lockout, passwords, second_factor
from core.views.pages import Request, bind, form_page
from core.views.shown_once import secret_page

_OFFERED_KEY = "offered_key"


def overview(request: Request) -> HttpResponse:
    context = {
        "required_by": organisations_requiring_two_factors(request.user),
        "codes_left": second_factor.recovery_codes_left(request.user),
    }
    return render(request, "core/my_account.html", context)


@sensitive_post_parameters()
def change_email(request: Request) -> HttpResponse:
    return form_page(
        request,
        bind(request, forms.OwnEmailForm, initial={"email": request.user.email}),
        lambda data: accounts.change_own_email(actor=request.user, **data),
        then=reverse("my_account"),
        title=_("Change e-mail address"),
    )


@sensitive_post_parameters()
def change_password(request: Request) -> HttpResponse:
    def save(data: dict[str, Any]) -> None:
        lockout.confirm_password(request.user, data["old_password"])
        passwords.change_own_password(actor=request.user, password=data["new_password1"])
        update_session_auth_hash(request, request.user)

    data = request.POST if request.method == "POST" else None
    form = forms.ChangePasswordForm(request.user, data)
    return form_page(request, form, save, then=reverse("my_account"), title=_("Change password"))


@sensitive_post_parameters()
def set_up(request: Request) -> HttpResponse:
    user, has_one = request.user, request.user.has_second_factor
    # Kept, so that a slip in the form does not mean scanning again.
    sealed_key = request.session.setdefault(_OFFERED_KEY, totp.new_sealed_key())
    key = totp.unseal(sealed_key) or b""
    issuer = f"OCCS {urlsplit(settings.PUBLIC_URL).hostname}".replace(":", ".")
    address = totp.address_for_app(key, account=user.username, issuer=issuer)

    def save(data: dict[str, Any]) -> HttpResponse:
        codes = second_factor.set_up(actor=user, sealed_key=sealed_key, **data)
        del request.session[_OFFERED_KEY]
        update_session_auth_hash(request, user)
        return _show_codes(request, codes, then=reverse("home"))

    required_by = [] if has_one else list(organisations_requiring_two_factors(user))
    return secret_page(
        request,
        bind(request, forms.NewPhoneForm if has_one else forms.SetUpForm),
        save,
        template="core/two_factor.html",
        title=_("Move to another phone") if has_one else _("Set up two-factor sign-in now"),
        qr_code=SafeString(segno.make_qr(address, error="m").svg_inline(omitsize=True)),
        key=totp.in_groups(key, " "),
        required_by=required_by,
        button=_("Turn on"),
        back=None if required_by else reverse("my_account"),
    )


@sensitive_post_parameters()
def renew_codes(request: Request) -> HttpResponse:
    if not request.user.has_second_factor:
        return redirect("my_account")
    return secret_page(
        request,
        bind(request, forms.BothFactorsForm),
        lambda data: _show_codes(
            request,
            second_factor.renew_recovery_codes(actor=request.user, **data),
            then=reverse("my_account"),
        ),
        title=_("New recovery codes"),
        intro=_("The old ones stop working."),
        button=_("Continue"),
        back=reverse("my_account"),
    )


@sensitive_post_parameters()
def turn_off(request: Request) -> HttpResponse:
    def save(data: dict[str, Any]) -> None:
        second_factor.turn_off(actor=request.user, **data)
        update_session_auth_hash(request, request.user)

    if not request.user.has_second_factor:
        return redirect("my_account")
    return form_page(
        request,
        bind(request, forms.BothFactorsForm),
        save,
        then=reverse("my_account"),
        title=_("Turn off two-factor sign-in"),
        button=_("Turn off"),
    )


def _show_codes(request: Request, codes: list[str], *, then: str) -> HttpResponse:
    return render(request, "core/recovery_codes.html", {"codes": codes, "then": then})
