import pytest

from tests.meters.helpers import read, refused, stamped, times

pytestmark = pytest.mark.usefixtures("either_reader")


@pytest.mark.parametrize(
    "written",
    [
        "2025-04-21 15:15",
        "2025-04-21T15:15:00.000",
        "2025/4/21 15:15",
        "2025.4.21  15:15:00",
        "2025年4月21日 15时15分",
        "2025年04月21日15点15分00秒",
        "25年4月21日 下午3:15",
        "2025/4/21 星期一 下午 03:15:00",
        "２０２５／４／２１　１５：１５",
        "20250421151500",
        "202504211515",
        "20250421 1515",
        "20250421T151500Z",
        "2025-04-21_15.15.00",
        "2025-04-21T23:15:00+08:00",
        "2025-04-21 10:15-05:00",
        "2025-04-21 20:45:00 +0530",
        "2025-04-21 23:15 UTC+8",
        "4/21/2025 3:15 PM",
        "21.04.2025 15:15",
        "21-Apr-25 15:15",
        "April 21st, 2025 3:15:00 p.m.",
        "Mon, 21 Apr 2025 15:15:00 GMT",
        "45768.6354166667",
        "45768,6354",
        "1745248500",
        "1745248500000",
        "'2025-04-21 15:15",
    ],
)
def test_spellings(written):
    assert times(read(stamped(written))) == ["2025-04-21 15:15"]


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("2025-04-30 24:00", "2025-05-01 00:00"),
        ("2025-04-30 12:05 AM", "2025-04-30 00:05"),
        ("2025-04-30 12:05 PM", "2025-04-30 12:05"),
        ("2025/4/30 上午12:05", "2025-04-30 00:05"),
        ("2025/4/30 下午12:05", "2025-04-30 12:05"),
        ("2025043008", "2025-04-30 08:00"),
        ("20250430", "2025-04-30 00:00"),
        ("10/21/21 19:21:19", "2021-10-21 19:21:19"),
    ],
)
def test_edges_of_the_day(written, meant):
    assert times(read(stamped(written))) == [meant]


@pytest.mark.parametrize(
    "written", ["2025-04", "2025年4月", "2025/4", "202504", "04/2025", "Apr-25", "April 2025"]
)
def test_months(written):
    readings = read(stamped(written))
    assert (times(readings), readings.month_only) == (["2025-04-01 00:00"], True)


def test_october_saved_as_a_number():
    assert times(read(stamped("2025.09", "2025.1")))[1] == "2025-10-01 00:00"


@pytest.mark.parametrize(
    "written",
    [
        *("2025-02-30 00:00", "2025-04-01 24:15", "2025-04-01 10:61", "2025-04-01 13:00 AM"),
        *("0025-04-01 00:00", "2025-04-01 8:00 CST", "4月1日", "08:00", "2025-04", "31000", "soon"),
    ],
)
def test_an_unreadable_time_is_refused_with_its_row(written):
    (fault,) = refused(stamped("2025-04-01 00:00", written, "2025-04-01 02:00"))
    assert f"row 3: “{written}”" in fault.message.en
    assert fault.field == "time"


def test_days_without_a_year_are_not_taken_for_months():
    assert len(refused(stamped("Apr-25", "Apr-26", "Apr-27"))) == 3


def test_ranges_of_hours_are_not_taken_for_offsets():
    assert len(refused(stamped(*(f"2025-04-01 0{h}:00-0{h + 1}:00" for h in range(4))))) == 4


@pytest.mark.parametrize("written", ["01/02/2025", "25/04/01", "1.2.25"])
def test_an_open_order_is_asked_for(written):
    (fault,) = refused(stamped(written))
    assert fault.field == "date_order"
    assert written in fault.message.zh


def test_the_order_comes_from_the_option_or_from_any_row():
    assert times(read(stamped("01/02/2025"), date_order="dmy")) == ["2025-02-01 00:00"]
    assert times(read(stamped("01/02/2025", "01/13/2025")))[0] == "2025-01-02 00:00"
    assert times(read(stamped("03/03/2025"))) == ["2025-03-03 00:00"]


def test_dates_that_contradict_the_order_are_refused():
    assert refused(stamped("13/02/2025"), date_order="mdy")[0].field == "date_order"
    assert refused(stamped("13/02/2025", "02/14/2025"))[0].field == "date_order"


