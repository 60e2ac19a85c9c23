"""Files that are made from the code stay true to it."""

import re
import subprocess
import sys
import tomllib
from importlib import metadata

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.support import ROOT
from verification import procedure


def test_the_docs_draw_the_procedure_from_its_table():
    steps = list(procedure.STEPS.values())
    page = (ROOT / "docs/verification.md").read_text()
    assert re.findall(r'(\w+)\["([\d.]+) ', page) == [(step.code, step.clause) for step in steps]


def test_the_compose_file_meets_the_compose_specification():
    schema = ("--builtin-schema", "vendor.compose-spec")
    command = [sys.executable, "-m", "check_jsonschema", *schema, ROOT / "docker-compose.yml"]
    ran = subprocess.run(command, capture_output=True, text=True)
    assert ran.returncode == 0, ran.stdout + ran.stderr


def test_the_pins_meet_the_packages_requirements():
    pinned = map(Requirement, (ROOT / "requirements.txt").read_text().splitlines())
    pins = {canonicalize_name(pin.name): str(pin.specifier).removeprefix("==") for pin in pinned}
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    # Extras count too: the test tools would otherwise hide what a plain install lacks.
    waiting = list(map(Requirement, project["dependencies"]))
    while waiting:
        needed = waiting.pop()
        assert pins[canonicalize_name(needed.name)] in needed.specifier
        waiting += [
            each
            for each in map(Requirement, metadata.requires(needed.name) or [])
            if not each.marker
            or any(each.marker.evaluate({"extra": e}) for e in {"", *needed.extras})
        ]
