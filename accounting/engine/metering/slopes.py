"""How a looked-up property moves with its conditions.

The trace cannot hold an equation of state, so it holds these slopes for the uncertainty to follow.
"""

from collections.abc import Callable, Sequence

import numpy as np

from accounting.engine.metering.flow import Flow
from accounting.engine.metering.samples import StateError
from core.quantities import Figure

_MOST_STATES = 100
_STEP = 1e-4


def _slope(model: Callable[..., float], state: Sequence[float], which: int) -> float:
    """Across the state, or to one side of it at the edge of the model's range."""
    step = _STEP * max(abs(state[which]), 1.0)
    found = []
    for move in (-step, 0.0, step):
        try:
            found.append((move, model(*(x + move * (n == which) for n, x in enumerate(state)))))
        except StateError:
            continue
    (low, at_low), (high, at_high) = found[0], found[-1]
    return (at_high - at_low) / (high - low) if high > low else 0.0


def slopes(flow: Flow, model: Callable[..., float], *conditions: Figure) -> list[float]:
    """One for each condition. Over a series, the mean at evenly spaced shares of its flow."""
    if all(condition.per_span is None for condition in conditions):
        states = np.array([[condition.value for condition in conditions]])
    elif len(flow.weights):
        passed = np.abs(flow.weights).cumsum()
        spans = np.searchsorted(passed, (np.arange(_MOST_STATES) + 0.5) / _MOST_STATES * passed[-1])
        states = np.column_stack(
            [np.broadcast_to(each.spread, passed.shape)[spans] for each in conditions]
        )
    else:
        return [0.0] * len(conditions)
    distinct, counts = np.unique(states, axis=0, return_counts=True)
    means = (
        np.average([_slope(model, state, which) for state in distinct.tolist()], weights=counts)
        for which in range(len(conditions))
    )
    # Further digits are the noise of the differences.
    return [float(f"{mean:.5g}") for mean in means]
