"""Dates in any spelling, and the order of day, month and year that a column uses."""

import re
from dataclasses import dataclass
from datetime import date

from monitoring.meters.cells import MONTH_NAMES, WEEKDAY
from monitoring.meters.spec import DateOrder

FIRST_YEAR, LAST_YEAR = 1970, 2099
ORDERS: tuple[DateOrder, ...] = ("ymd", "mdy", "dmy")

_FULL_MONTH_NAMES = (
    "january february march april may june july august september october november december"
)
_MONTHS = {
    **{name: number for number, name in enumerate(MONTH_NAMES, 1)},
    **{name: number for number, name in enumerate(_FULL_MONTH_NAMES.split(), 1)},
    "sept": 9,
}
_CHINESE_MONTHS = (*"一二三四五六七八九十", "十一", "十二")
_CHINESE_MONTH = re.compile("(十[一二]|[一二三四五六七八九十])月")
_WEEKDAY = re.compile(rf"\(?{WEEKDAY}\)?")
_CHINESE = re.compile(r"([0-9]{2}|[0-9]{4}) *年 *([0-9]{1,2}) *月份? *(?:([0-9]{1,2}) *[日号]?)?")
_THREE_NUMBERS = re.compile(r"([0-9]{1,4}) ?([-/.]) ?([0-9]{1,2}) ?\2 ?([0-9]{1,4})\.?")
_YEAR_MONTH = re.compile(r"([0-9]{4})(?:[-/.]([0-9]{1,2})|(0[1-9]|1[0-2]))")
_MONTH_YEAR = re.compile(r"([0-9]{1,2})[-/.]([0-9]{4})")


@dataclass(frozen=True, slots=True)
class Spelling:
    """What one cell means: a fixed date, or a date for each order under which it is one."""

    fixed: date | None = None
    by_order: dict[DateOrder, date] | None = None
    month_only: bool = False

    def under(self, order: DateOrder) -> date | None:
        return self.by_order.get(order) if self.by_order else self.fixed


def spellings(texts: list[str]) -> list[Spelling]:
    found = [_spelling(text) for text in texts]
    # Apr-25, Apr-26, Apr-27 are days of an unnamed year, not the Aprils of three years.
    short = [
        (index, each.fixed)
        for index, (text, each) in enumerate(zip(texts, found, strict=True))
        if each.fixed and each.month_only and re.fullmatch(r"[A-Za-z]+\W*[0-9]{2}", text)
    ]
    if len({day.year for _, day in short}) > len({day.month for _, day in short}):
        for index, _ in short:
            found[index] = Spelling()
    return found


def _spelling(text: str) -> Spelling:
    if len(text) > 60:
        return Spelling()
    text = _CHINESE_MONTH.sub(lambda month: f"{_CHINESE_MONTHS.index(month[1]) + 1}月", text)
    text = _WEEKDAY.sub("", text.lower()).strip(" ,_-")
    if text.endswith("t") and text[-2:-1].isdigit():
        text = text[:-1]
    if match := _THREE_NUMBERS.fullmatch(text):
        return _three_numbers(match[1], match[3], match[4])
    if match := _CHINESE.fullmatch(text):
        return Spelling(_date(match[1], match[2], match[3] or "1"), month_only=not match[3])
    if (match := _YEAR_MONTH.fullmatch(text)) and text.startswith(("19", "20")):
        return Spelling(_date(match[1], match[2] or match[3], "1"), month_only=True)
    if match := _MONTH_YEAR.fullmatch(text):
        return Spelling(_date(match[2], match[1], "1"), month_only=True)
    if re.fullmatch("[0-9]{8}", text):
        if year_first := _date(text[:4], text[4:6], text[6:]):
            return Spelling(year_first)
        return _three_numbers(text[:2], text[2:4], text[4:])
    return _with_month_name(text)


def _three_numbers(first: str, second: str, third: str) -> Spelling:
    if len(first) == 4:
        return Spelling(_date(first, second, third))
    readings = (
        _date(first, second, third),
        _date(third, first, second),
        _date(third, second, first),
    )
    return Spelling(by_order={o: day for o, day in zip(ORDERS, readings, strict=True) if day})


def _with_month_name(text: str) -> Spelling:
    words = re.findall("[a-z]+|[0-9]+|[^-/., ]", re.sub("(?<=[0-9])(?:st|nd|rd|th)", "", text))
    months = [str(_MONTHS[word]) for word in words if word in _MONTHS]
    numbers = [word for word in words if word.isascii() and word.isdigit()]
    if len(months) != 1 or len(words) != len(numbers) + 1:
        return Spelling()
    if len(numbers) == 1 and (len(numbers[0]) == 4 or words[0] in _MONTHS):
        return Spelling(_date(numbers[0], months[0], "1"), month_only=True)
    if len(numbers) == 2:
        year, day = numbers if len(numbers[0]) == 4 else reversed(numbers)
        return Spelling(_date(year, months[0], day))
    return Spelling()


def _date(year: str, month: str, day: str) -> date | None:
    if len(year) not in (2, 4) or len(month) > 2 or len(day) > 2:
        return None
    number = int(year)
    if len(year) == 2:
        number += 1900 if number >= FIRST_YEAR % 100 else 2000
    try:
        return date(number, int(month), int(day)) if FIRST_YEAR <= number <= LAST_YEAR else None
    except ValueError:
        return None


def possible_orders(found: list[Spelling]) -> list[DateOrder]:
    """The orders that make dates of the most cells. Orders that agree on every cell count once."""
    open_cells = [each.by_order for each in found if each.by_order]
    dates = {order: tuple(cell.get(order) for cell in open_cells) for order in ORDERS}
    fewest_failures = min(days.count(None) for days in dates.values())
    best = {
        dates[order]: order
        for order in reversed(ORDERS)
        if dates[order].count(None) == fewest_failures
    }
    return [order for order in ORDERS if order in best.values()]


def swapped_by_spreadsheet(found: list[Spelling], order: DateOrder) -> int | None:
    """The index of a date whose day and month seem to have changed places, if there is one.

    Opening 12/04/2025 and 13/04/2025 with month-first settings makes the one a date in December
    and leaves the other as text.
    """
    left = [day for each in found if each.by_order and (day := each.under(order))]
    converted = {index: each.fixed for index, each in enumerate(found) if each.fixed}
    if not left or any(day.day > 12 for day in converted.values()):
        return None
    as_saved = [*left, *converted.values()]
    restored = [*left, *(date(day.year, day.day, day.month) for day in converted.values())]
    if max(restored) - min(restored) >= max(as_saved) - min(as_saved):
        return None
    return next(index for index, day in converted.items() if day.day != day.month)
