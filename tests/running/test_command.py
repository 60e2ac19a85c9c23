"""The `occs` command as a whole process."""

import json
import os
import re
import signal
import socket
import subprocess
import sys
import threading
import time
import zipfile
from pathlib import Path
from urllib.request import urlopen

import pytest

from occs_web.demo import PROJECTS
from tests.running.person import Person
from tests.running.server import OCCS, environment, serving
from tests.support import ROOT

PROC = Path("/proc")


def occs(folder, *arguments, **changes):
    env = environment(folder) | changes
    return subprocess.run([*OCCS, *arguments], env=env, capture_output=True, text=True, check=False)


def processes_in(folder):
    found = []
    for process in PROC.glob("[0-9]*"):
        try:
            if (process / "cwd").readlink().is_relative_to(folder):
                found.append(process.name)
        except OSError:
            continue
    return found


@pytest.mark.skipif(not PROC.exists(), reason="reads /proc")
@pytest.mark.parametrize(
    "stop",
    [
        signal.SIGTERM,
        *(pytest.param(s, marks=pytest.mark.long) for s in (signal.SIGINT, signal.SIGKILL)),
    ],
)
def test_a_signal_stops_every_process(tmp_path, stop):
    with serving(tmp_path) as server:
        with urlopen(f"{server.url}/healthz") as response:
            assert json.load(response)["database"] == "ok"
        assert len(processes_in(tmp_path)) >= 4
        server.process.send_signal(stop)
        assert server.process.wait(60) == (-stop if stop == signal.SIGKILL else 0)
        for _ in range(600):
            if not processes_in(tmp_path):
                break
            time.sleep(0.1)
        assert processes_in(tmp_path) == []
    assert (tmp_path / "data/secret_key").stat().st_mode & 0o077 == 0


def test_a_busy_port_is_named(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as busy:
        result = occs(tmp_path, "serve", "--port", str(busy.getsockname()[1]))
    assert result.returncode == 1
    assert "--port" in result.stderr


def test_missing_pango_is_named_with_its_command(tmp_path):
    (tmp_path / "weasyprint.py").write_text("raise OSError('cannot load library pango')")
    result = occs(tmp_path, "serve", PYTHONPATH=f"{tmp_path}{os.pathsep}{ROOT}")
    assert result.returncode == 1
    assert "apt-get install libpango-1.0-0" in result.stderr


@pytest.mark.parametrize(
    ("changes", "advice"),
    [
        ({}, "run occs prepare first"),
        ({"OCCS_PUBLIC_URL": "occs.example"}, "must be like https://host"),
        ({"DATABASE_URL": "sqlite:///{folder}/absent/db"}, "Check DATABASE_URL"),
    ],
)
def test_a_site_that_is_set_up_wrongly_says_how(tmp_path, changes, advice):
    empty = {"DATABASE_URL": f"sqlite:///{tmp_path}/empty"}
    changes = {name: value.format(folder=tmp_path) for name, value in changes.items()}
    result = occs(tmp_path, "token", "somebody", **empty | changes)
    assert result.returncode == 1
    assert advice in result.stderr and "Traceback" not in result.stderr


def test_a_process_started_on_an_empty_database_says_so(tmp_path):
    with subprocess.Popen(
        [sys.executable, "-m", "occs_web", "web", "--bind=127.0.0.1:0"],
        cwd=ROOT,
        env={"OCCS_DATA_DIR": str(tmp_path)},
        stderr=subprocess.PIPE,
    ) as process:
        limit = threading.Timer(60, process.kill)
        limit.start()
        first_error = next(
            (x for x in map(json.loads, process.stderr) if x["level"] == "ERROR"), {}
        )
        limit.cancel()
        process.kill()
    assert "run occs prepare first" in first_error["message"]


def test_the_version_is_the_products_own(tmp_path):
    name, release = occs(tmp_path, "--version").stdout.split()
    assert f'name = "{name}"\nversion = "{release}"' in (ROOT / "pyproject.toml").read_text()


def test_calculate_needs_no_site(tmp_path):
    result = occs(tmp_path, "calculate", "--json", ROOT / "tests/calculator/cases/ship-meters.yaml")
    totals = json.loads(result.stdout)["results"]["cecrpa-occs"]["totals"]
    assert totals["net"] == pytest.approx(642.760782, abs=1e-4)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.long
def test_the_wheel_alone_serves_the_demo(tmp_path, page):
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "-o", tmp_path, ROOT]
    subprocess.run(build, check=True, capture_output=True, cwd=tmp_path)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "installed")
    (entry_points,) = (tmp_path / "installed").glob("*.dist-info/entry_points.txt")
    assert "occs = occs_web.command:main" in entry_points.read_text()

    with serving(tmp_path, "--demo", code=tmp_path / "installed") as server:
        said = (tmp_path / "server.log").read_text()
        assert re.findall(r"(\d+)/(\d+) 演示", said)[-1] == (str(PROJECTS), str(PROJECTS))
        assert "Warning" not in said
        check = "from tests.running.demo_timeline import check; check()"
        subprocess.run([*OCCS, "shell", "-c", check], env=environment(tmp_path), check=True)
        password = re.search(r"Password: (\S+)", server.printed)[1]
        me = Person(page, server.url)
        for account in ("site-admin", "factor-admin", "body-manager", "lead", "verifier"):
            me.sign_in(account, password)
        for account, task in (
            ("reviewer", "复核核查组"),
            ("decider", "作出决定"),
            ("owner", "回复"),
        ):
            me.sign_in(account, password)
            me.sees(task)
        me.sign_in("decider", password)
        me.follow("核查业务")
        me.follow("演示庚")
        me.sees("核查报告已签发")
        assert "虚构的演示数据" in me.read_pdf("下载核查报告")

        # Ten Chinese glyphs of 15 px; as empty boxes they take a third of that.
        page.wait_for_function("() => document.fonts.status === 'loaded'")
        assert page.locator(".brand span").bounding_box()["width"] == pytest.approx(150, abs=2)
