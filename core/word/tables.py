"""Tables, and the bars of charts that stand in them."""

import io
import re
from collections.abc import Callable
from typing import Any
from xml.etree.ElementTree import Element

from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_LINE_SPACING
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Emu, Mm, Pt
from docx.table import Table, _Cell
from docx.text.paragraph import Paragraph
from PIL import Image, ImageDraw

from core.word.text import Look, classes, plain, set_line, tag

Fill = Callable[[Any, Element, Look], None]
CELL_POINTS = 8.5
CELL_STYLE = "Cell"
BAR_PIXELS = 1000
LONGEST_UNSPLIT = 400  # characters in a cell
CELL_MARGINS = {"top": 45, "left": 85, "bottom": 45, "right": 85}  # twentieths of a point


def add_cell_style(document: Document) -> None:
    style: Any = document.styles.add_style(CELL_STYLE, WD_STYLE_TYPE.PARAGRAPH)
    style.base_style, style.font.size = document.styles["Normal"], Pt(CELL_POINTS)
    style.paragraph_format.space_after = Pt(0)
    set_line(style.paragraph_format, 13)


def add_table(
    document: Document, element: Element, fill: Fill, *, ruled: bool, whole: bool
) -> None:
    rows = [row for row in element.iter() if tag(row) == "tr"]
    placed = _placed(rows)
    if not placed:
        return
    width = max(column + across for _row, column, _down, across, _cell in placed)
    is_chart = "chart" in classes(element)
    table = document.add_table(len(rows), width, "Table Grid" if ruled and not is_chart else None)
    grid = [[_Cell(tc, table) for tc in tr.tc_lst] for tr in table._tbl.tr_lst]
    section: Any = document.sections[-1]
    room = section.page_width - section.left_margin - section.right_margin
    table.autofit = False
    _pad(table)
    shares = _shares(placed, width, is_fixed="fixed" in classes(element))
    for column, share in enumerate([0.3, 0.52, 0.18] if is_chart else shares):
        table.columns[column].width = Emu(int(room * share))
        for cells in grid:
            cells[column].width = Emu(int(room * share))

    heads = {row for head in element if tag(head) == "thead" for row in head}
    for source, row in zip(rows, table.rows, strict=True):
        # Word cuts off what a row that may not split cannot fit on one page.
        if all(len(plain(cell)) < LONGEST_UNSPLIT for cell in source):
            row._tr.get_or_add_trPr().append(OxmlElement("w:cantSplit"))
        if source in heads:
            row._tr.get_or_add_trPr().append(OxmlElement("w:tblHeader"))
    for top, left, down, across, source in placed:
        cell = grid[top][left]
        if (down, across) != (1, 1):
            _merge([cells[left : left + across] for cells in grid[top : top + down]])
        fill(cell, source, Look(points=CELL_POINTS if ruled else None).within(rows[top]))
        _dress(cell, source, ruled=ruled, is_shaded=ruled and not is_chart and tag(source) == "th")
    is_whole = whole or is_chart
    for cells, source, below in zip(grid, rows, rows[1:], strict=False):
        if is_whole or source in heads or "group" in classes(source) or "sum" in classes(below):
            for paragraph in (each for cell in cells for each in cell.paragraphs):
                paragraph.paragraph_format.keep_with_next = True
    gap = document.add_paragraph().paragraph_format
    gap.space_after, gap.line_spacing = Pt(0), Pt(8)
    gap.line_spacing_rule = WD_LINE_SPACING.EXACTLY


def _merge(block: list[list[_Cell]]) -> None:
    """They are still empty. python-docx's own merging searches the table for each cell."""
    for number, (first, *others) in enumerate(block):
        first.width = Emu(sum(cell.width or 0 for cell in (first, *others)))
        first._tc.grid_span = 1 + len(others)
        if len(block) > 1:
            first._tc.vMerge = "continue" if number else "restart"
        for cell in others:
            first._tc.getparent().remove(cell._tc)


def _pad(table: Table) -> None:
    margins = OxmlElement("w:tblCellMar")
    for side, width in CELL_MARGINS.items():
        margins.append(OxmlElement(f"w:{side}", {qn("w:w"): str(width), qn("w:type"): "dxa"}))
    table._tbl.tblPr.insert_element_before(margins, "w:tblLook")


def add_bar(paragraph: Paragraph, svg: Element) -> None:
    """A chart's bar is a few rectangles across a width of 100."""
    picture = Image.new("RGB", (BAR_PIXELS, 10), "white")
    for shape in (each for each in svg if tag(each) == "rect"):
        left, width = (float(shape.get(name, 0)) * BAR_PIXELS / 100 for name in ("x", "width"))
        if width:
            ImageDraw.Draw(picture).rectangle((left, 0, left + width, 10), fill=shape.get("fill"))
    stored = io.BytesIO()
    picture.save(stored, "PNG")
    paragraph.add_run().add_picture(stored, width=Mm(84), height=Mm(4))


def _placed(rows: list[Element]) -> list[tuple[int, int, int, int, Element]]:
    """Each cell with its row, its column, and how many of each it spans."""
    taken: set[tuple[int, int]] = set()
    placed = []
    for top, row in enumerate(rows):
        left = 0
        for cell in (each for each in row if tag(each) in ("td", "th")):
            while (top, left) in taken:
                left += 1
            down, across = int(cell.get("rowspan", 1)), int(cell.get("colspan", 1))
            taken |= {(top + y, left + x) for y in range(down) for x in range(across)}
            placed.append((top, left, down, across, cell))
    return placed


def _shares(
    placed: list[tuple[int, int, int, int, Element]], width: int, *, is_fixed: bool
) -> list[float]:
    """Columns by their longest text, so that figures do not wrap, or as a fixed table states."""
    needs = [6.0] * width
    for _top, left, _down, across, cell in placed:
        length = sum(1 if character.isascii() else 2 for character in plain(cell))
        is_figure = tag(cell) == "td" and "number" in classes(cell)
        need = length + 4 if is_figure else min(length, 12) + min(max(length - 12, 0) / 3, 30)
        needs[left] = max(needs[left], need if across == 1 else 0)
    stated = {
        left: int(name[1:]) / 100
        for _top, left, _down, across, cell in placed
        for name in classes(cell)
        if is_fixed and across == 1 and re.fullmatch(r"w\d\d", name)
    }
    rest = sum(need for column, need in enumerate(needs) if column not in stated)
    free = 1 - sum(stated.values())
    return [stated.get(column) or free * need / rest for column, need in enumerate(needs)]


def _dress(cell: _Cell, source: Element, *, ruled: bool, is_shaded: bool) -> None:
    for paragraph in cell.paragraphs:
        if ruled:
            paragraph._p.style = CELL_STYLE
        if "number" in classes(source):
            paragraph.alignment = WD_ALIGN_PARAGRAPH.RIGHT
    if is_shaded:
        shade = OxmlElement("w:shd", {qn("w:val"): "clear", qn("w:fill"): "EEF2F5"})
        cell._tc.get_or_add_tcPr().append(shade)
