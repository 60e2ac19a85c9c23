"""The CSEE guide's report: a result's lines, sorted into 附表1 to 附表8."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from math import fsum

from accounting.analysis.movements import known_sum
from accounting.reports.bars import parts_chart
from accounting.reports.entries import Entry, Json, parts_of, tonnes_of
from accounting.reports.leak_rates import leak_rates, leaked_at_rates
from accounting.reports.streams import by_month, months_of, streams
from accounting.results import MethodResults
from monitoring.records import METHODS, OPERATORS, STAGES

METHOD = "csee-ccus"
# 附表1, by category of lines. Every other category is a leak.
_SOURCES = {
    "fuel": "化石燃料燃烧直接碳排放",
    "desulphurisation": "碳酸基脱硫过程碳排放",
    "electricity": "净购入电力间接碳排放",
    "heat": "净购入热力间接碳排放",
    "handover": "捕集的二氧化碳固化",
    "leak": "泄漏的碳排放",
}
_BELOW_GROUND = ("subsurface_leak", "undetected_leak")
_AMOUNT_BOXES = {"primary": "测量值", "secondary": "计算值", "substitute": "替代数据"}


def _source(line: Json) -> str:
    return line["category"] if line["category"] in _SOURCES else "leak"


def _tonnes(lines: Iterable[Json]) -> float | None:
    return known_sum(line["tonnes"] for line in lines)


def _rests_on_a_row(line: Json, method: MethodResults) -> bool:
    """A balance of no rows comes to zero, but nobody reported that zero."""
    trace = method.stored["trace"]
    of_rows = {node for activity, node in method.line_nodes.items() if activity}
    nodes = {line["node"]}
    while nodes and nodes.isdisjoint(of_rows):
        nodes = {each for node in nodes for each in trace[node]["inputs"]}
    return bool(nodes)


def _summary(lines: Sequence[Json], systems: Sequence[str]) -> list[Json]:
    rows: list[Json] = []
    for source, label in _SOURCES.items():
        own = [line for line in lines if _source(line) == source]
        cells = [_tonnes(line for line in own if line["total"] == system) for system in systems]
        # The form has no row for desulphurisation, though formula 2 counts it.
        if own or source != "desulphurisation":
            rows.append({"label": label, "cells": cells, "sum": known_sum(cells)})
    return rows


def _grouped(entries: Iterable[Entry], key_of: Callable[[Entry], Hashable]) -> list[list[Entry]]:
    groups = defaultdict(list)
    for entry in entries:
        groups[entry.stage, entry.kind, key_of(entry)].append(entry)
    return list(groups.values())


def _mean(values: Sequence[float], weights: Sequence[float]) -> float:
    if not (whole := fsum(weights)):
        return fsum(values) / len(values)
    return fsum(value * weight for value, weight in zip(values, weights, strict=True)) / whole


def _boxes(entry: Entry) -> dict[str, str]:
    """This form says 检测值, and takes a product of two defaults for a default."""
    return {
        name: "缺省值" if entry.is_default(name) else box.replace("实", "检")
        for name, box in entry.boxes.items()
    }


def _fuel_key(entry: Entry) -> Hashable:
    """Rows are merged only where one row of the form would describe them all."""
    boxes = [_boxes(entry).get(name) for name in ("carbon_content", "oxidation")]
    own_factor = None if boxes[0] else entry.line["factor"]["value"]
    tier = entry.provenance["tier"]["value"]
    return entry.fuel, entry.line["amount"]["unit"], tier, own_factor, *boxes


def _fuel(entries: Sequence[Entry], months: Sequence[str]) -> Json:
    first, amounts = entries[0], [entry.amount for entry in entries]
    row = {
        "first": first,
        "amount": fsum(amounts),
        "amount_box": _AMOUNT_BOXES.get(first.provenance["tier"]["value"]),
        "tonnes": tonnes_of(entries),
        "months": by_month(months, entries) if any(p.month for p in parts_of(entries)) else [],
    }
    if "carbon_content" not in first.parameters:
        return row
    carbon, oxidation = (
        [entry.parameters[name]["value"] for entry in entries]
        for name in ("carbon_content", "oxidation")
    )
    burnt = [content * amount for content, amount in zip(carbon, amounts, strict=True)]
    return row | {
        "carbon_content": _mean(carbon, amounts),
        "oxidation": _mean(oxidation, burnt),
        "boxes": _boxes(first),
    }


def _energy(entries: Sequence[Entry]) -> Json:
    return {
        "first": entries[0],
        "bought": fsum(entry.amount for entry in entries),
        "exported": known_sum(entry.exported for entry in entries),
        "net": fsum(max(entry.amount - (entry.exported or 0), 0) for entry in entries),
        "tonnes": tonnes_of(entries),
    }


def _listed(lines: Sequence[Json]) -> Json:
    return {"lines": lines, "tonnes": _tonnes(lines)}


def _storage(method: MethodResults, leaks: Sequence[Json], entries: Sequence[Entry]) -> Json:
    below = [line for line in leaks if line["category"] in _BELOW_GROUND]
    form: Json = {
        "vents": _listed([line for line in leaks if line["activity"] and line not in below]),
        "monitored": [e for e in entries if e.kind == "subsurface_leak" and "flow" in e.row],
        "has_recorded_below": any(line["activity"] for line in below),
    }
    if excess := next((line for line in below if not line["activity"]), None):
        trace = method.stored["trace"]
        default = trace[trace[excess["node"]]["inputs"][0]]
        received, lost, rate = (trace[node]["value"] for node in default["inputs"])  # formula 27
        form["default"] = {"injected": received - lost, "rate": rate, "tonnes": default["value"]}
    return form


def power_form(method: MethodResults, entries: Sequence[Entry], inputs: Json, about: Json) -> Json:
    systems = [system for system in METHODS[METHOD].stages if system in inputs["systems"]]
    months = months_of(inputs["period"]["start"], inputs["period"]["end"])
    lines = [
        line
        for line in method.stored["lines"]
        if line["total"] in systems and (line["activity"] or _rests_on_a_row(line, method))
    ]
    leaks = {
        system: [line for line in lines if (line["total"], _source(line)) == (system, "leak")]
        for system in systems
    }
    counted = [entry for entry in entries if entry.line["counted"]]

    def of(*categories: str) -> list[Entry]:
        return [entry for entry in counted if entry.category in categories]

    def out_of(system: str) -> list[Entry]:
        return [entry for entry in of("handover") if entry.stage == system]

    def into(system: str) -> list[Entry]:
        return [entry for entry in of("handover") if entry.line["to"] == system]

    summary = _summary(lines, systems)
    energy = [*of("electricity"), *of("heat")]
    return {
        "operator": OPERATORS[inputs["operator"]],
        "is_power_company": inputs["operator"] == "power_company",
        "systems": systems,
        "system_names": "、".join(f"{STAGES[system].zh}系统" for system in systems),
        "system_totals": [method.total[system] for system in systems],
        "system_sums": [
            method.total[system]["value"] if any(x["total"] == system for x in lines) else None
            for system in systems
        ],
        "summary": summary,
        "sources_chart": parts_chart(summary, method.total["emissions"]),
        "derived": [line for line in lines if not line["activity"]],
        "fuel": [_fuel(group, months) for group in _grouped(of("fuel"), _fuel_key)],
        "fuel_tonnes": tonnes_of(of("fuel")),
        "sorbents": parts_of(of("desulphurisation")),
        "sorbent_tonnes": tonnes_of(of("desulphurisation")),
        "energy": [_energy(group) for group in _grouped(energy, lambda e: e.energy_factor)],
        "energy_tonnes": tonnes_of(energy),
        "heat_by_mass": [e for e in of("heat") if "amount" not in e.row],
        "flue_gas": by_month(months, of("flue_gas")),
        "flue_gas_tonnes": tonnes_of(of("flue_gas")),
        "captured": streams(months, out_of("capture")),
        "transported": streams(months, into("transport"), out_of("transport")),
        "utilised": streams(months, into("utilisation")),
        "stored": streams(months, into("storage")),
        "rates": {system: leak_rates(counted, system) for system in systems},
        "rated": {system: leaked_at_rates(method, system) for system in ("utilisation", "storage")},
        "leaks": {system: _listed(own) for system, own in leaks.items()},
        "storage": _storage(
            method, leaks.get("storage", []), [e for e in counted if e.stage == "storage"]
        ),
    }
