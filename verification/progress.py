"""How far engagements have got, read for many at once with a fixed number of queries."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date

from django.db.models import Count, Exists, OuterRef

from verification import clock
from verification.models import (
    ChecklistItem,
    Engagement,
    Finding,
    Interest,
    Overrun,
    Review,
    TeamMember,
)


@dataclass
class Progress:
    engagement: Engagement
    version: int
    limits: dict[str, date]
    has_reopened_items: bool
    has_explained_overrun: bool
    clock: clock.Clock | None
    # Who at the body has an interest in the owner.
    interested: set[int]
    team: list[TeamMember] = field(default_factory=list)
    reviews: list[Review] = field(default_factory=list)
    # Those not yet concluded, each with the number of its entries.
    findings: dict[Finding, int] = field(default_factory=dict)

    @property
    def limit(self) -> date | None:
        """The contract's, for the present step."""
        return self.limits.get(self.engagement.step)

    def findings_in(self, *states: str) -> list[Finding]:
        return [finding for finding in self.findings if finding.state in states]

    def answers_overdue(self, today: date) -> list[Finding]:
        return [each for each in self.findings_in(Finding.State.SENT) if each.due_on < today]


def progress_of(engagements: Iterable[Engagement]) -> list[Progress]:
    found = {each.pk: each for each in engagements}
    if not found:
        return []
    clocks, interested = clock.clocks_of(list(found.values())), _interested(found.values())
    facts = Engagement.objects.filter(pk__in=found).values_list(
        "pk",
        "statement__version",
        "contract__limits",
        Exists(ChecklistItem.objects.filter(engagement=OuterRef("pk"), was_reopened=True)),
        Exists(Overrun.objects.filter(engagement=OuterRef("pk"))),
    )
    progress = {
        pk: Progress(
            found[pk],
            version,
            {step: date.fromisoformat(day) for step, day in (limits or {}).items()},
            has_reopened_items,
            has_explained_overrun,
            clocks.get(pk),
            interested[found[pk].body_id, found[pk].owner_id],
        )
        for pk, version, limits, has_reopened_items, has_explained_overrun in facts
    }
    members = TeamMember.objects.filter(engagement__in=progress, has_left=False)
    for member in members.select_related("user"):
        progress[member.engagement_id].team.append(member)
    for review in Review.objects.filter(engagement__in=progress).select_related("send_back"):
        progress[review.engagement_id].reviews.append(review)
    unconcluded = Finding.objects.filter(
        engagement__in=progress, state__in=(*Finding.UNDER_WAY, Finding.State.INHERITED)
    )
    for finding in unconcluded.annotate(entry_count=Count("entries")).order_by("pk"):
        finding.engagement = found[finding.engagement_id]
        progress[finding.engagement_id].findings[finding] = finding.entry_count
    return list(progress.values())


def _interested(engagements: Iterable[Engagement]) -> dict[tuple[int, int], set[int]]:
    people = defaultdict(set)
    lasting = Interest.objects.filter(body__in={e.body_id for e in engagements}, ended_on=None)
    for body, owner, user in lasting.values_list("body", "owner", "user"):
        people[body, owner].add(user)
    return people
