import io
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
import xlwt

from monitoring.meters import ColumnSpec, FolderSource, limits, read_table
from tests.meters.helpers import at, hourly, read, refused, times, values, xlsx, xlsx_of

TEXT = "时间,温度(℃)\n2025/4/1 0:00,1.5\n2025/4/1 0:15,2\n"
STAMPS = ["2025-04-01 00:00", "2025-04-01 00:15"]


def assert_reads(data):
    readings = read(data, "温度", ("时间",), name="meter.xls")
    assert (times(readings), values(readings)) == (STAMPS, [1.5, 2])


def zipped(members):
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return saved.getvalue()


@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "gbk", "gb18030", "utf-16", "utf-16-le", "utf-16-be", "utf-32"],
)
def test_encodings(encoding):
    assert_reads(TEXT.encode(encoding))


@pytest.mark.parametrize(
    ("heading", "encoding"),
    [
        ("T (°C)", "cp1252"),
        ("Zähler m³/h", "cp1252"),
        ("Größe", "cp1252"),
        ("二氧化碳累計流量", "gbk"),
    ],
)
def test_other_code_pages(heading, encoding):
    data = f"t,{heading}\n2025-04-01,1\n".encode(encoding)
    assert read_table(data, "meter.csv").columns == ["t", heading]


@pytest.mark.parametrize(
    "text",
    [
        *(TEXT.replace(",", delimiter) for delimiter in ("\t", ";", "|", "，", ", ", "\t,")),
        *(TEXT.replace("\n", ending) for ending in ("\r\n", "\r", "\r\r\n")),
        TEXT.replace(",", ";").replace(".", ","),
        "sep=;\n" + TEXT.replace(",", ";"),
        TEXT + "\x1a",
    ],
)
@pytest.mark.usefixtures("either_reader")
def test_separators_and_line_ends(text):
    assert_reads(text)


def test_html_named_xls():
    page = """<html><meta charset=gbk><style>td {color: red}</style>
    <table><tr><td colspan=3>日报</table>
    <table><tr><th rowspan=2>时间<th colspan=2>1号井<tr><th>温度<th>压力
    <tr><td>2025/4/1&nbsp;0:00</td><td><b>1</b>.5</td><td rowspan=2>7</td></tr>
    <tr><td>2025/4/1<br>0:15<td>2</table>"""
    assert_reads(page.encode("gbk"))
    assert values(read(page, "1号井 压力", ("时间",))) == [7, None]


def test_excel_2003_xml():
    rows = [("时间", "温度"), ("2025-04-01T00:00:00.000", 1.5), ("2025-04-01T00:15:00.000", 2)]
    body = "".join(
        f'<Row><Cell><Data>{time}</Data></Cell><Cell ss:Index="3"><Data>{value}</Data></Cell></Row>'
        for time, value in rows
    )
    assert_reads(
        f'<?xml version="1.0"?><Workbook><Worksheet ss:Name="A"><Table>{body}</Table></Worksheet>'
    )


@pytest.mark.parametrize("from_1904", [False, True])
def test_xlsx_dates_and_bare_serials_in_both_systems(from_1904):
    serial = 45748 + 1 / 96 - 1462 * from_1904
    rows = [["时间", "温度"], [at("2025-04-01"), "1.5"], [serial, 2]]
    assert_reads(xlsx_of(rows, date_1904=from_1904))


@pytest.mark.parametrize("from_1904", [False, True])
def test_xls_with_serials_and_percentages(from_1904):
    book = xlwt.Workbook()
    book.dates_1904 = from_1904
    sheet = book.add_sheet("A")
    sheet.write(0, 0, "时间")
    sheet.write(0, 1, "温度")
    for row, share in enumerate((0.015, 0.02)):
        sheet.write(row + 1, 0, 45748 + row / 96 - 1462 * from_1904)
        sheet.write(row + 1, 1, share, xlwt.easyxf(num_format_str="0.0%"))
    book.save(saved := io.BytesIO())
    assert_reads(saved.getvalue())


def test_ods_with_percentages():
    def row(*cells):
        return f"<table:table-row>{''.join(cells)}</table:table-row>"

    def cell(kind, attribute, text=""):
        opening = f'<table:table-cell office:value-type="{kind}" {attribute}>'
        return f"{opening}<text:p>{text}</text:p></table:table-cell>"

    rows = row(cell("string", "", "时间"), cell("string", "", "温度")) + "".join(
        row(
            cell("date", f'office:date-value="2025-04-01T00:{minute}:00"'),
            cell("percentage", f'office:value="{share}"'),
        )
        for minute, share in (("00", 0.015), ("15", 0.02))
    )
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    content = (
        f"<office:document-content {spaces}><office:body><office:spreadsheet>"
        '<table:table table:name="A">'
        f"{rows}</table:table></office:spreadsheet></office:body></office:document-content>"
    )
    members = {
        "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
        "META-INF/manifest.xml": "<manifest/>",
        "content.xml": content,
    }
    assert_reads(zipped(members))


@pytest.mark.parametrize(("number_format", "stored"), [("0.0%", 0.992), ('0.0"%"', 99.2)])
def test_a_percentage_is_read_as_it_is_shown(number_format, stored):
    def fill(sheet, book):
        sheet.write_row("B3", ["t", "v"])
        sheet.write("B4", "2025-04-01")
        sheet.write("C4", stored, book.add_format({"num_format": number_format}))

    readings = read(xlsx(fill))
    assert (values(readings), readings.row.tolist()) == ([99.2], [4])


