from typing import Any

from celery import shared_task
from celery.signals import beat_init, setup_logging, worker_ready

from core.api import idempotency
from core.jobs import pulse, queue
from core.logs import logging_as
from core.notices import mail, services
from core.services import passwords


@shared_task(name="core.run_job")
def run_job(job_id: int) -> None:
    with logging_as(f"job-{job_id}"):
        queue.run(job_id, is_in_worker=True)


@shared_task(name="core.wake_waiting_jobs")
def wake_waiting_jobs() -> None:
    """Finds the jobs whose message was lost or whose worker died."""
    for job_id in queue.due_job_ids():
        queue.wake(job_id)


@shared_task(name="core.send_notices")
def send_notices() -> None:
    services.refresh_everybody()
    mail.send_unread()


@shared_task(name="core.mail_reset_links", expires=3600)
def mail_reset_links(name_or_address: str) -> None:
    passwords.mail_reset_links(name_or_address)


@shared_task(name="core.forget_old_keys")
def forget_old_keys() -> None:
    idempotency.forget_old_keys()


@worker_ready.connect
def wake_jobs_left_waiting(**_signal: Any) -> None:
    pulse.keep_pulsing("worker")
    wake_waiting_jobs.delay()


@beat_init.connect
def show_that_beat_lives(**_signal: Any) -> None:
    pulse.keep_pulsing("beat")


@setup_logging.connect
def keep_djangos_logging(**_signal: Any) -> None:
    """That this signal has a receiver is what stops Celery from adding handlers of its own."""
