"""Where each method counts an activity, and how its totals follow."""

from datetime import date

import pytest
from pytest import approx

from accounting.engine.methods.db37_4548 import PeriodResult, life_cycle
from monitoring.records import Period
from tests.calculator.support import CECRPA, CSEE, CSICE, DB37, codes, faults, places, run

FUEL = "kind: fuel, fuel: other, amount: 1 t, factor_co2e: 3 t/t"
HEAT = "kind: heat, amount: 100 GJ"
POWER = "kind: electricity, amount: 10 MWh, factor: 0.5 t/MWh"


def co2(kind, amount, more=""):
    return f"kind: {kind}, mass: {amount} t, mass_fraction: 100 %, {more}"


def handover(amount, stage, to):
    return co2("handover", amount, f"stage: {stage}, to: {to}")


def test_losses_after_injection_are_deducted_once():
    after = "stage: post_injection"
    totals = run(CSICE, co2("injection", 100), co2("vent", 4, after), f"{FUEL}, {after}")["totals"]
    assert [totals[key] for key in ("storage", "post_injection", "stored", "net")] == [3, 4, 96, 93]


@pytest.mark.parametrize(
    ("method", "energy", "stage", "is_beyond"),
    [
        (CSICE, FUEL, "capture", True),
        (CSICE, FUEL, "transport", False),
        (CSICE, HEAT, "transport", True),
        (CSICE, HEAT, "transfer", False),
        (CSICE, HEAT, "storage", True),
        (CECRPA, FUEL, "capture", False),
        (CECRPA, HEAT, "capture", False),
        (CECRPA, HEAT, "transfer", True),
        (CSEE, HEAT, "capture", True),
        (CSEE, HEAT, "transport", False),
    ],
)
def test_energy_beyond_a_formula_counts_and_warns(method, energy, stage, is_beyond):
    result = run(method, f"{energy}, stage: {stage}", operator="power_company")
    assert result["totals"]["emissions"] == approx(3 if energy == FUEL else 11)
    assert ("beyond_formula" in codes(result)) is is_beyond


@pytest.mark.parametrize(
    ("method", "activity"),
    [
        (CSICE, co2("injection", 5, "outside_boundary: true")),
        (CSICE, co2("injection", 5, "recycled: true")),
        (CSICE, co2("vent", 5, "scenario: baseline")),
        (CSICE, co2("export", 5)),
        (CSICE, co2("flue_gas", 5, "stage: capture")),
        (CECRPA, co2("vent", 5, "stage: transfer")),
        (DB37, handover(5, "lifting", "gathering")),
        (CSEE, co2("injection", 5)),
        (CSEE, "kind: desulphurisation, stage: capture, sorbent: 5 t, carbonate: CaCO3"),
    ],
)
def test_what_is_not_counted_is_still_shown_with_its_reason(method, activity):
    result = run(method, activity)
    line = result["lines"][0]
    assert (line["counted"], line["tonnes"] > 0, bool(line["reason"]["zh"])) == (False, True, True)
    assert set(result["totals"].values()) == {0}


def test_a_stage_of_another_method_in_the_file_is_not_counted():
    result = run(CSICE, f"{FUEL}, stage: lifting", methods=[CSICE, DB37])
    assert (result["lines"][0]["counted"], result["totals"]["emissions"]) == (False, 0)


@pytest.mark.parametrize(("injected", "net"), [(103, 90), (1, -2)])
def test_the_deduction_never_shrinks_a_net_emission(injected, net):
    result = run(CECRPA, co2("injection", injected), FUEL, deduction="10 %")
    assert result["totals"]["net"] == approx(net)


def test_the_draft_asks_for_an_undetected_leak():
    assert codes(run(CECRPA)) == ["undetected_leak_missing"]
    assert codes(run(CECRPA, "kind: undetected_leak, mass: 0 t")) == []


def test_an_oil_field_counts_reinjection_and_shows_it_apart():
    baseline = "scenario: baseline"
    result = run(
        DB37,
        co2("injection", 100),
        co2("injection", 20, "recycled: true"),
        co2("injection", 7, baseline),
        co2("export", 10),
        f"{FUEL}, {baseline}",
    )
    assert result["totals"]["net"] == (120 - 7) - (10 - 3)
    assert [(each["key"], each["value"]) for each in result["context"]] == [("recycled", 20)]
    assert codes(result) == ["recycled_counted"]


@pytest.mark.parametrize("phase", ["suspended", "closed"])
def test_injection_outside_the_injection_phase_is_refused(phase):
    assert places(faults(DB37, co2("injection", 1), phase=phase)) == [("a", "kind")]


