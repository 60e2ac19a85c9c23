"""Files that are valid but doubtful, and files with several faults."""

import pytest
from pytest import approx

from core.faults import InputError
from monitoring.records import read_document
from tests.calculator.support import CSEE, CSICE, DB37, codes, faults, places, run, tonnes

PURE = "mass_fraction: 100 %"
GENERATOR = "kind: electricity, supply: ship_generator"
BOILER = "kind: heat, supply: ship_boiler"
LNG = "kind: fuel, fuel: marine_lng"
CAPTURED = f"kind: handover, stage: capture, to: transport, mass: 100 t, {PURE}"
VENT = "kind: vent, volume_fraction: 100 %, temperature: 20 degC"


def series(unit, reading="amount", more=""):
    column = "w" if reading == "sample" else "v"
    return f'{{file: m.csv, time: t, column: {column}, unit: "{unit}", reading: {reading}{more}}}'


@pytest.fixture
def metered(tmp_path):
    def write(*rows):
        lines = (f"2025-01-0{day},{row}\n" for day, row in enumerate(rows, 1))
        (tmp_path / "m.csv").write_text("t,v,w\n" + "".join(lines))
        return {"folder": tmp_path, "period": {"start": "2025-01-01", "end": "2025-01-02"}}

    return write


@pytest.mark.parametrize(
    ("fields", "unit", "field", "its_unit"),
    [
        (f"{GENERATOR}, fuel: mgo, fuel_rate: 0.25 L/kWh", "MWh", "density", "kg/m3"),
        (f"{GENERATOR}, fuel: diesel, fuel_rate: 200 g/kWh", "MWh", "oxidation", "%"),
        (f"{GENERATOR}, fuel: marine_lng, fuel_rate: 200 g/kWh, leg: A", "MWh", "slip", "%"),
        (f"{BOILER}, fuel: mgo", "GJ", "efficiency", "%"),
        (f"{BOILER}, fuel: diesel, efficiency: 80 %", "GJ", "ncv", "GJ/t"),
        (LNG, "t", "slip", "%"),
    ],
)
def test_samples_give_what_a_row_for_each_would(metered, fields, unit, field, its_unit):
    sampled = f"{fields}, amount: {series(unit)}, {field}: {series(its_unit, 'sample')}"
    apart = (
        f"{fields}, amount: {v} {unit}, {field}: {w} {its_unit}" for v, w in ((10, 50), (30, 90))
    )
    expected = sum(tonnes(CSICE, row) for row in apart)
    assert tonnes(CSICE, sampled, **metered("10,50", "30,90")) == approx(expected)


def test_gases_of_zero_need_no_heating_value():
    fuel = "kind: fuel, fuel: other, amount: 10 t, factor: 2 t/t, ch4: 0 kg/TJ, n2o: 0 kg/TJ"
    assert tonnes(CSICE, fuel) == 20


def test_no_gap_needs_no_period_before(metered):
    vent = f"kind: vent, {PURE}, mass: {series('t', more=', gaps: previous')}"
    assert tonnes(DB37, vent, **metered("1,", "2,")) == 3


def test_a_metered_vent_needs_its_pressure_unless_it_is_a_rate(metered):
    here = metered("1,", "2,")
    for reading in ("amount", "totaliser"):
        found = faults(CSICE, f"{VENT}, volume: {series('m3', reading)}", **here)
        assert places(found) == [("a", "pressure")]
    result = run(CSICE, f"{VENT}, volume: {series('m3/h', 'rate')}", **here)
    assert codes(result) == ["pressure_assumed"]


@pytest.mark.parametrize(
    ("counts", "injected", "jumps"),
    [
        ((100000, 100010, 0, 100009, 100020), 100030, [(5, 100009)]),
        ((100, 110, -9999, 130, 140), 10149, [(5, 10109)]),
        ((100, 110, 9999, 130, 140), 9909, [(4, 9869)]),
        ((100, 110, 3, 13, 23), 30, []),
    ],
)
def test_a_totalisers_glitch_is_named(metered, counts, injected, jumps):
    here = metered(*(f"{count}," for count in counts))
    here["period"]["end"] = "2025-01-04"
    result = run(CSICE, f"kind: injection, {PURE}, mass: {series('t', 'totaliser')}", **here)
    found = [(w["jumps"][0]["row"], round(w["tonnes"])) for w in result["warnings"] if "jumps" in w]
    assert (result["totals"]["injected"], found) == (injected, jumps)


