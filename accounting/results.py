"""A stored calculation, arranged for pages and reports. It adds up lines, and nothing more."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from math import fsum
from operator import itemgetter
from typing import Any

from accounting import charts
from accounting.counted_files import with_counted_files
from accounting.ranking import place_of, ranked
from core.quantities import rounding
from core.text import Text
from factors.library import CHECKED, TABLES
from monitoring import describe
from monitoring.records import KINDS, METHODS, STAGES, TIERS

Json = dict[str, Any]

# The totals that emission lines count in. DB37 has one only, which is shown by system.
_UNITS = {
    "csice-060": ("capture", "transport", "transfer", "storage", "post_injection"),
    "cecrpa-occs": ("capture", "transport", "storage"),
    "db37-4548": ("emissions",),
    "csee-ccus": ("capture", "transport", "utilisation", "storage"),
}
_DEDUCTION = Text("数据误差扣减", "Deduction for data error")
_EMISSIONS_OF = Text("{system}排放量", "{system}: emissions")
_SUM = Text("合计", "Sum")
_ANY = "any"
NOUNS = {
    "csice-060": Text("净封存量", "net storage"),
    "cecrpa-occs": Text("清除量", "removal"),
    "db37-4548": Text("减排量", "reduction"),
    "csee-ccus": Text("排放量", "emissions"),
}


@dataclass(frozen=True)
class MethodResults:
    id: str
    stored: Json

    @property
    def totals(self) -> list[Json]:
        return list(self.stored["summary"])

    @property
    def shown_totals(self) -> list[Json]:
        """With the deduction's two steps, without which the column would not add up."""
        if not (deduction := self.deduction):
            return self.totals
        before = self.total["before_deduction"] | {"is_result": False}
        return [*(t for t in self.totals if not t["is_result"]), before, deduction, self.result]

    @property
    def shown_context(self) -> list[Json]:
        return [each for each in self.stored["context"] if each["key"] != "before_deduction"]

    @property
    def deduction(self) -> Json | None:
        """The trace has no node for it, so it is given in the form of one."""
        if not (before := self.total.get("before_deduction")):
            return None
        result = self.stored["trace"][self.result["node"]]
        rate = next(each for each in result["inputs"] if each != before["node"])
        base: Json = {"ref": before["node"]}
        if before["value"] < 0:
            base = {"op": "max", "args": [base, 0]}
        return self.result | {
            "key": "deduction",
            "node": "deduction",
            "label": _DEDUCTION.to_json(),
            "is_result": False,
            "value": before["value"] - self.net,
            "unit": "t",
            "unit_label": Text.verbatim("t").to_json(),
            "expression": {"op": "mul", "args": [base, {"ref": rate}]},
            "inputs": [before["node"], rate],
            "rulings": result["rulings"],
            "origin": None,
        }

    @cached_property
    def total(self) -> dict[str, Json]:
        return {figure["key"]: figure for figure in (*self.totals, *self.stored["context"])}

    @property
    def result(self) -> Json:
        return self.total[self.stored["result"]]

    @property
    def net(self) -> float:
        """The result: a benefit, or under the power guide, emissions."""
        return float(self.result["value"])

    @property
    def is_benefit(self) -> bool:
        return bool(self.stored["result"] == "net")

    @cached_property
    def units(self) -> list[Json]:
        if self.id != "db37-4548":
            return [self.total[key] for key in _UNITS[self.id]]
        return [
            {"key": stage, **self.sum_of(stage, _ANY), "label": STAGES[stage].to_json()}
            for stage in METHODS[self.id].stages
        ]

    @property
    def all_units(self) -> Json:
        return self.sum_of(_ANY, _ANY)

    @property
    def groups(self) -> list[tuple[Json, list[Json]]]:
        """Each total that lines count in, with those lines."""
        counted = [line for line in self.stored["lines"] if line["counted"]]
        groups = [(t, [line for line in counted if line["total"] == t["key"]]) for t in self.totals]
        return [(total, lines) for total, lines in groups if lines]

    @cached_property
    def line_nodes(self) -> dict[str, str | None]:
        return {
            line["activity"]: line["node"] or (line["factor"] or {}).get("node")
            for line in self.stored["lines"]
        }

    @property
    def feeding(self) -> list[Json]:
        """Lines in no total of their own, which a balance or a rate takes in."""
        return [line for line in self.stored["lines"] if line["counted"] and not line["total"]]

    @property
    def uncounted(self) -> list[Json]:
        return [line for line in self.stored["lines"] if not line["counted"]]

    @property
    def by_source(self) -> list[Json]:
        """A row for each kind of source, with its sum in each unit, or None where it has none."""
        sources = {line["category"]: _source_of(line) for line in self._emission_lines}
        rows: list[Json] = [
            {
                "label": label,
                "cells": [
                    cell if (cell := self.sum_of(unit["key"], category))["inputs"] else None
                    for unit in self.units
                ],
                "sum": self.sum_of(_ANY, category),
            }
            for category, label in sources.items()
        ]
        return sorted(rows, key=lambda row: -row["sum"]["value"])

    def sum_of(self, unit: str, category: str) -> Json:
        """Emission lines added up, in the form of a trace's node."""
        unit_key = "stage" if self.id == "db37-4548" else "total"
        lines = [
            line
            for line in self._emission_lines
            if unit in (_ANY, line[unit_key]) and category in (_ANY, line["category"])
        ]
        label = _source_of(lines[0]) if lines and category != _ANY else _SUM.to_json()
        return {
            "node": f"sum-{unit}-{category}",
            "label": label,
            "value": fsum(line["tonnes"] for line in lines),
            "unit": "t",
            "unit_label": Text.verbatim("t").to_json(),
            "inputs": [line["node"] for line in lines],
            "origin": None,
        }

    def node(self, node_id: str) -> Json | None:
        match node_id.split("-"):
            case ["sum", unit, category]:
                return self.sum_of(unit, category)
            case ["deduction"]:
                return self.deduction
            case _:
                return self.stored["trace"].get(node_id)

    def is_reported(self, node_id: str) -> bool:
        """A sum of no lines was not reported, which is not the same as zero."""
        node = self.node(node_id)
        return bool(node and node["inputs"])

    @cached_property
    def unreported(self) -> set[str]:
        """The nodes of the totals that have no line."""
        totals = (*self.total.values(), *self.units, self.all_units)
        return {each["node"] for each in totals if not self.is_reported(each["node"])}

    @property
    def has_unreported_total(self) -> bool:
        return any(each["node"] in self.unreported for each in self.totals)

    @property
    def net_exporters(self) -> list[Json]:
        """An oil field's systems whose exports outweigh their emissions."""
        systems = self.units if self.id == "db37-4548" else []
        return [each for each in systems if rounding.rounded(each["value"]) < 0]

    @property
    def waterfall(self) -> list[charts.Bar]:
        return [bar for bar in self._bars() if bar.node not in self.unreported]

    def _bars(self) -> list[charts.Bar]:
        if not self.is_benefit:
            return charts.waterfall([(unit, 1) for unit in self.units], self.result, False)
        steps = [(self.total["injected"], 1), *((unit, -1) for unit in self.units)]
        if self.id == "db37-4548":
            # Bare, the injection system's emissions would read as the CO2 injected.
            steps[1:] = [
                (unit | {"label": _EMISSIONS_OF.format(system=STAGES[unit["key"]]).to_json()}, -1)
                for unit in self.units
            ]
            steps += [(self.total["baseline_injected"], -1), (self.total["baseline_emissions"], 1)]
        if deduction := self.deduction:
            steps.append((deduction, -1))
        return charts.waterfall(steps, self.result, True)

    @cached_property
    def _emission_lines(self) -> list[Json]:
        lines = self.stored["lines"]
        return [line for line in lines if line["counted"] and line["total"] in _UNITS[self.id]]


