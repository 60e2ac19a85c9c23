"""DB37/T 4548 annex C: a result's lines, sorted into tables C.1 to C.9."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from accounting.analysis.movements import known_sum
from accounting.reports.bars import parts_chart
from accounting.reports.entries import Entry, Json, tonnes_of
from accounting.results import MethodResults
from monitoring.records import METHODS, PHASES, STAGES
from monitoring.records.particulars import BASELINE_SCENARIOS, PROJECT_TYPES, QUALITY_RECORD
from monitoring.records.vocabulary import SCENARIOS

METHOD = "db37-4548"
SYSTEMS = METHODS[METHOD].stages
# Table C.1: each row's name, its category of lines, and the part of a line that it takes.
_SOURCES = (
    ("化石燃料燃烧", "fuel", "tonnes"),
    ("有组织放空", "vent", "tonnes"),
    ("地上泄漏", "surface_leak", "tonnes"),
    ("地下泄漏", "subsurface_leak", "tonnes"),
    ("消耗电力", "electricity", "tonnes_used"),
    ("消耗热力", "heat", "tonnes_used"),
    ("输出电力", "electricity", "tonnes_exported"),
    ("输出热力", "heat", "tonnes_exported"),
    ("外输至核算边界外携带二氧化碳", "export", "tonnes"),
)
_BEYOND_THE_FORM = (
    ("意外放空", "accidental_release", "tonnes"),
    ("无法计量的泄漏", "undetected_leak", "tonnes"),
)


@dataclass(frozen=True)
class Sheet:
    """One copy of a table: the form is filled in for each system, and for each scenario."""

    scenario: str
    system: str
    entries: list[Entry]

    @property
    def is_short(self) -> bool:
        """Short enough to move whole to the next page without leaving half of one blank."""
        return len(self.entries) <= 8

    @property
    def tonnes(self) -> float | None:
        return tonnes_of(self.entries)

    @property
    def measured_vents(self) -> float | None:
        return tonnes_of(entry for entry in self.entries if entry.kind == "vent")

    @property
    def vent_points(self) -> float | None:
        return tonnes_of(entry for entry in self.entries if entry.kind == "vent_points")

    @property
    def net_amount(self) -> float | None:
        return known_sum(entry.amount - (entry.exported or 0) for entry in self.entries)


def _sheets(entries: Sequence[Entry], *categories: str) -> list[Sheet]:
    chosen = [entry for entry in entries if entry.category in categories]
    return [
        Sheet(label.zh, STAGES[system].zh, own)
        for scenario, label in SCENARIOS.items()
        for system in SYSTEMS
        if (own := [e for e in chosen if (e.scenario, e.stage) == (scenario, system)])
    ]


def _injection_sheets(entries: Sequence[Entry]) -> list[Sheet]:
    return [
        Sheet(label.zh, "", own)
        for scenario, label in SCENARIOS.items()
        if (own := [e for e in entries if (e.scenario, e.kind) == (scenario, "injection")])
    ]


def _source_rows(entries: Sequence[Entry], scenario: str) -> Iterator[Json]:
    present = {entry.category for entry in entries}
    for label, category, part in (*_SOURCES, *(s for s in _BEYOND_THE_FORM if s[1] in present)):
        own = [e for e in entries if (e.scenario, e.category) == (scenario, category)]
        cells = [
            known_sum(getattr(e, part) for e in own if e.stage == system) for system in SYSTEMS
        ]
        yield {"label": label, "cells": cells, "sum": known_sum(cells)}


def _summary(method: MethodResults, entries: Sequence[Entry], scenario: str) -> Json:
    prefix = "baseline_" if scenario == "baseline" else ""
    rows = list(_source_rows(entries, scenario))
    return {
        "scenario": SCENARIOS[scenario].zh,
        "rows": rows,
        "systems": [known_sum(column) for column in zip(*(r["cells"] for r in rows), strict=True)],
        "emissions": method.total[f"{prefix}emissions"],
        "injected": method.total[f"{prefix}injected"],
        "is_reported": any(entry.scenario == scenario for entry in entries),
    }


def oilfield_form(
    method: MethodResults, entries: Sequence[Entry], inputs: Json, about: Json
) -> Json:
    counted = [entry for entry in entries if entry.line["counted"]]
    project, baseline = (_summary(method, counted, name) for name in ("project", "baseline"))
    project_type = about["project"].get("particulars", {}).get("project_type", "")
    answers = dict(about["period"].get("particulars", {}))
    if (plan := about.get("plan")) and not answers.get("quality_sources"):
        answers["quality_sources"] = f"见监测计划第 {plan['number']} 版“排放源与汇及其分级”。"
    life_cycle = about.get("life_cycle") or {"periods": []}
    return {
        "phase": PHASES[inputs.get("phase", "injection")],
        "project_type": PROJECT_TYPES.get(project_type),
        "baseline_scenario": BASELINE_SCENARIOS.get(project_type),
        "project": project,
        "baseline": baseline,
        "comparison": list(zip(project["rows"], baseline["rows"], strict=True)),
        "sources_chart": parts_chart(project["rows"], project["emissions"]),
        "life_cycle": [{**p, "phase": PHASES[p["phase"]]} for p in life_cycle["periods"]],
        "quality": [
            (letter, field.label, answers.get(field.name))
            for letter, field in QUALITY_RECORD.items()
        ],
        "gaps": [w for w in method.stored["warnings"] if w["code"].startswith("gap")],
        "years": next((e.parameters["years"] for e in counted if "years" in e.parameters), None),
        "fuel": _sheets(counted, "fuel"),
        "vent": _sheets(counted, "vent"),
        "surface_leak": _sheets(counted, "surface_leak"),
        "subsurface_leak": _sheets(counted, "subsurface_leak"),
        "electricity": _sheets(counted, "electricity"),
        "heat": _sheets(counted, "heat"),
        "export": _sheets(counted, "export"),
        "injection": _injection_sheets(counted),
        "other": _sheets(counted, *(category for _, category, _ in _BEYOND_THE_FORM)),
    }
