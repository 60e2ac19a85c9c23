"""The two shapes that every writing view has: a form, and a button."""

import logging
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from django import forms
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db import OperationalError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _

from core.forms import add_refusal
from core.jobs import failures
from core.locks import despite_deadlock
from core.models import User
from core.wording import words as words_of

logger = logging.getLogger(__name__)

F = TypeVar("F", bound=forms.BaseForm)


class Request(HttpRequest):
    """A request that has passed the sign-in middleware."""

    user: User


def bind(request: HttpRequest, form_class: type[F], **options: Any) -> F:
    if request.method == "POST":
        return form_class(request.POST, request.FILES, **options)
    return form_class(**options)


def form_page(
    request: HttpRequest,
    form: forms.BaseForm,
    save: Callable[[dict[str, Any]], Any],
    *,
    then: str | Callable[[Any], str],
    done: str | Callable[[], str] = "",
    warning: Callable[[], str] = str,
    template: str = "form_page.html",
    context: Mapping[str, Any] | None = None,
    **words: Any,
) -> HttpResponse:
    """Show the form, or pass it to a service. A refusal comes back with what was typed.

    `then` is where success leads, or a function of what `save` returned. A `warning`, asked
    for after saving, replaces `done`. `words` are the page's `title`, `intro`, `button` and `back`.
    Whoever was sent here from a list of things to do goes back to that list instead.
    """
    if sent_from := own_path(request.GET.get("back", "")):
        then = words["back"] = sent_from
    if form.is_valid():
        try:
            saved = despite_deadlock(lambda: save(dict(form.cleaned_data)))
        except ValidationError as refusal:
            add_refusal(form, refusal)
        except (OSError, OperationalError) as error:
            if failures.reason_for(error) != failures.DISK_FULL:
                raise
            logger.exception("The disk is full")
            form.add_error(None, words_of(failures.DISK_FULL))
        else:
            level = messages.WARNING if warning() else messages.SUCCESS
            news = warning() or (done() if callable(done) else done)
            messages.add_message(request, level, news or _("Saved."))
            return redirect(then(saved) if callable(then) else then)
    back = then if isinstance(then, str) else None
    return render(request, template, {"back": back, **(context or {}), **words, "form": form})


def own_path(path: str) -> str:
    """Empty unless it leads to a page of this site."""
    return path if path.startswith("/") and url_has_allowed_host_and_scheme(path, None) else ""


def press(
    request: HttpRequest, act: Callable[[], Any], *, then: str | Callable[[], str], done: str
) -> HttpResponse:
    try:
        despite_deadlock(act)
    except ValidationError as refusal:
        for reason in refusal.messages:
            messages.error(request, reason)
    else:
        messages.success(request, done)
    return redirect(then() if callable(then) else then)
