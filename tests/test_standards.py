"""Every table that docs/adding-a-standard.md lists holds every method and kind of project."""

from pkgutil import resolve_name

import pytest
from django.template.loader import get_template

from accounting.models import StatementReport
from monitoring.models import Project
from monitoring.records import METHODS
from verification.checklist.catalogue import items_of
from verification.checklist.points import HEADINGS


@pytest.mark.parametrize(
    "table",
    [
        "accounting.engine.methods:MODULES",
        "accounting.engine.checks.case:_DATA_CLAUSES",
        "accounting.results:_UNITS",
        "accounting.results:NOUNS",
    ],
)
def test_a_table_holds_every_method(table):
    assert set(resolve_name(table)) == set(METHODS)


@pytest.mark.parametrize(
    "table",
    [
        "monitoring.models:Project.METHODS_OF_KIND",
        "monitoring.models:Period.NEEDED_BY_KIND",
        "monitoring.records.particulars:PROJECT_PARTICULARS",
        "monitoring.records.particulars:PERIOD_PARTICULARS",
        "monitoring.plans.standard_lists:_KINDS_BY_STAGE",
        "monitoring.plans.standard_lists:_PARAMETERS",
        "monitoring.plans.standard_lists:_SURVEYS",
        "accounting.models:StatementReport.KINDS_OF_PROJECT",
        "verification.checklist.catalogue:PROJECT_KINDS",
    ],
)
def test_a_table_holds_every_kind_of_project(table):
    assert set(resolve_name(table)) == set(Project.Kind.values)


@pytest.mark.parametrize("kind", Project.Kind.values)
def test_a_kind_has_its_claim_reports_and_checklist(kind):
    claims = resolve_name("accounting.workbook.summary:_CLAIMS")
    assert set(Project.METHODS_OF_KIND[kind]) & set(claims)
    for report in StatementReport.KINDS_OF_PROJECT[kind]:
        assert get_template(f"reports/{report}.html")
    assert {item.heading for item in items_of(kind)} == {point.key for point in HEADINGS}
