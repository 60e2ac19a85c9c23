"""Rendering a project file's report with no database, and reading its tables."""

import re
from datetime import UTC, datetime
from itertools import count

import tinyhtml5

from accounting.engine import calculate_mapping
from accounting.models import Statement
from accounting.reports import report_context
from core.models import User
from core.pdf import render_pdf, report_html
from monitoring.meters import FolderSource
from monitoring.records import read_document
from tests.calculator.support import CASES, FACTORS

KINDS = {"db37-4548": "oilfield", "csee-ccus": "power"}


def loaded(path):
    mapping = read_document(path.read_bytes())
    period = {edge: str(day) for edge, day in mapping["period"].items()}
    return {**mapping, "period": {"timezone": "Asia/Shanghai", **period}}


def statement_of(mapping, folder=CASES, project=None, period=None, **about):
    calculation = calculate_mapping(mapping, FACTORS, FolderSource(folder)).to_json()
    return Statement(
        version=1,
        engine_version="1",
        sha256="0123456789abcdef" * 4,
        submitted_at=datetime(2026, 2, 10, 4, tzinfo=UTC),
        submitted_by=User(name="测试员"),
        inputs={**mapping, "period": {"timezone": "Asia/Shanghai", **mapping["period"]}},
        calculation=calculation,
        about={
            "kind": KINDS.get(mapping["methods"][0], "ship"),
            "is_demo": True,
            "owner": {"name": "虚构能源有限公司", "address": "虚构市示例路 1 号"},
            "project": {"name": "测试项目", "location": "虚构市", "particulars": project or {}},
            "period": {"design_estimate": "", "particulars": period or {}},
            "sites": [],
            "meters": [],
            "instruments": [],
            "method_changes": None,
            **about,
        },
    )


def pdf_of(statement, template=None):
    name = template or statement.about["kind"]
    return render_pdf(f"reports/{name}.html", report_context(statement))


def html_of(statement, template=None):
    name = template or statement.about["kind"]
    return report_html(f"reports/{name}.html", report_context(statement))


def text_of(element):
    return re.sub(r"\s", "", "".join(element.itertext()))


def words_of(html):
    return re.sub(r"<[^>]*>", "", html)


def number(text):
    return float(text.replace(",", "")) if re.fullmatch(r"-?[\d,]+(\.\d+)?", text) else None


class Table:
    """`rows` and `sums` are of the body, by column. A merged cell stands in its first place."""

    def __init__(self, heading, element):
        self.heading = heading
        self.caption = "".join(text_of(each) for each in element.iter("caption"))
        self.rows, self.sums, self.widths = [], [], set()
        taken = set()
        head = element.findall("thead/tr")
        for y, row in enumerate([*head, *element.findall("tbody/tr")]):
            cells = {}
            for cell in row:
                x = next(x for x in count() if (x, y) not in taken)
                cells[x] = text_of(cell)
                across, down = (int(cell.get(span, 1)) for span in ("colspan", "rowspan"))
                taken |= {(x + i, y + j) for i in range(across) for j in range(down)}
            width = sum(at == y for _, at in taken)
            self.widths.add(width)
            if row not in head:
                own = self.sums if row.get("class") == "sum" else self.rows
                own.append([cells.get(x, "") for x in range(width)])

    def row(self, first_cell):
        return next(row for row in self.rows if row[0].startswith(first_cell))


def tables_of(html, heading=""):
    """The tables under each heading that starts so."""
    tables, current = [], ""
    for element in tinyhtml5.parse(html, namespace_html_elements=False).iter():
        if element.tag in ("h2", "h3"):
            current = text_of(element)
        elif element.tag == "table" and current.startswith(heading):
            tables.append(Table(current, element))
    return tables
