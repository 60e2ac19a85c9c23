"""The routine steps of a browser test, taken through the services on the served site's database."""

import subprocess
import sys
from contextlib import contextmanager
from importlib import import_module

from tests.running.server import environment


@contextmanager
def backstage(folder, module):
    """Yields a function that runs `module.script()` up to its next `yield`, and gives that text."""
    with subprocess.Popen(
        [sys.executable, "-m", __name__, module],
        env=environment(folder) | {"DJANGO_SETTINGS_MODULE": "occs_web.settings"},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
    ) as process:

        def go_on():
            print(file=process.stdin, flush=True)
            return process.stdout.readline().strip()

        yield go_on


if __name__ == "__main__":
    import django

    django.setup()
    script = import_module(sys.argv[1]).script()
    for _cue in sys.stdin:
        print(next(script), flush=True)
