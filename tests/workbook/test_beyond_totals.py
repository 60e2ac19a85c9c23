"""Claims, the life cycle, the interval, and means that follow their months."""

import pytest

from tests.calculator.support import CSEE, DB37, project
from tests.workbook.support import edited, named, only_row, opened, recalculated, statement, total

PERIODS = [
    {"start": "2014-01-01", "end": "2014-12-31", "phase": "injection", "net": 1000.0},
    {"start": "2015-07-01", "end": "2015-12-31", "phase": "closed", "net": -5.0},
    {"start": "2025-01-01", "end": "2025-12-31", "phase": "closed", "net": -36.5},
]
# The tenth year after closure ends on 30 June 2025, so 181 of this period's 365 days count.
LIFE = {
    "periods": PERIODS,
    "total": 976.9,
    "is_provisional": True,
    "gaps": [["2015-01-01", "2015-06-30"]],
}


def closed_field(more=""):
    return statement(project(DB37, f"kind: accidental_release, mass: 36.5 t{more}", phase="closed"))


def coal(folder, rows, interval="1 d"):
    (folder / "coal.csv").write_text("\n".join(["time,coal,carbon", *rows]))
    source = "file: coal.csv, time: time"
    activity = (
        "kind: fuel, stage: capture, fuel: bituminous, "
        f"amount: {{{source}, column: coal, unit: t, reading: amount, interval: {interval}}}, "
        f"carbon_content: {{{source}, column: carbon, unit: '%', reading: sample}}"
    )
    period = {"start": "2025-01-31", "end": "2025-02-02"}
    return statement(project(CSEE, activity, period=period, systems=["capture"]), folder)


def days(coal_in_january=100, carbon=50):
    return [f"2025-01-31,{coal_in_january},{carbon}", "2025-02-01,200,60", "2025-02-02,100,72"]


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    folder = tmp_path_factory.mktemp("beyond")
    field, plant = closed_field().workbook(about={"life_cycle": LIFE}), coal(folder, days())
    label = next(r[1].value for r in opened(plant.workbook())["Inputs"] if r[2].value == 100)
    workbooks = {
        "field": edited(field, ("Inputs", "a", "CO2 mass", 73)),
        "amount": edited(plant.workbook(), ("Inputs", "a", label, 901)),
        "carbon": edited(plant.workbook(), ("Inputs", "a", "Carbon content, 2025-01", 0.4)),
    }
    return {k: opened(v, values=True) for k, v in recalculated(workbooks, folder).items()}


def test_this_periods_part_of_the_life_cycle_is_live(results):
    summary = opened(closed_field().workbook(about={"life_cycle": LIFE}), values=True)
    assert named(summary, "claimed_reduction") == -37
    assert only_row(summary["Summary"], "No submitted period covers 2015-01-01 to 2015-06-30")
    assert named(results["field"], "life_cycle_reduction") == pytest.approx(995 - 36.2)
    assert named(results["field"], "claimed_reduction") == -73


def test_each_month_is_priced_at_its_own_carbon(results, tmp_path):
    for name, rows in {"amount": days(901), "carbon": days(carbon=40)}.items():
        expected = coal(tmp_path, rows).totals[CSEE]["emissions"]
        assert total(results[name], CSEE, "emissions") == pytest.approx(expected)
        assert only_row(results[name]["Summary"], "Inputs and factors changed")[1].value == 1


def test_a_power_projects_emissions_round_up(results):
    assert named(results["amount"], "claimed_emissions") == 2333  # 642.5 tC × 0.99 × 44/12


def test_a_weighting_that_months_cannot_give_is_said_to_be_fixed(tmp_path):
    rows = ["2025-01-31 00:00,100,50", "2025-02-01 12:00,300,70"]
    inputs = opened(coal(tmp_path, rows, "36 h").workbook())["Inputs"]
    notes = [row[5].value for row in inputs if "weighting is fixed" in str(row[5].value)]
    assert len(notes) == 3
    assert "(0.7 " in notes[1]


def test_an_interval_is_frozen_and_never_zero():
    for more in ("", ", uncertainty: {mass: 0 %}"):
        book = opened(closed_field(more).workbook())
        assert only_row(book["Summary"], "95 % interval (frozen)")[1].value.startswith("None")
    assert opened(closed_field().workbook())["Uncertainty"]["B"][-1].value == pytest.approx(0.365)
    book = opened(closed_field(", uncertainty: {mass: 10 %}").workbook())
    assert "-40.150 to -32.850" in only_row(book["Summary"], "95 % interval (frozen)")[1].value
    assert book["Uncertainty"]["B"][-1].value == pytest.approx(3.65)
