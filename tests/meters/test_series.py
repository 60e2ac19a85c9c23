from datetime import timedelta

import numpy as np
import pytest

from monitoring.meters import (
    ColumnSpec,
    FolderSource,
    Origin,
    Readings,
    SeriesSpec,
    load_series,
    sample_at,
    sample_indices,
    spans,
)
from monitoring.meters.readings import to_microseconds
from tests.meters.helpers import at, hourly, read, refused, series, stamped, times, values

DAY = at("2025-04-01"), at("2025-04-02")
YEAR = at("2025-01-01"), at("2026-01-01")


def hours(found):
    origin = to_microseconds(DAY[0])
    return [
        ((start - origin) / 3.6e9, (end - origin) / 3.6e9)
        for start, end in zip(found.start, found.end, strict=True)
    ]


def test_rows_are_sorted_and_repeats_count_once():
    found = series(hourly(1, 2), "t,v\n2025-04-01 02:00,3\n2025-04-01 01:00,2.0\n")
    assert found.value.tolist() == [1, 2, 3]
    assert found.duplicate_rows == 1
    assert found.origin(2) == Origin("part2.csv", 2)


def test_conflicting_repeats_name_both_files_and_rows():
    (fault,) = refused(hourly(1, 2), "t,v\n2025-04-01 01:00,5\n", using=series)
    assert "part1.csv row 3 and part2.csv row 2" in fault.message.en


def test_many_conflicts_are_capped():
    faults = refused(hourly(*[1] * 24), hourly(*[2] * 24), using=series)
    assert len(faults) == 11
    assert "14 more" in faults[-1].message.en


def test_a_reading_outranks_a_blank_at_the_same_stamp():
    assert series(hourly("", 2), hourly(1, "Bad")).value.tolist() == [1, 2]


@pytest.mark.parametrize("cells", [("", "Bad"), (-1, -2)])
def test_a_series_without_a_reading_is_refused(cells):
    assert "no reading" in refused(hourly(*cells), using=series)[0].message.en


def test_blank_and_negative_rows_are_gaps_but_keep_their_stamps():
    found = spans(series(hourly(1, "", -4, 0, 2)), *DAY)
    assert hours(found) == [(0, 1), (3, 4), (4, 5)]
    assert found.amount.tolist() == [1, 0, 2]
    assert found.row.tolist() == [2, 5, 6]
    assert found.covered_seconds == 3 * 3600
    assert found.gaps == [
        (at("2025-04-01 01:00"), at("2025-04-01 03:00")),
        (at("2025-04-01 05:00"), DAY[1]),
    ]


UNEVEN = stamped(*(f"2025-04-01 {clock}" for clock in ("1:00", "2:00", "3:00", "4:30", "6:15")))


def test_a_row_reaches_the_next_within_one_and_a_half_intervals():
    found = spans(series(UNEVEN, reading="rate"), *DAY)
    assert hours(found) == [(1, 2), (2, 3), (3, 4.5), (4.5, 5.5), (6.25, 7.25)]
    assert (found.amount / 3600).tolist() == [0, 1, 3, 3, 4]


def test_end_stamps_look_back():
    found = spans(series(UNEVEN, stamp="end"), *DAY)
    assert hours(found) == [(0, 1), (1, 2), (2, 3), (3, 4.5), (5.25, 6.25)]


def test_of_equally_common_steps_the_shortest_is_the_interval():
    rows = stamped("2025-04-01 0:00", "2025-04-01 0:30", "2025-04-01 2:30")
    assert series(rows).interval == timedelta(minutes=30)


def test_a_lone_row_needs_an_interval():
    assert refused(series(hourly(5)), *DAY, using=spans)[0].field == "interval"
    assert hours(spans(series(hourly(5), interval=timedelta(hours=2)), *DAY)) == [(0, 2)]


@pytest.mark.parametrize(
    ("reading", "amounts"), [("amount", [2, 2]), ("rate", [4 * 1800, 8 * 900])]
)
def test_spans_are_split_at_the_periods_edges(reading, amounts):
    found = spans(
        series(hourly(4, 8), reading=reading), at("2025-04-01 00:30"), at("2025-04-01 01:15")
    )
    assert found.amount.tolist() == amounts
    assert found.gaps == []


def test_a_period_without_rows_is_one_gap():
    period = at("2024-01-01"), at("2024-02-01")
    found = spans(series(hourly(1, 2)), *period)
    assert (len(found.amount), found.covered_seconds, found.gaps) == (0, 0, [period])


@pytest.mark.parametrize(
    ("stamps", "stamp"),
    [
        (("2025-01-01", "2025-02-01", "2025-03-01"), "start"),
        (("2025年1月", "2025年2月", "2025年3月"), "start"),
        (("2025-01", "2025-02", "2025-03"), "end"),
        (("2025-01-31 24:00", "2025-02-28 24:00", "2025-03-31 24:00"), "end"),
    ],
)
@pytest.mark.parametrize("zone", ["Asia/Shanghai", "America/Chicago"])
def test_calendar_months(stamps, stamp, zone):
    monthly = series(stamped(*stamps), stamp=stamp, timezone=zone)
    found = spans(monthly, at("2025-01-01", zone), at("2025-05-01", zone))
    assert found.interval == "month"
    assert found.amount.tolist() == [0, 1, 2]
    assert found.gaps == [(at("2025-04-01", zone), at("2025-05-01", zone))]


def test_month_ends_reach_back_to_the_month_end_before():
    found = spans(series(stamped("2025-02-28", "2025-03-31", "2025-04-30"), stamp="end"), *YEAR)
    assert found.start[0] == to_microseconds(at("2025-01-31"))


