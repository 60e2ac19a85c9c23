"""One activity's metered amount, before any rule has moved it."""

from typing import Any

from accounting.engine.metering.origins import Times, file_rows, local_time, series_origin
from accounting.engine.row import Row
from core.quantities import Figure, parse_unit
from core.quantities.figure import Values
from core.text import Text
from monitoring.meters.spec import SeriesSpec
from monitoring.records import Period

_MOST_SPANS_LISTED = 1000


class Meter:
    def __init__(self, row: Row, name: str, spec: SeriesSpec) -> None:
        self.row = row
        self.name = name
        self.spec = spec
        self.label = row.label(name)
        self.spans = row.sheet.meters.spans(spec)
        own = parse_unit(spec.unit)
        self.unit = own.numerator.symbol
        # The spans of a rate hold value × seconds, whatever the rate's unit of time.
        scale, amounts = float(own.scale / own.numerator.scale), self.spans.amount
        self.amounts: Values = row.sheet.meters.once(
            scale, (amounts,), lambda: amounts if scale == 1 else amounts * scale
        )

    @property
    def is_credit(self) -> bool:
        """More of it improves the result."""
        activity = self.row.activity
        favours_project = activity.kind == "injection" or self.name == "exported"
        return favours_project != activity.is_baseline

    @property
    def is_handover(self) -> bool:
        """A credit to one stage and a debit to the next, so never moved either way."""
        return self.row.activity.kind == "handover"

    def part(self, label: Text, amounts: Values, which: Any, **more: Any) -> Figure:
        """The sum of some spans, with the file rows behind them."""
        files = file_rows(self.spec, self.spans.row[which], self.spans.part[which])
        origin = series_origin(
            self.row.activity.id, self.name, self.spec, files=files, spans=len(amounts), **more
        )
        return Figure(float(amounts.sum()), self.unit, label, origin=origin)


def listed_spans(starts: Times, ends: Times, period: Period) -> dict[str, Any]:
    """Time spans for a warning. The count and the seconds are whole even if the list is cut."""
    return {
        "spans": [
            {
                "start": local_time(start, period).isoformat(),
                "end": local_time(end, period).isoformat(),
            }
            for start, end in zip(starts[:_MOST_SPANS_LISTED], ends, strict=False)
        ],
        "span_count": len(starts),
        "seconds": int((ends - starts).sum()) / 1e6,
    }
