import re

import pytest
from django.template.loader import render_to_string
from django.utils import translation

from accounting.analysis.balance import balance
from accounting.analysis.batches import follow
from accounting.analysis.comparison import compare
from accounting.analysis.indicators import indicators
from accounting.analysis.trends import trends
from tests.analysis.support import EXAMPLE, any_ship, from_file, injection, ship
from tests.calculator.support import CASES

ANALYSES = {
    "comparison": compare,
    "balance": balance,
    "batches": lambda *stored: follow([("2025", *stored)]),
    "indicators": indicators,
    "trends": trends,
}


def rendered(name, stored, language="en"):
    with translation.override(language):
        return render_to_string(f"analysis/_{name}.html", {name: ANALYSES[name](*stored)})


@pytest.mark.parametrize("name", ANALYSES)
def test_english_pages_have_no_chinese_script_or_inline_style(name):
    cases = ("oilfield-closed", "power-company", "power-independent")
    for stored in [*(from_file(CASES / f"{c}.yaml") for c in cases), *map(any_ship, range(8))]:
        page = rendered(name, stored)
        assert '<section class="card">' in page
        assert not re.search(r"[\u4e00-\u9fff]|<script|style=|>None<|Text\(", page)


@pytest.mark.parametrize(
    ("name", "figure"),
    [
        ("comparison", "-81.576"),
        ("balance", "去向不明"),
        ("batches", "B2025-06"),
        ("indicators", "41.211"),
        ("trends", "2025-12"),
    ],
)
def test_the_example_fills_every_fragment(name, figure):
    page = rendered(name, from_file(EXAMPLE), "zh-hans")
    assert figure in page
    assert 'class="empty"' not in page


@pytest.mark.parametrize("name", ["balance", "batches", "trends"])
def test_an_empty_period_says_what_to_enter(name):
    assert re.search(r'class="empty"><strong>No .*<p>(Enter|Give) ', rendered(name, ship()))


@pytest.mark.parametrize("name", ["balance", "batches"])
def test_users_names_stay_text(name):
    page = rendered(name, ship(injection(5, 'batch: "<i>{a}", name: "<i>{b}"')))
    assert "&lt;i&gt;{b}" in page
    assert "<i>" not in page


def test_the_balance_does_not_disown_a_shortfall_that_the_method_counts():
    stored = from_file(CASES / "power-company.yaml")
    assert "already counted as an emission" in rendered("balance", stored)
    assert "短少量已计入排放" in rendered("balance", stored, "zh-hans")


def test_a_power_companys_indicators_say_what_is_left_out_and_what_is_subtracted():
    stored = from_file(EXAMPLE.with_name("power.yaml"))
    found = indicators(*stored)
    assert "电厂自身燃烧的燃料" in found.energy["fuel"].per_captured.reason.zh
    assert found.energy["gas"].per_captured.reason.zh == "无记录"
    assert "如锅炉用煤" in rendered("indicators", stored, "zh-hans")
    assert "一季度罐车装车（捕集的 CO2）-14,805.180 t" in rendered("trends", stored, "zh-hans")
    assert "锅炉" not in rendered("indicators", from_file(EXAMPLE), "zh-hans")
