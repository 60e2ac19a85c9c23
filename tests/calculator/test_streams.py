"""Streams and losses. Densities are from the Span–Wagner tables."""

import pytest
from pytest import approx

from tests.calculator.support import (
    CECRPA,
    CSEE,
    CSICE,
    DB37,
    codes,
    faults,
    places,
    rulings,
    run,
    tonnes,
)

PURE = "volume_fraction: 100 %"


@pytest.mark.parametrize(
    ("method", "fields", "expected"),
    [
        (CSICE, "mass: 100 t, mass_fraction: 99 %", 99),
        (CSICE, "mass: 0 t, mass_fraction: 99 %", 0),
        (CSICE, "flow: 2 kg/s, duration: 1 h, mass_fraction: 50 %", 3.6),
        (CSICE, "volume: 1 万Nm3, volume_fraction: 50 %", 9.884),
        (CSICE, f"volume: 1000 Sm3, {PURE}", 1.8393),
        (CSEE, f"volume: 1 万Nm3, {PURE}", 19.7),
        (CSEE, f"volume: 1000 Sm3, {PURE}", 1.8393),
        (CSEE, f"volume: 1000 Nm3, density: 2 kg/m3, {PURE}", 2),
        (CSICE, f"volume: 1000 Sm3, density: 2 kg/m3, {PURE}", 2),
        (CSICE, f"volume: 293.15 Sm3, density: 2 kg/Nm3, {PURE}", 0.5463),
        (CSICE, f"volume: 2000 L, density: 1.03 t/m3, {PURE}", 2.06),
        (CSICE, "volume: 10 m3, fluid_density: 900 kg/m3, mass_fraction: 98 %", 8.82),
        (CSICE, "volume: 1000 Nm3, composition: {CO2: 90 %, N2: 9 %}", 1.9768 * 90 / 99),
        (CSICE, "mass: 1 t, composition: {CO2: 50 %, N2: 50 %}", 44.0095 / 72.0225),
        (
            CSICE,
            "volume: 1 m3, fluid_density: 1 t/m3, composition: {CO2: 50 %, N2: 50 %}",
            0.611052,
        ),
    ],
)
def test_tonnes_of_a_stream(method, fields, expected):
    assert tonnes(method, f"kind: vent, {fields}") == approx(expected, rel=1e-6)


def test_only_the_draft_drops_components_at_or_below_half_a_percent():
    well = "kind: injection, volume: 1000 Nm3, composition: {CO2: 98.9 %, N2: 0.6 %, O2: 0.5 %}"
    draft, standard = run(CECRPA, well), run(CSICE, well)
    assert draft["totals"]["injected"] == approx(1.9768 * 98.9 / 99.5)
    assert "minor_components_dropped" in codes(draft)
    assert standard["totals"]["injected"] == approx(1.9768 * 0.989)
    assert codes(standard) == []


@pytest.mark.parametrize(
    ("fields", "kg_per_m3"),
    [
        ("temperature: 20 degC, pressure: 10 MPa", 856.3),
        ("temperature: 40 degC, pressure: 10 MPa, state: gas", 628.6),
        ("temperature: -20 degC, pressure: 19.5 bar, state: liquid", 1031.7),
        ("temperature: -20 degC, pressure: 20 bar, state: gas", 51.70),
        ("temperature: -20 degC, pressure: 10 bar, state: liquid", 1031.7),
    ],
)
def test_density_at_line_conditions(fields, kg_per_m3):
    well = f"kind: injection, volume: 1000 m3, {PURE}, {fields}"
    assert tonnes(CSICE, well) == approx(kg_per_m3, rel=2e-4)


def test_a_tank_on_the_boiling_line_needs_its_state():
    tank = f"kind: injection, volume: 1 m3, {PURE}, temperature: -20 degC, pressure: 19.5 bar"
    assert places(faults(CSICE, tank)) == [("a", "state")]
    assert "saturated_state" in rulings(run(CSICE, f"{tank}, state: liquid"))
    assert "saturated_state" not in rulings(run(CSICE, f"{tank}, state: gas"))


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        (f"kind: injection, {PURE}", ["pressure_assumed"]),
        (f"kind: handover, stage: capture, to: transport, {PURE}", ["pressure_assumed"]),
        (f"kind: vent, {PURE}", []),
        ("kind: injection, pressure: 10 MPa, volume_fraction: 99.8 %", ["pure_density_assumed"]),
        ("kind: injection, pressure: 10 MPa, volume_fraction: 99.9 %", []),
        ("kind: injection, pressure: 1 MPa, volume_fraction: 90 %", []),
        ("kind: injection, density: 800 kg/m3, volume_fraction: 90 %", []),
        ("kind: vent, pressure: 10 MPa, volume_fraction: 90 %", []),
    ],
)
def test_density_warnings(fields, expected):
    stream = f"{fields}, flow: 1 m3/h, duration: 1 h, temperature: 20 degC"
    assert codes(run(CSICE, stream)) == expected


@pytest.mark.parametrize("conditions", ["-80 degC", "5000 K", "-55 degC, pressure: 500 MPa"])
def test_conditions_outside_the_equation_of_state_are_refused(conditions):
    well = f"kind: injection, volume: 1 m3, {PURE}, temperature: {conditions}"
    assert places(faults(CSICE, well)) == [("a", "temperature")]


@pytest.mark.parametrize(
    ("fields", "yearly", "once"),
    [
        ("kind: surface_leak, count: 10, factor: 0.5 t/a", 5, 0),
        ("kind: subsurface_leak, flux: 2 t/km2/a, area: 3 km2", 6, 0),
        ("kind: subsurface_leak, flux: 2 t/km2, area: 3 km2", 0, 6),
        ("kind: subsurface_leak, flow: 2 kg/h, duration: 100 d", 0, 4.8),
        (
            "kind: vent_points, count: 2, area: 0.01 m2, velocity: 10 m/s, duration: 1000 s, "
            "volume_fraction: 50 %, temperature: 0 degC, per_year: 10",
            1.9768,
            0,
        ),
    ],
)
def test_a_yearly_factor_is_scaled_by_each_calendar_years_days(fields, yearly, once):
    period = {"start": "2024-12-01", "end": "2025-01-31"}
    expected = yearly * (31 / 366 + 31 / 365) + once
    assert tonnes(DB37, fields, period=period) == approx(expected, rel=2e-5)
