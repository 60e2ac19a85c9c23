"""An activity's amount: as typed, or a meter's monthly sums with its gaps and lapses handled."""

from typing import TYPE_CHECKING

from accounting.engine.metering.calibration import with_lapses
from accounting.engine.metering.changes import warn_of_changes
from accounting.engine.metering.flow import Flow
from accounting.engine.metering.gaps import with_gaps
from accounting.engine.metering.meter import Meter
from accounting.engine.metering.origins import Times
from accounting.engine.metering.overlaps import overlaps
from accounting.engine.row import Row
from core.quantities import Figure, derive, parse_unit
from core.quantities.conversion import converted
from core.quantities.figure import Values, total
from core.text import Text
from monitoring.meters.spec import SeriesSpec

if TYPE_CHECKING:
    from monitoring.meters import Spans

_MOST_RESETS_LISTED = 1000


def _monthly_sums(meter: Meter) -> list[Figure]:
    spans, sums = meter.spans, []
    for each in overlaps(spans.start, spans.end, meter.row.sheet.project.period):
        if not each.is_empty:
            label = Text("{month} {label}", "{label}, {month}").format(
                month=each.month, label=meter.label
            )
            amounts = each.shared(meter.amounts)
            sums.append(meter.part(label, amounts, each.inside, month=each.month))
    return sums


def _warn_of_resets(meter: Meter, spans: "Spans") -> None:
    if not spans.resets:
        return
    first = spans.resets[0]
    message = Text(
        "“{label}”的累计读数回落 {count} 次（首次在 {file} 第 {row} 行，{time}），"
        "回落的时段按数据缺失处理。若是计满翻转，请填写翻转值。",
        "The totaliser of “{label}” fell {count} {count:time,|times, first} at row {row} of "
        "{file} ({time}); {count:that step is a gap|those steps are gaps}. "
        "If it wrapped, give its rollover.",
    ).format(
        label=meter.label,
        count=len(spans.resets),
        file=first.file,
        row=first.row,
        time=f"{first.time:%Y-%m-%d %H:%M}",
    )
    resets = [
        {"time": reset.time.isoformat(), "file": reset.file, "row": reset.row}
        for reset in spans.resets[:_MOST_RESETS_LISTED]
    ]
    meter.row.warn("totaliser_reset", message, details={"field": meter.name, "resets": resets})


def _flowing(flow: Flow) -> tuple[Times, Values, Times]:
    assert flow.ends is not None
    if (flowing := flow.weights != 0).all():
        return flow.starts, flow.weights, flow.ends
    return flow.starts[flowing], flow.weights[flowing], flow.ends[flowing]


def amount(row: Row, name: str, unit: str) -> Flow:
    spec = row.values[name]
    if not isinstance(spec, SeriesSpec):
        return Flow(row.entered(name, unit))
    meter = Meter(row, name, spec)
    spans = meter.spans
    warn_of_changes(row, name, spec)
    _warn_of_resets(meter, spans)
    measured = derive(meter.label, meter.unit, total(_monthly_sums(meter)))
    if spans.covered_seconds:
        rate = measured.value / spans.covered_seconds * 3600
        rates = row.sheet.meters.mean_rates.setdefault(row.activity.id, {})
        rates[name] = f"{rate!r} {meter.unit}/h"
    flow = with_gaps(
        meter, with_lapses(meter, Flow(measured, spans.start, meter.amounts, spans.end))
    )
    figure = row.note(name, converted(flow.figure, unit))
    scale = float(parse_unit(meter.unit).conversion_to(parse_unit(unit))[0])
    arrays = flow.starts, flow.weights, flow.ends
    starts, weights, ends = row.sheet.meters.once("flowing", arrays, lambda: _flowing(flow))
    return Flow(figure, starts, weights, ends, flow.fill, scale)
