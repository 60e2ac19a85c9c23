"""`occs web`, `occs worker` and `occs beat`: the site's processes, one at a time."""

import argparse
import logging
import os
import sys
from contextlib import suppress
from typing import NoReturn

import django
from django.db import OperationalError, connection
from django.db.migrations.executor import MigrationExecutor

from occs_web.failures import UNPREPARED

CELERY = ("celery", "--app=occs_web.celery", "--quiet")
# Every entry of the schedule runs at short intervals, so beat needs no file of its own.
SCHEDULER = "--scheduler=celery.beat:Scheduler"
_AS_ROOT = "ignore:You're running the worker with superuser privileges"
logger = logging.getLogger("occs.start")


def allowing_root() -> dict[str, str]:
    """Celery's own warning is no log line, and names an option that `occs` lacks."""
    ignored = ",".join(filter(None, [os.environ.get("PYTHONWARNINGS"), _AS_ROOT]))
    return {"C_FORCE_ROOT": "1", "PYTHONWARNINGS": ignored}


def web(bind: str, workers: int) -> list[str]:
    return [
        *("gunicorn", "occs_web.wsgi", f"--bind={bind}", f"--workers={workers}", "--threads=4"),
        *("--timeout=300", "--graceful-timeout=3", "--log-level=warning", "--no-control-socket"),
    ]


def worker(concurrency: int) -> list[str]:
    return [
        *(*CELERY, "worker", f"--concurrency={concurrency}", "--prefetch-multiplier=1"),
        *("--without-gossip", "--without-mingle", "--without-heartbeat"),
    ]


def main(name: str, argv: list[str]) -> NoReturn:
    parser = argparse.ArgumentParser(prog=f"occs {name}")
    if name == "web":
        parser.add_argument("--bind", default="127.0.0.1:8000", help="default 127.0.0.1:8000")
        parser.add_argument("--workers", type=int, default=2, help="processes; default 2")
        command = web(**vars(parser.parse_args(argv)))
    elif name == "worker":
        parser.add_argument("--concurrency", type=int, default=2, help="jobs at once; default 2")
        command = worker(parser.parse_args(argv).concurrency)
    else:
        parser.parse_args(argv)
        command = [*CELERY, "beat", SCHEDULER]
    os.environ.setdefault("OCCS_LOG_FORMAT", "json")
    if name != "beat":
        _log_doubts()
    os.execve(sys.executable, [sys.executable, "-P", "-m", *command], os.environ | allowing_root())


def _log_doubts() -> None:
    """The process starts all the same: `occs prepare` or the database may be on its way."""
    django.setup()
    if os.geteuid() == 0:
        logger.warning(
            "正以 root 身份运行，建议改用普通账户 / Running as root; use a plain account."
        )
    with suppress(OperationalError):
        migrations = MigrationExecutor(connection)
        if migrations.migration_plan(migrations.loader.graph.leaf_nodes()):
            logger.error(UNPREPARED)
    connection.close()
