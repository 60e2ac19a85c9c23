import pytest
from django.core.files.base import ContentFile
from django.db import connection

from accounting.drafts import Candidate
from core.models import AuditEvent, Job
from monitoring.services import imports
from tests.site.helpers import refused, run_jobs
from tests.site.metering import AMOUNT, FEBRUARY, JANUARY, POWER, hourly, offered


def test_next_months_file_continues_the_meter_with_the_same_choices(desk, cast, period):
    desk.fill(desk.upload(JANUARY), POWER)
    assert desk.kwh() == 1000
    desk.fill(desk.upload(FEBRUARY), {})
    assert desk.kwh() == 1500
    assert period.project.meter_files.first().name == "电表 (2).csv"


def test_the_same_file_twice_changes_nothing(desk, cast, period):
    url = desk.upload(JANUARY)
    desk.fill(url, POWER)
    assert desk.upload(JANUARY, "副本.csv") == url
    desk.fill(url, {})
    assert desk.kwh() == 1000


def test_one_bad_column_keeps_all_out_and_names_its_row(desk, cast, period):
    spare = {"1-use": "on", "1-meter": "备用", "1-reading": "amount", "1-unit": "t"}
    url = desk.upload(JANUARY.replace("x?", "待查"))
    page = desk.fill(url, POWER | spare)
    assert "第 3 行" in page.text
    assert "待查" in page.text
    assert period.project.meters.count() == 1
    assert page.context["form"]["0-meter"].value() == "EM"


@pytest.mark.parametrize(("choice", "expected"), [("new", 1500 + 50), ("old", 1500)])
def test_an_overlap_shows_what_differs_and_asks(desk, period, choice, expected):
    desk.fill(desk.upload(JANUARY), POWER)
    url = desk.upload("时间,电表(kWh),备用\n2025/1/1,950,1\n2025/3/1,2500,2\n", "更正.csv")
    assert "查看差异" in desk.fill(url, {}).text
    assert desk.kwh() == 1000
    (shown,) = desk.get(f"{url}overlap/").context["overlaps"]
    assert (shown["old"], shown["new"]) == ("电表.csv", "更正.csv")
    assert shown["rows"][0] == ["2025-01-01 00:00:00", "1000", "950"]
    assert "reason" in desk.fill(f"{url}overlap/", {"takes_new": choice}).context["form"].errors
    desk.fill(f"{url}overlap/", {"takes_new": choice, "reason": "重新导出"})
    assert desk.kwh() == expected
    warnings = Candidate(period).results.warnings
    assert any("重新导出" in each["message"]["zh"] for each in warnings)
    desk.fill(f"{url}withdraw/", {"reason": "传错了"})
    assert desk.kwh() == 1000


def test_an_answer_holds_only_for_the_differences_that_were_seen(desk, cast, period):
    desk.fill(desk.upload(JANUARY), POWER)
    url = desk.upload(JANUARY.replace("1400", "1500") + "2025/3/1,2600,1\n", "更正.csv")
    desk.fill(url, {})
    desk.fill(desk.upload(FEBRUARY, "二月.csv"), {})
    desk.fill(f"{url}overlap/", {"takes_new": "new", "reason": "重新导出"})
    assert desk.kwh() == 1500
    assert len(desk.get(f"{url}overlap/").context["overlaps"]) == 2


def test_the_same_hours_under_other_stamps_never_count_twice(desk):
    desk.fill(desk.upload(hourly(1)), AMOUNT)
    assert "查看差异" in desk.fill(desk.upload(hourly(1, minute=30)), {}).text
    assert "查看差异" not in desk.fill(desk.upload(hourly(2)), {}).text
    assert desk.kwh() == 48


def test_a_long_table_gives_a_meter_for_each_label_and_is_remembered(desk):
    def table(month):
        rows = [
            f"2025-{month}-{day},{tag},{n}" for day in (1, 2, 3) for tag, n in (("EM", 5), ("B", 7))
        ]
        return "\n".join(["日期,位号,用电(kWh)", *rows])

    second = {key.replace("0-", "1-"): value for key, value in AMOUNT.items()} | {"1-meter": "B"}
    desk.fill(desk.upload(table(1)), AMOUNT | second)
    desk.upload(table(2))
    desk.post(desk.url("import_as_before"), {"file": offered(desk)[0].pk})
    assert (desk.kwh(), desk.meters.get(name="B").columns.count()) == (30, 2)


def test_an_import_that_runs_twice_lands_once(desk):
    desk.fill(desk.upload(JANUARY), POWER)
    events = AuditEvent.objects.count()
    Job.objects.filter(kind="import_columns").update(state="waiting")
    run_jobs("import_columns")
    assert set(Job.objects.filter(kind="import_columns").values_list("state")) == {("done",)}
    assert (AuditEvent.objects.count(), desk.kwh()) == (events, 1000)


