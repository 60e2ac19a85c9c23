"""Corrected readings, overlapping files and explained gaps."""

import pytest

from tests.calculator.support import CSICE, faults, places, run

PERIOD = {"start": "2025-01-01", "end": "2025-01-06"}
DAYS = "01-01,10 01-02,10 01-03,100 01-04, 01-05, 01-06,10"


@pytest.fixture
def vent(tmp_path):
    def calculate(more, reading="amount", refused=False, **files):
        for name, rows in {"a": DAYS, **files}.items():
            lines = [f"2025-{row.replace('T', ' ')}" for row in rows.split()]
            (tmp_path / f"{name}.csv").write_text("\n".join(["day,t", *lines]))
        source = "" if "parts" in more else "file: a.csv, "
        mass = f"{{{source}time: day, column: t, unit: t, reading: {reading}, {more}}}"
        row = f"kind: vent, mass: {mass}, mass_fraction: 100 %"
        if refused:
            return faults(CSICE, row, folder=tmp_path, period=PERIOD)
        result = run(CSICE, row, folder=tmp_path, period=PERIOD)
        return result["lines"][0]["tonnes"], {each["code"]: each for each in result["warnings"]}

    return calculate


def test_a_correction_counts_and_names_the_row_and_the_original(vent):
    tonnes, said = vent("corrections: [{from: 2025-01-03, value: 10.0, reason: 小数点}]")
    assert tonnes == 40
    assert (
        "row 4 of a.csv is corrected from 100 to 10 t"
        in said["readings_corrected"]["message"]["en"]
    )


@pytest.mark.parametrize(
    ("reading", "day", "is_said"),
    [("amount", "01-09", False), ("totaliser", "01-09", False), ("totaliser", "01-08", True)],
)
def test_a_correction_is_told_only_in_a_period_that_it_bears_on(vent, reading, day, is_said):
    correction = f"corrections: [{{from: 2025-{day}, value: 35, reason: 抄错}}], interval: 1 d"
    rows = "01-01,10 01-05,20 01-08,30 01-09,40"
    said = vent(correction, reading, a=rows)[1].get("readings_corrected")
    assert bool(said) == is_said
    assert not said or f"（2025-{day} 00:00）" in said["message"]["zh"]


def test_an_overlap_in_another_period_is_not_told(vent):
    parts = "parts: [{file: a.csv}, {file: b.csv, priority: 1}]"
    said = vent(parts, a=f"{DAYS} 01-07,1 01-08,1 01-09,1", b="01-08,7 01-09,5")[1]
    assert "readings_corrected" not in said


def test_excluded_readings_are_a_gap_and_never_zero(vent):
    excluded = "corrections: [{from: 2025-01-02 00:00, to: 2025-01-03 00:00, reason: 结冰}]"
    tonnes, said = vent(f"{excluded}, gaps: mean")
    assert (tonnes, said["gap_filled"]["seconds"]) == (60, 4 * 86_400)


@pytest.mark.parametrize(
    "correction",
    [
        "{from: 2025-01-03 05:00, value: 1, reason: no such row}",
        "{from: 2025-01-03, file: b.csv, reason: no such file}",
        "{from: 2025-01-03, value: 1}",
        "{from: 2025-01-03, value: , reason: blank}",
        "{from: 2025-01-03, value: nan, reason: no number}",
        "{from: 2025-01-02, to: 2025-01-03, value: 1, reason: a range}",
        "{from: 2025-01-03, to: 2025-01-02, reason: backward}",
        "{from: soon, reason: no time}",
    ],
)
def test_a_correction_that_cannot_be_meant_is_refused(vent, correction):
    assert places(vent(f"corrections: [{correction}]", refused=True)) == [("a", "mass")]


@pytest.mark.parametrize(("priority", "expected"), [(1, 10 + 10 + 7 + 5 + 10), (-1, 135)])
def test_the_higher_file_counts_and_the_lower_fills_its_holes(vent, priority, expected):
    parts = (
        f"parts: [{{file: a.csv}}, {{file: b.csv, priority: {priority}, priority_reason: 重导}}]"
    )
    tonnes, said = vent(parts, b="01-03,7 01-04,5")
    assert tonnes == expected
    assert "重导" in said["readings_corrected"]["message"]["zh"]


def test_a_finer_file_does_not_count_beside_the_days_that_cover_it(vent):
    parts = "parts: [{file: a.csv, priority: 1}, {file: b.csv}], interval: 1 d"
    assert vent(parts, b="01-02T00:00,5 01-02T12:00,5 01-03T00:00,50 01-03T12:00,50")[0] == 130


def explained(cause, end="2025-01-05"):
    return f"explanations: [{{from: 2025-01-01, to: {end}, cause: {cause}, reason: 坞修}}]"


def test_time_when_the_plant_was_off_is_not_filled(vent):
    tonnes, said = vent(f"{explained('idle')}, gaps: mean")
    assert tonnes == 130 * 5 / 4
    assert said["gap_explained"]["seconds"] == said["gap_filled"]["seconds"] == 86_400
    assert vent(f"{explained('idle')}, gaps: previous, previous_rate: 1 t/h")[0] == 154
    assert "gap" not in vent(explained("idle", "2025-01-07"))[1]


def test_lost_data_stay_a_gap_but_an_explained_one(vent):
    gap = vent(explained("lost"))[1]["gap"]
    assert (gap["seconds"], gap["unexplained_seconds"], gap["is_debit"]) == (172_800, 86_400, True)
    gap = vent(f"{explained('lost')}, gaps: idle")[1]["gap"]
    assert (gap["seconds"], gap["unexplained_seconds"]) == (86_400, 0)


def test_lost_emissions_that_nothing_fills_are_said_to_be_left_out(vent):
    assert "are left out" in vent(explained("lost"))[1]["gap"]["message"]["en"]
    assert "left out" not in vent(explained("idle"))[1]["gap"]["message"]["en"]
    assert "gap" not in vent(f"{explained('lost')}, gaps: mean")[1]
