"""What holds for every report: its figures, its sums and its frame."""

import io
import json
import re

import pytest
from django.template.loader import render_to_string
from pypdf import PdfReader

from accounting.reports import report_context
from core.quantities import rounding
from tests.calculator.support import CASES
from tests.reports.support import html_of, loaded, number, pdf_of, statement_of, tables_of, words_of
from tests.support import ROOT, pdf_text

EXPECTED = json.loads((CASES / "expected.json").read_text())
TEMPLATES = {
    "csice-060": "accounting",
    "cecrpa-occs": "removal",
    "db37-4548": "oilfield",
    "csee-ccus": "power",
}
FILES = [
    *sorted(CASES.glob("*.yaml")),
    ROOT / "examples/oilfield.yaml",
    ROOT / "examples/power.yaml",
]
PRINTED = [
    ("oilfield.yaml", "db37-4548"),
    ("oilfield-closed.yaml", "db37-4548"),
    ("power-company.yaml", "csee-ccus"),
    ("power-independent.yaml", "csee-ccus"),
    ("ship-ledger.yaml", "csice-060"),
    ("ship-ledger.yaml", "cecrpa-occs"),
]


@pytest.mark.parametrize(("case", "method"), PRINTED)
def test_the_pdf_holds_the_cases_totals_and_a_true_contents_page(case, method):
    pdf = pdf_of(statement_of(loaded(CASES / case)), TEMPLATES[method])
    text = pdf_text(pdf)
    for value in filter(None, EXPECTED[case][method].values()):
        assert rounding.display(value) in text
    assert "签章" in text or "法定代表人（授权代表）：" in text

    pages = [re.sub(r"[^\S\n]", "", p.extract_text()) for p in PdfReader(io.BytesIO(pdf)).pages]
    listed = re.findall(r"^(.*\D)\n?(\d+)$", pages[1], re.MULTILINE)
    assert len(listed) > 12
    for title, page in listed:
        assert title in pages[int(page) - 1]


@pytest.mark.parametrize("path", FILES, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_every_table_is_rectangular_and_its_rows_sum_to_its_total(path):
    statement, checked = statement_of(loaded(path), path.parent), 0
    for method in statement.inputs["methods"]:
        for table in tables_of(html_of(statement, TEMPLATES[method])):
            assert len(table.widths) == 1, table.heading
            if len(table.sums) != 1 or table.heading.startswith(("核算结果", "三、清除量")):
                continue  # a result is no sum of the rows above it
            if table.heading in ("数据清单", "逐项计算"):
                continue
            for column, total in enumerate(table.sums[0]):
                parts = [number(row[column]) for row in table.rows]
                if re.fullmatch(r"-?[\d,]+\.\d{3}", total) and "加权" not in table.sums[0][0]:
                    assert sum(filter(None, parts)) == pytest.approx(
                        number(total), abs=0.0005 * (len(parts) + 1)
                    ), table.heading
                    checked += 1
    assert checked >= 4


@pytest.mark.parametrize("path", FILES, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_no_report_names_a_value_that_it_was_not_given(path):
    statement = statement_of(loaded(path), path.parent)
    for method in statement.inputs["methods"]:
        html = html_of(statement, TEMPLATES[method])
        assert not re.search(r'None|nan|\{#|<td class="number"></td>', html)


@pytest.mark.parametrize(("case", "method"), PRINTED)
def test_the_parts_that_the_verification_report_borrows_serve_any_method(case, method):
    statement = statement_of(loaded(CASES / case))
    results = statement.results.methods[method]
    context = report_context(statement) | {"method": results}
    parts = ("_sites", "_totals", "_lines", "_uncounted", "_notes", "_files")
    html = "".join(render_to_string(f"reports/{part}.html", context) for part in parts)
    assert rounding.display(results.net) in html
    for line in results.stored["lines"]:
        if line["tonnes"] is not None:
            assert rounding.display(line["tonnes"]) in html


def test_a_unit_with_no_activity_is_not_printed_as_zero():
    html = html_of(statement_of(loaded(CASES / "ship-long-haul.yaml")), "accounting")
    assert tables_of(html, "核算结果")[0].row("中转")[-1] == "未报告"
    assert tables_of(html, "核算结果")[0].row("地质封存")[-1] == "0.000"  # a zero that was entered


def test_users_text_stays_text_and_out_of_the_contents():
    mapping = loaded(CASES / "oilfield.yaml")
    mapping["activities"][0]["source"] = "<h2>伪标题</h2>"
    html = html_of(statement_of(mapping))
    assert html.count("伪标题") == 1
    assert "&lt;h2&gt;伪标题" in html


def test_an_interval_is_given_only_where_an_input_states_its_uncertainty():
    mapping = loaded(CASES / "oilfield.yaml")
    assert "无法得出置信区间" in html_of(statement_of(mapping))
    mapping["activities"][0]["uncertainty"] = {"mass": "2 %"}
    html = html_of(statement_of(mapping))
    assert "330,918.322 ± 6,169.000" in words_of(html)  # 2 % of 310,000 t at 99.5 %
    assert tables_of(html, "不确定性评估")[1].rows[0][0].startswith("station-1")


def test_the_removal_follows_from_the_rows_above_it():
    html = html_of(statement_of(loaded(CASES / "ship-ledger.yaml")), "removal")
    table = next(each for each in tables_of(html) if each.heading.startswith("三、清除量"))
    shown = {row[0]: number(row[-1]) for row in (*table.rows, *table.sums)}
    before, deduction = shown["扣减前的清除量"], shown["数据误差扣减"]
    assert deduction > 0
    assert shown["项目注入量"] - shown["项目排放量"] == pytest.approx(before, abs=0.002)
    assert before - deduction == pytest.approx(shown["温室气体清除量"], abs=0.002)


def test_the_capture_that_a_power_company_subtracts_is_named_among_its_sources():
    first, *_others, last = statement_of(
        loaded(CASES / "power-company.yaml")
    ).results.main.by_source
    assert first["sum"]["value"] > 0 > last["sum"]["value"]
    assert last["label"]["zh"] == last["sum"]["label"]["zh"] == "减：捕集系统输出的 CO2"
