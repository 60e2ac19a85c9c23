"""A write that is sent again under the same key is answered again, and not done again."""

import hashlib
from collections.abc import Callable
from datetime import timedelta
from typing import Any

from django.core.files import File
from django.http import HttpResponse
from django.utils import timezone
from django.utils.translation import gettext as _
from rest_framework.request import Request

from core.api.errors import Refusal
from core.hashing import json_sha256
from core.models import IdempotentRequest

HEADER = "Idempotency-Key"
KEPT_FOR = timedelta(days=30)
LONGEST_KEY = 200


def once(request: Request, respond: Callable[[], HttpResponse]) -> HttpResponse:
    """Within the write's transaction: a refusal takes the key back with it, and a second try
    that overtakes the first waits on the key's unique index."""
    if (key := request.headers.get(HEADER)) is None:
        return respond()
    if not (0 < len(key) <= LONGEST_KEY and key.isascii() and key.isprintable()):
        raise Refusal(400, _("An Idempotency-Key has 1 to 200 printable ASCII characters."))
    fingerprint = json_sha256([request.method, request.get_full_path(), _content(request.data)])
    kept, is_new = IdempotentRequest.objects.get_or_create(
        user=request.user, key=key, defaults={"fingerprint": fingerprint}
    )
    if is_new:
        response = respond()
        kept.status, kept.answer = response.status_code, response.content.decode()
        kept.save()
        return response
    if kept.fingerprint != fingerprint:
        raise Refusal(409, _("This Idempotency-Key was used for a different request."))
    headers = {"Content-Type": "application/json", "Idempotent-Replayed": "true"}
    return HttpResponse(kept.answer, status=kept.status, headers=headers)


def forget_old_keys() -> None:
    IdempotentRequest.objects.filter(created_at__lt=timezone.now() - KEPT_FOR).delete()


def _content(data: Any) -> Any:
    """Not the raw body, whose multipart boundary differs from try to try."""
    if not hasattr(data, "lists"):
        return data
    return {name: [_part(value) for value in values] for name, values in data.lists()}


def _part(value: Any) -> Any:
    if not isinstance(value, File):
        return value
    digest = hashlib.sha256()
    for chunk in value.chunks():
        digest.update(chunk)
    value.seek(0)
    return [value.name, digest.hexdigest()]
