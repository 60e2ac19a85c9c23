"""The indicators of many periods, each worked out once for as long as nothing changes."""

from collections.abc import Sequence
from typing import NamedTuple

from accounting import remembered
from accounting.analysis.indicators import indicators
from accounting.drafts import Candidate
from accounting.models import Statement
from accounting.results import Results
from core.models import AuditTrail
from core.text import Text
from factors.models import OwnValue
from factors.selectors import editions_in_force
from monitoring.models import Period, Project

# The page fetches the others row by row, so that a fleet's first visit does not hold it up.
WORKED_OUT_AT_ONCE = 2


class Cell(NamedTuple):
    label: Text
    unit: str
    value: float | None
    note: Text | None = None


class Row(NamedTuple):
    period: Period
    # Empty where the period cannot be calculated, and None where it is left for later.
    cells: list[Cell] | None


def results_of(period: Period) -> Results | None:
    """What the period's own result page shows."""
    statement = None if period.is_open else period.statements.last()
    return statement.results if statement else Candidate(period).results


def rows_of(periods: Sequence[Period]) -> list[Row]:
    bases = _bases(periods)
    cells = {period: remembered.recall("indicators", bases[period.pk]) for period in periods}
    for number, period in enumerate([each for each in periods if cells[each] is None]):
        has_headings = any(cells[p] for p in periods if p.project.kind == period.project.kind)
        if number < WORKED_OUT_AT_ONCE or not has_headings:
            # Read again, so that the period is no older than its basis.
            cells[period] = _cells(Period.objects.get(pk=period.pk))
            if _bases([period])[period.pk] == bases[period.pk]:
                remembered.keep("indicators", bases[period.pk], cells[period])
    return [Row(period, cells[period]) for period in periods]


def _bases(periods: Sequence[Period]) -> dict[int, object]:
    """A statement has its hash. Any change to a draft moves the end of its project's trail."""
    trails = AuditTrail.objects.filter(name__in={period.trail for period in periods})
    heads = dict(trails.values_list("name", "head"))
    submitted = Statement.objects.filter(period__in=periods, period__is_open=False)
    latest = dict(submitted.order_by("version").values_list("period", "sha256"))
    editions = list(
        editions_in_force().order_by("pk").values_list("pk", "valid_from", "valid_until")
    )
    owners = {period.project.owner_id for period in periods}
    own_values = list(OwnValue.objects.filter(organisation__in=owners).order_by("pk").values())
    return {
        period.pk: latest.get(period.pk)
        or (
            period.pk,
            heads.get(period.trail),
            editions,
            [own for own in own_values if own["organisation_id"] == period.project.owner_id],
        )
        for period in periods
    }


def _cells(period: Period) -> list[Cell]:
    if (results := results_of(period)) is None:
        return []
    found = indicators(results.inputs, results.calculation)
    # An oil field captures nothing, so it goes without the two indicators of capture.
    headline = found.headline[2 if period.project.kind == Project.Kind.OILFIELD else 0 :]
    return [
        *(Cell(each.label, each.unit, each.value, each.reason or each.basis) for each in headline),
        *(Cell(e.label, e.per_injected.unit, e.per_injected.value) for e in found.energy.values()),
    ]
