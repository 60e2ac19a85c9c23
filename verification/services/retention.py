"""The project's end, and legal holds (5.9)."""

from datetime import date

from django.core.exceptions import ValidationError
from django.db import transaction
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.translation import gettext as _

from core import audit
from core.models import Role, User
from monitoring.services.access import lock_project
from verification import procedure, record_events
from verification.models import HoldRelease, LegalHold, ProjectEnding
from verification.retention import term
from verification.services import keeping


@transaction.atomic
def end_project(*, actor: User, project_id: int, ended_on: date, reason: str) -> None:
    project = lock_project(actor, project_id, Role.OWNER_MANAGER)
    last_day = _require_records(project_id)
    if ended_on > timezone.localdate():
        raise ValidationError({"ended_on": _("This day has not come yet.")})
    if ended_on < last_day:
        text = _("A statement has been submitted for the time until %(day)s.")
        raise ValidationError({"ended_on": text % {"day": last_day}})
    ending = ProjectEnding(
        project=project, ended_on=ended_on, reason=reason.strip(), recorded_by=actor
    )
    audit.save(ending, record_events.PROJECT_ENDED, actor=actor)


@transaction.atomic
def resume_project(*, actor: User, project_id: int, reason: str) -> None:
    project = lock_project(actor, project_id, Role.OWNER_MANAGER)
    if term.ended_on(project_id) is None:
        raise ValidationError(_("The owner has not recorded the project as ended."))
    resumed = ProjectEnding(project=project, reason=reason.strip(), recorded_by=actor)
    audit.save(resumed, record_events.PROJECT_RESUMED, actor=actor)


@transaction.atomic
def place_owners_hold(*, actor: User, project_id: int, reason: str) -> LegalHold:
    project = lock_project(actor, project_id, Role.OWNER_MANAGER)
    _require_records(project_id)
    hold = LegalHold(project=project, organisation=project.owner, project_name=project.name)
    return _place(hold, actor, reason)


@transaction.atomic
def place_bodys_hold(*, actor: User, engagement_id: int, reason: str) -> LegalHold:
    engagement = keeping.lock(actor, engagement_id, procedure.BODY_MANAGER)
    hold = LegalHold(
        project=engagement.period.project,
        organisation=engagement.body,
        project_name=engagement.statement.about["project"]["name"],
    )
    return _place(hold, actor, reason)


@transaction.atomic
def release_owners_hold(*, actor: User, project_id: int, hold_id: int, reason: str) -> None:
    project = lock_project(actor, project_id, Role.OWNER_MANAGER)
    _release(
        get_object_or_404(project.holds, pk=hold_id, organisation=project.owner), actor, reason
    )


@transaction.atomic
def release_bodys_hold(*, actor: User, engagement_id: int, hold_id: int, reason: str) -> None:
    engagement = keeping.lock(actor, engagement_id, procedure.BODY_MANAGER)
    holds = engagement.period.project.holds
    _release(get_object_or_404(holds, pk=hold_id, organisation=engagement.body), actor, reason)


def _require_records(project_id: int) -> date:
    last_day = term.last_day_submitted(project_id)
    if last_day is None:
        raise ValidationError(_("Nothing of this project has been submitted, so nothing is kept."))
    return last_day


def _place(hold: LegalHold, actor: User, reason: str) -> LegalHold:
    values = {"reason": reason.strip(), "placed_by": actor}
    return audit.save(hold, record_events.HOLD_PLACED, actor=actor, values=values)


def _release(hold: LegalHold, actor: User, reason: str) -> None:
    if hasattr(hold, "release"):
        raise ValidationError(_("This hold has been released already."))
    release = HoldRelease(hold=hold, reason=reason.strip(), released_by=actor)
    audit.save(release, record_events.HOLD_RELEASED, actor=actor)
