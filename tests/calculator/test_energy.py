"""Fuel, electricity, heat and haulage, against values worked by hand."""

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
    run,
    tonnes,
)

C = 44 / 12
MARINE_GASES = 0.00005 * 27.9 + 0.00018 * 273
HFO = 3.114 + MARINE_GASES
DIESEL = 42.652 * 0.0202 * 0.98 * C
DIESEL_GASES = 42.652 * (3 * 27.9 + 0.6 * 273) / 1e6
GAS = 389.31 * 0.01532 * 0.99 * C


@pytest.mark.parametrize(
    ("method", "fields", "expected"),
    [
        (CSICE, "hfo", HFO),
        (DB37, "hfo", 3.114),
        (CSICE, "hfo, factor: 3 t/t", 3 + MARINE_GASES),
        (CSICE, "hfo, factor: 75 kg/GJ", 0.075 * 40.2 + MARINE_GASES),
        (CSICE, "hfo, factor_co2e: 3 t/t", 3),
        (DB37, "other, factor_co2e: 3 t/t", 3),
        (CSICE, "marine_lng, engine: otto_slow", 0.983 * (2.75 + 0.00011 * 273) + 0.017 * 27.9),
        (CSICE, "marine_lng, slip: 1 %, factor: 2 t/t", 0.99 * (2 + 0.00011 * 273) + 0.279),
        (CSICE, "marine_lng, factor_co2e: 3.5 t/t", 3.5),
        (CSEE, "marine_lng", 2.75),
        (CSICE, "diesel", DIESEL + DIESEL_GASES),
        (CSICE, "diesel, use: road", DIESEL + 42.652 * 3.9 * (27.9 + 273) / 1e6),
        (CECRPA, "diesel", 42.652 * 0.0741 + DIESEL_GASES),
        (CECRPA, "diesel, oxidation: 98 %", DIESEL + DIESEL_GASES),
        (CECRPA, "lpg", 50.179 * (0.0172 * 0.98 * C + (27.9 + 27.3) / 1e6)),
        (DB37, "bituminous", 19.57 * 0.02702 * 0.93 * C),
        (DB37, "bituminous, sector: steel", 19.57 * 0.0258 * 0.93 * C),
        (DB37, "bituminous, sector: road", 19.57 * 0.02702 * 0.93 * C),
        (CSEE, "bituminous, carbon_content: 60 %", 0.6 * 0.99 * C),
        (CSEE, "coke, carbon_content: 0.8 t/t", 0.8 * 0.93 * C),
        (DB37, "lng", 51.498 * 0.0172 * 0.98 * C),
        (DB37, "refinery_gas", 45.998 * 0.0182 * 0.99 * C),
        (CSEE, "refinery_gas", 45.998 * 0.0182 * 0.98 * C),
        (
            CSICE,
            "other, ncv: 40 MJ/kg, carbon_per_heat: 20 t/TJ, oxidation: 100 %, "
            "ch4: 10 kg/TJ, n2o: 0 kg/TJ",
            0.8 * C + 0.0004 * 27.9,
        ),
    ],
)
def test_a_tonne_of_fuel(method, fields, expected):
    assert tonnes(method, f"kind: fuel, amount: 1 t, fuel: {fields}") == approx(expected)


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ("fuel: diesel, amount: 1000 L, density: 0.84 kg/L", 0.84 * DIESEL),
        ("fuel: diesel, amount: 1000 L, density: 0.84 kg/L, factor: 2.6 kg/L", 2.6),
        ("fuel: natural_gas, amount: 10000 Sm3", GAS * 273.15 / 293.15),
        ("fuel: natural_gas, amount: 1 万Nm3, carbon_content: 5 t/万Nm3", 5 * 0.99 * C),
    ],
)
def test_fuel_by_volume(fields, expected):
    assert tonnes(DB37, f"kind: fuel, {fields}") == approx(expected)


