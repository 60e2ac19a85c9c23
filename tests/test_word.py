import io

import docx

from core.word import word_of

HTML = """<html><head><title>报告</title></head><body>
<section class="cover"><h1>封面</h1></section><nav class="contents"></nav>
<h2>一、结果</h2><p>合计 <b>1,234.500</b> t</p><p class="prose">=1+1\x0b &lt;w:p&gt;
第二行</p>
<table><thead><tr><th rowspan="2">甲</th><th colspan="2">乙</th></tr><tr><th>丙</th><th>丁</th></tr>
</thead><tbody>
<tr><td>行</td><td class="number">1</td><td>2<div class="small">注</div></td></tr></tbody>
</table>
<table class="chart"><tr><th>注入</th><td><svg><rect x="0" width="50" fill="#0b6b8a"/></svg></td>
<td>5</td></tr></table>
<section class="landscape"><h2>附表</h2></section></body></html>"""


def test_a_reports_structure_and_text_reach_word():
    document = docx.Document(io.BytesIO(word_of(HTML)))
    styled = [(p.style.name, p.text) for p in document.paragraphs]
    assert ("Heading 1", "一、结果") in styled
    assert ("Normal", "合计 1,234.500 t") in styled
    assert ("Normal", "=1+1 <w:p>\n第二行") in styled
    assert [[cell.text for cell in row.cells] for row in document.tables[0].rows] == [
        ["甲", "乙", "乙"],
        ["甲", "丙", "丁"],
        ["行", "1", "2\n注"],
    ]
    assert document.tables[0]._tbl.xml.count("w:tblHeader") == 2
    assert len(document.inline_shapes) == 1
    assert "TOC" in document.element.xml
    assert [s.page_width > s.page_height for s in document.sections] == [False, True]


def test_the_contents_has_both_levels_and_tables_hold_together():
    html = f"""<html><head><title>报告</title></head><body><nav class="contents"></nav>
    <h2>甲</h2><h3>乙</h3><p><span class="nowrap">5 t</span></p><table><caption>表题</caption>
    <tr><td>{"长" * 500}</td></tr><tr><td>末行</td></tr>
    <tr class="sum"><td>合计</td></tr></table>"""
    document = docx.Document(io.BytesIO(word_of(html)))
    styled = [(p.style.name, p.text) for p in document.paragraphs]
    assert styled[1:3] == [("toc 1", "甲\t2"), ("toc 2", "乙\t2")]
    assert [p.hyperlinks[0].fragment for p in document.paragraphs[1:3]] == ["part_1", "part_2"]
    assert "更新域" in styled[3][1]
    assert 'w:fldCharType="end"' in document.paragraphs[4]._p.xml
    assert ("Normal", "5\xa0t") in styled
    assert not next(p for p in document.paragraphs if p.text == "表题").runs[0].bold
    rows = document.tables[0].rows
    assert ["cantSplit" in row._tr.xml for row in rows] == [False, True, True]
    assert ["keepNext" in row._tr.xml for row in rows] == [False, True, False]
    assert "tblCellMar" in document.tables[0]._tbl.xml


def test_the_contents_has_its_page_numbers_before_any_field_is_updated():
    rows = "<tr><td>行</td></tr>" * 80
    html = f"""<title>报告</title><section class="cover"><h1>封面</h1></section>
    <nav class="contents"></nav><h2>甲</h2><table><thead><tr><th>头</th></tr></thead>{rows}</table>
    <h3>乙</h3><h2 class="new-page">丙</h2><section class="landscape"><h2>丁</h2></section>"""
    document = docx.Document(io.BytesIO(word_of(html)))
    lines = [p.text for p in document.paragraphs if p.style.name.startswith("toc")]
    assert lines == ["甲\t3", "乙\t5", "丙\t6", "丁\t7"]


def test_a_fixed_table_keeps_its_widths_and_a_box_its_line():
    html = """<title>报告</title><table class="fixed"><tr><th class="w20">甲</th><th>乙</th></tr>
    <tr><td class="boxes"><span>■实测值</span> <span>□缺省值</span></td><td>1</td></tr></table>"""
    (table,) = docx.Document(io.BytesIO(word_of(html))).tables
    assert [round(column.width.mm) for column in table.columns] == [34, 136]
    assert table.cell(1, 0).text == "■实测值\n□缺省值"


def test_the_covers_mark_stands_on_every_page():
    marked = HTML.replace("<h1>", '<div class="mark">第 2 版 · 虚构</div><h1>')
    header = docx.Document(io.BytesIO(word_of(marked))).sections[0].header
    assert header.paragraphs[0].text == "报告 · 第 2 版 · 虚构"
