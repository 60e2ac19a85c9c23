"""Work on a column of times that all the meters of a wide table would otherwise repeat."""

import weakref
from collections.abc import Callable, Hashable
from typing import Any, TypeVar

import numpy as np

T = TypeVar("T")

_results: dict[tuple[int, Hashable], Any] = {}


def once_for(array: np.ndarray, question: Hashable, compute: Callable[[], T]) -> T:
    """The result is kept as long as the array lives, so it must not refer to the array."""
    key = (id(array), question)
    if key not in _results:
        _results[key] = compute()
        weakref.finalize(array, _results.pop, key, None)
    return _results[key]
