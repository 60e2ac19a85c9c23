"""An amount, and the weighting by it of whatever varies over the period."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

import numpy as np

from accounting.engine.metering.origins import Times
from core.quantities import Figure, Ruling, derive
from core.quantities.figure import Values
from core.text import Text


def weighted_mean(values: Values, weights: Values) -> float:
    if not len(values):
        return 0.0
    whole = float(weights.sum())
    return float((values * weights).sum()) / whole if whole else float(values.mean())


@dataclass(frozen=True, eq=False)
class Fill:
    """Gaps filled at the period's mean, and the share of the whole amount that they make."""

    starts: Times
    ends: Times
    share: float


@dataclass(frozen=True, eq=False)
class Flow:
    """From a meter it has the times and the amount of each span in which something flowed.

    Idle spans are left out, so that a cold or empty line cannot be refused for its readings.
    """

    figure: Figure
    starts: Times = field(default_factory=lambda: np.empty(0, np.int64))
    weights: Values = field(default_factory=lambda: np.empty(0))
    ends: Times | None = None  # None where the amount was typed
    fill: Fill | None = None
    scale: float = 1.0  # from the unit of the weights to that of the figure

    def mean_and_spans(self, values: Values | float) -> tuple[float, Values | None]:
        if isinstance(values, np.ndarray):
            return weighted_mean(values, self.weights), values
        return values, None

    def weighted(self, figure: Figure) -> Figure:
        """The one value by which the whole amount gives what span by span would."""
        if figure.per_span is None:
            return figure
        mean = weighted_mean(figure.per_span, self.weights)
        if not len(self.weights) or math.isclose(mean, figure.value, rel_tol=1e-13):
            return figure
        return Figure(
            mean,
            figure.unit,
            Text("{label}（逐时段按流量加权）", "{label}, weighted by flow span by span").format(
                label=figure.label
            ),
            origin={"type": "weighted", "spans": len(self.weights)},
            conditions=(figure,),
            per_span=figure.per_span,
        )

    def times(
        self,
        multiplier: Figure,
        label: Text,
        unit: str,
        clause: Text | None = None,
        rulings: Iterable[Ruling] = (),
    ) -> "Flow":
        """`multiplier` must come from `weighted`, or be a sample taken on this flow."""
        weights = self.weights * multiplier.spread
        term = self.figure * multiplier
        if multiplier.per_span is not None and not self.weights.sum() and weights.sum():
            # A totaliser's steps up and down cancel, so no mean can carry what they leave.
            term = term + float(weights.sum()) * self.scale
        product = derive(label, unit, term, clause, rulings)
        return replace(self, figure=replace(product, per_span=None), weights=weights)

    def over(
        self, divisor: Figure, label: Text, unit: str, clause: Text, rulings: Iterable[Ruling] = ()
    ) -> "Flow":
        if divisor.per_span is None:
            quotient = derive(label, unit, self.figure / divisor, clause, rulings)
            return replace(self, figure=quotient, weights=self.weights / divisor.value)
        # The mean of the reciprocals is not the reciprocal of the mean.
        name = Text("{label}的倒数", "1 ÷ {label}").format(label=divisor.label)
        per = f"{unit}/{self.figure.unit}" if divisor.unit else ""
        return self.times(
            self.weighted(derive(name, per, 1.0 / divisor)), label, unit, clause, rulings
        )
