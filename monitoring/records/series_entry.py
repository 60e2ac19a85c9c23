"""Reading the description of a series: which file, which column, how its rows count."""

from collections.abc import Collection, Mapping
from datetime import timedelta
from functools import partial
from typing import Any, cast

from core.faults import Fault, InputError
from core.quantities import QuantityError, parse_quantity, parse_unit
from core.quantities.units import unit_to_type
from core.text import Text
from monitoring.meters.spec import ColumnSpec, Interval, SeriesSpec
from monitoring.records.declaration import DURATION, METER_UNITS, Field
from monitoring.records.entry import NOT_A_MAPPING, Entry
from monitoring.records.series_remarks import read_corrections, read_explanations
from monitoring.records.values import (
    BadValueError,
    read_choice,
    read_name,
    read_number,
    read_quantity,
    read_text,
    read_timezone,
    unknown_name,
)
from monitoring.records.vocabulary import GAP_RULES, READINGS

_COLUMN_KEYS = ("file", "sheet", "time", "column", "timezone", "date_order", "where", "decimal")
_SERIES_KEYS = (
    *("unit", "reading", "interval", "stamp", "rollover", "gaps", "instrument", "parts"),
    *("corrections", "explanations", "previous_rate"),
)
_PRIORITY_KEYS = ("priority", "priority_reason")
_UNIT = Text("单位", "Unit")
_READING = Text("读数类型", "Reading")
_PARTS = Text("分文件", "Parts")
_ROLLOVER = Text("累计读数翻转值", "Rollover")
_INSTRUMENT = Text("计量器具", "Instrument")
_INTERVAL = Field("interval", Text("记录间隔", "Interval"), units=DURATION, sign="positive")
_A_MONTH = ("month", "1 month", "1month", "monthly", "月", "1月", "1 月", "1个月", "1 个月")
_INTERVAL_SECONDS = (0.001, 10 * 366 * 86_400)


def _interval(raw: object) -> Interval:
    if read_name(raw).lower() in _A_MONTH:
        return "month"
    seconds = read_quantity(raw, _INTERVAL).to("s")
    if not _INTERVAL_SECONDS[0] <= seconds <= _INTERVAL_SECONDS[1]:
        raise BadValueError(Text("应在 1 毫秒至 10 年之间。", "Give between 1 ms and 10 years."))
    return timedelta(seconds=seconds)


def parse_interval(text: str) -> Interval:
    """An interval by itself, as a form has it."""
    try:
        return _interval(text)
    except BadValueError as error:
        raise InputError(Fault(error.message, field="interval")) from None


def _unit(raw: object) -> str:
    try:
        return parse_unit(read_name(raw)).symbol
    except QuantityError as error:
        raise BadValueError(error.message) from None


def _time_columns(raw: object) -> tuple[str, ...]:
    names = raw if isinstance(raw, list | tuple) else [raw]
    if len(names) not in (1, 2):
        raise BadValueError(
            Text("应填一列，或日期和时刻两列。", "Name one column, or two: the date and the time.")
        )
    return tuple(read_text(name) for name in names)


def _where(raw: object) -> tuple[tuple[str, str], ...]:
    if not isinstance(raw, Mapping):
        raise BadValueError(NOT_A_MAPPING)
    return tuple((read_text(column), read_text(value)) for column, value in raw.items())


def _one_of(*choices: str) -> Any:
    return partial(read_choice, choices=choices)


def _column(entry: Entry, timezone: str) -> ColumnSpec:
    return ColumnSpec(
        file=entry.required("file", Text("文件", "File"), read_text) or "",
        time=entry.required("time", Text("时间列", "Time column"), _time_columns) or (),
        column=entry.required("column", Text("数据列", "Column"), read_text) or "",
        timezone=entry.optional("timezone", Text("时区", "Time zone"), read_timezone) or timezone,
        sheet=entry.optional("sheet", Text("工作表", "Sheet"), read_text),
        date_order=entry.optional(
            "date_order", Text("日期顺序", "Date order"), _one_of("ymd", "mdy", "dmy")
        ),
        where=entry.optional("where", Text("行筛选", "Row filter"), _where) or (),
        decimal=entry.optional("decimal", Text("小数点符号", "Decimal mark"), _one_of(".", ",")),
    )


def _priority(raw: object) -> int:
    try:
        return int(read_name(raw))
    except ValueError:
        raise BadValueError(Text("应填整数。", "Give a whole number.")) from None


