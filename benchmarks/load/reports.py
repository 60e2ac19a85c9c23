"""Draft reports, asked for on the page and rendered as PDF and Word by real workers."""

import os
import signal
import time
from statistics import median
from typing import NamedTuple

import pypdfium2

from benchmarks.load.people import Person, Step
from benchmarks.load.stack import Site, wait_until

SINGLES, QUEUE = 3, 10


class Reports(NamedTuple):
    pages: int
    seconds: float
    one_worker: float
    two_workers: float


def measure(site: Site, leader: Person, request: Step, first_worker: int) -> Reports:
    def rendered(count: int, *workers: int) -> float:
        """The workers are held until all are queued, so that the queueing takes no core."""
        since = last_job(site)
        for worker in workers:
            os.killpg(worker, signal.SIGSTOP)
        for _ in range(count):
            leader.take(request)
        began = time.time()
        for worker in workers:
            os.killpg(worker, signal.SIGCONT)
        if failed := failed_jobs(site, since):
            raise SystemExit(f"Reports were not rendered: {failed}")
        return float(site.ask("SELECT max(heard_at) FROM core_job")[0][0].timestamp()) - began

    rendered(1, first_worker)  # loads WeasyPrint and the fonts
    single = median(rendered(1, first_worker) for _ in range(SINGLES))
    alone = rendered(QUEUE, first_worker)
    with site.worker("second-worker") as second_worker:
        os.killpg(first_worker, signal.SIGSTOP)
        rendered(1, second_worker)
        together = rendered(QUEUE, first_worker, second_worker)
    return Reports(_pages_of_last(site), single, alone, together)


def wait_for_jobs(site: Site) -> None:
    pending = "SELECT id FROM core_job WHERE state IN ('waiting', 'running')"
    wait_until(lambda: not site.ask(pending), f"Jobs are still pending: see {site.folder}")


def failed_jobs(site: Site, since: int) -> list[str]:
    wait_for_jobs(site)
    query = "SELECT kind, state FROM core_job WHERE state != 'done' AND id > %s"
    return [f"a job {kind} ended as {state}" for kind, state in site.ask(query, since)]


def last_job(site: Site) -> int:
    return int(site.ask("SELECT max(id) FROM core_job")[0][0])


def _pages_of_last(site: Site) -> int:
    ((path,),) = site.ask(
        "SELECT path FROM verification_draftreport JOIN core_storedfile ON sha256 = file_id "
        "ORDER BY id DESC LIMIT 1"
    )
    return len(pypdfium2.PdfDocument(site.folder / "files" / path))
