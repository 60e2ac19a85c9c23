"""The ledger's workbook out and in, and rows pasted from a spreadsheet."""

import io
import random
import shutil
import subprocess
from dataclasses import replace
from datetime import date
from decimal import Decimal

import openpyxl
import pytest
from django.core.files.base import ContentFile
from django.urls import reverse

from accounting.drafts import Candidate
from core.faults import InputError
from core.models import AuditEvent
from monitoring.ledger_preview import Preview
from monitoring.ledger_sheets import workbook_of
from monitoring.records import KINDS, METHODS, STAGES, read_document
from monitoring.services import ledger, ledger_imports, projects
from monitoring.sheets import cells
from monitoring.sheets.columns import column_headed, columns_of
from monitoring.sheets.examples import example
from monitoring.sheets.grids import file_grids, pasted_grid
from monitoring.sheets.reading import Reading
from monitoring.sheets.rows import Offer, Row, differing
from monitoring.sheets.writing import ledger_workbook
from occs_web.demo.projects import POWER_ROW
from tests.calculator.support import CASES, CSEE, REPOSITORY, SHARED, run
from tests.site.helpers import form_data, refused

EVERYTHING = Offer("测试", "", list(STAGES), list(KINDS), has_baseline=True)
AWKWARD = Row(
    "=001", "injection", "storage",
    {
        "mass": "1234567.1234567891 short ton",
        "composition": {"CO2": "99.50 %", "H2S": "20 ppm", "N2": {"meter": "AT, 1"}},
        "recycled": True, "month": "2025-04", "batch": "007", "note": '@"a",\t_x000D_ 1/2 𠮷',
        "uncertainty": {"mass": "0.5 %", "composition": "2 %"},
    },
    "1-2", ("甲；乙.pdf", "2025.txt"),
)  # fmt: skip


def as_row(case, activity):
    """As the site would keep it: a series is a meter, and a number is text."""

    def kept(value):
        if isinstance(value, dict):
            return {"meter": value["column"]} if "column" in value else {
                key: kept(each) for key, each in value.items()
            }  # fmt: skip
        return value if isinstance(value, bool) else str(value)

    own = ("id", "kind", "stage", "name", "site", "evidence")
    values = {key: kept(value) for key, value in activity.items() if key not in own}
    return Row(f"{case}/{activity['id']}", activity["kind"], activity["stage"], values)


@pytest.fixture(scope="module")
def worked():
    """Every row of every worked case and example, in one workbook."""
    folders = (SHARED / "cases", CASES, REPOSITORY / "examples")
    files = {path.stem: path for folder in folders for path in sorted(folder.glob("*.yaml"))}
    rows = [AWKWARD] + [
        as_row(name, activity)
        for name, path in files.items()
        for activity in read_document(path.read_bytes())["activities"]
    ]
    given = [value for row in rows for value in row.cells().values()]
    offer = replace(
        EVERYTHING,
        sites=[AWKWARD.site],
        documents=AWKWARD.evidence,
        instruments=sorted({row.values.get("instrument", "-") for row in rows}),
        meters={v["meter"]: ("t", "amount") for v in given if isinstance(v, dict) and "meter" in v},
    )
    return offer, rows, ledger_workbook(offer, rows)


def assert_read_back(worked, content):
    offer, rows, _content = worked
    reading = Reading(file_grids(content, "x.xlsx"), offer)
    assert (reading.faults, reading.unread_sheets) == ([], [])
    read = {each.cells["name"]: each for each in reading.rows}
    assert len(read) == len(rows) > 100
    for row in rows:
        assert read[row.name].kind == row.kind
        assert differing(row.kind, row.cells(), read[row.name].cells) == [], row.name


def test_every_worked_case_comes_back_from_the_workbook(worked):
    assert_read_back(worked, worked[2])


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is absent")
def test_and_after_libreoffice_has_saved_it(worked, tmp_path):
    (tmp_path / "a.xlsx").write_bytes(worked[2])
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = [
        "soffice",
        profile,
        "--headless",
        "--convert-to",
        "xlsx",
        "--outdir",
        "out",
        "a.xlsx",
    ]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    assert_read_back(worked, (tmp_path / "out" / "a.xlsx").read_bytes())


def test_every_heading_and_list_entry_reads_as_what_it_stands_for():
    for kind in KINDS:
        for column in columns_of(kind):
            assert column_headed(kind, column.heading, None) == column
            for key, label in cells.choices_of(column, EVERYTHING).items():
                assert cells.read(kind, column, label.zh, "", EVERYTHING) == key
            for unit in column.field.units if column.holds_unit else ():
                listed = cells.written(kind, column, f"1 {unit}")
                value = replace(column, holds_unit=False)
                assert cells.read(kind, value, "1", listed, EVERYTHING) == f"1 {unit}"


