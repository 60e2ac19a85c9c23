"""Long lists: a page at a time, and a search of them."""

from collections.abc import Sequence
from functools import reduce
from operator import or_
from typing import Any, TypeVar

from django.core.paginator import Page, Paginator
from django.db.models import Model, Q, QuerySet
from django.http import HttpRequest

M = TypeVar("M", bound=Model)

ROWS_PER_PAGE = 25
_MOST_WORDS = 8


def page_of(
    request: HttpRequest, rows: QuerySet[Any] | Sequence[Any], per_page: int = ROWS_PER_PAGE
) -> Page[Any]:
    return Paginator(rows, per_page).get_page(request.GET.get("page"))


def searched(request: HttpRequest, rows: QuerySet[M], *fields: str) -> QuerySet[M]:
    """The rows that hold every word of `?q=`, each in any of the fields."""
    # PostgreSQL takes no NUL.
    for word in request.GET.get("q", "").replace("\0", " ").split()[:_MOST_WORDS]:
        anywhere = reduce(or_, (Q(**{f"{field}__icontains": word}) for field in fields))
        # As a subquery, so that a field of related rows repeats no row.
        rows = rows.filter(pk__in=rows.model._default_manager.filter(anywhere).values("pk"))
    return rows
