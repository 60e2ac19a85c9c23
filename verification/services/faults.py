"""Keeping adverse conclusions with their words, so that a later conclusion cannot inherit them.

They are kept when the work moves on: a finding is sent or concluded, a step ends, or a version
arrives. Until then one may be a slip, or half typed, and can be changed without a trace in the
report.
"""

from collections.abc import Collection, Iterator

from core import audit
from core.models import User
from verification import events
from verification.checklist.catalogue import items_of
from verification.models import ChecklistItem, Engagement, SampledRecord
from verification.models.work import Concluded
from verification.sample import Sample


def keep_faults(engagement: Engagement, *, actor: User) -> None:
    """The caller holds the engagement's lock."""
    for row, subjects in _adverse(engagement):
        kept, version = list(row.earlier), engagement.statement.version
        fault = {"version": version, "conclusion": row.conclusion, "notes": row.notes}
        # Words changed since may be the start of the next conclusion, so the first ones stay.
        if kept and kept[-1]["conclusion"] == row.conclusion and not kept[-1].get("was_reopened"):
            fault = kept.pop()
        sent = engagement.findings.filter(subject__in=subjects, number__isnull=False)
        kept.append(fault | {"findings": [[each.kind, each.number] for each in sent]})
        if kept != row.earlier:
            audit.save(row, events.FAULT_KEPT, actor=actor, values={"earlier": kept})


def _adverse(engagement: Engagement) -> Iterator[tuple[Concluded, Collection[str]]]:
    """Each with the subjects of the findings that concern it."""
    for row in engagement.checklist.filter(conclusion__in=ChecklistItem.FAULTS):
        items = items_of(engagement.statement.about["kind"])
        beneath = [f"item:{item.key}" for item in items if row.key in (item.key, item.heading)]
        yield row, [f"point:{row.key}", *beneath]
    if engagement.sampled_records.filter(conclusion__in=SampledRecord.FAULTS).exists():
        for each in Sample(engagement).sampled:
            if each.row.conclusion in SampledRecord.FAULTS:
                yield each.row, [f"activity:{row['id']}" for row in each.ledger_rows]
