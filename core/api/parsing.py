"""JSON as a request may send it."""

import json
import math
from typing import IO, Any

from django.template.defaultfilters import filesizeformat
from django.utils.translation import gettext as _
from rest_framework import exceptions, parsers

from core.api.errors import Refusal

MAX_BODY_BYTES = 20 * 1024 * 1024
MAX_DEPTH = 30


def read_body(stream: IO[bytes]) -> bytes:
    body = stream.read(MAX_BODY_BYTES + 1)
    if len(body) > MAX_BODY_BYTES:
        text = _("The body is larger than %(limit)s. Send it in parts, or as a file.")
        raise Refusal(413, text % {"limit": filesizeformat(MAX_BODY_BYTES)})
    return body


def refuse_unstorable(value: Any, depth: int = 0) -> None:
    """What JSON can write but a database cannot keep."""
    if depth > MAX_DEPTH:
        raise exceptions.ParseError(_("The body is nested too deeply."))
    if isinstance(value, dict | list):
        for inner in (*value, *value.values()) if isinstance(value, dict) else value:
            refuse_unstorable(inner, depth + 1)
    elif isinstance(value, float) and not math.isfinite(value):
        raise exceptions.ParseError(_("The body holds a number that is not finite."))
    elif isinstance(value, str) and ("\0" in value or not _is_unicode(value)):
        raise exceptions.ParseError(_("The body holds a character that is not text."))


def _is_unicode(text: str) -> bool:
    return text.isascii() or text.encode(errors="ignore").decode() == text


class JsonParser(parsers.JSONParser):
    def parse(self, stream: IO[bytes], *_args: Any, **_kwargs: Any) -> Any:
        try:
            value = json.loads(read_body(stream), object_pairs_hook=_each_key_once)
        except RecursionError:
            raise exceptions.ParseError(_("The body is nested too deeply.")) from None
        except ValueError as error:
            text = _("The body is not JSON: %(reason)s")
            raise exceptions.ParseError(text % {"reason": error}) from None
        refuse_unstorable(value)
        return value


def _each_key_once(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    mapping = dict(pairs)
    if len(mapping) < len(pairs):
        raise exceptions.ParseError(_("The body gives the same key twice."))
    return mapping
