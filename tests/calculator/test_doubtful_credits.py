"""Entries that would overstate a credit keep their figure, and warn."""

import pytest

from tests.calculator.support import CSICE, codes, run


@pytest.mark.parametrize(
    ("pressure", "expected"), [("1.93 MPa", []), ("3 MPa", []), ("1 MPa", ["state_contradicted"])]
)
def test_a_state_far_from_the_readings(pressure, expected):
    tank = "kind: injection, volume: 1 m3, volume_fraction: 100 %, temperature: -20 degC"
    result = run(CSICE, f"{tank}, state: liquid, pressure: {pressure}")
    assert result["totals"]["injected"] == pytest.approx(1.03, abs=0.01)
    assert codes(result) == expected


@pytest.mark.parametrize(
    ("kind", "co2", "expected"),
    [("injection", 99, ["composition_incomplete"]), ("injection", 99.95, []), ("vent", 99, [])],
)
def test_a_composition_short_of_the_whole(kind, co2, expected):
    result = run(CSICE, f"kind: {kind}, mass: 100 t, composition: {{CO2: {co2} %}}")
    assert (result["lines"][0]["tonnes"], codes(result)) == (100, expected)
