"""What each release stored opens with the present code, and gives the same figures."""

import json
import lzma
import re
import subprocess
import zipfile

import pytest

from accounting.engine import ENGINE_VERSION
from scripts.translations import PACKAGES
from tests.releases import sets
from tests.running.databases import POSTGRESQL, own_database
from tests.running.server import OCCS, environment
from tests.support import ROOT
from verification.dossier.archive import Archive
from verification.dossier.check import check

each_set = pytest.mark.parametrize("stored", sets.every_set(), ids=lambda folder: folder.name)

OPEN = """
import sys
from pathlib import Path
from django.core.management import call_command
call_command(*{command!r}, stdout=sys.stderr)
from tests.releases.opening import report
report(Path({expected!r}), works_off_the_queue={works})
"""


def expected_of(stored):
    return json.loads((stored / sets.EXPECTED).read_text("utf-8"))


def rows_of(backup, table):
    return [json.loads(line) for line in backup.read(f"tables/{table}.jsonl").splitlines()]


def assert_same_figures(stored, folder, *command, works=False, **settings):
    script = OPEN.format(command=command, expected=str(stored / sets.EXPECTED), works=works)
    ran = subprocess.run(
        [*OCCS, "shell", "-v0", "-c", script],
        env=environment(folder) | {"OCCS_SECRET_KEY": sets.SECRET_KEY, **settings},
        cwd=folder,
        capture_output=True,
        text=True,
    )
    assert ran.returncode == 0, ran.stderr
    found, expected = json.loads(ran.stdout), expected_of(stored)["site"]
    for name, value in expected.items():
        assert found[name] == (pytest.approx(value, rel=1e-9) if type(value) is float else value), (
            name
        )


@each_set
def test_a_backup_is_restored(stored, tmp_path):
    with own_database(tmp_path) as (_name, url):
        assert_same_figures(
            stored, tmp_path, "restore", str(stored / sets.BACKUP), DATABASE_URL=url
        )


@pytest.mark.skipif(bool(POSTGRESQL), reason="a data folder is SQLite's")
@each_set
def test_a_data_folder_is_upgraded_and_work_goes_on(stored, tmp_path):
    with zipfile.ZipFile(stored / sets.BACKUP) as backup:
        for row in rows_of(backup, "core_storedfile"):
            path = tmp_path / "data/files" / row["path"]
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(backup.read(f"files/{row['sha256']}"))
    database = lzma.decompress((stored / sets.DATABASE).read_bytes())
    (tmp_path / "data/occs.sqlite3").write_bytes(database)
    assert_same_figures(stored, tmp_path, "prepare", works=True)


@each_set
def test_a_dossier_passes_its_check(stored):
    expected = expected_of(stored)
    with zipfile.ZipFile(stored / sets.DOSSIER) as dossier:
        outcome = check(Archive(dossier), expected["dossier head"])
    assert outcome.faults == []
    nets = {each.version: each.value for each in outcome.recomputed if "CECRPA" in each.standard.en}
    assert nets == pytest.approx(
        {n: expected["site"][f"statement {n} cecrpa-occs net"] for n in (1, 2)}
    )


def formats_in(stored):
    with zipfile.ZipFile(stored / sets.DOSSIER) as dossier:
        yield json.loads(dossier.read("manifest.json"))["format"]
    with zipfile.ZipFile(stored / sets.BACKUP) as backup:
        yield json.loads(backup.read("manifest.json"))["format"]
        for statement in rows_of(backup, "accounting_statement"):
            yield from (statement["format"], statement["inputs"]["format"])
            yield f"engine {statement['engine_version']}"


def test_every_format_that_the_code_names_is_in_a_set():
    source = "".join(p.read_text("utf-8") for name in PACKAGES for p in (ROOT / name).rglob("*.py"))
    named = {*re.findall(r'"(occs(?:-[a-z-]+)?/\d+)"', source), f"engine {ENGINE_VERSION}"}
    held = {name for stored in sets.every_set() for name in formats_in(stored)}
    assert named >= {"occs/1", "occs-backup/1"}, "The formats are no longer found in the source"
    assert named <= held, "Add a set: see docs/releases.md"