def test_every_example_is_a_row_that_calculates():
    offer = replace(EVERYTHING, stages=METHODS[CSEE].stages)
    rows = [example(kind, offer) for kind in KINDS]
    texts = [str({"kind": r.kind, "stage": r.stage, **r.values})[1:-1] for r in rows]
    assert {line["kind"] for line in run(CSEE, *texts)["lines"]} >= set(KINDS) - {"leak_rate"}


@pytest.fixture
def owner(cast, signed_in):
    return signed_in(cast.owner)


def edited(period, edit):
    book = openpyxl.load_workbook(io.BytesIO(workbook_of(period)))

    def put(sheet, row, **typed):
        headings = [cell.value.strip(" *").split("（")[0] for cell in book[sheet][2]]
        for heading, value in typed.items():
            book[sheet].cell(row, headings.index(heading.replace("_", " ")) + 1).value = value

    edit(put, book)
    book.save(saved := io.BytesIO())
    return ContentFile(saved.getvalue(), name="台账.xlsx")


def paste(period, kind, *lines):
    return Preview(period, {"": pasted_grid("\r\n".join(lines).replace("|", "\t"))}, kind)


def test_an_exported_ledger_changes_nothing_and_rebuilds_an_emptied_one(period, cast):
    content, before = workbook_of(period), Candidate(period).results.main.net
    grids = file_grids(content, "x.xlsx")
    same = Preview(period, grids, "fuel")  # a kind chosen by mistake yields to the sheets' names
    assert (same.faults, same.entries, len(same.unchanged)) == ([], [], 9)

    evidence = {row.name: set(row.evidence.all()) for row in period.activities.all()}
    period.activities.all().delete()
    acting = {"actor": cast.owner, "period_id": period.pk}
    pending = ledger_imports.propose(**acting, content=content, grids=grids)
    ledger_imports.confirm(**acting, import_id=pending.pk, seen=Preview(period, grids).sha256)
    assert Candidate(period).results.main.net == pytest.approx(before, rel=1e-14)
    assert {row.name: set(row.evidence.all()) for row in period.activities.all()} == evidence
    assert period.project.meters.get().activities.count() == 1


def test_all_faults_come_back_by_sheet_row_and_column_and_nothing_is_saved(period, owner):
    def spoil(put, book):
        put("电力消耗", 3, 用电量=7)
        put("电力消耗", 4, 用电量="约3000")
        put("电力消耗", 6, 名称="好的一行", 环节="封存", 用电量=1, 用电量单位="MWh")
        put("电力消耗", 7, 名称="没有单位", 环节="封存", 用电量=1)
        put("电力消耗", 8, 名称="直供", 环节="封存", 用电量=0, 用电量单位="度", 电力来源="直供电力")
        put("电力消耗", 9, 名称="合计", 环节="封存", 用电量=2, 用电量单位="MWh")
        put("燃料燃烧", 5, 名称="好的 一行", 环节="封存", 燃料品种="柴油", 燃料消耗量="1 t")
        put("燃料燃烧", 4, 低位发热量="#DIV/0!")
        put("CO2 注入", 5, 名称="二号井", 流体质量="仪表：FT-101", CO2_质量分数=99)
        put("CO2 注入", 6, 名称="码头用电", 流体质量="1 t", CO2_质量分数=990)

    events = AuditEvent.objects.count()
    page = owner.post(reverse("ledger_import", args=[period.pk]), {"upload": edited(period, spoil)})
    expected = [
        ("CO2 注入", 5, "流体质量", "重复计入"),
        ("CO2 注入", 6, "名称", "同名"),
        ("CO2 注入", 6, "CO2 质量分数", "范围"),
        ("燃料燃烧", 4, "低位发热量", "公式"),
        ("电力消耗", 3, "名称", "示例"),
        ("电力消耗", 4, "用电量", "不是有效的数值"),
        ("电力消耗", 5, "名称", "同名"),
        ("电力消耗", 6, "名称", "“燃料燃烧”第 5 行同名"),
        ("电力消耗", 7, "用电量", "缺少单位"),
        ("电力消耗", 8, "电力排放因子", "没有缺省值"),
        ("电力消耗", 9, "名称", "合计"),
    ]
    faults = page.context["faults"]
    assert [(f.sheet, f.row, f.heading.split("（")[0].strip(" *")) for f in faults] == [
        each[:3] for each in expected
    ]
    assert all(each[3] in fault.message.zh for each, fault in zip(expected, faults, strict=True))
    assert (faults[5].letter, AuditEvent.objects.count()) == ("E", events)


