"""`cross_check_failed`: a row against an invoice, a ledger, a monthly report, or purchases."""

from collections.abc import Iterator

import numpy as np

from accounting.engine.checks.case import Entry, Rows, percent
from accounting.engine.clauses import CECRPA, DB37
from accounting.engine.metering.origins import months
from accounting.engine.warnings import ResultWarning
from core.quantities import Figure, parse_unit, rounding, unit_label
from core.text import Text
from monitoring.meters.spec import SeriesSpec
from monitoring.records.yardsticks import REFERENCES, Reference

DEFAULT_TOLERANCE = 0.02
_MESSAGE = Text(
    "{month}此记录的数量为 {own} {unit}，交叉核对数据（{against}）为 {other} {unit}，"
    "相差 {share} %，超过允许的 {tolerance} %。",
    "{month}The row has {own} {unit}, against {other} {unit} ({against}). They differ by "
    "{share} %, and {tolerance} % is allowed.",
)


def _share_of_month(rows: Rows, entry: Entry, month: str | None) -> float:
    spec = entry.activity.values[entry.activity.main_amount or ""]
    if month is None or not isinstance(spec, SeriesSpec):
        return 1.0
    spans = rows.sheet.meters.spans(spec)
    opens, closes = next(edges for name, *edges in months(rows.project.period) if name == month)
    inside = np.maximum(np.minimum(spans.end, closes) - np.maximum(spans.start, opens), 0)
    whole = float(spans.amount.sum())
    return float(spans.amount @ (inside / (spans.end - spans.start))) / whole if whole else 0.0


def _comparable(entry: Entry, reference: Reference) -> Figure | None:
    """The amount as metered or, for fuel metered by volume and steam, as it is accounted."""
    measurement = entry.measurement
    main = measurement.parameters.get(entry.activity.main_amount or "")
    for figure in (main.figure if main else None, measurement.amount):
        if figure and parse_unit(figure.unit).dimension == reference.amount.unit.dimension:
            return figure
    return None


def cross_check_failed(rows: Rows) -> Iterator[ResultWarning]:
    clauses = {"db37-4548": DB37.clause("11 g)"), "cecrpa-occs": CECRPA.clause("6.4")}
    for reference in rows.project.yardsticks.references:
        entry = rows.by_id.get(reference.activity)
        if entry is None or (figure := _comparable(entry, reference)) is None:
            continue
        field, unit = entry.activity.main_amount or "", reference.amount.unit.symbol
        whole = figure.value * float(parse_unit(figure.unit).conversion_to(parse_unit(unit))[0])
        own, other = whole * _share_of_month(rows, entry, reference.month), reference.used
        planned = rows.project.parameter_of(entry.activity, field)
        stated = planned.tolerance if planned else None
        tolerance = stated.to("%") / 100 if stated else DEFAULT_TOLERANCE
        base = abs(other) or own
        if abs(own - other) <= (tolerance + 1e-12) * base:
            continue
        month = Text("{month}：", "{month}: ").format(month=reference.month)
        message = _MESSAGE.format(
            month=month if reference.month else "",
            own=rounding.display(own),
            other=rounding.display(other),
            unit=unit_label(unit),
            against=REFERENCES[reference.against],
            share=percent(abs(own - other) / base),
            tolerance=rounding.significant(100 * tolerance, 6),
        )
        tonnes = entry.tonnes_of(field) * abs(own - other) / whole if whole else None
        clause = clauses.get(rows.method, rows.data_clause)
        topic = f"{reference.against} {reference.month or ''}".strip()
        yield entry.warning("cross_check_failed", message, clause, tonnes, field=field, topic=topic)