@pytest.mark.parametrize(
    ("clocks", "meant"),
    [
        (("0", "1", "24"), ("01 00:00", "01 01:00", "02 00:00")),
        (("0:15", "1:00 PM", "24:00"), ("01 00:15", "01 13:00", "02 00:00")),
        (("8时", "9点", "下午3点"), ("01 08:00", "01 09:00", "01 15:00")),
        (("0", "0.0104166667", "0.5"), ("01 00:00", "01 00:15", "01 12:00")),
        (("15", "100", "2345"), ("01 00:15", "01 01:00", "01 23:45")),
        (("1899-12-30 06:00:00",), ("01 06:00",)),
    ],
)
def test_date_and_time_in_two_columns(clocks, meant):
    text = "d,h,v\n" + "".join(f"2025/4/1,{clock},1\n" for clock in clocks)
    assert times(read(text, time=("d", "h"))) == [f"2025-04-{each}" for each in meant]


def test_a_date_written_once_serves_its_day():
    text = "d,h,v\n2025/4/1,0:00,1\n,12:00,\n2025/4/2,0:00,3\n,12:00,4\n"
    assert [time[8:] for time in times(read(text, time=("d", "h")))] == [
        *("01 00:00", "01 12:00", "02 00:00", "02 12:00")
    ]


def test_a_carried_date_is_not_trusted_past_midnight():
    text = "d,h,v\n2025/4/1,8:00,1\n,16:00,2\n,20:00,2\n,0:00,3\n"
    assert "row 5" in refused(text, time=("d", "h"))[0].message.en


def test_an_offset_in_the_cell_outranks_the_zone():
    readings = read(stamped("2025-04-01 08:00", "2025-04-01 08:00Z"), timezone="Asia/Shanghai")
    assert times(readings) == ["2025-04-01 00:00", "2025-04-01 08:00"]


@pytest.mark.parametrize(
    ("local", "utc"),
    [
        ("0:00 1:00 1:00 2:00", "05:00 06:00 07:00 08:00"),
        ("0:30 1:00 1:30 1:00 1:30 2:00", "05:30 06:00 06:30 07:00 07:30 08:00"),
        ("2:00 1:30 1:00 1:30 1:00 0:30", "08:00 07:30 07:00 06:30 06:00 05:30"),
        ("0:30 1:00 1:00 1:30 1:30 2:00", "05:30 06:00 07:00 06:30 07:30 08:00"),
        ("0:30 1:00 1:30 1:30 1:00 2:00", "05:30 06:00 06:30 06:30 07:00 08:00"),
    ],
)
def test_the_repeated_hour_follows_the_order_of_rows(local, utc):
    text = stamped(*(f"2025-11-02 {clock}" for clock in local.split()))
    assert [time[11:] for time in times(read(text, timezone="America/Chicago"))] == utc.split()


def test_the_repeated_hour_is_resolved_for_each_meter_of_a_long_table():
    text = "t,m,v\n" + "".join(f"2025-11-02 0{h}:00,{m},1\n" for h in (0, 1, 1) for m in "AB")
    readings = read(text, timezone="America/Chicago", where=(("m", "B"),))
    assert [time[11:] for time in times(readings)] == ["05:00", "06:00", "07:00"]


def test_a_skipped_hour_is_refused_unless_it_holds_no_reading():
    text = "t,v\n2025-03-09 01:00,1\n2025-03-09 02:00,{}\n2025-03-09 03:00,1\n"
    assert refused(text.format(1), timezone="America/Chicago")[0].field == "timezone"
    assert read(text.format(""), timezone="America/Chicago").row.tolist() == [2, 4]


def test_a_day_whose_midnight_is_skipped_begins_when_the_clocks_change():
    assert times(read(stamped("2025-09-07"), timezone="America/Santiago")) == ["2025-09-07 04:00"]


@pytest.mark.parametrize("zone", ["Mars/Olympus", "", "Asia"])
def test_an_unknown_zone_is_refused(zone):
    assert refused(stamped("2025-04-01"), timezone=zone)[0].field == "timezone"


def test_a_blank_row_at_midnight_does_not_hide_the_change_of_day():
    text = "d,h,v\n2025/4/1,8:00,1\n,0:00,\n,4:00,3\n2025/4/2,8:00,1\n"
    assert "row 4" in refused(text, time=("d", "h"))[0].message.en


def test_dates_half_converted_by_a_spreadsheet_are_refused():
    assert "swapped" in refused(stamped("2025-11-04", "2025-12-04", "13/04/2025"))[0].message.en
    assert len(times(read(stamped("2025-04-11", "2025-04-12", "13/04/2025")))) == 3
