"""Steps of a totaliser that the rules count, but that look like a glitch."""

from accounting.engine.lines import Measurement
from accounting.engine.metering.meter import Meter
from accounting.engine.metering.store import series_of
from accounting.engine.row import Row
from core.quantities import rounding, unit_label
from core.text import Text

_MOST_LISTED = 1000
_JUMPED = Text(
    "“{label}”的累计读数在回落前后跳变 {count} 次（首次在 {file} 第 {row} 行），像是仪表故障。"
    "跳变的 {amount} {unit} 已计入用量，约合 {tonnes} t CO2。若是故障，请清空出错的读数。",
    "The totaliser of “{label}” jumps {count} {count:time|times} beside a fall, "
    "{count:at|first at} row {row} of {file}, "
    "which looks like a glitch. The {amount} {unit} jumped is counted, and is about {tonnes} t of "
    "CO2. If it is a glitch, blank the false readings.",
)


def _tonnes_of_field(measurement: Measurement, name: str) -> float:
    """What the whole of one metered field adds to its line, or takes from it."""
    tonnes, used, sent = (
        figure.value if figure else 0.0
        for figure in (measurement.tonnes, measurement.amount, measurement.exported)
    )
    if used == sent:
        return 0.0
    return abs(tonnes / (used - sent) * (sent if name == "exported" else used))


def warn_of_jumps(row: Row, measurement: Measurement) -> None:
    for name, spec in series_of(row.activity):
        if spec.reading != "totaliser" or not (jumps := row.sheet.meters.spans(spec).jumps):
            continue
        meter = Meter(row, name, spec)
        amount, whole = sum(jump.amount for jump in jumps), float(meter.amounts.sum())
        tonnes = _tonnes_of_field(measurement, name) * amount / whole if whole else 0.0
        message = _JUMPED.format(
            label=meter.label,
            count=len(jumps),
            file=jumps[0].file,
            row=jumps[0].row,
            amount=rounding.display(amount),
            unit=unit_label(meter.unit),
            tonnes=rounding.display(tonnes),
        )
        listed = [jump._asdict() for jump in jumps[:_MOST_LISTED]]
        details = {"field": name, "tonnes": tonnes, "jumps": listed}
        row.warn("totaliser_jump", message, details=details)
