"""A line's months and parameters, and what a row says about itself."""

import math

import pytest
from pytest import approx

from tests.calculator.support import CECRPA, CSEE, CSICE, DB37, codes, faults, places, run
from tests.calculator.test_cases import every_file, frozen

METERS = """\
day,full,holed,share,sent
2025-01-30,10,10,100,0
2025-01-31,30,,50,50
2025-02-01,0,20,70,0
2025-02-02,60,30,80,10
"""
PURE = "mass_fraction: 100 %"
VENT = f"kind: vent, mass: 1 t, {PURE}"
LAPSES = {
    "id": "FT",
    "name": "井口流量计",
    "place": "1 号井",
    "accuracy": "10 %",
    "calibrations": [{"date": "2025-01-01", "valid_until": "2025-01-31", "certificate": "J-1"}],
}


def series(column, unit="t", reading="amount", more=""):
    return (
        f"{{file: m.csv, time: day, column: {column}, unit: '{unit}', reading: {reading}, {more}}}"
    )


@pytest.fixture
def here(tmp_path):
    (tmp_path / "m.csv").write_text(METERS)
    return {"folder": tmp_path, "period": {"start": "2025-01-30", "end": "2025-02-02"}}


def line(*args, **settings):
    return run(*args, **settings)["lines"][0]


def months(found, key="tonnes"):
    return approx([month[key] for month in found["monthly"]])


def test_a_metered_stream_is_weighted_within_each_month(here):
    share = series("share", "%", "sample")
    found = line(CSICE, f"kind: injection, mass: {series('full')}, mass_fraction: {share}", **here)
    assert found["monthly"] == [
        {"month": "2025-01", "tonnes": approx(25), "amount": approx(40), "hours": 48},
        {"month": "2025-02", "tonnes": approx(48), "amount": approx(60), "hours": 24},
    ]
    assert months(found["parameters"]["share"], "value") == [0.625, 0.8]


def test_a_span_across_a_months_edge_is_shared_by_time(here):
    (here["folder"] / "m.csv").write_text("day,full\n2025-01-31,0\n2025-02-03,90\n")
    mass = series("full", reading="totaliser")
    assert months(line(CSICE, f"kind: vent, mass: {mass}, {PURE}", **here)) == [30, 60]


@pytest.mark.parametrize(("rule", "expected"), [("mean", [30, 50]), ("previous", [34, 50])])
def test_a_fill_goes_to_the_month_of_its_gap(here, rule, expected):
    vent = (
        f"kind: vent, mass: {series('holed', more=f'gaps: {rule}, previous_rate: 1 t/h')}, {PURE}"
    )
    found = line(DB37, vent, **here)
    assert (months(found), months(found, "hours")) == (expected, [48, 48])


def test_a_series_takes_its_rows_instrument_and_a_correction_stays_in_its_month(here):
    settings = {"instruments": [LAPSES], "late_calibration": "correct", **here}
    well = f"kind: injection, instrument: FT, {PURE}"
    assert months(line(CSICE, f"{well}, mass: {series('full')}", **settings)) == [40, 54]
    typed = run(CSICE, f"{well}, mass: 100 t", **settings)
    assert (typed["totals"]["injected"], codes(typed)) == (
        100,
        ["calibration_lapsed", "accuracy_too_low"],
    )


@pytest.mark.parametrize(
    ("exported", "expected"), [(series("sent", "MWh"), [-5, 25]), ("50 MWh", [10, 15])]
)
def test_energy_follows_each_months_net_use(here, exported, expected):
    used = f"kind: electricity, amount: {series('full', 'MWh')}, factor: 0.5 t/MWh"
    found = line(CSEE, f"{used}, exported: {exported}", **here)
    assert (months(found), months(found, "amount")) == (expected, [40, 60])


@every_file
def test_months_sum_to_their_line_and_parameters_are_nodes(path):
    for result in frozen(path)["results"].values():
        for each in result["lines"]:
            for parameter in each["parameters"].values():
                assert result["trace"][parameter["node"]]["value"] == parameter["value"]
            if each["monthly"] and each["tonnes"] is not None:
                assert math.fsum(m["tonnes"] for m in each["monthly"]) == approx(each["tonnes"])
                assert sum(m["amount"] for m in each["monthly"]) == approx(each["amount"]["value"])


