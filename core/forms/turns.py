from collections.abc import Callable
from typing import Any

from django.db import transaction
from django.http import HttpRequest, HttpResponseBase
from django.utils.deprecation import MiddlewareMixin

from core.locks import lock_address


class TakeTurnsMiddleware(MiddlewareMixin):
    """A form that guards against being stale reads its row before its service locks it. Two that
    are sent to one page at once would both pass, so the second waits until the first is saved."""

    def process_view(
        self,
        request: HttpRequest,
        view: Callable[..., HttpResponseBase],
        args: list[Any],
        kwargs: dict[str, Any],
    ) -> HttpResponseBase | None:
        is_from_a_page = request.method == "POST" and not getattr(view, "csrf_exempt", False)
        if not (is_from_a_page and any(map(_tells_what_was_seen, request.POST))):
            return None
        with transaction.atomic():
            lock_address(request.path, kwargs)
            return view(request, *args, **kwargs)


def _tells_what_was_seen(field: str) -> bool:
    return field == "opened_on" or field.startswith("initial-")
