"""What time limits and the body's people ask of a person (settings.WAITING_SOURCES)."""

from collections.abc import Iterator
from datetime import timedelta

from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from core.models import Role, User
from core.selectors import members_of, organisations_of
from core.waiting import Waiting
from verification import procedure, selectors
from verification.models import Competence, StepCode
from verification.progress import Progress

RENEW_COMPETENCE_AHEAD = timedelta(days=30)


def in_engagement(progress: Progress, standing: selectors.Standing) -> Iterator[Waiting]:
    if procedure.PLANNERS.includes(standing):
        yield from _hundred_days(progress)
        yield from _overdue_answers(progress)
    if standing.is_body_manager:
        yield from _late_step(progress, standing)
        yield from _members_to_replace(progress)


def of_competence(user: User) -> Iterator[Waiting]:
    today = timezone.localdate()
    for body in organisations_of(user, Role.BODY_MANAGER):
        records = {each.user_id: each for each in Competence.objects.filter(body=body)}
        for person in members_of(body.pk, Role.VERIFIER, Role.REVIEWER):
            url, record = reverse("competence", args=[body.pk, person.pk]), records.get(person.pk)
            if record is None:
                yield Waiting(_("Record this person's competence"), str(person), url)
            elif record.valid_until and record.valid_until <= today + RENEW_COMPETENCE_AHEAD:
                action = _("Renew this person's competence")
                yield Waiting(action, str(person), url, record.valid_until)


def _hundred_days(progress: Progress) -> Iterator[Waiting]:
    engagement, running, title = progress.engagement, progress.clock, progress.engagement.title
    if running is None:
        return
    if running.days_over and not progress.has_explained_overrun:
        action = _("Give the reason for passing 100 days")
        yield Waiting(action, title, engagement.url("overrun"), running.last_day)
    elif running.is_near:
        # A pause moves the last day daily, and that is no new warning.
        action, url = _("The 100 days are nearly over"), engagement.url("limits")
        yield Waiting(action, title, url, running.last_day, occasion=url)


def _overdue_answers(progress: Progress) -> Iterator[Waiting]:
    engagement = progress.engagement
    for finding in progress.answers_overdue(timezone.localdate()):
        action = _("The owner has not answered %(finding)s in time") % {"finding": finding}
        yield Waiting(action, engagement.title, finding.get_absolute_url(), finding.due_on)


def _late_step(progress: Progress, standing: selectors.Standing) -> Iterator[Waiting]:
    engagement, limit = progress.engagement, progress.limit
    step = procedure.STEPS[engagement.step]
    # Whoever ends the step has it on their list already.
    if limit and limit < timezone.localdate() and not step.ended_by.includes(standing):
        action = _("“%(step)s” is past the contract's limit") % {"step": step.code.label}
        yield Waiting(action, engagement.title, engagement.url("limits"), limit)


def _members_to_replace(progress: Progress) -> Iterator[Waiting]:
    engagement = progress.engagement
    for member in (each for each in progress.team if each.user_id in progress.interested):
        action = _("%(name)s has an interest in the owner. Change the team") % {"name": member}
        yield Waiting(action, engagement.title, engagement.url("step", StepCode.PLAN))
