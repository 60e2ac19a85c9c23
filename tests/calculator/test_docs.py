"""The manual's lists stay true."""

import re
from importlib import import_module

from accounting.engine import RULINGS, WARNINGS, calculate_mapping
from monitoring.records import COMMON_FIELDS, COMPONENTS, FUELS, KINDS, read_document
from tests.calculator.support import CECRPA, CSEE, CSICE, DB37, FACTORS, REPOSITORY

METHODS_PAGE = (REPOSITORY / "docs" / "methods.md").read_text("utf-8")
FORMAT_PAGE = (REPOSITORY / "docs" / "project-file.md").read_text("utf-8")
FORMULAS = {
    CSICE: [*map(str, range(1, 17)), "C.1", "C.2"],
    CECRPA: [f"A.{number}" for number in range(1, 25)],
    DB37: [*map(str, range(1, 12))],
    CSEE: [*map(str, range(1, 28))],
}


def table_under(heading):
    section = METHODS_PAGE.split(f"\n## {heading}\n")[1].split("\n## ")[0]
    rows = [row.replace("`", "").strip("| ") for row in section.splitlines() if row[:3] == "| `"]
    return [row.split(" | ") for row in rows]


def test_every_numbered_formula_is_listed_once_beside_a_function():
    listed = {method: [] for method in FORMULAS}
    for method, numbers, _, function in table_under("Formulas"):
        module, _, name = function.rpartition(".")
        assert callable(getattr(import_module(f"accounting.engine.{module}"), name))
        listed[method] += numbers.split(", ")
    for method, numbers in FORMULAS.items():
        assert sorted(listed[method]) == sorted(numbers)


def test_every_ruling_and_warning_is_listed():
    assert {row[0] for row in table_under("Rulings")} == set(RULINGS)
    assert {code for row in table_under("Warnings") for code in row[0].split(", ")} == set(WARNINGS)


def test_the_format_page_names_every_kind_field_fuel_and_component():
    fields = [*COMMON_FIELDS, *(field for kind in KINDS.values() for field in kind.fields)]
    names = {*KINDS, *FUELS, *COMPONENTS, *(field.name for field in fields)}
    assert names <= set(re.findall(r"`(\w+)`", FORMAT_PAGE))


def test_the_format_pages_example_calculates():
    example = FORMAT_PAGE.split("```yaml\n")[1].split("```")[0]
    calculation = calculate_mapping(read_document(example.encode()), FACTORS, None)
    assert calculation.results[CSICE].totals["injected"] == 5168.8


def test_every_function_that_the_page_names_exists():
    named = re.findall(r"`((?:blocks|methods)\.\w+)\.(\w+)`", METHODS_PAGE)
    assert ("blocks.leak_rates", "carbon_balance") in named
    for module, name in named:
        assert callable(getattr(import_module(f"accounting.engine.{module}"), name))
