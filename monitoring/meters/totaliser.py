"""The steps of a running count, through dropouts, wraps, jitter and resets."""

import numpy as np
from numpy.typing import NDArray

from core.text import Text
from monitoring.meters.refusals import row_refusal
from monitoring.meters.series import Series

# The small excess keeps a fall of exactly 0.01 % on the jitter side after binary rounding.
JITTER = 1e-4 * (1 + 1e-9)

NEARLY = 0.9

ABOVE_ROLLOVER = Text(
    "{file} 第 {row} 行的累计读数 {value} 超过了翻转值 {rollover}。请核对翻转值（rollover）。",
    "{file} row {row}: the count {value} is above the rollover of {rollover}. Check the rollover.",
)


def totaliser_steps(series: Series) -> tuple[NDArray[np.intp], NDArray[np.float64]]:
    """The rows that are readings, and the step to each from the one before; NaN for a reset."""
    taken = np.flatnonzero(~np.isnan(series.value))
    counts = series.value if len(taken) == len(series.value) else series.value[taken]
    if (counts == 0).any():
        kept = ~_dropouts(counts)
        taken, counts = taken[kept], counts[kept]
    steps = np.diff(counts)
    falls = np.flatnonzero(steps < 0)
    if rollover := series.spec.rollover:
        wrapped = -steps[falls] > rollover / 2
        wraps, falls = falls[wrapped], falls[~wrapped]
        steps[wraps] += rollover
        _refuse_negative_wraps(series, taken[wraps[steps[wraps] < 0]])
    steps[falls[-steps[falls] > JITTER * np.abs(counts[falls])]] = np.nan
    return taken, steps


def false_rises(counts: NDArray[np.float64], steps: NDArray[np.float64]) -> NDArray[np.float64]:
    """Of each step, the part that a glitch beside a reset would explain; mostly zero.

    That is a jump back to about the old count, or a spike that the reset takes back.
    """
    doubtful = np.zeros(len(steps))
    resets = np.flatnonzero(np.isnan(steps))
    old, low = counts[resets], counts[resets + 1]
    for n in np.flatnonzero(old[1:] <= low[:-1]) + 1:  # a glitch that falls in several stages
        old[n] = old[n - 1]
    rises = np.flatnonzero(steps > 0)
    last = np.searchsorted(resets, rises) - 1
    rises, last = rises[last >= 0], last[last >= 0]
    short = old[last] - counts[rises]
    is_back = (short >= NEARLY * (old - low)[last]) & (steps[rises] >= NEARLY * short)
    is_back &= (steps[rises] <= 2 * short) | (counts[rises] < 0)
    doubtful[rises[is_back]] = np.minimum(steps[rises], short)[is_back]

    peaks = resets[resets > 0]
    rise, fall = steps[peaks - 1], counts[peaks] - counts[peaks + 1]
    is_spike = (counts[peaks - 1] > 0) & (fall <= rise) & (fall >= NEARLY * rise)
    doubtful[peaks[is_spike] - 1] = fall[is_spike]
    return doubtful


def _dropouts(counts: NDArray[np.float64]) -> NDArray[np.bool_]:
    zeros, others = np.flatnonzero(counts == 0), np.flatnonzero(counts != 0)
    following = np.searchsorted(others, zeros)
    enclosed = (following > 0) & (following < len(others))
    stood = counts[others[following[enclosed] - 1]]
    resumed = counts[others[following[enclosed]]]
    dropped = np.zeros(len(counts), dtype=bool)
    dropped[zeros[enclosed]] = (stood > 0) & (resumed >= stood)
    return dropped


def _refuse_negative_wraps(series: Series, indices: NDArray[np.intp]) -> None:
    def word(index: int) -> Text:
        origin = series.origin(index)
        return ABOVE_ROLLOVER.format(
            file=origin.file,
            row=origin.row,
            value=f"{series.value[index]:.15g}",
            rollover=f"{series.spec.rollover:.15g}",
        )

    if len(indices):
        raise row_refusal(series.origin(indices[0]).file, "rollover", indices, word)
