"""On which page each bookmark will fall, so that the contents has numbers before Word updates it.

Line heights and column widths are set by the writer, and a Chinese character is one em wide in
any font, so the layout can be followed closely without the reader's fonts.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

from docx.document import Document
from docx.oxml.ns import qn

from core.word.tables import CELL_MARGINS

_TWIPS = 20  # in a point
_RULE = 0.5
_UNBROKEN = re.compile(r"[!-~\xa0]+|.[，。；：、）”]*|\n")
_P, _R, _T, _BR, _TBL, _VAL = map(qn, ("w:p", "w:r", "w:t", "w:br", "w:tbl", "w:val"))


@dataclass(frozen=True)
class _Style:
    """In points."""

    size: float
    line: float
    before: float
    after: float
    indent: float
    keeps_next: bool


@dataclass
class _Block:
    """A paragraph or a table's row."""

    height: float
    before: float = 0
    after: float = 0
    # The least of it that may stand at the foot of a page, if it may split.
    least: float | None = None
    keeps_next: bool = False
    starts_page: bool = False
    repeated_head: float = 0
    bookmarks: list[str] = field(default_factory=list)


def pages_of_bookmarks(document: Document) -> dict[str, int]:
    measure, page = _Measure(document), 0
    pages: dict[str, int] = {}
    for section, elements in zip(document.sections, _by_section(document), strict=True):
        form: Any = section
        width = form.page_width.pt - form.left_margin.pt - form.right_margin.pt
        room = form.page_height.pt - form.top_margin.pt - form.bottom_margin.pt
        blocks = [block for each in elements for block in measure.blocks(each, width)]
        for upper, lower in pairwise(blocks):  # the larger of two gaps stands, not their sum
            lower.before = max(lower.before - upper.after, 0)
        page, used = page + 1, 0.0
        for number, block in enumerate(blocks):
            held = _held_together(blocks, number)
            needed = held if held <= room else block.least or block.height
            if used and (block.starts_page or used + block.before + needed > room):
                page, used = page + 1, block.repeated_head
                block.before = block.before if block.starts_page else 0
            pages |= dict.fromkeys(block.bookmarks, page)
            used += block.before + block.height
            while used > room:
                page, used = page + 1, used - room + min(block.repeated_head, room / 2)
            used += block.after
    return pages


def _by_section(document: Document) -> Iterator[list[Any]]:
    elements: list[Any] = []
    for element in document.element.body:
        if element.tag in (_P, _TBL):
            elements.append(element)
        if element.tag == qn("w:sectPr") or _setting(element, "w:pPr", "w:sectPr") is not None:
            yield elements
            elements = []


def _held_together(blocks: list[_Block], first: int) -> float:
    height = -blocks[first].before
    for block in blocks[first:]:
        if not block.keeps_next:
            return height + block.before + (block.least or block.height)
        height += block.before + block.height + block.after
    return height


def _setting(element: Any, *path: str) -> Any:
    return element.find("/".join(map(qn, path)))


def _ems(word: str) -> float:
    """Near enough to Times New Roman."""
    return sum(
        1 if c > "\xff" else 0.27 if c in " \xa0.,:;/()-" else 0.68 if c.isupper() else 0.49
        for c in word
    )


class _Measure:
    def __init__(self, document: Document) -> None:
        self._document = document
        self._styles: dict[str | None, _Style] = {}

    def blocks(self, element: Any, width: float) -> Iterator[_Block]:
        if element.tag == _P:
            yield self._paragraph(element, width)
            return
        head, rule = 0.0, _RULE if element.tblStyle_val else 0
        for row in element.tr_lst:
            block = self._row(row, rule)
            block.repeated_head = head
            if _setting(row, "w:trPr", "w:tblHeader") is not None:
                head += block.height
            yield block

    def _row(self, row: Any, rule: float) -> _Block:
        across, down = (
            (CELL_MARGINS[one] + CELL_MARGINS[other]) / _TWIPS
            for one, other in (("left", "right"), ("top", "bottom"))
        )
        cells = [
            [self._paragraph(each, cell.width.pt - across) for each in cell.p_lst]
            for cell in row.tc_lst
        ]
        # A cell that is merged downwards has the rows below to run into.
        own = [cell for cell, tc in zip(cells, row.tc_lst, strict=True) if not tc.vMerge]
        heights = [sum(each.height + each.after for each in cell) for cell in own]
        height = max(heights, default=0)
        may_split = _setting(row, "w:trPr", "w:cantSplit") is None
        return _Block(
            height + down + rule,
            least=min(height, 30) if may_split else None,
            keeps_next=bool(cells) and cells[0][0].keeps_next,
        )

    def _paragraph(self, paragraph: Any, width: float) -> _Block:
        style, own = self._style(paragraph.style), paragraph.pPr
        line, before, after, indent = style.line, style.before, style.after, style.indent
        if own is not None:
            before = before if own.spacing_before is None else own.spacing_before.pt
            after = after if own.spacing_after is None else own.spacing_after.pt
            line = line if own.spacing_line is None else own.spacing_line.pt
            indent = indent if own.ind_left is None else own.ind_left.pt
        lines = _lines(paragraph, style.size, width - indent)
        is_whole = lines < 4 or (own is not None and own.keepLines_val)
        return _Block(
            lines * line,
            before,
            after,
            least=None if is_whole else 2 * line,
            keeps_next=style.keeps_next or bool(own is not None and own.keepNext_val),
            starts_page=bool(own is not None and own.pageBreakBefore_val),
            bookmarks=[each.get(qn("w:name")) for each in paragraph.iter(qn("w:bookmarkStart"))],
        )

    def _style(self, style_id: str | None) -> _Style:
        if style_id not in self._styles:
            styles: Any = self._document.styles
            style = next((each for each in styles if each.style_id == style_id), styles["Normal"])
            form = style.paragraph_format
            lengths = form.line_spacing, form.space_before, form.space_after, form.left_indent
            line, before, after, indent = (each.pt if each else 0 for each in lengths)
            self._styles[style_id] = _Style(
                style.font.size.pt, line, before, after, indent, bool(form.keep_with_next)
            )
        return self._styles[style_id]


def _lines(paragraph: Any, size: float, width: float) -> int:
    lines, used, width = 1, 0.0, max(width, size)
    for run in paragraph.iter(_R):
        own = _setting(run, "w:rPr", "w:sz")
        points = size if own is None else int(own.get(_VAL)) / 2
        text = "".join("\n" if each.tag == _BR else each.text or "" for each in run.iter(_T, _BR))
        for word in _UNBROKEN.findall(text):
            wide = 0 if word == "\n" else _ems(word) * points
            if word == "\n" or (used and word != " " and used + wide > width):
                lines, used = lines + 1, 0.0
            used += wide
            while used > width and word != " ":
                lines, used = lines + 1, used - width
    return lines
