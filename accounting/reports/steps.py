"""The steps between the activities and a balance, which no line shows."""

from accounting.reports.entries import Json
from accounting.results import MethodResults

_MOST_TERMS = 12  # a longer sum is read more easily from the lines themselves


def steps_behind(line: Json, method: MethodResults) -> list[Json]:
    """From the balance downwards. An activity's own line has none."""
    if line.get("activity") or "kind" not in line:
        return []
    trace = method.stored["trace"]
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
