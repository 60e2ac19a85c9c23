"""Seeded, made-up readings of a year, and the project file that uses every column."""

import sys
from datetime import datetime
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import polars as pl
import xlsxwriter
import yaml

SEED = 2025
TIME = "时间"
START, END = datetime.fromisoformat("2025-01-01"), datetime.fromisoformat("2026-01-01")


class Meter(NamedTuple):
    name: str
    unit: str
    reading: str
    level: float  # for an amount or a totaliser, each hour
    decimals: int


METERS = (
    *(Meter(f"FT-10{n}", "t/h", "rate", 10.0 + 2 * n, 2) for n in (1, 2, 3, 4)),
    Meter("AT-101", "%", "sample", 99.0, 2),
    Meter("FT-201", "kg/h", "rate", 40.0, 2),
    Meter("EM-1", "kWh", "totaliser", 900.0, 1),
    Meter("EM-2", "kWh", "amount", 600.0, 2),
    Meter("FQ-301", "kg", "amount", 150.0, 3),
    Meter("HM-401", "GJ/h", "rate", 12.0, 2),
)


def readings(seconds: int) -> pl.DataFrame:
    """A row every so many seconds. Each meter follows the day, with noise and one short outage."""
    random = np.random.default_rng(SEED)
    time = pl.datetime_range(START, END, f"{seconds}s", closed="left", eager=True)
    daily = np.sin(np.arange(len(time)) * seconds / 86_400 * 2 * np.pi)
    columns = [time.alias(TIME)]
    for meter in METERS:
        swing = 0.001 if meter.reading == "sample" else 0.05
        values = meter.level * (1 + swing * (daily + random.normal(0, 0.5, len(time))))
        if meter.reading in ("amount", "totaliser"):
            values *= seconds / 3600
        if meter.reading == "totaliser":
            values = values.cumsum()
        outage = int(random.integers(len(time) // 10, len(time) // 2))
        values[outage : outage + 7200 // seconds] = np.nan
        columns.append(pl.Series(meter.name, values.round(meter.decimals), nan_to_null=True))
    return pl.DataFrame(columns)


def write_readings(path: Path, seconds: int) -> None:
    frame = readings(seconds)
    if path.suffix == ".csv":
        frame.write_csv(path, datetime_format="%Y-%m-%d %H:%M:%S")
        return
    with xlsxwriter.Workbook(path, {"default_date_format": "yyyy-mm-dd hh:mm"}) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate([frame.columns, *frame.iter_rows()]):
            sheet.write_row(number, 0, row)


def activities(series: dict[str, Any]) -> list[dict[str, Any]]:
    """`series` gives what stands for each meter, by its name."""
    wells = [
        {"id": f"well-{n}", "kind": "injection", "stage": "storage", "mass": series[f"FT-10{n}"]}
        | {"mass_fraction": series["AT-101"]}
        for n in (1, 2, 3, 4)
    ]
    capture = {"stage": "capture"}
    return [
        *wells,
        {"id": "vent", "kind": "vent", **capture, "mass": series["FT-201"]}
        | {"mass_fraction": "98 %"},
        {"id": "compressors", "kind": "electricity", **capture, "amount": series["EM-1"]},
        {"id": "pumps", "kind": "electricity", "stage": "storage", "amount": series["EM-2"]},
        {"id": "boiler", "kind": "fuel", **capture, "fuel": "mgo", "amount": series["FQ-301"]},
        {"id": "reboiler", "kind": "heat", **capture, "amount": series["HM-401"]},
        {"id": "undetected", "kind": "undetected_leak", "stage": "storage", "mass": "12 t"},
    ]


def write_project(meter_file: Path) -> Path:
    series = {
        meter.name: {"file": meter_file.name, "time": TIME, "column": meter.name}
        | {"unit": meter.unit, "reading": meter.reading}
        for meter in METERS
    }
    project = {
        "format": "occs/1",
        "name": "Made-up benchmark",
        "methods": ["csice-060", "cecrpa-occs"],
        "period": {"start": "2025-01-01", "end": "2025-12-31"},
        "grid": {"region": "east", "year": 2023},
        "deduction": "2 %",
        "activities": activities(series),
    }
    path = meter_file.with_suffix(".yaml")
    path.write_text(yaml.safe_dump(project, allow_unicode=True), "utf-8")
    return path


if __name__ == "__main__":
    write_readings(Path(sys.argv[1]), int(sys.argv[2]))
    write_project(Path(sys.argv[1]))
