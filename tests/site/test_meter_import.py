import io
import zipfile

import openpyxl
import pytest
from django.core.files.base import ContentFile
from django.db import connection

from accounting.drafts import Candidate
from core.models import AuditEvent, Job
from monitoring.importing.memory import undated
from monitoring.services import imports
from tests.site.helpers import refused, run_jobs
from tests.site.metering import FEBRUARY, JANUARY, POWER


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


def hourly(day, minute=0, value=1):
    rows = [f"2025-01-{day:02} {hour}:{minute:02},{value}" for hour in range(24)]
    return "\n".join(["时间,用电(kWh)", *rows])


AMOUNT = POWER | {"0-reading": "amount"}


def test_the_same_hours_under_other_stamps_never_count_twice(desk):
    desk.fill(desk.upload(hourly(1)), AMOUNT)
    assert "查看差异" in desk.fill(desk.upload(hourly(1, minute=30)), {}).text
    assert "查看差异" not in desk.fill(desk.upload(hourly(2)), {}).text
    assert desk.kwh() == 48


def zipped(members, **options):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, **options) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return packed.getvalue()


def offered(desk):
    return [each.meter_file for each in desk.get(desk.url("meters")).context["proposals"]]


def test_a_zip_of_months_takes_one_mapping_and_one_click(desk, period):
    days = {f"日志/XXXX_2025-01-0{day}.csv": hourly(day) for day in (1, 2, 3)}
    # As Windows packs it: names in GBK, and no flag that says so.
    packed = zipped(
        {name.replace("日志", "logs"): text for name, text in days.items()} | {"__MACOSX/._x": ""}
    )
    desk.upload(packed.replace(b"XXXX", "电表".encode("gbk")), "一月.zip")
    first, *others = period.project.meter_files.filter(columns=None).order_by("pk")
    assert (first.name, len(others), offered(desk)) == ("电表_2025-01-01.csv", 2, [])
    desk.fill(desk.url("meter_file", first.pk), AMOUNT)
    assert offered(desk) == others
    desk.post(desk.url("import_as_before"), {"file": [each.pk for each in others]})
    assert (desk.kwh(), offered(desk)) == (72, [])


def test_files_imported_together_land_whole_or_not_at_all(desk):
    desk.fill(desk.upload(hourly(1)), AMOUNT)
    desk.upload(hourly(2))
    desk.upload(hourly(3).replace("5:00,1", "5:00,待查"), "三日.csv")
    page = desk.post(desk.url("import_as_before"), {"file": [each.pk for each in offered(desk)]})
    assert "三日.csv 第 7 行" in page.text
    assert (desk.kwh(), len(offered(desk))) == (24, 2)


@pytest.mark.parametrize(
    ("packed", "words"),
    [
        (zipped({}), "没有文件"),
        (zipped({"a.csv": JANUARY})[:-30], "无法解压"),
        (zipped({"a.csv": JANUARY, "b.csv": FEBRUARY}).replace(b"b.csv", b"c.csv", 1), "无法解压"),
        (zipped({"a.csv": b"0" * 30_000_000}), "解压后超过"),
        (zipped({f"{n}.csv": "" for n in range(1001)}), "超过 1000 个"),
    ],
    ids=["empty", "cut", "damaged", "huge", "many"],
)
def test_a_zip_that_cannot_be_taken_leaves_nothing(desk, period, packed, words):
    assert words in desk.post(desk.url("meters"), {"uploads": ContentFile(packed, "x.zip")}).text
    assert period.project.meter_files.count() == 1


def test_two_ships_files_of_one_layout_are_told_apart_by_name_or_asked_about(desk):
    desk.fill(desk.upload(hourly(1), "1号船_2025-01-01.csv"), AMOUNT)
    desk.fill(desk.upload(hourly(1, value=2), "2号船_2025-01-01.csv"), AMOUNT | {"0-meter": "EM2"})
    assert desk.get(desk.upload(hourly(2), "1号船_2025-01-02.csv")).context["proposal"].meters == [
        "EM"
    ]
    page = desk.get(desk.upload(hourly(3), "导出.csv"))
    assert (page.context["proposal"], page.context["form"]["0-use"].value()) == (None, False)
    assert "曾导入不同的仪表" in page.text


