"""Grouping stages into sections, each between boundaries at which CO2 was measured.

A stage with no handover at one of its ends has no balance of its own. It is joined to its
neighbour, so that a missing measurement is never read as a flow of zero.
"""

from collections.abc import Sequence

CHAIN = ("capture", "transport", "transfer", "storage")
ENDS = ("storage", "utilisation")
ORDER = (*CHAIN, "utilisation")

Section = tuple[str, ...]


def on_chain(stage: str | None) -> str:
    """The time after injection, and an oil field's systems, belong to the storage site."""
    return stage if stage in ORDER else "storage"


def sections(movements: Sequence[tuple[str, str | None]], has_exhaust: bool) -> list[Section]:
    """In the order of the chain. A movement above ground is its stage and its receiver."""
    handovers = [(on_chain(stage), on_chain(to)) for stage, to in movements if to]
    handovers = [(giver, to) for giver, to in handovers if giver != to]
    receivers = {to for _, to in handovers}
    named = receivers | {on_chain(stage) for stage, _ in movements}
    active = [s for s in ORDER if s in named or (s == "capture" and has_exhaust)]
    chain = [stage for stage in active if stage in CHAIN]
    section_of = {stage: {stage} for stage in active}

    def join(one: str, other: str) -> None:
        joined = section_of[one] | section_of[other]
        section_of.update(dict.fromkeys(joined, joined))

    for index, stage in enumerate(chain[1:], 1):
        if stage not in receivers:
            before = chain[index - 1]
            if before == "capture":
                # What capture handed over is measured, and this stage lies beyond that meter.
                beyond = {to for giver, to in handovers if giver == "capture"}
                before = next((each for each in chain if each in beyond), before)
            join(before, stage)
    for index, stage in enumerate(chain[:-1]):
        own = section_of[stage]
        hands_on = any(giver in own and to not in own for giver, to in handovers)
        if not hands_on and "storage" not in own:
            join(stage, chain[index + 1])

    found = (tuple(s for s in ORDER if s in section_of[stage]) for stage in active)
    return list(dict.fromkeys(found))
