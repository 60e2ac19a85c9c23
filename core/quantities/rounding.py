"""The only rounding in the product, so that every page, report and workbook agrees."""

from decimal import ROUND_FLOOR, ROUND_HALF_EVEN, Context, Decimal

_WIDE = Context(prec=400)


def _decimal(value: float | Decimal) -> Decimal:
    # Fifteen digits, as a spreadsheet keeps: 99.99999999999999 from float64 is 100.
    return value if isinstance(value, Decimal) else Decimal(f"{value:.15g}")


def rounded(value: float | Decimal, places: int = 3) -> Decimal:
    """Half to even (GB/T 8170)."""
    result = _decimal(value).quantize(Decimal(1).scaleb(-places), ROUND_HALF_EVEN, _WIDE)
    return result or result.copy_abs()


def display(value: float | Decimal, places: int = 3) -> str:
    return f"{rounded(value, places):,f}"


def significant(value: float | Decimal, digits: int = 9) -> str:
    """For factors and fractions, which three decimals would blur."""
    result = Context(prec=digits, rounding=ROUND_HALF_EVEN).normalize(_decimal(value))
    return f"{result or result.copy_abs():,f}"


def claimed(value: float | Decimal) -> int:
    """The removal that may be claimed: down to a whole tonne."""
    return int(_decimal(value).to_integral_value(ROUND_FLOOR))
