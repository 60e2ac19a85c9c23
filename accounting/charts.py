"""The geometry of charts, in per cent of their width. Pages and PDFs draw it alike."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

Shown = Mapping[str, Any]

# A source of a few tonnes beside thousands must still be seen.
THINNEST = 0.3
HELPS, HARMS, GAIN, LOSS, NEUTRAL = "#0b6b8a", "#c98a2b", "#1b6e4a", "#ab2a24", "#12304a"


@dataclass(frozen=True)
class Bar:
    label: Mapping[str, str]
    node: str
    value: float
    left: float
    width: float
    colour: str


def waterfall(steps: Sequence[tuple[Shown, int]], result: Shown, is_benefit: bool) -> list[Bar]:
    """Each step is a figure, with the sign by which it enters the result."""
    spans, level = [], 0.0
    for figure, sign in steps:
        change = sign * figure["value"]
        spans.append((figure, change, level, HELPS if (change > 0) == is_benefit else HARMS))
        level += change
    colour = (GAIN if result["value"] >= 0 else LOSS) if is_benefit else NEUTRAL
    spans.append((result, result["value"], 0.0, colour))

    edges = [edge for _figure, change, start, _colour in spans for edge in (start, start + change)]
    lowest = min(edges)
    scale = 100 / ((max(edges) - lowest) or 1)
    bars = []
    for figure, change, start, colour in spans:
        width = max(abs(change) * scale, THINNEST if change else 0)
        left = min((min(start, start + change) - lowest) * scale, 100 - width)
        bars.append(Bar(figure["label"], figure["node"], change, left, width, colour))
    return bars
