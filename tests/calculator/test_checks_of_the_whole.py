import pytest
from pytest import approx

from accounting.engine.checks.case import data_clause
from tests.calculator.support import CECRPA, CSEE, CSICE, DB37, faults, run

GENERATOR = "supply: ship_generator, fuel: hfo, fuel_rate: {}"


def stakes(code, method, *activities, **settings):
    warnings = run(method, *activities, **settings)["warnings"]
    return [each["tonnes"] for each in warnings if each["code"] == code]


def co2(kind, tonnes, more=""):
    return f"kind: {kind}, mass: {tonnes} t, mass_fraction: 100 %, {more}"


def handed(tonnes, giver="capture", to="transport", more=""):
    return co2("handover", tonnes, f"stage: {giver}, to: {to}, {more}")


def stock(stage, opening, closing):
    return f"kind: stock, stage: {stage}, opening: {opening} t, closing: {closing} t"


@pytest.mark.parametrize("method", [CSICE, CECRPA])
@pytest.mark.parametrize(
    ("rows", "exceeded", "unexplained"),
    [
        ([co2("injection", 1015)], [], []),
        ([co2("injection", 1030)], [30], []),
        ([co2("injection", 970)], [], [30]),
        ([co2("injection", 900), co2("vent", 100, "stage: transfer")], [], []),
        ([co2("injection", 1000), co2("vent", 100, "stage: transfer")], [100], []),
        ([co2("injection", 1000), co2("vent", 100)], [], []),  # perhaps beyond the meter
        ([co2("injection", 900), "kind: undetected_leak, mass: 100 t"], [], [100]),
        ([co2("injection", 1200), stock("transfer", 300, 100)], [], []),
        ([co2("injection", 1000), co2("injection", 400, "recycled: true")], [], []),
        ([co2("injection", 1000), co2("injection", 400, "outside_boundary: true")], [], []),
        ([handed(1100, "transport", "storage"), co2("injection", 1000)], [100], [100]),
        ([], [], []),
    ],
)
def test_what_left_against_what_entered(method, rows, exceeded, unexplained):
    assert stakes("balance_exceeded", method, handed(1000), *rows) == approx(exceeded)
    assert stakes("balance_unexplained", method, handed(1000), *rows) == approx(unexplained)


@pytest.mark.parametrize(("accuracy", "found"), [("0.2 %", [10]), ("0.5 %", [])])
def test_the_meters_accuracy_sets_the_allowance(accuracy, found):
    rows = handed(1000, more="instrument: FT"), co2("injection", 1010, "instrument: FT")
    instruments = [{"id": "FT", "accuracy": accuracy}]
    assert stakes("balance_exceeded", CSICE, *rows, instruments=instruments) == approx(found)


@pytest.mark.parametrize("method", [CSICE, CECRPA])
@pytest.mark.parametrize("engine", ["", ", engine: otto_medium"])
@pytest.mark.parametrize("captured", [handed(300), co2("injection", 300)])
def test_only_the_co2_of_the_exhaust_can_be_captured(method, engine, captured):
    fuel = f"kind: fuel, stage: capture, fuel: marine_lng, amount: 100 t{engine}"
    exhaust = f"{fuel}, outside_boundary: true"
    assert stakes("capture_exceeds_exhaust", method, exhaust, captured) == approx([25])
    assert not stakes("capture_exceeds_exhaust", method, exhaust, captured, stock("capture", 30, 0))
    assert not stakes("capture_exceeds_exhaust", method, captured)


@pytest.mark.parametrize(
    ("method", "kind", "limit"),
    [(CSICE, "injection", 5), (CSICE, "vent", 2), (DB37, "injection", 2), (DB37, "export", 0.2)],
)
def test_each_table_has_its_own_accuracy_class(method, kind, limit):
    def with_accuracy(percent):
        instruments = [{"id": "FT", "accuracy": f"{percent} %"}]
        row = co2(kind, 100, "instrument: FT")
        return stakes("accuracy_too_low", method, row, instruments=instruments)

    assert (with_accuracy(limit), with_accuracy(limit + 0.1)) == ([], [approx(limit + 0.1)])


