"""The record of the site check."""

from typing import Any

from verification.models import (
    Engagement,
    Meetings,
    SitePlan,
)
from verification.report_record.plain import paper


def part(engagement: Engagement) -> dict[str, Any]:
    return {
        "site_plan": paper(SitePlan, engagement),
        "meetings": paper(Meetings, engagement),
        "visits": _visits(engagement),
        "interviews": [
            {"site": each.site_name, "held_on": each.held_on.isoformat(), "person": each.person}
            for each in engagement.interviews.all()
        ],
    }


def _visits(engagement: Engagement) -> list[dict[str, Any]]:
    return [
        {
            "site": visit.site_name,
            "visited_on": visit.visited_on.isoformat(),
            "interviewees": visit.interviewees,
            "evidence": visit.evidence,
        }
        for visit in engagement.visits.all()
    ]
