"""A trace node's formula as a reader would write it: in words, and with its figures put in.

The trace's own `formula` and `substituted` are for programs, and say `max(a, 0)`.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from accounting.digits import digits_of
from core.quantities.rounding import rounded, significant
from core.text import Text

Json = Mapping[str, Any]
# These keep three decimals, as in the tables. Smaller ones would lose too many of their digits.
_LARGE_TONNES, _LARGE_AMOUNT = 100, 1000
_SIGNS = {"add": " + ", "sub": " − ", "mul": " × ", "div": " ÷ "}
_BINDING = {"add": 1, "sub": 1, "mul": 2, "div": 2}
_NOT_BELOW_ZERO = Text("{term}，为负时取 0", "{term}, or 0 if that is negative")
_ABOVE = Text("{term}，不超过 {limit} 时取 0", "{term}, or 0 unless that exceeds {limit}")
_IF_POSITIVE = Text("{term}，为负时不作扣减", "{term}, with no deduction if that is negative")
_CHOSEN = {
    "max": Text("{terms} 中的较大者", "the greater of {terms}"),
    "min": Text("{terms} 中的较小者", "the lesser of {terms}"),
}


@dataclass(frozen=True)
class Working:
    words: Text
    figures: Text
    # Bracketed where it ends in a condition, so that “= result” can follow.
    figures_as_term: Text


def working_of(node: Json, trace: Mapping[str, Json]) -> Working | None:
    if (term := node.get("expression")) is None:
        return None

    def figure(node_id: str) -> Text:
        value, unit = trace[node_id]["value"], trace[node_id]["unit"]
        is_large = bool(unit) and abs(value) >= (_LARGE_TONNES if unit == "t" else _LARGE_AMOUNT)
        digits = significant(rounded(value), 15) if is_large else digits_of(trace[node_id])
        return Text.verbatim(f"({digits})" if value < 0 else digits)

    return Working(
        _written(term, lambda node_id: Text.from_json(trace[node_id]["label"])),
        _written(term, figure),
        _written(term, figure, 1),
    )


def _written(term: Any, name_of: Callable[[str], Text], binding: int = 0) -> Text:
    if not isinstance(term, Mapping):
        return Text.verbatim(f"{term:,.10g}")
    if "ref" in term:
        return name_of(term["ref"])
    operator, (first, *rest) = term["op"], term["args"]
    if not rest:
        return _written(first, name_of, binding)
    if (choice := _choice(term, name_of)) is not None:
        return Text(f"（{choice.zh}）", f"({choice.en})") if binding else choice
    own = _BINDING[operator]
    parts = [_written(each, name_of, own + (operator in ("sub", "div"))) for each in rest]
    if operator == "sub" and first == 0 and len(parts) == 1:
        words = Text(f"−{parts[0].zh}", f"−{parts[0].en}")
    else:
        parts.insert(0, _written(first, name_of, own))
        sign = _SIGNS[operator]
        words = Text(sign.join(each.zh for each in parts), sign.join(each.en for each in parts))
    return Text(f"({words.zh})", f"({words.en})") if own < binding else words


def _choice(term: Json, name_of: Callable[[str], Text]) -> Text | None:
    """The words for a formula that picks one of its terms."""
    match term["op"], term["args"]:
        case "max", [value, 0]:
            return _NOT_BELOW_ZERO.format(term=_written(value, name_of, 1))
        # What an expected loss exceeds the recorded one by. A recorded loss is never negative.
        case "sub", [{"op": "max", "args": [expected, recorded, 0]}, less] if less == recorded:
            excess = {"op": "sub", "args": [expected, recorded]}
            return _NOT_BELOW_ZERO.format(term=_written(excess, name_of))
        case "min", [
            {"op": "mul", "args": [whole, {"op": "sub", "args": [1, _]}]} as less,
            same,
        ] if same == whole:
            return _IF_POSITIVE.format(term=_written(less, name_of))
        case "above", terms:
            value, limit = (_written(each, name_of, 1) for each in terms)
            return _ABOVE.format(term=value, limit=limit)
        case ("max" | "min") as operator, terms:
            listed = [_written(each, name_of, 1) for each in terms]
            # A comma would be taken for one that parts thousands.
            both = Text(Text.listing(listed).zh, " and ".join(each.en for each in listed))
            return _CHOSEN[operator].format(terms=both)
    return None
