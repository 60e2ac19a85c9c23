"""Looking a factor up.

Every look-up takes the greatest of its candidates in a fixed order. So a set cut down to the
factors that a calculation used gives the same answers, which is how a statement is recomputed.
"""

import hashlib
from collections.abc import Iterable, Iterator
from copy import copy
from datetime import date

from factors.library.factor import TIERS, Factor

_RANK = {tier: -place for place, tier in enumerate(TIERS)}


def _age(factor: Factor) -> tuple[date, int, str]:
    year = int(factor.edition) if factor.edition.isdecimal() else 0
    return factor.valid_from or date.min, year, factor.edition


class FactorSet:
    def __init__(self, factors: Iterable[Factor]) -> None:
        self._day = date.max
        self._official: list[FactorSet] = []  # made once, for this set and its dated copies
        self._hashed: list[str] = []  # shared with the copies that `on` makes
        self._tables: dict[str, dict[str, list[Factor]]] = {}
        for factor in sorted(factors, key=_age):
            editions = self._tables.setdefault(factor.table, {}).setdefault(factor.key, [])
            if any(other.edition == factor.edition for other in editions):
                raise ValueError(f"The factor {factor.identity} is given twice.")
            editions.append(factor)

    def __iter__(self) -> Iterator[Factor]:
        for table in self._tables.values():
            for editions in table.values():
                yield from editions

    @property
    def fingerprint(self) -> str:
        """Differs between any two sets that could give different answers."""
        if not self._hashed:
            self._hashed.append(hashlib.sha256(repr(list(self)).encode()).hexdigest())
        return f"{self._hashed[0]} {self._day}"

    def on(self, day: date) -> "FactorSet":
        """The same factors, as they are chosen for a period that ends on that day."""
        dated = copy(self)
        dated._day = day
        return dated

    def official(self) -> "FactorSet":
        """Without an owner's own values."""
        if not self._official:
            self._official.append(FactorSet(each for each in self if each.tier == "official"))
        return self._official[0].on(self._day)

    def editions(self, table: str, key: str) -> list[Factor]:
        """Oldest first."""
        return list(self._tables.get(table, {}).get(key, ()))

    def find(self, table: str, key: str, *, edition: str | None = None) -> Factor | None:
        """The named edition; else, of the best tier, the newest in force, or the last that was."""
        editions = self.editions(table, key)
        if edition is not None:
            return next((factor for factor in editions if factor.edition == edition), None)
        return max(
            (factor for factor in editions if factor.has_begun(self._day)),
            key=lambda factor: (_RANK[factor.tier], not factor.has_ended(self._day), _age(factor)),
            default=None,
        )

    def highest(self, table: str, prefix: str) -> Factor | None:
        """The highest value, of the best tier, among the keys that start with `prefix`."""
        keys = [key for key in self._tables.get(table, {}) if key.startswith(prefix)]
        row = [factor for key in keys if (factor := self.find(table, key))]
        return max(row, key=lambda each: (_RANK[each.tier], each.value, each.key), default=None)