def test_a_change_is_previewed_and_overwrites_only_when_confirmed(period, owner, cast):
    def change(put, book):
        put("电力消耗", 5, 用电量=190000)
        put("有组织放空（实测）", 5, 名称="<b>检修</b>", 环节="封存", 所属月份=date(2025, 4, 1))
        put("有组织放空（实测）", 5, 流体质量=2, 流体质量单位="t", CO2_质量分数=0.992)
        next(c for c in book["有组织放空（实测）"][5] if c.value == 0.992).number_format = "0.0%"
        book.create_sheet("草稿").append(["随手算的", 1])

    upload = {"upload": edited(period, change)}
    url = owner.post(reverse("ledger_import", args=[period.pk]), upload).url
    page = owner.get(url)
    assert "<del>186,000 kWh</del> <ins>190,000 kWh</ins>" in page.text
    assert "&lt;b&gt;检修" in page.text
    assert page.context["preview"].unread_sheets == ["草稿"]
    fields = form_data(page.context["form"])
    assert owner.post(url, fields).context["form"].errors.keys() == {"overwrite"}

    row = period.activities.get(name="码头用电")
    ledger.save_activity(
        actor=cast.owner, period_id=period.pk, activity_id=row.pk, name=row.name, kind=row.kind,
        stage=row.stage, values={"amount": "5 kWh"},
    )  # fmt: skip
    stale = owner.post(url, fields | {"overwrite": "on"})
    assert (period.activities.count(), "<del>5 kWh</del>" in stale.text) == (9, True)
    owner.post(url, form_data(stale.context["form"]))
    assert period.activities.get(pk=row.pk).values["amount"] == "190000 kWh"
    vent = {"mass": "2 t", "mass_fraction": "99.2 %", "month": "2025-04"}
    assert period.activities.last().values == vent
    assert owner.post(url, fields).status_code == 404


def test_pasted_cells_are_read_by_their_headings_and_leave_other_fields_alone(period):
    preview = paste(
        period,
        "electricity",
        "2025 年用电",
        "序号|名称|环节|用电量(万kWh)|备注",
        f"1|{POWER_ROW}|捕集|３００|",
        '2|泵|Storage|1,200.5|"两\n行"',
        "||||",
    )
    assert preview.faults == []
    (changed,), (added,) = preview.changed, preview.added
    assert (changed.row.values["amount"], changed.row.values["fuel"]) == ("300 万kWh", "hfo")
    assert (len(changed.row.evidence), changed.row.site) == (1, "演示轮")
    assert added.row.values == {"amount": "1200.5 万kWh", "note": "两 行"}


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        (["泵|封存|5 MWh"], "找不到表头"),
        (["名称|环节|用电量"], "没有找到"),
        (["名称|环节|用电量|输出", "泵|封存|5 MWh|2"], "没有这一列"),
        (["名称|环节|用电量", "泵|封存|5 MWh|2"], "没有这一列"),
        (["名称|环节|用电量（MWh）|单位", "泵|封存|5|kWh"], "单位前后不一"),
        (["名称|环节|用电量|单位", "泵|封存|5 MWh|kWh"], "单位前后不一"),
        (["名称|环节|用电量|用电量", "泵|封存|5 MWh|6 MWh"], "同一项"),
        (["名称|环节|用电量", "泵|封存|1,5 MWh"], "不是有效的数值"),
        (["名称|环节|用电量", "|封存|5 MWh"], "必填"),
        (["名称|环节|用电量", "码头 用电|封存|5 MWh"], "写法不同"),
        (["名称|环节|用电量|现场", '"泵|封存|5 MWh|别处'], "没有“别处”"),
        (["名称|环节|用电量|所属月份", "泵|封存|5 MWh|2024-04"], "不在核算期"),
    ],
)
def test_a_doubtful_paste_is_refused_with_its_cause(period, lines, words):
    assert [words in fault.message.zh for fault in paste(period, "electricity", *lines).faults] == [
        True
    ]


