"""A factor with the digits that its source prints. Stored values have no trailing zeros."""

from collections.abc import Mapping
from decimal import Decimal
from functools import cache
from typing import Any

from core.quantities import rounding
from factors.library.factor import Factor
from factors.library.shipped import shipped_factors

_GRID_PLACES = 4  # as in every shipped edition of the three grid tables


@cache
def _printed() -> dict[tuple[str, str, str], Decimal]:
    return {factor.identity: factor.value for factor in shipped_factors()}


def published_digits(factor: Factor | Mapping[str, Any]) -> str:
    """Takes a factor, or its stored form."""
    stored = factor.to_json() if isinstance(factor, Factor) else factor
    value, table, edition = Decimal(stored["value"]), stored["table"], stored["edition"]
    if (printed := _printed().get((table, edition, stored["key"]))) == value:
        return f"{printed:,f}"
    is_grid = table.startswith("grid_") and stored["unit"] == "t/MWh"
    if (
        is_grid
        and not edition.startswith("own-")
        and rounding.rounded(value, _GRID_PLACES) == value
    ):
        return rounding.display(value, _GRID_PLACES)
    return rounding.significant(value)
