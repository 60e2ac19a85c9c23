"""The server's part in keeping what a form held: static/js/unsent.js and uploads.js do the rest."""

from collections.abc import Callable
from typing import Any
from urllib.parse import urlencode, urlsplit, urlunsplit

from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.http import HttpRequest, HttpResponseBase, HttpResponseRedirect
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme

from core.middleware import View


def page_sent_from(request: HttpRequest) -> str:
    """The path of the page that held the form. Empty unless it is one of this site."""
    referer = request.headers.get("Referer", "")
    if not url_has_allowed_host_and_scheme(referer, request.get_host()):
        return ""
    path = urlunsplit(urlsplit(referer)._replace(scheme="", netloc=""))
    return path if path.startswith("/") and url_has_allowed_host_and_scheme(path, None) else ""


class SignInFirstMiddleware(LoginRequiredMiddleware):
    """Signing in leads back to a form's page, since a button's own address shows none."""

    def handle_no_permission(
        self, request: HttpRequest, view_func: Callable[..., Any]
    ) -> HttpResponseRedirect:
        redirect = super().handle_no_permission(request, view_func)
        if request.method == "GET" and "HX-Request" in request.headers:
            # Followed, it would draw the sign-in page inside a progress bar or a table's cell.
            redirect.status_code, redirect["HX-Refresh"] = 204, "true"
        if request.method == "POST" and (page := page_sent_from(request)):
            query = urlencode({"next": page, "unsent": 1}, safe="/")
            return HttpResponseRedirect(f"{reverse('login')}?{query}")
        return redirect


def redirect_left_to_page(get_response: View) -> View:
    """A script would follow a redirect unseen, and use up the messages of the page behind it."""

    def respond(request: HttpRequest) -> HttpResponseBase:
        response = get_response(request)
        if "X-In-Place" in request.headers and isinstance(response, HttpResponseRedirect):
            response.status_code = 204
        return response

    return respond