@pytest.mark.parametrize(("year", "found"), [(2023, []), (2025, [0.6]), (2026, [0.6]), (2027, [])])
def test_a_failed_calibration_counts_in_the_period_and_just_after(year, found):
    calibrations = [
        {
            "date": f"{y}-01-01",
            "valid_until": f"{y}-12-31",
            "error": "-0.6 %" if y == year else "0.5 %",
        }
        for y in range(2023, 2028)
    ]
    instruments = [{"id": "FT", "accuracy": "0.5 %", "calibrations": calibrations}]
    row = co2("injection", 100, "instrument: FT")
    assert stakes("accuracy_too_low", CECRPA, row, instruments=instruments) == approx(found)


@pytest.mark.parametrize("method", [CSICE, CECRPA, DB37, CSEE])
@pytest.mark.parametrize(
    ("row", "usual", "slipped"),
    [
        ("kind: fuel, fuel: hfo, amount: 1 t, factor: {}", "4.04 t/t", "4.06 t/t"),
        ("kind: fuel, fuel: hfo, amount: 1 t, factor: {}", "2.18 t/t", "2.17 t/t"),
        (f"kind: electricity, amount: 1 MWh, {GENERATOR}", "205 g/kWh", "205 kg/kWh"),
        ("kind: fuel, fuel: hfo, amount: 1 t, ncv: {}", "41 MJ/kg", "41 MJ/t"),
        (
            "kind: fuel, fuel: mgo, amount: 9 L, density: 0.85 kg/L, factor: {}",
            "2.7 kg/L",
            "2.7 g/L",
        ),
        ("kind: fuel, fuel: natural_gas, amount: 9 Sm3, ncv: {}", "38 MJ/Nm3", "38 GJ/万Nm3"),
        ("kind: fuel, fuel: bituminous, amount: 1 t, carbon_content: {}", "55 %", "0.55 %"),
        ("kind: fuel, fuel: marine_lng, amount: 1 t, factor_co2e: {}", "3.7 t/t", "37 t/t"),
        ("kind: electricity, amount: 1 MWh, factor: {}", "550 g/kWh", "0.55 g/kWh"),
        ("kind: electricity, amount: 1 MWh, supply: direct, factor: {}", "20 g/kWh", "0.8 g/kWh"),
        ("kind: electricity, amount: 1 MWh, supply: onsite, factor: {}", "0 t/MWh", "8 t/MWh"),
        (
            "kind: heat, amount: 1 GJ, supply: ship_boiler, fuel: hfo, efficiency: 85 %, "
            "fuel_rate: {}",
            "25 kg/GJ",
            "25 t/GJ",
        ),
        (
            "kind: vent, volume: 9 Nm3, volume_fraction: 99 %, density: {}",
            "1.98 kg/m3",
            "1.98 t/m3",
        ),
    ],
)
def test_a_factor_is_held_against_its_default_in_any_unit(method, row, usual, slipped):
    assert stakes("factor_implausible", method, row.format(usual)) == []
    assert len(stakes("factor_implausible", method, row.format(slipped))) == 1


@pytest.mark.parametrize(
    ("row", "usual", "slipped"),
    [
        (
            "kind: injection, volume: 9 m3, volume_fraction: 100 %, density: {}",
            "1.977 kg/m3",
            "1.977 t/m3",
        ),
        (
            "kind: injection, volume: 9 m3, mass_fraction: 100 %, fluid_density: {}",
            "1100 kg/m3",
            "950 t/m3",
        ),
        ("kind: fuel, fuel: diesel, amount: 900 L, density: {}", "0.84 kg/L", "0.84 kg/m3"),
        ("kind: fuel, fuel: propane, amount: 9 m3, density: {}", "500 kg/m3", "500 kg/L"),
        ("kind: fuel, fuel: marine_lng, amount: 9 t, slip: {}", "1.5 %", "31 %"),
    ],
)
def test_a_slipped_density_or_methane_slip_is_implausible(row, usual, slipped):
    assert stakes("factor_implausible", CSICE, row.format(usual)) == []
    assert len(stakes("factor_implausible", CSICE, row.format(slipped))) == 1


