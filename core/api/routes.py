"""Declaring operations, and making addresses and schema entries of them."""

from collections.abc import Callable
from typing import Any, TypeVar

from django.urls import URLPattern, path
from rest_framework.request import Request

from core.api.endpoint import Endpoint
from core.api.operation import FILE, Operation
from core.api.schema import described

F = TypeVar("F", bound=Callable[..., Any])


class Routes:
    """The operations of one topic. The options are the fields of `Operation`.

    An address is named `api_` and the name of the first function that is declared for it. Each
    function's name is its operation's id in the schema, so it is unique and never changes.
    """

    def __init__(self, topic: str, prefix: str = "") -> None:
        self._topic, self._prefix = topic, prefix
        self._operations: dict[str, dict[str, Operation]] = {}

    def get(self, route: str, out: Any, **options: Any) -> Callable[[F], F]:
        return self._add("GET", route, out=out, **options)

    def paged(self, route: str, out: Any, **options: Any) -> Callable[[F], F]:
        """The function returns a query set or a list."""
        return self._add("GET", route, out=out, is_list=True, **options)

    def file(self, route: str, **options: Any) -> Callable[[F], F]:
        """The function returns one of `core.files`' downloads."""
        return self._add("GET", route, out=FILE, **options)

    def post(self, route: str, out: Any = None, **options: Any) -> Callable[[F], F]:
        return self._add("POST", route, out=out, **options)

    def put(self, route: str, out: Any = None, **options: Any) -> Callable[[F], F]:
        return self._add("PUT", route, out=out, **options)

    def patch(self, route: str, out: Any = None, **options: Any) -> Callable[[F], F]:
        return self._add("PATCH", route, out=out, **options)

    def delete(self, route: str, out: Any = None, **options: Any) -> Callable[[F], F]:
        return self._add("DELETE", route, out=out, **options)

    @property
    def urls(self) -> list[URLPattern]:
        return [self._url(route, operations) for route, operations in self._operations.items()]

    def _add(self, method: str, route: str, **options: Any) -> Callable[[F], F]:
        def register(function: F) -> F:
            operation = Operation(method, function, **options)
            self._operations.setdefault(self._prefix + route, {})[method] = operation
            return function

        return register

    def _url(self, route: str, operations: dict[str, Operation]) -> URLPattern:
        name = next(iter(operations.values())).function.__name__
        methods = {
            method.lower(): described(operation, self._topic)(_method(operation))
            for method, operation in operations.items()
        }
        view: Any = type(name, (Endpoint,), {"operations": operations, **methods})
        return path(route, view.as_view(), name=f"api_{name}")


def _method(operation: Operation) -> Callable[..., Any]:
    def method(view: Endpoint, request: Request, **arguments: Any) -> Any:
        return view.answer(operation, request, arguments)

    return method
