"""A trace's expression as a cell formula, in functions that every spreadsheet has."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from typing import Any

from core.quantities.figure import OPERATIONS, Operator
from core.xlsx import Address, Formula

# Excel takes 255 arguments and 8,192 characters. A person reads far fewer.
MOST_TERMS = 50
_LONGEST = 2_000

_SIGNS = {"add": "+", "sub": "-", "mul": "*", "div": "/"}
_BINDING = {"add": 1, "sub": 1, "mul": 2, "div": 2}
_ATOM = 3


@dataclass(frozen=True, slots=True)
class Part:
    """A piece of a formula, with the engine's value for it. `cell` is set if it is just that."""

    text: str
    value: float
    binding: int = _ATOM
    cell: Address | None = None

    @classmethod
    def at(cls, cell: Address, value: float) -> "Part":
        return cls(cell.local, value, cell=cell)

    def within(self, binding: int) -> str:
        return f"({self.text})" if self.binding < binding else self.text


def _number(value: float) -> str:
    return repr(float(value)).removesuffix(".0").upper()


def scaled(cell: Address, scale: Fraction) -> str:
    if scale == 1:
        return str(cell)
    return (
        f"{cell}/{scale.denominator}" if scale.numerator == 1 else f"{cell}*{_number(float(scale))}"
    )


def rounded_down(cell: str) -> str:
    """As `rounding.claimed`: to fifteen digits first, so that 99.99999999999999 is 100."""
    return f"INT(ROUND({cell},15-LEN(INT(ABS({cell})))))"


def _arguments(parts: list[Part]) -> str:
    """Cells that follow one another down a column become a range."""
    runs: list[list[Part]] = []
    for part in parts:
        above = runs[-1][-1].cell if runs else None
        if above and part.cell and part.cell.row == above.row + 1:
            runs[-1].append(part)
        else:
            runs.append([part])
    return ",".join(f"{run[0].text}:{run[-1].text}" if run[1:] else run[0].text for run in runs)


def _applied(operator: Operator, parts: list[Part]) -> Part:
    first, *rest = parts
    if not rest:
        return first
    values = [part.value for part in parts]
    value = math.fsum(values) if operator == "add" else float(reduce(OPERATIONS[operator], values))
    if operator == "above":
        return Part(f"IF({first.text}>{rest[0].text},{first.text},0)", value)
    if operator in ("max", "min"):
        return Part(f"{operator.upper()}({_arguments(parts)})", value)
    if operator == "add" and len(parts) > 2 and all(part.cell for part in parts):
        return Part(f"SUM({_arguments(parts)})", value)
    own = _BINDING[operator]
    # Brackets on the right keep the engine's order of operations, and so its last digit.
    texts = [first.within(own), *(part.within(own + 1) for part in rest)]
    return Part(_SIGNS[operator].join(texts), value, own)


class Translator:
    """`cells` holds the nodes placed so far, all in one column. `set_aside` gives a part of a
    long formula a row of its own, and is told how many terms it has.
    """

    def __init__(
        self, cells: Mapping[str, Part], set_aside: Callable[[Formula, int], Address]
    ) -> None:
        self._cells = cells
        self._set_aside = set_aside

    def formula(self, expression: Any) -> str:
        return self._part(expression).text

    def _part(self, expression: Any) -> Part:
        if not isinstance(expression, dict):
            return Part(_number(expression), expression, _ATOM if expression >= 0 else 0)
        if "ref" in expression:
            return self._cells[expression["ref"]]
        operator, parts = expression["op"], [self._part(each) for each in expression["args"]]
        while len(parts) > MOST_TERMS:
            if operator in ("sub", "div"):
                parts[:MOST_TERMS] = [self._aside(operator, parts[:MOST_TERMS])]
            else:
                starts = range(0, len(parts), MOST_TERMS)
                parts = [self._aside(operator, parts[at : at + MOST_TERMS]) for at in starts]
        if sum(len(part.text) for part in parts) > _LONGEST:
            parts = [self._aside(operator, [part]) for part in parts]
        return _applied(operator, parts)

    def _aside(self, operator: Operator, parts: list[Part]) -> Part:
        whole = _applied(operator, parts)
        if whole.cell:
            return whole
        return Part.at(self._set_aside(Formula(whole.text, whole.value), len(parts)), whole.value)
