"""A number with its unit, kept as it was typed."""

import re
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from core.quantities.units import QuantityError, Unit, parse_unit, plain, unit_to_type
from core.text import Text

_NUMBER = re.compile(
    r"[+-]?(?:[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?|\d+\.?\d*|\.\d+)(?:[eE][+-]?\d{1,3})?", re.ASCII
)
_LONGEST_TEXT = 100
# Products of numbers in this range stay finite in float64.
_SMALLEST, _LARGEST = Decimal("1e-30"), Decimal("1e15")


@dataclass(frozen=True, slots=True)
class Quantity:
    value: Decimal
    unit: Unit

    def exactly(self, unit: str) -> Fraction:
        multiplier, addend = self.unit.conversion_to(parse_unit(unit))
        return Fraction(self.value) * multiplier + addend

    def to(self, unit: str) -> float:
        return float(self.exactly(unit))

    def __str__(self) -> str:
        return f"{self.value:f} {self.unit.symbol}"


def _quoted(text: str) -> Text:
    """A form adds the chosen unit's symbol, which an English reader did not see so."""
    number, space, symbol = (shown := text[:40]).rpartition(" ")
    return Text(shown, f"{number}{space}{unit_to_type(symbol).en}")


def _split(text: str) -> tuple[Decimal, str]:
    spelled = plain(text)
    match = _NUMBER.match(spelled) if len(spelled) <= _LONGEST_TEXT else None
    rest = spelled[match.end() :].strip() if match else ""
    if match is None or re.match(r"[\d,.']", rest):
        raise QuantityError(
            Text(
                "“{text}”不是有效的数值，小数点请用“.”。",
                "“{text}” is not a number; write decimals with a point.",
            ).format(text=_quoted(text))
        )
    value = Decimal(match.group().replace(",", ""))
    if value and not _SMALLEST <= abs(value) <= _LARGEST:
        raise QuantityError(
            Text(
                "“{text}”过大或过小，请核对。", "“{text}” is too large or too small; check it."
            ).format(text=_quoted(text))
        )
    return value or abs(value), rest


def parse_number(text: str) -> Decimal:
    value, rest = _split(text)
    if rest:
        raise QuantityError(
            Text(
                "“{text}”应只填数字，不带单位。", "“{text}” must be a bare number, with no unit."
            ).format(text=_quoted(text))
        )
    return value


def parse_quantity(text: str) -> Quantity:
    value, unit = _split(text)
    if not unit:
        raise QuantityError(
            Text("“{text}”缺少单位。", "“{text}” has no unit.").format(text=_quoted(text))
        )
    return Quantity(value, parse_unit(unit))
