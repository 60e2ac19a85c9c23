"""Moving inputs of a frozen trace, each trial apart from the others, in one pass."""

import math
from collections import defaultdict
from collections.abc import Hashable, Mapping
from functools import reduce
from typing import Any

from core.quantities.figure import OPERATIONS

Node = Mapping[str, Any]
# By trial, how far a figure moves. A trial that does not reach the figure is absent.
Moves = dict[Hashable, float]


def behind(trace: Mapping[str, Node], root: str) -> list[str]:
    """The root and all that it rests on, each after its inputs."""
    found, waiting = {root}, [root]
    while waiting:
        fresh = set(trace[waiting.pop()]["inputs"]) - found
        found |= fresh
        waiting += fresh
    return sorted(found, key=lambda node_id: int(node_id[1:]))


def _summed(parts: list[tuple[float, Moves]]) -> Moves:
    moves: Moves = defaultdict(float)
    for weight, own in parts:
        for trial, move in own.items():
            moves[trial] += weight * move
    return dict(moves)


def _applied(operator: Any, values: list[float]) -> float:
    try:
        return float(reduce(OPERATIONS[operator], values))
    except ZeroDivisionError:
        return math.nan  # a divisor uncertain by all of itself; the opposite trial still counts


def _evaluated(
    term: Any, trace: Mapping[str, Node], moved: dict[str, Moves]
) -> tuple[float, Moves]:
    if not isinstance(term, Mapping):
        return term, {}
    if "ref" in term:
        return trace[term["ref"]]["value"], moved[term["ref"]]
    args = [_evaluated(each, trace, moved) for each in term["args"]]
    value = _applied(term["op"], [base for base, _ in args])
    if term["op"] in ("add", "sub"):
        sign = 1.0 if term["op"] == "add" else -1.0
        return value, _summed([(sign if n else 1.0, own) for n, (_, own) in enumerate(args)])
    return value, {
        trial: _applied(term["op"], [base + own.get(trial, 0.0) for base, own in args]) - value
        for trial in dict.fromkeys(trial for _, own in args for trial in own)
    }


def _weights(node: Node, trace: Mapping[str, Node]) -> list[float]:
    """How a node with no formula moves with each of its inputs."""
    if node["origin"]["type"] == "weighted":
        # The mean over the spans moves in the same proportion as the formula at the means.
        plain = trace[node["inputs"][0]]["value"]
        return [node["value"] / plain if plain else 1.0]
    return list(node["origin"].get("slopes") or [0.0] * len(node["inputs"]))


def is_opaque(node: Node) -> bool:
    origin = node["origin"]
    return bool(
        origin and node["inputs"] and origin["type"] != "weighted" and "slopes" not in origin
    )


def propagate(
    trace: Mapping[str, Node], order: list[str], pushes: Mapping[str, Moves]
) -> dict[str, Moves]:
    """`pushes` are the moves that begin at a node."""
    moved: dict[str, Moves] = {}
    for node_id in order:
        node = trace[node_id]
        if node["origin"]:
            inputs = [moved[each] for each in node["inputs"]]
            parts = list(zip(_weights(node, trace), inputs, strict=True))
        else:
            parts = [(1.0, _evaluated(node["expression"], trace, moved)[1])]
        moved[node_id] = _summed([*parts, (1.0, pushes.get(node_id, {}))])
    return moved
