from itertools import combinations

import pytest

from tests.calculator.support import CASES, CSEE, project
from tests.reports.support import html_of, loaded, number, statement_of, tables_of, words_of
from tests.support import ROOT

SYSTEMS = ("capture", "transport", "utilisation", "storage")
SUBSETS = [list(chosen) for size in (1, 2, 3, 4) for chosen in combinations(SYSTEMS, size)]


@pytest.mark.parametrize("operator", ["power_company", "independent"])
@pytest.mark.parametrize("systems", SUBSETS, ids="+".join)
def test_any_operator_and_systems_fill_their_own_tables(operator, systems):
    mapping = loaded(CASES / "power-company.yaml") | {"operator": operator, "systems": systems}
    statement = statement_of(mapping)
    html = html_of(statement)
    summary = tables_of(html, "附表1")[0]
    rows = sum(filter(None, (number(row[-1]) for row in summary.rows)))
    assert rows == pytest.approx(statement.results.main.net, abs=0.005)
    for system, heading in zip(SYSTEMS, ("附表5", "附表6", "附表7", "附表8"), strict=True):
        assert bool(tables_of(html, heading)) == (system in systems)


def test_monthly_carbon_is_weighted_by_consumption():
    coal = "kind: fuel, stage: capture, fuel: bituminous"
    mapping = project(
        CSEE,
        f"{coal}, month: 2025-01, amount: 300 t, carbon_content: 0.5 t/t",
        f"{coal}, month: 2025-03, amount: 100 t, carbon_content: 0.7 t/t",
    )
    yearly, monthly = tables_of(html_of(statement_of(mapping)), "附表2")
    assert [row[1:7:2] for row in yearly.rows] == [["400t", "0.55", "99"]]
    assert len(monthly.rows) == 12
    assert monthly.rows[1] == ["2025年2月", "—", "—", "—"]
    assert monthly.rows[2] == ["2025年3月", "100", "0.7", "254.100"]


def test_a_meter_fills_each_months_flow_hours_and_concentration(tmp_path):
    days = [f"2025-01-{day:02},1000,10" for day in range(1, 32)]
    days += [f"2025-02-{day:02},{2000 if day <= 10 else 0},15" for day in range(1, 29)]
    (tmp_path / "inlet.csv").write_text("\n".join(["time,flow,co2", *days]))
    mapping = project(
        CSEE,
        "kind: flue_gas, stage: capture, "
        "volume: {file: inlet.csv, time: time, column: flow, unit: Nm3/h, "
        "reading: rate, interval: 1 d}, "
        "volume_fraction: {file: inlet.csv, time: time, column: co2, unit: '%', reading: sample}",
        period={"start": "2025-01-01", "end": "2025-02-28"},
    )
    (table,) = tables_of(html_of(statement_of(mapping, tmp_path)), "附表4")
    assert [row[2:] for row in table.rows] == [
        ["1,000", "10", "744", "744,000", "146.568"],
        ["2,000", "15", "240", "480,000", "141.840"],
    ]


def test_transport_sets_each_month_and_batch_in_beside_its_way_out():
    html = html_of(statement_of(loaded(ROOT / "examples/power.yaml")))
    pipeline, tankers, leaks = tables_of(html, "附表6")
    assert [row[0] for row in pipeline.rows] == [f"2025年{month}月" for month in range(1, 13)]
    assert (pipeline.rows[0][2], pipeline.rows[0][8]) == ("52.4", "52.3")
    assert tankers.row("2025-Q2")[2::4] == ["15,360", "15,278"]
    into = number(pipeline.sums[0][6]) + number(tankers.sums[0][4])
    out = number(pipeline.sums[0][12]) + number(tankers.sums[0][8])
    assert number(leaks.sums[0][-1]) == pytest.approx(into - out, abs=0.003)


@pytest.mark.parametrize(
    ("more", "caption", "expected"),
    [
        ((), "：未报告连续监测数据", ["970.000", "1", "□实测值■缺省值□其他", "9.700"]),
        (
            ("kind: subsurface_leak, flow: 0.002 t/h, duration: 1000 h",),
            "：按填报的泄漏流量和监测时间计",
            ["d", "0.002", "1,000", "2.000"],
        ),
    ],
)
def test_the_reservoir_is_shown_as_monitored_or_at_the_default(more, caption, expected):
    mapping = project(
        CSEE,
        "kind: handover, stage: transport, to: storage, mass: 1000 t, mass_fraction: 100 %",
        "kind: vent, mass: 10 t, mass_fraction: 100 %",
        "kind: leak_rate, rate: 2 %",
        *more,
        systems=["storage"],
    )
    tables = tables_of(html_of(statement_of(mapping)), "附表8")
    assert next(table for table in tables if caption in table.caption).rows == [expected]


