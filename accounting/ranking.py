"""The warnings of all methods as one list of checks, the most tonnes first."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from accounting.engine.warnings import SEVERITIES
from core.hashing import json_sha256

Json = dict[str, Any]
_KEPT = ("code", "label", "severity", "activity", "field", "topic", "message", "clause", "tonnes")


def place_of(warning: Mapping[str, Any]) -> tuple[Any, ...]:
    """What makes two methods' warnings, or a warning and its check, the same alarm."""
    return tuple(warning.get(name) for name in ("code", "activity", "field", "topic"))


def _keyed(warnings: Iterable[Json]) -> Iterator[tuple[str, Json]]:
    """A key names the place and not the figures, so it lasts from one version to the next."""
    seen: Counter[tuple[Any, ...]] = Counter()
    for warning in warnings:
        if warning["severity"] == "note":  # one for all the rows that it is true of
            yield json_sha256([warning["code"], warning["message"]["zh"]])[:16], warning
            continue
        place = place_of(warning)
        seen[place] += 1
        yield json_sha256([*place, seen[place]])[:16], warning


def ranked(by_method: Iterable[Iterable[Json]]) -> list[Json]:
    """Where methods word one alarm differently, the first method's words and tonnes stand."""
    checks: dict[str, Json] = {}
    for warnings in by_method:
        for key, warning in _keyed(warnings):
            activity = warning["activity"]
            if (check := checks.get(key)) is None:
                checks[key] = {
                    "key": key,
                    **{name: warning.get(name) for name in _KEPT},
                    "severity_label": SEVERITIES[warning["severity"]].to_json(),
                    "activities": [activity] if activity else [],
                    "is_of_site": warning.get("is_of_site", False),
                    "answer": None,
                }
            elif activity and activity not in check["activities"]:
                check["activities"].append(activity)
                if warning.get("tonnes") is not None:
                    check["tonnes"] = (check["tonnes"] or 0.0) + warning["tonnes"]
    return sorted(checks.values(), key=_rank)


def _rank(check: Json) -> tuple[bool, float, int]:
    """Notes go last: they tell how the method was applied, however many tonnes they touch."""
    severity = check["severity"]
    return severity == "note", -(check["tonnes"] or 0.0), list(SEVERITIES).index(severity)
