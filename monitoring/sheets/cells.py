"""One cell's value, to a sheet and back."""

import difflib
import re
from collections.abc import Collection, Mapping
from decimal import Decimal
from typing import Any

from core.quantities import QuantityError, parse_number, parse_quantity, parse_unit, unit_label
from core.quantities.units import plain, unit_to_type
from core.text import Text
from monitoring import describe
from monitoring.meters.formats.sheet import NO_RESULT
from monitoring.records import KINDS, STAGES
from monitoring.records.uncertainty_entry import NUMERIC_TYPES, read_half_width
from monitoring.records.values import (
    BadValueError,
    read_flag,
    read_month,
    read_number,
    read_quantity,
    read_text,
    shown_name,
)
from monitoring.sheets.columns import METER_MARK, Column, bare
from monitoring.sheets.rows import Offer

_DIGITS_KEPT = 15
_LONGEST = {"name": 60}
_LONGEST_TEXT = 1000
_MOST_LISTED = 8
_METER = re.compile(r"(?:仪表|meter)\s*[:：]\s*(.+)", re.I | re.S)
# A spreadsheet takes a typed month for its first day.
_FIRST_OF_MONTH = re.compile(r"(\d{4}[-/]\d{1,2})[-/]0?1(?: 0?0:00(?::00)?)?")
_SHARE = re.compile(r"(.+?)[\s:：]*([\d.]+\s*(?:%|ppm))")
_ERROR_VALUE = re.compile(r"#(?:N/A|[A-Z/0]+[!?]|#+)")


def choices_of(column: Column, offer: Offer) -> Mapping[str, Text]:
    is_stage = column.key in ("stage", "to")
    return {key: STAGES[key] for key in offer.stages} if is_stage else column.field.choices


def written(kind: str, column: Column, value: Any) -> str | Decimal | None:
    field = column.field
    if isinstance(value, Mapping) and "meter" in value:
        return None if column.holds_unit else METER_MARK + value["meter"]
    if field.type == "quantity":
        quantity = parse_quantity(value)
        if column.holds_unit:
            return unit_label(quantity.unit.symbol).zh
        return _number(quantity.value) if column.unit in (None, quantity.unit.symbol) else value
    if field.type == "number":
        return _number(parse_number(str(value)))
    if field.type == "choice":
        return field.choices[value].zh
    if field.type == "flag":
        return "是" if read_flag(value) else "否"
    if field.name == "uncertainty":
        return _shares(kind, value).zh
    return "\n".join(value) if field.name == "evidence" else value


def shown(kind: str, column: Column, value: Any) -> Text | None:
    if not value:
        return None
    if column.key == "uncertainty":
        return _shares(kind, value)
    if column.key == "evidence":
        return Text.verbatim(str(written(kind, column, value)))
    return describe.particulars((column.field,), {column.key: value})[0][1]


def _shares(kind: str, stated: Mapping[str, str]) -> Text:
    pairs = [(KINDS[kind].field(name).label, share) for name, share in stated.items()]
    return Text(
        "；".join(f"{label.zh} {share}" for label, share in pairs),
        "; ".join(f"{label.en} {share}" for label, share in pairs),
    )


def _number(number: Decimal) -> str | Decimal:
    """As text, if a spreadsheet would drop some of its digits."""
    return number if len(number.as_tuple().digits) <= _DIGITS_KEPT else f"{number:f}"


def read(kind: str, column: Column, text: str, unit_cell: str, offer: Offer) -> Any:
    """The value as the ledger keeps it. Raises `BadValueError`."""
    field = column.field
    text = read_text(text, _LONGEST.get(field.name, _LONGEST_TEXT * 5))
    if text == NO_RESULT or _ERROR_VALUE.fullmatch(text):
        message = Text(
            "公式出错或没有计算结果。请在 Excel 或 WPS 中改正并保存后再导入。",
            "Its formula shows an error, or has no result. Mend it in Excel or WPS, and save.",
        )
        raise BadValueError(message)
    match field.type, field.name:
        case "quantity", _:
            return _measured(column, text, unit_cell, offer)
        case "number", _:
            return f"{read_number(text):f}"
        case "choice", _:
            return choice(text, choices_of(column, offer))
        case "flag", _:
            return _flag(text)
        case "month", _:
            first_day = _FIRST_OF_MONTH.fullmatch(plain(text))
            return read_month(first_day[1] if first_day else text)
        case _, "site":
            return _named(text, offer.sites)
        case _, "instrument":
            return _named(text, offer.instruments)
        case _, "evidence":
            lines = (line.strip() for line in text.splitlines())
            return tuple(_named(line, offer.documents) for line in lines if line)
        case _, "uncertainty":
            return _uncertainty(kind, text)
    # The form has one line for a text, and would join two without a space.
    return read_text(" ".join(text.splitlines()), _LONGEST_TEXT)


