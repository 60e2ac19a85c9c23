"""LibreOffice, given the formulas and wrong cached values, arrives at the engine's figures."""

import json
from dataclasses import replace
from decimal import Decimal
from functools import cache

import pytest

from accounting.workbook.formulas import Part, Translator, rounded_down
from core.quantities import rounding
from core.xlsx import Book, Formula
from factors.library import FactorSet
from monitoring.records import KINDS
from tests.calculator.support import (
    CASES,
    CECRPA,
    CSEE,
    CSICE,
    FACTORS,
    REPOSITORY,
    SHARED,
    project,
)
from tests.calculator.test_cases import OWN, REAL, recomputed
from tests.workbook.support import (
    POISON,
    case,
    edited,
    formulas,
    named,
    only_row,
    opened,
    poisoned,
    recalculated,
    rows,
    statement,
    total,
)

WORKED = OWN + ([each.values[0] for each in REAL] if SHARED.is_dir() else [])
EXAMPLES = sorted((REPOSITORY / "examples").glob("*.yaml"))
LEDGER = CASES / "ship-ledger.yaml"
CLAIMS = [642.76, 99.99999999999999, 99.9999999999, 1234567.9999999998, 100.0, 0.4, -3.2]

# A row of the workbook with its new value, and the same change to the project.
CHANGES = {
    "amount": ("ship-ledger", "terminal-power", "Electricity used", 25, "amount", "25 万kWh"),
    "percent": ("ship-ledger", "well-2", "CO2 volume fraction", 95, "volume_fraction", "95 %"),
    "loss": ("ship-ledger", "seal-failure", "CO2 mass", 20000, "mass", "20000 t"),
    "balance": ("power-company", "pipe-relief", "Fluid mass", 9000, "mass", "9000 t"),
    "export": (
        "power-independent",
        "power",
        "Electricity exported",
        20000,
        "exported",
        "20000 MWh",
    ),
}


def op(operator, *args):
    return {"op": operator, "args": list(args)}


A, B, C = ({"ref": name} for name in "abc")
VALUES = {"a": 7.0, "b": -2.5, "c": 0.125}
EXPRESSIONS = [
    op("sub", A, op("sub", B, C)),
    op("div", A, op("mul", B, C)),
    op("mul", op("add", A, B), -3.0, 1e-07),
    op("sub", -1.0, op("add", op("add", A, C))),
    op("above", op("add", A, B), C),
    op("above", C, C),
    op("min", A, B, C, op("max", 0.0, B)),
    op("sub", *[A, C] * 200),
    op("add", *[A, C, 1.5] * 1000),
    op("max", *[op("add", *[op("mul", A, C, 1.23456789)] * 50)] * 50),
]


@cache
def of_file(path):
    return statement(case(path.name, path.parent), path.parent)


@cache
def fleet():
    """More terms in one total than a function takes arguments or a formula characters."""
    activities = [
        {"id": f"r{n}", "kind": "accidental_release", "stage": "storage", "mass": f"{n}.25 kg"}
        for n in range(2600)
    ]
    return statement(project(CECRPA, activities=activities))


def utilisation(product):
    ways = (
        "lost: 300 kg, co2_used: 100 t",
        f"co2_used: 100 t, product: {product} t, product_carbon: 0.2 t/t, "
        "feedstock: 10 t, feedstock_carbon: 5 %",
        "absorption: 97 %",
        "absorption: 90 %, recovered: true",
        "removal: 990000 ppm",
    )
    handover = "kind: handover, stage: transport, to: utilisation, mass: 900 t, mass_fraction: 99 %"
    rates = [f"kind: leak_rate, stage: utilisation, {way}" for way in ways]
    return statement(project(CSEE, handover, *rates, systems=["utilisation"]))


def building_blocks():
    book = Book("Building blocks")
    sheet, claims, cells = book.sheet("Steps", [20]), book.sheet("Claims", [20, 20]), {}
    for name, value in VALUES.items():
        cells[name] = Part.at(sheet.at(0, sheet.add(value)), value)
    translator = Translator(cells, lambda formula, terms: sheet.at(0, sheet.add(formula)))
    for number, expression in enumerate(EXPRESSIONS):
        row = sheet.add(Formula(translator.formula(expression), 0))
        book.name(f"expression_{number}", sheet.at(0, row))
    for value in CLAIMS:
        claims.add(Formula(repr(value), 0), Formula(rounded_down(claims.at(0).local), 0))
    return book.to_bytes()


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    workbooks = {path: of_file(path).workbook("zh") for path in WORKED + EXAMPLES}
    for name, (file, activity, label, value, *_) in CHANGES.items():
        content = of_file(CASES / f"{file}.yaml").workbook()
        workbooks[name] = edited(content, ("Inputs", activity, label, value))
    ledger = of_file(LEDGER).workbook()
    for name, change in {
        "factor": ("Factors", None, FACTORS.find("marine_fuels", "hfo.co2").label.en, 3.5),
        "minor": ("Inputs", "well-1", "Mole fraction of O2", 0.6),
        "deduction": ("Inputs", "Project", "Deduction", 10),
        "temperature": ("Inputs", "well-2", "Temperature", 5),
        "density": ("Inputs", "well-2", "CO2 density", 900),
    }.items():
        workbooks[name] = edited(ledger, change)
    content = utilisation(120).workbook()
    label = KINDS["leak_rate"].field("product").label.en
    workbooks["leak rates"] = edited(content, ("Inputs", "c", label, 110))
    workbooks |= {"fleet": fleet().workbook(), "blocks": building_blocks()}
    return recalculated(workbooks, tmp_path_factory.mktemp("libreoffice"))


