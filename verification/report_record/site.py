"""The record of the site check."""

from typing import Any

from verification import selectors
from verification.models import (
    Engagement,
    Meetings,
    SitePlan,
)
from verification.report_record.plain import paper


def part(engagement: Engagement) -> dict[str, Any]:
    drawn, planned = (
        selectors.paper(SitePlan, engagement).drawn_ids,
        selectors.planned_sites(engagement),
    )
    reported = [site["id"] for site in engagement.statement.about["sites"]]
    return {
        "site_plan": paper(SitePlan, engagement),
        "drawn_sites": [site["name"] for site in planned if site["id"] in drawn],
        "chosen_sites": [site["name"] for site in planned if site["id"] not in drawn],
        "visited_but_dropped": [
            visit.site_name for visit in engagement.visits.exclude(site_id__in=reported)
        ],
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
