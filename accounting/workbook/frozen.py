"""Reading a frozen statement in the order in which the workbook lays it out."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from accounting.analysis.uncertainty import Uncertainty, uncertainty_of
from core.text import Text

Json = dict[str, Any]


def text(stored: Mapping[str, str] | None) -> Text | None:
    return Text.from_json(stored) if stored else None


def _nodes_named_in(part: Any) -> Iterator[str]:
    if isinstance(part, dict):
        if part.get("node"):
            yield part["node"]
        part = [part[key] for key in sorted(part)]
    if isinstance(part, list):
        for each in part:
            yield from _nodes_named_in(each)


@dataclass(frozen=True)
class Section:
    """The nodes that a line, or else the totals, first need: each after its inputs."""

    line: Json | None
    nodes: list[str]


@dataclass(frozen=True, eq=False)
class Method:
    id: str
    result: Json

    @property
    def trace(self) -> dict[str, Json]:
        return self.result["trace"]

    @property
    def standard(self) -> Text:
        return Text.from_json(self.result["standard"])

    @property
    def heading(self) -> Text:
        pattern = Text("{standard}《{title}》", "{standard}: {title}")
        return pattern.format(standard=self.standard, title=text(self.result["title"]))

    @property
    def figures(self) -> list[Json]:
        """The totals, then what is shown beside them."""
        return [*self.result["summary"], *self.result["context"]]

    @cached_property
    def sections(self) -> list[Section]:
        seen: set[str] = set()

        def unseen(node: str) -> Iterator[str]:
            if node not in seen:
                seen.add(node)
                for each in self.trace[node]["inputs"]:
                    yield from unseen(each)
                yield node

        def section(line: Json | None, part: Any) -> Section:
            return Section(line, [n for root in _nodes_named_in(part) for n in unseen(root)])

        # A balance comes after the activities, or it would take their steps for its own.
        lines = sorted(self.result["lines"], key=lambda line: line["activity"] is None)
        sections = [*(section(line, line) for line in lines), section(None, self.figures)]
        return [each for each in sections if each.nodes]


class Frozen:
    def __init__(self, inputs: Json, calculation: Json, about: Json | None) -> None:
        self.inputs, self.calculation, self.about = inputs, calculation, about or {}
        self.methods = [Method(id_, calculation["results"][id_]) for id_ in calculation["methods"]]
        self.activities: dict[str, Json] = {str(row["id"]): row for row in inputs["activities"]}

    @property
    def name(self) -> str:
        return str(self.about.get("project", {}).get("name") or self.inputs.get("name") or "")

    @property
    def period(self) -> Text:
        return Text("{start} 至 {end}", "{start} to {end}").format(**self.inputs["period"])

    @cached_property
    def uncertainty(self) -> dict[str, Uncertainty]:
        return {m.id: uncertainty_of(self.inputs, self.calculation, m.id) for m in self.methods}

    def activity_name(self, activity: str | None) -> str | None:
        return activity and str(self.activities[activity].get("name", activity))

    def standards(self, methods: list[Method]) -> Text:
        if len(methods) == len(self.methods) > 1:
            return Text("全部", "All")
        return Text.listing(method.standard for method in methods)
