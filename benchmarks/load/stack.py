"""A site's database and processes. Redis is the run's own, on a free port."""

import json
import os
import signal
import socket
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import psycopg
from psycopg import sql

from benchmarks.speed.processes import ROOT

# A database's comment. One without either is somebody else's, and is left alone.
_BEGUN, _SEEDED = "occs load benchmark, unfinished", "occs load benchmark"
_NOT_INHERITED = ("OCCS_", "DATABASE_URL", "REDIS_URL", "PYTHONDONTWRITEBYTECODE")
_OCCS = (sys.executable, "-m", "occs_web")


@dataclass
class Site:
    """Without a `server` it is on SQLite, in its folder."""

    folder: Path
    server: str = ""
    name: str = ""
    settings: dict[str, str] = field(default_factory=dict)

    @property
    def url(self) -> str:
        return urlsplit(self.server)._replace(path=f"/{self.name}").geturl()

    @property
    def environment(self) -> dict[str, str]:
        kept = {k: v for k, v in os.environ.items() if not k.startswith(_NOT_INHERITED)}
        database = {"DATABASE_URL": self.url} if self.server else {}
        return kept | {"OCCS_DATA_DIR": str(self.folder)} | database | self.settings

    def is_seeded(self) -> bool:
        query = "SELECT shobj_description(oid, 'pg_database') FROM pg_database WHERE datname = %s"
        with self._server() as server:
            found = server.execute(query, [self.name]).fetchone()
        if found and found[0] not in (_BEGUN, _SEEDED):
            raise SystemExit(f"The database {self.name} is not this benchmark's. Use --prefix.")
        return found == (_SEEDED,)

    @contextmanager
    def made_anew(self) -> Iterator[None]:
        self.is_seeded()  # refuses somebody else's
        name, comment = sql.Identifier(self.name), sql.SQL("COMMENT ON DATABASE {} IS {}")
        with self._server() as server:
            server.execute(sql.SQL("DROP DATABASE IF EXISTS {}").format(name))
            server.execute(sql.SQL("CREATE DATABASE {}").format(name))
            server.execute(comment.format(name, _BEGUN))
            yield
            server.execute(comment.format(name, _SEEDED))

    def prepare(self) -> None:
        self._run(*_OCCS, "prepare")

    def inside(self, function: str, *arguments: object) -> Any:
        """Calls a function of `site_work`."""
        module = (sys.executable, "-m", "benchmarks.load.inside")
        return json.loads(self._run(*module, function, *map(str, arguments)))

    def ask(self, query: str, *values: object) -> list[tuple[Any, ...]]:
        with psycopg.connect(self.url) as connection:
            return connection.execute(query, values).fetchall()

    @contextmanager
    def redis(self) -> Iterator[None]:
        port = _free_port()
        self.settings["REDIS_URL"] = f"redis://127.0.0.1:{port}/0"
        options = ("--bind", "127.0.0.1", "--port", str(port), "--save", "")
        with self._started("redis", "redis-server", *options):
            wait_until(lambda: _listens(port), "Redis did not start")
            yield

    @contextmanager
    def web(self) -> Iterator[tuple[int, int]]:
        """Gives the port, and the process group."""
        port = _free_port()
        with self._started("web", *_OCCS, "web", "--bind", f"127.0.0.1:{port}") as group:
            wait_until(lambda: _listens(port), f"The site did not start: see {self.folder}")
            yield port, group

    @contextmanager
    def worker(self, name: str) -> Iterator[int]:
        with self._started(name, *_OCCS, "worker", "--concurrency", "1") as group:
            yield group

    def _server(self) -> "psycopg.Connection[Any]":
        return psycopg.connect(self.server, dbname="postgres", autocommit=True)

    def _run(self, *command: str) -> bytes:
        done = subprocess.run(command, env=self.environment, cwd=ROOT, stdout=subprocess.PIPE)
        if done.returncode:
            raise SystemExit(f"{' '.join(command)} failed.")
        return done.stdout

    @contextmanager
    def _started(self, name: str, *command: str) -> Iterator[int]:
        with (self.folder / f"{self.name}-{name}.log").open("w") as log:
            process = subprocess.Popen(
                command, env=self.environment, cwd=ROOT, stdout=log, stderr=log, process_group=0
            )
        try:
            yield process.pid
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()


def usage_of(group: int) -> tuple[float, int]:
    """The CPU seconds so far, and the resident bytes, of a process group. Linux only."""
    ticks = pages = 0
    for path in Path("/proc").glob("[0-9]*/stat"):
        with suppress(OSError):
            fields = path.read_text().rpartition(")")[2].split()
            if int(fields[2]) == group:
                ticks, pages = ticks + int(fields[11]) + int(fields[12]), pages + int(fields[21])
    return ticks / os.sysconf("SC_CLK_TCK"), pages * os.sysconf("SC_PAGE_SIZE")


def wait_until(holds: Callable[[], object], otherwise: str, seconds: float = 240) -> None:
    deadline = time.monotonic() + seconds
    while not holds():
        if time.monotonic() > deadline:
            raise SystemExit(otherwise)
        time.sleep(0.25)


def _free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return int(listener.getsockname()[1])


def _listens(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0
