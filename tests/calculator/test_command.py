import json
import os
import subprocess
import sys
import unicodedata

import pytest

from accounting.calculate_command import main
from tests.calculator.support import CASES, REPOSITORY

GOOD = str(CASES / "power-company.yaml")


def test_a_refused_file_does_not_stop_the_others(tmp_path, capsys):
    (tmp_path / "bad.yaml").write_text("format: occs/1\nactivities: [{id: x, kind: fule}]")
    files = [str(tmp_path / "bad.yaml"), str(tmp_path / "absent.yaml"), GOOD]
    assert main([*files, "--json", "--lang", "en"]) == 2
    bad, absent, good = map(json.loads, capsys.readouterr().out.splitlines())
    assert [each["file"] for each in (bad, absent, good)] == files
    assert {(error["activity"], error["field"]) for error in bad["errors"]} == {
        (None, "methods"),
        (None, "period"),
        ("x", "kind"),
        ("x", "stage"),
    }
    assert "cannot be opened" in absent["errors"][0]["message"]
    result = good["results"]["csee-ccus"]
    assert result["totals"]["captured"] == pytest.approx(433092.6)
    assert result["warnings"][0]["message"].startswith("A power company")


def test_a_missing_meter_file_is_a_fault(tmp_path, capsys):
    (tmp_path / "p.yaml").write_bytes((CASES / "ship-meters.yaml").read_bytes())
    assert main([str(tmp_path / "p.yaml")]) == 2
    assert "ship-meters-lab.csv" in capsys.readouterr().err


def test_the_table_lines_up_with_chinese_in_it(capsys):
    assert main([GOOD]) == 0
    rows = [row for row in capsys.readouterr().out.splitlines() if " tCO2" in row]
    widths = {
        sum(1 + (unicodedata.east_asian_width(c) in "WF") for c in row.partition(" tCO2")[0])
        for row in rows
    }
    assert (len(rows), len(widths)) == (8, 1)
    assert any("温室气体排放总量" in row and "2,564,081.105" in row for row in rows)


def test_it_runs_in_an_ascii_locale_without_django_coolprop_or_polars():
    script = (
        "import sys; from accounting.calculate_command import main; status = main(sys.argv[1:]); "
        "sys.exit(status or bool({'django', 'CoolProp', 'polars'} & set(sys.modules)))"
    )
    done = subprocess.run(
        [sys.executable, "-c", script, GOOD],
        cwd=REPOSITORY,
        env=os.environ | {"LC_ALL": "C", "PYTHONIOENCODING": "ascii"},
        capture_output=True,
        check=True,
    )
    assert "捕集系统碳排放量" in done.stdout.decode()


def test_a_pipe_that_closes_early_gives_no_traceback():
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, "-m", "occs_web", "calculate", GOOD]
    done = subprocess.run(command, cwd=REPOSITORY, stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, b"")
