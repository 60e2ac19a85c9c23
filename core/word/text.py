"""Inline content: runs, line breaks and fields."""

import re
from collections.abc import Iterator
from copy import deepcopy
from dataclasses import dataclass, replace
from functools import cache
from typing import Any
from xml.etree.ElementTree import Element

from docx.enum.text import WD_LINE_SPACING
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Pt, RGBColor
from docx.text.font import Font
from docx.text.paragraph import Paragraph
from docx.text.run import Run
from lxml.etree import SubElement

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
QUIET = RGBColor(0x55, 0x63, 0x6F)


@dataclass(frozen=True)
class Look:
    bold: bool = False
    quiet: bool = False
    points: float | None = None
    keeps_lines: bool = False
    unbroken: bool = False
    stacked: bool = False  # a form's boxes, each on a line of its own
    script: str = ""  # "sub" or "sup"

    def within(self, element: Element) -> "Look":
        names = classes(element)
        return replace(
            self,
            bold=self.bold
            or tag(element) in ("b", "strong", "th")
            or bool(names & {"sum", "group"}),
            quiet=self.quiet or "quiet" in names,
            points=7 if "hash" in names else 8 if "small" in names else self.points,
            keeps_lines=self.keeps_lines or "prose" in names,
            unbroken=tag(element) == "span" and "nowrap" in names,
            stacked=self.stacked or "boxes" in names,
            script=tag(element) if tag(element) in ("sub", "sup") else self.script,
        )


def tag(element: Element) -> str:
    return element.tag.rpartition("}")[2] if isinstance(element.tag, str) else ""


def classes(element: Element) -> set[str]:
    return set(element.get("class", "").split())


def contents(element: Element) -> Iterator[str | Element]:
    if element.text:
        yield element.text
    for child in element:
        if tag(child):
            yield child
        if child.tail:
            yield child.tail


def plain(element: Element) -> str:
    return re.sub(r"[ \t\r\n]+", " ", _NOT_XML.sub("", "".join(element.itertext()))).strip()


def add_text(paragraph: Paragraph, text: str, look: Look) -> None:
    text = _NOT_XML.sub("", text).replace("\r", "")
    text = re.sub(r"[ \t]+" if look.keeps_lines else r"[ \t\n]+", " ", text)
    if look.stacked and text == " ":
        text = "\n"
    if look.unbroken:
        text = text.replace(" ", "\N{NO-BREAK SPACE}")
    if not has_text(paragraph):
        text = text.lstrip()
    # Not add_run, which searches the run for each setting: a report has thousands.
    run = deepcopy(_empty_run(look))
    for number, line in enumerate(text.split("\n")):
        if number:
            SubElement(run, qn("w:br"))
        SubElement(run, qn("w:t"), {qn("xml:space"): "preserve"}).text = line
    paragraph._p.append(run)


def add_inline(paragraph: Paragraph, element: Element, look: Look) -> None:
    """An element's text, with its subscripts and the like."""
    for item in contents(element):
        if isinstance(item, str):
            add_text(paragraph, item, look)
        else:
            add_inline(paragraph, item, look.within(item))


def has_text(paragraph: Paragraph) -> bool:
    return paragraph._p.find(qn("w:r")) is not None


@cache
def _empty_run(look: Look) -> Any:
    element: Any = OxmlElement("w:r")
    font = Font(element)
    font.bold = look.bold or None
    if look.points:
        font.size = Pt(look.points)
    if look.script == "sub":
        font.subscript = True
    elif look.script == "sup":
        font.superscript = True
    if look.quiet:
        font.color.rgb = QUIET
    return element


def mark_field(paragraph: Paragraph, place: str, instruction: str = "") -> None:
    """One of the three marks of a Word field: begin, separate or end."""
    mark = OxmlElement("w:fldChar", {qn("w:fldCharType"): place})
    paragraph.add_run()._r.append(mark)
    if instruction:
        code = OxmlElement("w:instrText", {qn("xml:space"): "preserve"})
        code.text = instruction
        paragraph.add_run()._r.append(code)


def add_field(paragraph: Paragraph, instruction: str) -> Run:
    """Returns the run that is shown until the field is updated."""
    mark_field(paragraph, "begin", instruction)
    mark_field(paragraph, "separate")
    shown = paragraph.add_run(" ")
    mark_field(paragraph, "end")
    return shown


def set_line(form: Any, points: float) -> None:
    """Above the natural height of Chinese fonts, so that pages break alike whichever is used."""
    form.line_spacing, form.line_spacing_rule = Pt(points), WD_LINE_SPACING.AT_LEAST
