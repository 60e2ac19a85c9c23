"""Units, quantities as typed, and figures that carry their derivation."""

from core.quantities import rounding
from core.quantities.figure import Expression, Figure, Ruling, Term, derive
from core.quantities.quantity import Quantity, parse_number, parse_quantity
from core.quantities.units import QuantityError, Unit, parse_unit, unit_label

__all__ = [
    "Expression",
    "Figure",
    "Quantity",
    "QuantityError",
    "Ruling",
    "Term",
    "Unit",
    "derive",
    "parse_number",
    "parse_quantity",
    "parse_unit",
    "rounding",
    "unit_label",
]
