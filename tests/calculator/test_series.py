"""Units, weighting, gaps and calibration of metered amounts, over four days."""

import pytest
from pytest import approx

from accounting.engine import calculate_mapping
from monitoring.meters import FolderSource
from tests.calculator.support import CSEE, CSICE, DB37, FACTORS, codes, faults, places, project, run

METERS = """\
day,full,holed,share,hot,lab,rest
2025-01-30,10,10,100,200,99,1
2025-01-31,30,,50,200,99.6,0.4
2025-02-01,0,20,-5,20,0,0
2025-02-02,60,30,80,200,98,2
2025-02-02,60,30,80,200,98,2
"""
PERIOD = {"start": "2025-01-30", "end": "2025-02-02"}
PURE = "mass_fraction: 100 %"


def series(column, unit="t", reading="amount", more=""):
    return (
        f"{{file: m.csv, time: day, column: {column}, unit: '{unit}', reading: {reading}, {more}}}"
    )


def samples(column, unit="%"):
    return series(column, unit, "sample")


@pytest.fixture
def here(tmp_path):
    (tmp_path / "m.csv").write_text(METERS)
    return {"folder": tmp_path, "period": PERIOD}


def outcome(result):
    return approx(result["lines"][0]["tonnes"]), [c for c in codes(result) if c != "duplicate_rows"]


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        (f"kind: vent, mass: {series('full', 'kg/h', 'rate')}, {PURE}", 2.4),
        (f"kind: electricity, amount: {series('full', 'kW', 'rate')}, factor: 1 t/MWh", 2.4),
        (f"kind: vent, volume: {series('full', 'Sm3')}, volume_fraction: 100 %", 0.18393),
        (f"kind: vent, mass: {series('full')}, mass_fraction: {samples('share')}", 10 + 15 + 48),
        (
            f"kind: vent, volume: {series('full', 'm3')}, volume_fraction: {samples('share')}, "
            f"density: {samples('full', 't/m3')}",
            10 * 10 + 15 * 30 + 48 * 60,
        ),
        (
            f"kind: fuel, fuel: crude, amount: {series('full')}, oxidation: 100 %, "
            f"carbon_content: {samples('share')}",
            73 * 44 / 12,
        ),
        (
            f"kind: vent, volume: {series('full', 'Nm3')}, "
            f"composition: {{CO2: {samples('lab')}, N2: {samples('rest')}}}",
            (9.9 + 29.88 + 58.8) * 0.0019768,
        ),
    ],
)
def test_samples_are_weighted_by_flow_span_by_span(here, fields, expected):
    result = run(DB37, fields, **here)
    assert result["lines"][0]["tonnes"] == approx(expected)
    assert set(codes(result)) - {"factor_implausible"} == {"duplicate_rows"}


def test_the_draft_drops_a_component_only_in_the_spans_where_it_is_minor(here):
    composition = f"composition: {{CO2: {samples('lab')}, N2: {samples('rest')}}}"
    result = run(
        "cecrpa-occs", f"kind: vent, volume: {series('full', 'Nm3')}, {composition}", **here
    )
    assert result["lines"][0]["tonnes"] == approx((9.9 + 30 + 58.8) * 0.0019768)


def test_a_cold_line_is_refused_only_if_steam_flows(here):
    conditions = f"pressure: 1 MPa, temperature: {samples('hot', 'degC')}, factor: 1 t/GJ"
    result = run(CSEE, f"kind: heat, steam: {series('full')}, {conditions}", **here)
    assert result["lines"][0]["tonnes"] == approx(0.1 * (2828.2675 - 83.74))
    (fault,) = faults(CSEE, f"kind: heat, steam: {series('holed')}, {conditions}", **here)
    assert "2025-02-01 00:00" in fault.message.en


def test_an_impossible_sample_is_refused_with_its_row(here):
    vent = f"kind: vent, mass: {series('holed')}, mass_fraction: {samples('share')}"
    (fault,) = faults(CSICE, vent, **here)
    assert (fault.field, "row 4 of m.csv" in fault.message.en) == ("mass_fraction", True)


def test_a_sampled_composition_must_sum_to_a_hundred(here):
    vent = f"kind: vent, mass: {series('full')}, composition: {{CO2: {samples('share')}}}"
    assert places(faults(CSICE, vent, **here)) == [("a", "composition")]


def test_every_faulty_series_of_an_activity_is_named(here):
    vent = f"kind: vent, mass: {series('nothing')}, mass_fraction: {samples('none')}"
    assert places(faults(CSICE, vent, **here)) == [("a", "mass"), ("a", "mass_fraction")]


def test_a_span_over_a_months_end_is_shared_between_the_months(here):
    vent = f"kind: vent, mass: {series('full', more='timezone: UTC')}, {PURE}"
    trace = run(CSICE, vent, **here)["trace"].values()
    months = {n["origin"]["month"]: n["value"] for n in trace if "month" in (n["origin"] or ())}
    assert months == approx({"2025-01": 10 + 20, "2025-02": 10 + 40})


def test_one_meter_may_stand_in_several_files(here):
    (here["folder"] / "1.csv").write_text("day,x\n2025-01-30,1\n2025-01-31,2\n")
    (here["folder"] / "2.csv").write_text("day,y\n2025-02-01,4\n2025-02-02,8\n")
    parts = "parts: [{file: 1.csv, column: x}, {file: 2.csv, column: y}]"
    vent = f"kind: vent, mass: {{{parts}, time: day, unit: t, reading: amount}}, {PURE}"
    assert outcome(run(CSICE, vent, **here)) == (15, [])


