"""Which sites to visit (5.5.1)."""

import random
from collections.abc import Mapping, Sequence
from typing import Any

SMALLEST_SAMPLE = 5


def draw_sites(
    sites: Sequence[Mapping[str, Any]], tonnes_by_name: Mapping[str, float], seed: int
) -> list[int]:
    """Draw by each site's share of the result, with every stage represented.

    Sorting by u ** (1 / share) is a weighted draw without replacement. It needs only
    `random()`, whose sequence for a seed Python keeps the same from version to version.
    """
    generator = random.Random(seed)
    all_tonnes = sum(tonnes_by_name.values())
    keys = {}
    for site in sorted(sites, key=lambda site: site["id"]):
        chance, tonnes = generator.random(), tonnes_by_name.get(site["name"], 0)
        keys[site["id"]] = (chance ** (all_tonnes / tonnes) if tonnes else -1, tonnes, chance)
    ranked = sorted(sites, key=lambda site: keys[site["id"]], reverse=True)

    first_of_stage = {site["stage"]: site["id"] for site in reversed(ranked)}
    drawn = list(first_of_stage.values())
    others = [site["id"] for site in ranked if site["id"] not in drawn]
    return sorted(drawn + others[: max(0, SMALLEST_SAMPLE - len(drawn))])
