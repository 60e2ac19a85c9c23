"""Reading one value of the project file by its declaration."""

import difflib
import re
from collections.abc import Collection, Mapping
from datetime import date, datetime
from decimal import Decimal
from zoneinfo import ZoneInfo

from core.quantities import Quantity, QuantityError, parse_number, parse_quantity
from core.quantities.units import plain, unit_to_type
from core.text import Text
from monitoring.records.declaration import Field

_YES, _NO = ("true", "yes", "是"), ("false", "no", "否")
_DATE = re.compile(
    r"(\d{4})\s*[-/.年]\s*(\d{1,2})\s*[-/.月]\s*(\d{1,2})\s*日?(?:[T ]00:00(?::00)?)?"
)
_MONTH = re.compile(r"(\d{4})\s*[-/年]\s*(\d{1,2})\s*月?")
_UNPRINTABLE = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff]")
_YEARS = range(1950, 2201)
_LONGEST_TEXT = 5000
_LONGEST_NAME = 200
_MOST_CHOICES_LISTED = 12

BLANK = Text(
    "内容为空。请填写（没有发生则填 0），或删去此项。",
    "It is blank. Fill it in (0 where there was none), or leave the field out.",
)


class BadValueError(Exception):
    """What is wrong with a value. The reader that catches it says where."""

    def __init__(self, message: Text, **values: object) -> None:
        super().__init__(message.en)
        self.message = message.format(**values) if values else message


def is_blank(raw: object) -> bool:
    return raw is None or (isinstance(raw, str) and not raw.strip())


def read_text(raw: object, longest: int = _LONGEST_TEXT) -> str:
    if is_blank(raw):
        raise BadValueError(Text("内容为空，请填写。", "It is blank; fill it in."))
    if isinstance(raw, int) and abs(raw) >= 10**100:
        raise BadValueError(Text("数值过大，请核对。", "The number is too large; check it."))
    if not isinstance(raw, str | int | float | Decimal | date):
        raise BadValueError(
            Text("此处应填单个值，不能是列表或映射。", "Give one value, not a list or a mapping.")
        )
    text = str(raw).strip()
    if len(text) > longest:
        raise BadValueError(
            Text("内容过长，最多 {n} 个字符。", "It is too long; use at most {n} characters."),
            n=longest,
        )
    if _UNPRINTABLE.search(text):
        raise BadValueError(
            Text("含有不可见的控制字符，请删去。", "It holds a control character; remove that.")
        )
    return text


def read_name(raw: object) -> str:
    return read_text(raw, _LONGEST_NAME)


def shown_name(name: str) -> str:
    return _UNPRINTABLE.sub("?", name[:60])


def unknown_name(name: str, known: Collection[str]) -> Text:
    by_lower = {each.lower(): each for each in known}
    nearest = difflib.get_close_matches(name[:60].lower(), by_lower, n=1, cutoff=0)
    shown = shown_name(name)
    if not nearest:
        return Text("无法识别“{name}”。", "“{name}” is not known.").format(name=shown)
    return Text(
        "无法识别“{name}”，最接近的是 {nearest}。",
        "“{name}” is not known; the nearest is {nearest}.",
    ).format(name=shown, nearest=by_lower[nearest[0]])


def read_choice(raw: object, choices: Mapping[str, Text] | Collection[str]) -> str:
    """A choice is named by its key, in any case, or by its Chinese label."""
    typed = read_name(raw)
    spellings = {choice.lower(): choice for choice in choices}
    if isinstance(choices, Mapping):
        spellings = {plain(label.zh).lower(): key for key, label in choices.items()} | spellings
    if (choice := spellings.get(plain(typed).lower())) is not None:
        return choice
    unknown = unknown_name(typed, choices)
    if len(choices) > _MOST_CHOICES_LISTED:
        raise BadValueError(unknown)
    raise BadValueError(
        Text("{unknown}可选：{choices}。", "{unknown} Choose from {choices}."),
        unknown=unknown,
        choices=Text.listing(choices),
    )


def read_flag(raw: object) -> bool:
    typed = read_name(raw).lower()
    if typed not in _YES + _NO:
        raise BadValueError(Text("应填 true 或 false。", "Write true or false."))
    return typed in _YES


