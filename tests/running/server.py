"""A real `occs serve`, with its own web server, worker and data folder."""

import os
import re
import signal
import subprocess
import sys
from contextlib import contextmanager
from dataclasses import dataclass

from tests.support import ROOT

OCCS = [sys.executable, "-P", "-m", "occs_web"]
OF_THIS_TEST_RUN = (
    "OCCS_RATE_LIMITS",
    "DJANGO_SETTINGS_MODULE",
    "DATABASE_URL",
    "REDIS_URL",
    "PYTHONPATH",
)
# Where the present test's site has its database and broker, if not in its data folder.
SERVICES = {}


@dataclass
class Server:
    process: subprocess.Popen
    url: str
    printed: str


def environment(folder, code=ROOT):
    inherited = {name: value for name, value in os.environ.items() if name not in OF_THIS_TEST_RUN}
    return {**inherited, **SERVICES, "OCCS_DATA_DIR": str(folder / "data"), "PYTHONPATH": str(code)}


@contextmanager
def serving(folder, *options, code=ROOT):
    log = folder / "server.log"
    with (
        log.open("w") as errors,
        subprocess.Popen(
            [*OCCS, "serve", "--port", "0", *options],
            cwd=folder,
            env=environment(folder, code),
            stdout=subprocess.PIPE,
            stderr=errors,
            text=True,
        ) as process,
    ):
        try:
            printed = ""
            while not (address := re.search(r"http://127\.0\.0\.1:\d+", printed)):
                line = process.stdout.readline()
                assert line, log.read_text()
                printed += line
            yield Server(process, address[0], printed)
        finally:
            process.send_signal(signal.SIGTERM)
            process.wait(60)
    assert "Traceback" not in log.read_text(), log.read_text()
