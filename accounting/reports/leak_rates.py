"""The leak rates of 附表7 and 8: how each was found, from what, and what it applies to."""

from collections.abc import Sequence

from accounting.reports.entries import Entry, Json
from accounting.results import MethodResults
from monitoring import describe
from monitoring.records import KINDS

_KIND = KINDS["leak_rate"]


def _rate(entry: Entry, otherwise: str) -> Json:
    row = entry.row
    way = next(way for way in _KIND.alternatives[0].ways if way.fields[0] in row)
    is_stated = "rate" in row
    source = entry.provenance["factor_source"] or entry.provenance["source"]
    given = dict(describe.own_fields(_KIND.name, row))
    return {
        "entry": entry,
        "way": "直接填报" if is_stated else f"附录 B 表 B.1：{way.label.zh}",
        "source": source or ("未说明" if is_stated else None),
        "inputs": [] if is_stated else list(given.items()),
        "used": given.get(_KIND.field("co2_used").label),
        "otherwise": otherwise,
        "box": entry.factor_box or (None if is_stated else "计算值"),
    }


def leak_rates(entries: Sequence[Entry], system: str) -> list[Json]:
    own = [entry for entry in entries if (entry.kind, entry.stage) == (_KIND.name, system)]
    is_shared = any("month" in entry.row or "co2_used" in entry.row for entry in own)
    return [_rate(entry, "其余接收量" if is_shared else "全部接收量") for entry in own]


def leaked_at_rates(method: MethodResults, system: str) -> Json | None:
    """The trace's node for formula 22 or 25, which is the first thing that the system derives."""
    trace = method.stored["trace"]
    for line in method.stored["lines"]:
        if line["total"] == system and not line["activity"]:
            node = trace[line["node"]]
            # Utilisation's line is only what that leak exceeds the recorded losses by.
            return dict(trace[node["inputs"][0]] if system == "utilisation" else node)
    return None
