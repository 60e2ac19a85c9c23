"""The record of who verified, and how long it took."""

from typing import Any

from verification import clock, selectors
from verification.models import Competence, Engagement
from verification.report_record.plain import day


def part(engagement: Engagement) -> dict[str, Any]:
    left = engagement.members.filter(has_left=True).select_related("user")
    return {
        "team": _team(engagement),
        # What they visited and concluded stays in the report.
        "former_members": [str(member.user) for member in left],
        "clock": _clock(engagement),
    }


def _team(engagement: Engagement) -> list[dict[str, Any]]:
    competences = selectors.competences(engagement.body_id)
    return [
        {
            "name": str(member.user),
            "is_leader": member.is_leader,
            "competence": (record := competences.get(member.user_id, Competence())).description,
            "competent_until": record.valid_until.isoformat() if record.valid_until else "",
            "declared_on": day(member.declared_at) if member.declared_at else "",
        }
        for member in selectors.team_of(engagement)
    ]


def _clock(engagement: Engagement) -> dict[str, Any] | None:
    if (count := clock.clock_of(engagement)) is None:
        return None
    overrun = engagement.overruns.last()
    return {
        "published_on": count.published_on.isoformat(),
        "as_of": count.as_of.isoformat(),
        **{name: getattr(count, name) for name in ("elapsed", "paused", "counted", "days_over")},
        "delays": [
            {
                "first_day": delay.first_day.isoformat(),
                "last_day": (delay.last_day or count.as_of).isoformat(),
                "cause": delay.cause,
                "note": delay.note,
            }
            for delay in count.delays
        ],
        "reason": overrun.reason if overrun else "",
    }