def test_an_import_never_resets_a_meters_unit(desk, cast, period):
    desk.fill(desk.upload(JANUARY), POWER)
    assert "已登记为" in desk.fill(desk.upload(FEBRUARY), {"0-unit": "MWh"}).text
    assert period.project.meters.get(name="EM").unit == "kWh"


def test_a_unit_that_the_heading_contradicts_is_pointed_out(desk):
    url = desk.upload(JANUARY)
    assert "与读数类型不符" in desk.fill(url, POWER | {"0-unit": "kW"}).text
    assert "表头注明的单位是 kWh" in desk.fill(url, POWER | {"0-unit": "MWh"}).text


def test_ambiguous_dates_are_asked_about(desk, cast, period):
    url = desk.upload("time,EM\n01/02/2025,1\n03/02/2025,5\n")
    assert "不止一种读法" in desk.get(url).text
    assert desk.fill(url, POWER).context["meter_file"].job.state == Job.State.REFUSED
    desk.fill(url, {"date_order": "dmy"})
    column = period.project.meters.get(name="EM").columns.get()
    assert (column.last_at - column.first_at).days == 2


def test_a_file_that_is_no_table_is_refused_and_can_be_removed(desk, cast, period):
    url = desk.upload(b"%PDF-1.7\n\x00\x01\x02", "scan.csv")
    assert "文件未能导入" in desk.get(url).text
    desk.post(f"{url}remove/", {})
    assert period.project.meter_files.count() == 1


def test_an_import_can_be_withdrawn_unless_a_row_would_lose_its_meter(desk, cast, period):
    desk.fill(desk.upload(JANUARY), POWER)
    desk.fill(desk.upload(FEBRUARY), {})
    assert desk.kwh() == 1500
    january, february = period.project.meters.get(name="EM").columns.all()
    acting = {"actor": cast.owner, "project_id": period.project_id}
    with refused("原因"):
        imports.withdraw(**acting, column_ids=[february.pk], reason=" ")
    acting["reason"] = "传错了"
    imports.withdraw(**acting, column_ids=[february.pk])
    url = desk.url("meter_file", february.meter_file_id)
    desk.post(f"{url}remove/", {})
    assert "传错了" in desk.get(url).text
    assert desk.get(f"{url}original/").getvalue() == FEBRUARY.encode("gbk")
    assert desk.kwh() == 1000
    with refused("引用了此项"):
        imports.withdraw(**acting, column_ids=[january.pk])


def test_a_statement_takes_no_more_files_than_bear_on_it(desk, cast, period):
    desk.fill(desk.upload("时间,电表(kWh)\n2023/1/1,1\n2023/2/1,2\n", "2023.csv"), POWER)
    desk.fill(desk.upload("时间,电表(kWh)\n2024/12/1,10\n2024/12/31,900\n", "2024.csv"), {})
    desk.fill(desk.upload(JANUARY.replace("1/1,", "1/2,"), "2025.csv"), {})
    # Half of the step from 31 December to 2 January lies in the period.
    assert desk.kwh() == 1050
    names = {file.name for file in Candidate(period).files}
    assert {"2024.csv", "2025.csv"} <= names
    assert "2023.csv" not in names


def test_rows_up_to_24_00_are_taken_for_ends_and_kw_for_a_rate(desk):
    rows = [f"2025-12-31 {hour}:00,10" for hour in range(1, 25)]
    page = desk.fill(desk.upload("\n".join(["时间,功率(kW)", *rows])), {"0-meter": "EM"})
    assert "表头注明" not in page.text
    assert desk.kwh() == 240
    wider = ["时间,功率(kW),新泵(kW)", *(f"{row},5" for row in rows)]
    desk.fill(desk.upload("\n".join(wider)), {"1-use": "on"})
    assert desk.meters.get(name="新泵").stamp == "end"


def test_an_export_of_the_year_so_far_does_not_bring_excluded_readings_back(desk):
    desk.fill(desk.upload(hourly(1)), AMOUNT)
    meter = desk.meters.get(name="EM").pk
    span = {"start": "2025-01-01T00:00", "end": "2025-01-01T05:00", "reason": "传感器故障"}
    desk.fill(desk.url("readings_exclude", meter), span)
    desk.fill(desk.upload(hourly(1) + "\n2025-01-02 0:00,1"), {})
    assert desk.kwh() == 18 + 1
    made = desk.get(desk.url("meter", meter)).context["corrections"][0]
    desk.post(desk.url("correction_undo", meter, made.pk), {})
    assert desk.kwh() == 24 + 1


def test_a_job_that_ends_while_its_page_is_made_leaves_no_dead_end(desk):
    url = desk.client.post(desk.url("meters"), {"uploads": ContentFile(b"a,b\n1,2", "a.csv")}).url
    asked = []

    def finish_once_the_file_is_read(execute, sql, *more):
        asked.append('FROM "monitoring_meterfile"' in sql)
        if asked[-2:-1] == [True] and asked[:-1].count(True) == 1:
            run_jobs("inspect_meter_file")
        return execute(sql, *more)

    with connection.execute_wrapper(finish_once_the_file_is_read):
        page = desk.get(url)
    assert not Job.objects.filter(kind="inspect_meter_file", state="waiting").exists()
    assert "hx-get" in page.text


