"""The keys of the project file that the calculator's checks compare a period with."""

from datetime import date
from typing import Any

from accounting.checks.models import CrossCheck
from monitoring.models import Period

_COMPARED = ("net", "emissions", "injected", "captured")


def _previous_period(period: Period) -> dict[str, Any] | None:
    """Only a period of the same phase says what to expect."""
    before = period.project.periods.filter(start__lt=period.start).order_by("start").last()
    if before is None:
        return None
    # The totals alone: the whole calculation is hundreds of kilobytes.
    totals = {
        method: f"calculation__results__{method}__totals" for method in period.project.methods
    }
    found = before.statements.values("inputs", *totals.values()).last()
    if found is None or found["inputs"].get("phase", "") != period.phase:
        return None
    start, end = (date.fromisoformat(found["inputs"]["period"][key]) for key in ("start", "end"))
    return {
        "days": (end - start).days + 1,
        **{
            method: {k: f"{v:.3f} t" for k, v in found[path].items() if k in _COMPARED}
            for method, path in totals.items()
        },
    }


def yardsticks(period: Period) -> dict[str, Any]:
    references = CrossCheck.objects.filter(activity__period=period).select_related("activity")
    estimate = period.design_estimate
    keys = {
        "storage_kind": period.project.particulars.get("storage_kind"),
        "design_estimate": estimate and f"{estimate.normalize():f} t",
        "previous_period": _previous_period(period),
        "cross_checks": [each.entry for each in references],
    }
    return {key: value for key, value in keys.items() if value}
