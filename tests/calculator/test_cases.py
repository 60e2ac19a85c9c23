"""The worked cases, and what must hold for the result of any file."""

import json
import math
from functools import cache, reduce

import pytest

from accounting.engine import calculate
from factors.library import Factor, FactorSet
from monitoring.meters import FolderSource
from monitoring.records import load_project
from tests.calculator.support import CASES, FACTORS, REPOSITORY, SHARED, needs_shared

OWN = sorted(CASES.glob("*.yaml"))
REAL = [
    pytest.param(SHARED / "cases" / name, marks=needs_shared)
    for name in ("ship-real-meter.yaml", "power-real-stack.yaml")
]
EXAMPLES = sorted((REPOSITORY / "examples").glob("*.yaml"))
every_file = pytest.mark.parametrize("path", OWN + REAL + EXAMPLES, ids=lambda path: path.stem)

# Written apart from the engine's own table, as a verifier's spreadsheet would be.
OPERATIONS = {
    "add": lambda a, b: a + b,
    "sub": lambda a, b: a - b,
    "mul": lambda a, b: a * b,
    "div": lambda a, b: a / b,
    "max": max,
    "min": min,
    "above": lambda a, b: a if a > b else 0,
}


@cache
def frozen(path):
    calculation = calculate(load_project(path), FACTORS, FolderSource(path.parent))
    return json.loads(json.dumps(calculation.to_json(), allow_nan=False))


def recomputed(expression, values):
    if not isinstance(expression, dict):
        return expression
    if "ref" in expression:
        return values[expression["ref"]]
    return reduce(OPERATIONS[expression["op"]], (recomputed(a, values) for a in expression["args"]))


@pytest.mark.parametrize("path", OWN + REAL, ids=lambda path: path.stem)
def test_totals_agree_with_a_separate_implementation(path):
    expected = json.loads((path.parent / "expected.json").read_text())[path.name]
    assert frozen(path)["methods"] == list(expected)
    for method, totals in expected.items():
        assert frozen(path)["results"][method]["totals"] == pytest.approx(totals, abs=1e-6)


@every_file
def test_the_trace_rebuilds_every_figure_from_its_leaves(path):
    for result in frozen(path)["results"].values():
        values = {}
        for node_id, node in result["trace"].items():
            assert (node["expression"] is None) != (node["origin"] is None)
            assert set(node["inputs"]) <= set(values)
            values[node_id] = (
                node["value"] if node["origin"] else recomputed(node["expression"], values)
            )
            assert values[node_id] == pytest.approx(node["value"], rel=1e-12, abs=1e-9)
        for total in result["summary"]:
            assert values[total["node"]] == pytest.approx(result["totals"][total["key"]])


@every_file
def test_every_activity_has_a_line_and_lines_sum_to_totals(path):
    ids = [activity.id for activity in load_project(path).activities]
    for result in frozen(path)["results"].values():
        lines = result["lines"]
        assert [line["activity"] for line in lines if line["activity"]] == ids
        assert all(line["reason"] for line in lines if line["total"] is None)
        for key in {line["total"] for line in lines} - {None}:
            own = math.fsum(line["tonnes"] for line in lines if line["total"] == key)
            assert own == result["totals"][key]


@every_file
def test_the_factors_used_are_enough_to_recompute_the_same_result(path):
    used = FactorSet(Factor.from_json(stored) for stored in frozen(path)["factors"])
    again = calculate(load_project(path), used, FolderSource(path.parent))
    assert again.to_json() == frozen(path)


def test_a_series_enters_the_trace_as_months_with_their_rows():
    trace = frozen(CASES / "ship-meters.yaml")["results"]["csice-060"]["trace"]
    origins = [node["origin"] for node in trace.values() if node["origin"]]
    (april,) = [o for o in origins if o.get("activity") == "capture-power" and "month" in o]
    assert april["month"] == "2025-04"
    # The file opens four hours early, and a totaliser's step belongs to the row that closes it.
    assert april["files"] == [
        {
            "file": "ship-meters.csv",
            "sheet": None,
            "column": "EM-1",
            "first_row": 19,
            "last_row": 2898,
        }
    ]
    assert len(trace) < 100


def test_a_shared_factor_is_one_node():
    trace = frozen(CASES / "ship-ledger.yaml")["results"]["csice-060"]["trace"]
    origins = [node["origin"] for node in trace.values() if node["origin"]]
    factors = [(o["table"], o["key"]) for o in origins if o["type"] == "factor"]
    assert ("gwp", "ch4") in factors
    assert len(factors) == len(set(factors))
