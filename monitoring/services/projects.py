"""Projects, their ships and sites, and their periods."""

from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from core import audit
from core.models import Organisation, Role, User
from core.selectors import require_role
from monitoring import events
from monitoring.carrying import carried_rows
from monitoring.models import CarriedRow, Document, Period, Project, Site, Survey
from monitoring.selectors import EDITORS
from monitoring.services import access


@transaction.atomic
def create_project(*, actor: User, owner: Organisation, **fields: Any) -> Project:
    Organisation.objects.select_for_update(no_key=True).get(pk=owner.pk)
    require_role(actor, owner.pk, *EDITORS)
    return audit.save(Project(owner=owner, **fields), events.PROJECT_SAVED, actor=actor)


@transaction.atomic
def update_project(*, actor: User, project_id: int, **fields: Any) -> Project:
    project = access.lock_project(actor, project_id)
    return audit.save(project, events.PROJECT_SAVED, actor=actor, values=fields)


@transaction.atomic
def save_site(*, actor: User, project_id: int, site_id: int | None = None, **fields: Any) -> Site:
    project = access.lock_project(actor, project_id)
    site = get_object_or_404(project.sites, pk=site_id) if site_id else Site(project=project)
    return audit.save(site, events.SITE_SAVED, actor=actor, values=fields)


@transaction.atomic
def remove_site(*, actor: User, project_id: int, site_id: int) -> None:
    project = access.lock_project(actor, project_id)
    site = get_object_or_404(project.sites, pk=site_id)
    if activity := site.activities.first():
        raise still_in_use(activity)
    if survey := site.surveys.first():
        raise survey_uses_it(survey)
    audit.delete(site, events.SITE_REMOVED, actor=actor, trail=project.trail)


@transaction.atomic
def create_period(
    *, actor: User, project_id: int, carry_rows: bool = False, **fields: Any
) -> Period:
    project = access.lock_project(actor, project_id)
    earlier = project.periods.filter(start__lt=fields["start"]).first()
    period = Period(project=project, plan=project.plans.last())
    if earlier:
        period.factor_uncertainty = earlier.factor_uncertainty
    _save_period(period, actor, fields)
    if earlier and carry_rows:
        CarriedRow.objects.bulk_create(carried_rows(earlier, period))
    if earlier:
        for document in earlier.documents.filter(kind__in=Document.LASTING):
            copy = Document(
                period=period, kind=document.kind, name=document.name, file_id=document.file_id
            )
            audit.save(copy, events.DOCUMENT_ADDED, actor=actor)
    return period


@transaction.atomic
def update_period(*, actor: User, period_id: int, **fields: Any) -> Period:
    return _save_period(access.lock_open_period(actor, period_id), actor, fields)


@transaction.atomic
def remove_period(*, actor: User, period_id: int) -> None:
    period = access.lock_period(actor, period_id, Role.OWNER_MANAGER)
    if period.statements.exists():
        raise ValidationError(_("A period that has been submitted is kept, and cannot be removed."))
    for rows, event in (
        (period.activities.all(), events.ACTIVITY_REMOVED),
        (period.surveys.all(), events.SURVEY_REMOVED),
        (period.documents.all(), events.DOCUMENT_REMOVED),
        ([period], events.PERIOD_REMOVED),
    ):
        for row in rows:
            audit.delete(row, event, actor=actor, trail=period.trail)


@transaction.atomic
def remove_project(*, actor: User, project_id: int) -> None:
    project = access.lock_project(actor, project_id, Role.OWNER_MANAGER)
    if project.plans.exists():
        raise ValidationError(_("A project that has adopted a monitoring plan is kept."))
    if project.periods.exists() or project.meters.exists() or project.instruments.exists():
        raise ValidationError(
            _("Only an empty project can be removed. First remove its imports and periods.")
        )
    for meter_file in project.meter_files.all():
        meter_file.withdrawals.all().delete()
        audit.delete(meter_file, events.METER_FILE_REMOVED, actor=actor, trail=project.trail)
    for site in project.sites.all():
        audit.delete(site, events.SITE_REMOVED, actor=actor, trail=project.trail)
    audit.delete(project, events.PROJECT_REMOVED, actor=actor, trail=project.trail)


def still_in_use(activity: Any) -> ValidationError:
    text = _("The ledger row “%(row)s” of %(period)s uses it. Change that row first.")
    return ValidationError(text % {"row": activity, "period": activity.period})


def survey_uses_it(survey: Survey) -> ValidationError:
    text = _("The survey “%(survey)s” uses it. Change that survey first.")
    return ValidationError(text % {"survey": survey})


def _save_period(period: Period, actor: User, fields: dict[str, Any]) -> Period:
    audit.save(period, events.PERIOD_SAVED, actor=actor, values=fields)
    others = period.project.periods.exclude(pk=period.pk)
    if other := others.filter(start__lte=period.end, end__gte=period.start).first():
        text = _("This overlaps the period %(period)s, so tonnes could be claimed twice.")
        raise ValidationError(text % {"period": other})
    return period
