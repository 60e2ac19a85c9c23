"""`occs serve`: prepare the site, then keep a web server and a worker running."""

import argparse
import ctypes
import io
import os
import signal
import socket
import subprocess
import sys
import threading
import time
from contextlib import redirect_stdout, suppress
from http.client import HTTPConnection
from pathlib import Path

import django
from django.conf import settings
from django.core.management import call_command
from django.db import connections

from occs_web import processes

HOST = "127.0.0.1"
SECONDS_TO_STOP = 5
PR_SET_PDEATHSIG = 1
PANGO_MISSING = """\
缺少生成 PDF 所需的系统库 Pango，请先安装：
The system library Pango, which the PDFs need, is missing. Install it with:
  Debian, Ubuntu:  sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0
  Fedora, RHEL:    sudo dnf install pango
  macOS:           brew install pango"""


def main(argv: list[str]) -> int:
    options = _parser().parse_args(argv)
    if not _has_pango():
        print(PANGO_MISSING, file=sys.stderr)
        return 1
    try:
        listener = socket.create_server((HOST, options.port))
    except (OSError, OverflowError) as error:
        print(
            f"无法使用端口 {options.port}，请用 --port 另选一个。\n"
            f"Cannot listen on port {options.port} ({error}). Choose another with --port.",
            file=sys.stderr,
        )
        return 1

    stopping = threading.Event()
    for stop_signal in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(stop_signal, lambda *_: stopping.set())
    with listener:
        if not os.environ.get("OCCS_PUBLIC_URL"):
            os.environ["OCCS_PUBLIC_URL"] = f"http://{HOST}:{listener.getsockname()[1]}"
        _prepare(demo=options.demo)
        return _supervise(listener, stopping)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="occs serve", description="Start the site.")
    parser.add_argument("--port", type=int, default=8000, help="default 8000; 0 picks a free one")
    parser.add_argument("--demo", action="store_true", help="load made-up projects and accounts")
    return parser


def _has_pango() -> bool:
    try:
        with redirect_stdout(io.StringIO()):  # WeasyPrint prints advice of its own.
            import weasyprint  # noqa: F401
    except OSError:
        return False
    return True


def _prepare(*, demo: bool) -> None:
    django.setup()
    print(f"数据目录 / Data folder: {settings.DATA_DIR}", file=sys.stderr)
    call_command("prepare")
    if demo:
        call_command("load_demo")
    connections.close_all()


def _supervise(listener: socket.socket, stopping: threading.Event) -> int:
    port = listener.getsockname()[1]
    print("正在启动 / Starting ...", file=sys.stderr)
    children = [
        _start(processes.web(f"fd://{listener.fileno()}", 2), keep_open=(listener.fileno(),)),
        _start([*processes.worker(2), "--beat", processes.SCHEDULER]),
    ]
    listener.close()  # The web server has it now, and frees the port as soon as it stops.
    try:
        announced = False
        while not stopping.wait(0.2):
            if any(child.poll() is not None for child in children):
                print("服务意外退出。The server or the worker has stopped.", file=sys.stderr)
                return 1
            if not announced and _answers(port):
                _announce(port)
                announced = True
        return 0
    finally:
        _stop(children)


def _start(arguments: list[str], keep_open: tuple[int, ...] = ()) -> subprocess.Popen[bytes]:
    # A session of its own lets one signal reach all of a child's processes.
    return subprocess.Popen(
        [sys.executable, "-P", "-m", *arguments],
        cwd=settings.DATA_DIR,
        env={
            **os.environ,
            "OCCS_DATA_DIR": str(settings.DATA_DIR),
            **processes.allowing_root(),
            "PYTHONPATH": os.pathsep.join(str(Path(each).absolute()) for each in sys.path),
        },
        stdin=subprocess.DEVNULL,
        stdout=sys.stderr,
        pass_fds=keep_open,
        start_new_session=True,
        preexec_fn=_stop_with_parent,
    )


def _stop_with_parent() -> None:
    """Even SIGKILL, which the parent cannot handle, then leaves no server behind."""
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, signal.SIGTERM)


def _answers(port: int) -> bool:
    connection = HTTPConnection(HOST, port, timeout=1)
    try:
        connection.request("GET", "/healthz")
        connection.getresponse().read()
    except OSError:
        return False
    finally:
        connection.close()
    return True


def _announce(port: int) -> None:
    from core.selectors import needs_first_administrator

    print(f"已启动，按 Ctrl-C 停止 / Running; Ctrl-C stops it: http://{HOST}:{port}/", flush=True)
    if needs_first_administrator():
        print("请打开上述地址，创建首位管理员 / Open it to create the first administrator.")
        sys.stdout.flush()
    connections.close_all()


def _stop(children: list[subprocess.Popen[bytes]]) -> None:
    for child in children:
        child.terminate()
    deadline = time.monotonic() + SECONDS_TO_STOP
    for child in children:
        with suppress(subprocess.TimeoutExpired):
            child.wait(max(0, deadline - time.monotonic()))
        # A job cut short here is taken up again after the next start.
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(child.pid, signal.SIGKILL)
        child.wait()
