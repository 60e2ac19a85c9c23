"""`occs web`, `occs worker` and `occs beat`: the site's processes, one at a time."""

import argparse
import os
import sys
from typing import NoReturn

CELERY = ("celery", "--app=occs_web.celery", "--quiet")
# Every entry of the schedule runs at short intervals, so beat needs no file of its own.
SCHEDULER = "--scheduler=celery.beat:Scheduler"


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
    os.environ.setdefault("C_FORCE_ROOT", "1")
    os.execv(sys.executable, [sys.executable, "-P", "-m", *command])
