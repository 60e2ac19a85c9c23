"""What the owner changed between two versions that an engagement received."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from accounting import differences
from accounting.models import Statement
from accounting.results import MethodResults
from verification.checklist.bearing import bearing_part
from verification.models import Finding


@dataclass(frozen=True)
class Correction:
    earlier: Statement
    later: Statement

    @property
    def tonnes(self) -> float:
        return self.later.results.main.net - self.earlier.results.main.net

    @cached_property
    def inputs(self) -> list[differences.Change]:
        return list(differences.changed_inputs(*map(bearing_part, (self.earlier, self.later))))

    @cached_property
    def rows(self) -> list[dict[str, Any]]:
        return changed_rows(self.earlier.results.main, self.later.results.main)


def correction_of(finding: Finding) -> Correction | None:
    """From the version on which it was raised to the one that closed it, or else the present."""
    entries = list(finding.entries.all()) if finding.state == Finding.State.CLOSED else []
    last = entries[-1] if entries else finding.engagement
    if last.statement_id == finding.statement_id:
        return None
    return Correction(finding.statement, last.statement)


def changed_rows(earlier: MethodResults, later: MethodResults) -> list[dict[str, Any]]:
    """The ledger rows whose counted tonnes differ."""
    before, after = _tonnes_by_row(earlier), _tonnes_by_row(later)
    return [
        {"name": row, "before": before[row], "after": after[row], "by": after[row] - before[row]}
        for row in dict.fromkeys([*after, *before])
        if before[row] != after[row]
    ]


def _tonnes_by_row(method: MethodResults) -> dict[str, float]:
    tonnes: dict[str, float] = defaultdict(float)
    for line in method.stored["lines"]:
        if line["counted"] and line["activity"]:
            # A leak rate's line has a share, and no tonnes of its own.
            tonnes[line["activity"]] += line["tonnes"] or 0.0
    return tonnes
