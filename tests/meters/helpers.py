import io
import math
from datetime import datetime
from zoneinfo import ZoneInfo

import pytest
import xlsxwriter

from core.faults import InputError
from monitoring.meters import ColumnSpec, SeriesSpec, load_series, read_column, read_table
from monitoring.meters.readings import to_datetime


def read(data, column="v", time=("t",), timezone="UTC", name="meter.csv", sheet=None, **options):
    data = data.encode() if isinstance(data, str) else data
    spec = ColumnSpec(name, time, column, timezone, sheet, **options)
    return read_column(read_table(data, name, sheet), spec)


def values(readings):
    return [None if math.isnan(value) else value for value in readings.value.tolist()]


def times(readings):
    """In UTC, to the second where there is one."""
    return [f"{to_datetime(time):%Y-%m-%d %H:%M:%S}".removesuffix(":00") for time in readings.time]


def refused(*args, using=read, **options):
    with pytest.raises(InputError) as caught:
        using(*args, **options)
    return caught.value.faults


def hourly(*cells, delimiter=","):
    rows = (f"2025-04-01 {hour:02}:00{delimiter}{cell}\n" for hour, cell in enumerate(cells))
    return f"t{delimiter}v\n" + "".join(rows)


def stamped(*stamps):
    return "t,v\n" + "".join(f'"{stamp}",{index}\n' for index, stamp in enumerate(stamps))


class Texts:
    def __init__(self, files):
        self.files = files

    def readings(self, spec):
        return read_column(read_table(self.files[spec.file].encode(), spec.file), spec)


def series(*texts, reading="amount", timezone="UTC", unit="t", **options):
    files = {f"part{number}.csv": text for number, text in enumerate(texts, 1)}
    parts = tuple(ColumnSpec(name, ("t",), "v", timezone) for name in files)
    return load_series(SeriesSpec(parts, unit, reading, **options), Texts(files))


def at(text, timezone="UTC"):
    return datetime.fromisoformat(text).replace(tzinfo=ZoneInfo(timezone))


def xlsx(fill, **options):
    """A workbook whose first sheet `fill(sheet, book)` writes."""
    saved = io.BytesIO()
    options = {"default_date_format": "yyyy-mm-dd hh:mm", "remove_timezone": True, **options}
    with xlsxwriter.Workbook(saved, options) as book:
        fill(book.add_worksheet("数据"), book)
    return saved.getvalue()


def xlsx_of(rows, **options):
    def fill(sheet, book):
        for index, row in enumerate(rows):
            sheet.write_row(index, 0, row)

    return xlsx(fill, **options)
