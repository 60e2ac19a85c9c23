"""The uncertainty's lists, cut so that what matters is not lost among what does not."""

from dataclasses import dataclass

from accounting.analysis.uncertainty import Contribution, Uncertainty, Unstated
from core.quantities.rounding import rounded

_MOST_ROWS = 15


@dataclass(frozen=True)
class Lists:
    """Every input is in one of them. Those that get no row are named in a sentence."""

    stated: list[Contribution]
    stated_without_effect: list[Contribution]
    unstated: list[Unstated]
    unstated_lesser: list[Unstated]
    unstated_without_effect: list[Unstated]


def lists_of(found: Uncertainty) -> Lists:
    moving = [each for each in found.unstated if rounded(each.tonnes_per_percent)]
    return Lists(
        [each for each in found.contributions if rounded(each.half_width)],
        [each for each in found.contributions if not rounded(each.half_width)],
        moving[:_MOST_ROWS],
        moving[_MOST_ROWS:],
        [each for each in found.unstated if not rounded(each.tonnes_per_percent)],
    )
