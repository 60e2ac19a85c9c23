"""Open observations pass to the project's next engagement, whichever body takes it (5.5.3)."""

from datetime import date

from django.db.models import QuerySet
from django.utils import timezone

from core import audit
from core.wording import in_both_languages
from verification import events
from verification.models import Engagement, Finding, FindingEntry, StepCode
from verification.services import access


def take_over(engagement: Engagement) -> None:
    """For a new engagement. The lock makes it wait for one that is ending at this moment."""
    list(_of_project(engagement).select_for_update(no_key=True, of=("self",)).values_list("pk"))
    _carry_into(engagement)


def hand_on(ended: Engagement) -> None:
    """To the project's engagements that began before this one ended."""
    for engagement in lock_successors(ended):
        if _carry_into(engagement) and engagement.has_reached(StepCode.REVIEW):
            access.move(engagement, actor=None, step=StepCode.REPORT)


def lock_successors(ending: Engagement) -> list[Engagement]:
    under_way = _of_project(ending).filter(
        status=Engagement.Status.OPEN, period__start__gt=ending.period.start
    )
    return list(under_way.select_for_update(no_key=True, of=("self",)))


def _of_project(engagement: Engagement) -> QuerySet[Engagement]:
    same = Engagement.objects.filter(period__project=engagement.period.project_id)
    return same.order_by("period__start", "pk")


def _carry_into(engagement: Engagement) -> list[Finding]:
    of_project = Finding.objects.filter(engagement__in=_of_project(engagement))
    followed = of_project.filter(origin_key__isnull=False)
    settled = followed.filter(state=Finding.State.CLOSED).values("origin_key")
    still_open = (
        of_project.filter(kind=Finding.Kind.OBSERVATION, origin_key=None)
        .exclude(engagement__status=Engagement.Status.OPEN)
        .exclude(state__in=(Finding.State.DRAFT, Finding.State.CLOSED))
        .exclude(pk__in=settled)
        .exclude(pk__in=followed.filter(engagement=engagement).values("origin_key"))
    )
    start, _end = _span(engagement)
    return [_copy(each, engagement) for each in still_open if _span(each.engagement)[0] <= start]


def _copy(observation: Finding, engagement: Engagement) -> Finding:
    source, (start, end) = observation.engagement, _span(engagement)
    source_start, source_end = _span(source)
    last_answer = observation.entries.filter(outcome=FindingEntry.Outcome.ANSWERED).last()
    is_due = observation.resolve_by <= end if observation.resolve_by else start > source_end
    copy = Finding(
        engagement=engagement,
        kind=observation.kind,
        number=Finding.next_number(engagement, observation.kind),
        subject=f"observation:{observation.pk}",
        subject_label=observation.subject_label,
        statement=engagement.statement,
        description=observation.description,
        due_on=observation.due_on,
        resolve_by=observation.resolve_by,
        state=Finding.State.INHERITED,
        raised_by=observation.raised_by,
        sent_at=timezone.now(),
        origin_key=observation.pk,
        origin={
            "name": in_both_languages(observation.__str__).to_json(),
            "body": source.body.name,
            "period": f"{source_start} ~ {source_end}",
            "answer": last_answer.text if last_answer else "",
            "is_due": is_due,
        },
    )
    return audit.save(copy, events.OBSERVATION_CARRIED, actor=None)


def _span(engagement: Engagement) -> tuple[date, date]:
    period = engagement.statement.inputs["period"]
    return date.fromisoformat(period["start"]), date.fromisoformat(period["end"])
