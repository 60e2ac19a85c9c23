import pytest
from pytest import approx

from accounting.analysis.indicators import indicators
from accounting.analysis.trends import trends
from tests.analysis.support import (
    EXAMPLE,
    engines,
    from_file,
    handover,
    injection,
    ship,
    statement,
    stock,
    vent,
)
from tests.calculator.support import CASES, CECRPA, CSEE, CSICE, DB37, REPOSITORY


def series(stored):
    return {each.key: each for each in trends(*stored).series}


def test_a_ships_ratios():
    found = indicators(
        *ship(
            engines(1000),
            handover("capture", "storage", 900),
            stock("capture", 50, 150),
            vent("capture", 10),
            injection(800),
            "kind: electricity, stage: capture, amount: 200 MWh, factor: 0.5 t/MWh",
            "kind: electricity, amount: 4 万kWh, factor: 0.5 t/MWh",
            "kind: heat, stage: capture, amount: 3000 GJ, supply: waste_heat",
            "kind: fuel, fuel: other, amount: 2 t, factor_co2e: 3 t/t",
            deduction="10 %",
        )
    )
    assert found.capture_rate.value == approx(100 * 1000 / 3114)
    assert found.capture_rate.working == "1,000.000 ÷ 3,114.000 × 100 %"
    assert found.emissions_per_injected.value == approx((10 + 100 + 20 + 6) / 800)
    assert {key: [each.value for each in row.both] for key, row in found.energy.items()} == {
        "electricity": [200, 300],
        "heat": [3, 3.75],
        "fuel": [None, 2.5],
        "gas": [None, None],
    }
    assert found.result.value == approx((800 - 126) * 0.9)


@pytest.mark.parametrize("method", [CSICE, CECRPA, DB37, CSEE])
@pytest.mark.parametrize("activities", [(), (injection(0),)])
def test_what_cannot_be_known_has_a_reason(method, activities):
    found = indicators(*statement(method, *activities))
    ratios = [found.capture_rate, found.emissions_per_injected]
    ratios += [each for row in found.energy.values() for each in row.both]
    assert all(each.value is None and each.reason for each in ratios)


def test_a_power_plants_coal_is_exhaust_and_not_energy_for_capture():
    found = indicators(*from_file(CASES / "power-company.yaml"))
    assert found.capture_rate.value == approx(14.56, abs=0.01)
    assert found.energy["fuel"].per_captured.value is None
    assert found.emissions_per_injected.value is None


def test_rows_with_no_month_are_not_spread():
    stored = ship(injection(10, "month: 2025-03"), injection(5, "month: 2025-03"), injection(120))
    injected = series(stored)["injected"]
    assert (injected.by_month, injected.unallocated) == ({"2025-03": 15}, 120)
    assert trends(*ship(injection(120))).chart is None


def test_a_period_within_one_month_needs_no_months():
    stored = ship(injection(120), period={"start": "2025-04-01", "end": "2025-04-30"})
    assert series(stored)["injected"].by_month == {"2025-04": 120}


def test_a_meter_gives_its_own_months(tmp_path):
    (tmp_path / "well.csv").write_text("day,t\n2024-12-31,3\n2025-01-01,4\n2025-01-02,5\n")
    (tmp_path / "project.yaml").write_text(
        "{format: occs/1, methods: [csice-060], period: {start: 2024-12-31, end: 2025-02-01}, "
        "activities: [{id: a, kind: injection, stage: storage, mass_fraction: 50 %, "
        "mass: {file: well.csv, time: day, column: t, unit: t, reading: amount}}]}"
    )
    injected = series(from_file(tmp_path / "project.yaml"))["injected"]
    assert injected.by_month == approx({"2024-12": 1.5, "2025-01": 4.5})


@pytest.mark.parametrize("path", [EXAMPLE, REPOSITORY / "examples/power.yaml"])
def test_the_series_add_up_to_the_periods_figures(path):
    inputs, calculation = stored = from_file(path)
    result = calculation["results"][inputs["methods"][0]]
    assert series(stored)["emissions"].total == approx(result["totals"]["emissions"])
    assert series(stored)["captured"].total == approx(indicators(*stored).captured.value)


def test_a_negative_month_hangs_below_the_axis():
    credit = "kind: electricity, amount: 0 MWh, exported: 90 MWh, month: 2025-02"
    chart = trends(*statement(DB37, injection(100, "month: 2025-01"), credit)).chart
    zero = next(y for y, figure in chart.ticks if figure == "0")
    injected, emitted = chart.columns
    assert injected.y + injected.height == zero == emitted.y
    assert emitted.y + emitted.height < chart.height
