"""The figures of a run, as Markdown tables."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from statistics import median
from typing import Any, NamedTuple

from benchmarks.load.people import Outcome
from benchmarks.load.reports import Reports

_MB = 1e6
_WEB_PROCESSES = 2
_BUSY_SHARE = 0.5
_REPORTS_A_SHIP_YEAR = 8
_SEASON_HOURS = 60 * 8


@dataclass
class Measured:
    facts: dict[str, Any]
    outcome: Outcome
    web_cpu_seconds: float
    web_bytes: int

    def percentile(self, share: float) -> float:
        """In milliseconds, by nearest rank."""
        ranked = sorted(timing.seconds for timing in self.outcome.timings)
        return 1000 * ranked[math.ceil(share * len(ranked)) - 1]


class Target(NamedTuple):
    what: str
    found: str
    wanted: str
    is_met: bool


def page_targets(small: Measured, large: Measured) -> Iterator[Target]:
    errors = len(small.outcome.errors) + len(large.outcome.errors)
    p95 = large.percentile(0.95)
    ratio = p95 / small.percentile(0.95)
    yield Target("Errors, on both sites", str(errors), "0", not errors)
    yield Target("95th percentile of a page", f"{p95:.0f} ms", "≤ 200 ms", p95 <= 200)
    yield Target("The same, against the small site", f"{ratio:.2f}", "≤ 1.5", ratio <= 1.5)


def report_targets(reports: Reports) -> Iterator[Target]:
    yield Target(
        "A report, as PDF and Word",
        f"{reports.seconds:.1f} s for {reports.pages} pages",
        "≤ 5 s for ≥ 30 pages",
        reports.seconds <= 5 and reports.pages >= 30,
    )
    gain = reports.one_worker / reports.two_workers
    found = f"{gain:.2f} ({reports.one_worker:.1f} s, {reports.two_workers:.1f} s)"
    yield Target("Two workers against one", found, "≥ 1.6", gain >= 1.6)


def of_targets(targets: Iterable[Target]) -> str:
    rows = [(*target[:3], "met" if target.is_met else "MISSED") for target in targets]
    return _table(("Measure", "Result", "Target", "Verdict"), rows)


def of_sites(small: Measured, large: Measured) -> str:
    one, other = _figures(small), _figures(large)
    rows = [(name, one[name], other[name]) for name in one]
    return _table(("Measure", "Small site", "Large site"), rows)


def of_storage(small: Measured, large: Measured) -> str:
    rows = [
        (part, f"{size / _MB:.2f} MB", f"{size * 100_000 / 1e9:,.0f} GB")
        for part, size in _bytes_of_a_ship_year(small, large).items()
    ]
    return _table(("Storage", "A ship-year", "10,000 ships × 10 years"), rows)


def of_ten_thousand_ships(large: Measured, reports: Reports) -> str:
    """docs/load.md states the assumptions."""
    times = 10_000 / large.facts["counts"]["Ships"]
    rate = times * len(large.outcome.timings) / large.outcome.seconds
    cores = math.ceil(times * large.web_cpu_seconds / large.outcome.seconds / _BUSY_SHARE)
    hours = 10_000 * _REPORTS_A_SHIP_YEAR * reports.seconds / 3600
    rows = [
        ("Requests at the peak", f"{rate:,.0f} a second"),
        ("Web processes, a core each", cores),
        ("Their memory", f"{cores * large.web_bytes / _WEB_PROCESSES / 1e9:.0f} GB"),
        ("Rendering reports", f"{hours:,.0f} core hours a year"),
        ("Worker processes for that", math.ceil(hours / _SEASON_HOURS / _BUSY_SHARE)),
        ("A round of notices", f"{times * large.facts['notices_seconds']:,.0f} s"),
    ]
    return _table(("For 10,000 ships", "Worked out"), rows)


def _bytes_of_a_ship_year(small: Measured, large: Measured) -> dict[str, float]:
    """The difference of the two databases leaves out what an empty site takes."""
    grown = large.facts["database_bytes"] - small.facts["database_bytes"]
    years, ships = (large.facts["counts"][name] for name in ("Periods", "Ships"))
    return {
        "Database": grown / (years - small.facts["counts"]["Periods"]),
        "Files": large.facts["ship_file_bytes"] * ships / years,
    }


def of_pages(small: Measured, large: Measured) -> str:
    one, other = _by_page(small), _by_page(large)
    names = sorted(one.keys() & other.keys(), key=lambda name: -median(other[name]))
    rows = [
        (name, len(other[name]), *(f"{ms:.0f}" for ms in figures))
        for name in names
        for figures in [(median(one[name]), median(other[name]), max(other[name]))]
    ]
    return _table(("Page", "Requests", "Median ms, small", "Median ms, large", "Most, large"), rows)


def _figures(site: Measured) -> dict[str, str]:
    requests = len(site.outcome.timings)
    shares = {"Median": 0.5, "95th percentile": 0.95, "99th percentile": 0.99, "Slowest": 1}
    return {
        **{name: f"{count:,}" for name, count in site.facts["counts"].items()},
        "Database": f"{site.facts['database_bytes'] / _MB:,.0f} MB",
        "Requests": f"{requests} in {site.outcome.seconds:.0f} s",
        **{name: f"{site.percentile(share):.0f} ms" for name, share in shares.items()},
        "CPU of `occs web` for a request": f"{1000 * site.web_cpu_seconds / requests:.0f} ms",
        "Memory of `occs web`": f"{site.web_bytes / _MB:.0f} MB",
        "A round of everybody's notices": f"{site.facts['notices_seconds']:.1f} s",
    }


def _by_page(site: Measured) -> dict[str, list[float]]:
    milliseconds = defaultdict(list)
    for timing in site.outcome.timings:
        milliseconds[timing.name].append(1000 * timing.seconds)
    return milliseconds


def _table(head: tuple[str, ...], rows: Iterable[tuple[object, ...]]) -> str:
    first, *others = (f"| {' | '.join(map(str, row))} |" for row in (head, *rows))
    return "\n".join([first, "|---" * len(head) + "|", *others, ""])
