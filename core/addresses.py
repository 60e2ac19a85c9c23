from typing import Any

from django.http import HttpRequest
from django.utils.deprecation import MiddlewareMixin

from core.portable import LARGEST_ID


class FitAddressMiddleware(MiddlewareMixin):
    """A NUL or an endless number in an address names nothing, but breaks a database's query.
    Each becomes a value that names nothing too, so that the view gives its usual answer."""

    def process_view(
        self, request: HttpRequest, _view: object, _args: object, kwargs: dict[str, Any]
    ) -> None:
        kwargs.update({name: _fitted(value) for name, value in kwargs.items()})
        if "%00" in request.META.get("QUERY_STRING", ""):
            query = request.GET.copy()
            for name, values in request.GET.lists():
                query.setlist(name, [_fitted(value) for value in values])
            request.GET = query  # type: ignore[assignment]


def _fitted(value: Any) -> Any:
    if isinstance(value, str):
        return value.replace("\0", "\ufffd")
    return LARGEST_ID if isinstance(value, int) and value > LARGEST_ID else value
