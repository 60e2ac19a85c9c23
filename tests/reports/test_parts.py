"""The parts that several reports share."""

import re

import lxml.html
import pytest
from django.template.loader import render_to_string

from accounting.reports import report_context
from accounting.templatetags.report import units_kept
from accounting.working import working_of
from core.quantities.figure import Figure, above, derive, larger, smaller
from core.quantities.trace import Trace
from core.text import Text
from tests.calculator.support import CASES, CSEE, project
from tests.languages import codes_in, english_in
from tests.reports.support import html_of, loaded, statement_of, tables_of, words_of
from tests.support import ROOT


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
    assert "900×14%=126.000t" in balance[2]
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


@pytest.fixture(scope="module")
def power():
    statement = statement_of(loaded(CASES / "power-company.yaml"))
    return statement, html_of(statement)


def test_every_unstated_input_is_named_and_the_largest_have_rows(power):
    statement, html = power
    unstated = report_context(statement)["reports"]["csee-ccus"].uncertainty.unstated
    section = words_of(html).rpartition("不确定性评估")[2].partition("数据提示")[0]
    assert [each.label.zh for each in unstated if each.label.zh not in section] == []
    (table,) = tables_of(html, "不确定性评估")
    assert (len(table.rows), table.rows[0][1]) == (15, "29,580.870")
    assert "另有 23 项" in section and "下列 4 项" in section
    assert "0.000" not in section


def test_a_stated_uncertainty_that_cancels_out_gets_no_row():
    stream = "mass: 1000 t, mass_fraction: 90 %, uncertainty: {mass: 1 %}"
    mapping = project(
        CSEE,
        f"kind: handover, stage: capture, to: transport, {stream}",
        f"kind: handover, stage: transport, to: storage, {stream.replace('1000', '900')}",
        operator="power_company",
        systems=["capture", "transport"],
    )
    html = html_of(statement_of(mapping))
    assert [row[3] for row in tables_of(html, "不确定性评估")[0].rows] == ["8.100"]
    assert "下列 1 项输入已给出不确定度" in words_of(html)


def test_the_working_is_in_words_and_figures(power):
    rows = tables_of(power[1], "由物料平衡")[0].rows
    assert rows[0][1].startswith("−433,092.6−捕集的CO2")
    assert rows[1][1].startswith("1,094.9−89.46，为负时取0运输系统输入与输出之差−运输系统已记录的")
    assert rows[4][1].startswith("3,710.435−0，")


@pytest.mark.parametrize(
    ("formula", "chinese", "english"),
    [
        (lambda a, b: larger(a - b, 0.0) / b, "（a − b，为负时取 0） ÷ b", None),
        (lambda a, b: larger(a, b, 0.0) - a, "（a、b、0 中的较大者） − a", None),
        (lambda a, b: smaller(a * b, a), "a × b、a 中的较小者", "the lesser of a × b and a"),
        (above, "a，不超过 b 时取 0", "a, or 0 unless that exceeds b"),
        (lambda a, b: 0.0 - (a + b), "−(a + b)", None),
        (lambda a, b: a / (b * a) - (a - b), "a ÷ (b × a) − (a − b)", None),
    ],
)
def test_a_formula_keeps_its_meaning(formula, chinese, english):
    a, b = (Figure(value, "", Text.verbatim(name)) for name, value in (("a", 8.0), ("b", 3.0)))
    trace = Trace()
    node = trace.add(derive(Text.verbatim("c"), "", formula(a, b)))
    words = working_of(trace.nodes[node], trace.nodes).words
    assert words.zh == chinese
    assert english in (None, words.en)


def test_a_large_amount_has_the_same_digits_in_the_working_as_in_the_table():
    heat, factor = (
        Figure(v, u, Text.verbatim(u)) for v, u in ((19667.66468, "GJ"), (0.11, "t/GJ"))
    )
    trace = Trace()
    node = trace.add(derive(Text.verbatim("c"), "t", heat * factor))
    assert working_of(trace.nodes[node], trace.nodes).figures.zh == "19,667.665 × 0.11"


@pytest.mark.parametrize(
    ("example", "template"),
    [("power", "power"), ("oilfield", "oilfield"), ("ship-batches", "accounting")],
)
def test_a_report_has_no_english_and_no_internal_name(example, template):
    mapping = loaded(ROOT / f"examples/{example}.yaml")
    tree = lxml.html.fromstring(html_of(statement_of(mapping), template))
    said = " ".join(tree.xpath("//body//text()"))
    assert len(said) > 3000
    assert english_in(said) + codes_in(said) == []


def test_a_warning_is_printed_once_for_all_its_rows(power):
    assert words_of(power[1]).count("含碳量应实测") == 1
    assert "含碳量应实测（start-up-oil、tankers）" in words_of(power[1])


def test_an_owners_factor_is_not_headed_as_a_default():
    statement = statement_of(loaded(CASES / "oilfield.yaml"))
    report = report_context(statement)["reports"]["db37-4548"]
    assert report.factor_kinds == "缺省值"
    report.factors[0]["checked"] = "own"
    assert report.factor_kinds == "缺省值、自有因子"


def test_a_factor_made_from_a_carbon_content_is_worked_out_beside_its_row():
    coal = "kind: fuel, stage: capture, fuel: bituminous, amount: 9 t, carbon_content: 0.561 t/t"
    mapping = project(CSEE, f"{coal}, oxidation: 99 %") | {"operator": "power_company"}
    working = render_to_string(
        "reports/_lines.html",
        {"method": statement_of(mapping).results.main},
    )
    assert re.search(r"其中，[^=]+= 0\.561 × 99 % × [^=]+= 2\.03643", working)


def test_a_balance_names_the_meter_error_that_it_assumed():
    share = "mass_fraction: 99 %"
    mapping = project(
        CSEE,
        f"kind: handover, stage: capture, to: transport, mass: 690 t, {share}",
        f"kind: handover, stage: transport, to: utilisation, mass: 750 t, {share}",
        "kind: leak_rate, stage: utilisation, rate: 1 %",
    )
    words = words_of(html_of(statement_of(mapping | {"operator": "power_company"})))
    assert "t（未给出准确度或不确定度的数量按 1 % 估计）。" in words
    assert "请核对两端的计量" not in words
