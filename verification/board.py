"""A body's open engagements, each against its limits."""

from datetime import date
from typing import Any

from django.utils import timezone

from core.models import Organisation
from verification.models import Engagement, Finding
from verification.progress import Progress, progress_of


def rows_of(body: Organisation, person_id: int | None) -> list[dict[str, Any]]:
    """The nearest deadline first."""
    live = Engagement.objects.filter(body=body, status=Engagement.Status.OPEN)
    if person_id is not None:
        live = live.filter(members__user=person_id, members__has_left=False)
    today = timezone.localdate()
    rows = [_row(each, today) for each in progress_of(live.select_related("owner"))]
    return sorted(rows, key=lambda row: row["next_deadline"])


def _row(progress: Progress, today: date) -> dict[str, Any]:
    running, limit = progress.clock, progress.limit
    return {
        "engagement": progress.engagement,
        "team": progress.team,
        "clock": running,
        "limit": limit,
        "days_late": max(0, (today - limit).days) if limit else 0,
        "findings": len(progress.findings_in(*Finding.UNDER_WAY)),
        "overdue_answers": len(progress.answers_overdue(today)),
        "next_deadline": min(limit or date.max, running.last_day if running else date.max),
    }
