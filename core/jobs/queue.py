"""Queueing and running jobs. A handler takes its `Job`, and must be safe to run twice."""

import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext, suppress
from datetime import timedelta
from typing import Any

from celery import current_app
from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import Error, connection, transaction
from django.db.models import F, Q
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.module_loading import import_string
from django.utils.translation import gettext as _

from core import audit, events
from core.faults import InputError
from core.jobs import failures
from core.locks import despite_deadlock
from core.models import Job, User
from core.portable import refuse_unstorable
from core.selectors import jobs_visible_to, require_role, roles_that_write
from core.text import Text

logger = logging.getLogger("occs.job")

MAX_ATTEMPTS = 3


def enqueue(
    kind: str, *, actor: User, organisation_id: int | None, trail: str, **arguments: Any
) -> Job:
    refuse_unstorable(arguments)
    job = Job.objects.create(
        kind=kind,
        arguments=arguments,
        organisation_id=organisation_id,
        requested_by=actor,
        trail=trail,
    )
    _wake_after_commit(job.pk)
    return job


@transaction.atomic
def retry(*, actor: User, job_id: int) -> Job:
    job = get_object_or_404(jobs_visible_to(actor).select_for_update(no_key=True), pk=job_id)
    if job.organisation_id:
        require_role(actor, job.organisation_id, *roles_that_write())
    if job.state != Job.State.FAILED:
        raise ValidationError(_("Only a job that has failed can be tried again."))
    fresh = {"state": Job.State.WAITING, "attempts": 0, "percent": 0, "faults": []}
    Job.objects.filter(pk=job.pk).update(**fresh)
    audit.record(job, events.JOB_RETRIED, actor=actor, trail=job.trail)
    _wake_after_commit(job.pk)
    return job


def report_progress(job: Job, percent: int) -> None:
    Job.objects.filter(pk=job.pk).update(percent=percent, heard_at=timezone.now())


def run(job_id: int, *, is_in_worker: bool = False) -> None:
    claimed = Job.objects.filter(_is_due(), pk=job_id).update(
        state=Job.State.RUNNING, attempts=F("attempts") + 1, percent=5, heard_at=timezone.now()
    )
    if not claimed:
        return
    job = Job.objects.get(pk=job_id)
    with _showing_life(job) if is_in_worker else nullcontext():
        outcome = _attempt(job) if job.attempts <= MAX_ATTEMPTS else _failed(failures.WORKER_LOST)
    logger.info("job ended", extra={"facts": {"kind": job.kind, "state": outcome["state"]}})
    Job.objects.filter(pk=job_id, attempts=job.attempts).update(heard_at=timezone.now(), **outcome)


def due_job_ids() -> list[int]:
    return list(Job.objects.filter(_is_due()).order_by("pk").values_list("pk", flat=True))


def wake(job_id: int) -> None:
    current_app.send_task("core.run_job", [job_id])


@contextmanager
def _showing_life(job: Job) -> Iterator[None]:
    """From a thread, so that a long job keeps its lease and a killed one soon loses it."""
    done = threading.Event()

    def renew() -> None:
        while not done.wait(settings.JOB_LEASE_SECONDS / 5):
            with suppress(Error):
                Job.objects.filter(pk=job.pk, attempts=job.attempts).update(heard_at=timezone.now())
            connection.close()

    threading.Thread(target=renew, daemon=True).start()
    try:
        yield
    finally:
        done.set()


def _wake_after_commit(job_id: int) -> None:
    logger.info("job queued", extra={"facts": {"job": job_id}})
    # Robust: with the broker down the write still stands, and the periodic sweep finds the job.
    transaction.on_commit(lambda: wake(job_id), robust=True)


def _is_due() -> Q:
    lease = timedelta(seconds=settings.JOB_LEASE_SECONDS)
    abandoned = Q(state=Job.State.RUNNING, heard_at__lt=timezone.now() - lease)
    return Q(state=Job.State.WAITING) | abandoned


def _attempt(job: Job) -> dict[str, Any]:
    try:
        despite_deadlock(lambda: import_string(settings.JOB_HANDLERS[job.kind])(job))
    except InputError as error:
        faults = [{"field": f.field, "message": f.message.to_json()} for f in error.faults]
        return {"state": Job.State.REFUSED, "faults": faults}
    except Exception as error:
        logger.exception("Job %s (%s) failed", job.pk, job.kind)
        return _failed(failures.reason_for(error))
    return {"state": Job.State.DONE, "percent": 100}


def _failed(reason: Text) -> dict[str, Any]:
    return {"state": Job.State.FAILED, "faults": [{"field": None, "message": reason.to_json()}]}
