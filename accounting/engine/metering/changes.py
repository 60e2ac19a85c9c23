"""Saying where the readings that count are not simply those in the files."""

from collections.abc import Iterator
from math import inf
from typing import TYPE_CHECKING

import numpy as np

from accounting.engine.metering.origins import local_time, microseconds
from accounting.engine.row import Row
from core.text import Text
from monitoring.meters.spec import SeriesSpec
from monitoring.records import Period

if TYPE_CHECKING:
    from monitoring.meters import Series

_REPEATED = Text(
    "“{label}”的数据有 {count} 行与其他行重复，只计一次。",
    "{count} {count:row|rows} of “{label}” {count:repeats|repeat} another row, and "
    "{count:counts|count} once.",
)
_CORRECTED = Text(
    "“{label}”：{file} 第 {row} 行（{time}）的读数由 {was} 更正为 {value} {unit}。原因：{reason}",
    "“{label}”: row {row} of {file} is corrected from {was} to {value} {unit} at {time}. "
    "Reason: {reason}",
)
_EXCLUDED = Text(
    "“{label}”：已剔除 {file} 第 {rows} 行的 {count} 条读数（{time} 起）。原因：{reason}",
    "“{label}”: {count} {count:reading|readings} of {file}, {count:row|rows} {rows}, "
    "{count:is|are} excluded from {time}. Reason: {reason}",
)
_SUPERSEDED = Text(
    "“{label}”：{file} 有 {count} 条读数与其他文件的时段重叠，已改用其他文件的读数。",
    "“{label}”: {count} {count:reading|readings} of {file} {count:overlaps|overlap} "
    "another file, whose readings count instead.",
)
_OWNERS_REASON = Text("{message}原因：{reason}", "{message} Reason: {reason}")


def warn_of_changes(row: Row, name: str, spec: SeriesSpec) -> None:
    series, label = row.sheet.meters.series(spec), row.label(name)
    if count := series.duplicate_rows:
        message = _REPEATED.format(label=label, count=count)
        row.warn("duplicate_rows", message, details={"field": name, "rows": count})
    for message, count in _changes(series, label, row.sheet.project.period):
        row.warn("readings_corrected", message, details={"field": name, "rows": count})


def _bearing(series: "Series", period: Period) -> tuple[float, float]:
    """The period, out to the nearest reading on each side. A neighbouring period's file may be
    among the series' parts, and what was changed deep inside it is not this period's affair."""
    _taken, stamps = series.sampled
    before = int(np.searchsorted(stamps, microseconds(period.opens), "right"))
    after = int(np.searchsorted(stamps, microseconds(period.closes)))
    return stamps[before - 1] if before else -inf, stamps[after] if after < len(stamps) else inf


def _changes(series: "Series", label: Text, period: Period) -> Iterator[tuple[Text, int]]:
    if not (series.corrected or series.superseded):
        return
    first, last = _bearing(series, period)
    for made in series.corrected:
        start, end = microseconds(made.correction.start), microseconds(made.correction.end)
        if end < first or start > last:
            continue
        time = f"{local_time(start, period):%Y-%m-%d %H:%M}"
        shared = {"label": label, "file": made.file, "reason": made.correction.reason, "time": time}
        if (value := made.correction.value) is None:
            rows = "–".join(map(str, dict.fromkeys((made.first_row, made.last_row))))
            yield _EXCLUDED.format(**shared, rows=rows, count=made.count), made.count
        else:
            was = Text("空", "none") if made.was is None else f"{made.was:.15g}"
            figures = {"was": was, "value": f"{value:.15g}", "unit": series.spec.unit}
            yield _CORRECTED.format(**shared, **figures, row=made.first_row), made.count
    for file, times in series.superseded:
        if not (count := int(np.count_nonzero((times >= first) & (times <= last)))):
            continue
        message = _SUPERSEDED.format(label=label, file=file, count=count)
        if reason := series.spec.priority_reason:
            message = _OWNERS_REASON.format(message=message, reason=reason)
        yield message, count
