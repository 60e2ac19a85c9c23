"""An operation as the OpenAPI schema describes it."""

import inspect
from collections.abc import Iterator
from functools import cache
from typing import Any

from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, OpenApiResponse, extend_schema
from rest_framework import serializers

from core.api import idempotency
from core.api.bodies import Body
from core.api.errors import ErrorSerializer
from core.api.operation import FILE, Operation

JSON, MULTIPART = "application/json", "multipart/form-data"


def described(operation: Operation, topic: str) -> Any:
    summary, _blank, rest = (inspect.getdoc(operation.function) or "").partition("\n\n")
    return extend_schema(
        operation_id=operation.function.__name__,
        summary=summary.removesuffix("."),
        description=rest or summary,
        tags=[topic],
        parameters=[*_query(operation), *_headers(operation)],
        request=_request(operation),
        responses={
            **_success(operation),
            "4XX": OpenApiResponse(ErrorSerializer, "Refused; nothing was written."),
        },
    )


def _query(operation: Operation) -> list[type[Body]]:
    return [operation.query_shape] if operation.query_shape._declared_fields else []


def _headers(operation: Operation) -> Iterator[OpenApiParameter]:
    if operation.writes and not operation.gives_secret:
        about = "A request that is sent again under this key counts once."
        yield OpenApiParameter(idempotency.HEADER, str, "header", description=about)
    if operation.method in ("PUT", "PATCH", "DELETE"):
        about = "The ETag of this address's GET, if it has one. 412 if that has changed."
        yield OpenApiParameter("If-Match", str, "header", description=about)


def _request(operation: Operation) -> Any:
    if operation.parsers:
        kinds = [parser.media_type for parser in operation.parsers]  # type: ignore[attr-defined]
        return {
            kind: operation.body if kind == MULTIPART else dict for kind in kinds if "*" not in kind
        }
    if operation.body is Body:
        return None
    files = [field for field in operation.body._declared_fields.values() if _takes_files(field)]
    kinds = [JSON] * (not any(field.required for field in files)) + [MULTIPART] * bool(files)
    return dict.fromkeys(kinds, operation.body)


def _takes_files(field: serializers.Field) -> bool:
    return isinstance(getattr(field, "child", field), serializers.FileField)


def _success(operation: Operation) -> dict[Any, Any]:
    if operation.out is None:
        return {204: None}
    if operation.out == FILE:
        return {(200, "*/*"): OpenApiTypes.BINARY}
    return {operation.status: _page_of(operation.out) if operation.is_list else operation.out}


@cache
def _page_of(out: Any) -> type[serializers.Serializer]:
    is_plain = out is dict
    fields = {
        "count": serializers.IntegerField(),
        "next": serializers.CharField(allow_null=True),
        "previous": serializers.CharField(allow_null=True),
        "results": serializers.ListField(child=serializers.DictField() if is_plain else out()),
    }
    name = "Object" if is_plain else out.__name__.removesuffix("Serializer")
    return type(f"{name}Page", (serializers.Serializer,), fields)
