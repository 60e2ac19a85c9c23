"""Saying where the readings that count are not simply those in the files."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from accounting.engine.row import Row
from core.text import Text
from monitoring.meters.spec import SeriesSpec

if TYPE_CHECKING:
    from monitoring.meters import Series

_REPEATED = Text(
    "“{label}”的数据有 {count} 行与其他行重复，只计一次。",
    "{count} {count:row|rows} of “{label}” {count:repeats|repeat} another row, and "
    "{count:counts|count} once.",
)
_CORRECTED = Text(
    "“{label}”：{file} 第 {row} 行的读数由 {was} 更正为 {value} {unit}。原因：{reason}",
    "“{label}”: row {row} of {file} is corrected from {was} to {value} {unit}. Reason: {reason}",
)
_EXCLUDED = Text(
    "“{label}”：已剔除 {file} 第 {rows} 行的 {count} 条读数。原因：{reason}",
    "“{label}”: {count} {count:reading|readings} of {file}, {count:row|rows} {rows}, "
    "{count:is|are} excluded. Reason: {reason}",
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
    for message, count in _changes(series, label):
        row.warn("readings_corrected", message, details={"field": name, "rows": count})


def _changes(series: "Series", label: Text) -> Iterator[tuple[Text, int]]:
    for made in series.corrected:
        shared = {"label": label, "file": made.file, "reason": made.correction.reason}
        if (value := made.correction.value) is None:
            rows = "–".join(map(str, dict.fromkeys((made.first_row, made.last_row))))
            yield _EXCLUDED.format(**shared, rows=rows, count=made.count), made.count
        else:
            was = Text("空", "none") if made.was is None else f"{made.was:.15g}"
            figures = {"was": was, "value": f"{value:.15g}", "unit": series.spec.unit}
            yield _CORRECTED.format(**shared, **figures, row=made.first_row), made.count
    for file, count in series.superseded:
        message = _SUPERSEDED.format(label=label, file=file, count=count)
        if reason := series.spec.priority_reason:
            message = _OWNERS_REASON.format(message=message, reason=reason)
        yield message, count