@pytest.mark.parametrize(
    ("method", "kind", "rule", "expected"),
    [
        (CSICE, "vent", "", (60, ["gap"])),
        (CSICE, "vent", "gaps: idle", (60, [])),
        (CSICE, "vent", "gaps: mean", (80, ["gap_filled"])),
        (CSICE, "vent", "gaps: previous", (72, ["gap_filled"])),
        (CSICE, "injection", "gaps: mean", (60, ["gap"])),
        (CSICE, "injection", "gaps: previous", (60, ["gap"])),
        (CSICE, "handover, to: transport", "gaps: mean", (60, ["gap"])),
        (DB37, "injection", "gaps: previous", (72, ["gap_filled"])),
        (DB37, "injection, scenario: baseline", "gaps: mean", (80, ["gap_filled"])),
        (DB37, "vent, scenario: baseline", "gaps: mean", (60, ["gap"])),
    ],
)
def test_only_a_debits_gap_is_filled(here, method, kind, rule, expected):
    mass = series("holed", more=f"previous_rate: 500 kg/h, {rule}")
    assert outcome(run(method, f"kind: {kind}, mass: {mass}, {PURE}", **here)) == expected


def test_exported_energy_is_a_credit(here):
    exported = series("holed", "MWh", more="gaps: mean")
    power = f"kind: electricity, amount: 100 MWh, exported: {exported}, factor: 1 t/MWh"
    power += ", supply: direct"
    assert outcome(run(CSICE, power, **here)) == (40, ["gap"])


def test_a_gap_is_reported_with_its_time(here):
    result = run(CSICE, f"kind: vent, mass: {series('holed')}, {PURE}", **here)
    (gap,) = [warning for warning in result["warnings"] if warning["code"] == "gap"]
    assert gap["spans"] == [
        {"start": "2025-01-31T00:00:00+08:00", "end": "2025-02-01T00:00:00+08:00"}
    ]


@pytest.mark.parametrize("previous", ["", "previous_rate: 1 m3/h", "previous_rate: -1 t/h"])
def test_filling_from_a_period_that_is_not_there_is_refused(here, previous):
    vent = f"kind: vent, mass: {series('holed', more=f'gaps: previous, {previous}')}, {PURE}"
    assert places(faults(CSICE, vent, **here)) == [("a", "mass")]


def test_a_calculation_gives_the_mean_rates_for_the_next(here):
    mapping = project(CSICE, f"kind: vent, mass: {series('holed')}, {PURE}", period=PERIOD)
    rates = calculate_mapping(mapping, FACTORS, FolderSource(here["folder"])).mean_rates
    mass = series("holed", more=f"gaps: previous, previous_rate: {rates['a']['mass']}")
    assert outcome(run(CSICE, f"kind: vent, mass: {mass}, {PURE}", **here)) == (80, ["gap_filled"])


def test_a_period_without_readings_has_no_mean(here):
    here["period"] = {"start": "2026-01-01", "end": "2026-01-31"}
    share = f"mass_fraction: {samples('lab')}"
    assert outcome(run(CSICE, f"kind: vent, mass: {series('full')}, {share}", **here)) == (
        0,
        ["gap"],
    )
    vent = f"kind: vent, mass: {series('full', more='gaps: mean')}, {PURE}"
    assert places(faults(CSICE, vent, **here)) == [("a", "mass")]


@pytest.mark.parametrize(
    ("kind", "choice", "error", "expected"),
    [
        ("injection", "report", "-3 %", 100),
        ("injection", "correct", "-3 %", 100 - 30 * 0.03 - 60 * 0.01),
        ("injection", "correct", "0.2 %", 100 - 90 * 0.01),
        ("vent", "correct", "-3 %", 100 + 30 * 0.03 + 60 * 0.01),
        ("handover, to: transport", "correct", "-3 %", 100),
    ],
)
def test_readings_outside_every_certificate(here, kind, choice, error, expected):
    calibrations = [
        {"date": "2025-02-01", "valid_until": "2025-02-01", "error": error},
        {"date": "2024-01-31", "valid_until": "2025-01-30", "error": "9 %"},
    ]
    result = run(
        CSICE,
        f"kind: {kind}, mass: {series('full', more='instrument: FT')}, {PURE}",
        instruments=[{"id": "FT", "accuracy": "1 %", "calibrations": calibrations}],
        late_calibration=choice,
        **here,
    )
    tonnes, (first, *others) = outcome(result)
    assert (tonnes, first, set(others)) == (expected, "calibration_lapsed", {"accuracy_too_low"})


@pytest.mark.parametrize(("month", "at_stake"), [("", [25]), ("2025-01", [50]), ("2025-02", [])])
def test_a_typed_amount_is_judged_by_its_days_outside_every_certificate(month, at_stake):
    calibrations = [{"date": "2025-01-31", "valid_until": "2026-01-30"}]
    result = run(
        CSICE,
        f"kind: vent, mass: 100 t, {PURE}, instrument: FT" + (month and f", month: '{month}'"),
        instruments=[{"id": "FT", "accuracy": "1 %", "calibrations": calibrations}],
        period=PERIOD,
    )
    lapses = [each for each in result["warnings"] if each["code"] == "calibration_lapsed"]
    assert [each["tonnes"] for each in lapses] == approx(at_stake)
