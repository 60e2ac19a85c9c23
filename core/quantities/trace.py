"""Figures laid out as a flat, JSON-safe table of nodes."""

from collections.abc import Callable
from typing import Any

from core.quantities.figure import Expression, Figure, Term
from core.quantities.rounding import significant
from core.quantities.units import unit_label
from core.text import Text

_SIGNS = {"add": " + ", "sub": " − ", "mul": " × ", "div": " ÷ "}
_BINDING = {"add": 1, "sub": 1, "mul": 2, "div": 2}


def written(term: Term | float, name_of: Callable[[Figure], str], binding: int = 0) -> str:
    """The formula in ordinary notation, with each figure named by `name_of`."""
    if isinstance(term, Figure):
        return name_of(term)
    if not isinstance(term, Expression):
        return f"{term:.10g}"
    first, *rest = term.operands
    if not rest:
        return written(first, name_of, binding)
    if term.operator == "above":
        value = written(first, name_of)
        return f"if({value} > {written(rest[0], name_of)}, {value}, 0)"
    if term.operator not in _SIGNS:
        return f"{term.operator}({', '.join(written(each, name_of) for each in term.operands)})"
    own = _BINDING[term.operator]
    right = own + (term.operator in ("sub", "div"))
    words = _SIGNS[term.operator].join(
        [written(first, name_of, own), *(written(each, name_of, right) for each in rest)]
    )
    return f"({words})" if own < binding else words


def _number(figure: Figure) -> str:
    digits = significant(figure.value).replace(",", "")
    return f"({digits})" if figure.value < 0 else digits


class Trace:
    """Each node follows its inputs, so one pass in the order of ids can recompute them all."""

    def __init__(self) -> None:
        self.nodes: dict[str, dict[str, Any]] = {}
        self._ids: dict[Figure, str] = {}

    def add(self, figure: Figure) -> str:
        if figure not in self._ids:
            inputs = [self.add(each) for each in figure.inputs]
            node_id = self._ids[figure] = f"n{len(self._ids) + 1}"
            self.nodes[node_id] = self._node(figure, inputs)
        return self._ids[figure]

    def _node(self, figure: Figure, inputs: list[str]) -> dict[str, Any]:
        node: dict[str, Any] = {
            "label": figure.label.to_json(),
            "value": figure.value,
            "unit": figure.unit,
            "unit_label": unit_label(figure.unit).to_json(),
            "expression": None,
            "formula": None,
            "substituted": None,
            "inputs": inputs,
            "clause": figure.clause.to_json() if figure.clause else None,
            "rulings": [{"code": r.code, "text": r.text.to_json()} for r in figure.rulings],
            "origin": dict(figure.origin) if figure.origin else None,
        }
        if (term := figure.expression) is not None:
            node["expression"] = self._expression(term)
            node["formula"] = Text(
                written(term, lambda each: each.label.zh), written(term, lambda each: each.label.en)
            ).to_json()
            node["substituted"] = written(term, _number)
        return node

    def _expression(self, term: Term | float) -> Any:
        if isinstance(term, Figure):
            return {"ref": self._ids[term]}
        if isinstance(term, Expression):
            return {"op": term.operator, "args": [self._expression(o) for o in term.operands]}
        return term
