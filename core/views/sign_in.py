"""The pages of somebody who is not signed in yet."""

import logging
from typing import Any
from urllib.parse import urlencode

from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.debug import sensitive_post_parameters
from kombu.exceptions import OperationalError

from core import tasks
from core.forms import add_refusal
from core.forms import sign_in as forms
from core.selectors import needs_first_administrator
from core.services import passwords, second_factor
from core.services import sign_in as services
from core.views.pages import bind, form_page, own_path

logger = logging.getLogger(__name__)

FEW_RECOVERY_CODES = 3


@login_not_required
@sensitive_post_parameters()
def sign_in(request: HttpRequest) -> HttpResponse:
    if needs_first_administrator():
        return redirect("setup")
    form, goal = bind(request, forms.SignInForm), _goal(request)
    if form.is_valid():
        try:
            is_done = services.with_password(request, **form.cleaned_data)
        except ValidationError as refusal:
            add_refusal(form, refusal)
        else:
            return redirect(goal if is_done else _leading_to("login_code", goal))
    return render(request, "core/login.html", {"form": form, "next": goal})


@login_not_required
@sensitive_post_parameters()
def code(request: HttpRequest) -> HttpResponse:
    form, goal = bind(request, forms.CodeForm), _goal(request)
    if not (user := services.awaiting_code(request)):
        return redirect(_leading_to("login", goal))
    if form.is_valid():
        try:
            services.with_code(request, **form.cleaned_data)
        except ValidationError as refusal:
            add_refusal(form, refusal)
        else:
            if (left := second_factor.recovery_codes_left(user)) <= FEW_RECOVERY_CODES:
                text = _("Recovery codes left: %(count)s. Make new ones under My account.")
                messages.warning(request, text % {"count": left})
            return redirect(goal)
    return render(request, "core/login_code.html", {"form": form, "username": user.username})


@login_not_required
def forgotten(request: HttpRequest) -> HttpResponse:
    if not settings.SENDS_MAIL:
        text = _("This site sends no e-mail. Ask the site administrator for a link to reset it.")
        return render(request, "core/gate.html", {"title": _("Forgotten password"), "intro": text})
    return form_page(
        request,
        bind(request, forms.ForgottenForm),
        _ask_for_link,
        then=reverse("login"),
        done=_(
            "If that account exists and has an e-mail address, a link is on its way. "
            "If none comes, ask the site administrator for one."
        ),
        template="core/gate.html",
        title=_("Forgotten password"),
        button=_("Send me a link"),
    )


@login_not_required
@sensitive_post_parameters()
def reset(request: HttpRequest) -> HttpResponse:
    key = request.GET.get("key", "")
    if not (user := passwords.account_to_reset(key)):
        return dead_link(request)
    return form_page(
        request,
        bind(request, forms.ResetForm, user=user),
        lambda data: passwords.reset_password(key=key, **data),
        then=reverse("login"),
        done=_("The password is changed, and the account is signed out everywhere."),
        template="core/gate.html",
        title=_("Choose a new password"),
        intro=user.username,
    )


def dead_link(request: HttpRequest) -> HttpResponse:
    context = {
        "title": _("This link does not work"),
        "intro": _("This link has been used, has expired or was withdrawn."),
        "footnote": _("Check that you copied all of it, or ask for a new one."),
    }
    return render(request, "core/gate.html", context, status=404)


def _ask_for_link(data: dict[str, Any]) -> None:
    try:
        tasks.mail_reset_links.delay(data["account"])
    except (OperationalError, OSError) as error:
        logger.warning("A password reset could not be queued: %s", error)
        raise ValidationError(_("No e-mail can be sent just now. Try again later.")) from None


def _goal(request: HttpRequest) -> str:
    asked = request.POST.get("next") or request.GET.get("next", "")
    return own_path(asked) or reverse("home")


def _leading_to(route: str, goal: str) -> str:
    return f"{reverse(route)}?{urlencode({'next': goal})}"
