"""The tables of activity data and of factors, which every report has."""

from collections import defaultdict
from collections.abc import Sequence

from accounting.reports.entries import Entry, Json
from monitoring import describe

_OWN = ("activity", "name")


def sources(entries: Sequence[Entry]) -> list[Json]:
    """A record for each activity. Monthly rows that differ only in their figures share one."""
    groups = defaultdict(list)
    for entry in entries:
        shared = [value for key, value in entry.provenance.items() if key not in _OWN]
        groups[repr(shared) if "month" in entry.row else entry.row["id"]].append(entry)
    return [_source(group) for group in groups.values()]


def _source(entries: Sequence[Entry]) -> Json:
    first = entries[0]
    factors = [entry.line["factor"]["value"] for entry in entries if entry.line["factor"]]
    evidence = [name for entry in entries for name in entry.row.get("evidence", ())]
    fields = [describe.own_fields(entry.kind, entry.row) for entry in entries]
    common = [field for field in fields[0] if all(field in own for own in fields)]
    return {
        **first.provenance,
        "name": first.name if len(entries) == 1 else f"{first.name}等 {len(entries)} 条",
        "line": first.line,
        "site": first.row.get("site", ""),
        "fields": describe.in_one_line(common),
        "rows": [
            {
                "month": entry.row.get("month"),
                "fields": describe.in_one_line([field for field in own if field not in common]),
                "note": entry.row.get("note", ""),
            }
            for entry, own in zip(entries, fields, strict=True)
        ],
        "evidence": list(dict.fromkeys(evidence)),
        "has_factor": first.provenance["factor_tier"]["basis"] != "not_applicable",
        "given_factor": first.given_factor if len(set(factors)) == 1 else None,
        "factor_range": list(dict.fromkeys([min(factors), max(factors)])) if factors else [],
    }