@pytest.mark.parametrize(
    ("one", "other", "alike"),
    [
        ("电表2025年1月.xlsx", "电表2025年12月 (2).xlsx", True),
        ("log_Jan.csv", "log_February.csv", True),
        ("FT-101_20250101.csv", "FT-101_20250201.csv", True),
        ("FT-101_20250101.csv", "FT-102_20250101.csv", False),
        ("2025-01 1号船.csv", "2025-01 2号船.csv", False),
        ("ship 1 2025-01.csv", "ship 2 2025-01.csv", False),
        ("2025-01 - 1.csv", "2025-01 - 2.csv", False),
        ("Marlin.csv", "Marina.csv", False),
        ("hull 4711.csv", "hull 4712.csv", False),
        ("IMO 1234567.csv", "IMO 9074729.csv", False),
    ],
)
def test_names_are_alike_if_only_their_dates_differ(one, other, alike):
    assert (undated(one) == undated(other)) is alike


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


def test_a_workbook_with_a_sheet_for_each_month_is_imported_at_once(desk):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for day, sheet in enumerate([book.active, book.create_sheet("二")], 1):
        for line in hourly(day).splitlines():
            sheet.append(line.split(","))
    book.save(saved)
    desk.fill(desk.upload(saved.getvalue(), "a.xlsx"), AMOUNT | {"other_sheets": ["二"]})
    assert desk.kwh() == 48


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


def wells(month, *names):
    rows = [f"2025-{month}-{day},{n},{5 + day % 2},kWh" for day in range(1, 9) for n in names]
    return "\n".join(["日期,井号,数值,单位", *rows])


def test_one_click_never_leaves_out_a_new_well_nor_gives_one_anothers_rows(desk):
    desk.fill(desk.upload(wells(1, "EM", "B")), {})
    assert {(m.reading, m.unit) for m in desk.meters.filter(name__in=["EM", "B"])} == {
        ("amount", "kWh")
    }
    url = desk.upload(wells(2, "EM", "B", "新井"))
    assert "会遗漏：新井" in desk.get(url).text
    desk.post(desk.url("import_as_before"), {"file": url.split("/")[-2]})
    desk.upload(wells(3, "别的井"))
    assert (offered(desk), desk.kwh()) == ([], 44)
    desk.upload(wells(4, "EM"))
    desk.post(desk.url("import_as_before"), {"file": offered(desk)[0].pk})
    assert desk.kwh() == 88


def workbook(*names):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for day, name in enumerate(names, 1):
        sheet = book.create_sheet(name)
        for line in hourly(day).splitlines():
            sheet.append(line.split(","))
    book.save(saved)
    return saved.getvalue()


def test_one_click_takes_a_workbooks_new_month_and_asks_about_another_new_sheet(desk):
    desk.fill(desk.upload(workbook("1月"), "a.xlsx"), AMOUNT)
    desk.upload(workbook("1月", "2月"), "a.xlsx")
    desk.post(desk.url("import_as_before"), {"file": offered(desk)[0].pk})
    assert desk.kwh() == 48
    assert "会遗漏：乙船" in desk.get(desk.upload(workbook("1月", "2月", "乙船"), "a.xlsx")).text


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


def test_one_empty_file_does_not_cost_the_others(desk, period):
    uploads = [ContentFile(b"", "空.csv"), ContentFile(hourly(1).encode(), "a.csv")]
    page = desk.post(desk.url("meters"), {"uploads": uploads})
    states = {each.name: each.job.state for each in page.context["new_files"]}
    assert states == {"空.csv": "refused", "a.csv": "done"}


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


def test_an_import_leads_to_the_files_that_wait_and_then_to_the_ledger(desk):
    first, second = desk.upload(JANUARY), desk.upload(FEBRUARY, "二月.csv")
    assert "导入其余文件" in desk.fill(first, POWER).text
    page = desk.fill(second, POWER).text
    assert ("导入其余文件" in page, "到台账中使用" in page) == (False, True)
