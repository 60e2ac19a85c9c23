"""Public files, which are kept beside the repository and not in it."""

from pathlib import Path

import numpy as np
import pytest

from monitoring.meters import (
    ColumnSpec,
    FolderSource,
    SeriesSpec,
    load_series,
    read_table,
    spans,
    suggest_mapping,
)
from tests.meters.helpers import at, read, refused, times

REAL = Path(__file__).resolve().parents[3] / "shared" / "real"

pytestmark = pytest.mark.skipif(not REAL.is_dir(), reason="the public files are not here")


def load(file, time, column, reading, **options):
    part = ColumnSpec(file, time, column, "UTC", **options)
    return load_series(SeriesSpec((part,), "t", reading), FolderSource(REAL))


def total(series):
    return spans(series, at("2000-01-01"), at("2030-01-01")).amount.sum()


def table(name):
    return read_table((REAL / name).read_bytes(), name)


@pytest.mark.parametrize(("column", "tonnes"), [("Inj", 8094.442), ("Vent", 185.296)])
def test_injection_well(column, tonnes):
    name = f"Avg_PLT_CO2{column}Rate_TPH"
    rates = load("ibdp_hourly_2012-11.csv", ("SampleTimeUTC",), name, "rate")
    assert total(rates) / 3600 == pytest.approx(tonnes, abs=1e-3)


def test_stack():
    file, time = "epa_cems_langley_gulch_2018.csv", ("OP_DATE", "OP_HOUR")
    masses = load(file, time, "CO2_MASS (tons)", "amount", where=(("UNITID", "CT1"),))
    assert total(masses) == pytest.approx(466_582.792, abs=1e-3)
    assert suggest_mapping(table(file)).time == time


def test_gas_recorder():
    file = "gas_recorder_1s_over_range.csv"
    rates = load(file, ("datetime",), "channel_1", "rate")
    assert (len(rates.time), times(rates)[0]) == (1173, "2021-10-21 19:21:19")
    assert np.nanmin(rates.value) >= 0
    (fault,) = refused(file, ("datetime",), "channel_2", "rate", using=load)
    assert "no reading" in fault.message.en


@pytest.mark.parametrize(
    "name", ["date.ods", "date.xls", "date.xlsx", "date_1904.xls", "date_1904.xlsx"]
)
def test_dates_in_both_systems(name):
    assert table(f"workbooks/{name}").preview(1) == [(1, ["2021-01-01", "15"])]
    # The third row holds a duration or a time of day, with no date.
    assert "row 3" in refused((REAL / "workbooks" / name).read_bytes(), "B", ("A",))[0].message.en


@pytest.mark.parametrize(
    ("name", "last_row"),
    [
        ("date_iso.xlsx", (3, ["10:10:10"])),
        ("merge_cells.xls", (2, ["Column Merge", "Chunk Merged", "Chunk Merged"])),
        ("merge_cells.xlsx", (2, ["Column Merge", "Chunk Merged", "Chunk Merged"])),
        ("merged_cells.ods", (3, ["", "", "C"])),
        ("number_rows_repeated.ods", (8, ["C", "D"])),
        ("shared_formula_simple.xlsx", (3, ["3", "6"])),
        ("wps_date1.xlsx", (2, ["1.00", "1"])),
        ("wps_date2.xlsx", (2, ["3", "3.00"])),
        ("xls_formula.xls", (4, ["65"])),
    ],
)
def test_workbook_cells(name, last_row):
    assert table(f"workbooks/{name}").preview(99)[-1] == last_row


def test_a_workbook_of_errors_holds_no_data():
    data = (REAL / "workbooks" / "errors.xlsx").read_bytes()
    assert "error cells" in refused(data, using=read)[0].message.en
