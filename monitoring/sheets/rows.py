"""A ledger row apart from the database, and what a period offers such rows."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from core.quantities import parse_number, parse_quantity
from monitoring.records import COMMON_FIELDS, KINDS, Field
from monitoring.records.values import read_flag

# A row's name and site are no part of its values.
SHARED_FIELDS = {each.name: each for each in COMMON_FIELDS if each.name not in ("name", "site")}


@dataclass(frozen=True)
class Row:
    """`values` are as the ledger keeps them. Those named in `blank` are to be filled in."""

    name: str
    kind: str
    stage: str
    values: Mapping[str, Any]
    site: str = ""
    evidence: tuple[str, ...] = ()
    blank: frozenset[str] = frozenset()

    def cells(self) -> dict[str, Any]:
        """By the key of its column."""
        shares = self.values.get("composition", {})
        own = {"name": self.name, "stage": self.stage, "site": self.site, "evidence": self.evidence}
        cells = {**self.values, **own, **{f"composition.{n}": each for n, each in shares.items()}}
        return {key: value for key, value in cells.items() if value and key != "composition"}

    def substance(self) -> frozenset[object]:
        """Equal for two rows that differ only in their names and evidence."""
        cells = replace(self, name="", evidence=()).cells()
        meant = ((key, meaning(self.kind, key, value)) for key, value in cells.items())
        return frozenset(
            (self.kind, key, frozenset(value.items()) if isinstance(value, Mapping) else value)
            for key, value in meant
            if value != meaning(self.kind, key, None)
        )

    @classmethod
    def of_cells(cls, kind: str, cells: Mapping[str, Any]) -> "Row":
        given = {key: value for key, value in cells.items() if value}
        name, stage, site = (given.pop(key, "") for key in ("name", "stage", "site"))
        evidence = tuple(given.pop("evidence", ()))
        for key in [key for key in given if key.startswith("composition.")]:
            given.setdefault("composition", {})[key.partition(".")[2]] = given.pop(key)
        return cls(name, kind, stage, given, site, evidence)


@dataclass(frozen=True)
class Offer:
    """What the rows of one period may name. A meter comes with its unit and kind of reading."""

    title: str
    standards: str
    stages: Sequence[str]
    kinds: Sequence[str]
    sites: Sequence[str] = ()
    months: Sequence[str] = ()
    instruments: Sequence[str] = ()
    documents: Sequence[str] = ()
    meters: Mapping[str, tuple[str, str]] = field(default_factory=dict)
    has_baseline: bool = False

    def stages_of(self, kind: str) -> list[str]:
        usual = [each for each in self.stages if each in KINDS[kind].stages]
        return usual or list(self.stages)


def declared(kind: str, key: str) -> Field | None:
    fields = SHARED_FIELDS | {each.name: each for each in KINDS[kind].fields}
    return fields.get(key.partition(".")[0])


def meaning(kind: str, key: str, value: Any) -> Any:
    """Equal for two spellings of one value: a spreadsheet turns 12.50 into 12.5."""
    field = declared(kind, key)
    if not value:
        return field and field.default
    if field and field.type == "flag":
        return read_flag(value) or None
    if key == "evidence":
        return frozenset(value)
    if key == "uncertainty":
        return {name: parse_quantity(share) for name, share in value.items()}
    if field and isinstance(value, str) and field.type in ("quantity", "composition"):
        return parse_quantity(value)
    return parse_number(str(value)) if field and field.type == "number" else value


def differing(kind: str, one: Mapping[str, Any], other: Mapping[str, Any]) -> list[str]:
    return [
        key
        for key in dict.fromkeys([*other, *one])
        if meaning(kind, key, one.get(key)) != meaning(kind, key, other.get(key))
    ]
