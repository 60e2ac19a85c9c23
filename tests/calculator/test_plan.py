"""The monitoring plan, surveys and instruments' histories in a project file."""

from datetime import date, timedelta

import pytest

from monitoring.records import parse_project, read_document
from tests.calculator.support import CSICE, codes, faults, project, run

SERIES = "{file: m.csv, time: t, column: v, unit: MWh, reading: amount, interval: 1 d%s}"
TEN_DAYS = {"start": "2025-01-01", "end": "2025-01-10"}


def yaml(text):
    return read_document(text.encode())


def power(extra=""):
    return f"kind: electricity, factor: 1 t/MWh, amount: {SERIES % extra}"


def planned(parameter, source=""):
    inside = f"kind: electricity, stage: storage, {source} parameters: [{{{parameter}}}]"
    return yaml(f"sources: [{{{inside}}}]")


@pytest.fixture
def days(tmp_path):
    """A megawatt hour on each of the first so many days."""

    def write(count):
        rows = "".join(f"2025-01-{day:02},1\n" for day in range(1, count + 1))
        (tmp_path / "m.csv").write_text("t,v\n" + rows)
        return {"folder": tmp_path, "period": TEN_DAYS}

    return write


@pytest.mark.parametrize(
    ("own", "source", "tonnes"),
    [
        ("", "", 10),
        (", gaps: idle", "", 8),
        ("", "site: elsewhere,", 8),
        ("", "outside_boundary: true,", 8),
        ("", "scenario: baseline,", 8),
    ],
)
def test_a_series_without_a_gap_rule_takes_that_of_its_own_source(days, own, source, tonnes):
    plan = planned("field: amount, gaps: mean", source)
    assert run(CSICE, power(own), plan=plan, **days(8))["lines"][0]["tonnes"] == tonnes


def test_a_sites_own_source_comes_first_and_another_way_stands_in():
    plan = yaml("""
      sources:
        - {kind: injection, stage: storage, parameters: [{field: mass, frequency: 15 min}]}
        - {kind: injection, stage: 封存, site: B, parameters: [{field: mass, frequency: 每月}]}
    """)
    source_for = parse_project(project(CSICE, plan=plan)).plan.source_for
    assert source_for("injection", "storage", "A").parameter("mass").frequency.longest == timedelta(
        minutes=15
    )
    assert source_for("injection", "storage", "B").parameter("volume").frequency.months == 1
    assert source_for("injection", "storage").parameter("mass_fraction") is None
    assert source_for("vent", "storage") is None


def test_every_fault_of_a_plan_and_its_surveys_is_told():
    plan = yaml("""
      sources:
        - kind: injection
          stage: storage
          parameters:
            - {field: mass, frequency: often, tolerance: 2, instrument: FT-9}
            - {field: mass_fraction, gaps: mean}
            - {field: mass}
        - {kind: injection, stage: storage}
      surveys: [{kind: seabed, frequency: event}]
    """)
    surveys = yaml("[{kind: flux, date: 2025-02-02, until: 2025-02-01, outcome: normal}]")
    found = faults(CSICE, plan=plan, surveys=surveys)
    assert [fault.field for fault in found] == ["plan"] * 7 + ["surveys"]


def test_a_survey_lasts_one_day_unless_it_says_more():
    surveys = yaml("[{kind: 海水, date: 2025/6/3, outcome: normal, evidence: a.pdf}]")
    (survey,) = parse_project(project(CSICE, surveys=surveys)).surveys
    assert (survey.kind, survey.until, survey.evidence) == (
        "sea_water",
        date(2025, 6, 3),
        ("a.pdf",),
    )


REPLACED = """
  - {id: old, accuracy: 10 %, calibrations: [{date: 2024-01-05, valid_until: 2025-01-04}]}
  - id: new
    accuracy: 1 %
    replaces: old
    installed: 2025-01-07
    calibrations: [{date: 2024-12-01, valid_until: 2025-01-09}]
"""


@pytest.mark.parametrize("named", ["old", "new"])
def test_each_reading_is_judged_by_the_instrument_then_in_place(days, named):
    settings = {"instruments": yaml(REPLACED), "late_calibration": "correct", **days(10)}
    result = run(CSICE, power(f", instrument: {named}"), **settings)
    # The 5th and 6th are the old one's lapse, and the 10th is the new one's.
    assert result["lines"][0]["tonnes"] == pytest.approx(10 + 2 * 0.1 + 0.01)
    assert codes(result).count("calibration_lapsed") == 2


@pytest.mark.parametrize(
    "instruments",
    [
        "[{id: a, replaces: b, installed: 2025-01-01}]",
        "[{id: a}, {id: b, replaces: a}]",
        "[{id: a, replaces: a, installed: 2025-01-01}]",
        "[{id: a, installed: 2025-02-01}, {id: b, replaces: a, installed: 2025-01-01}]",
        "[{id: a}, {id: b, replaces: a, installed: 2025-01-01},"
        " {id: c, replaces: a, installed: 2025-02-01}]",
        "[{id: a, range: {low: 5 t/h, high: 900 kg/h}}]",
        "[{id: a, range: {low: 0 kW, high: 9 t/h}}]",
        "[{id: a, range: {low: 0 t/h}}]",
    ],
)
def test_an_impossible_history_or_range_is_refused(instruments):
    assert [each.field for each in faults(CSICE, instruments=yaml(instruments))] == ["instruments"]
