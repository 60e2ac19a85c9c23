"""How figures look: blue on yellow is typed, green is fetched, black is calculated."""

from dataclasses import replace
from decimal import Decimal
from functools import cache

from core.quantities import rounding
from core.text import Text
from core.xlsx import HEAD, PLAIN, TITLE, Cell, Sheet, Style

EDITABLE = Style(colour="#0033CC", fill="#FFF9DB", rule="#C9B458", boxed=True)
OPAQUE = Style(colour="#0033CC", fill="#FFDDB0", rule="#D9822B", boxed=True)
FETCHED = Style(colour="#0B6B3A")
MUTED = Style(colour="#616E7C")
STRONG = Style(bold=True)
CAUTION = Style(colour="#9A4A00")
LINK = Style(colour="#0B5CAD", underline=True)

ACTIVITY = Text("活动", "Activity")
CLAUSE = Text("依据条款", "Clause")
ENGINE_VALUE = Text("系统值", "Engine's value")
METHOD = Text("核算方法", "Method")
NONE = Text("无。", "None.")
STAGE = Text("环节", "Stage")
UNIT = Text("单位", "Unit")
VALUE = Text("数值", "Value")

_MOST_PLACES = 15


@cache
def _with_places(style: Style, places: int) -> Style:
    return replace(style, number=f"#,##0.{'0' * places}".rstrip("."), align="right")


def whole(style: Style = PLAIN) -> Style:
    return _with_places(style, 0)


def tonnes(value: float, style: Style = PLAIN) -> Style:
    """A format rounds 1.2345 up, and the product to even. Such a tie shows its fourth decimal,
    so that the workbook never shows another rounded figure than the report.
    """
    dropped = abs(Decimal(f"{value:.15g}")) - abs(rounding.rounded(value))
    return _with_places(style, 4 if dropped == Decimal("0.0005") else 3)


def of_figure(value: float, unit: str, style: Style = PLAIN) -> Style:
    if unit == "t":
        return tonnes(value, style)
    # At least three decimals, since a whole number may not stay whole once an input changes.
    places = len(rounding.significant(value).partition(".")[2])
    return _with_places(style, min(max(places, 3), _MOST_PLACES))


def over_numbers(title: Text | str) -> Cell:
    return Cell(title, replace(HEAD, align="right"))


def begin(sheet: Sheet, title: Text, note: Text) -> None:
    sheet.across(title, TITLE)
    sheet.across(note)


def end(sheet: Sheet, *, is_empty: bool) -> None:
    if is_empty:
        sheet.across(NONE)
    else:
        sheet.filter()