def test_a_missing_month_is_a_gap():
    found = spans(series(stamped("2025-01-01", "2025-02-01", "2025-04-01")), *YEAR)
    assert found.gaps[0] == (at("2025-03-01"), at("2025-04-01"))


def test_thirty_day_steps_are_not_months():
    rows = stamped("2025-01-01", "2025-01-31", "2025-03-02", "2025-04-01", "2025-05-01")
    assert series(rows).interval == timedelta(days=30)


@pytest.mark.parametrize(
    ("counts", "rollover", "steps", "reset_rows"),
    [
        ((10, "", "Bad", 16), None, [6], []),
        ((10, 0, 0, 10, 12), None, [0, 2], []),
        ((10, 0, "", 0, 14), None, [4], []),
        ((0, 0, 3), None, [0, 3], []),
        ((10, 0, 0, 3), None, [0, 3], [3]),
        ((10, 12, 0), None, [2], [4]),
        ((990, 5), 1000, [15], []),
        ((990, 0, 5), 1000, [10, 5], []),
        ((900, 400, 410), 1000, [10], [3]),
        ((10000, 9999, 10002), None, [-1, 3], []),
        ((10000, 9998.9, 9999.9), None, [1], [3]),
        ((7,), None, [], []),
    ],
)
def test_totaliser_steps(counts, rollover, steps, reset_rows):
    found = spans(series(hourly(*counts), reading="totaliser", rollover=rollover), *DAY)
    assert found.amount.tolist() == pytest.approx(steps)
    assert [reset.row for reset in found.resets] == reset_rows


def test_a_resets_span_is_a_gap_and_is_reported_only_within_the_period():
    counts = series(hourly(10, 20, 5, 6), reading="totaliser")
    assert spans(counts, *DAY).gaps[0] == (at("2025-04-01 01:00"), at("2025-04-01 02:00"))
    assert spans(counts, at("2025-04-01 02:00"), DAY[1]).resets == []


def test_a_count_far_above_the_rollover_is_refused():
    counts = series(hourly(5000, 3), reading="totaliser", rollover=1000)
    assert refused(counts, *DAY, using=spans)[0].field == "rollover"


def test_a_sample_holds_until_the_next_and_the_first_holds_backward():
    samples = series(hourly("", -5, "Bad", 7), reading="sample")
    asked = np.array([to_microseconds(at(f"2025-04-01 {hour:02}:00")) for hour in range(5)])
    assert sample_at(samples, asked).tolist() == [-5, -5, -5, 7, 7]
    assert [samples.origin(index).row for index in sample_indices(samples, asked)] == [
        3,
        3,
        3,
        5,
        5,
    ]


def test_percentages_are_refused_under_another_unit():
    assert series(hourly("99.2%"), reading="sample", unit="%").value.tolist() == [99.2]
    assert refused(hourly("99.2%"), using=series, unit="ppm")[0].field == "unit"


def test_readings_survive_parquet():
    stored = Readings.from_parquet(read("t,v (%)\n2025-02,9%\n2025-01,\n").to_parquet())
    assert times(stored) == ["2025-02-01 00:00", "2025-01-01 00:00"]
    assert (values(stored), stored.row.tolist()) == ([9, None], [2, 3])
    assert (stored.month_only, stored.percent, stored.stated_unit) == (True, True, "%")
    assert (stored.first, stored.last) == (at("2025-01-01"), at("2025-02-01"))
    assert (stored.count, stored.row_count) == (1, 2)


def test_files_that_state_different_units_are_not_joined():
    parts = "t,v (t)\n2025-04-01,1\n", "t,v (kg)\n2025-04-02,1000\n"
    assert "part2.csv (kg)" in refused(*parts, using=series)[0].message.en


def test_meters_of_one_table_share_their_spans_only_where_they_agree(tmp_path):
    (tmp_path / "a.csv").write_text("t,v,w\n2025-04-01 01:00,1,2\n2025-04-01 02:00,1,2\n")
    source = FolderSource(tmp_path)

    def of(column, **options):
        part = ColumnSpec("a.csv", ("t",), column, "UTC")
        return spans(load_series(SeriesSpec((part,), "t", "amount", **options), source), *DAY)

    assert np.shares_memory(of("v").end, of("w").end)
    assert hours(of("w", stamp="end")) == [(0, 1), (1, 2)]
    assert hours(of("w", interval=timedelta(minutes=30))) == [(1, 1.5), (2, 2.5)]


@pytest.mark.parametrize("last_row", ["", "2025-04-30 00:00,\n"], ids=["even", "uneven"])
def test_a_long_series_is_cut_and_sampled_as_a_short_one_is(last_row):
    count, blank = 12_000, {0, 1, 5_000, 5_001, 11_999}
    stamps = [at("2025-04-01") + timedelta(minutes=n) for n in range(count)]
    rows = (f"{stamp:%F %R},{'' if n in blank else n}\n" for n, stamp in enumerate(stamps))
    meter = series("t,v\n" + "".join(rows) + last_row)
    found = spans(meter, at("2025-04-01"), at("2025-05-01"))
    read = [n for n in range(count) if n not in blank]
    assert (found.amount.tolist(), found.row.tolist()) == (read, [n + 2 for n in read])
    held = [2, 2, *range(2, 5_000), 4_999, 4_999, *range(5_002, 11_999), 11_998]
    assert sample_at(meter, meter.time[:count] + 1).tolist() == held
    assert sample_at(meter, meter.time[[0, -1]] + [-(10**12), 10**12]).tolist() == [2, 11_998]
