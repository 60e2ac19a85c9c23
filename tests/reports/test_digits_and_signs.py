"""A page and a report write a figure alike, and say why where its sign or its absence surprises."""

from dataclasses import replace
from decimal import Decimal

import pytest
from django.template.loader import render_to_string
from django.utils import translation

from accounting.analysis.comparison import compare
from accounting.derivation import Derivation
from factors.library.digits import published_digits
from factors.library.shipped import shipped_factors
from tests.calculator.support import CECRPA, CSEE, CSICE, DB37, project
from tests.reports.support import html_of, loaded, statement_of, tables_of, words_of
from tests.support import ROOT

INJECTION = "kind: injection, stage: storage, mass: 1000 t, mass_fraction: 99.5 %"
POWER = "kind: electricity, stage: storage, amount: 100 MWh"


def ship(*rows):
    settings = {"deduction": "0.5 %", "grid": {"region": "east", "year": 2023}}
    return statement_of(project(CSICE, *rows, **settings))


def removal(*rows):
    return statement_of(project(CECRPA, *rows, deduction="0.5 %"))


def page(template, **context):
    with translation.override("zh-hans"):
        return render_to_string(template, context)


def derivation(statement, node):
    method = statement.results.main
    tree = Derivation(statement, method).tree(node)
    return words_of(page("accounting/_node.html", node=tree, method=method, is_top=True))


def test_the_deduction_is_derived_from_its_rate_and_not_from_the_result():
    words = derivation(removal(INJECTION), "deduction")
    assert "= 扣减前的清除量 × 扣减系数= 995 × 0.5 %" in words
    assert "扣减系数 = 0.5 %" in words
    assert "由项目业主在核算期设置中填报" in words
    assert "温室气体清除量" not in words


def test_nothing_is_deducted_from_a_net_emission():
    statement = removal(f"{POWER}, factor: 1 t/MWh")
    assert "（(-100)，为负时取 0） × 0.5 %" in derivation(statement, "deduction")
    result = derivation(statement, statement.results.main.result["node"])
    assert "(-100) × (1 − 0.5 %)，为负时不作扣减" in result


def test_counts_and_warming_potentials_are_not_shares():
    statement = ship(
        "kind: surface_leak, stage: storage, count: 1420, factor: 0.0060 t/a",
        "kind: fuel, stage: capture, fuel: hfo, amount: 10 t",
    )
    leak, fuel = (line["node"] for line in statement.results.main.stored["lines"])
    assert "0.0060 × 1,420" in derivation(statement, leak)
    assert "全球变暖潜势 = 273 " in derivation(statement, fuel)
    assert "点位数量：1,420" in words_of(html_of(statement, "accounting"))


def test_a_grid_factor_keeps_its_published_zeros():
    statement = ship(INJECTION, POWER)
    html = html_of(statement, "accounting")
    assert "100 × 0.5500" in words_of(html)
    assert tables_of(html, "各项活动的排放因子")[0].rows[0][1] == "0.5500t/MWh"
    assert tables_of(html, "所用缺省值")[0].row("华东")[1] == "0.5500"
    both = statement_of(statement.inputs | {"methods": [CSICE, CECRPA], "grid": {"region": "east"}})
    comparison = compare(both.inputs, both.calculation)
    assert "0.5500 t/MWh" in page("analysis/_comparison.html", comparison=comparison)


@pytest.mark.parametrize(
    ("edition", "value", "digits"),
    [("2031", "0.5", "0.5000"), ("2031", "0.51234", "0.51234"), ("own-1", "0.5", "0.5")],
)
def test_a_sites_own_grid_edition_has_at_least_four_decimals(edition, value, digits):
    grid = next(each for each in shipped_factors() if each.table == "grid_national")
    assert published_digits(replace(grid, edition=edition, value=Decimal(value))) == digits


def test_a_total_of_no_rows_is_not_reported_on_the_page_or_in_the_report():
    statement = ship(INJECTION, POWER)
    method = statement.results.main
    for html in (page("accounting/_method.html", method=method), html_of(statement, "accounting")):
        rows = [row for table in tables_of(html) for row in (*table.rows, *table.sums)]
        assert not [row for row in rows if "0.000" in row]
        assert "合计时按 0 计" in html
        assert f"{method.total['capture']['label']['zh']}</td>" in html
        assert "未报告</" in html
    assert "未报告" in derivation(statement, method.total["capture"]["node"])


def test_the_power_report_rounds_up_and_the_oil_fields_down():
    row = "kind: electricity, stage: {}, amount: 1000.2 MWh, factor: 1 t/MWh"
    power = statement_of(project(CSEE, row.format("transport"), systems=["transport"]))
    assert "向上取整后报告 1,001 tCO2" in words_of(html_of(power))
    field = statement_of(loaded(ROOT / "examples/oilfield.yaml"))
    assert "向下取整后申报 343,147 t" in words_of(html_of(field))
    emitting = statement_of(project(DB37, row.format("lifting")))
    assert "没有可申报的减排量" in html_of(emitting)


def test_a_net_exporters_positive_bar_is_explained():
    field = statement_of(loaded(ROOT / "examples/oilfield.yaml"))
    for html in (page("accounting/_method.html", method=field.results.main), html_of(field)):
        assert "其他系统输出电力或热力的抵减量大于其排放，净排放量为 -546.235 t" in words_of(html)
