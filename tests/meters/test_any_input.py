"""Whatever the bytes, the reader gives a result or a refusal in both languages."""

from datetime import timedelta

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from core.faults import InputError
from monitoring.meters import ColumnSpec, read_column, read_table, spans, suggest_mapping
from tests.meters.helpers import at, series, xlsx_of

QUICK = settings(
    max_examples=80,
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
PIECES = (
    *(
        "",
        "",
        "t",
        "v",
        "时间",
        "合计",
        "t/h",
        "Bad",
        "1",
        "0",
        "24",
        "0.5",
        "1,234",
        "1.234",
        "9%",
    ),
    *("2025-04-01", "2025-11-02 01:30", "2025-03-09 02:00", "01/02/03", "13/1/2025", "2025年4月"),
    *("0:15", "24:00", "45748.5", "20250401001500", "1745248500", "2025-04-01T00:00Z", '"', "１"),
)
CELLS = st.sampled_from(PIECES) | st.text(max_size=4)
TAGS = ("<table>", "<tr>", "<td>", "<td rowspan=3>", "<td colspan=2>", "</td>", "<![", "<row>")
WORKBOOK = xlsx_of([["t", "v"], [at("2025-04-01"), 1]])


def exercise(data):
    try:
        table = read_table(data, "meter.csv")
    except InputError as error:
        assert all(fault.message.zh and fault.message.en for fault in error.faults)
        return
    assert len(set(table.columns)) == len(table.columns)
    assert len(table.preview(3)) == min(3, table.row_count)
    guess = suggest_mapping(table)
    for time in (guess.time, tuple(table.columns[:1]), tuple(table.columns[:2])):
        for column in table.columns[-2:]:
            try:
                readings = read_column(
                    table, ColumnSpec("meter.csv", time, column, "America/Chicago")
                )
            except InputError as error:
                assert error.faults
            else:
                assert len(readings.time) == len(readings.value) == len(readings.row) > 0


@QUICK
@given(st.sampled_from([b"", b"\xff\xfe", b"PK\x03\x04", b"<table>"]), st.binary(max_size=200))
def test_any_bytes(start, rest):
    exercise(start + rest)


@QUICK
@given(st.lists(st.lists(CELLS, max_size=4), max_size=7), st.sampled_from(",;\t"))
@pytest.mark.usefixtures("either_reader")
def test_any_cells(rows, delimiter):
    exercise("\n".join(delimiter.join(row) for row in rows).encode())


@QUICK
@given(st.lists(st.sampled_from(TAGS) | CELLS, max_size=20))
def test_any_markup(pieces):
    exercise(("<table>" + "".join(pieces)).encode())


@settings(QUICK, max_examples=12)
@given(st.integers(0, len(WORKBOOK) - 1), st.binary(min_size=1, max_size=4))
def test_a_damaged_workbook(place, damage):
    exercise(WORKBOOK[:place] + damage + WORKBOOK[place + len(damage) :])


@settings(QUICK, max_examples=60)
@given(
    st.dictionaries(st.integers(0, 600), st.integers(0, 50), min_size=2, max_size=12),
    st.sampled_from(["rate", "amount", "totaliser"]),
    st.sampled_from(["start", "end"]),
    st.integers(1, 599),
)
def test_splitting_a_period_loses_neither_amount_nor_time(rows, reading, stamp, cut):
    def minute(number):
        return at("2025-04-01") + timedelta(minutes=number)

    text = "t,v\n" + "".join(f"{minute(number)},{value}\n" for number, value in rows.items())
    meter = series(text, reading=reading, stamp=stamp)
    whole, first, second = (
        spans(meter, minute(start), minute(end)) for start, end in ((0, 600), (0, cut), (cut, 600))
    )
    assert first.amount.sum() + second.amount.sum() == pytest.approx(whole.amount.sum())
    assert (whole.end - whole.start).sum() / 1e6 == whole.covered_seconds
    assert first.covered_seconds + second.covered_seconds == whole.covered_seconds
