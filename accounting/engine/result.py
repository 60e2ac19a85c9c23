"""One method's result, and the self-contained JSON in which it is frozen."""

from dataclasses import asdict, dataclass
from typing import Any

from accounting.engine.clauses import cited_under
from accounting.engine.lines import CATEGORIES, Account, Line, Parameter
from accounting.engine.warnings import ResultWarning
from core.quantities import Figure, unit_label
from core.quantities.trace import Trace
from core.text import Text
from monitoring.records import KINDS, METHODS, STAGES


def _words(text: Text | None) -> dict[str, str] | None:
    return text.to_json() if text else None


class _MethodTrace(Trace):
    """Its nodes cite as the method's reader must see it."""

    def __init__(self, method: str) -> None:
        super().__init__()
        self.method = method

    def _node(self, figure: Figure, inputs: list[str]) -> dict[str, Any]:
        clause = figure.clause and cited_under(self.method, figure.clause)
        return {**super()._node(figure, inputs), "clause": _words(clause)}


def _shown(figure: Figure | None, trace: Trace) -> dict[str, Any] | None:
    if figure is None:
        return None
    node = trace.add(figure)
    return {
        "label": figure.label.to_json(),
        "value": figure.value,
        "unit": figure.unit,
        "unit_label": unit_label(figure.unit).to_json(),
        "clause": trace.nodes[node]["clause"],
        "node": node,
    }


def _sources(figure: Figure) -> set[str]:
    if figure.inputs:
        return {source for each in figure.inputs for source in _sources(each)}
    if figure.origin is None:
        return set()
    return {"default" if figure.origin["type"] in ("factor", "assumed") else "given"}


def _parameter(parameter: Parameter, trace: Trace) -> dict[str, Any]:
    sources, means = _sources(parameter.figure), parameter.monthly
    return {
        **(_shown(parameter.figure, trace) or {}),
        "basis": sources.pop() if len(sources) == 1 else "mixed",
        "monthly": None if means is None else [{"month": m, "value": means[m]} for m in means],
    }


def _line(line: Line, trace: Trace) -> dict[str, Any]:
    activity, measurement, tonnes = line.activity, line.measurement, line.measurement.tonnes
    values = activity.values if activity else {}
    if activity:
        label = Text.verbatim(values.get("name", activity.id))
    else:
        label = tonnes.label if tonnes else CATEGORIES[line.category]
    stock = {name: each.figure for name, each in measurement.parameters.items()}
    return {
        "activity": activity.id if activity else None,
        "label": label.to_json(),
        "kind": line.kind,
        "kind_label": _words(KINDS[line.kind].label if line.kind else None),
        "stage": line.stage,
        "stage_label": STAGES[line.stage].to_json(),
        "to": values.get("to"),
        "month": values.get("month"),
        "batch": values.get("batch"),
        "site": values.get("site"),
        "scenario": values.get("scenario", "project"),
        "outside_boundary": bool(values.get("outside_boundary")),
        "category": line.category,
        "category_label": CATEGORIES[line.category].to_json(),
        "total": line.place.total,
        "counted": line.place.counted,
        "reason": _words(line.place.reason),
        "tonnes": tonnes.value if tonnes else None,
        "node": trace.add(tonnes) if tonnes else None,
        "amount": _shown(measurement.amount, trace),
        "exported": _shown(measurement.exported, trace),
        "factor": _shown(measurement.factor, trace),
        "opening": _shown(stock.get("opening"), trace),
        "closing": _shown(stock.get("closing"), trace),
        "monthly": [asdict(each) for each in measurement.monthly] if measurement.monthly else None,
        "parameters": {
            name: _parameter(parameter, trace) for name, parameter in measurement.parameters.items()
        },
    }


@dataclass(frozen=True, slots=True)
class MethodResult:
    method: str
    account: Account
    warnings: list[ResultWarning]
    counts_other_gases: bool

    @property
    def totals(self) -> dict[str, float]:
        return {key: figure.value for key, figure in self.account.totals.items()}

    def to_json(self) -> dict[str, Any]:
        """Whatever has an order is a list, since a database may reorder an object's keys."""
        method, account, trace = METHODS[self.method], self.account, _MethodTrace(self.method)
        lines = [_line(line, trace) for line in account.lines]

        def listed(figures: dict[str, Figure]) -> list[dict[str, Any]]:
            return [
                {"key": key, **(_shown(figure, trace) or {}), "is_result": key == account.result}
                for key, figure in figures.items()
            ]

        summary, context = listed(account.totals), listed(account.context)
        rulings = {r["code"]: r for node in trace.nodes.values() for r in node["rulings"]}
        return {
            "title": method.title.to_json(),
            "standard": method.standard.to_json(),
            "is_draft": method.is_draft,
            "unit": "tCO2e" if self.counts_other_gases else "tCO2",
            "result": account.result,
            "totals": self.totals,
            "summary": summary,
            "context": context,
            "lines": lines,
            "warnings": [warning.to_json() for warning in self.warnings],
            "rulings": list(rulings.values()),
            "trace": trace.nodes,
        }
