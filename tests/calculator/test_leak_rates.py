"""The ways of CSEE table B.1 to the leak rate of a utilisation system."""

import pytest
from pytest import approx

from tests.calculator.support import CSEE, codes, faults, places, run

RECEIVED = "kind: handover, stage: transport, to: utilisation, mass: 2000 t, mass_fraction: 100 %"
UREA = "co2_used: 1100 t, product: 1350 t, product_carbon: 20 %"


def utilising(way):
    rate = f"kind: leak_rate, stage: utilisation, {way}"
    return run(CSEE, RECEIVED, rate, systems=["utilisation"])


@pytest.mark.parametrize(
    ("way", "rate"),
    [
        ("rate: 3 %", 0.03),
        ("lost: 40000 kg, co2_used: 100 t", 0.4),
        (UREA, 0.1),
        (f"{UREA}, other_output: 30 t, other_output_carbon: 0.5 t/t", 0.05),
        (f"{UREA}, feedstock: 40 t, feedstock_carbon: 75 %", 0.2),
        ("absorption: 85 %", 0.15),
        ("absorption: 85 %, recovered: true", 0),
        ("removal: 60 %", 0.4),
    ],
)
def test_each_way_gives_its_rate(way, rate):
    result = utilising(way)
    assert result["lines"][1]["factor"]["value"] == approx(rate)
    base = 1100 if UREA in way else 100 if "co2_used" in way else 2000
    assert result["totals"]["utilisation"] == approx(base * rate)
    assert codes(result) == ["leak_rate_incomplete"] * (base < 2000)


def test_a_negative_carbon_balance_earns_nothing():
    result = utilising("co2_used: 2000 t, product: 9000 t, product_carbon: 20 %")
    assert (result["totals"]["utilisation"], codes(result)) == (0, ["negative_balance"])


@pytest.mark.parametrize(
    ("fields", "field"),
    [
        ("stage: utilisation, rate: 1 %, removal: 60 %", "removal"),
        ("stage: utilisation, lost: 1 t", "co2_used"),
        ("stage: utilisation, lost: 2 t, co2_used: 1 t", "lost"),
        ("stage: utilisation, lost: 0 t, co2_used: 0 t", "co2_used"),
        (f"stage: utilisation, {UREA}, feedstock: 40 t", "feedstock_carbon"),
        (f"stage: utilisation, {UREA}, other_output_carbon: 5 %", "other_output"),
        ("stage: storage, absorption: 85 %", "absorption"),
    ],
)
def test_refusals(fields, field):
    assert places(faults(CSEE, f"kind: leak_rate, {fields}")) == [("a", field)]


def receipt(mass, more=""):
    return RECEIVED.replace("2000", str(mass)) + more


def rated(*ways):
    return [f"kind: leak_rate, stage: utilisation, {way}" for way in ways]


MONTHS = receipt(100, ", month: 2025-01"), receipt(300, ", month: 2025-02")
JANUARY, FEBRUARY = "rate: 10 %, month: 2025-01", "rate: 20 %, month: 2025-02"
PROCESSES = (
    "co2_used: 2000 t, product: 2600 t, product_carbon: 20 %",
    "lost: 400 t, co2_used: 987 t",
)


@pytest.mark.parametrize(
    ("receipts", "ways", "leak", "warned"),
    [
        ([receipt(2987)], PROCESSES, 493.33333, []),
        ([RECEIVED], ["absorption: 90 %, co2_used: 500 t", "removal: 80 %"], 50 + 300, []),
        ([RECEIVED], ["removal: 90 %, co2_used: 2100 t", "rate: 5 %"], 210, []),
        ([RECEIVED], ["rate: 1 %", "rate: 2 %"], 60, ["leak_rates_added"]),
        (MONTHS, [JANUARY, FEBRUARY], 70, []),
        (MONTHS, [JANUARY, "rate: 1 %"], 13, []),
        (MONTHS, [JANUARY], 10, ["leak_rate_incomplete"]),
        (MONTHS, [JANUARY, FEBRUARY, "rate: 0 %, co2_used: 200 t"], 35, []),
        (MONTHS, [JANUARY, FEBRUARY, "rate: 0 %, co2_used: 200 t, month: 2025-02"], 30, []),
    ],
)
def test_each_rate_applies_to_its_own_co2(receipts, ways, leak, warned):
    result = run(CSEE, *receipts, *rated(*ways), systems=["utilisation"])
    assert (result["totals"]["utilisation"], codes(result)) == (approx(leak), warned)


def test_a_months_rate_takes_that_month_of_a_meter(tmp_path):
    (tmp_path / "m.csv").write_text("t,v\n2025-01,100\n2025-02,300\n")
    mass = "{file: m.csv, time: t, column: v, unit: t, reading: amount, gaps: idle}"
    activities = RECEIVED.replace("2000 t", mass), *rated(JANUARY, FEBRUARY)
    result = run(CSEE, *activities, systems=["utilisation"], folder=tmp_path)
    assert result["totals"]["utilisation"] == approx(70)


@pytest.mark.parametrize(
    ("ways", "place"),
    [
        ([JANUARY], ("b", "month")),
        (["rate: 60 %", "rate: 50 %"], (None, "leak_rate")),
        (["lost: 2100 t, co2_used: 2100 t"], (None, "leak_rate")),
        (["lost: 1 t, co2_used: 3000 t"], ("b", "co2_used")),
    ],
)
def test_rates_that_do_not_fit_the_receipts_are_refused(ways, place):
    assert places(faults(CSEE, RECEIVED, *rated(*ways), systems=["utilisation"])) == [place]
