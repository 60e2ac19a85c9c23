"""The record behind the recomputation, materiality and attachment 2."""

import re
from typing import Any

from verification.corrections import correction_of
from verification.models import (
    Engagement,
    Finding,
)
from verification.report_record.plain import day

_CLAUSE = re.compile(r" ?[（(][\d.]+[）)]$")


def part(engagement: Engagement) -> dict[str, Any]:
    sent = engagement.findings.filter(number__isnull=False).prefetch_related("entries__attachments")
    return {"findings": [_finding(f) for kind in Finding.Kind for f in sent if f.kind == kind]}


def _finding(finding: Finding) -> dict[str, Any]:
    # Its `sent_at` is only when the product copied it in.
    is_carried = finding.kind == Finding.Kind.OBSERVATION and bool(finding.origin)
    return {
        "name": str(finding),
        "ground": _ground(finding),
        "subject": finding.subject_label["zh"],
        "description": finding.description,
        "sent_on": day(finding.sent_at) if finding.sent_at and not is_carried else "",
        "due_on": finding.due_on.isoformat() if finding.has_due_date else "",
        "resolve_by": finding.resolve_by.isoformat() if finding.resolve_by else "",
        "origin": finding.origin,
        "correction": _correction(finding),
        "state": finding.get_state_display(),
        "entries": [
            {
                "is_answer": entry.is_answer,
                "outcome": entry.outcome_label,
                "cause": entry.cause,
                "text": entry.text,
                "written_on": day(entry.written_at),
                "files": [attachment.name for attachment in entry.attachments.all()],
            }
            for entry in finding.entries.all()
        ],
    }


def _ground(finding: Finding) -> str:
    """Its clause is the ship draft's, and in another report would read as that standard's."""
    ground = str(finding.get_ground_display())
    return ground if finding.engagement.is_of_ships else _CLAUSE.sub("", ground)


def _correction(finding: Finding) -> dict[str, Any] | None:
    if (made := correction_of(finding)) is None:
        return None
    return {"earlier": made.earlier.version, "later": made.later.version, "tonnes": made.tonnes}
