"""The view behind every address of the API."""

from collections.abc import Mapping
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _
from rest_framework import negotiation, parsers, views
from rest_framework.request import Request

from core.api import errors, idempotency
from core.api.operation import Operation
from core.api.parsing import JsonParser
from core.locks import despite_deadlock, lock_address
from core.token_authentication import require_scope


class AlwaysJson(negotiation.DefaultContentNegotiation):
    """Whatever is in `Accept`: a client that asks for a PDF must still get it, or the error."""

    def select_renderer(self, request: Request, renderers: Any, format_suffix: Any = None) -> Any:
        return renderers[0], renderers[0].media_type


class Endpoint(views.APIView):
    operations: Mapping[str, Operation] = {}
    content_negotiation_class = AlwaysJson
    metadata_class = None
    http_method_names = ["get", "post", "put", "patch", "delete", "head"]

    def get_parsers(self) -> list[Any]:
        # The schema's generator asks before there is a request.
        operation = self.operations.get(self.request.method) if self.request else None
        own = operation.parsers if operation else ()
        return [parser() for parser in own or (JsonParser, parsers.MultiPartParser)]

    def answer(self, operation: Operation, request: Request, arguments: Mapping[str, Any]) -> Any:
        require_scope(
            request.auth,
            writes=operation.writes,
            for_loggers=operation.for_loggers,
            project_id=arguments.get("project_id"),
        )
        if not operation.writes:
            return operation.respond(request, arguments)

        def write() -> Any:
            if request.method != "POST":
                # It reads what is stored before its service locks it.
                lock_address(request.path, arguments)
            if operation.lock:
                operation.lock(request.user, **arguments)
            self._require_unchanged(request, arguments)
            return operation.respond(request, arguments)

        @transaction.atomic
        def write_once() -> Any:
            return idempotency.once(request, write)

        # A slow upload must have arrived before any lock is taken.
        request.data  # noqa: B018
        if operation.gives_secret:
            # Its service commits before it mails the secret, and holds no lock meanwhile.
            return write()
        return despite_deadlock(write_once)

    def _require_unchanged(self, request: Request, arguments: Mapping[str, Any]) -> None:
        expected, reading = request.headers.get("If-Match", "*"), self.operations.get("GET")
        if expected != "*" and reading and request.method != "POST":
            present = reading.respond(request, arguments).get("ETag")
            # A proxy that compresses marks the tag as weak.
            if present != expected.removeprefix("W/"):
                raise errors.Refusal(412, _("This was changed after you read it. Read it again."))

    def handle_exception(self, error: Exception) -> Any:
        if (response := errors.response_to(error)) is None:
            raise error
        return response
