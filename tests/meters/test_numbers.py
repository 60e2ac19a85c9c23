import pytest

from tests.meters.helpers import hourly, read, refused, values

pytestmark = pytest.mark.usefixtures("either_reader")


@pytest.mark.parametrize(
    ("cells", "meant"),
    [
        (("0", " 1.5 ", "+2", ".5", "1e3", "-3"), [0, 1.5, 2, 0.5, 1000, -3]),
        (("１２．５", "−4", "'7", '="8"', "(9.5)", "3-"), [12.5, -4, 7, 8, -9.5, -3]),
        (("1,234.5", "2,345"), [1234.5, 2345]),
        (("1,234,567", "2,345"), [1234567, 2345]),
        (("1.234,5", "2.345", "3,456"), [1234.5, 2345, 3.456]),
        (("0,123", "1,234"), [0.123, 1.234]),
        (("1 234,5", "1\u00a0234"), [1234.5, 1234]),
        (("1'234.5",), [1234.5]),
        (("1.234", "2"), [1.234, 2]),
        (("99.2 %", "99"), [99.2, 99]),
        (("1", "", "-", "N/A", "bad", ">Range", "#DIV/0!", "NaN", "—"), [1, *[None] * 8]),
    ],
)
def test_spellings(cells, meant):
    assert values(read(hourly(*cells, delimiter="\t"))) == meant


@pytest.mark.parametrize(
    "cell", ["abc", "12 t", "1.2.3", "inf", "3.4e38", "10²", "<5", "1 2", "5%"]
)
def test_other_text_is_refused_with_its_row(cell):
    (fault,) = refused(hourly(1.5, cell, 2))
    assert "meter.csv row 3" in fault.message.en
    assert fault.field == "column"


@pytest.mark.parametrize(
    ("cell", "delimiter"), [('"1,234"', ","), ("1,234", "\t"), ("1,234", ";"), ("1.234", ";")]
)
def test_what_could_be_either_is_asked_for(cell, delimiter):
    text = hourly(cell, 987, delimiter=delimiter)
    (fault,) = refused(text)
    assert fault.field == "decimal"
    assert {read(text, decimal=mark).value[0] for mark in ".,"} == {1.234, 1234}


@pytest.mark.parametrize(
    ("cell", "other", "meant"),
    [("1,234", "0,5", 1.234), ("1,234", "0.5", 1234), ("1.234", "0,5", 1234)],
)
def test_other_columns_settle_the_mark(cell, other, meant):
    assert values(read(f"t\tv\tw\n2025-04-01\t{cell}\t{other}\n")) == [meant]


def test_a_column_with_both_marks_is_refused():
    (fault,) = refused(hourly("1.5", "2.5", "3,5", delimiter=";"))
    assert (fault.field, "row 4" in fault.message.en) == ("decimal", True)


def test_faults_of_times_and_values_come_together():
    faults = refused("t,v\n2025-04-01,1\n2025-04-32,2\n2025-04-03,x\n")
    assert [fault.field for fault in faults] == ["time", "column"]


def test_a_fraction_among_percentages_is_refused():
    assert "row 3" in refused(hourly("99.2%", "0.991", "99.3%"))[0].message.en
