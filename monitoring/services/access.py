"""The first thing that every service of a project does: lock it and authorise."""

from pathlib import PurePath
from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from core.models import Role, User
from core.selectors import require_role
from monitoring import selectors
from monitoring.models import Period, Project


def lock_project(actor: User, project_id: int, *roles: Role) -> Project:
    """`roles` default to those that enter data."""
    visible = selectors.projects_visible_to(actor).select_for_update(no_key=True)
    project = get_object_or_404(visible, pk=project_id)
    require_role(actor, project.owner_id, *(roles or selectors.EDITORS))
    return project


def lock_period(actor: User, period_id: int, *roles: Role) -> Period:
    # The project is what is locked: a statement also reads its sites and meters.
    project = lock_project(actor, selectors.period_for(actor, period_id).project_id, *roles)
    return get_object_or_404(project.periods, pk=period_id)


def lock_open_period(actor: User, period_id: int, *roles: Role) -> Period:
    period = lock_period(actor, period_id, *roles)
    if not period.is_open:
        raise ValidationError(
            _("This period is submitted, and a submitted version cannot change. Start a revision.")
        )
    return period


def free_name(name: str, siblings: QuerySet[Any]) -> str:
    """`name`, or `name (2)` and so on where another file has it."""
    taken, path = set(siblings.values_list("name", flat=True)), PurePath(name.strip())
    candidate, number = path.name, 1
    while candidate in taken:
        number += 1
        candidate = f"{path.stem} ({number}){path.suffix}"
    return candidate