def test_the_stake_of_a_factor_is_what_the_default_would_change():
    assert stakes("factor_implausible", DB37, "kind: heat, amount: 100 GJ, factor: 1.1 t/GJ") == [
        approx(99)
    ]


@pytest.mark.parametrize(
    ("more", "found"),
    [("", [2]), ("empty_return: 0 km", []), ("no_return_reason: 配货", []), ("leg: a", [])],
)
def test_a_return_trip_or_a_reason(more, found):
    trip = f"kind: haulage, mode: truck, distance: 100 km, cargo: 100 t, {more}"
    fuel = "kind: fuel, fuel: mgo, amount: 1 t, leg: a"
    assert stakes("return_trip_missing", CECRPA, trip, fuel) == approx(found)


@pytest.mark.parametrize(
    ("start", "end", "frequency", "days", "is_raised"),
    [
        ("2025-01-01", "2025-12-31", "half_year", ["2025-01-01", "2025-12-31"], False),
        ("2025-01-01", "2025-12-31", "half_year", ["2025-01-01", "2025-06-30"], True),
        ("2025-04-01", "2026-03-31", "year", ["2025-03-31"], True),
        ("2025-04-01", "2026-03-31", "year", ["2026-02-01"], False),
        ("2025-01-01", "2025-03-31", "year", [], False),
    ],
)
def test_surveys_are_due_as_planned(start, end, frequency, days, is_raised):
    found = stakes(
        "survey_missing",
        CSICE,
        co2("injection", 1),
        period={"start": start, "end": end},
        plan={"surveys": [{"kind": "seabed", "frequency": frequency}]},
        surveys=[{"kind": "seabed", "date": day, "outcome": "normal"} for day in days],
    )
    assert bool(found) == is_raised


def test_purchases_and_stock_against_use_within_the_plans_tolerance():
    fuel = "kind: fuel, fuel: hfo, amount: 100000 L, density: 1 kg/L"
    bought = {"against": "purchases", "amount": "90 t", "opening": "20 t", "closing": "9000 kg"}
    settings = {"cross_checks": [{"activity": "a", **bought}]}
    assert stakes("cross_check_failed", DB37, fuel, **settings) == []
    parameters = [{"field": "amount", "tolerance": "0.5 %"}]
    plan = {"sources": [{"kind": "fuel", "stage": "injection", "parameters": parameters}]}
    assert stakes("cross_check_failed", DB37, fuel, plan=plan, **settings) == [approx(3.114)]


@pytest.mark.parametrize(
    ("wrong", "words"),
    [
        ({"activity": "b"}, "not known"),
        ({"amount": "3 MWh"}, "not of the row's kind"),
        ({"amount": "-3 t"}, "negative"),
        ({"month": "2024-12"}, "outside the period"),
        ({"month": "2025-02"}, "no such month"),
        ({"opening": "1 t"}, "purchases only"),
    ],
)
def test_a_cross_check_that_cannot_be_made_is_refused(wrong, words):
    listed = [{"activity": "a", "against": "invoice", "amount": "3 t", **wrong}]
    (fault,) = faults(CSICE, co2("injection", 3), cross_checks=listed)
    assert (fault.field, words in fault.message.en) == ("cross_checks", True), fault.message.en


def test_a_whole_clause_is_not_cited_as_a_bare_number():
    assert data_clause("db37-4548").zh == "DB37/T 4548-2022 第 11 章"
