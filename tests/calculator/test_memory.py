"""A remembered calculation reads nothing twice, and is always the one that a fresh start gives."""

import copy
import hashlib
from dataclasses import replace
from decimal import Decimal

import pytest

from accounting.engine import Memory, calculate_mapping, memory
from core.faults import InputError
from factors.library import FactorSet
from monitoring.meters import FolderSource
from tests.calculator.support import CECRPA, CSICE, FACTORS, project

READINGS = "day,t,kWh,purity\n2025-01-01,10,500,99\n2025-01-02,20,600,98\n2025-01-04,30,700,97\n"


def series(column, unit, reading="amount"):
    return f"{{file: m.csv, time: day, column: {column}, unit: '{unit}', reading: {reading}}}"


PROJECT = project(
    CSICE,
    f"kind: vent, mass: {series('t', 't')}, mass_fraction: {series('purity', '%', 'sample')}",
    f"kind: electricity, amount: {series('kWh', 'kWh')}",
    "kind: electricity, amount: 3 MWh",
    methods=[CSICE, CECRPA],
    period={"start": "2025-01-01", "end": "2025-01-04"},
    instruments=[{"id": "FT", "accuracy": "1 %"}],
)


class Site:
    """A folder of files and a shelf, which counts the columns that are read."""

    def __init__(self, folder):
        self.folder, self.kept, self.read = folder, {}, set()
        self.get, self.set = self.kept.get, self.kept.__setitem__
        self.write(READINGS)

    def write(self, text):
        (self.folder / "m.csv").write_text(text)

    def readings(self, spec):
        self.read.add(spec.column)
        return FolderSource(self.folder).readings(spec)

    def fingerprint(self, spec):
        return hashlib.sha256((self.folder / spec.file).read_bytes()).hexdigest()

    def calculate(self, mapping=PROJECT, factors=FACTORS):
        self.read.clear()
        remembered = outcome(mapping, factors, self, Memory(self, self.fingerprint))
        assert remembered == outcome(mapping, factors, FolderSource(self.folder))
        return remembered


def outcome(*arguments):
    try:
        return calculate_mapping(*arguments).to_json()
    except InputError as error:
        return error.faults


def changed(path, value):
    mapping = place = copy.deepcopy(PROJECT)
    *steps, last = (int(step) if step.isdigit() else step for step in path.split("."))
    for step in steps:
        place = place[step]
    place[last] = value
    return mapping


@pytest.fixture
def site(tmp_path):
    site = Site(tmp_path)
    site.first = site.calculate()
    assert site.read == {"t", "kWh", "purity"}
    return site


def test_a_typed_row_changes_and_nothing_is_read(site):
    assert site.calculate(changed("activities.2.amount", "4 MWh")) != site.first
    assert not site.read


def test_a_metered_row_changes_and_only_its_own_meter_is_read(site):
    assert site.calculate(changed("activities.1.factor", "0.1 t/MWh")) != site.first
    assert site.read == {"kWh"}


@pytest.mark.parametrize(
    ("path", "value"),
    [
        ("period.end", "2025-01-02"),
        ("grid.region", "south"),
        ("methods", [CECRPA]),
        ("activities.0.mass.unit", "kg"),
        ("activities.0.mass.gaps", "mean"),
        ("activities.0.mass.timezone", "UTC"),
        ("activities.0.mass.instrument", "FT"),
        ("activities.0.mass.corrections", [{"from": "2025-01-02", "value": "2", "reason": "x"}]),
        ("activities.0.mass_fraction.column", "t"),
    ],
)
def test_no_change_of_the_project_leaves_a_stale_figure(site, path, value):
    found = site.calculate(changed(path, value))
    assert found["results"] != site.first["results"]


def test_nor_does_a_certificate(site):
    mapping = changed("activities.0.mass.instrument", "FT")
    lapsed = site.calculate(mapping)
    mapping["instruments"][0]["calibrations"] = [
        {"date": "2024-06-01", "valid_until": "2025-06-01"}
    ]
    assert site.calculate(mapping) != lapsed


def test_nor_do_other_bytes_under_the_same_name(site):
    site.write(READINGS.replace(",20,", ",21,"))
    assert site.calculate() != site.first


def test_nor_does_a_factor(site):
    doubled = FactorSet(
        replace(each, value=each.value * Decimal(2)) if each.table == "grid_regional" else each
        for each in FACTORS
    )
    assert site.calculate(factors=doubled) != site.first


def test_other_code_remembers_nothing(site, monkeypatch):
    monkeypatch.setattr(memory, "code_digest", lambda: "a later release")
    site.calculate()
    assert site.read == {"t", "kWh", "purity"}


def test_a_refusal_is_remembered_too(site):
    site.write(READINGS.replace("600", "待查"))
    (fault,) = site.calculate()
    assert site.calculate() == (fault,)
    assert "row 3" in fault.message.en and not site.read


def test_a_factor_stays_one_variable_for_metered_and_typed_rows(site):
    lines = site.calculate()["results"][CSICE]["lines"]
    assert lines[1]["factor"]["node"] == lines[2]["factor"]["node"]