def test_steps_that_cancel_keep_their_own_samples(metered):
    stream = f"mass: {series('kg', 'totaliser')}, mass_fraction: {series('%', 'sample')}"
    here = metered("100000,100", "100001,50", "100000,")
    assert tonnes(CSICE, f"kind: injection, {stream}", **here) == approx(0.0005)


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ("kind: subsurface_leak, flux: 1 t/km2/d, area: 1 km2", 366),
        ("kind: subsurface_leak, flux: 1 t/(km2·a), area: 1 km2", 1),
        ("kind: vent_points, count: 1, factor: 1 kg/h", 8.784),
        ("kind: vent_points, count: 1, factor: 1 吨/年", 1),
    ],
)
def test_a_leap_year_has_366_days(fields, expected):
    leap = {"start": "2024-01-01", "end": "2024-12-31"}
    assert tonnes(CSICE, fields, period=leap) == approx(expected)


@pytest.mark.parametrize(
    ("method", "activity", "settings", "code"),
    [
        (
            CSEE,
            CAPTURED,
            {"operator": "power_company", "systems": ["capture"]},
            "capture_exceeds_exhaust",
        ),
        (CSEE, CAPTURED, {"systems": ["transport"]}, "delivery_missing"),
        (
            DB37,
            f"kind: vent, flow: 1 t/h, duration: 673 h, month: 2025-02, {PURE}",
            {},
            "duration_too_long",
        ),
        (DB37, f"kind: vent, flow: 1 t/h, duration: 366 d, {PURE}", {}, "duration_too_long"),
        (DB37, "kind: vent_points, count: 1, factor: 1 t/a, month: 2025-02", {}, "month_ignored"),
        (DB37, f"{GENERATOR}, amount: 1 MWh, factor: 1 t/MWh, fuel: mgo", {}, "field_unused"),
        (
            DB37,
            f"kind: vent, stage: storage, mass: 1 t, {PURE}",
            {"methods": [DB37, CSICE]},
            "stage_not_in_method",
        ),
    ],
)
def test_doubts_are_warned_of(method, activity, settings, code):
    assert codes(run(method, activity, **settings)) == [code]


def test_an_injecting_oil_field_should_have_a_baseline():
    vent = f"kind: vent, mass: 1 t, {PURE}"
    assert [each["code"] for each in run(DB37, vent)["warnings"]] == ["baseline_missing"]
    assert not run(DB37, f"{vent}, scenario: baseline")["warnings"]
    assert not run(DB37, vent, phase="closed")["warnings"]


def test_one_fault_hides_no_other(metered):
    def fields(*activities, method=CSICE, **settings):
        return {fault.field for fault in faults(method, *activities, **settings)}

    stored = f"kind: handover, stage: transport, to: storage, mass: 5 t, {PURE}"
    assert fields(stored, "kind: electricity, amount: 5", method=CSEE) == {"amount", "leak_rate"}
    assert fields(stored, "kind: leak_rate, rate: 5", method=CSEE) == {"rate"}
    assert fields(f"{LNG}, amount: 5") == {"amount", "engine"}
    assert fields("kind: fuel, fuel: natural_gas, amount: 5") == {"amount"}
    assert fields(f"{LNG}, amount: 5 t", period={"start": "2025-01-01"}) == {"period", "engine"}
    here = metered("x,", "1,")
    assert fields(f"{LNG}, amount: {series('t')}", **here) == {"amount", "engine"}
    power = f"kind: electricity, amount: {series('MWh')}"
    assert fields(power, grid=None, **here) == {"amount", "grid"}


@pytest.mark.parametrize("fuel", ["natural_gas, amount: 1 t", "bituminous, amount: 1 Nm3"])
def test_a_fuel_on_the_wrong_basis_faults_on_its_amount(fuel):
    assert places(faults(CSICE, f"kind: fuel, fuel: {fuel}")) == [("a", "amount")]


def test_no_other_chemical_is_suggested():
    (fault,) = faults(CSICE, "kind: vent, mass: 1 t, composition: {CO2: 99 %, NO2: 1 %}")
    assert "nearest" not in fault.message.en


def test_a_bare_per_cent_sign_is_to_be_quoted():
    with pytest.raises(InputError, match="quotes"):
        read_document("a: 1\nb: {列: 含量, unit: %, reading: sample}".encode())


def test_dates_with_no_year_are_one_fault(tmp_path):
    (tmp_path / "m.csv").write_text("t,v\n4月1日,1\n4月2日,2\n4月3日,3\n", "utf-8")
    (fault,) = faults(CSICE, f"kind: vent, {PURE}, mass: {series('t')}", folder=tmp_path)
    assert "year is missing" in fault.message.en