def _rate(raw: object) -> str:
    typed = read_name(raw)
    try:
        if parse_quantity(typed).value < 0:
            raise BadValueError(Text("不能为负数。", "It cannot be negative."))
    except QuantityError as error:
        raise BadValueError(error.message) from None
    return typed


def _parts(entry: Entry) -> list[Entry]:
    if "parts" not in entry:
        return [entry]
    shared = {key: entry.raw[key] for key in _COLUMN_KEYS if key in entry}
    listed = entry.items("parts", _PARTS)
    if not listed:
        entry.refuse("parts", _PARTS, Text("至少列出一个文件。", "List at least one file."))
    parts = []
    for number, raw in enumerate(listed, 1):
        label = Text("第 {n} 个文件", "Part {n}").format(n=number)
        if part := entry.child("parts", label, raw):
            part.allow_only(_COLUMN_KEYS + _PRIORITY_KEYS)
            part.raw = shared | part.raw
            parts.append(part)
    return parts


def _priorities(parts: list[Entry]) -> dict[str, Any]:
    label = Text("优先级", "Priority")
    numbers = tuple(part.optional("priority", label, _priority) or 0 for part in parts)
    reasons = dict.fromkeys(part.optional("priority_reason", label, read_text) for part in parts)
    return {
        "priorities": numbers if any(numbers) else (),
        "priority_reason": "; ".join(filter(None, reasons)),
    }


def _check_fit(entry: Entry, field: Field, unit: str, reading: str) -> None:
    if (field.series == "sample") != (reading == "sample"):
        allowed = ["sample"] if field.series == "sample" else ["rate", "amount", "totaliser"]
        choices = Text.listing(
            Text("{label}（{key}）", "{key}").format(label=READINGS[key], key=key)
            for key in allowed
        )
        message = Text("此项只能是{choices}。", "Here it can only be {choices}.")
        entry.refuse("reading", _READING, message.format(choices=choices))
    elif not field.accepts_series(unit, reading):
        message = Text(
            "单位 {unit} 与此项或其读数类型不符。可用单位：{units}。",
            "The unit {unit} does not fit this field and reading. Units to use: {units}.",
        )
        units = (each for each in METER_UNITS[reading] if field.accepts_series(each, reading))
        listed = Text.listing(map(unit_to_type, units))
        entry.refuse("unit", _UNIT, message.format(unit=unit_to_type(unit), units=listed))


def read_series(
    entry: Entry, field: Field | None, timezone: str, instruments: Collection[str]
) -> SeriesSpec | None:
    faults_before = len(entry.faults)
    entry.allow_only(_COLUMN_KEYS + _SERIES_KEYS)
    parts = _parts(entry)
    columns = tuple(_column(part, timezone) for part in parts)
    unit = entry.required("unit", _UNIT, _unit)
    reading = entry.required("reading", _READING, partial(read_choice, choices=READINGS))
    if field and unit and reading:
        _check_fit(entry, field, unit, reading)
    rollover = entry.optional("rollover", _ROLLOVER, read_number)
    if rollover is not None and (rollover == 0 or reading not in ("totaliser", None)):
        message = Text(
            "只用于累计读数，且须大于 0。", "It is for a totaliser only, and above zero."
        )
        entry.refuse("rollover", _ROLLOVER, message)
    instrument = entry.optional("instrument", _INSTRUMENT, read_name)
    if instrument and instrument not in instruments:
        message = Text("{unknown}请先登记该计量器具。", "{unknown} List the instrument first.")
        unknown = unknown_name(instrument, instruments)
        entry.refuse("instrument", _INSTRUMENT, message.format(unknown=unknown))
    spec = SeriesSpec(
        parts=columns,
        unit=unit or "",
        reading=cast(Any, reading),
        interval=entry.optional("interval", _INTERVAL.label, _interval),
        stamp=entry.optional("stamp", Text("时间标记", "Stamp"), _one_of("start", "end"))
        or "start",
        rollover=None if rollover is None else float(rollover),
        gaps=cast(
            Any,
            entry.optional(
                "gaps", Text("缺失数据处理", "Gap rule"), partial(read_choice, choices=GAP_RULES)
            ),
        ),
        instrument=instrument,
        corrections=read_corrections(entry, columns[0].timezone if columns else timezone),
        explanations=read_explanations(entry, timezone),
        previous_rate=entry.optional("previous_rate", Text("上期平均速率", "Previous rate"), _rate),
        **_priorities(parts),
    )
    return spec if len(entry.faults) == faults_before else None
