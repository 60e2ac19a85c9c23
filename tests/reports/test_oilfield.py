import pytest

from accounting.reports.context import Report
from tests.calculator.support import CASES, DB37, project
from tests.reports.support import html_of, loaded, number, statement_of, tables_of, words_of


@pytest.fixture(scope="module")
def html():
    return html_of(statement_of(loaded(CASES / "oilfield.yaml"), project={"project_type": "new"}))


def test_table_c1_parts_what_is_used_from_what_is_exported(html):
    own, baseline = tables_of(html, "表C.1")
    assert len(own.rows) == 9
    assert own.row("输出电力")[1:6] == ["—", "—", "—", "-609.840", "-609.840"]  # 900 × 0.6776
    assert own.row("消耗热力")[3] == "572.000"
    assert own.rows[0][6:] == ["16,816.309", "344,570.000", "330,918.322"]
    assert baseline.rows[0][6:] == ["9,104.631", "5,940.000"]


def test_tables_c2_to_c8_hold_all_of_each_scenarios_emissions(html):
    tables = [table for n in range(2, 9) for table in tables_of(html, f"表C.{n}")]
    for scenario, expected in (("项目情景", 16816.309), ("基准线情景", 9104.631)):
        totals = [number(table.sums[-1][-1]) for table in tables if scenario in table.caption]
        assert sum(totals) == pytest.approx(expected, abs=0.01)


def test_a_fuels_boxes_say_what_was_measured(html):
    gathering = tables_of(html, "表C.2")[0]
    gas, crude = gathering.row("天然气"), gathering.row("原油")
    assert gas[3:6] == ["□实测值■计算值", "372.5", "□实测值□计算值■填报值"]
    assert gas[8] == "□实测值□计算值■缺省值"
    assert crude[2:5] == ["0.851", "■实测值□计算值", "—"]


def test_it_states_the_baseline_the_phase_and_the_re_injection(html):
    assert tables_of(html, "核算边界")[0].row("基准线情景")[1] == "新建前核算边界内的生产技术"
    assert tables_of(html, "核算边界")[0].row("本期所处阶段")[1] == "注入期"
    assert "回注 36,120.000 t" in words_of(html)


def test_sources_that_the_form_lacks_get_rows_of_their_own():
    mapping = project(
        DB37,
        "kind: accidental_release, mass: 7 t",
        "kind: haulage, mode: truck, distance: 100 km, cargo: 100 t, factor: 100 g/t/km",
        "kind: injection, volume: 100 万Nm3, volume_fraction: 50 %",
    )
    html = html_of(statement_of(mapping))
    assert tables_of(html, "表C.1")[0].row("意外放空")[2] == "7.000"
    assert tables_of(html, "补充表")[0].sums[0][-1] == "7.000"
    assert tables_of(html, "表C.2")[0].sums[0][-1] == "1.000"
    assert tables_of(html, "表C.9")[0].rows[0][2:4] == ["1,000,000Nm3", "50（体积分数）"]
    assert "本期未报告基准线情景的任何活动" in html


def test_a_meters_gap_is_listed_with_its_cause(tmp_path):
    days = [f"2025-01-{day:02},100" for day in range(1, 32) if day not in (10, 11)]
    (tmp_path / "well.csv").write_text("\n".join(["time,mass", *days]))
    series = "{file: well.csv, time: time, column: mass, unit: t, reading: amount, interval: 1 d}"
    mapping = project(
        DB37,
        f"kind: injection, mass: {series}, mass_fraction: 100 %",
        period={"start": "2025-01-01", "end": "2025-01-31"},
    )
    html = html_of(statement_of(mapping, tmp_path, period={"missing_data_cause": "雷击损坏"}))
    assert tables_of(html, "缺失数据清单")[0].rows[0][2] == "2025-01-1000:00至2025-01-1200:00"
    assert "雷击损坏" in html


def test_a_life_cycle_that_is_not_complete_is_marked():
    period = {"start": "2024-01-01", "end": "2024-12-31", "phase": "closed", "net": -72.9}
    life_cycle = {"periods": [period | {"counted": True}], "total": -72.9, "is_provisional": True}
    life_cycle["gaps"] = [["2023-01-01", "2023-12-31"]]
    html = html_of(statement_of(loaded(CASES / "oilfield-closed.yaml"), life_cycle=life_cycle))
    assert "全生命周期减排量为 -72.900 t（暂定）" in words_of(html)
    assert "未计入：2023-01-01 至 2023-12-31。" in words_of(html)
    assert tables_of(html, "全生命周期")[0].rows[0][1:] == ["停运期", "计入", "-72.900"]


def test_table_c9_numbers_each_injector_by_its_instrument_or_in_turn():
    well = "kind: injection, mass: 5 t, mass_fraction: 100 %"
    statement = statement_of(project(DB37, well, well))
    statement.inputs["activities"][0]["instrument"] = "FT-7"
    (entry, _) = Report(statement, statement.results.main).entries
    assert entry.instrument == "FT-7"
    rows = tables_of(html_of(statement_of(project(DB37, well, well))), "表C.9")[0].rows
    assert [row[:2] for row in rows] == [["1", "a"], ["2", "b"]]
