"""A figure or check cites its own standard's clause for its stage, or says that it borrows one."""

import pytest

from accounting.checks.editions import edition_clause
from tests.calculator.support import CECRPA, CSEE, CSICE, DB37, run

GAS = "volume: 10 m3, volume_fraction: 99 %, temperature: 20 degC"
MASS = "mass: 10 t, mass_fraction: 99 %"
POINT = (
    "kind: surface_leak, count: 2, area: 1 m2, velocity: 1 m/s, duration: 1 s, per_year: 1, "
    "volume_fraction: 99 %, temperature: 20 degC"
)
FUEL = "kind: fuel, fuel: hfo, amount: 1 t"
GENERATOR = (
    "kind: electricity, amount: 1 MWh, supply: ship_generator, fuel: hfo, fuel_rate: 0.2 t/MWh"
)
ODD_HEAT = "kind: heat, amount: 1 GJ, factor: 1.1 t/GJ"


def places(result, clauses):
    """Without the name of the result's own standard."""
    return {each["en"].replace(f"{result['standard']['en']} ", "") for each in clauses if each}


@pytest.mark.parametrize(
    ("method", "activity", "cited"),
    [
        (DB37, f"kind: vent, {GAS}, pressure: 1 MPa", {"formula (2)", "table 3"}),
        (DB37, f"kind: injection, {GAS}", {"formula (9)", "cf. T/CECRPA (draft) table 7"}),
        (DB37, POINT, {"formula (5)", "table 5"}),
        (CSICE, POINT, {"formula (3)", "table 4"}),
        (CSICE, f"{GENERATOR}, stage: capture", {"formula (9)", "formula (C.1)"}),
        (CSICE, f"{GENERATOR}, stage: transport", {"cf. formula (9)", "formula (C.1)"}),
        (CECRPA, f"{FUEL}, stage: transfer", {"formula (A.15)"}),
        (CECRPA, FUEL, {"formula (A.19)"}),
        (CECRPA, "kind: heat, amount: 1 GJ", {"cf. formula (A.11)"}),
        (CSEE, f"kind: vent, {MASS}", {"5.6.5.2"}),
        (CSEE, f"kind: handover, {MASS}, stage: capture, to: transport", {"formula (10), (11)"}),
    ],
)
def test_what_a_lines_derivation_cites(method, activity, cited):
    result = run(method, activity)
    nodes = [result["trace"][result["lines"][0]["node"]]]
    for node in nodes:
        nodes.extend(result["trace"][each] for each in node["inputs"])
    assert places(result, (node["clause"] for node in nodes)) == cited


@pytest.mark.parametrize(
    ("method", "activity", "code", "cited"),
    [
        (DB37, ODD_HEAT, "factor_implausible", "6.3"),
        (CECRPA, ODD_HEAT, "factor_implausible", "6.4"),
        (DB37, f"kind: injection, {GAS}", "pressure_assumed", "cf. T/CECRPA (draft) table 7"),
        (CSEE, f"{FUEL}, tier: substitute", "low_tier_data", "cf. T/CSICE 060-2025 table 1"),
        (
            CSEE,
            f"kind: handover, {MASS}, stage: capture, to: transport, analysis: none",
            "analysis_too_rare",
            "5.3.1.4.2",
        ),
    ],
)
def test_what_a_check_cites(method, activity, code, cited):
    result = run(method, activity)
    clauses = (each["clause"] for each in result["warnings"] if each["code"] == code)
    assert places(result, clauses) == {cited}


def test_an_old_edition_cites_the_clause_on_that_kind_of_factor():
    assert edition_clause(CECRPA, "grid_margins").zh == "T/CECRPA（草案）表 16、17"
    assert edition_clause(DB37, "csice_fuels").zh == "DB37/T 4548-2022 6.3"
    assert edition_clause(CSEE, "csee_fuels").zh == "参照 T/CSICE 060-2025 4.5.2"
