"""Reading a stored trace: what a figure rests on, and how much of it is CO2 itself."""

from collections.abc import Mapping
from functools import cache, reduce
from typing import Any

from core.quantities.figure import OPERATIONS

Json = Mapping[str, Any]


def behind(trace: Json, node_id: str) -> list[Json]:
    """The node, and every node that it was derived from."""
    seen, waiting = {node_id}, [node_id]
    while waiting:
        fresh = set(trace[waiting.pop()]["inputs"]) - seen
        seen |= fresh
        waiting += fresh
    return [trace[each] for each in sorted(seen)]


def factor_table(node: Json) -> str | None:
    origin = node["origin"]
    return origin["table"] if origin and origin["type"] == "factor" else None


def co2_alone(trace: Json, node_id: str) -> float:
    """The figure worked again without CH4 and N2O, and with every component of a stream."""

    def evaluate(term: Any) -> float:
        if not isinstance(term, Mapping):
            return float(term)
        if "ref" in term:
            return value(term["ref"])
        if term["op"] == "above":  # the draft's threshold for minor components
            return evaluate(term["args"][0])
        return float(reduce(OPERATIONS[term["op"]], map(evaluate, term["args"])))

    @cache
    def value(each: str) -> float:
        node = trace[each]
        if factor_table(node) == "gwp":
            return 0.0
        if node["expression"] is not None:
            return evaluate(node["expression"])
        if node["origin"] and node["origin"]["type"] == "weighted":
            # A trace holds no spans, so the formula is taken at the flow-weighted means.
            return value(node["inputs"][0])
        return float(node["value"])

    return value(node_id)
