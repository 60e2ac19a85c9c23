from django.db import transaction

from core import audit, jobs
from core.models import Job, User
from core.selectors import require_site_admin


def is_requested() -> bool:
    pending = (Job.State.WAITING, Job.State.RUNNING)
    return Job.objects.filter(kind="check_records", state__in=pending).exists()


@transaction.atomic
def request_check(*, actor: User) -> None:
    """Between the daily ones, as after restoring a file from a backup."""
    require_site_admin(actor)
    if not is_requested():
        jobs.enqueue("check_records", actor=actor, organisation_id=None, trail=audit.SITE_TRAIL)
