"""A secret is shown in the answer to the form itself: a redirect would have to store it."""

from collections.abc import Callable
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from core.forms import add_refusal


def secret_page(
    request: HttpRequest,
    form: forms.BaseForm,
    answer: Callable[[dict[str, Any]], HttpResponse],
    *,
    template: str = "form_page.html",
    **context: Any,
) -> HttpResponse:
    if form.is_valid():
        try:
            return answer(form.cleaned_data)
        except ValidationError as refusal:
            add_refusal(form, refusal)
    return render(request, template, {**context, "form": form})


def show_link(request: HttpRequest, link: str, **words: str) -> HttpResponse:
    """`words` are the page's `title`, `intro`, `then` and perhaps a `warning`."""
    return render(request, "core/link.html", {"link": link, **words})
