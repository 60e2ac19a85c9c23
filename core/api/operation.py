"""One method of one address: what it takes and gives, and how it is answered."""

import hashlib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from django.db.models import Q, QuerySet
from django.http import HttpResponse, HttpResponseBase
from rest_framework import pagination, renderers, serializers
from rest_framework.request import Request

from core.api.bodies import Body
from core.api.call import Call

PAGE_SIZE, LARGEST_PAGE = 100, 500
FILE = "file"


@dataclass(frozen=True)
class Operation:
    method: str
    function: Callable[..., Any]
    # A serializer, `dict` for JSON that a format's own page describes, `FILE`, or None for 204.
    out: Any = None
    body: type[Body] = Body
    status: int = 200
    # What the function reads from `Call.query`.
    query: Mapping[str, serializers.Field] = field(default_factory=dict)
    is_list: bool = False
    # For a list that is a query set. A filter's `source` is its look-up.
    filters: Mapping[str, serializers.Field] = field(default_factory=dict)
    search: Sequence[str] = ()
    page_size: int = PAGE_SIZE
    # A POST that only works something out: it takes no lock, and a read token may send it.
    writes_nothing: bool = False
    # Open to a token of the scope `readings`, for the address's `project_id`.
    for_loggers: bool = False
    # Its answer must not be stored, so it takes no Idempotency-Key.
    gives_secret: bool = False
    # Given the user and the address's arguments, it takes the lock that the service will take.
    # If-Match and the fields that a PATCH leaves out are then read under that lock.
    lock: Callable[..., Any] | None = None
    # In place of JSON and multipart.
    parsers: Sequence[type] = ()

    @property
    def writes(self) -> bool:
        return self.method != "GET" and not self.writes_nothing

    @cached_property
    def query_shape(self) -> type[Body]:
        fields = {**self.query, **self.filters}
        if self.search:
            about = f"Text within: {', '.join(self.search)}."
            fields["q"] = serializers.CharField(required=False, allow_blank=True, help_text=about)
        if self.is_list:
            fields["page"] = serializers.IntegerField(min_value=1, default=1)
            fields["page_size"] = serializers.IntegerField(
                min_value=1, max_value=LARGEST_PAGE, default=self.page_size
            )
        return type("Query", (Body,), fields)

    def respond(self, request: Request, arguments: Mapping[str, Any]) -> Any:
        call = Call(request, self.body, self.query_shape)
        found = self.function(call, **arguments)
        # Asked for here too, so that what the function did not read is refused all the same.
        query, _data = call.query, call.data if self.writes else None
        if isinstance(found, HttpResponseBase):
            return found
        if self.out is None:
            return HttpResponse(status=204)
        shown = self._page(call, found, query) if self.is_list else self._shown(call, found)
        content = renderers.JSONRenderer().render(shown)
        response = HttpResponse(content, status=self.status, content_type="application/json")
        if self.method == "GET" and not self.is_list:
            response["ETag"] = f'"{hashlib.sha256(content).hexdigest()[:32]}"'
        return response

    def _shown(self, call: Call, found: Any, *, many: bool = False) -> Any:
        if self.out is dict:
            return found
        return self.out(found, many=many, context={"request": call.request}).data

    def _page(self, call: Call, rows: Any, query: Mapping[str, Any]) -> Any:
        if isinstance(rows, QuerySet):
            rows = self._filtered(rows if rows.ordered else rows.order_by("pk"), query)
        pages = pagination.PageNumberPagination()
        pages.page_size = query["page_size"]
        page = pages.paginate_queryset(rows, call.request)
        return pages.get_paginated_response(self._shown(call, page, many=True)).data

    def _filtered(self, rows: QuerySet[Any], query: Mapping[str, Any]) -> QuerySet[Any]:
        lookups = {each.source or name for name, each in self.filters.items()}
        rows = rows.filter(**{lookup: query[lookup] for lookup in lookups & query.keys()})
        if self.search and (text := query.get("q")):
            anywhere = [Q(**{f"{name}__icontains": text}) for name in self.search]
            rows = rows.filter(Q(*anywhere, _connector=Q.OR))
        return rows