def test_carbon_is_weighted_by_consumption_from_series_or_from_a_row_a_month(tmp_path):
    coal = [("2025-01", 1000, 0.5), ("2025-02", 3000, 0.6), ("2025-03", 500, 0.7)]
    (tmp_path / "m.csv").write_text("day,t,c\n" + "".join(f"{m}-01,{t},{c}\n" for m, t, c in coal))
    settings = {"folder": tmp_path, "period": {"start": "2025-01-01", "end": "2025-03-31"}}
    fuel = "kind: fuel, fuel: bituminous"
    sampled = f"{fuel}, amount: {series('t')}, carbon_content: {series('c', 't/t', 'sample')}"
    rows = [f"{fuel}, month: {m}, amount: {t} t, carbon_content: {c} t/t" for m, t, c in coal]
    metered, typed = run(CSEE, sampled, **settings), run(CSEE, *rows, **settings)

    expected = [t * c * 0.99 * 44 / 12 for _, t, c in coal]
    assert [r["totals"]["emissions"] for r in (metered, typed)] == approx([sum(expected)] * 2)
    assert months(metered["lines"][0]) == expected
    assert [each["monthly"][0]["tonnes"] for each in typed["lines"][:3]] == approx(expected)
    carbon, oxidation = map(metered["lines"][0]["parameters"].get, ("carbon_content", "oxidation"))
    assert (carbon["value"], carbon["basis"]) == (approx(2650 / 4500), "given")
    assert months(carbon, "value") == [0.5, 0.6, 0.7]
    assert (oxidation["value"], oxidation["basis"], oxidation["monthly"]) == (0.99, "default", None)


def test_a_fuels_parameters_say_which_are_defaults():
    found = line(CSEE, "kind: fuel, fuel: diesel, amount: 2000 kg, ncv: 43 MJ/kg")["parameters"]
    names = ("amount", "ncv", "carbon_per_heat", "carbon_content")
    assert [found[name]["value"] for name in names] == approx([2, 43, 0.0202, 43 * 0.0202])
    assert [found[name]["basis"] for name in names] == ["given", "given", "default", "mixed"]


@pytest.mark.parametrize("written", ["2025-04", "2025/4", "2025年4月", "２０２５-４"])
def test_a_typed_row_has_its_month_batch_and_site(written):
    flow = f"kind: vent, flow: 2 t/h, duration: 1 d, {PURE}"
    found = line(CSICE, f"{flow}, month: {written}, batch: B-1, site: 甲轮")
    assert (found["month"], found["batch"], found["site"]) == ("2025-04", "B-1", "甲轮")
    assert found["monthly"] == [{"month": "2025-04", "tonnes": 48, "amount": 48, "hours": 24}]
    assert line(CSICE, flow)["monthly"] is None


@pytest.mark.parametrize("method", [CSICE, CECRPA, DB37, CSEE])
def test_stock_is_shown_and_never_counted(method):
    result = run(method, "kind: stock, opening: 500 kg, closing: 30 t, batch: B-1")
    found = result["lines"][0]
    assert (found["opening"]["value"], found["closing"]["value"]) == (0.5, 30)
    assert not found["counted"]
    assert set(result["totals"].values()) == {0}


@pytest.mark.parametrize(
    ("activity", "field"),
    [
        (f"{VENT}, month: 2025-13", "month"),
        (f"{VENT}, month: 2025-03", "month"),
        (f"kind: vent, mass: {series('full')}, {PURE}, month: 2025-01", "month"),
        (f"{VENT}, method: guessed", "method"),
        (f"{VENT}, factor_tier: high", "factor_tier"),
        (f"{VENT}, instrument: FT-9", "instrument"),
        (f"{VENT}, uncertainty: 2 %", "uncertainty"),
        (f"{VENT}, uncertainty: {{mass: 2}}", "uncertainty"),
        (f"{VENT}, uncertainty: {{mass: -2 %}}", "uncertainty"),
        (f"{VENT}, uncertainty: {{mas: 2 %}}", "uncertainty"),
        (f"{VENT}, uncertainty: {{volume: 2 %}}", "uncertainty"),
        ("kind: fuel, fuel: hfo, amount: 1 t, batch: B-1", "batch"),
        ("kind: stock, opening: 1 t", "closing"),
    ],
)
def test_refusals(here, activity, field):
    assert places(faults(CSICE, activity, **here)) == [("a", field)]


@pytest.mark.parametrize("stated", [{"east": "5 %"}, {"grid/east": "5 %"}, {"gwp/ch4": "5 t"}])
def test_a_factors_uncertainty_names_a_table_and_a_percentage(stated):
    assert places(faults(CSICE, factor_uncertainty=stated)) == [(None, "factor_uncertainty")]
