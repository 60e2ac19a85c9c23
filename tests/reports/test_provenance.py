import json

import pytest

from accounting.provenance import method_changes, provenance
from tests.calculator.support import CASES, DB37, project
from tests.reports.support import html_of, loaded, statement_of, tables_of

DIESEL = "kind: fuel, fuel: diesel, amount: 10 t"
VALVES = "kind: surface_leak, count: 3, factor: 0.1 t/a"


def records(*activities):
    statement = statement_of(project(DB37, *activities))
    return provenance(statement.inputs, statement.calculation)


def changes(earlier, later):
    found = method_changes(records(*earlier), records(*later))
    return [(c["activities"], c["aspect"], c["before"]["zh"], c["after"]["zh"]) for c in found]


@pytest.mark.parametrize(
    ("activity", "method", "factor_tier"),
    [
        (DIESEL, "calculated", "reference"),
        (f"{DIESEL}, carbon_content: 0.86 t/t", "calculated", "measured"),
        (f"{DIESEL}, factor: 3.1 t/t", "calculated", None),
        (VALVES, None, None),
        (f"{VALVES}, factor_tier: measured", "measured_statistics", "measured"),
        (f"{VALVES}, factor_tier: literature", "calculated", "literature"),
        ("kind: injection, mass: 5 t, mass_fraction: 99 %", "measured", None),
        ("kind: undetected_leak, mass: 5 t", None, None),
    ],
)
def test_what_is_not_stated_is_derived_only_where_the_row_settles_it(activity, method, factor_tier):
    (record,) = records(activity)
    assert (record["method"]["value"], record["factor_tier"]["value"]) == (method, factor_tier)
    assert record["method"]["basis"] == ("derived" if method else "not_stated")
    assert record["tier"]["basis"] == "not_stated"


def test_a_meter_is_primary_data_and_the_record_is_json():
    statement = statement_of(loaded(CASES / "ship-meters.yaml"))
    found = provenance(statement.inputs, statement.calculation)
    assert json.loads(json.dumps(found)) == found
    assert {record["tier"]["value"] for record in found if record["is_metered"]} == {"primary"}


def test_a_report_marks_what_was_derived():
    mapping = project(
        DB37, f"{DIESEL}, source: 油卡", f"{DIESEL}, method: measured, tier: secondary"
    )
    html = html_of(statement_of(mapping))
    derived, stated = tables_of(html, "各项活动数据")[0].rows
    assert derived[2:] == ["油卡", "计算法*", "未说明"]
    assert stated[2:] == ["未说明", "实测法", "二次数据"]
    assert tables_of(html, "各项活动的排放因子")[0].rows[0][2] == "排放因子参考值*"


def test_other_amounts_and_a_tier_first_stated_are_no_change():
    assert changes([DIESEL], [DIESEL.replace("10", "12") + ", tier: primary", VALVES]) == []


def test_a_changed_way_of_metering_is_found():
    by_mass = "kind: injection, mass: 5 t, mass_fraction: 99 %"
    by_volume = "kind: injection, volume: 5 万Nm3, volume_fraction: 99 %"
    assert changes([by_mass], [by_volume]) == [
        (["a"], "metering", "录入数值；质量；质量分数", "录入数值；体积；体积分数")
    ]


def test_renamed_rows_are_compared_by_subject_and_listed_together():
    measured = f"{DIESEL}, carbon_content: 0.86 t/t"
    assert changes([f"{DIESEL}, id: 去年"], [f"{measured}, id: 一月", f"{measured}, id: 二月"]) == [
        (["一月", "二月"], "factor_tier", "排放因子参考值", "排放因子实测值或测算值"),
        (["一月", "二月"], "factor_basis", "缺省值", "填报的含碳量；缺省值"),
    ]


@pytest.mark.parametrize("template", ["accounting", "removal"])
def test_a_report_tells_no_earlier_period_from_no_change_and_from_a_change(template):
    def html(found):
        mapping, reason = (
            loaded(CASES / "ship-long-haul.yaml"),
            {"method_change_reason": "新装仪表"},
        )
        return html_of(statement_of(mapping, period=reason, method_changes=found), template)

    assert "没有可供比较的上一核算期" in html(None)
    assert "未发现核算方法" in html([])
    changed = html(method_changes(records(DIESEL), records(f"{DIESEL}, method: measured")))
    assert tables_of(changed, "核算方法的变化")[0].rows == [["a", "核算方法", "计算法", "实测法"]]
    assert "新装仪表" in changed