def test_merged_labels_spread_but_merged_numbers_count_once():
    def fill(sheet, book):
        day, clock = (book.add_format({"num_format": form}) for form in ("yyyy/m/d", "h:mm"))
        sheet.merge_range("A1:D1", "注入日报", None)
        sheet.merge_range("A2:A3", "日期", None)
        sheet.merge_range("B2:B3", "时刻", None)
        sheet.merge_range("C2:D2", "1号井", None)
        sheet.write_row("C3", ["流量", "压力"])
        sheet.merge_range("A4:A5", 45748, day)
        sheet.write_column("B4", [0.5, 1], clock)
        sheet.merge_range("C4:C5", 7, None)

    data = xlsx(fill)
    assert read_table(data, "a.xlsx").columns == ["日期", "时刻", "1号井 流量", "1号井 压力"]
    readings = read(data, "流量", ("日期", "时刻"))
    assert times(readings) == ["2025-04-01 12:00", "2025-04-02 00:00"]
    assert values(readings) == [7, None]


def test_a_numeric_cell_is_never_reread_with_a_decimal_comma():
    rows = [["t", "v"], ["2025-04-01", "1,5"], ["2025-04-02", 2.25]]
    assert values(read(xlsx_of(rows))) == [1.5, 2.25]
    assert refused(xlsx_of([*rows, ["2025-04-03", 1.234]]))[0].field == "decimal"


def test_numeric_cells_do_not_settle_a_text_cells_comma():
    data = xlsx_of([["t", "v"], ["2025-04-01", "1,234"], ["2025-04-02", 2.5]])
    assert refused(data)[0].field == "decimal"
    assert values(read(data, decimal=".")) == [1234, 2.5]


def test_sheets():
    def fill(cover, book):
        cover.write("A1", "封面")
        for name, value in (("April", 1), ("May", 2)):
            sheet = book.add_worksheet(name)
            for index, row in enumerate([["t", "v"], ["2025-04-01", value], ["2025-04-02", 0]]):
                sheet.write_row(index, 0, row)

    data = xlsx(fill)
    table = read_table(data, "a.xlsx")
    assert (table.sheet, table.sheets) == ("April", ["数据", "April", "May"])
    assert values(read(data, sheet=" may")) == [2, 0]
    (fault,) = refused(data, sheet="Apirl")
    assert (fault.field, "“April”" in fault.message.en) == ("sheet", True)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"%PDF-1.7", "PDF"),
        (b"t,v\n2025-04-01,1\x005\n", "line 2 holds a zero byte"),
        (b"\x01\x02\x00\x03" * 3 + b"\xff" * 99, "damaged"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"\xd0\xcf\x11\xe0 cut short", "damaged"),
        (zipped({"meter.csv": TEXT}), "archive"),
        (zipped({"xl/workbook.xml": "<"}), "damaged"),
        (b"<html><frameset></frameset></html>", "no table"),
        (b"t" + b",v" * 2000, "2,001 columns"),
        (b"<table><tr><td rowspan=9999999 colspan=1000>x", "cells"),
        (b"<table>" + b"<a " * 100_000, "no table"),
        (b"x" * 5_000_000, "line of more than"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_cannot_be_read_is_refused_with_its_cause(data, cause):
    (fault,) = refused(data)
    assert (fault.field, cause in fault.message.en) == ("file", True)


def test_a_stray_cell_in_the_far_corner_is_refused():
    def fill(sheet, book):
        sheet.write("A1", "t")
        sheet.write("XFD1048576", 1)

    assert "stray cells" in refused(xlsx(fill))[0].message.en


@pytest.mark.parametrize(
    ("limit", "data", "cause"),
    [
        ("MAX_FILE_BYTES", hourly(*range(9)), "larger than"),
        ("MAX_ROWS", hourly(1) + "\n" * 200, "more rows"),
        ("MAX_UNPACKED_BYTES", zipped({"xl/workbook.xml": " " * 200}), "unpacks"),
    ],
    ids=["bytes", "rows", "unpacked"],
)
def test_limits(monkeypatch, limit, data, cause):
    monkeypatch.setattr(limits, limit, 100)
    assert cause in refused(data)[0].message.en


def test_a_small_workbook_of_padding_is_refused_before_it_is_opened(monkeypatch):
    monkeypatch.setattr(limits, "MAX_PADDED_BYTES", 100)
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", " " * 1_000_000)
    assert "unpacks" in refused(saved.getvalue())[0].message.en


def test_24_00_as_libreoffice_saves_it():
    data = xlsx_of([["d", "t", "v"], ["2025-04-01", "PT24H00M00S", 1]])
    assert times(read(data, time=("d", "t"))) == ["2025-04-02 00:00"]


def test_a_folder_reads_each_file_once(tmp_path):
    (tmp_path / "meter.csv").write_text("t,v,w\n2025-04-01,1,2\n")
    source = FolderSource(tmp_path)
    first = source.readings(ColumnSpec("meter.csv", ("t",), "v", "UTC"))
    (tmp_path / "meter.csv").unlink()
    second = source.readings(ColumnSpec("meter.csv", ("t",), "w", "UTC"))
    assert values(second) == [2]
    assert second.time is first.time


def test_a_missing_file_is_refused_with_the_nearest_name(tmp_path):
    (tmp_path / "meter.csv").touch()
    spec = ColumnSpec("metre.csv", ("t",), "v", "UTC")
    (fault,) = refused(spec, using=FolderSource(tmp_path).readings)
    assert (fault.field, "“meter.csv”" in fault.message.en) == ("file", True)


def test_describing_a_series_does_not_load_polars():
    script = "import sys, monitoring.meters.spec; sys.exit('polars' in sys.modules)"
    root = Path(__file__).parents[2]
    assert subprocess.run([sys.executable, "-c", script], cwd=root, check=False).returncode == 0
