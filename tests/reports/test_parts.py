"""The parts that several reports share."""

import pytest
from django.template.loader import render_to_string

from accounting.reports import report_context
from accounting.templatetags.report import units_kept
from tests.calculator.support import CASES, CSEE, project
from tests.reports.support import html_of, loaded, statement_of, tables_of


def test_a_balance_is_shown_with_what_feeds_it():
    mapping = project(
        CSEE,
        "kind: handover, stage: transport, to: utilisation, mass: 1000 t, mass_fraction: 90 %",
        "kind: leak_rate, stage: utilisation, rate: 14 %",
        systems=["utilisation"],
    )
    statement = statement_of(mapping)
    context = report_context(statement) | {"method": statement.results.main}
    (table,) = tables_of(render_to_string("reports/_lines.html", context))
    *_, balance, heading, received, rate = table.rows
    assert "900×0.14=126.000t" in balance[2]
    assert "不直接计入合计" in heading[0]
    assert (received[3], rate[1]) == ("900.000", "14%")


def test_a_figure_keeps_its_unit_and_tags_stay_as_they_are():
    kept = units_kept('<p title="5 t">343,147.818 t，2025 年</p>')
    assert kept == '<p title="5 t"><span class="nowrap">343,147.818 t</span>，2025 年</p>'


@pytest.mark.parametrize("length", [20, 400])
def test_a_long_finding_gets_the_pages_width(length):
    finding = {"name": "不符合 1", "description": "长" * length, "entries": []}
    html = render_to_string("reports/_findings.html", {"findings": [finding]})
    assert ("colspan" in html) == (length > 150)


def test_every_unstated_input_has_a_row():
    statement = statement_of(loaded(CASES / "oilfield.yaml"))
    unstated = report_context(statement)["reports"]["db37-4548"].uncertainty.unstated
    assert len(tables_of(html_of(statement), "不确定性评估")[0].rows) == len(unstated) > 10


def test_an_owners_factor_is_not_headed_as_a_default():
    statement = statement_of(loaded(CASES / "oilfield.yaml"))
    report = report_context(statement)["reports"]["db37-4548"]
    assert report.factor_kinds == "缺省值"
    report.factors[0]["checked"] = "own"
    assert report.factor_kinds == "缺省值、自有因子"
