"""The one form in which the API refuses."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from django.core import exceptions as django
from django.http import Http404, HttpRequest, JsonResponse
from django.utils.translation import gettext as _
from rest_framework import exceptions, serializers

from core.faults import InputError
from core.wording import words

CODES = {
    400: "invalid",
    401: "not_authenticated",
    403: "forbidden",
    404: "not_found",
    405: "method_not_allowed",
    409: "conflict",
    412: "changed",
    413: "too_large",
    415: "unsupported_media_type",
    429: "rate_limited",
    500: "server_error",
    503: "unavailable",
}
_WHOLE = (django.NON_FIELD_ERRORS, "non_field_errors", "")


class FaultSerializer(serializers.Serializer):
    field = serializers.CharField(allow_null=True, help_text="Parts of a path are joined by dots.")
    activity = serializers.CharField(allow_null=True, help_text="Of a project file.")
    message = serializers.CharField()


class RefusalSerializer(serializers.Serializer):
    code = serializers.ChoiceField(list(CODES.values()))
    message = serializers.CharField()
    faults = FaultSerializer(many=True)


class ErrorSerializer(serializers.Serializer):
    error = RefusalSerializer()


class Refusal(exceptions.APIException):
    def __init__(self, status: int, message: str) -> None:
        super().__init__(message)
        self.status_code = status


def is_api(request: HttpRequest) -> bool:
    return request.path_info.startswith("/api/")


def error_response(
    status: int, message: str, faults: Sequence[Mapping[str, Any]] = ()
) -> JsonResponse:
    error = {"code": CODES.get(status, "invalid"), "message": message, "faults": list(faults)}
    return JsonResponse({"error": error}, status=status, json_dumps_params={"ensure_ascii": False})


def not_found() -> JsonResponse:
    return error_response(404, _("There is nothing at this address that you may see."))


def response_to(error: Exception) -> JsonResponse | None:
    """None for what is no refusal but a fault of ours."""
    if isinstance(error, Http404):
        return not_found()
    if isinstance(error, django.PermissionDenied):
        return error_response(403, str(error) or str(exceptions.PermissionDenied.default_detail))
    if isinstance(error, InputError):
        return _invalid([_fault(f.field, words(f.message), f.activity) for f in error.faults])
    if isinstance(error, django.ValidationError):
        by_field = error.message_dict if hasattr(error, "error_dict") else error.messages
        return _invalid(list(_faults(by_field)))
    if isinstance(error, exceptions.ValidationError):
        return _invalid(list(_faults(error.detail)))
    if isinstance(error, django.SuspiciousOperation):
        return error_response(413, _("The request has too many fields or files, or is too large."))
    if isinstance(error, exceptions.APIException):
        response = error_response(error.status_code, str(error.detail))
        if response.status_code == 401:
            response["WWW-Authenticate"] = "Bearer"
        return response
    return None


def _invalid(faults: list[dict[str, Any]]) -> JsonResponse:
    lines = [": ".join(filter(None, (f["activity"], f["field"], f["message"]))) for f in faults]
    return error_response(400, _printable("\n".join(lines)), faults)


def _faults(detail: Any, path: tuple[str, ...] = ()) -> Iterator[dict[str, Any]]:
    if isinstance(detail, Mapping):
        for key, inner in detail.items():
            yield from _faults(inner, path if key in _WHOLE else (*path, str(key)))
    elif isinstance(detail, list):
        for index, inner in enumerate(detail):
            yield from _faults(inner, (*path, str(index)) if isinstance(inner, Mapping) else path)
    else:
        yield _fault(".".join(path), str(detail))


def _fault(field: str | None, message: str, activity: str | None = None) -> dict[str, Any]:
    return {
        "field": _printable(field) if field else None,
        "activity": _printable(activity) if activity else None,
        "message": _printable(message),
    }


def _printable(text: str) -> str:
    """A refusal quotes the input, which may hold half a surrogate pair."""
    return text.encode(errors="replace").decode()
