"""Which of a result's figures belong to which item."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from fnmatch import fnmatchcase
from functools import cached_property
from typing import Any

from accounting.digits import as_given, digits_of
from accounting.results import Results
from core.hashing import json_sha256
from core.quantities import rounding
from core.quantities.units import unit_label, unit_to_type
from core.text import Text
from verification.checklist.catalogue import Take

Json = dict[str, Any]

# Leaves that the engine supplies itself, which no record or table could confirm.
_NOT_INPUTS = ("assumed", "coverage", "weighted", "property")
_UNREPORTED = Text("未报告", "Not reported")


@dataclass(frozen=True)
class Value:
    """A reported figure. `row` is the ledger row that it is of; a default factor has none."""

    node: str
    row: str
    label: Text
    shown: Text

    @property
    def name(self) -> Text:
        if not self.row or self.row in self.label.zh:
            return self.label
        return Text.verbatim("{row} · {label}").format(row=self.row, label=self.label)


class Figures:
    def __init__(self, results: Results) -> None:
        self.method = results.main
        self.trace: dict[str, Json] = self.method.stored["trace"]
        self.rows: dict[str, Json] = {row["id"]: row for row in results.inputs["activities"]}
        lines = self.method.stored["lines"]
        self.lines = [line for line in lines if line["counted"] and line["activity"]]
        self._hashes: dict[str, str] = {}

    def taken(self, takes: Iterable[Take]) -> list[Value]:
        found: dict[str, Value] = {}
        for take in takes:
            for node, row in (*self._of_lines(take), *self._of_leaves(take), *self._totals(take)):
                found.setdefault(node, self._value(node, row))
        return list(found.values())

    def left_over(self, taken: Iterable[Value]) -> list[Value]:
        """The inputs of the result that lie behind none of `taken`."""
        covered = self.behind(value.node for value in taken)
        return [
            self._value(node, origin.get("activity") or "")
            for node, origin in self._leaves.items()
            if node not in covered and origin["type"] not in _NOT_INPUTS
        ]

    def inputs_of(self, value: Value) -> list[Value]:
        """The typed, metered and tabled figures from which a value was worked out."""
        found: dict[tuple[str, str, str], Value] = {}
        for node in sorted(self.behind([value.node]), key=_in_order):
            if origin := self.trace[node]["origin"]:
                row = origin.get("activity") or ""
                if listed := self._listed_as(node, origin):
                    each = self._value(listed, "" if row == value.row else row)
                    found[each.row, each.label.zh, each.shown.zh] = each
        found.pop(("", value.label.zh, value.shown.zh), None)
        return list(found.values())

    def behind(self, nodes: Iterable[str]) -> set[str]:
        """These nodes and all that they were derived from."""
        seen, waiting = set(), list(nodes)
        while waiting:
            if (node := waiting.pop()) not in seen:
                seen.add(node)
                waiting += self.trace[node]["inputs"]
        return seen

    def origins(self, values: Iterable[Value]) -> list[Json]:
        nodes = sorted(self.behind(value.node for value in values), key=_in_order)
        return [origin for node in nodes if (origin := self.trace[node]["origin"])]

    def hash_of(self, node_id: str) -> str:
        """Of a figure and its whole derivation, but not of the nodes' numbers, which shift."""
        if node_id not in self._hashes:
            node = self.trace[node_id]
            inputs = sorted(self.hash_of(each) for each in node["inputs"])
            self._hashes[node_id] = json_sha256(
                [node["value"], node["unit"], node["origin"], inputs]
            )
        return self._hashes[node_id]

    @cached_property
    def _leaves(self) -> dict[str, Json]:
        nodes = sorted(self.behind(total["node"] for total in self.method.totals), key=_in_order)
        return {node: origin for node in nodes if (origin := self.trace[node]["origin"])}

    def _listed_as(self, node: str, origin: Json) -> str | None:
        """A meter has a leaf for each month, and is listed once, by its figure for the period."""
        if origin["type"] in ("series", "samples"):
            return self._parameters.get((origin["activity"], origin["field"]))
        return node if origin["type"] in ("entered", "factor") else None

    @cached_property
    def _parameters(self) -> dict[tuple[str, str], str]:
        return {
            (line["activity"], name): figure["node"]
            for line in self.lines
            for name, figure in line["parameters"].items()
        }

    def _value(self, node_id: str, row: str) -> Value:
        node = self.trace[node_id]
        is_unreported = not node["origin"] and node_id in self.method.unreported
        shown = _UNREPORTED if is_unreported else self._shown(node)
        return Value(node_id, row, Text.from_json(node["label"]), shown)

    def _shown(self, node: Json) -> Text:
        """In the unit and digits that were typed or tabled, as the evidence will have it."""
        while len(node["inputs"]) == 1 and self.trace[node["inputs"][0]]["label"] == node["label"]:
            node = self.trace[node["inputs"][0]]
        origin, unit = node["origin"] or {}, Text.from_json(node["unit_label"])
        if origin.get("type") == "entered":
            number, space, symbol = origin["text"].partition(" ")
            number = f"{Decimal(number):,f}{space}"
            return Text(f"{number}{unit_label(symbol).zh}", f"{number}{unit_to_type(symbol).en}")
        is_tonnes = node["unit"] == "t" and not as_given(node)
        digits = rounding.display(node["value"]) if is_tonnes else digits_of(node)
        return Text.verbatim("{digits} {unit}" if unit.en else "{digits}").format(
            digits=digits, unit=unit
        )

    def _of_lines(self, take: Take) -> Iterator[tuple[str, str]]:
        for line in self.lines:
            if line["kind"] not in (take.kinds or [line["kind"]]):
                continue
            if line["stage"] not in (take.stages or [line["stage"]]):
                continue
            row = self.rows[line["activity"]]
            for name, figure in sorted(line["parameters"].items()):
                # A default is listed once, as a leaf, and not again for each row that uses it.
                if (
                    _named(name, take.fields, take.but)
                    and _named(figure["unit"], take.units)
                    and figure["basis"] != "default"
                    and take.metered in (None, isinstance(row.get(name), dict))
                ):
                    yield figure["node"], row["id"]
            for name in take.figures:
                figure = line if name == "tonnes" else line[name]
                if figure and figure["node"]:
                    yield figure["node"], row["id"]

    def _of_leaves(self, take: Take) -> Iterator[tuple[str, str]]:
        for node, origin in self._leaves.items() if take.leaves else ():
            if origin["type"] == "factor":
                name = f"{origin['table']}/{origin['key']}"
            else:
                name = "" if origin.get("activity") else f"setting/{origin.get('field')}"
            if _named(name, take.leaves, take.but):
                yield node, ""

    def _totals(self, take: Take) -> list[tuple[str, str]]:
        return [(total["node"], "") for total in self.method.totals] if take.totals else []


def _named(name: str, patterns: Iterable[str], but: Iterable[str] = ()) -> bool:
    return name not in but and any(fnmatchcase(name, pattern) for pattern in patterns)


def _in_order(node: str) -> int:
    return int(node.removeprefix("n"))
