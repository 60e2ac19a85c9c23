"""HTML tables and Excel 2003 XML, which web systems export under the name .xls."""

import re
from collections.abc import Mapping
from html import escape

from lxml import etree

from core.text import Text
from monitoring.meters import limits
from monitoring.meters.cells import is_number, tidy
from monitoring.meters.formats.choice import named_sheet
from monitoring.meters.formats.delimited import as_csv
from monitoring.meters.formats.sheet import Sheet
from monitoring.meters.refusals import refusal

NO_TABLE = Text(
    "{file} 是网页或 XML 文件，其中没有可读取的表格。请用 Excel 或 WPS 打开，另存为 XLSX。",
    "{file} is a web page or XML file with no table to read. "
    "Open it in Excel or WPS and save it as XLSX.",
)


def markup_sheet(text: bytes, name: str, sheet: str | None) -> Sheet:
    limits.check_size(name, len(text), limits.MAX_MARKUP_BYTES)
    parser = _TableParser(name)
    # Not html.parser, whose time grows with the square of a run of unclosed tags.
    reader = etree.HTMLParser(target=parser, encoding="utf-8", huge_tree=True)
    try:
        reader.feed(_without_cdata(text))
        reader.close()
    except etree.LxmlError:
        raise refusal(NO_TABLE, "file", file=name) from None
    filled = [title for title, rows in parser.sheets.items() if any(rows)]
    if not filled:
        raise refusal(NO_TABLE, "file", file=name)
    titles = [title for title in parser.sheets if title]
    chosen = named_sheet(name, sheet, titles) if sheet and titles else filled[0]
    rows = (
        [row.get(column, "") for column in range(parser.width)] for row in parser.sheets[chosen]
    )
    return Sheet(as_csv(rows), name=chosen or None, siblings=titles, from_workbook=bool(titles))


def _without_cdata(text: bytes) -> bytes:
    """HTML has no such sections, and would take them for comments."""
    first, *sections = text.split(b"<![CDATA[")
    pieces = [first]
    for section in sections:
        words, _, rest = section.partition(b"]]>")
        pieces += [escape(words.decode()).encode(), rest]
    return b"".join(pieces)


class _TableParser:
    """Stacks a page's tables into one sheet, as Excel does when it opens the page."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.rows: list[dict[int, str]] = []
        self.sheets = {"": self.rows}
        self.width = 0
        self.row = -1
        self.column = 0
        self.words: list[str] | None = None
        self.span = (1, 1)
        self.cells_written = 0
        self.hidden = False

    def start(self, tag: str, attrs: Mapping[str, str]) -> None:
        tag = tag.removeprefix("ss:")
        given = {key.removeprefix("ss:"): value or "" for key, value in attrs.items()}

        def count(key: str, default: int) -> int:
            return int(given[key]) if re.fullmatch("[0-9]{1,9}", given.get(key, "")) else default

        if tag == "worksheet":
            self.end_cell()
            self.rows = self.sheets[given.get("name", "")] = []
            self.row = -1
        elif tag in ("tr", "row"):
            self.end_cell()
            self.row, self.column = max(self.row + 1, count("index", 0) - 1), 0
        elif tag in ("td", "th", "cell"):
            self.end_cell()
            self.row, self.column = max(self.row, 0), max(self.column, count("index", 0) - 1)
            down = count("rowspan", count("mergedown", 0) + 1)
            across = count("colspan", count("mergeacross", 0) + 1)
            self.words, self.span = [], (max(down, 1), max(across, 1))
        elif tag in ("script", "style", "comment"):
            self.hidden = True
        elif tag in ("br", "p", "div"):
            self.data(" ")

    def end(self, tag: str) -> None:
        tag = tag.removeprefix("ss:")
        if tag in ("td", "th", "cell", "tr", "row", "table"):
            self.end_cell()
        elif tag in ("script", "style", "comment"):
            self.hidden = False

    def data(self, data: str) -> None:
        if self.words is not None and not self.hidden:
            self.words.append(data)

    def close(self) -> None:
        self.end_cell()

    def end_cell(self) -> None:
        if self.words is None:
            return
        text, self.words = " ".join("".join(self.words).split()), None
        while self.row < len(self.rows) and self.column in self.rows[self.row]:
            self.column += 1
        down, across = self.span
        self.width = max(self.width, self.column + across)
        self.cells_written += down * across
        limits.check_shape(self.name, self.row + down, self.width, limits.MAX_SHEET_CELLS)
        if self.cells_written > limits.MAX_SHEET_CELLS:
            raise refusal(
                limits.TOO_MANY_CELLS, "file", file=self.name, limit=limits.MAX_SHEET_CELLS
            )
        self.rows.extend({} for _ in range(self.row + down - len(self.rows)))
        # A merged label stands for each of its cells; a merged number must count only once.
        covered = "" if self.span == (1, 1) or is_number(tidy(text)) else text
        for row in self.rows[self.row : self.row + down]:
            row.update(dict.fromkeys(range(self.column, self.column + across), covered))
        self.rows[self.row][self.column] = text
        self.column += across