def test_a_leak_rate_shows_its_way_of_annex_b_and_its_inputs():
    mapping = project(
        CSEE,
        "kind: handover, stage: transport, to: utilisation, mass: 100 t, mass_fraction: 100 %",
        "kind: leak_rate, stage: utilisation, co2_used: 100 t, product: 120 t, "
        "product_carbon: 0.2 t/t",
        systems=["utilisation"],
    )
    _, rates, leaks = tables_of(html_of(statement_of(mapping)), "附表7")
    _, basis, _, rate, boxes = rates.rows[0]
    assert basis.startswith("附录B表B.1：碳平衡法含碳产品产量：120t")
    assert (rate, boxes) == ("12", "□实测值□缺省值□其他■计算值")
    assert leaks.sums[0][-1] == "12.000"


@pytest.mark.parametrize(("system", "heading"), [("utilisation", "附表7"), ("storage", "附表8")])
def test_rates_for_an_amount_and_for_a_month_add_up(system, heading):
    handover = f"kind: handover, stage: transport, to: {system}, mass_fraction: 100 %"
    rate = f"kind: leak_rate, stage: {system}"
    mapping = project(
        CSEE,
        f"{handover}, mass: 100 t, month: 2025-01",
        f"{handover}, mass: 300 t, month: 2025-02",
        f"{rate}, month: 2025-01, co2_used: 100 t, rate: 10 %",
        f"{rate}, month: 2025-02, rate: 2 %",
        systems=[system],
    )
    html = html_of(statement_of(mapping))
    tables = tables_of(html, heading)
    rates = next(table for table in tables if table.caption.endswith("泄漏率"))
    assert [row[2:4] for row in rates.rows] == [
        ["2025年1月投入的100tCO2", "10"],
        ["2025年2月接收的CO2", "2"],
    ]
    assert "100 × 10 % + 300 × 2 % = 16.000 tCO2" in words_of(html)
    # Storage adds the reservoir's default, 1 % of the 384 t injected.
    assert tables[-1].sums[0][-1] == ("19.840" if system == "storage" else "16.000")


HANDOVER = "kind: handover, stage: capture, to: transport, mass: 9 t, mass_fraction: 99 %"


@pytest.mark.parametrize(
    ("said", "caption"), [("", "罐车（含未填报而推定的）"), (", carrier: pipeline", "管道\n")]
)
def test_a_carrier_that_nobody_gave_is_not_stated_as_fact(said, caption):
    html = html_of(statement_of(project(CSEE, HANDOVER + said)))
    assert f"运输方式：{caption}" in words_of(html)


@pytest.mark.parametrize(
    ("about", "said"),
    [
        ({}, "本版未附监测计划。\n"),
        ({"files": [{"kind": "plan", "name": "计划.pdf", "sha256": "0"}]}, "监测计划见随报告"),
        (
            {"plan": {"number": 2, "history": [{"adopted_on": "2025-01-06"}]}},
            "本期适用监测计划第 2 版（2025-01-06 批准）。",
        ),
    ],
)
def test_the_report_names_its_plan_or_says_that_it_has_none(about, said):
    html = html_of(statement_of(project(CSEE, HANDOVER), **about))
    assert f"监测计划及执行情况：{said}" in words_of(html)


def test_the_report_tells_of_a_default_without_asking_its_reader_to_mend_it():
    mapping = project(CSEE, "kind: fuel, stage: capture, fuel: bituminous, amount: 3 t")
    words = words_of(html_of(statement_of(mapping | {"operator": "power_company"})))
    assert ("此处使用了缺省值。" in words, "请填写" in words) == (True, False)


@pytest.mark.parametrize(
    ("start", "end", "cover"),
    [
        ("2025-01-01", "2025-12-31", "2025 年\n"),
        ("2025-03-01", "2025-03-31", "2025 年 3 月 1 日至 3 月 31 日"),
        ("2025-07-01", "2026-06-30", "2025 年 7 月 1 日至 2026 年 6 月 30 日"),
    ],
)
def test_the_cover_does_not_call_part_of_a_year_the_year(start, end, cover):
    mapping = project(CSEE, HANDOVER) | {"period": {"start": start, "end": end}}
    assert f"报告年度：{cover}" in words_of(html_of(statement_of(mapping)))
