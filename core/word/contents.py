"""The contents page: a field that Word keeps up to date as people add their own text."""

from typing import Any
from xml.etree.ElementTree import Element

from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Mm, Pt
from docx.text.paragraph import Paragraph
from docx.text.run import Run

from core.word.pages import pages_of_bookmarks
from core.word.text import Look, add_field, add_inline, add_text, mark_field, set_line, tag

_LEVELS = {"h2": "toc 1", "h3": "toc 2"}
_HINT = "页码按生成时的版式推算；修改内容或打印前，请右键单击目录并选择“更新域”。"


class Contents:
    def __init__(self, root: Element) -> None:
        headings = (each for each in root.iter() if tag(each) in _LEVELS)
        self._numbers = {heading: number for number, heading in enumerate(headings, 1)}
        self._page_runs: dict[str, Run] = {}

    def write(self, document: Document) -> None:
        for depth, name in enumerate(_LEVELS.values()):
            style: Any = document.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH, builtin=True)
            style.base_style, style.font.size = document.styles["Normal"], Pt(10 - depth)
            form = style.paragraph_format
            form.left_indent, form.space_after = Mm(7 * depth), Pt(1)
            set_line(form, 15 - depth)
            form.tab_stops.add_tab_stop(Mm(170), WD_TAB_ALIGNMENT.RIGHT, WD_TAB_LEADER.DOTS)
        title = document.add_paragraph()
        title.alignment, title.paragraph_format.page_break_before = WD_ALIGN_PARAGRAPH.CENTER, True
        add_text(title, "目　录", Look(bold=True, points=14))
        for heading, number in self._numbers.items():
            line = document.add_paragraph(style=_LEVELS[tag(heading)])
            if number == 1:
                mark_field(line, "begin", r'TOC \o "1-2" \h')
                mark_field(line, "separate")
            link = OxmlElement("w:hyperlink", {qn("w:anchor"): f"part_{number}"})
            start = len(line._p)
            add_inline(line, heading, Look())
            line.add_run("\t")
            link.extend(line._p[start:])
            line._p.append(link)
            self._page_runs[f"part_{number}"] = add_field(line, rf"PAGEREF part_{number} \h")
        if self._numbers:
            # Updating the field takes this line away.
            hint = document.add_paragraph()
            add_text(hint, _HINT, Look(quiet=True, points=9))
            mark_field(document.add_paragraph(), "end")

    def number_pages(self, document: Document) -> None:
        """Once the document is whole. Previews and protected views update no field."""
        pages = pages_of_bookmarks(document) if self._page_runs else {}
        for bookmark, run in self._page_runs.items():
            run.text = str(pages.get(bookmark, " "))

    def mark(self, paragraph: Paragraph, element: Element) -> None:
        """Gives a heading the bookmark from which its line takes the page number."""
        if number := self._numbers.get(element):
            own = {qn("w:id"): str(number)}
            paragraph._p.append(
                OxmlElement("w:bookmarkStart", own | {qn("w:name"): f"part_{number}"})
            )
            paragraph._p.append(OxmlElement("w:bookmarkEnd", own))