@pytest.mark.parametrize(
    ("closed_years", "reduction", "provisional"), [(0, 95, True), (9, 86, True), (12, 85, False)]
)
def test_the_life_cycle_takes_ten_years_after_closure(closed_years, reduction, provisional):
    phases = [("injection", 100.0), ("suspended", -5.0), *[("closed", -1.0)] * closed_years]
    result = life_cycle(
        PeriodResult(Period(date(year, 1, 1), date(year, 12, 31), "UTC"), phase, net)
        for year, (phase, net) in enumerate(phases, 2020)
    )
    assert (result.reduction.value, result.is_provisional) == (reduction, provisional)


def test_a_power_companys_capture_holds_its_losses_and_may_be_negative():
    sorbent = "sorbent: 100 t, carbonate: MgCO3, content: 50 %, conversion: 80 %"
    totals = run(
        CSEE,
        f"kind: desulphurisation, stage: capture, {sorbent}",
        co2("vent", 9, "stage: capture"),
        handover(30, "capture", "transport"),
        f"{POWER}, stage: capture",
        f"{POWER}, stage: transport",
        operator="power_company",
        systems=["capture"],
    )["totals"]
    assert totals["emissions"] == approx(40 * 0.522 + 5 - 30)
    assert totals["emissions_direct"] == approx(40 * 0.522 - 30)


@pytest.mark.parametrize(
    ("delivered", "vented", "leak", "warned"),
    [
        (90, 4, 10, ["balance_unexplained"]),
        (90, 15, 15, ["balance_exceeded"]),
        (105, 0, 0, ["negative_balance", "balance_exceeded"]),
        (100, 0, 0, []),
    ],
)
def test_a_balance_and_recorded_losses_are_never_added(delivered, vented, leak, warned):
    result = run(
        CSEE,
        handover(100, "capture", "transport"),
        handover(delivered, "transport", "storage"),
        co2("vent", vented, "stage: transport"),
        systems=["transport"],
    )
    assert (result["totals"]["emissions"], result["totals"]["captured"]) == (leak, 100)
    assert codes(result) == warned


@pytest.mark.parametrize(
    ("below", "reservoir"),
    [
        ("kind: undetected_leak, mass: 2 t", 9.7),
        ("kind: subsurface_leak, flux: 12 t/km2, area: 1 km2", 12),
        ("kind: subsurface_leak, flow: 1 kg/h, duration: 2000 h", 2),
    ],
)
def test_an_unmonitored_reservoir_leaks_at_least_one_percent(below, reservoir):
    activities = handover(1000, "transport", "storage"), co2("vent", 10), below
    result = run(CSEE, *activities, "kind: leak_rate, rate: 2 %", systems=["storage"])
    assert result["totals"]["storage"] == approx(10 + 20 + reservoir)


@pytest.mark.parametrize(("vented", "leak"), [(5, 14), (20, 20)])
def test_utilisation_takes_the_larger_of_its_rate_and_its_losses(vented, leak):
    result = run(
        CSEE,
        handover(100, "transport", "utilisation"),
        "kind: leak_rate, stage: utilisation, rate: 14 %",
        co2("vent", vented, "stage: utilisation"),
        systems=["utilisation"],
    )
    assert result["totals"]["utilisation"] == approx(leak)


def test_each_listed_system_that_receives_co2_needs_a_leak_rate():
    received = handover(1, "transport", "storage"), handover(1, "transport", "utilisation")
    assert places(faults(CSEE, *received)) == [(None, "leak_rate")] * 2


def of_years(*phases):
    return life_cycle(
        PeriodResult(Period(date(year, 1, 1), date(year, 12, 31), "UTC"), phase, 1.0)
        for year, phase in enumerate(phases, 2020)
        if phase
    )


def test_a_gap_before_the_tenth_year_leaves_the_life_cycle_provisional():
    holed = of_years("injection", None, *["closed"] * 10)
    assert (holed.is_provisional, holed.gaps) == (True, [(date(2021, 1, 1), date(2021, 12, 31))])
    late = of_years("injection", *["closed"] * 10, None, "closed")
    assert (late.is_provisional, late.gaps, late.reduction.value) == (False, [], 11)


@pytest.mark.parametrize(("years", "total", "provisional"), [(9, 12, True), (11, 13, False)])
def test_closure_is_counted_from_the_last_reopening(years, total, provisional):
    whole = of_years("injection", "closed", "suspended", *["closed"] * years)
    assert (whole.reduction.value, whole.is_provisional) == (total, provisional)