def assert_totals(content, expected):
    book = opened(content, values=True)
    for method, totals in expected.items():
        found = {key: total(book, method, key) for key in totals}
        assert found == pytest.approx(totals, abs=1e-6)


def ledger_with(name, **fields):
    inputs = case(LEDGER.name)
    next(row for row in inputs["activities"] if row["id"] == name).update(fields)
    return statement(inputs)


def test_libreoffice_is_given_no_right_value_to_copy():
    content = poisoned(of_file(LEDGER).workbook())
    cached = opened(content, values=True)
    found = {cached[c.parent.title][c.coordinate].value for c in formulas(opened(content))}
    assert found == {POISON}


@pytest.mark.parametrize("path", OWN + REAL, ids=lambda path: path.stem)
def test_a_worked_case_gives_its_totals(results, path):
    expected = json.loads((path.parent / "expected.json").read_text())[path.name]
    assert_totals(results[path], expected)


@pytest.mark.parametrize("path", OWN + REAL + EXAMPLES, ids=lambda path: path.stem)
def test_every_cached_value_is_what_its_formula_gives(results, path):
    content = of_file(path).workbook("zh")
    cached, computed = opened(content, values=True), opened(results[path], values=True)
    cells = formulas(opened(content))
    assert len(cells) > 30
    for cell in cells:
        sheet, at = cell.parent.title, cell.coordinate
        expected = pytest.approx(cached[sheet][at].value, rel=1e-12, abs=1e-8)
        assert computed[sheet][at].value == expected, (sheet, at)


@pytest.mark.parametrize("name", CHANGES)
def test_a_changed_input_gives_what_the_engine_gives(results, name):
    file, activity, _, _, field, typed = CHANGES[name]
    inputs = case(f"{file}.yaml")
    next(row for row in inputs["activities"] if row["id"] == activity)[field] = typed
    changed = statement(inputs)
    assert changed.totals != of_file(CASES / f"{file}.yaml").totals
    assert_totals(results[name], changed.totals)


def test_a_changed_factor_reaches_both_methods(results):
    factors = FactorSet(
        replace(each, value=Decimal("3.5")) if each.key == "hfo.co2" else each for each in FACTORS
    )
    changed = statement(case(LEDGER.name), factors=factors)
    for method in (CSICE, CECRPA):
        assert changed.totals[method]["net"] < of_file(LEDGER).totals[method]["net"] - 100
    assert_totals(results["factor"], changed.totals)


def test_a_component_raised_past_the_threshold_starts_to_count(results):
    composition = {"CO2": "98.7 %", "N2": "0.8 %", "O2": "0.6 %", "Ar": "0.2 %"}
    assert_totals(results["minor"], ledger_with("well-1", composition=composition).totals)


def test_derived_leak_rates_are_formulas_too(results):
    assert utilisation(110).totals != utilisation(120).totals
    assert_totals(results["leak rates"], utilisation(110).totals)


def test_the_summary_shows_how_far_a_change_moved_the_claim(results):
    before = of_file(LEDGER).totals[CECRPA]["net"]
    after = statement({**case(LEDGER.name), "deduction": "10 %"}).totals[CECRPA]["net"]
    book = opened(results["deduction"], values=True)
    removal = [cell.value for cell in only_row(book["Summary"], "Greenhouse gas removal")[1:4]]
    assert removal == pytest.approx([after, before, after - before], abs=1e-6)
    claim = [cell.value for cell in only_row(book["Summary"], "Claimed removal, rounded down")[1:4]]
    assert claim == [int(after), int(before), int(after) - int(before)]
    assert named(book, "claimed_removal") == int(after)
    assert only_row(book["Summary"], "Inputs and factors changed")[1].value == 1


def test_a_temperature_moves_nothing_and_its_density_does(results):
    assert_totals(results["temperature"], of_file(LEDGER).totals)
    assert_totals(results["density"], ledger_with("well-2", density="900 kg/m3").totals)


@pytest.mark.long
def test_thousands_of_activities_stay_within_excels_limits(results):
    assert_totals(results["fleet"], fleet().totals)
    book = opened(fleet().workbook())
    assert max(len(cell.value) for cell in formulas(book)) < 8192
    assert max(cell.value.count(",") for cell in formulas(book)) < 255
    assert rows(book["Calculation CECRPA-OCCS"], None, "The sum of 2,600 terms")


def test_expressions_keep_their_meaning_however_nested_or_long(results):
    book = opened(results["blocks"], values=True)
    found = [named(book, f"expression_{number}") for number in range(len(EXPRESSIONS))]
    assert found == pytest.approx([recomputed(each, VALUES) for each in EXPRESSIONS], rel=1e-12)


def test_a_claim_is_rounded_down_as_the_report_rounds_it(results):
    found = [row[1].value for row in opened(results["blocks"], values=True)["Claims"]]
    assert found == [rounding.claimed(value) for value in CLAIMS]
