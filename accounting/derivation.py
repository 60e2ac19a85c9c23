"""Where a figure comes from: its trace as a tree, down to rows, instruments and evidence."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from accounting.checks.evidence import is_metered
from accounting.digits import digits_of
from accounting.models import Statement, StatementFile
from accounting.results import MethodResults
from accounting.working import working_of
from core import files
from core.models import StoredFile
from factors.library import CHECKED
from monitoring.meters import read_table
from monitoring.meters.rows import picked_rows
from monitoring.stored_readings import column_spec

Json = dict[str, Any]

# Deeper levels open on a page of their own.
LEVELS_SHOWN = 4


class Derivation:
    def __init__(self, statement: Statement, method: MethodResults) -> None:
        self.statement, self.method = statement, method
        self.activities = {row["id"]: row for row in statement.inputs["activities"]}
        self.instruments = {each["id"]: each for each in statement.about["instruments"]}
        self.lines = {line["node"]: line for line in method.stored["lines"]}

    def tree(self, node_id: str, levels: int = LEVELS_SHOWN) -> Json:
        node = self.method.node(node_id) or {}
        origin, line = node["origin"] or {}, self.lines.get(node_id, {})
        activity = self.activities.get(origin.get("activity") or line.get("activity"), {})
        return {
            **node,
            "id": node_id,
            # Named beside the label, unless that names it already.
            "row": "" if (name := line.get("activity") or "") in node["label"]["zh"] else name,
            "children": [self.tree(each, levels - 1) for each in node["inputs"]] if levels else [],
            "working": working_of(node, self.method.stored["trace"]),
            "monthly_means": [
                (month, digits_of(node | {"value": mean}))
                for month, mean in sorted(origin.get("monthly_means", {}).items())
            ],
            "checked": CHECKED.get(origin.get("checked", "")),
            "instrument": self.instruments.get(origin.get("instrument")),
            "activity": activity,
        }

    def records_behind(self, node_id: str) -> list[Json]:
        """The ledger rows that the figure rests on, each with its instruments."""
        tags: dict[str, dict[str, None]] = {}
        for origin in self._origins(node_id, set()):
            if row := self.activities.get(origin.get("activity")):
                named = [tag for tag in (origin.get("instrument"), row.get("instrument")) if tag]
                tags.setdefault(row["id"], {}).update(dict.fromkeys(named))
        return [
            {
                **self.activities[name],
                "instruments": [self.instruments[tag] for tag in own],
                "is_metered": is_metered(self.activities[name]),
            }
            for name, own in tags.items()
        ]

    def file_rows(self, origin: Mapping[str, Any], part: Mapping[str, Any]) -> "FileRows":
        series = self.activities[origin["activity"]][origin["field"]]
        series = series[origin["component"]] if origin.get("component") else series
        described = next(
            each
            for each in series.get("parts", [series])
            if (each["file"], each.get("sheet")) == (part["file"], part["sheet"])
        )
        sha256 = next(
            file["sha256"]
            for file in self.statement.about["files"]
            if (file["kind"], file["name"]) == (StatementFile.METER_FILE, part["file"])
        )
        return FileRows(StoredFile.objects.get(pk=sha256), described, part)

    def _origins(self, node_id: str, seen: set[str]) -> Iterator[Json]:
        if node_id not in seen:
            seen.add(node_id)
            node = self.method.node(node_id) or {}
            yield node["origin"] or {}
            for each in node["inputs"]:
                yield from self._origins(each, seen)


class FileRows:
    """The uploaded file's own cells behind one figure, as a sequence that can be paged."""

    def __init__(
        self, upload: StoredFile, described: Mapping[str, Any], part: Mapping[str, Any]
    ) -> None:
        spec = column_spec(described)
        table = read_table(files.read(upload), spec.file, spec.sheet)
        self.columns = [*spec.time, spec.column]
        self._numbers = table.rows
        self._cells = [table.text(table.heading(name, "column").index) for name in self.columns]
        within = (table.rows >= part["first_row"]) & (table.rows <= part["last_row"])
        self._positions = np.flatnonzero(within & picked_rows(table, spec.where))

    def __len__(self) -> int:
        return len(self._positions)

    def __getitem__(self, page: slice) -> list[tuple[int, list[str]]]:
        return [
            (int(self._numbers[position]), [cells[int(position)] or "" for cells in self._cells])
            for position in self._positions[page]
        ]
