"""An owner's report states only what holds, and what somebody gave."""

from dataclasses import replace

import pytest

from accounting.engine import calculate_mapping
from factors.library import FactorSet, shipped_factors
from monitoring.meters import FolderSource
from tests.calculator.support import CASES, CECRPA, CSEE, CSICE, DB37, project
from tests.reports.support import html_of, statement_of, tables_of, words_of

DIESEL = "kind: fuel, fuel: diesel, amount: 3 t"
POWER = "kind: electricity, amount: 10 MWh"
RECEIPT = "kind: handover, stage: transport, to: storage, mass: 1000 t, mass_fraction: 100 %"


def said(mapping, template=None, **about):
    return words_of(html_of(statement_of(mapping, **about), template))


@pytest.mark.parametrize(
    ("tier", "ticked"),
    [
        ("", "■填报值"),
        (", factor_tier: measured", "■实测值"),
        (", factor_tier: literature", "■其他"),
    ],
)
def test_a_typed_value_is_measured_only_if_the_row_says_so(tier, ticked):
    mapping = project(DB37, f"{DIESEL}, ncv: 43 GJ/t, oxidation: 97 %{tier}")
    row = tables_of(html_of(statement_of(mapping)), "表C.2")[0].rows[0]
    assert ticked in row[5] and ticked in row[8]


@pytest.mark.parametrize(("tier", "ticked"), [("measured", "■检测值"), ("supplier", "■其他")])
def test_an_owners_own_value_is_not_ticked_as_a_default(tier, ticked):
    own = [
        replace(each, tier=tier, checked="own", edition="own-1")
        for each in shipped_factors()
        if "diesel" in each.key
    ]
    statement = statement_of(mapping := project(CSEE, DIESEL))
    factors = FactorSet([*(f for f in shipped_factors() if "diesel" not in f.key), *own])
    statement.calculation = calculate_mapping(mapping, factors, FolderSource(CASES)).to_json()
    row = tables_of(html_of(statement), "附表2")[0].rows[0]
    assert "■计算值" in row[4] and ticked in row[6]


def test_substitute_data_is_not_ticked_as_calculated():
    html = html_of(statement_of(project(CSEE, f"{DIESEL}, tier: substitute")))
    assert tables_of(html, "附表2")[0].rows[0][2] == "□测量值□计算值■替代数据"


def test_a_balance_of_no_rows_is_not_a_leak_of_zero():
    html = html_of(statement_of(project(CSEE, POWER, operator="power_company")))
    summary = tables_of(html, "附表1")[0]
    assert [summary.row(name)[-1] for name in ("捕集的", "泄漏的")] == ["—", "—"]
    assert tables_of(html, "分系统")[0].sums[0][1:4] == ["未报告"] * 3
    assert not tables_of(html, "附表6") and not tables_of(html, "附表8")


def test_a_recorded_reservoir_leak_is_not_said_to_be_at_the_default():
    rows = (RECEIPT, "kind: leak_rate, rate: 0 %")
    leak = "kind: subsurface_leak, flux: 50 t/km2/a, area: 1 km2"
    assert "取较大者计入" in said(project(CSEE, *rows, leak, systems=["storage"]))
    assert "取较大者计入" not in said(project(CSEE, *rows, systems=["storage"]))


def test_a_ship_with_no_injection_row_has_not_injected_zero():
    words = said(project(CSICE, POWER), "accounting")
    assert "台账中没有注入记录" in words and "注入二氧化碳 0.000" not in words


@pytest.mark.parametrize(("method", "template"), [(CECRPA, "removal"), (DB37, "oilfield")])
def test_the_owner_does_not_sign_for_what_the_product_lacks(method, template):
    words = said(project(method, POWER), template)
    assert "本系统未收录" in words and "未能获得" not in words
    assert "本期的台账和监测计划未关联计量器具" in words


def test_a_calculated_vent_is_not_passed_off_as_measured():
    vent = "kind: vent, mass: 1 t, mass_fraction: 100 %"
    assert "也列在“实测法”栏内" in said(project(DB37, f"{vent}, method: calculated"))
    assert "也列在“实测法”栏内" not in said(project(DB37, vent))
