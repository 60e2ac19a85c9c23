"""The spreadsheet writer, given whatever a user may have typed."""

from decimal import Decimal

import pytest

from core.xlsx import LONGEST_FORMULA, LONGEST_TEXT, Book, Cell, Formula
from tests.workbook.support import opened


def written(value, span=1):
    book = Book("Test")
    book.sheet("Sheet", [20, 20]).add(Cell(value, span=span))
    return opened(book.to_bytes())["Sheet"]["A1"]


@pytest.mark.parametrize("span", [1, 2])
@pytest.mark.parametrize(
    "text",
    ["=1+1", "{=A1}", "007", "https://example.org/", "<r>a & b</r>", " two\nlines ", "#N/A"],
)
def test_text_is_kept_as_it_is(text, span):
    cell = written(text, span)
    assert (cell.value, cell.data_type, cell.hyperlink) == (text, "s", None)


@pytest.mark.parametrize("text", ["=A1", "+86 21", "-5", "@home", "\t=A1"])
def test_what_looks_like_a_formula_stays_text_when_the_cell_is_edited(text):
    assert written(text).quotePrefix


def test_characters_that_a_file_cannot_hold_are_replaced():
    assert written("a\x00b\x1bc\ud800d\uffffe\r\nf").value == "a\ufffdb\ufffdc\ufffdd\ufffde\nf"


@pytest.mark.parametrize("letter", ["x", "碳", "🚢"])
def test_over_long_text_is_cut_and_says_so(letter):
    text = written(letter * 40_000).value
    assert text.endswith(f"{letter}…")
    assert LONGEST_TEXT - 1 <= len(text.encode("utf-16-le")) // 2 <= LONGEST_TEXT


def test_zero_is_not_blank():
    assert [written(each).value for each in (0, Decimal("0.0"), None, "")] == [0, 0, None, None]


def test_a_formula_too_long_for_excel_is_refused():
    with pytest.raises(ValueError, match="too long"):
        written(Formula("1" + "+1" * (LONGEST_FORMULA // 2), 0))


def test_a_title_cannot_break_the_footer():
    book = Book("&" * 500)
    book.sheet("Sheet", [20]).add("text")
    footer = opened(book.to_bytes())["Sheet"].oddFooter
    assert "&P / &N" in footer.right.text
