import pytest

from monitoring.meters import read_table
from tests.meters.helpers import hourly, read, refused, values

pytestmark = pytest.mark.usefixtures("either_reader")

ROWS = "2025/4/1 0:00,1.5,10\n2025/4/1 1:00,2.5,20\n"


def table(text):
    return read_table(text.encode(), "meter.csv")


@pytest.mark.parametrize(
    "above",
    [
        "",
        "\n\n",
        "注入日报表\n",
        "注入日报表,,\n,,\n",
        "单位：某公司,,日期：2025年5月1日\n",
        "Site,Plant A\nExported,2025-05-01 10:00\nInterval,60\n\n",
        "2025-05-01\n",
        "开始时间,间隔\n2025-04-01,60\n",
        '"A title\non two lines"\n',
        "# exported by logger, version 2\n",
    ],
)
def test_titles_are_passed_over(above):
    found = table(above + "时间,流量,压力\n" + ROWS)
    assert found.columns == ["时间", "流量", "压力"]
    assert [cells[1] for _, cells in found.preview(5)] == ["1.5", "2.5"]


def test_rows_are_numbered_as_excel_shows_them():
    text = '"two\nlines"\n\nt,v,note\n2025-04-01,1,"a\nb"\n\n2025-04-02,2,\n'
    assert read(text).row.tolist() == [4, 6]
    assert table(text).preview(1) == [(4, ["2025-04-01", "1", "a\nb"])]


@pytest.mark.parametrize(
    "units", [",t/h,MPa", "单位,(吨/小时),(兆帕)", "yyyy/m/d,[t/h],", ",t/h,-"]
)
def test_a_row_of_units(units):
    text = f"时间,流量,压力\n{units}\n{ROWS}"
    assert table(text).columns == ["时间", "流量", "压力"]
    readings = read(text, "流量", ("时间",))
    assert (values(readings), readings.stated_unit) == ([1.5, 2.5], "t/h")


@pytest.mark.parametrize(
    "header",
    ["时间,1号井,,2号井,\n,流量,压力,流量,压力", ",1号井,,2号井,\n时间,流量,压力,流量,压力"],
)
def test_two_row_headers(header):
    text = f"日报\n{header}\n2025/4/1,1,2,3,4\n"
    assert table(text).columns == ["时间", "1号井 流量", "1号井 压力", "2号井 流量", "2号井 压力"]
    assert values(read(text, "2号井/压力", ("时间",))) == [4]
    assert "1号井 流量, 2号井 流量" in refused(text, "流量", ("时间",))[0].message.en


@pytest.mark.parametrize("name", ["FT-101", "注入量", "FT-101 注入量(t)", " ｆｔ－１０１ "])
def test_a_column_answers_to_each_of_its_labels(name):
    assert values(read("t,FT-101,FT-102\n,注入量(t),放空量(t)\n" + ROWS, name)) == [1.5, 2.5]


def test_missing_columns_are_refused_together_with_the_nearest_names():
    time, column = refused("Time,FT-101,PT-9\n" + ROWS, "FT101", ("Tiem",))
    assert (time.field, column.field) == ("time", "column")
    assert "nearest is “FT-101”" in column.message.en


def test_repeated_and_missing_names_take_the_columns_letter():
    assert table(",t,v,,v,\n,2025-04-01,1,,2,3\n").columns == ["t", "v (C)", "v (E)", "F"]
    assert table(ROWS).columns == ["A", "B", "C"]
    assert table(ROWS).row_count == 2


@pytest.mark.parametrize("heading", ["时间", "采样点"])
def test_tags_may_be_numbers(heading):
    assert table(f"日报\n{heading},101,102\n{ROWS}").columns == [heading, "101", "102"]


def test_pages_totals_and_signatures_are_left_out():
    page = "日报表,,\n时间,流量,压力\n,t/h,MPa\n"
    text = (
        f"{page}{ROWS}小 计,4,30\n第1页,,\n\n{page}2025/4/1 2:00,3.5,30\n2025/4/1 小计,3.5,30\n"
        "合计：,7.5,60\n平均值,2.5,20\nTotal,7.5,60\n制表人：张三,审核：李四,2025-05-01\n记录数,3,\n"
        "日期,2025年5月1日,\n"
    )
    assert values(read(text, "流量", ("时间",))) == [1.5, 2.5, 3.5]
    assert table(text).row_count == 3


