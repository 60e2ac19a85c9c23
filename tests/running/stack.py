"""The production stack as processes of the test's own, on free ports of the loopback address."""

import json
import os
import re
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from http.client import HTTPConnection
from pathlib import Path

import psycopg
import yaml

from tests.running.server import OCCS, environment
from tests.support import ROOT

COMPOSE = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]
_ON_PATH = shutil.which("pg_ctl")
PG_CTL = _ON_PATH or max(Path("/usr/lib/postgresql").glob("*/bin/pg_ctl"), default=None)
IS_INSTALLED = bool(PG_CTL and shutil.which("redis-server"))
# PostgreSQL refuses to run as root.
PG_USER = "postgres" if os.geteuid() == 0 else None


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def eventually(holds, what=""):
    for _ in range(1500):
        with suppress(OSError, psycopg.OperationalError):
            if found := holds():
                return found
        time.sleep(0.1)
    raise AssertionError(f"never: {what or holds}")


class Stack:
    def __init__(self, folder):
        self.folder, self.running = folder, {}
        self.ports = {name: free_port() for name in ("postgres", "redis", "s3", "web")}
        self.database = f"postgres://occs@127.0.0.1:{self.ports['postgres']}/postgres"
        self.environment = environment(folder) | {
            "DATABASE_URL": self.database,
            "REDIS_URL": f"redis://127.0.0.1:{self.ports['redis']}/0",
            "OCCS_S3_BUCKET": "occs",
            "OCCS_S3_ENDPOINT_URL": f"http://127.0.0.1:{self.ports['s3']}",
            "OCCS_S3_ACCESS_KEY": "made-up",
            "OCCS_S3_SECRET_KEY": "made-up",
            "AWS_EC2_METADATA_DISABLED": "true",
            "no_proxy": "127.0.0.1",
            "OCCS_PUBLIC_URL": "https://occs.example",
            "OCCS_JOB_LEASE_SECONDS": "4",
        }

    def __enter__(self):
        self.cluster = Path(tempfile.mkdtemp(prefix="occs-postgres-"))
        if PG_USER:
            shutil.chown(self.cluster, PG_USER)
        self.pg_ctl(
            "initdb", "-o", "--username=occs --auth=trust --encoding=UTF8 --no-locale --no-sync"
        )
        self.pg_ctl("start", "-o", f"-h 127.0.0.1 -p {self.ports['postgres']} -k {self.cluster}")
        self.start("redis")
        self._start(
            "s3",
            [sys.executable, "-m", "moto.server", "-H", "127.0.0.1", "-p", str(self.ports["s3"])],
        )
        eventually(lambda: self.request("/occs", "PUT", to="s3").status == 200)
        return self

    def __exit__(self, *error):
        for name in list(self.running):
            self.kill(name)
        self.pg_ctl("stop", "--mode=immediate")
        shutil.rmtree(self.cluster)

    def pg_ctl(self, *arguments):
        command = [PG_CTL, "-D", self.cluster, "-l", self.cluster / "log", "--silent", *arguments]
        subprocess.run(command, user=PG_USER, cwd=self.cluster, check=True)

    def start(self, service):
        """With the compose file's own command, less the address."""
        command = self.as_run_here(COMPOSE[service]["command"])
        if service == "redis":
            command += ["--bind", "127.0.0.1", "--port", str(self.ports["redis"])]
        self._start(service, command)

    def as_run_here(self, command):
        programs = {"occs": OCCS, "python": [sys.executable]}
        words = [re.sub(r"\$\{\w+:-(.*)\}", r"\1", word) for word in command[1:]]
        here = f"127.0.0.1:{self.ports['web']}"
        words = [re.sub(r"[\d.]+:8000", here, word) for word in words]
        return [*programs.get(command[0], command[:1]), *words]

    def kill(self, service):
        process = self.running.pop(service)
        os.killpg(process.pid, signal.SIGKILL)
        process.wait()

    def run(self, *command):
        words = self.as_run_here([str(word) for word in command])
        return subprocess.run(
            words, env=self.environment, cwd=self.folder, capture_output=True, text=True
        )

    def sql(self, query, *values):
        with psycopg.connect(self.database) as connection:
            return connection.execute(query, values or None).fetchall()

    def request(self, path, method="GET", to="web", **headers):
        connection = HTTPConnection("127.0.0.1", self.ports[to], timeout=60)
        connection.request(
            method, path, headers={k.replace("_", "-"): v for k, v in headers.items()}
        )
        response = connection.getresponse()
        response.text = response.read().decode()
        connection.close()
        return response

    def health(self):
        return json.loads(self.request("/healthz").text)

    def log(self, service):
        return (self.folder / f"{service}.log").read_text()

    def _start(self, name, command):
        with (self.folder / f"{name}.log").open("a") as log:
            self.running[name] = subprocess.Popen(
                command,
                env=self.environment,
                cwd=self.folder,
                stdout=log,
                stderr=log,
                start_new_session=True,
            )
