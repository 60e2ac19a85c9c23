"""Log lines as JSON, each with the id of the request or job that it belongs to."""

import json
import logging
import re
import secrets
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import UTC, datetime

from django.http import HttpRequest, HttpResponseBase

HEADER = "X-Request-ID"
_SOUND_ID = re.compile(r"[A-Za-z0-9_-]{8,64}")
_current: ContextVar[str] = ContextVar("request_id", default="")
logger = logging.getLogger("occs.request")


@contextmanager
def logging_as(request_id: str) -> Iterator[None]:
    token = _current.set(request_id)
    try:
        yield
    finally:
        _current.reset(token)


class JsonFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        # Django logs a failed response after the middleware has returned.
        of_request = getattr(getattr(record, "request", None), "id", "")
        line = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(),
            "level": record.levelname,
            "logger": record.name,
            "request_id": _current.get() or of_request or None,
            "message": record.getMessage(),
            **getattr(record, "facts", {}),
        }
        if record.exc_info:
            line["traceback"] = self.formatException(record.exc_info)
        return json.dumps(line, default=str)


def request_log(
    get_response: Callable[[HttpRequest], HttpResponseBase],
) -> Callable[[HttpRequest], HttpResponseBase]:
    def respond(request: HttpRequest) -> HttpResponseBase:
        given, began = request.headers.get(HEADER, ""), time.monotonic()
        request_id = given if _SOUND_ID.fullmatch(given) else secrets.token_hex(8)
        request.id = request_id  # type: ignore[attr-defined]
        with logging_as(request_id):
            response = get_response(request)
            response.headers[HEADER] = request_id
            # The route and not the path, since some paths are secrets.
            if (match := request.resolver_match) and match.url_name != "health":
                facts = {
                    "method": request.method,
                    "route": match.route,
                    "status": response.status_code,
                    "user": getattr(getattr(request, "_cached_user", None), "pk", None),
                    "milliseconds": round((time.monotonic() - began) * 1000),
                }
                logger.info("request", extra={"facts": facts})
        return response

    return respond