DAILY = "".join(f"2025/1/{day},{20 + day % 3}.{day:02},{30 + day % 4}.5\n" for day in range(1, 13))


@pytest.mark.parametrize(
    ("title", "unit"),
    [
        ("燃油日报,,单位：吨", "t"),
        ("燃油日报（吨）,,", "t"),
        ("燃油日报,,单位：虚构航运", ""),
        ("燃油日报（吨）,,单位：升", ""),
    ],
)
def test_a_unit_in_the_title_is_proposed_for_amounts_alone(desk, title, unit):
    page = desk.get(desk.upload(f"{title}\n日期,主机,油温度\n{DAILY}"))
    form = page.context["form"]
    assert (form["0-unit"].value(), form["0-use"].value()) == (unit, bool(unit))
    assert form["1-unit"].value() == ""
    assert ("按表格上方的标题" in page.text) == bool(unit)


@pytest.mark.parametrize(
    ("end", "is_cut"),
    [
        ("2025/1/13,2", True),
        ("2025/1/13,21.13,3", True),
        ("2025/1/13,21.13,31.5", False),
        ("2025/1/13,2\n", False),
        ("制表：轮机部", False),
    ],
)
def test_a_last_row_that_is_cut_off_is_pointed_out(desk, end, is_cut):
    heading = "日期,主机(t),辅机(t)\n"
    desk.fill(desk.upload(heading + DAILY.replace("/1/", "/2/"), "燃油2月.csv"), {})
    page = desk.get(desk.upload(heading + DAILY + end, "燃油1月.csv"))
    assert ("第 14 行）不完整" in page.text) == is_cut
    waiting = desk.get(desk.url("meters"))
    assert len(waiting.context["proposals"]) == 1
    assert (" checked>燃油1月" in waiting.text) != is_cut


@pytest.mark.parametrize("other", ["辅机(kg)", "辅机油耗(kg)"])
def test_a_renamed_column_is_offered_its_meter(desk, other):
    desk.fill(desk.upload(f"日期,主机(t),辅机(kg)\n{DAILY}", "燃油1月.csv"), {})
    url = desk.upload(f"日期,主机油耗(t),{other}\n{DAILY.replace('/1/', '/2/')}", "燃油2月.csv")
    page = desk.get(url)
    assert "改名为“主机油耗(t)”" in page.text
    assert not page.context["form"]["0-use"].value()
    desk.fill(url, {"0-use": "on"})
    assert desk.meters.get(name="主机").columns.count() == 2


def test_two_columns_that_could_each_be_the_renamed_one_are_not_guessed(desk):
    desk.fill(desk.upload(f"日期,主机(t),辅机(t)\n{DAILY}", "燃油1月.csv"), {})
    page = desk.get(desk.upload(f"日期,甲(t),乙(t)\n{DAILY.replace('/1/', '/2/')}", "燃油2月.csv"))
    assert "“主机(t)”列，本文件没有" in page.text
    assert page.context["form"]["0-meter"].value() == "甲"


def test_a_reading_that_two_files_hold_is_counted_once(desk):
    desk.fill(desk.upload(JANUARY), POWER)
    desk.fill(desk.upload(FEBRUARY, "二月.csv"), {})
    strip = desk.get(desk.url("meter_coverage", desk.meters.get(name="EM").pk))
    assert "4 条读数" in strip.text


def with_spike():
    rows = [
        f"2025-01-{1 + n // 24:02} {n % 24}:00,{120.3 if n == 301 else 1 + n % 7 / 10}"
        for n in range(720)
    ]
    return "\n".join(["时间,用电(kWh)", *rows])


def test_a_spike_shows_in_the_preview_and_its_check_leads_to_its_row(desk):
    url = desk.upload(with_spike())
    assert "1 ~ 120.3" in desk.get(url).text
    desk.fill(url, AMOUNT)
    desk.kwh()
    (check,) = (c for c in desk.get(desk.url("checks")).context["checks"] if c["code"] == "spike")
    listed = desk.get(check["url"].partition("#")[0]).context["readings"]
    assert (len(listed), listed[6]["row"]) == (13, 303)


def test_the_file_before_the_period_adjoins_it_and_is_no_source(desk):
    url = desk.upload(hourly(31).replace("2025-01", "2024-12"), "去年.csv")
    page = desk.fill(url, AMOUNT)
    assert "紧邻本核算期" in page.text and "都不在本核算期内" not in page.text
    desk.fill(desk.upload(hourly(1), "今年.csv"), AMOUNT)
    assert desk.kwh() == 24
    results = Candidate(desk.period).results
    (row,) = (each for each in results.activities if each["id"] == "电")
    assert "去年.csv" in str(results.inputs)
    assert "今年.csv" in row["fields"][0][1].zh and "去年" not in row["fields"][0][1].zh
