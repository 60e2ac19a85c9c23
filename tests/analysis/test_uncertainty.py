"""What shares an error, what is listed as unstated, and the command."""

import json
import math

import pytest
from pytest import approx

from accounting.analysis.uncertainty import uncertainty_of
from accounting.calculate_command import main
from accounting.engine import calculate_mapping
from monitoring.meters import FolderSource
from monitoring.records import load_document
from tests.calculator.support import CASES, CECRPA, CSEE, CSICE, DB37, FACTORS, project

PURE = "mass_fraction: 100 %"
METERS = [{"id": "FT-1", "accuracy": "1 %"}, {"id": "FT-2", "accuracy": "1 %"}, {"id": "FT-3"}]


def frozen(inputs, folder=CASES):
    """With its keys in another order, as a database may give them back."""
    calculation = calculate_mapping(inputs, FACTORS, FolderSource(folder))
    return json.loads(json.dumps(calculation.to_json(), sort_keys=True))


def assessed(method, *activities, folder=CASES, **settings):
    inputs = project(method, *activities, instruments=METERS, **settings)
    return uncertainty_of(inputs, frozen(inputs, folder), method)


def well(instrument, more=""):
    return f"kind: injection, mass: 1000 t, {PURE}, instrument: {instrument}, {more}"


def test_one_meter_adds_up_and_two_add_in_quadrature():
    one = assessed(CSICE, well("FT-1"), well("FT-1"))
    assert (one.value, one.interval, one.relative) == (2000, approx((1980, 2020)), approx(0.01))
    (meter,) = one.contributions
    assert (meter.activities, meter.source, meter.share) == (("a", "b"), "instrument", 1)
    assert [ruling.code for ruling in one.rulings] == ["accuracy_interval"]
    assert assessed(CSICE, well("FT-1"), well("FT-2")).half_width == approx(10 * math.sqrt(2))


def test_a_rows_own_statement_replaces_the_accuracy_and_keeps_the_meter_shared():
    found = assessed(CSICE, well("FT-1"), well("FT-1", "uncertainty: {mass: 3 %}"))
    assert (found.half_width, found.contributions[0].relative) == approx((40, 0.03))


def test_a_meters_error_does_not_shrink_with_more_readings(tmp_path):
    rows = "".join(f"2025-{month:02}-01,100\n" for month in range(1, 13))
    (tmp_path / "m.csv").write_text(f"day,t\n{rows}")
    mass = "{file: m.csv, time: day, column: t, unit: t, reading: amount, instrument: FT-1}"
    found = assessed(CSICE, f"kind: injection, mass: {mass}, {PURE}", folder=tmp_path)
    assert found.half_width == approx(12)


def test_a_default_factor_is_one_variable_and_cancels_against_the_baseline():
    power = "kind: electricity, amount: 100 MWh"
    stated = {"factor_uncertainty": {"grid_regional/east": "10 %"}}
    twice = assessed(DB37, power, power, **stated)
    (grid,) = twice.contributions
    assert (grid.factor, grid.activities) == ("grid_regional/east", ("a", "b"))
    assert twice.relative == approx(0.1)
    assert assessed(DB37, power, f"{power}, scenario: baseline", **stated).half_width == approx(0)


def test_splitting_a_row_does_not_shrink_its_own_factors_error():
    def power(mwh, factor):
        return (
            f"kind: electricity, amount: {mwh} MWh, factor: {factor}, uncertainty: {{factor: 5 %}}"
        )

    assert assessed(CSICE, power(60, "0.5 t/MWh"), power(40, "500 g/kWh")).half_width == approx(2.5)


def test_unstated_inputs_are_ranked_and_constants_are_named():
    fuel = "kind: fuel, fuel: hfo, amount: 10 t, uncertainty: {amount: 0 %}"
    found = assessed(CECRPA, well("FT-3"), fuel, "kind: undetected_leak, mass: 5 t")
    assert found.half_width == 0
    assert [(each.activities, each.field or each.factor) for each in found.unstated] == [
        (("a",), "mass"),
        (("a",), "mass_fraction"),
        (("b",), "marine_fuels/hfo.co2"),
        (("c",), "mass"),
        (("b",), "marine_fuels/hfo.n2o"),
        (("b",), "marine_fuels/hfo.ch4"),
    ]
    assert found.unstated[0].tonnes_per_percent == approx(10)
    assert "Deduction" in [label.en for label in found.defined]
    assert found.notes[0].en.startswith("6 inputs have no")


