"""Answers that pages need, and that take a whole statement or calculation to work out.

As in the engine's memory, nothing is invalidated: a key holds all that the answer rests on.
"""

from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

from django.core.cache import caches

from accounting.engine.memory import code_digest, digest

T = TypeVar("T")

_ROOT = Path(__file__).parents[1]
_APPS = ("accounting", "monitoring", "factors", "verification")


def recall(question: str, basis: object) -> Any:
    """None if the answer is not known."""
    return caches["calculations"].get(digest((_release(), question, basis)))


def keep(question: str, basis: object, answer: object) -> None:
    caches["calculations"].set(digest((_release(), question, basis)), answer)


def latest(question: str, basis: object, work: Callable[[], T]) -> T:
    """For a large answer whose basis seldom comes back: a new one takes the old one's place."""
    wanted = digest(basis)
    kept: tuple[str, T] | None = recall(question, None)
    if kept is None or kept[0] != wanted:
        kept = (wanted, work())
        keep(question, None, kept)
    return kept[1]


@cache
def _release() -> str:
    sources = [path for app in _APPS for path in sorted((_ROOT / app).rglob("*.py"))]
    return digest((code_digest(), [path.read_bytes() for path in sources]))
