"""The calculator's two-language words, as Django's pages and forms need them."""

from collections.abc import Callable, Iterable, Mapping
from functools import wraps
from typing import Any, ParamSpec, TypeVar

from django.utils.functional import lazy
from django.utils.translation import get_language, override

from core.text import Text

P = ParamSpec("P")
R = TypeVar("R")
BLANK = ("", "---------")


def words(text: Text | Mapping[str, str] | None) -> str:
    """A `Text`, or its stored form, in the reader's language."""
    if not text:
        return ""
    return (text if isinstance(text, Text) else Text.from_json(text)).in_language(get_language())


def in_both_languages(wording: Callable[[], str]) -> Text:
    """Freezes gettext's words, for a record that either language will read."""
    with override("zh-hans"):
        zh = wording()
    with override("en"):
        return Text(zh, wording())


def in_report_language(drafting: Callable[P, R]) -> Callable[P, R]:
    """For words that the product drafts, and a report later prints."""

    @wraps(drafting)
    def drafted(*args: P.args, **kwargs: P.kwargs) -> R:
        # Anew for each call: as a decorator, one `override` is shared between threads.
        with override("zh-hans"):
            return drafting(*args, **kwargs)

    return drafted


lazy_words = lazy(words, str)


def choices(labels: Mapping[str, Text], keys: Iterable[str] | None = None) -> list[tuple[str, Any]]:
    return [(key, lazy_words(labels[key])) for key in (labels if keys is None else keys)]
