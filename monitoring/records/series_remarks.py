"""Reading what people said of a series: corrected readings, and why time has none."""

from collections.abc import Iterator
from datetime import UTC, datetime
from functools import partial
from math import isfinite
from typing import Any, cast
from zoneinfo import ZoneInfo

from core.text import Text
from monitoring.meters.spec import Correction, Explanation
from monitoring.records.entry import Entry
from monitoring.records.values import BadValueError, read_choice, read_name, read_text

GAP_CAUSES = {
    "idle": Text("装置停运", "The plant was off"),
    "lost": Text("数据丢失", "The data were lost"),
}
_FROM, _TO = Text("开始时间", "From"), Text("结束时间", "To")
_REASON, _VALUE = Text("原因", "Reason"), Text("更正值", "Corrected value")
_BACKWARD = Text("应晚于开始时间。", "It must be later than the start.")


def read_corrections(series: Entry, timezone: str) -> tuple[Correction, ...]:
    found, moment = [], partial(_moment, timezone=timezone)
    for entry in _entries(series, "corrections", Text("读数更正", "Correction")):
        entry.allow_only(("file", "from", "to", "value", "reason"))
        start = entry.required("from", _FROM, moment)
        end = entry.optional("to", _TO, moment) or start
        value = entry.required("value", _VALUE, _reading) if "value" in entry else None
        reason = entry.required("reason", _REASON, read_text)
        file = entry.optional("file", Text("文件", "File"), read_text)
        if not (start and end and reason):
            continue
        if end < start:
            entry.refuse("to", _TO, _BACKWARD)
        elif value is not None and end != start:
            one = Text("一个更正值只对应一个时间点。", "A value corrects one time, not a range.")
            entry.refuse("value", _VALUE, one)
        found.append(Correction(start, end, value, reason, file))
    return tuple(found)


def read_explanations(series: Entry, timezone: str) -> tuple[Explanation, ...]:
    found, moment = [], partial(_moment, timezone=timezone)
    for entry in _entries(series, "explanations", Text("缺失说明", "Explanation")):
        entry.allow_only(("from", "to", "cause", "reason"))
        start, end = entry.required("from", _FROM, moment), entry.required("to", _TO, moment)
        causes = partial(read_choice, choices=GAP_CAUSES)
        cause = entry.required("cause", Text("类别", "Cause"), causes)
        reason = entry.required("reason", _REASON, read_text)
        if start and end and cause and reason:
            if end <= start:
                entry.refuse("to", _TO, _BACKWARD)
            found.append(Explanation(start, end, cast(Any, cause), reason))
    return tuple(found)


def _entries(series: Entry, key: str, label: Text) -> Iterator[Entry]:
    for number, raw in enumerate(series.items(key, label), 1):
        numbered = Text.verbatim("{label} {number}").format(label=label, number=number)
        if entry := series.child(key, numbered, raw):
            yield entry


def _moment(raw: object, timezone: str) -> datetime:
    """In UTC, since times of one zone compare by the clock even where that is put back."""
    try:
        moment = raw if isinstance(raw, datetime) else datetime.fromisoformat(read_name(raw))
        return moment.replace(tzinfo=moment.tzinfo or ZoneInfo(timezone)).astimezone(UTC)
    except (ValueError, OverflowError):
        message = Text("应写成 2025-04-01 08:00 的形式。", "Write it as 2025-04-01 08:00.")
        raise BadValueError(message) from None


def _reading(raw: object) -> float:
    try:
        if isfinite(value := float(read_name(raw))):
            return value
    except ValueError:
        pass
    message = Text("应填不带单位的数字，单位同该列。", "Give a bare number, in the series' unit.")
    raise BadValueError(message)
