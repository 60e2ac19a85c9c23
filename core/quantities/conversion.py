"""Bringing figures into the unit that a formula wants, as a visible step.

A fraction has the unit "" and the value 0.992, as a spreadsheet holds 99.2 %.
"""

from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any

from core.quantities.figure import Figure, Term, derive
from core.quantities.units import parse_unit
from core.text import Text


def converted(figure: Figure, unit: str) -> Figure:
    if figure.unit == unit:
        return figure
    multiplier, addend = parse_unit(figure.unit).conversion_to(parse_unit(unit))
    term: Term = figure
    if multiplier != 1:
        divides = multiplier.numerator == 1
        term = term / float(multiplier.denominator) if divides else term * float(multiplier)
    if addend:
        term = term + float(addend) if addend > 0 else term - float(-addend)
    return derive(figure.label, unit, term)


def fraction_scale(unit: str, wanted: str) -> Fraction | None:
    """What one `unit` is as a plain ratio, if it is to be held as one."""
    if unit == "":
        return Fraction(1)
    parsed = parse_unit(unit)
    return parsed.scale if wanted == "" or parsed.dimension == "fraction" else None


def stated(
    label: Text, value: Decimal, unit: str, wanted: str, origin: Mapping[str, Any]
) -> Figure:
    """A value that someone stated in `unit`, as a figure in the unit `wanted`."""
    if (scale := fraction_scale(unit, wanted)) is not None:
        return Figure(float(Fraction(value) * scale), wanted, label, origin=origin)
    return converted(Figure(float(value), unit, label, origin=origin), wanted)