def test_a_renamed_row_and_another_periods_workbook_are_pointed_out(period, cast):
    last_years = file_grids(workbook_of(period), "x.xlsx")
    heading = "名称|环节|现场|用电量|数据来源|数据类型"
    renamed = paste(
        period, "electricity", heading, "岸电|中转|演示接收码头|186000 kWh|电费结算单|原始数据"
    )
    assert renamed.added[0].twin == "码头用电"

    new = projects.create_period(
        actor=cast.owner, project_id=period.project_id, start=date(2026, 1, 1),
        end=date(2026, 12, 31), deduction=Decimal(2), design_estimate=Decimal(1), carry_rows=True,
    )  # fmt: skip
    assert "2025-01-01" in Preview(new, last_years).made_for
    own = Preview(new, file_grids(workbook_of(new), "x.xlsx"))
    assert (own.faults, own.made_for, len(own.left_blank)) == ([], None, 8)
    assert [each.row.name for each in own.added] == ["甲板法兰和阀门"]


def test_a_submitted_period_takes_no_import(period, cast, statement):
    with refused("已提交"):
        ledger_imports.propose(actor=cast.owner, period_id=period.pk, content=b"x", grids={})


def test_a_text_file_is_read_unless_its_commas_could_mean_two_things(period):
    def grids(amount):
        text = f"活动类型;名称;环节;用电量;单位\n电力消耗;泵;封存;{amount};度\n"
        return file_grids(text.encode("gbk"), "导出.csv")

    assert Preview(period, grids("1234.5")).added[0].row.values == {"amount": "1234.5 kWh"}
    with pytest.raises(InputError, match="decimals or thousands"):
        grids("1,234")


def test_any_cells_give_rows_that_save_or_faults_with_a_place(period, cast):
    chance, template = random.Random(4), file_grids(workbook_of(period), "x.xlsx")
    odd = [
        "",
        "0",
        "-1",
        "1e999",
        "5 t",
        "MWh",
        "是",
        "仪表：FT-101",
        "2025-04",
        "{x}",
        "捕集",
        "\x00",
    ]
    odd += ["重油", "船舶锅炉", "用电量 5 %", "MF-01", "长" * 1200, "99 %", "1 kg/m3", "基准线情景"]
    outcomes = set()
    for _ in range(10):
        grids = {title: [list(row) for row in grid] for title, grid in template.items()}
        for grid in chance.sample([g for g in grids.values() if g[2][0].startswith("示例")], 3):
            for row in grid[3:]:
                row += [""] * (len(grid[1]) - len(row))
                row[chance.randrange(len(row))] = chance.choice(odd)
        preview = Preview(period, grids)
        assert all(fault.sheet and fault.row for fault in preview.faults)
        if not preview.faults:
            acting = {"actor": cast.owner, "period_id": period.pk}
            pending = ledger_imports.propose(**acting, content=b"x", grids=grids)
            seen = {"import_id": pending.pk, "seen": preview.sha256, "overwrite": True}
            ledger_imports.confirm(**acting, **seen)
            assert Preview(period, grids).entries == []
        outcomes.add(bool(preview.faults))
    assert outcomes == {True, False}


def test_a_named_subtotal_is_refused_beside_its_rows_but_not_by_itself(period):
    head, total = "名称|环节|用电量（MWh）", "一季度小计|封存|3"
    (fault,) = paste(period, "electricity", head, "一月|封存|1", "二月|封存|2", total).faults
    assert (fault.row, "重复计入" in fault.message.zh) == (4, True)
    assert paste(period, "electricity", head, total).faults == []


def test_stray_quotes_swallow_no_pasted_row(period):
    lines = ("名称|环节|用电量（MWh）|备注", '甲|封存|1|"5 寸管', "乙|封存|2|", '丙|封存|3|6 寸"')
    assert [each.row.name for each in paste(period, "electricity", *lines).added] == [*"甲乙丙"]


@pytest.mark.parametrize(("typed", "meant"), [("重油", "船用重质燃料油。"), ("0#柴油", "柴油、")])
def test_a_fuels_everyday_name_is_answered_with_that_fuel(period, typed, meant):
    (fault,) = paste(period, "fuel", "名称|环节|燃料品种|燃料消耗量", f"炉|封存|{typed}|5 t").faults
    assert f"最接近的有：{meant}" in fault.message.zh


def test_a_misnamed_heading_is_one_fault_that_gives_the_right_name(period):
    lines = ("名称|环节|燃料|燃料消耗量", "炉|封存|柴油|5 t", "车|封存|汽油|1 t")
    (fault,) = paste(period, "fuel", *lines).faults
    assert (fault.letter, fault.message.zh[-11:]) == ("C", "表头中还缺：燃料品种。")
