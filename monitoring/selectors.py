from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from core.models import AuditEvent, Role, User
from core.selectors import has_role, organisation_ids_of, organisations_of, require_role
from monitoring.models import Document, Instrument, Period, Project

EDITORS = (Role.OWNER_MANAGER, Role.CLERK)


def projects_visible_to(user: User) -> QuerySet[Project]:
    """The owner's own people only. A body reads submitted statements, never projects."""
    return Project.objects.filter(owner__in=organisation_ids_of(user))


def periods_visible_to(user: User) -> QuerySet[Period]:
    return Period.objects.filter(project__owner__in=organisation_ids_of(user))


def project_for(user: User, project_id: int) -> Project:
    return get_object_or_404(projects_visible_to(user).select_related("owner"), pk=project_id)


def period_for(user: User, period_id: int) -> Period:
    periods = periods_visible_to(user).select_related("project__owner")
    return get_object_or_404(periods, pk=period_id)


def may_edit(user: User, project: Project) -> bool:
    return has_role(user, project.owner_id, *EDITORS)


def projects_editable_by(user: User) -> QuerySet[Project]:
    return Project.objects.filter(owner__in=organisation_ids_of(user, *EDITORS))


def project_to_edit(user: User, project_id: int) -> Project:
    project = project_for(user, project_id)
    require_role(user, project.owner_id, *EDITORS)
    return project


def require_editor_of_some_owner(user: User) -> None:
    if not organisations_of(user, *EDITORS).exists():
        raise PermissionDenied(_("Only an owner's manager or data clerk can create a project."))


def period_to_edit(user: User, period_id: int, *roles: Role) -> Period:
    """`roles` default to those that enter data."""
    period = period_for(user, period_id)
    require_role(user, period.project.owner_id, *(roles or EDITORS))
    return period


def history_of(instrument: Instrument) -> QuerySet[AuditEvent]:
    line = [str(each.pk) for each in instrument.line()]
    return AuditEvent.objects.filter(
        Q(subject_model="monitoring.instrument", subject_id__in=line)
        | Q(subject_model="monitoring.calibration", subject_name__startswith=f"{instrument} · "),
        trail=instrument.trail,
    )


def has_plan(period: Period) -> bool:
    """Written here and adopted, or uploaded."""
    return bool(period.plan_id) or period.documents.filter(kind=Document.Kind.PLAN).exists()
