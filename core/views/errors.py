"""What no view answered: a page for people, and the API's error under its addresses."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views import defaults

from core.api import errors
from core.forms.unsent import page_sent_from


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if errors.is_api(request):
        return errors.error_response(400, _("The request is malformed."))
    return defaults.bad_request(request, exception)


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    return render(request, "403_csrf.html", {"back": page_sent_from(request)}, status=403)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    if errors.is_api(request):
        return errors.not_found()
    return defaults.page_not_found(request, exception)


def server_error(request: HttpRequest) -> HttpResponse:
    if errors.is_api(request):
        text = _("The server failed. Give the administrator this answer's X-Request-ID.")
        return errors.error_response(500, text)
    return defaults.server_error(request)
