"""A row of the table. `table/__init__.py` says how to write one."""

import pkgutil
from dataclasses import KW_ONLY, dataclass, field
from importlib import import_module

from django.urls import URLResolver, get_resolver

from tests.site.access import table

METHODS = ("get", "post", "put", "patch", "delete")
A_FILE = object()


@dataclass(frozen=True)
class Row:
    route: str
    known_to: frozenset
    _: KW_ONLY
    get: frozenset | None = None
    post: frozenset | None = None
    put: frozenset | None = None
    patch: frozenset | None = None
    delete: frozenset | None = None
    at: dict = field(default_factory=dict)
    query: str = ""
    data: dict = field(default_factory=dict)
    leads_on: bool = False
    names_us: bool = False

    @property
    def methods(self):
        return {each: getattr(self, each) for each in METHODS if getattr(self, each) is not None}


def form(route, known_to, allowed, **options):
    """A page that is nothing but a form: only those who may send it may open it."""
    return Row(route, known_to, get=allowed, post=allowed, **options)


def parts():
    names = sorted(module.name for module in pkgutil.iter_modules(table.__path__))
    return {name: import_module(f"{table.__name__}.{name}") for name in names}


def routes(patterns=None, arguments=()):
    """Each route's name, view and the names of its arguments."""
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        names = (*arguments, *pattern.pattern.regex.groupindex)
        if isinstance(pattern, URLResolver):
            yield from routes(pattern.url_patterns, names)
        else:
            yield pattern.name, pattern.callback, names
