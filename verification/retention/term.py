"""How long records are kept (5.9), and what stands in the way of disposing of them."""

from collections.abc import Iterator
from datetime import date

from django.db.models import Max, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from accounting.models import Statement
from core.missing import Missing
from verification.models import Engagement, LegalHold, ProjectEnding, Registration

YEARS = 10
LIVE = (Engagement.Status.OPEN, Engagement.Status.DECIDED)


def years_after(day: date) -> date:
    if (day.month, day.day) == (2, 29):
        return date(day.year + YEARS, 3, 1)
    return day.replace(year=day.year + YEARS)


def last_registration(project_id: int) -> date | None:
    """A cancelled one counts too: nothing that is recorded later may shorten the term."""
    registrations = Registration.objects.filter(period__project_id=project_id)
    return registrations.aggregate(last=Max("registered_on"))["last"]


def last_day_submitted(project_id: int) -> date | None:
    statements = Statement.objects.filter(period__project_id=project_id)
    ends = statements.values_list("inputs__period__end", flat=True)
    return max(map(date.fromisoformat, ends), default=None)


def ended_on(project_id: int) -> date | None:
    """A statement for a later time shows that the project went on, whatever was recorded."""
    ending = ProjectEnding.objects.filter(project_id=project_id).last()
    if ending is None or ending.ended_on is None:
        return None
    is_overtaken = (last_day_submitted(project_id) or date.min) > ending.ended_on
    return None if is_overtaken else ending.ended_on


def project_kept_until(project_id: int) -> date | None:
    """The last day on which all must still be kept. None: there is no end date yet."""
    ended = ended_on(project_id)
    return ended and years_after(max(ended, last_registration(project_id) or ended))


def kept_until(engagement: Engagement) -> date | None:
    return kept_within(engagement, project_kept_until(engagement.period.project_id))


def kept_within(engagement: Engagement, until: date | None) -> date | None:
    """The project's date, unless the engagement ended later still: no record is kept for less."""
    if until is None or engagement.ended_at is None:
        return None
    return max(until, years_after(timezone.localdate(engagement.ended_at)))


def dates_of(project_id: int) -> dict[str, date | None]:
    """What the term rests on."""
    registered = last_registration(project_id)
    return {
        "ended_on": ended_on(project_id),
        "last_registration": registered,
        "at_least_until": registered and years_after(registered),
    }


def holds_on(engagement: Engagement) -> QuerySet[LegalHold]:
    return LegalHold.objects.filter(
        project_id=engagement.period.project_id,
        organisation_id__in=(engagement.owner_id, engagement.body_id),
        release=None,
    )


def obstacles_to_disposal(engagement: Engagement) -> Iterator[Missing]:
    project_id = engagement.period.project_id
    if ended_on(project_id) is None:
        yield Missing(_("The owner has not recorded the project as ended."))
    elif (until := kept_until(engagement)) and timezone.localdate() <= until:
        yield Missing(_("The records must be kept until %(day)s.") % {"day": until})
    # Asked last: a body learns of other engagements only where that decides the matter.
    elif Engagement.objects.filter(period__project_id=project_id, status__in=LIVE).exists():
        yield Missing(_("A verification of this project is under way."))
    for holder in dict.fromkeys(hold.organisation for hold in holds_on(engagement)):
        yield Missing(_("%(name)s has placed a legal hold.") % {"name": holder})
