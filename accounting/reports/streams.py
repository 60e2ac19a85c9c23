"""The CSEE forms' tables of CO2 passing a point: by pipeline month by month, and by tanker."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import zip_longest

from accounting.reports.entries import Entry, Part, parts_of, tonnes_of

# A month or a batch, with what passed each of the table's points. None: nothing was reported.
Row = tuple[str | None, tuple[Part | None, ...]]


@dataclass(frozen=True)
class Streams:
    """The sums have one figure for each point."""

    pipeline: list[Row]
    tankers: list[Row]
    pipeline_sums: list[float | None]
    tanker_sums: list[float | None]
    sums: list[float | None]
    # Whether the table holds a row that did not say how it was carried.
    is_pipeline_inferred: bool
    is_tanker_inferred: bool


def months_of(start: str, end: str) -> list[str]:
    first, last = (int(day[:4]) * 12 + int(day[5:7]) - 1 for day in (start, end))
    return [f"{number // 12}-{number % 12 + 1:02}" for number in range(first, last + 1)]


def by_month(months: Sequence[str], *points: Sequence[Entry]) -> list[Row]:
    """Once any row has a month, every month is listed, so that a missing one shows."""
    parts = [parts_of(entries) for entries in points]
    has_months = any(part.month for own in parts for part in own)
    return _side_by_side(parts, lambda part: part.month, months if has_months else ())


def streams(months: Sequence[str], *points: Sequence[Entry]) -> Streams:
    piped = [[entry for entry in own if not _is_tanker(entry)] for own in points]
    carried = [[entry for entry in own if _is_tanker(entry)] for own in points]
    loads = [parts_of(own) for own in carried]
    return Streams(
        pipeline=by_month(months, *piped),
        tankers=_side_by_side(loads, lambda part: part.entry.line["batch"] or part.month),
        pipeline_sums=[tonnes_of(own) for own in piped],
        tanker_sums=[tonnes_of(own) for own in carried],
        sums=[tonnes_of(own) for own in points],
        is_pipeline_inferred=any("carrier" not in entry.row for own in piped for entry in own),
        is_tanker_inferred=any("carrier" not in entry.row for own in carried for entry in own),
    )


def _is_tanker(entry: Entry) -> bool:
    """The guide weighs tankers (formulas 11, 20) and meters a pipeline's flow (10, 19)."""
    if "carrier" in entry.row:
        return bool(entry.row["carrier"] == "tanker")
    return "batch" in entry.row or isinstance(entry.row.get("mass"), str)


def _side_by_side(
    points: Sequence[Sequence[Part]],
    key_of: Callable[[Part], str | None],
    always: Iterable[str] = (),
) -> list[Row]:
    rows: list[Row] = []
    for key in dict.fromkeys([*always, *(key_of(part) for own in points for part in own)]):
        matched = list(zip_longest(*([p for p in own if key_of(p) == key] for own in points)))
        rows += [(key, parts) for parts in matched or [(None,) * len(points)]]
    return rows
