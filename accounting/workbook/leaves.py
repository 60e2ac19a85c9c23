"""The values that the traces start from, each once however many methods use it."""

import json
import math
from collections.abc import Hashable
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction

from accounting.workbook.frozen import Frozen, Json, Method
from core.quantities.conversion import fraction_scale
from core.xlsx import Address


@dataclass(eq=False)
class Leaf:
    """`is_live`: cell formulas lead from it to a total. `is_cut_off`: some path to a total passes
    through a value that no cell formula can give.
    """

    node: Json
    activity: str | None
    number: Decimal | float
    unit: str
    methods: list[Method] = field(default_factory=list)
    is_live: bool = False
    is_cut_off: bool = False
    cell: Address | None = None
    # A mean over months has each month's amount and mean here, if a formula gives it exactly.
    months: list[tuple["Leaf", "Leaf"]] = field(default_factory=list)
    # A month's amount has that month's means, and those of them whose weighting is fixed.
    means: list["Leaf"] = field(default_factory=list)
    fixed_means: list["Leaf"] = field(default_factory=list)

    @property
    def origin(self) -> Json:
        return self.node["origin"]

    @property
    def is_factor(self) -> bool:
        return self.origin["type"] == "factor"

    @property
    def is_opaque(self) -> bool:
        """The engine worked it out from other figures, by no formula that a cell could hold."""
        return bool(self.node["inputs"])


@dataclass(frozen=True)
class Use:
    """A node is its leaf times `scale`: 99.2, typed in %, enters the formulas as 0.992."""

    leaf: Leaf
    scale: Fraction


def _as_stated(node: Json) -> tuple[Decimal | float, str, Fraction]:
    origin = node["origin"]
    if origin["type"] == "factor":
        number, unit = origin["value"], origin["unit"]
    elif "text" in origin:
        number, _, unit = origin["text"].partition(" ")
    else:
        return node["value"], node["unit"], Fraction(1)
    scale = fraction_scale(unit, node["unit"]) or Fraction(1)
    if not math.isclose(Fraction(number) * scale, node["value"], rel_tol=1e-12):
        raise ValueError(f"The trace's {node['value']} is not what was stated: {number} {unit}.")
    return Decimal(number), unit, scale


def _identity(node: Json, activity: str | None) -> Hashable:
    origin = node["origin"]
    if origin["type"] == "factor":
        return origin["table"], origin["edition"], origin["key"]
    if origin["type"] == "entered":
        return activity, origin["field"], origin.get("component"), origin["text"]
    # Two methods may weight the same samples differently, and then they are two values.
    place = [origin.get(key) for key in ("type", "instrument", "field", "component", "files")]
    value = f"{node['value']:.13g}"
    return activity, json.dumps(place, sort_keys=True), node["label"]["zh"], node["unit"], value


def _reach(method: Method) -> tuple[set[str], set[str]]:
    """The nodes that reach a total by formulas alone, and those that reach one otherwise."""
    live = {figure["node"] for figure in method.figures}
    cut_off: set[str] = set()
    for section in reversed(method.sections):
        for node_id in reversed(section.nodes):
            node = method.trace[node_id]
            if node_id in live:
                (cut_off if node["origin"] else live).update(node["inputs"])
            if node_id in cut_off:
                cut_off.update(node["inputs"])
    return live, cut_off


class Leaves:
    def __init__(self, frozen: Frozen) -> None:
        self._leaves: dict[Hashable, Leaf] = {}
        self.uses: dict[tuple[str, str], Use] = {}
        for method in frozen.methods:
            live, cut_off = _reach(method)
            for section in method.sections:
                for node_id in section.nodes:
                    if method.trace[node_id]["origin"]:
                        leaf = self._add(method, node_id, section.line)
                        leaf.is_live |= node_id in live
                        leaf.is_cut_off |= node_id in cut_off

    @property
    def factors(self) -> list[Leaf]:
        return [leaf for leaf in self._leaves.values() if leaf.is_factor]

    @property
    def inputs(self) -> list[Leaf]:
        return [leaf for leaf in self._leaves.values() if not leaf.is_factor]

    def _add(self, method: Method, node_id: str, line: Json | None) -> Leaf:
        node = method.trace[node_id]
        origin = node["origin"]
        owner = line["activity"] if line and origin["type"] != "instrument" else None
        activity = origin.get("activity", owner)
        number, unit, scale = _as_stated(node)
        leaf = self._leaves.setdefault(
            _identity(node, activity), Leaf(node, activity, number, unit)
        )
        if method not in leaf.methods:
            leaf.methods.append(method)
        self.uses[method.id, node_id] = Use(leaf, scale)
        return leaf
