"""Run `python -m benchmarks.speed`. The exit status is 1 if a target is missed."""

import argparse
import json
import math
import os
import platform
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from typing import NamedTuple

from benchmarks.speed.processes import Run, python

FILES = {"minutes.csv": 60, "quarters.xlsx": 900, "tenfold.csv": 6}


class Result(NamedTuple):
    work: str
    ours: float
    baseline: float
    unit: str
    target: float | None

    @property
    def is_missed(self) -> bool:
        return self.target is not None and self.ours > self.target * self.baseline

    def __str__(self) -> str:
        verdict = f"{self.target:g} {'MISSED' if self.is_missed else 'met'}" if self.target else "-"
        figures = (f"{value:.2f} {self.unit}" for value in (self.ours, self.baseline))
        return _line(self.work, *figures, f"{self.ours / self.baseline:.2f}", verdict)


def _line(work: str, ours: str, baseline: str, ratio: str, target: str) -> str:
    return f"{work:<46}{ours:>12}{baseline:>12}{ratio:>7}  {target}"


def made(folder: Path, name: str) -> Path:
    # In a process of its own: a child's peak memory starts from its parent's.
    python("-m", "benchmarks.speed.made_up", folder / name, FILES[name])
    return folder / name


def calculate(file: Path) -> Run:
    return python("-m", "occs_web", "calculate", file.with_suffix(".yaml"), "--json")


def pandas(file: Path) -> Run:
    return python("-m", "benchmarks.speed.baseline", file)


def require_agreement(ours: Run, baseline: Run) -> None:
    """A fast wrong answer is no result: one meter's monthly sums must be those of pandas."""
    lines = json.loads(ours.output)["results"]["csice-060"]["lines"]
    months = next(line["monthly"] for line in lines if line["activity"] == "pumps")
    sums = json.loads(baseline.output)
    for month, row in zip(months, sums["data"], strict=True):
        if not math.isclose(month["amount"] * 1000, row[sums["columns"].index("EM-2")]):
            raise SystemExit(f"The sums of {month['month']} differ.")


def against_pandas(work: str, file: Path, target: float, runs: int) -> Iterator[Result]:
    require_agreement(calculate(file), pandas(file))  # this also warms the caches for both
    ours, theirs = zip(*((calculate(file), pandas(file)) for _ in range(runs)), strict=True)
    yield Result(work, *(median(r.seconds for r in each) for each in (ours, theirs)), "s", target)
    cpu = (median(run.cpu_seconds for run in each) for each in (ours, theirs))
    yield Result("  its CPU time", *cpu, "s", None)


def tenfold(small: Path, large: Path, runs: int) -> Iterator[Result]:
    pairs = [(calculate(large), calculate(small)) for _ in range(runs)]
    times = (median(run.seconds for run in each) for each in zip(*pairs, strict=True))
    yield Result("3 Ten times the first / the first", *times, "s", 12)
    peak = max(run.peak_bytes for run, _ in pairs)
    yield Result("3 Its peak memory / the file", peak / 1e6, large.stat().st_size / 1e6, "MB", 4)


def on_the_site(file: Path, runs: int) -> Iterator[Result]:
    found = []
    for _ in range(runs):
        with tempfile.TemporaryDirectory() as data:
            site = json.loads(
                python("-m", "benchmarks.speed.site", file, OCCS_DATA_DIR=data).output
            )
        command = calculate(file)
        net = json.loads(command.output)["results"]["csice-060"]["totals"]["net"]
        if not math.isclose(site["net"], net):
            raise SystemExit("The site and the command give different results.")
        found.append(site | {"command": command.seconds})
    took = {name: median(each[name] for each in found) for name in found[0]}
    yield Result("4 Upload to stored readings / calculate", took["upload"], took["command"], "s", 2)
    yield Result("5 After a ledger row changes / the first", took["typed"], took["first"], "s", 0.2)
    yield Result("  if that row takes a meter itself", took["metered"], took["first"], "s", None)


def results(folder: Path, rows: set[int], runs: int) -> Iterator[Result]:
    minutes = made(folder, "minutes.csv")
    if 1 in rows:
        yield from against_pandas("1 A year of minutes, CSV / pandas", minutes, 1, runs)
    if 2 in rows:
        quarters = made(folder, "quarters.xlsx")
        yield from against_pandas("2 A year of quarter hours, XLSX / openpyxl", quarters, 0.5, runs)
    if 3 in rows:
        yield from tenfold(minutes, made(folder, "tenfold.csv"), runs)
    if rows & {4, 5}:
        yield from on_the_site(minutes, runs)


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.speed", description=__doc__)
    parser.add_argument("rows", nargs="*", type=int, help="which of rows 1 to 5 (default: all)")
    parser.add_argument("--runs", type=int, default=5, help="times are the medians of so many")
    options = parser.parse_args()
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores")
    print(_line("Work / baseline", "Work", "Baseline", "Ratio", "Target"))
    missed = False
    with tempfile.TemporaryDirectory() as folder:
        for result in results(Path(folder), set(options.rows or range(1, 6)), options.runs):
            print(result, flush=True)
            missed |= result.is_missed
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
