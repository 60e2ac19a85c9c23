"""`factor_outdated`: the period is held to an edition although a newer one applies to it."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from typing import Any

from accounting.analysis.traces import co2_alone, factor_table
from accounting.engine.clauses import CECRPA, CSEE, CSICE, DB37, cited_under
from accounting.engine.warnings import ResultWarning
from accounting.results import MethodResults, Results
from core.quantities import Quantity, parse_unit
from core.text import Text
from factors.library import TABLES, Factor, FactorSet

_FIXED_BY_THE_METHOD = ("gwp",)
# For the grid's factors, and for the others.
_CLAUSES = {
    "csice-060": (CSICE.clause("5.6.2.1"), CSICE.clause("4.5.2")),
    "cecrpa-occs": (CECRPA.table(16, 17), CECRPA.clause("4.1")),
    "db37-4548": (DB37.clause("7.5.2.1"), DB37.clause("6.3")),
    "csee-ccus": (CSEE.clause("5.3.1.3.3"), CSICE.clause("4.5.2")),
}
_MESSAGE = Text(
    "“{table}”采用的是 {used} 版，而提交时 {newer} 版已适用于本核算期。请改用新版，或说明原因。",
    "“{table}” is taken from the edition {used}, but the edition {newer} applies to this period. "
    "Use it, or say why not.",
)


def edition_clause(method: str, table: str) -> Text:
    of_grid, of_others = _CLAUSES[method]
    return cited_under(method, of_grid if table.startswith("grid_") else of_others)


def _in_unit_of(newer: Factor, used: Factor) -> float:
    if newer.unit == used.unit:
        return float(newer.value)
    return Quantity(newer.value, parse_unit(newer.unit)).to(used.unit)


def _of_method(method: MethodResults, in_force: FactorSet) -> Iterator[ResultWarning]:
    trace, result = method.stored["trace"], method.result["node"]
    replaced: dict[tuple[str, str, str], dict[str, Any]] = defaultdict(dict)
    for node_id, node in trace.items():
        if factor_table(node) in (None, *_FIXED_BY_THE_METHOD):
            continue
        used = Factor.from_json(node["origin"])
        newer = in_force.find(used.table, used.key) if used.tier == "official" else None
        if newer and (newer.valid_from or date.min) > (used.valid_from or date.min):
            ratio = _in_unit_of(newer, used) / float(used.value) if used.value else 1.0
            changed = {**node, "value": node["value"] * ratio, "expression": None}
            replaced[used.table, used.edition, newer.edition][node_id] = changed
    for (table, old, new), nodes in sorted(replaced.items()):
        tonnes = abs(co2_alone(trace | nodes, result) - co2_alone(trace, result))
        message = _MESSAGE.format(table=TABLES[table], used=old, newer=new)
        clause = edition_clause(method.id, table)
        yield ResultWarning(
            "factor_outdated", message, None, clause, {"tonnes": tonnes, "topic": table}
        )


def factor_outdated(results: Results, published: FactorSet) -> Iterator[ResultWarning]:
    in_force = published.official().on(date.fromisoformat(results.inputs["period"]["end"]))
    told = set()
    for method in results.main_first:
        for warning in _of_method(method, in_force):
            if warning.message not in told:
                told.add(warning.message)
                yield warning
