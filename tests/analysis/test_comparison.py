import pytest

from accounting.analysis.comparison import CAUSES, compare
from tests.analysis.support import EXAMPLE, any_ship, from_file, injection, ship, statement, vent
from tests.calculator.support import CASES, CSICE, DB37

IMPURE = "mass: 1000 t, composition: {CO2: 99.6 %, N2: 0.4 %}"
N2_BY_MASS = 1000 * 0.4 * 28.0134 / (0.4 * 28.0134 + 99.6 * 44.0095)


def effects(stored):
    return {cause.key: cause.tonnes for cause in compare(*stored).causes if cause.tonnes}


@pytest.mark.parametrize(
    ("activity", "expected"),
    [
        ("kind: electricity, amount: 100 MWh", {"grid": 100 * (0.55 - 0.48665)}),
        (vent("transfer", 7), {"upstream": 7}),
        (f"kind: vent, stage: capture, {IMPURE}", {"upstream": 1000 - N2_BY_MASS}),
        (f"kind: injection, {IMPURE}", {"minor": N2_BY_MASS}),
        (f"kind: vent, {IMPURE}", {"minor": -N2_BY_MASS}),
        (vent("post_injection", 7), {}),
        ("kind: electricity, amount: 100 MWh, factor: 0.5 t/MWh", {}),
        ("kind: fuel, fuel: hfo, amount: 10 t", {}),
        ("kind: fuel, fuel: diesel, amount: 10 t, oxidation: 98 %", {}),
    ],
)
def test_a_difference_goes_to_its_own_cause(activity, expected):
    assert effects(ship(activity)) == pytest.approx(expected, rel=1e-4)


def test_a_generators_fuel_is_no_grid_factor():
    burnt = "kind: fuel, fuel: diesel, amount: 20 t"
    generated = (
        "kind: electricity, amount: 100 MWh, supply: ship_generator, fuel: diesel, "
        "fuel_rate: 200 g/kWh"
    )
    assert list(effects(ship(burnt))) == ["fuel"]
    assert effects(ship(generated)) == pytest.approx(effects(ship(burnt)))


def test_the_deduction_applies_to_a_positive_removal_only():
    assert effects(ship(injection(100), deduction="5 %")) == pytest.approx({"deduction": -5})
    assert effects(ship(vent("storage", 100), deduction="5 %")) == {}


def test_nothing_is_left_over():
    seen = set()
    for stored in [from_file(EXAMPLE), from_file(CASES / "ship-meters.yaml")] + [
        any_ship(seed) for seed in range(100)
    ]:
        comparison = compare(*stored)
        assert comparison.remainder == pytest.approx(0, abs=1e-8)
        assert all(-1e-9 < bar.left < 100.001 - bar.width for bar in comparison.bars)
        seen |= set(effects(stored))
    assert seen == set(CAUSES)


def test_a_difference_of_unknown_cause_is_not_absorbed():
    inputs, calculation = ship(injection(100))
    draft = calculation["results"]["cecrpa-occs"]
    draft["lines"][0]["tonnes"] = draft["context"][0]["value"] = draft["summary"][-1]["value"] = 103
    draft["totals"]["net"] = 103
    assert compare(inputs, calculation).remainder == 3


def test_the_axis_is_cut_only_where_the_causes_would_vanish():
    assert compare(*ship(injection(5000), vent("capture", 10))).axis_start == 4980
    assert compare(*ship(injection(15), vent("capture", 10))).axis_note is None


@pytest.mark.parametrize("method", [CSICE, DB37])
def test_one_method_has_nothing_to_compare(method):
    assert not compare(*statement(method, injection(10)))