@pytest.mark.parametrize(
    ("method", "fields", "named"),
    [
        (CSICE, "marine_lng", ["engine"]),
        (CSICE, "anthracite", ["ch4", "n2o"]),
        (CSICE, "diesel, use: water", ["ch4", "n2o"]),
        (DB37, "other", ["ncv", "carbon_per_heat", "oxidation"]),
        (DB37, "naphtha", ["carbon_per_heat"]),
        (DB37, "natural_gas", ["amount"]),
        (DB37, "diesel, factor: 20 t/万Nm3", ["factor"]),
    ],
)
def test_a_missing_factor_is_an_error(method, fields, named):
    found = faults(method, f"kind: fuel, amount: 1 t, fuel: {fields}")
    assert places(found) == [("a", field) for field in named]


def test_an_uncounted_activity_may_lack_a_factor():
    result = run(CSICE, "kind: fuel, amount: 1 t, fuel: marine_lng, outside_boundary: true")
    assert result["lines"][0]["tonnes"] is None
    assert codes(result) == ["not_quantified"]


def test_a_field_that_does_not_apply_is_reported():
    result = run(CSICE, "kind: fuel, amount: 1 t, fuel: hfo, slip: 3 %")
    assert (result["lines"][0]["tonnes"], codes(result)) == (approx(HFO), ["field_unused"])


@pytest.mark.parametrize(
    ("operator", "fields", "expected"),
    [
        ("power_company", "diesel", ["measurement_required"]),
        ("power_company", "diesel, ncv: 42 GJ/t", ["measurement_required"]),
        ("power_company", "diesel, carbon_content: 0.86 t/t", []),
        ("independent", "diesel", []),
    ],
)
def test_a_power_company_must_measure_carbon(operator, fields, expected):
    fuel = f"kind: fuel, stage: capture, amount: 1 t, fuel: {fields}"
    assert codes(run(CSEE, fuel, operator=operator)) == expected


@pytest.mark.parametrize(
    ("method", "grid", "year", "expected"),
    [
        (CSICE, {"region": "east", "year": 2021}, 2025, 0.5992),
        (DB37, {"region": "east"}, 2022, 0.5617),
        (CSEE, None, 2025, 0.5306),
        (CSEE, {"year": 2022}, 2025, 0.5366),
        (CECRPA, {"region": "east"}, 2025, (0.7782 + 0.1951) / 2),
        (CECRPA, {"region": "central"}, 2025, (0.8771 + 0.2696) / 2),
        (CECRPA, {"region": "east"}, 2022, (0.7921 + 0.3870) / 2),
    ],
)
def test_the_grid_factor(method, grid, year, expected):
    period = {"start": f"{year - 1}-07-01", "end": f"{year}-06-30"}
    power = "kind: electricity, amount: 1000 kWh"
    assert tonnes(method, power, grid=grid, period=period) == approx(expected)


@pytest.mark.parametrize(
    ("method", "grid"),
    [
        (CSICE, None),
        (CSICE, {"region": "east", "year": 2024}),
        (CECRPA, {"region": "east", "year": 2022}),
    ],
)
def test_no_grid_edition_is_guessed(method, grid):
    assert places(faults(method, "kind: electricity, amount: 1 MWh", grid=grid)) == [("a", "grid")]


GENERATOR = "kind: electricity, amount: 10 MWh, supply: ship_generator"
BOILER = "kind: heat, amount: 80 GJ, supply: ship_boiler, efficiency: 80 %"


