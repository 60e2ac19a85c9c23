"""The `occs` command. Each branch imports only what it needs: `calculate` loads no Django."""

import os
import signal
import sys

USAGE = """\
occs serve [--port N] [--demo]     启动网站 / start the site
occs calculate FILE... [--json]    核算项目文件 / calculate project files
occs dossier check FILE            检查核查档案 / check a dossier
occs prepare                       建表或升级数据库 / set up or upgrade the database
occs web | worker | beat           单独启动一个进程 / start one process of the site
occs backup FILE, restore FILE     备份、恢复 / back up; restore into an empty site
occs help                          其他管理命令 / list the management commands"""


def main() -> int:
    try:
        status = _run(*sys.argv[1:] or ["--help"])
        sys.stdout.flush()
    except BrokenPipeError:
        # As after `| head`. Python would flush again at the exit, and complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 128 + signal.SIGPIPE
    return status


def _run(name: str, *given: str) -> int:
    arguments = list(given)
    if name in ("-h", "--help"):
        print(USAGE)
        return 0
    if name in ("--version", "version"):
        print(f"occs {_release()}")
        return 0
    if name == "calculate":
        from occs_web import short_run

        short_run.prepare()
        from accounting import calculate_command

        return calculate_command.main(arguments)
    if name == "dossier":
        from verification.dossier import command

        return command.main(arguments)

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "occs_web.settings")
    from occs_web.failures import explained

    return explained(lambda: _on_the_site(name, arguments))


def _on_the_site(name: str, arguments: list[str]) -> int:
    if name == "serve":
        from occs_web import serve

        return serve.main(arguments)
    if name in ("web", "worker", "beat"):
        from occs_web import processes

        processes.main(name, arguments)

    from django.core.management import execute_from_command_line

    execute_from_command_line(["occs", name, *arguments])
    return 0


def _release() -> str:
    import tomllib
    from importlib.metadata import version
    from pathlib import Path

    # A clone runs without being installed.
    of_clone = Path(__file__).parent.parent / "pyproject.toml"
    if of_clone.exists():
        return str(tomllib.loads(of_clone.read_text("utf-8"))["project"]["version"])
    return version("occs")