def read_number(raw: object) -> Decimal:
    if is_blank(raw):
        raise BadValueError(BLANK)
    try:
        number = parse_number(read_name(raw))
    except QuantityError as error:
        raise BadValueError(error.message) from None
    if number < 0:
        raise BadValueError(Text("不能为负数。", "It cannot be negative."))
    return number


def read_year(raw: object) -> int:
    year = read_number(raw)
    if year != int(year) or int(year) not in _YEARS:
        raise BadValueError(Text("应填四位数的年份，如 2023。", "Give a year such as 2023."))
    return int(year)


def read_date(raw: object) -> date:
    typed = plain(read_name(raw.replace(tzinfo=None) if isinstance(raw, datetime) else raw))
    if (match := _DATE.fullmatch(typed)) and int(match[1]) in _YEARS:
        try:
            return date(*map(int, match.groups()))
        except ValueError:
            pass
    if re.fullmatch(r"\d{1,2}\s*月\s*\d{1,2}\s*日?", typed):
        message = Text(
            "“{text}”缺少年份，请按 2025-01-31 的格式填写。",
            "“{text}” has no year; write it as 2025-01-31.",
        )
        raise BadValueError(message, text=typed)
    raise BadValueError(
        Text(
            "“{text}”不是有效的日期，请按 2025-01-31 的格式填写。",
            "“{text}” is not a date; write it as 2025-01-31.",
        ),
        text=typed,
    )


def read_month(raw: object) -> str:
    typed = plain(read_name(raw))
    if (match := _MONTH.fullmatch(typed)) and int(match[1]) in _YEARS and 1 <= int(match[2]) <= 12:
        return f"{int(match[1])}-{int(match[2]):02}"
    raise BadValueError(
        Text(
            "“{text}”不是有效的月份，请按 2025-04 的格式填写。",
            "“{text}” is not a month; write it as 2025-04.",
        ),
        text=typed,
    )


def read_timezone(raw: object) -> str:
    name = read_name(raw)
    try:
        ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        raise BadValueError(
            Text(
                "无法识别时区“{name}”，请填 Asia/Shanghai、UTC 这样的时区名称。",
                "The time zone “{name}” is not known; give a name such as Asia/Shanghai or UTC.",
            ),
            name=name,
        ) from None
    return name


def read_quantity(raw: object, field: Field) -> Quantity:
    if is_blank(raw):
        raise BadValueError(BLANK)
    units = Text.listing(map(unit_to_type, field.units))
    try:
        quantity = parse_quantity(read_name(raw))
    except QuantityError as error:
        raise BadValueError(
            Text("{fault}可用单位：{units}。", "{fault} Units to use: {units}."),
            fault=error.message,
            units=units,
        ) from None
    if quantity.unit.dimension not in field.dimensions:
        raise BadValueError(
            Text(
                "单位 {unit} 不适用于此项。可用单位：{units}。",
                "The unit {unit} does not fit here. Units to use: {units}.",
            ),
            unit=unit_to_type(quantity.unit.symbol),
            units=units,
        )
    in_base_units = float(quantity.value) * quantity.unit.scale + quantity.unit.offset
    if fault := out_of_range(field, quantity.unit.dimension, in_base_units):
        raise BadValueError(
            Text("{value} {fault}。", "{value} {fault}."), value=quantity, fault=fault
        )
    return quantity


def out_of_range(field: Field, dimension: str, in_base_units: float) -> Text | None:
    """Why a value cannot be, if it cannot. Samples from a meter file are held to this too."""
    is_share = dimension == "fraction" or (dimension == "mass/mass" and "%" in field.units)
    lowest = -1 if field.sign == "any" else 0
    if is_share and not lowest <= in_base_units <= 1 + 1e-12:
        return Text("超出 {low}～100 % 的范围", "is outside {low} to 100 %").format(
            low=lowest * 100
        )
    if field.sign == "positive" and in_base_units <= 0:
        if dimension == "temperature":
            return Text("不高于绝对零度", "is not above absolute zero")
        if dimension == "pressure":
            return Text("对应的绝对压力须大于 0", "must be above zero as an absolute pressure")
        return Text("须大于 0", "must be greater than zero")
    if field.sign != "any" and in_base_units < 0:
        return Text("不能为负数", "cannot be negative")
    return None
