"""Comma-, semicolon- and tab-separated text."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from itertools import islice

from monitoring.meters.cells import is_date, is_date_in_words, is_number, tidy
from monitoring.meters.formats.sheet import Sheet

DELIMITERS = ",\t;|，"
SNIFFED_BYTES = 1 << 18
SNIFFED_ROWS = 300
EXCEL_HINT = re.compile(rb'"?sep=([,;\t|])"?[,;\t]*\r?\n', re.I)


def delimited_sheet(text: bytes) -> Sheet:
    if b"\r" in text and re.search(rb"\r(?!\n)", text):
        text = text.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if hint := EXCEL_HINT.match(text):
        # Excel does not show this line, so it takes no row number.
        return Sheet(text[hint.end() :], hint[1].decode())
    sample = text[:SNIFFED_BYTES].decode(errors="ignore")
    present = [delimiter for delimiter in DELIMITERS if delimiter in sample] or [","]
    if len(present) > 1:
        present.sort(key=lambda delimiter: _fit(sample, delimiter), reverse=True)
    if present[0] == "，":
        return Sheet(text.replace("，".encode(), b","))
    return Sheet(text, present[0])


def as_csv(rows: Iterable[Iterable[str]]) -> bytes:
    written = io.StringIO()
    csv.writer(written, lineterminator="\n").writerows(rows)
    return written.getvalue().encode(errors="replace")


def _fit(sample: str, delimiter: str) -> tuple[int, int, int]:
    """The right delimiter leaves dates whole, numbers whole, and the rows equally long."""
    rows: list[list[str]] = []
    with suppress(csv.Error):
        reader = csv.reader(io.StringIO(sample), delimiter=delimiter, skipinitialspace=True)
        for row in islice(reader, SNIFFED_ROWS):
            if len(row) > 1:
                rows.append([tidy(cell) for cell in row])
    others = re.compile(f"[{DELIMITERS.replace(delimiter, '').replace(',', '')}]")
    dated = sum(
        any(is_date(cell) and not others.search(cell) and not _spills(cell) for cell in row)
        for row in rows
    )
    even = max(Counter(map(len, rows)).values(), default=0)
    return dated, even, sum(is_number(cell) for row in rows for cell in row)


def _spills(cell: str) -> bool:
    """A date followed by further comma-separated fields; `Apr 1, 2025` is not."""
    return is_date_in_words(cell) and bool(re.search(r"[0-9],(?! )", cell))
