"""How a trace's figures are written, on pages and in reports alike."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from core.quantities import rounding
from factors.library.digits import published_digits

Json = Mapping[str, Any]


def digits_of(node: Json, digits: int = 9) -> str:
    """A share in per cent, and a tabled or typed value with its source's trailing zeros."""
    if _is_share(node):
        return f"{rounding.significant(100 * node['value'], digits)} %"
    return as_given(node) or rounding.significant(node["value"], digits)


def as_given(node: Json) -> str | None:
    """None for a figure that was derived, or is held in another unit than it was given in."""
    origin = node["origin"] or {}
    if origin.get("type") == "factor" and float(origin["value"]) == node["value"]:
        return published_digits(origin)
    if origin.get("type") == "entered":
        typed = Decimal(origin["text"].partition(" ")[0])
        return f"{typed:,f}" if float(typed) == node["value"] else None
    return None


def _is_share(node: Json) -> bool:
    """Counts, weights and warming potentials have no unit either, but were given with none."""
    origin = node["origin"] or {}
    if node["unit"]:
        return False
    if origin.get("type") == "entered":
        return " " in origin["text"]
    return origin.get("type") != "factor" or bool(origin["unit"])
