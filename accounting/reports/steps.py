"""The steps that no line shows: from the activities to a balance, or from an amount to its line."""

from accounting.reports.entries import Json
from accounting.results import MethodResults

_MOST_TERMS = 12  # a longer sum is read more easily from the lines themselves


def steps_behind(line: Json, method: MethodResults) -> list[Json]:
    """From the line's own figure downwards."""
    if "kind" not in line:
        return []
    trace = method.stored["trace"]
    if line.get("activity"):
        return _from_amount(line["amount"]["node"], line["node"], trace) if line["amount"] else []
    seen = {
        figure["node"]
        for each in method.stored["lines"]
        for figure in (each, each["amount"], each["factor"])
        if figure and (each["activity"] or figure is each)
    }
    steps, waiting = [], list(trace[line["node"]]["inputs"])
    while waiting:
        node = trace[node_id := waiting.pop(0)]
        if node_id in seen or node["origin"] or node["unit"] != "t":
            continue
        seen.add(node_id)
        waiting += node["inputs"]
        if 1 < len(node["inputs"]) <= _MOST_TERMS:
            steps.append(node)
    return steps


def _from_amount(amount: str, result: str, trace: Json) -> list[Json]:
    """Such as the fuel behind a ship's electricity, or a factor made from a carbon content."""

    def path(node_id: str) -> list[str]:
        if node_id == amount:
            return [amount]
        below = next(filter(None, map(path, trace[node_id]["inputs"])), [])
        return [node_id, *below] if below else []

    on_the_way = path(result)
    beside = [
        _unconverted(each, trace)
        for node_id in on_the_way[:-1]
        for each in trace[node_id]["inputs"]
        if each not in on_the_way
    ]
    steps = [trace[node_id] for node_id in dict.fromkeys([*on_the_way[1:-1], *beside])]
    return [
        node
        for node in steps
        if node["expression"] and not node["origin"] and 1 < len(node["inputs"]) <= _MOST_TERMS
    ]


def _unconverted(node_id: str, trace: Json) -> str:
    while len(inputs := trace[node_id]["inputs"]) == 1:
        node_id = inputs[0]
    return node_id
