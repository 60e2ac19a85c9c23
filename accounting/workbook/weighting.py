"""A sampled mean as a formula over the months, so that each month is priced at its own sample."""

import math
from collections import defaultdict
from dataclasses import replace

from accounting.workbook.leaves import Leaf
from core.text import Text

_MOST_MONTHS = 60  # keeps the formula within Excel's length


def is_mean_of_months(leaf: Leaf) -> bool:
    return len(leaf.origin.get("monthly_means", ())) > 1


def _is_exact(mean: Leaf, amounts: dict[str, Leaf]) -> bool:
    """It is not where a reading crosses a month's edge, or a correction changes the weights."""
    means = mean.origin["monthly_means"]
    if not means.keys() <= amounts.keys() or len(means) > _MOST_MONTHS:
        return False
    weights = {month: float(leaf.number) for month, leaf in amounts.items()}
    priced = math.fsum(weights[month] * value for month, value in means.items())
    whole = math.fsum(weights[month] for month in means)
    return whole > 0 and math.isclose(priced / whole, mean.number, rel_tol=1e-13)


def _in_month(mean: Leaf, month: str) -> Leaf:
    label = Text("{month} {label}", "{label}, {month}").format(
        month=month, label=Text.from_json(mean.node["label"])
    )
    node = {**mean.node, "label": label.to_json(), "origin": {**mean.origin, "monthly_means": {}}}
    return replace(mean, node=node, number=mean.origin["monthly_means"][month], months=[], means=[])


def weigh_by_month(leaves: list[Leaf]) -> None:
    meters: dict[str | None, dict[str, dict[str, Leaf]]] = defaultdict(lambda: defaultdict(dict))
    for leaf in leaves:
        if leaf.origin["type"] == "series" and (month := leaf.origin.get("month")):
            meters[leaf.activity][leaf.origin["field"]].setdefault(month, leaf)
    for mean in filter(is_mean_of_months, leaves):
        own = meters[mean.activity].values()
        is_direct = mean.is_live and not mean.is_cut_off
        exact = next((each for each in own if is_direct and _is_exact(mean, each)), None)
        for amounts in [exact] if exact else own:
            for month, amount in sorted(amounts.items()):
                if exact and month in mean.origin["monthly_means"]:
                    amount.means.append(part := _in_month(mean, month))
                    mean.months.append((amount, part))
                else:
                    amount.fixed_means.append(mean)


def weighted_formula(mean: Leaf) -> str:
    priced = "+".join(f"{amount.cell}*{part.cell}" for amount, part in mean.months)
    whole = "+".join(str(amount.cell) for amount, _ in mean.months)
    return f"IF({whole}=0,0,({priced})/({whole}))"
