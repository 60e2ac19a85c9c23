"""A line's figures month by month. A span that crosses a month's edge is shared by time."""

import numpy as np

from accounting.engine.lines import Month, Parameter
from accounting.engine.metering.flow import Flow, weighted_mean
from accounting.engine.metering.origins import HOUR, Times, months
from accounting.engine.metering.overlaps import overlaps
from accounting.engine.row import Row
from core.quantities import Figure
from core.quantities.figure import Values
from monitoring.records import Period


def _sums(starts: Times, ends: Times, values: Values, period: Period) -> Values:
    return np.array([each.shared(values).sum() for each in overlaps(starts, ends, period)])


def _hours(starts: Times, ends: Times, period: Period) -> Values:
    lengths = []
    for each, (_, opens, closes) in zip(
        overlaps(starts, ends, period), months(period), strict=True
    ):
        start, end = starts[each.inside], ends[each.inside]
        beyond = np.maximum(opens - start[:1], 0).sum() + np.maximum(end[-1:] - closes, 0).sum()
        lengths.append((end - start).sum() - beyond)
    return np.array(lengths) / HOUR


def scaled_to(whole: float, parts: Values) -> Values:
    return parts * (whole / parts.sum()) if parts.sum() else np.zeros(len(parts))


def allotted(flow: Flow, period: Period) -> Values | None:
    """A metered figure by month. What fills a gap goes to the months of the gap."""
    if flow.ends is None:
        return None
    whole, measured = flow.figure.value, _sums(flow.starts, flow.ends, flow.weights, period)
    if (fill := flow.fill) is None:
        return scaled_to(whole, measured)
    filled = scaled_to(whole * fill.share, _hours(fill.starts, fill.ends, period))
    return scaled_to(whole * (1 - fill.share), measured) + filled


def metered_months(row: Row, used: Flow, tonnes: Values | None) -> tuple[Month, ...] | None:
    period = row.sheet.project.period
    amounts = allotted(used, period)
    if used.ends is None or amounts is None or tonnes is None:
        return None
    times = used.starts, used.ends
    hours = row.sheet.meters.once("hours", times, lambda: _hours(*times, period))
    if used.fill:
        hours = hours + _hours(used.fill.starts, used.fill.ends, period)
    return tuple(
        Month(month, float(tonnes[n]), float(amounts[n]), float(hours[n]))
        for n, (month, _, _) in enumerate(months(period))
    )


def by_month(row: Row, used: Flow, tonnes: Flow) -> tuple[Month, ...] | None:
    return metered_months(row, used, allotted(tonnes, row.sheet.project.period))


def _means(row: Row, figure: Figure, flow: Flow | None) -> dict[str, float] | None:
    if figure.per_span is None or flow is None or flow.ends is None:
        return None
    values, starts, ends, weights = figure.per_span, flow.starts, flow.ends, flow.weights
    return row.sheet.meters.once(
        "means",
        (values, starts, ends, weights),
        lambda: {
            each.month: weighted_mean(values[each.inside], each.shared(weights))
            for each in overlaps(starts, ends, row.sheet.project.period)
            if not each.is_empty
        },
    )


def parameters_of(row: Row) -> dict[str, Parameter]:
    return {
        name: Parameter(figure, _means(row, figure, flow))
        for name, (figure, flow) in row.parameters.items()
    }
