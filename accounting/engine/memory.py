"""Work on meter readings, kept from one calculation to the next.

Nothing is ever invalidated. A key is the hash of all that the work can see, the calculator's own
code included, so whatever changes asks under another key.
"""

import hashlib
import io
import pickle
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, Protocol, TypeVar

from monitoring.meters.spec import ColumnSpec, SeriesSpec

T = TypeVar("T")

_ROOT = Path(__file__).parents[2]
_PACKAGES = (
    "accounting/engine",
    "monitoring/meters",
    "monitoring/records",
    "factors/library",
    "core/quantities",
)
_LIBRARIES = ("numpy", "polars", "python-calamine", "CoolProp", "seuif97", "tzdata")


class Shelf(Protocol):
    """As Django's caches are. It may lose any entry, and only the product may write to it."""

    def get(self, key: str, /) -> Any: ...

    def set(self, key: str, value: Any, /) -> None: ...


@dataclass(frozen=True, slots=True)
class Memory:
    """`fingerprint` gives the hash of the bytes from which a column's readings come."""

    shelf: Shelf
    fingerprint: Callable[[ColumnSpec], str]

    def recall(self, question: object, specs: Iterable[SeriesSpec], work: Callable[[], T]) -> T:
        series = [(spec, [self.fingerprint(part) for part in spec.parts]) for spec in specs]
        key = digest((code_digest(), question, series))
        if (kept := self.shelf.get(key)) is None:
            kept = (work(),)  # so that None can be an answer
            self.shelf.set(key, kept)
        return kept[0]


def digest(value: object) -> str:
    """By pickling, which unlike `repr` leaves no field out."""
    written = io.BytesIO()
    pickler = pickle.Pickler(written)
    pickler.fast = True  # equal values are then written alike, whether or not they are one object
    pickler.dump(value)
    return hashlib.sha256(written.getvalue()).hexdigest()


@cache
def code_digest() -> str:
    from importlib.metadata import version  # slow to import, and `occs calculate` keeps nothing

    sources = [path for name in _PACKAGES for path in sorted((_ROOT / name).rglob("*.py"))]
    sources += [_ROOT / "core" / name for name in ("text.py", "faults.py")]
    return digest(([path.read_bytes() for path in sources], list(map(version, _LIBRARIES))))
