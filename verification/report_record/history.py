"""The record of the statement's publication, and of the report that this one supersedes."""

from typing import Any

from verification import issued, selectors
from verification.models import Engagement, Publication


def part(engagement: Engagement) -> dict[str, Any]:
    received = selectors.received_statements(engagement)
    publications = Publication.objects.filter(statement__in=received)
    return {
        "publications": [
            {
                "version": each.statement.version,
                "published_on": each.published_on.isoformat(),
                "place": each.first_published_at,
            }
            for each in publications
        ],
        "supersedes": [
            {"number": each.decision.number, "decided_on": each.decision.decided_on.isoformat()}
            for each in issued.standing_reports(engagement.period_id).exclude(pk=engagement.pk)
        ],
    }
