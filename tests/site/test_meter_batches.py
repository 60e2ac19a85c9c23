"""Several meter files or sheets imported at once, by a remembered mapping."""

import io
import zipfile

import openpyxl
import pytest
from django.core.files.base import ContentFile

from monitoring.importing.memory import undated
from tests.site.metering import AMOUNT, FEBRUARY, JANUARY, POWER, hourly, offered


def zipped(members, **options):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, **options) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return packed.getvalue()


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


def test_a_workbook_with_a_sheet_for_each_month_is_imported_at_once(desk):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for day, sheet in enumerate([book.active, book.create_sheet("二")], 1):
        for line in hourly(day).splitlines():
            sheet.append(line.split(","))
    book.save(saved)
    desk.fill(desk.upload(saved.getvalue(), "a.xlsx"), AMOUNT | {"other_sheets": ["二"]})
    assert desk.kwh() == 48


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


def test_one_empty_file_does_not_cost_the_others(desk, period):
    uploads = [ContentFile(b"", "空.csv"), ContentFile(hourly(1).encode(), "a.csv")]
    page = desk.post(desk.url("meters"), {"uploads": uploads})
    states = {each.name: each.job.state for each in page.context["new_files"]}
    assert states == {"空.csv": "refused", "a.csv": "done"}


def test_an_import_leads_to_the_files_that_wait_and_then_to_the_ledger(desk):
    first, second = desk.upload(JANUARY), desk.upload(FEBRUARY, "二月.csv")
    assert "导入其余文件" in desk.fill(first, POWER).text
    page = desk.fill(second, POWER).text
    assert ("导入其余文件" in page, "到台账中使用" in page) == (False, True)


def test_a_refused_file_is_unticked_and_holds_up_no_other(desk):
    desk.fill(desk.upload(hourly(1), "用电2025-01-01.csv"), AMOUNT)
    desk.upload(hourly(2, value="1.2O5"), "用电2025-01-02.csv")
    desk.upload(hourly(3), "用电2025-01-03.csv")
    bad, good = offered(desk)
    page = desk.post(desk.url("import_as_before"), {"file": [bad.pk, good.pk]})
    assert f'value="{good.pk}" checked' in page.text
    assert f'value="{bad.pk}" checked' not in page.text
    assert desk.url("meter_file_remove", bad.pk) in page.text
