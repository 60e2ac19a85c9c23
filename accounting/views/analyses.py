"""The views of a result besides each method's own. Only the one that is shown is worked out."""

from typing import Any

from django.utils.translation import gettext_lazy as _

from accounting.analysis import balance, batches, comparison, indicators, movements, uncertainty
from accounting.models import Statement
from accounting.results import Results

VIEWS = {
    "comparison": _("The two standards compared"),
    "balance": _("Where the CO2 went"),
    "trends": _("Indicators and trends"),
    "uncertainty": _("Uncertainty"),
}


def context(statement: Statement, view: str) -> dict[str, Any]:
    results = statement.results
    views = {k: v for k, v in VIEWS.items() if k != "comparison" or len(results.methods) > 1}
    view = view if view in views else ""
    # The method whose lines the balance, the indicators and the trends read.
    read = movements.Statement(results.inputs, results.calculation).method
    return {
        "views": views.items(),
        "view": view,
        "balance_method": read,
        **_worked_out(results, view),
    }


def batches_of(every: list[Results]) -> batches.Batches:
    return batches.follow(
        [("{start} ~ {end}".format(**r.inputs["period"]), r.inputs, r.calculation) for r in every]
    )


def _worked_out(results: Results, view: str) -> dict[str, Any]:
    frozen = results.inputs, results.calculation
    match view:
        case "comparison":
            return {"comparison": comparison.compare(*frozen)}
        case "balance":
            return {
                "balance": balance.balance(*frozen),
                "batches": batches_of([results]),
            }
        case "trends":
            found = indicators.indicators(*frozen)
            return {"indicators": found, "trends": found.trends}
        case "uncertainty":
            methods = results.methods.values()
            return {
                "uncertainties": [(m, uncertainty.uncertainty_of(*frozen, m.id)) for m in methods]
            }
    return {}
