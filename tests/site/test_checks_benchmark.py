import re

from benchmarks.checks.trials import FAULTS, run
from tests.calculator.support import REPOSITORY


def test_a_small_run_finds_every_fault_and_raises_no_false_alarm():
    tally = run(seed=7, planted=2, clean=12)
    assert tally.wrong == []
    assert set(tally.found) == set(FAULTS)


def test_every_documented_check_is_planted():
    page = (REPOSITORY / "docs" / "checks.md").read_text("utf-8")
    rules = page.split("## The rules")[1].split("\n## ")[0]
    first_cells = " ".join(re.findall(r"^\| (`[^|]+)\|", rules, re.MULTILINE))
    assert set(re.findall(r"`(\w+)`", first_cells)) == set(FAULTS)
