"""What the sheets say, read without recalculating."""

import json
import re
import subprocess
import sys
from functools import cache

import pytest

from accounting.workbook import statement_workbook
from tests.calculator.support import CECRPA, CSEE, CSICE, DB37, REPOSITORY, project
from tests.calculator.test_cases import OWN
from tests.workbook.support import case, formulas, only_row, opened, rows, statement, total

ABOUT = {
    "owner": {"name": "=Owner()", "address": ""},
    "is_demo": True,
    "project": {"name": "+Ship & shore"},
    "files": [{"name": "@log.csv", "kind": "meter_file", "sha256": "ab" * 32}],
}
VALUE, UNIT, EFFECT, SOURCE, USED_BY = 2, 3, 5, 6, -1


@cache
def of_case(name):
    return statement(case(f"{name}.yaml"))


@cache
def book_of(name):
    return opened(of_case(name).workbook(), values=True)


def words(book):
    return [c.value for s in book for row in s.iter_rows() for c in row if c.data_type == "s"]


def test_the_sheets_are_named_in_the_readers_language():
    assert opened(of_case("oilfield").workbook("zh-hans")).sheetnames == [
        *("汇总", "输入数据", "排放因子", "分环节明细", "计算 DB37-4548"),
        *("不确定性", "未计入的活动", "提示", "活动记录"),
    ]
    assert book_of("oilfield").sheetnames[:3] == ["Summary", "Inputs", "Factors"]


@pytest.mark.parametrize("path", OWN, ids=lambda path: path.stem)
def test_a_viewer_that_does_not_calculate_shows_the_engines_totals(path):
    for method, totals in of_case(path.stem).totals.items():
        assert {key: total(book_of(path.stem), method, key) for key in totals} == totals


@pytest.mark.parametrize("path", OWN, ids=lambda path: path.stem)
def test_every_step_is_a_formula_in_functions_that_all_spreadsheets_have(path):
    book = opened(of_case(path.stem).workbook())
    used = {name for cell in formulas(book) for name in re.findall(r"([\w.]+)\(", cell.value)}
    assert used <= {"SUM", "MAX", "MIN", "IF", "ROUND", "INT", "ABS", "LEN", "SUMPRODUCT"}
    for method, result in of_case(path.stem).calculation["results"].items():
        steps = book[f"Calculation {method.upper()}"]["C"][3:]
        kinds = [cell.data_type for cell in steps if cell.value is not None]
        assert kinds == ["f"] * len(result["trace"])


def test_a_typed_value_stands_once_as_it_was_typed():
    inputs = book_of("ship-ledger")["Inputs"]
    for activity, label, value, unit in (
        ("terminal-power", "Electricity used", 18.6, "×10⁴ kWh"),
        ("well-2", "CO2 volume fraction", 99.1, "%"),
        ("reboiler-boiler", "Steam pressure", 6, "bar (gauge)"),
    ):
        row = only_row(inputs, activity, label)
        assert (row[VALUE].value, row[UNIT].value, row[USED_BY].value) == (value, unit, "All")
        assert row[VALUE].fill.fgColor.rgb != row[UNIT].fill.fgColor.rgb


def test_equal_values_of_two_activities_are_two_cells():
    twice = ["kind: electricity, amount: 0 MWh"] * 2
    inputs = opened(statement(project(CSICE, *twice)).workbook())["Inputs"]
    found = rows(inputs, None, "Electricity used")
    assert [(row[0].value, row[VALUE].value) for row in found] == [("a", 0), ("b", 0)]


def test_a_series_is_its_monthly_sum_with_file_column_and_rows():
    row = only_row(book_of("ship-meters")["Inputs"], "well-1", "Fluid mass, 2025-04")
    assert row[VALUE].value == pytest.approx(717.336)
    assert "ship-meters.csv, column “FT-101”, rows 19–2898" in row[SOURCE].value
    assert "Instrument FT-101" in row[SOURCE].value


def test_a_rate_from_the_period_before_is_an_input():
    inputs = case("ship-meters.yaml")
    inputs["activities"][1]["steam"] |= {"gaps": "previous", "previous_rate": "612.5 kg/h"}
    filled = statement(inputs)
    row = only_row(opened(filled.workbook())["Inputs"], "steam", "Mean rate of the period before")
    assert (row[VALUE].value, row[UNIT].value) == (612.5, "kg/h")


def test_each_factor_is_listed_once_with_its_provenance():
    sheet, factors = (
        book_of("ship-ledger")["Factors"],
        of_case("ship-ledger").calculation["factors"],
    )
    assert sheet.max_row == 3 + len(factors)
    for factor in factors:
        row = [cell.value for cell in only_row(sheet, None, factor["label"]["en"])]
        assert row[VALUE] == float(factor["value"])
        assert row[6:8] == [factor["source"]["en"], factor["edition"]]
        assert ("not in the original" in row[8]) == (factor["checked"] != "standard")


@pytest.mark.parametrize(
    ("name", "activity", "label", "note"),
    [
        ("ship-ledger", "well-2", "Temperature", "does not move the result"),
        ("ship-ledger", "reboiler-boiler", "Steam pressure", "does not move the result"),
        ("ship-ledger", "well-2", "CO2 density", "follows no other cell"),
        ("ship-ledger", "third-party", "Fluid mass", "Enters no total"),
        ("ship-meters", "well-1", "Mole fraction of N2", "does not move the result"),
    ],
)
def test_an_input_says_when_changing_it_moves_nothing(name, activity, label, note):
    assert note in only_row(book_of(name)["Inputs"], activity, label)[EFFECT].value


