"""The geometry of one factor's plot over its editions, in pixels."""

from collections.abc import Sequence
from dataclasses import dataclass

from core.quantities import rounding
from factors.library import Factor
from factors.library.catalogue import Slot
from factors.library.digits import published_digits

WIDTH, BASELINE, TOP, MARGIN = 640, 190, 30, 60


@dataclass(frozen=True)
class Point:
    x: int
    y: int
    edition: str
    value: float
    digits: str


def points(slot: Slot, editions: Sequence[Factor]) -> list[Point]:
    """Years stand at their true distances, so that a missing one shows. The axis starts at 0."""
    is_yearly = all(factor.valid_from for factor in editions)
    places = [
        factor.valid_from.toordinal() if is_yearly and factor.valid_from else number
        for number, factor in enumerate(editions)
    ]
    values = [slot.in_usual_unit(factor.value, factor.unit) or 0.0 for factor in editions]
    first, span = min(places, default=0), max(places, default=0) - min(places, default=0)
    return [
        Point(
            x=round(MARGIN + (WIDTH - 2 * MARGIN) * ((place - first) / span if span else 0.5)),
            y=round(BASELINE - (BASELINE - TOP) * value / (max(values) or 1)),
            edition=factor.edition,
            value=value,
            digits=published_digits(factor)
            if float(factor.value) == value
            else rounding.significant(value),
        )
        for factor, place, value in zip(editions, places, values, strict=True)
    ]