@pytest.mark.parametrize(
    "total", ["合计,,,3", "合计,2025/4/1,2,3", "3,2025/4/1,小计,3", "3,合计,,3"]
)
def test_totals_labelled_in_other_columns(total):
    text = f"序号,d,h,v\n1,2025/4/1,0,1\n2,2025/4/1,1,2\n{total}\n"
    assert values(read(text, time=("d", "h"))) == [1, 2]


@pytest.mark.parametrize(
    ("text", "row"),
    [
        (hourly(1, 2) + ",3\n", 4),
        ("t,v\n2O25-04-01,1\n2025-04-02,2\n", 2),
        ("t,v\n,1\n2025-04-02,2\n", 2),
        ("t,v\n2025-04-01,1\n,2\n2025-04-03,2\n", 3),
    ],
)
def test_a_value_without_a_time_is_never_dropped(text, row):
    assert f"row {row}" in refused(text)[0].message.en


@pytest.mark.parametrize("second", ["t,w,v\n,t,t\n", "t,v,w\n,kg,t\n"])
def test_a_second_table_with_another_header_is_refused(second):
    assert "another header" in refused(f"t,v,w\n,t,t\n{ROWS}\n{second}{ROWS}")[0].message.en


@pytest.mark.parametrize(
    "text",
    [
        hourly(1, "1,234", 2),
        hourly("1,5", "2,5"),
        "t,v,note\n2025-04-01,1,\n2025-04-02,1,234,\n2025-04-03,1,\n",
    ],
)
def test_an_unquoted_comma_in_a_number_is_refused(text):
    assert "more fields" in refused(text)[0].message.en


def test_trailing_separators_and_short_rows_do_no_harm():
    assert values(read("t,v\n2025-04-01,1,\n2025-04-02,2,\n2025-04-03\n")) == [1, 2, None]


def test_a_stray_quote_does_not_swallow_rows():
    text = 't,v,note\n2025-04-01,1,"ok\n2025-04-02,2,\n2025-04-03,3,\n'
    assert "row 2 has a quotation mark" in refused(text)[0].message.en


LONG = "t,井号,v\n2025-04-01,01,1\n2025-04-01,W2,x\n2025-04-02,01,3\n"


def test_a_filter_picks_rows_and_ignores_the_faults_of_others():
    assert values(read(LONG, where=(("井号", "1"),))) == [1, 3]


def test_a_filter_that_matches_nothing_names_the_nearest_value():
    (fault,) = refused(LONG, where=(("井号", "W-2"),))
    assert (fault.field, "“W2”" in fault.message.en) == ("where", True)


def test_a_meter_called_total_can_be_picked():
    text = "t,m,v\n2025-04-01,A,1\n2025-04-01,Total,5\n"
    assert values(read(text, where=(("m", "total"),))) == [5]


@pytest.mark.parametrize("text", ["", "\n\n", ",,\n", "t,v\n"])
def test_a_file_without_rows_is_refused(text):
    assert "meter.csv" in refused(text)[0].message.en


def test_a_filter_column_filled_once_for_each_group_is_refused():
    text = "m,t,v\nA,2025-04-01,1\n,2025-04-02,2\nB,2025-04-01,3\n,2025-04-02,4\n"
    assert "every row" in refused(text, where=(("m", "B"),))[0].message.en


def test_a_column_may_be_named_by_its_unit_alone():
    assert table("Site,Plant A\nTime,kWh\n2025-04-01,1\n").columns == ["Time", "kWh"]


def test_a_file_cut_off_after_an_opening_quote_keeps_its_rows():
    assert values(read('t,v\n2025-04-01,1\n2025-04-02,"')) == [1, None]


def test_quarters_ranges_and_a_date_of_signing_are_left_out():
    text = "t,v\n量程,100\n2025年1月,1\n2025年2月,2\n一季度,3\n月均,1.5\n,2025年5月1日\n"
    assert values(read(text)) == [1, 2]
