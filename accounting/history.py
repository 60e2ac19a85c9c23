"""What a statement says of the periods before its own. It counts submitted versions only."""

from datetime import date
from typing import Any

from accounting import provenance
from accounting.engine.methods import db37_4548
from accounting.models import Statement
from accounting.results import Results
from monitoring import records
from monitoring.models import Period


def method_changes(period: Period, results: Results) -> list[dict[str, Any]] | None:
    before = Statement.objects.filter(
        period__project=period.project_id, period__start__lt=period.start
    )
    earlier = before.defer("about").order_by("period__start", "version").last()
    if earlier is None:
        return None
    return provenance.method_changes(
        provenance.provenance(earlier.inputs, earlier.calculation),
        provenance.provenance(results.inputs, results.calculation),
    )


def life_cycle(period: Period, results: Results) -> dict[str, Any]:
    """DB37/T 4548 formula 11, up to and including this period."""
    earlier = _earlier_statements(period)
    every = [_period_result(s.results) for s in earlier if s] + [_period_result(results)]
    whole = db37_4548.life_cycle(every)
    counted = {figure.origin["start"] for figure in whole.reduction.inputs if figure.origin}
    return {
        "periods": [
            {
                "start": each.period.start.isoformat(),
                "end": each.period.end.isoformat(),
                "phase": each.phase,
                "phase_label": records.PHASES[each.phase].to_json(),
                "net": each.net,
                "counted": each.period.start.isoformat() in counted,
            }
            for each in every
        ],
        "total": whole.reduction.value,
        "gaps": [[day.isoformat() for day in gap] for gap in whole.gaps],
        "is_provisional": whole.is_provisional or None in earlier,
    }


def _earlier_statements(period: Period) -> list[Statement | None]:
    periods = period.project.periods.filter(start__lt=period.start).order_by("start")
    return [each.statements.last() for each in periods]


def _period_result(results: Results) -> db37_4548.PeriodResult:
    span = results.inputs["period"]
    days = (date.fromisoformat(span["start"]), date.fromisoformat(span["end"]))
    period = records.Period(*days, span["timezone"])
    return db37_4548.PeriodResult(period, results.inputs["phase"], results.main.net)
