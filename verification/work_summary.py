"""The team's work in a few figures, for the reviewer's three questions and the decision."""

from collections import Counter
from typing import Any

from verification import selectors
from verification.checklist.state import checklist_of
from verification.models import Engagement, ReportText
from verification.sample import Sample


def summary_of(engagement: Engagement) -> dict[str, Any]:
    entries, traced = checklist_of(engagement).values(), Sample(engagement).present
    return {
        "conclusion": selectors.paper(ReportText, engagement).conclusion,
        "visits": engagement.visits.count(),
        "sites": len(engagement.statement.about["sites"]),
        "items": sorted(Counter(entry.conclusion_label for entry in entries).items()),
        "reserved": [entry for entry in entries if entry.reservation],
        "items_put_right": sum(entry.row.was_put_right for entry in entries),
        "records_put_right": sum(each.row.was_put_right for each in traced),
        "records": sorted(Counter(each.row.get_conclusion_display() for each in traced).items()),
        "findings": engagement.findings.filter(number__isnull=False),
    }