@pytest.mark.parametrize(("rule", "filled"), [("mean", 20), ("previous", 24)])
def test_a_filled_gap_is_an_unstated_input(tmp_path, rule, filled):
    (tmp_path / "m.csv").write_text("day,t\n2025-01-01,10\n2025-01-02,\n2025-01-03,30\n")
    gaps = f"gaps: {rule}, previous_rate: 1 t/h"
    mass = f"{{file: m.csv, time: day, column: t, unit: t, reading: amount, {gaps}}}"
    found = assessed(
        DB37,
        f"kind: accidental_release, mass: {mass}, instrument: FT-1",
        folder=tmp_path,
        period={"start": "2025-01-01", "end": "2025-01-03"},
    )
    assert found.half_width == approx((40 + filled) / 100)
    assert [each.tonnes_per_percent for each in found.unstated] == approx([filled / 100])


def test_a_balance_held_at_zero_is_not_taken_as_exact():
    into = f"kind: handover, stage: capture, to: transport, mass: 1000 t, {PURE}, instrument: FT-1"
    out = f"kind: handover, stage: transport, to: storage, mass: 1001 t, {PURE}, instrument: FT-2"
    found = assessed(CSEE, into, out, systems=["transport"])
    assert (found.value, found.relative) == (0, None)
    assert found.half_width == approx(math.hypot(9, 9.01))
    assert sum("one way" in note.en for note in found.notes) == 2
    assert sum("cannot go below zero" in note.en for note in found.notes) == 1


def test_a_divisor_uncertain_by_all_of_itself_stays_finite():
    boiler = "kind: heat, amount: 9 GJ, supply: ship_boiler, fuel: hfo, efficiency: 80 %"
    found = assessed(CSICE, f"{boiler}, uncertainty: {{efficiency: 100 %}}")
    assert found.relative == approx(0.5)
    assert "one way" in found.notes[1].en


def test_a_property_with_no_slopes_is_said_to_be_unassessed():
    inputs = project(CSEE, "kind: heat, steam: 9 t, pressure: 1 MPa, uncertainty: {pressure: 5 %}")
    calculation = frozen(inputs)
    for node in calculation["results"][CSEE]["trace"].values():
        (node["origin"] or {}).pop("slopes", None)
    assert "Steam enthalpy" in uncertainty_of(inputs, calculation, CSEE).notes[-1].en


@pytest.mark.parametrize("path", sorted(CASES.glob("*.yaml")), ids=lambda path: path.stem)
def test_every_counted_activity_of_the_cases_is_accounted_for(path):
    inputs = load_document(path)
    calculation = frozen(inputs)
    for method, result in calculation["results"].items():
        found = uncertainty_of(inputs, calculation, method)
        named = {a for each in found.contributions + found.unstated for a in each.activities}
        assert named == {line["activity"] for line in result["lines"] if line["counted"]} - {None}
        assert json.loads(json.dumps(found.to_json(), allow_nan=False))["value"] == found.value


def test_the_command(tmp_path, capsys):
    (tmp_path / "p.json").write_text(json.dumps(project(CSICE, well("FT-1"), instruments=METERS)))
    arguments = [str(tmp_path / "p.json"), "--uncertainty"]
    assert main(arguments) == 0
    assert "1,000.000 ± 10.000" in capsys.readouterr().out
    assert main([*arguments, "--json"]) == 0
    found = json.loads(capsys.readouterr().out)["results"][CSICE]["uncertainty"]
    assert found["interval"] == approx([990, 1010])
    assert main([str(CASES / "power-company.yaml"), "--uncertainty", "--lang", "en"]) == 0
    assert "there is no interval" in capsys.readouterr().out
