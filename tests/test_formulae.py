import io
from xml.etree.ElementTree import tostring

import docx
import pypdfium2
import pytest
import tinyhtml5

from core.formulae import set_formulae
from core.pdf import pdf_of
from core.word import word_of

REPORT = """<html lang="zh-Hans"><meta charset="utf-8"><title>CO2</title>
<nav class="contents"></nav>
<h2>CO2 排放</h2><p>共 5 tCO2e，7 万Nm3</p>"""


def typeset(html):
    body = tinyhtml5.parse(html, namespace_html_elements=False).find("body")
    set_formulae(body)
    return tostring(body, encoding="unicode").removeprefix("<body>").removesuffix("</body>")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("5 tCO2e/t，<b>CH4</b>和N2O", "5 tCO_2e/t，<b>CH_4</b>和N_2O"),
        ("万Nm3、m3/s、t/(km2·a)", "万Nm^3、m^3/s、t/(km^2·a)"),
        ("Na2CO3；N2 0.9 %；O2 摩尔分数", "Na_2CO_3；N_2 0.9 %；O_2 摩尔分数"),
        ("CO2 质量分数：化验.csv", "CO_2 质量分数：化验.csv"),
        ("tCO₂e 和 H₂SO₄", "tCO_2e 和 H_2SO_4"),
        ("&lt;i&gt;CO2&lt;/i&gt;", "&lt;i&gt;CO_2&lt;/i&gt;"),
    ],
)
def test_digits_are_lowered_or_raised(text, expected):
    short = typeset(text).replace("<sub>", "_").replace("<sup>", "^")
    for markup in ("</sub>", "</sup>", '<span class="formula">', "</span>"):
        short = short.replace(markup, "")
    assert short == expected


@pytest.mark.parametrize(
    "html",
    [
        "FT-CO2、CO2-01、CO2_flow、ACO2、CO23、H2 井、N2 泊位、CO2@example.com",
        "注入 CO2 流量（虚构）.XLSX",
        '<a href="#CO2" title="m3 CO2">链接</a>',
        '<p class="hash">m3</p><p class="verbatim"><b>CO2</b></p><code>CO2</code>',
    ],
)
def test_codes_file_names_and_attributes_are_left(html):
    assert typeset(html) == html


def test_the_pdf_has_small_digits_and_is_still_searched_as_plain_text():
    *_contents, page = pypdfium2.PdfDocument(pdf_of(REPORT))
    text = page.get_textpage()
    for word, digit, side in (("tCO2e", 3, -1), ("Nm3", 2, 1)):
        start, _length = text.search(word).get_next()
        baseline, shifted = (text.get_charbox(start + at)[1] for at in (0, digit))
        assert (shifted - baseline) * side > 1


def test_word_has_real_subscripts_in_its_text_and_its_contents():
    paragraphs = docx.Document(io.BytesIO(word_of(REPORT))).paragraphs
    runs = paragraphs[-1].runs
    assert paragraphs[-1].text == "共 5 tCO2e，7 万Nm3"
    assert [run.text for run in runs if run.font.subscript] == ["2"]
    assert [run.text for run in runs if run.font.superscript] == ["3"]
    assert [run.text for run in paragraphs[1].hyperlinks[0].runs if run.font.subscript] == ["2"]
