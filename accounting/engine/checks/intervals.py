"""`interval_too_long`: a series logged less often than the draft, or the plan, asks."""

from collections.abc import Iterator
from datetime import timedelta
from functools import partial

import numpy as np

from accounting.engine.checks.case import Metered, Rows
from accounting.engine.checks.sampling import unsampled
from accounting.engine.clauses import CECRPA
from accounting.engine.metering.origins import HOUR
from accounting.engine.warnings import ResultWarning
from core.quantities import rounding
from core.text import Text
from monitoring.records.frequency import Frequency, read_frequency
from monitoring.records.kinds import SHARE_FIELDS

QUARTER_HOUR = read_frequency("15 min")
ONLINE_BELOW = 8 * HOUR  # samples taken once a shift or less often are a laboratory's
_CO2_METERS = ("injection", "handover", "vent")
_CLOCK_DRIFT = 1.02
_MICROSECOND = timedelta(microseconds=1)
_STRETCH = 8  # long steps in a row; fewer are an outage
_THROUGHOUT = Text(
    "“{label}”每 {step}记录一次，达不到{source}要求的频次（{frequency}）。",
    "“{label}” is logged every {step}, less often than {source} asks ({frequency}).",
)
_IN_PART = Text(
    "“{label}”自 {first} 起有一段时间的记录达不到{source}要求的频次（{frequency}）。",
    "For a time from {first}, “{label}” is logged less often than {source} asks ({frequency}).",
)
_DRAFT, _PLAN = Text("草案", "the draft"), Text("监测计划", "the monitoring plan")


def _in_words(step: float) -> Text:
    units = (
        (24 * HOUR, Text("天", "d")),
        (HOUR, Text("小时", "h")),
        (HOUR / 60, Text("分钟", "min")),
    )
    size, unit = next((each for each in units if step >= each[0]), (1e6, Text("秒", "s")))
    return Text.verbatim("{n} {unit}").format(n=rounding.significant(step / size, 3), unit=unit)


def _skips_stops(metered: Metered) -> bool:
    """Then the time between two rows may be a stop, and no interval."""
    return metered.spec.gaps == "idle" and metered.spec.reading != "totaliser"


def _usual_step(metered: Metered) -> float | None:
    stamps = metered.stamps()
    if len(stamps) > 1:
        every = len(stamps) // 10_001 + 1
        step = float(np.quantile(stamps[1::every] - stamps[:-1:every], 0.5, method="lower"))
        interval = metered.series.interval
        if _skips_stops(metered) and isinstance(interval, timedelta):
            return min(step, interval / _MICROSECOND)
        return step
    spans = metered.spans
    return (
        None if metered.is_sample or not len(spans.start) else float(spans.end[0] - spans.start[0])
    )


def _slow_stretch(metered: Metered, limit: float) -> tuple[int, float] | None:
    """When the logger first slowed down while something flowed, and the amount meanwhile."""
    stamps, spans = metered.stamps(), metered.spans
    steps = np.diff(stamps)
    long = np.flatnonzero(steps > 1.5 * limit)
    if _skips_stops(metered):  # a slow logger keeps time, and stops do not
        long = long[np.isclose(steps[long], steps[long - 1], rtol=_CLOCK_DRIFT - 1)]
    if len(long) < _STRETCH or not len(spans.start):
        return None
    at = np.minimum(np.searchsorted(spans.end, stamps[long], "right"), len(spans.start) - 1)
    flows = (spans.amount[at] > 0) & (spans.start[at] <= stamps[long])
    long, at = long[flows], at[flows]
    in_a_row = np.flatnonzero(long[_STRETCH - 1 :] - long[: 1 - _STRETCH] == _STRETCH - 1)
    return (
        (int(stamps[long[in_a_row[0]]]), float(spans.amount[at].sum())) if len(in_a_row) else None
    )


def _logged(
    metered: Metered, frequency: Frequency, source: Text, clause: Text
) -> ResultWarning | None:
    assert frequency.longest is not None
    limit, step = frequency.longest / _MICROSECOND, _usual_step(metered)
    label = frequency.label
    asked = {"source": source, "frequency": Text(label.zh, label.en.lower())}
    if step and step > limit * _CLOCK_DRIFT:
        message = _THROUGHOUT.format(label=metered.label, step=_in_words(step), **asked)
        tonnes = metered.entry.tonnes_of(metered.field)
    elif not metered.is_sample and (
        slow := metered.once(f"slow {limit}", partial(_slow_stretch, metered, limit))
    ):
        message = _IN_PART.format(label=metered.label, first=metered.moment(slow[0]), **asked)
        tonnes = metered.tonnes_in(slow[1])
    else:
        return None
    return metered.warning("interval_too_long", message, clause, tonnes)


def _against_draft(rows: Rows, metered: Metered) -> ResultWarning | None:
    activity = metered.entry.activity
    if rows.method != "cecrpa-occs" or activity.kind not in _CO2_METERS:
        return None
    if not metered.is_sample:
        table = 6 if metered.field == "volume" else 1
    elif metered.field in SHARE_FIELDS and (_usual_step(metered) or ONLINE_BELOW) < ONLINE_BELOW:
        table = 3 if metered.part in (None, "CO2") else 5
    else:
        return None
    return _logged(metered, QUARTER_HOUR, _DRAFT, CECRPA.table(table))


def _against_plan(rows: Rows, metered: Metered) -> ResultWarning | None:
    parameter = rows.project.parameter_of(metered.entry.activity, metered.field)
    frequency = parameter.frequency if parameter else None
    if frequency is None or frequency.longest is None:
        return None
    if not metered.is_sample or frequency.longest < timedelta(days=1):
        return _logged(metered, frequency, _PLAN, rows.plan_clause)
    if (late := unsampled(metered, frequency)) is None:
        return None
    message = _IN_PART.format(
        label=metered.label,
        first=metered.moment(late.first),
        source=_PLAN,
        frequency=Text(frequency.label.zh, frequency.label.en.lower()),
    )
    return metered.warning("interval_too_long", message, rows.plan_clause, late.tonnes)


def interval_too_long(rows: Rows) -> Iterator[ResultWarning]:
    told = set()
    for metered in rows.metered:
        activity = metered.entry.activity
        if (activity.id, metered.field) in told:
            continue
        by_draft = None if activity.outside_boundary else _against_draft(rows, metered)
        if warning := by_draft or _against_plan(rows, metered):
            told.add((activity.id, metered.field))
            yield warning
