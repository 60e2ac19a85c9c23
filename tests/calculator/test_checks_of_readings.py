from datetime import date, datetime, timedelta

import numpy as np
import pytest
from pytest import approx

from tests.calculator.support import CECRPA, CSICE, DB37, codes, run

START = datetime(2025, 1, 1)  # noqa: DTZ001 - a file's own wall clock
QUARTER, HOUR, DAY = timedelta(minutes=15), timedelta(hours=1), timedelta(days=1)


def noisy(count, level=10.0, seed=0):
    return np.round(level * (1 + np.random.default_rng(seed).normal(0, 0.02, count)), 4)


def changed(values, where, to):
    values[where] = to
    return values


@pytest.fixture
def check(tmp_path):
    def write(name, rows):
        lines = "".join(f"{at:%Y-%m-%d %H:%M:%S},{value}\n" for at, value in rows)
        (tmp_path / name).write_text(f"t,v\n{lines}")
        return f"file: {name}, time: t, column: v"

    def alarms(code, values, step=HOUR, reading="amount", *, method=DB37, samples=None, **more):
        days = len(values) * step // DAY
        if reading == "totaliser":
            values = np.round(1000 + np.r_[0, np.cumsum(values)], more.pop("decimals", 4))
        unit = "t/h" if reading == "rate" else "t"
        flow = write("flow.csv", ((START + n * step, value) for n, value in enumerate(values)))
        share = "100 %"
        if samples is not None:
            lab = write("lab.csv", ((START + at, 100) for at in samples))
            share = f'{{{lab}, unit: "%", reading: sample}}'
        row = f"kind: injection, mass: {{{flow}, unit: {unit}, reading: {reading}}}"
        row += f", mass_fraction: {share}{more.pop('fields', '')}"
        period = {"start": "2025-01-01", "end": str(date(2025, 1, 1) + (days - 1) * DAY)}
        warnings = run(method, row, folder=tmp_path, period=period, **more)["warnings"]
        return [each["tonnes"] for each in warnings if each["code"] == code]

    return alarms


@pytest.mark.parametrize("reading", ["rate", "amount", "totaliser"])
@pytest.mark.parametrize(
    ("hours", "value", "tonnes"), [(24, 9.1, [218.4]), (23, 9.1, []), (72, 0, [])]
)
def test_a_flow_is_stuck_from_24_hours_on(check, reading, hours, value, tonnes):
    values = changed(noisy(240), slice(50, 50 + hours), value)
    assert check("stuck_value", values, reading=reading) == approx(tonnes)


def test_a_rounded_totaliser_does_not_hide_a_frozen_flow_nor_invent_one(check):
    frozen = changed(noisy(480), slice(50, 98), 9.1234)
    assert check("stuck_value", frozen, reading="totaliser", decimals=2) == [approx(438, abs=20)]
    steady = 5.01 + (noisy(480) - 10) / 20
    assert check("stuck_value", steady, reading="totaliser", decimals=0) == []


def test_equal_daily_figures_are_stuck_only_beyond_chance(check):
    assert check("stuck_value", np.round(noisy(200, 40)), DAY) == []
    assert check("stuck_value", changed(noisy(200), slice(9, 13), 10), DAY) == [approx(40)]
    assert check("stuck_value", changed(noisy(30), slice(9, 12), 10), DAY) == [approx(30)]
    assert check("stuck_value", changed(noisy(30), slice(9, 11), 10), DAY) == []


@pytest.mark.parametrize("reading", ["rate", "amount", "totaliser"])
def test_a_spike_is_over_ten_times_the_95th_percentile(check, reading):
    assert check("spike", changed(noisy(240), 7, 100), reading=reading) == []
    assert check("spike", changed(noisy(240), 7, 110), reading=reading) == [approx(99.7, abs=0.2)]


@pytest.mark.parametrize("at_rest", [0, 0.004])
def test_the_runs_of_a_plant_that_mostly_stands_are_no_spikes(check, at_rest):
    values = np.round(np.random.default_rng(1).uniform(0, at_rest, 1200), 5)
    values[100:130] = noisy(30)
    assert check("spike", values) == []
    assert len(check("spike", changed(values, 110, 500))) == 1


def test_a_reading_beyond_the_range_is_a_spike_in_any_unit(check):
    def under(high):
        instruments = [{"id": "FT", "range": {"low": "2 kg/h", "high": high}}]
        values = changed(changed(noisy(48), 5, 15), 9, 0)
        return check("spike", values, fields=", instrument: FT", instruments=instruments)

    assert (under("15000 kg/h"), under("14900 kg/h")) == ([], [approx(5, abs=0.2)])


@pytest.mark.parametrize(
    ("method", "minutes", "sampled", "count"),
    [
        (CECRPA, 15, 15, 0),
        (CECRPA, 16, 15, 1),
        (CECRPA, 15, 60, 1),
        (CECRPA, 15, 1440, 0),
        (CSICE, 60, 60, 0),
    ],
)
def test_the_draft_asks_for_a_reading_every_15_minutes(check, method, minutes, sampled, count):
    samples = [timedelta(minutes=at) for at in range(0, 2881, sampled)]
    values, step = noisy(2880 // minutes), timedelta(minutes=minutes)
    assert len(check("interval_too_long", values, step, method=method, samples=samples)) == count


@pytest.mark.parametrize(
    ("days", "fields", "tonnes"),
    [
        ([0, 56, 60, 118], "", []),  # each month, early or late
        ([0, 31, 90], "", [590]),
        ([0, 45, 89], "", [890]),  # none in the last month
        ([0, 31, 59], "", [610]),
        (range(0, 120, 7), ", analysis: gc", []),
        ([*range(0, 57, 7), *range(77, 120, 7)], ", analysis: gc", [210]),
        ([0, 31, 59, 90], ", analysis: gc_ir", []),
        ([-20], ", batch: B-1", [1200]),
    ],
)
def test_analyses_are_due_weekly_or_monthly(check, days, fields, tonnes):
    samples = [day * DAY for day in days]
    found = check("analysis_too_rare", np.full(120, 10), DAY, samples=samples, fields=fields)
    assert found == approx(tonnes)


def test_a_stop_needs_no_analysis(check):
    values = changed(np.full(120, 10), slice(10, 100), 0)
    assert check("analysis_too_rare", values, DAY, samples=[0 * DAY, 105 * DAY]) == []


def test_a_vent_that_logs_only_its_events_is_not_slow(tmp_path):
    quarters = np.cumsum(np.random.default_rng(2).integers(5, 200, 40)).tolist()
    rows = "".join(f"{START + n * QUARTER},{n % 7 + 1}\n" for n in quarters)
    (tmp_path / "vent.csv").write_text(f"t,v\n{rows}")
    series = "file: vent.csv, time: t, column: v, unit: t, reading: amount, gaps: idle"
    for interval, count in (("15 min", 0), ("1 h", 1)):
        vent = f"kind: vent, mass: {{{series}, interval: {interval}}}, mass_fraction: 99 %"
        assert codes(run(CECRPA, vent, folder=tmp_path)).count("interval_too_long") == count
