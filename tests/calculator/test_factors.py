import csv
from dataclasses import replace
from decimal import Decimal

import pytest

from accounting.engine import calculate_mapping
from accounting.engine.blocks.co2_density import PureCO2
from accounting.engine.blocks.steam import steam_enthalpy
from core.faults import InputError
from factors.library import CHECKED, TABLES, Factor, FactorSet, shipped_factors
from tests.calculator.support import CSICE, FACTORS, SHARED, needs_shared, project

# Source file, then for each value column: our table, our key, and our unit's size in theirs.
SOURCES = {
    "carbonates": {"t_co2_per_t": ("carbonates", "{carbonate}", 1)},
    "csee_a1_fuels": {
        "ncv_gj": ("csee_fuels", "{fuel}.ncv", 1),
        "carbon_t_per_gj": ("csee_fuels", "{fuel}.carbon_per_heat", 1),
        "oxidation": ("csee_fuels", "{fuel}.oxidation", 100),
    },
    "csice_c2_heating_values": {
        "ncv_gj": ("csice_fuels", "{fuel}.ncv", 1),
        "oxidation": ("csice_fuels", "{fuel}.oxidation", 100),
    },
    "csice_c3_carbon": {"carbon_kg_per_gj": ("csice_carbon", "{fuel}.{sector}", 1)},
    "grid_average": {"t_per_mwh": ("grid_{level}", "{area}", 1)},
    "grid_margins": {
        f"{m}_t_per_mwh": ("grid_margins", f"{{region}}.{m}", 1) for m in ("om", "bm")
    },
    "gwp": {gas: ("gwp", gas, 1) for gas in ("ch4", "n2o")},
    "haulage": {"g_per_t_km": ("haulage", "{mode}", 1)},
    "ipcc_ch4_n2o": {
        f"{gas}_kg_per_tj": ("ipcc_ch4_n2o", f"{{fuel}}.{{use}}.{gas}", 1) for gas in ("ch4", "n2o")
    },
    "ipcc_co2": {"co2_kg_per_tj": ("ipcc_co2", "{fuel}", 1)},
    "marine_fuels": {
        "lcv_gj_per_t": ("marine_fuels", "{fuel}.ncv", 1),
        **{f"{g}_t_per_t": ("marine_fuels", f"{{fuel}}.{g}", 1) for g in ("co2", "ch4", "n2o")},
    },
    "methane_slip": {"slip_percent": ("methane_slip", "{engine}", 1)},
    "molar_masses": {"g_per_mol": ("molar_masses", "{component}", 1)},
}


def shared_rows(name):
    text = (SHARED / "factors" / f"{name}.csv").read_text("utf-8")
    return list(csv.DictReader(text.splitlines()))


@needs_shared
def test_every_shipped_value_is_that_of_its_source():
    compared = set()
    for name, columns in SOURCES.items():
        for row in shared_rows(name):
            if row.get("level") == "provincial":
                continue
            for column, (table, key, scale) in columns.items():
                edition = row.get("year") or row.get("set")
                factor = FACTORS.find(table.format(**row), key.format(**row), edition=edition)
                assert (factor.value, factor.checked) == (
                    Decimal(row[column]) * scale,
                    row["checked"],
                )
                assert column != "ncv_gj" or factor.unit == f"GJ/{row['per']}"
                compared.add(factor)
    assert compared == {factor for factor in FACTORS if factor.table != "constants"}


def test_every_factor_is_described_and_survives_json():
    for factor in shipped_factors():
        assert factor.table in TABLES
        assert factor.checked in CHECKED
        assert Factor.from_json(factor.to_json()) == factor


def test_a_factor_given_twice_is_refused():
    first = shipped_factors()[0]
    with pytest.raises(ValueError, match="twice"):
        FactorSet([first, replace(first, value=Decimal(1))])


def test_formulas_take_the_standards_constants_from_the_set():
    mapping = project(CSICE, "kind: heat, amount: 100 GJ")
    newer = replace(FACTORS.find("constants", "heat_factor"), edition="2030", value=Decimal("0.2"))
    calculation = calculate_mapping(mapping, FactorSet([*FACTORS, newer]), None)
    assert calculation.results[CSICE].totals["storage"] == pytest.approx(20)
    assert calculation.factors == [newer]
    with pytest.raises(InputError, match="lacks “Default factor of purchased heat”"):
        calculate_mapping(mapping, FactorSet([]), None)


@pytest.mark.parametrize(("key", "celsius"), [("normal", 0), ("standard", 20)])
def test_the_constant_densities_are_those_of_the_equation_of_state(key, celsius):
    constant = FACTORS.find("constants", f"co2_density_{key}")
    assert PureCO2(None).density(celsius, 101.325) == pytest.approx(float(constant.value), abs=5e-5)


@needs_shared
def test_steam_agrees_with_the_guides_unmarked_values():
    saturated = [row for row in shared_rows("csee_a2_saturated_steam") if not row["note"]]
    superheated = [
        row
        for row in shared_rows("csee_a3_superheated_steam")
        if not row["note"] and float(row["kj_per_kg"]) > 2000  # the rest is liquid water
    ]
    assert len(saturated) + len(superheated) > 250
    for row in saturated:
        assert steam_enthalpy(float(row["mpa"])) == pytest.approx(float(row["kj_per_kg"]), rel=4e-3)
    for row in superheated:
        enthalpy = steam_enthalpy(float(row["mpa"]), float(row["degc"]))
        assert enthalpy == pytest.approx(float(row["kj_per_kg"]), rel=4e-3), row
