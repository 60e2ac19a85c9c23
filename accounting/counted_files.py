"""A statement holds the neighbouring periods' meter files too. They are no source of its rows."""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any

Json = dict[str, Any]


def with_counted_files(rows: list[Json], trace: Mapping[str, Json]) -> list[Json]:
    counted = defaultdict(set)
    for origin in filter(None, (node["origin"] for node in trace.values())):
        for part in origin.get("files", ()):
            counted[origin["activity"]].add(part["file"])
    return [_narrowed(row, counted[row["id"]]) for row in rows]


def _narrowed(value: Any, files: set[str]) -> Any:
    if not isinstance(value, Mapping):
        return value
    if "parts" not in value:
        return {name: _narrowed(each, files) for name, each in value.items()}
    # The trace names the reading that closes a totaliser's step, and not the one that opens it.
    own = [part for part in value["parts"] if part["file"] in files]
    return {**value, "parts": own} if own and value["reading"] != "totaliser" else value
