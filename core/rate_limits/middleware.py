"""Refuses before the view, and before the body of the request is read."""

import logging
import math
from collections.abc import Iterator

from django.conf import settings
from django.core.exceptions import MiddlewareNotUsed
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.template.loader import render_to_string
from django.urls import Resolver404, resolve
from django.utils.translation import gettext as _

from core.api import errors
from core.middleware import View
from core.rate_limits.callers import account_of, address_of
from core.rate_limits.counters import Counters

logger = logging.getLogger(__name__)

SIGN_IN_ROUTES = {
    *("login", "login_code", "setup"),
    *("password_forgotten", "password_reset", "invitation"),
}
COSTLY_ROUTES = {"api_calculate"}


class RateLimitMiddleware:
    def __init__(self, get_response: View) -> None:
        if not settings.RATE_LIMITS:
            raise MiddlewareNotUsed
        self._get_response = get_response
        self._counters = Counters(settings.RATE_LIMIT_REDIS_URL, settings.RATE_LIMIT_FILE)

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        for limit, caller in _limits_on(request):
            if limit not in settings.RATE_LIMITS:
                continue
            most, seconds = settings.RATE_LIMITS[limit]
            count = self._counters.add(f"{limit}:{seconds}:{caller}", seconds)
            if count.requests == most + 1:
                logger.warning("The limit “%s” is reached by %s", limit, caller)
            if count.requests > most:
                return _refusal(request, max(1, math.ceil(count.seconds_left)))
        return self._get_response(request)


def _limits_on(request: HttpRequest) -> Iterator[tuple[str, str]]:
    """The narrow ones first, so that what they refuse does not use up the wide one."""
    if request.path_info == "/healthz":
        return
    account, address = account_of(request), address_of(request)
    caller = f"account {account}" if account else address
    if request.method not in ("GET", "HEAD"):
        route = _route_of(request)
        if route in SIGN_IN_ROUTES:
            yield "sign_in", address
        elif route in COSTLY_ROUTES or request.content_type == "multipart/form-data":
            yield "costly", caller
    yield "account" if account else "public", caller


def _route_of(request: HttpRequest) -> str | None:
    try:
        return resolve(request.path_info).url_name
    except Resolver404:
        return None


def _refusal(request: HttpRequest, seconds: int) -> HttpResponse:
    text = _("Too many requests, so this one was not carried out. Try again in %(seconds)s s.")
    message, response = text % {"seconds": seconds}, HttpResponse(status=429)
    if errors.is_api(request):
        response = errors.error_response(429, message)
    else:
        response.write(render_to_string("429.html", {"message": message}))
    response["Retry-After"] = str(seconds)
    return response
