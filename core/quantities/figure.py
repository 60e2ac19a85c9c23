"""A figure that carries its derivation.

Arithmetic on figures builds an `Expression`, and `derive` names it. The one tree gives the
value, the readable formula, and whatever else walks it: cell formulas, uncertainty.
"""

import math
import operator
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import reduce
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from core.text import Text

Operator = Literal["add", "sub", "mul", "div", "max", "min", "above"]
Values = NDArray[np.float64]

OPERATIONS: dict[Operator, Callable[[Any, Any], Any]] = {
    "add": operator.add,
    "sub": operator.sub,
    "mul": operator.mul,
    "div": operator.truediv,
    "max": np.maximum,
    "min": np.minimum,
    "above": lambda value, threshold: value * (value > threshold),
}


class Term:
    """What can stand in a formula."""

    __slots__ = ()

    def __add__(self, other: "Term | float") -> "Expression":
        return Expression("add", (self, other))

    def __sub__(self, other: "Term | float") -> "Expression":
        return Expression("sub", (self, other))

    def __rsub__(self, other: float) -> "Expression":
        return Expression("sub", (other, self))

    def __mul__(self, other: "Term | float") -> "Expression":
        return Expression("mul", (self, other))

    def __truediv__(self, other: "Term | float") -> "Expression":
        return Expression("div", (self, other))

    def __rtruediv__(self, other: float) -> "Expression":
        return Expression("div", (other, self))


@dataclass(frozen=True, slots=True, eq=False)
class Expression(Term):
    """The operator is applied from left to right over the operands."""

    operator: Operator
    operands: tuple[Term | float, ...]


@dataclass(frozen=True, slots=True)
class Ruling:
    """How the product reads a point that a standard leaves open."""

    code: str
    text: Text


@dataclass(frozen=True, slots=True, eq=False)
class Figure(Term):
    """Figures are equal only to themselves, so a shared factor is one variable in the tree.

    A figure has an `expression` or an `origin`. The origin is JSON-safe and names the entry,
    factor, file rows or property model behind it; `conditions` are the figures at which such
    a value was looked up or weighted. `per_span` holds the values, one for each span of a
    meter's series, of a figure that varies over the period.
    """

    value: float
    unit: str
    label: Text
    expression: Term | None = None
    origin: Mapping[str, Any] | None = None
    conditions: tuple["Figure", ...] = ()
    clause: Text | None = None
    rulings: tuple[Ruling, ...] = ()
    per_span: Values | None = None

    @property
    def inputs(self) -> tuple["Figure", ...]:
        return tuple(dict.fromkeys((*figures_in(self.expression), *self.conditions)))

    @property
    def spread(self) -> Values | float:
        return self.value if self.per_span is None else self.per_span


def figures_in(term: Term | float | None) -> Iterator[Figure]:
    if isinstance(term, Figure):
        yield term
    elif isinstance(term, Expression):
        for operand in term.operands:
            yield from figures_in(operand)


def evaluate(term: Term | float, value_of: Callable[[Figure], Any]) -> Any:
    if isinstance(term, Figure):
        return value_of(term)
    if not isinstance(term, Expression):
        return term
    values = [evaluate(operand, value_of) for operand in term.operands]
    if term.operator == "add" and all(isinstance(value, float) for value in values):
        return math.fsum(values)  # exact, so that the order of activities cannot matter
    return reduce(OPERATIONS[term.operator], values)


def derive(
    label: Text,
    unit: str,
    expression: Term,
    clause: Text | None = None,
    rulings: Iterable[Ruling] = (),
) -> Figure:
    varies = any(figure.per_span is not None for figure in figures_in(expression))
    return Figure(
        float(evaluate(expression, lambda figure: figure.value)),
        unit,
        label,
        expression,
        clause=clause,
        rulings=tuple(rulings),
        per_span=evaluate(expression, lambda figure: figure.spread) if varies else None,
    )


def total(terms: Iterable[Term]) -> Expression:
    return Expression("add", tuple(terms) or (0.0,))


def larger(*terms: Term | float) -> Expression:
    return Expression("max", terms)


def smaller(*terms: Term | float) -> Expression:
    return Expression("min", terms)


def above(term: Term, threshold: Term) -> Expression:
    """The term where it exceeds the threshold, else zero."""
    return Expression("above", (term, threshold))