def _flag(text: str) -> bool:
    try:
        return read_flag(text)
    except BadValueError:
        raise BadValueError(Text("应填“是”或“否”。", "Write yes or no.")) from None


def _spelt_out(short: str, names: Collection[str]) -> list[str]:
    """Chinese shortens a name by dropping characters: 重油 is 船用重质燃料油, not nearly 汽油."""

    def holds_in_order(name: str) -> bool:
        rest = iter(bare(name))
        return all(character in rest for character in bare(short))

    found = [] if short.isascii() else sorted(filter(holds_in_order, names), key=len)
    return found[:_MOST_LISTED]


def _unknown(text: str, labels: Collection[Text]) -> BadValueError:
    if len(labels) > _MOST_LISTED:
        by_words = {label.en if text.isascii() else label.zh: label for label in labels}
        nearest = _spelt_out(text, by_words) or difflib.get_close_matches(
            text[:60], by_words, n=3, cutoff=0
        )
        hint = Text("最接近的有：{known}。", "The nearest are: {known}.")
        labels = [by_words[each] for each in nearest]
    elif labels:
        hint = Text("可选：{known}。", "Choose from: {known}.")
    else:
        hint = Text("请先在系统中添加。", "Add it on the site first.")
    return BadValueError(
        Text("没有“{text}”。{hint}", "There is no “{text}”. {hint}"),
        text=shown_name(text),
        hint=hint.format(known=Text.listing(labels)),
    )


def choice(text: str, choices: Mapping[str, Text]) -> str:
    for spelling in (lambda key: choices[key].zh, str, lambda key: choices[key].en):
        if found := [key for key in choices if bare(spelling(key)) == bare(text)]:
            return found[0]
    raise _unknown(text, choices.values())


def _named(text: str, names: Collection[str]) -> str:
    if text in names:
        return text
    alike = [name for name in names if bare(name) == bare(text)]
    if len(alike) != 1:
        raise _unknown(text, [Text.verbatim(name) for name in names])
    return alike[0]


def _measured(column: Column, text: str, unit_cell: str, offer: Offer) -> str | dict[str, str]:
    field = column.field
    if meter := _METER.fullmatch(text):
        if field.series is None:
            raise BadValueError(Text("此项不能取自仪表。", "This cannot come from a meter."))
        return {"meter": _named(meter[1], offer.meters)}
    try:
        stated = parse_unit(unit_cell).symbol if unit_cell else None
    except QuantityError as error:
        raise BadValueError(error.message) from None
    try:
        text, other = f"{parse_number(text):f} {stated or column.unit or ''}", column.unit
    except QuantityError:
        other = stated
    quantity = read_quantity(text, field)
    if other not in (None, quantity.unit.symbol):
        message = Text(
            "单位前后不一：{one} 和 {other}。", "Two units are given: {one} and {other}."
        )
        raise BadValueError(
            message, one=unit_to_type(quantity.unit.symbol), other=unit_to_type(other or "")
        )
    return str(quantity)


def _uncertainty(kind: str, text: str) -> dict[str, str]:
    labels = {each.name: each.label for each in KINDS[kind].fields if each.type in NUMERIC_TYPES}
    stated: dict[str, str] = {}
    for part in filter(str.strip, re.split(r"[;\n]", plain(text))):
        pair = _SHARE.fullmatch(part.strip())
        if pair is None or (name := choice(pair[1], labels)) in stated:
            message = Text(
                "每项写一次列名和百分数，以分号隔开，如“用电量 1 %”。",
                "Give each heading once with its per cent, as “Electricity used 1 %”, between "
                "semicolons.",
            )
            raise BadValueError(message)
        stated[name] = str(read_half_width(pair[2]))
    return stated
