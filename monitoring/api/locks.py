"""For `Operation.lock`: what a write leaves out is read under the lock that it is saved under."""

from core.models import User
from monitoring.services import access


def project_lock(user: User, project_id: int, **_others: object) -> None:
    access.lock_project(user, project_id)


def period_lock(user: User, period_id: int, **_others: object) -> None:
    access.lock_period(user, period_id)
