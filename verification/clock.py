"""The 100 days from publication to the report (5.3.3), and the contract's limit for each step."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property

from django.db.models import F
from django.utils import timezone

from core.models import AuditEvent
from verification import events, procedure, selectors
from verification.models import (
    Decision,
    Engagement,
    Finding,
    FindingEntry,
    Pause,
    Publication,
    StepCode,
)

DAYS_ALLOWED = 100
WARN_AT_DAYS_LEFT = 20
_DAY = timedelta(days=1)


@dataclass(frozen=True)
class Delay:
    """Both days are included, and `last_day` is None while it lasts."""

    first_day: date
    last_day: date | None
    cause: str = ""
    note: str = ""


@dataclass(frozen=True)
class Clock:
    """The day after publication is day 1. `as_of` is today, or the day on which it stopped."""

    published_on: date
    as_of: date
    delays: tuple[Delay, ...] = ()
    is_running: bool = True

    @property
    def elapsed(self) -> int:
        return (self.as_of - self.published_on).days

    @property
    def paused(self) -> int:
        return len(self._paused_days)

    @property
    def counted(self) -> int:
        return self.elapsed - self.paused

    @property
    def days_left(self) -> int:
        return DAYS_ALLOWED - self.counted

    @property
    def days_over(self) -> int:
        return max(0, -self.days_left)

    @property
    def is_near(self) -> bool:
        return 0 <= self.days_left <= WARN_AT_DAYS_LEFT

    @property
    def is_paused(self) -> bool:
        return self.is_running and self.as_of in self._paused_days

    @cached_property
    def last_day(self) -> date:
        """The last day within the limit, if the owner causes no further delay."""
        day, counted = self.published_on, 0
        while counted < DAYS_ALLOWED or day + _DAY in self._paused_days:
            day += _DAY
            counted += day not in self._paused_days
        return day

    @cached_property
    def _paused_days(self) -> set[date]:
        days: set[date] = set()
        for delay in self.delays:
            first = max(delay.first_day, self.published_on + _DAY)
            last = min(delay.last_day or self.as_of, self.as_of)
            days.update(first + _DAY * offset for offset in range((last - first).days + 1))
        return days


@dataclass(frozen=True)
class StepLimit:
    step: procedure.Step
    limit: date
    ended_on: date | None
    days_late: int


def clock_of(engagement: Engagement) -> Clock | None:
    """None until the statement is published."""
    return clocks_of([engagement]).get(engagement.pk)


def clocks_of(engagements: Sequence[Engagement]) -> dict[int, Clock]:
    """By engagement, for those whose statement is published."""
    periods = {engagement.period_id for engagement in engagements}
    published, decided = defaultdict(list), defaultdict(list)
    publications = Publication.objects.filter(period__in=periods)
    for period, version, day in publications.values_list(
        "period", "statement__version", "published_on"
    ):
        published[period].append((version, day))
    decisions = Decision.objects.filter(engagement__period__in=periods)
    for period, pk, version in decisions.values_list(
        "engagement__period", "engagement", "engagement__statement__version"
    ):
        decided[period].append((pk, version))
    clocks, delays = {}, _delays_of(engagements)
    for each in engagements:
        as_of = _stopped_on(each) or timezone.localdate()
        # A report ends a count. A version that is verified after it is published anew.
        ended = max((version for pk, version in decided[each.period_id] if pk < each.pk), default=0)
        days = [day for version, day in published[each.period_id] if version > ended]
        if days and min(days) <= as_of:
            clocks[each.pk] = Clock(min(days), as_of, tuple(delays[each.pk]), each.is_open)
    return clocks


def delays_of(engagement: Engagement) -> list[Delay]:
    return _delays_of([engagement])[engagement.pk]


def overdue_answers(engagement: Engagement) -> Iterator[Delay]:
    return (delay for _pk, delay in _overdue_answers([engagement]))


def _delays_of(engagements: Sequence[Engagement]) -> dict[int, list[Delay]]:
    recorded = [
        (p.engagement_id, Delay(p.first_day, p.last_day, p.get_cause_display(), p.note))
        for p in Pause.objects.filter(engagement__in=engagements, is_void=False)
    ]
    delays = defaultdict(list)
    for pk, delay in sorted(
        [*recorded, *_overdue_answers(engagements)], key=lambda pair: pair[1].first_day
    ):
        delays[pk].append(delay)
    return delays


def _overdue_answers(engagements: Sequence[Engagement]) -> Iterator[tuple[int, Delay]]:
    """From the day after an answer was due, until it came or the team concluded without it."""
    cause = str(Pause.Cause.ANSWER.label)
    late = FindingEntry.objects.filter(
        finding__engagement__in=engagements, written_at__date__gt=F("awaited_by")
    )
    for entry in late.select_related("finding"):
        assert entry.awaited_by
        finding, written_on = entry.finding, timezone.localdate(entry.written_at)
        yield finding.engagement_id, Delay(entry.awaited_by + _DAY, written_on, cause, str(finding))
    stopped = {engagement.pk: _stopped_on(engagement) for engagement in engagements}
    for finding in Finding.objects.filter(engagement__in=stopped, state=Finding.State.SENT):
        pk = finding.engagement_id
        if finding.due_on < (stopped[pk] or timezone.localdate()):
            yield pk, Delay(finding.due_on + _DAY, stopped[pk], cause, str(finding))


def step_limits(engagement: Engagement) -> list[StepLimit]:
    moves = AuditEvent.objects.filter(trail=engagement.trail, code=events.MOVED.code)
    stopped_on, ended = _stopped_on(engagement), {}
    for move in moves.order_by("number"):
        step = move.before.get("step")
        if step and step != StepCode.DECISION and move.after["step"] == procedure.step_after(step):
            ended[step] = timezone.localdate(move.at)
    # A step that the engagement was sent back to has not ended after all.
    ended = {s: on for s, on in ended.items() if engagement.has_reached(procedure.step_after(s))}
    if stopped_on and hasattr(engagement, "decision"):
        ended[StepCode.DECISION] = stopped_on
    as_of, limits = stopped_on or timezone.localdate(), selectors.contract_limits(engagement)
    return [
        StepLimit(each, limit, ended.get(code), max(0, (ended.get(code, as_of) - limit).days))
        for code, each in procedure.STEPS.items()
        if (limit := limits.get(code))
    ]


def _stopped_on(engagement: Engagement) -> date | None:
    if engagement.is_open:
        return None
    if hasattr(engagement, "decision"):
        return engagement.decision.decided_on
    return timezone.localdate(engagement.ended_at)