def _source_of(line: Json) -> Json:
    """Among emissions, the only handover is the capture that a power company subtracts."""
    label: Json = line["label" if line["category"] == "handover" else "category_label"]
    return label


class Results:
    def __init__(self, inputs: Json, calculation: Json, checks: list[Json] | None = None) -> None:
        self.inputs, self.calculation, self._frozen_checks = inputs, calculation, checks
        self.methods = {
            method: MethodResults(method, calculation["results"][method])
            for method in inputs["methods"]
        }

    @property
    def accounting(self) -> MethodResults:
        return self.methods["csice-060"]

    @property
    def removal(self) -> MethodResults:
        return self.methods["cecrpa-occs"]

    @property
    def main(self) -> MethodResults:
        """The method whose result is claimed and verified."""
        return self.methods.get("cecrpa-occs") or next(iter(self.methods.values()))

    @property
    def noun(self) -> Text:
        return NOUNS[self.main.id]

    @property
    def claimed(self) -> int:
        """In whole tonnes, never in the owner's favour: a benefit down, emissions up."""
        sign = 1 if self.main.is_benefit else -1
        return sign * rounding.claimed(sign * self.main.net)

    @property
    def warnings(self) -> list[Json]:
        """Those of all methods, each message once, with all the `activities` that it is for.

        Where methods word one alarm differently, the main method's words stand.
        """
        alike: dict[str, Json] = {}
        raised_by: dict[object, str] = {}
        for method in self.main_first:
            for warning in method.stored["warnings"]:
                is_note = warning.get("severity") == "note"
                if not is_note and raised_by.setdefault(place_of(warning), method.id) != method.id:
                    continue
                merged = alike.setdefault(warning["message"]["zh"], {**warning, "activities": []})
                if warning["activity"] and warning["activity"] not in merged["activities"]:
                    merged["activities"].append(warning["activity"])
        return list(alike.values())

    @property
    def applied_factors(self) -> list[Json]:
        """Without the defaults that the checks only compared a given value with."""
        identity = itemgetter("table", "edition", "key")
        applied = {identity(f) for each in self.methods.values() for f in default_factors(each)}
        return [factor for factor in self.calculation["factors"] if identity(factor) in applied]

    def earlier_editions(self, method: MethodResults) -> list[tuple[Text, str]]:
        """Each table, with its edition, that was applied past its last day."""
        end = self.inputs["period"]["end"]
        lapsed = (f for f in default_factors(method) if (f["valid_until"] or "9999") < end)
        return list(dict.fromkeys((TABLES[f["table"]], f["edition"]) for f in lapsed))

    @property
    def main_first(self) -> list[MethodResults]:
        return sorted(self.methods.values(), key=lambda each: each.id != self.main.id)

    @property
    def warnings_by_method(self) -> list[list[Json]]:
        return [method.stored["warnings"] for method in self.main_first]

    @property
    def answered_checks(self) -> list[Json]:
        return [check for check in self.checks if check["answer"]]

    @property
    def open_checks(self) -> list[Json]:
        """Those that call for an answer, and have none."""
        return [c for c in self.checks if not c["answer"] and c["severity"] != "note"]

    @property
    def site_checks(self) -> list[Json]:
        return [check for check in self.checks if check["is_of_site"]]

    @cached_property
    def checks(self) -> list[Json]:
        """Ranked. A statement's include the site's own checks, and the owner's answers.

        Each has `key`, `code`, `label`, `severity`, `severity_label`, `activity`, `activities`,
        `field`, `message`, `clause`, `tonnes` or None, and `answer`: None, or `reason`, `by`, `on`.
        """
        frozen = self._frozen_checks
        return ranked(self.warnings_by_method) if frozen is None else frozen

    @property
    def activities(self) -> list[Json]:
        return [
            {
                **row,
                "kind_label": KINDS[row["kind"]].label,
                "stage_label": STAGES[row["stage"]],
                "tier_label": TIERS.get(row.get("tier", "")),
                "fields": describe.own_fields(row["kind"], row),
            }
            for row in with_counted_files(self.inputs["activities"], self.main.stored["trace"])
        ]

    def tonnes_by_site(self) -> dict[str, float]:
        """How much of the main method's figures, of either sign, each site accounts for."""
        site_of = {row["id"]: row.get("site", "") for row in self.inputs["activities"]}
        tonnes: dict[str, float] = defaultdict(float)
        for line in self.main.stored["lines"]:
            # A leak rate's line has a share, and no tonnes of its own.
            if line["counted"] and line["tonnes"] is not None and site_of.get(line["activity"]):
                tonnes[site_of[line["activity"]]] += abs(line["tonnes"] or 0.0)
        return tonnes


def result_name(method: str) -> Text:
    name = Text.verbatim("{standard} · {noun}")
    return name.format(standard=METHODS[method].standard, noun=NOUNS[method])


def default_factors(method: MethodResults) -> list[Json]:
    origins = [node["origin"] for node in method.stored["trace"].values() if node["origin"]]
    used = {(o["table"], o["key"]): o for o in origins if o["type"] == "factor"}
    return [{**used[key], "checked_label": CHECKED[used[key]["checked"]]} for key in sorted(used)]
