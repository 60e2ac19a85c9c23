"""Tables whose plain reading would be wrong, and refusals that must name their cause."""

import io

import openpyxl
import pytest

from monitoring.meters import read_table, suggest_mapping
from tests.calculator.support import CSICE, codes, run
from tests.meters.helpers import at, read, refused, stamped, times, values, xlsx, xlsx_of

pytestmark = pytest.mark.usefixtures("either_reader")


def cause(*arguments, **options):
    return refused(*arguments, **options)[0].message.en


@pytest.mark.parametrize(
    ("last_row", "expected"),
    [
        ("2025-04-01,,3,合计,", [1, 2]),
        (",,3,小计,", [1, 2]),
        ("2025-04-01,当日累计,3,,", [1, 2]),
        ("2025-04-01,日平均,1.5,,", [1, 2]),
        ("2025-04-01 03:00,甲,1.5,平均值,", [1, 2, 1.5]),  # a remark on how it was estimated
        ("2025-04-01 03:00,甲,4,合计,7", [1, 2, 4]),  # a sum beside the table
    ],
)
def test_totals_labelled_in_any_column(last_row, expected):
    text = f"t,班,v,备注,\n2025-04-01 01:00,甲,1,,\n2025-04-01 02:00,甲,2,,\n{last_row}\n"
    assert values(read(text)) == expected


def test_the_date_of_signing_is_no_reading():
    readings = read("t,v\n2025年1月,1\n2025年2月,2\n制表：,\n2025年3月5日,\n")
    assert (values(readings), readings.month_only) == ([1, 2], True)


def test_a_last_day_without_a_reading_keeps_its_stamp():
    assert values(read("t,v\n2025-04-01,1\n2025-04-02,\n制表：,\n")) == [1, None]


@pytest.mark.parametrize(
    ("cells", "months"),
    [
        ("2025.1 2025.2 2025.9 2025.1 2025.11", [1, 2, 9, 10, 11]),
        ("2025.12 2025.11 2025.1 2025.1", [12, 11, 10, 10]),
        ("2024.12 2025.1 2025.2", [12, 1, 2]),
        ("2025年四月 2025年十一月", [4, 11]),
    ],
)
def test_months(cells, months):
    assert [int(time[5:7]) for time in times(read(stamped(*cells.split())))] == months


def test_year_and_month_in_two_columns():
    text = "年份,月份,v\n2025,4,1\n,5月,2\n合计,,3\n"
    assert suggest_mapping(read_table(text.encode(), "m.csv")).time == ("年份", "月份")
    readings = read(text, time=("年份", "月份"))
    assert (times(readings), readings.month_only) == (
        ["2025-04-01 00:00", "2025-05-01 00:00"],
        True,
    )


def test_a_second_column_that_repeats_the_date():
    assert times(read("d,t,v\n2025-04-01,2025/4/1 8:15,1\n", time=("d", "t"))) == [
        "2025-04-01 08:15"
    ]


def test_a_clock_with_hyphens():
    assert times(read(stamped("2025-04-01_08-15-30"))) == ["2025-04-01 08:15:30"]


@pytest.mark.parametrize(
    ("stamps", "words"),
    [
        (["2025-04-01 08:00-09:00", "2025-04-01 09:00-10:00"], "range of time"),
        (["2025-04-01 8时~9时"], "range of time"),
        (["2025-04-01 08-09"], "cannot be read"),
        (["2.02504E+13"], "dropped its digits"),
        (["########"], "dropped its digits"),
    ],
)
def test_times_that_say_too_little(stamps, words):
    assert words in cause(stamped(*stamps))


def test_rows_dated_by_shift_are_refused_and_unsorted_rows_are_not():
    def days(*hours):
        return stamped(*(f"2025-04-0{day} {hour}:00" for day in (1, 2, 3) for hour in hours))

    assert "row 4), as when rows are dated by shift" in cause(days(8, 16, 0))
    assert len(values(read(days(8, 16, 24)))) == len(values(read(days(0, 16, 8)))) == 9


def test_a_long_tables_column_of_units():
    text = "t,表,v,单位\n2025-04-01,A,1,吨\n2025-04-02,A,2,t\n2025-04-03,B,2000,kg\n"
    assert read(text, where=(("表", "A"),)).stated_unit == "t"
    assert "row 2 says t, and row 4 says kg" in cause(text)


def test_tables_side_by_side_keep_their_own_times():
    text = "t,v,t,w\n2025-04-01 01:00,1,2025-04-01 01:30,5\n"
    assert "its own times beside it, in “t (C)”" in cause(text, "w", ("t (A)",))
    assert times(read(text, "w", ("t (C)",))) == ["2025-04-01 01:30"]
    assert values(read(text.replace("01:30", "01:00"), "w", ("t (A)",))) == [5]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("表,2025-04-01,2025-04-02,2025-04-03\nv,1,2,3\n", "run across row 1"),
        ("t                 v\n2025-04-01 01:00  1.5\n", "spaces only"),
    ],
)
def test_shapes_that_are_not_read(text, words):
    assert words in cause(text)


@pytest.mark.parametrize("opening", ["导出", "<script>a</script>", "<form>"])
def test_html_that_begins_with_anything(opening):
    assert values(read(f"{opening}<table><tr><td>t<td>v<tr><td>2025-04-01<td>1</table>")) == [1]


def test_formulas_without_results():
    rows = [["t", "v"], [at("2025-04-01").date(), 1], [at("2025-04-02").date(), "=B2*2"]]
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(saved)
    for data in (saved.getvalue(), xlsx_of(rows)):
        assert "row 3: column “v” holds a formula whose result was not saved" in cause(data)

    def calculated(sheet, _):
        sheet.write_column(0, 0, ["t", "2025-04-01", "2025-04-02"])
        sheet.write(0, 1, "v")
        sheet.write_formula(1, 1, "=1-1", None, 0)
        sheet.write_formula(2, 1, "=1+1", None, 2)

    assert values(read(xlsx(calculated))) == [0, 2]


@pytest.mark.parametrize(("heading", "warns"), [("v(kg)", True), ("v(吨)", False), ("v", False)])
def test_a_unit_that_the_file_contradicts(tmp_path, heading, warns):
    (tmp_path / "m.csv").write_text(f"t,{heading}\n2025-04-01,1\n2025-04-02,2\n", "utf-8")
    mass = "{file: m.csv, time: t, column: v, unit: t, reading: amount}"
    result = run(CSICE, f"kind: vent, mass: {mass}, mass_fraction: 100 %", folder=tmp_path)
    assert (result["lines"][0]["tonnes"], "unit_contradicted" in codes(result)) == (3, warns)


def test_a_heading_merged_over_date_and_clock_is_one_table():
    readings = read("t,t,v\n2025-04-01,8:15,1\n", time=("t (A)", "t (B)"))
    assert times(readings) == ["2025-04-01 08:15"]