@pytest.mark.parametrize(
    ("method", "fields", "expected"),
    [
        (CSICE, "kind: electricity, amount: 10 MWh, supply: direct, factor: 0.7 kg/kWh", 7),
        (CSICE, f"{GENERATOR}, fuel: hfo, fuel_rate: 200 g/kWh", 2 * HFO),
        (CSICE, f"{GENERATOR}, fuel: hfo, fuel_rate: 200 g/kWh, exported: 5 MWh", HFO),
        (CSICE, f"{GENERATOR}, fuel: hfo, fuel_rate: 200 g/kWh, factor_co2e: 3 t/t", 6),
        (CSICE, f"{GENERATOR}, fuel: hfo, fuel_rate: 200 g/kWh, factor: 0.6 t/MWh", 6),
        (CSICE, "kind: heat, amount: 100 GJ", 11),
        (CSICE, "kind: heat, amount: 100 GJ, exported: 40 GJ, factor: 0.1 t/GJ", 6),
        (CSICE, "kind: heat, amount: 100 GJ, supply: waste_heat", 0),
        (CSICE, f"{BOILER}, fuel: hfo", 100 / 40.2 * HFO),
        (CSICE, f"{BOILER}, fuel: hfo, ncv: 40 GJ/t", 2.5 * HFO),
        (CSICE, f"{BOILER}, fuel: hfo, fuel_rate: 0.03 t/GJ", 3 * HFO),
        (DB37, f"{BOILER}, fuel: natural_gas", 100 / 389.31 * GAS),
        (CSEE, "kind: heat, hot_water: 1000 t, temperature: 70 degC", 50 * 4.1868 * 0.11),
        (CSICE, "kind: haulage, mode: rail, distance: 100 km, cargo: 50 t", 0.5),
        (
            CSICE,
            "kind: haulage, mode: truck, distance: 100 km, empty_return: 50 km, cargo: 30 t, "
            "container: 10 t, factor: 150 g/t/km",
            0.9,
        ),
    ],
)
def test_energy(method, fields, expected):
    assert tonnes(method, fields) == approx(expected)


@pytest.mark.parametrize(
    ("conditions", "enthalpy"),
    [
        ("1 MPa", 2777.12),
        ("1 MPa, temperature: 175 degC", 2777.12),
        ("1 MPa, temperature: 200 degC", 2828.27),
        ("30 MPa, temperature: 700 K", 2631.49),
    ],
)
def test_steam_by_if97(conditions, enthalpy):
    steam = f"kind: heat, steam: 1000 t, factor: 1 t/GJ, pressure: {conditions}"
    assert tonnes(CSEE, steam) == approx(enthalpy - 83.74, abs=0.01)


@pytest.mark.parametrize(
    ("fields", "field"),
    [
        ("steam: 1 t, pressure: 1 MPa, temperature: 174 degC", "temperature"),
        ("steam: 1 t, pressure: 1 MPa, temperature: 3000 degC", "temperature"),
        ("steam: 1 t, pressure: 25 MPa, temperature: 300 degC", "temperature"),
        ("steam: 1 t, pressure: 25 MPa", "pressure"),
        ("steam: 1 t, pressure: 0.1 kPa", "pressure"),
        ("hot_water: 1 t, temperature: 10 degC", "temperature"),
    ],
)
def test_impossible_heat_is_refused(fields, field):
    assert places(faults(CSEE, f"kind: heat, {fields}")) == [("a", field)]


def test_net_export_is_a_credit_only_for_oil_fields():
    power = "kind: electricity, amount: 10 MWh, exported: 30 MWh"
    assert tonnes(DB37, power) == approx(-20 * 0.55)
    for method in (CSICE, CECRPA, CSEE):
        result = run(method, power)
        assert result["lines"][0]["tonnes"] == 0
        assert "net_export_ignored" in codes(result)


@pytest.mark.parametrize(
    ("fuel", "counted"),
    [("leg: x", False), ("leg: y", True), ("leg: x, outside_boundary: true", True)],
)
def test_haulage_gives_way_to_the_counted_fuel_of_its_leg(fuel, counted):
    haulage = "kind: haulage, mode: rail, distance: 100 km, cargo: 50 t, leg: x"
    result = run(CSICE, haulage, f"kind: fuel, fuel: hfo, amount: 1 t, {fuel}")
    assert result["lines"][0]["counted"] is counted