def test_a_live_input_has_no_note_and_looks_unlike_an_opaque_one():
    inputs = book_of("ship-ledger")["Inputs"]
    live, opaque = (only_row(inputs, "well-2", each) for each in ("Fluid volume", "CO2 density"))
    assert live[EFFECT].value is None
    assert live[VALUE].fill.fgColor.rgb != opaque[VALUE].fill.fgColor.rgb


def test_a_factor_that_also_feeds_a_weighting_says_so():
    inputs = case("ship-meters.yaml")
    typed = {"id": "w", "kind": "injection", "stage": "storage", "mass": "5 t"}
    inputs["activities"].append({**typed, "composition": {"CO2": "99 %", "N2": "1 %"}})
    factors = opened(statement(inputs).workbook())["Factors"]
    notes = [row[EFFECT].value for row in factors.iter_rows() if "N2" in str(row[1].value).split()]
    assert len(notes) == 1
    assert "only in part" in notes[0]


@pytest.mark.parametrize("path", OWN, ids=lambda path: path.stem)
def test_the_listed_lines_sum_to_their_totals(path):
    lines = book_of(path.stem)["Lines"]
    for result in of_case(path.stem).calculation["results"].values():
        for figure in result["summary"]:
            own = rows(lines, result["standard"]["en"], *[None] * 10, figure["label"]["en"])
            assert len(own) == sum(line["total"] == figure["key"] for line in result["lines"])
            if own:
                assert sum(row[8].value for row in own) == pytest.approx(figure["value"])


def test_reasons_warnings_clauses_and_rulings_are_all_there():
    book = book_of("ship-ledger")
    for method, result in of_case("ship-ledger").calculation["results"].items():
        for line in (line for line in result["lines"] if not line["counted"]):
            row = only_row(book["Not counted"], result["standard"]["en"], None, line["label"]["en"])
            assert row[-1].value == line["reason"]["en"]
        for warning in result["warnings"]:
            assert rows(book["Warnings"], None, warning["activity"], warning["message"]["en"])
        steps = "\n".join(words([book[f"Calculation {method.upper()}"]]))
        assert all(ruling["text"]["en"] in steps for ruling in result["rulings"])
        assert all(figure["clause"]["en"] in steps for figure in result["summary"])


@pytest.mark.parametrize("method", [CSICE, CECRPA, DB37, CSEE])
def test_a_line_without_tonnes_is_listed_with_none(method):
    stock = "kind: stock, opening: 5 t, closing: 7 t"
    book = opened(statement(project(method, stock)).workbook())
    assert only_row(book["Not counted"], None, None, "a")[4].value is None
    assert [row[VALUE].value for row in rows(book["Inputs"], "a")] in ([5, 7], [7, 5])


@pytest.mark.parametrize(
    ("mass", "shown"), [("1.2344", "#,##0.000"), ("1.2355", "#,##0.000"), ("1.2345", "#,##0.0000")]
)
def test_tonnes_never_show_another_rounding_than_the_reports(mass, shown):
    leak = statement(project(CECRPA, f"kind: undetected_leak, mass: {mass} t"))
    row = only_row(opened(leak.workbook())["Summary"], "Project emissions")
    assert [cell.number_format for cell in row[1:3]] == [shown, shown]


def test_users_words_stay_words():
    names = ["=1+1", "+SUM(A1)", "-2", "@A1", "{=A1}", "https://example.org/", "{name} 'x'!A1"]
    inputs = project(CECRPA, *["kind: electricity, amount: 1 MWh"] * len(names))
    for activity, name in zip(inputs["activities"], names, strict=True):
        activity["name"] = name
    book = opened(statement(inputs).workbook(about=ABOUT))
    for name in names:
        assert only_row(book["Inputs"], name)[0].data_type == "s"
        assert only_row(book["Lines"], None, None, name)[2].data_type == "s"
    assert {"=Owner()", "@log.csv", "ab" * 32} <= set(words([book["Summary"]]))
    assert book["Summary"]["A1"].value.endswith("+Ship & shore")
    links = [c.hyperlink for s in book for row in s.iter_rows() for c in row if c.hyperlink]
    assert links
    assert all(link.target is None for link in links)


def test_the_bytes_depend_on_the_contents_alone():
    def reordered(stored):
        pairs = json.dumps(stored)
        return json.loads(pairs, object_pairs_hook=lambda each: dict(reversed(each)))

    ship = of_case("ship-meters")
    again = statement_workbook(reordered(ship.inputs), reordered(ship.calculation), ABOUT)
    assert again == ship.workbook("zh", ABOUT)


def test_another_process_writes_the_same_bytes_without_django():
    ship = of_case("ship-meters")
    script = (
        "import json, sys; from accounting.workbook import statement_workbook;"
        "sys.stdout.buffer.write(statement_workbook(*json.load(sys.stdin)));"
        "assert 'django' not in sys.modules"
    )
    given = json.dumps([ship.inputs, ship.calculation]).encode()
    done = subprocess.run(
        [sys.executable, "-c", script], input=given, cwd=REPOSITORY, capture_output=True, check=True
    )
    assert done.stdout == ship.workbook("zh")


def test_long_sheets_keep_their_heads_on_screen_and_on_paper():
    for sheet in book_of("ship-ledger").worksheets[1:]:
        if sheet.title == "Uncertainty":
            continue  # several short tables, each under its own head
        assert sheet.freeze_panes.endswith("4")
        assert sheet.print_title_rows == "$3:$3"
        assert sheet.sheet_properties.pageSetUpPr.fitToPage
