"""The page, the styles, and the walk over a report's blocks."""

import io
from dataclasses import replace
from typing import Any
from xml.etree.ElementTree import Element

import docx
import tinyhtml5
from docx.enum.section import WD_ORIENT
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Mm, Pt, RGBColor
from docx.text.paragraph import Paragraph

from core.formulae import set_formulae
from core.word import tables
from core.word.contents import Contents
from core.word.text import (
    Look,
    add_field,
    add_text,
    classes,
    contents,
    has_text,
    plain,
    set_line,
    tag,
)
from core.word.watermark import add_watermark

A4 = (Mm(210), Mm(297))
STYLES = {"h1": "Title", "h2": "Heading 1", "h3": "Heading 2", "li": "List Bullet"}
POINTS = {"Normal": 10.5, "Title": 22, "Heading 1": 14, "Heading 2": 11, "List Bullet": 10.5}
LINE = 1.55  # times the size of the type
INLINE = {"a", "b", "br", "code", "em", "span", "strong", "sub", "sup", "svg"}


def word_of(html: str) -> bytes:
    root = tinyhtml5.parse(html)
    set_formulae(root)
    writer = _Writer(root)
    writer.fill(writer.document, next(each for each in root if tag(each) == "body"), Look())
    writer.contents.number_pages(writer.document)
    stored = io.BytesIO()
    writer.document.save(stored)
    return stored.getvalue()


class _Writer:
    def __init__(self, root: Element) -> None:
        self.document, self.root = docx.Document(), root
        self.contents = Contents(root)
        groups = (each for each in root.iter() if "together" in classes(each))
        self.held = {each for group in groups for each in group.iter()}
        self.on_cover = self.starts_page = self.is_landscape = False
        title = plain(next(each for each in root.iter() if tag(each) == "title"))
        marks = [plain(each) for each in root.iter() if "mark" in classes(each)]
        self._set_up(title, marks[:1])

    def fill(self, container: Any, element: Element, look: Look) -> None:
        """`container` is the document or a cell."""
        look, paragraph = look.within(element), None
        for item in contents(element):
            if isinstance(item, str) or tag(item) in INLINE:
                if paragraph is None and isinstance(item, str) and not item.strip():
                    continue
                paragraph = paragraph or self._paragraph(container, element)
                self._inline(paragraph, item, look)
            else:
                paragraph = None
                self._block(container, item, look)

    def _block(self, container: Any, element: Element, look: Look) -> None:
        names = classes(element)
        if container is self.document and (names & {"landscape"} or self._is_top_level(element)):
            self._turn(landscape="landscape" in names)
        self.starts_page |= "new-page" in names
        if names & {"signatures", "tail"}:  # neither may stand alone on a page
            self.document.paragraphs[-1].paragraph_format.keep_with_next = True
        if "watermark" in names:
            add_watermark(self.document.sections[0], plain(element))
        elif "contents" in names:
            self.contents.write(self.document)
            self.starts_page = True
        elif tag(element) == "table" and container is self.document:
            for caption in (each for each in element if tag(each) == "caption"):
                self.fill(container, caption, replace(look, points=9))
            if self.starts_page or self.on_cover:
                self._paragraph(container, element)
            tables.add_table(
                self.document,
                element,
                self.fill,
                ruled=not self.on_cover,
                whole=element in self.held,
            )
        elif "cover" in names:
            self.on_cover = True
            self.fill(container, element, replace(look, points=14))
            self.on_cover, self.starts_page = False, True
        else:
            self.fill(
                container, element, replace(look, points=None) if tag(element) == "h1" else look
            )

    def _inline(self, paragraph: Paragraph, item: str | Element, look: Look) -> None:
        if isinstance(item, str):
            add_text(paragraph, item, look)
        elif tag(item) == "br":
            paragraph.add_run().add_break()
        elif tag(item) == "svg":
            tables.add_bar(paragraph, item)
        else:
            for each in contents(item):
                self._inline(paragraph, each, look.within(item))

    def _paragraph(self, container: Any, element: Element) -> Paragraph:
        if container is not self.document:
            first = container.paragraphs[0]
            return container.add_paragraph() if has_text(first) else first
        paragraph = self.document.add_paragraph(style=STYLES.get(tag(element)))
        self.contents.mark(paragraph, element)
        form, names = paragraph.paragraph_format, classes(element)
        form.page_break_before, self.starts_page = self.starts_page or None, False
        if self.on_cover:
            is_mark = "mark" in names
            paragraph.alignment = WD_ALIGN_PARAGRAPH.RIGHT if is_mark else WD_ALIGN_PARAGRAPH.CENTER
            form.space_before = Mm(45 if "project" in names or tag(element) == "table" else 6)
        elif tag(element) == "caption":
            form.space_after, form.keep_with_next = Pt(2), True
        elif "signatures" in names:
            form.left_indent, form.space_before = Mm(75), Mm(10)
            set_line(form, 34)
            form.keep_together = True
        return paragraph

    def _is_top_level(self, element: Element) -> bool:
        return any(element is child for part in self.root for child in part)

    def _turn(self, *, landscape: bool) -> None:
        if landscape != self.is_landscape:
            section = self.document.add_section()
            section.different_first_page_header_footer = False
            section.orientation = WD_ORIENT.LANDSCAPE if landscape else WD_ORIENT.PORTRAIT
            section.page_width, section.page_height = A4[::-1] if landscape else A4
            self.is_landscape, self.starts_page = landscape, False

    def _set_up(self, title: str, marks: list[str]) -> None:
        document = self.document
        properties = document.core_properties
        properties.title, properties.author, properties.comments = title[:255], "", ""
        for name, points in POINTS.items():
            style: Any = document.styles[name]
            style.font.size, style.font.color.rgb = Pt(points), RGBColor(0x12, 0x22, 0x30)
            fonts = style.element.get_or_add_rPr().get_or_add_rFonts()
            fonts.attrib.clear()
            for script in ("ascii", "hAnsi"):
                fonts.set(qn(f"w:{script}"), "Times New Roman")
            fonts.set(qn("w:eastAsia"), "宋体" if name in ("Normal", "List Bullet") else "黑体")
            style.paragraph_format.space_after = Pt(5)
            set_line(style.paragraph_format, round(LINE * points))
        listed = document.styles["List Bullet"].paragraph_format
        listed.left_indent, listed.first_line_indent, listed.space_after = Pt(18), Pt(-18), Pt(0)
        tables.add_cell_style(document)
        section = document.sections[0]
        section.page_width, section.page_height = A4
        section.left_margin = section.right_margin = Mm(20)
        section.different_first_page_header_footer = True
        add_text(
            section.header.paragraphs[0], " · ".join([title, *marks]), Look(quiet=True, points=8)
        )
        footer = section.footer.paragraphs[0]
        footer.alignment = WD_ALIGN_PARAGRAPH.CENTER
        add_field(footer, "PAGE")
        # The contents' page numbers are our estimate, which Word offers to correct on opening.
        update = OxmlElement("w:updateFields", {qn("w:val"): "true"})
        document.settings.element.find(qn("w:compat")).addprevious(update)
