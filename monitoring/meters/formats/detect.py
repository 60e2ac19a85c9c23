"""Telling a file's format from its bytes: names ending in .xls are often wrong."""

import re

from core.text import Text
from monitoring.meters import limits
from monitoring.meters.formats.delimited import SNIFFED_BYTES, delimited_sheet
from monitoring.meters.formats.encoding import to_utf8
from monitoring.meters.formats.sheet import Sheet
from monitoring.meters.refusals import refusal

WORKBOOK_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
OTHER_SIGNATURES = {
    b"%PDF-": "PDF",
    b"\x89PNG": "PNG",
    b"\xff\xd8\xff": "JPEG",
    b"Rar!\x1a": "RAR",
    b"7z\xbc\xaf": "7z",
    b"\x1f\x8b": "gzip",
    b"MIME-Version:": "MHTML",
}
MARKUP = re.compile(rb"\s*<(?:!doctype|!--|\?xml|html|head|meta|body|table|style|div)", re.I)
HTML_TABLE = re.compile(rb"<tr\b[^<>]{0,500}>\s{0,500}<t[dh]\b", re.I)

OTHER_FORMAT = Text(
    "{file} 是 {format} 文件，无法作为表格读取。请提供 CSV、XLSX、XLS 或 ODS 文件。",
    "{file} is a {format} file, which cannot be read as a table. Use CSV, XLSX, XLS or ODS.",
)


def open_sheet(data: bytes, name: str, sheet: str | None) -> Sheet:
    limits.check_size(name, len(data), limits.MAX_FILE_BYTES)
    # The rarer formats are imported on demand, to keep the command's start short.
    if data.startswith(WORKBOOK_SIGNATURES):
        from monitoring.meters.formats.workbook import workbook_sheet

        return workbook_sheet(data, name, sheet)
    for signature, format_name in OTHER_SIGNATURES.items():
        if data.startswith(signature):
            raise refusal(OTHER_FORMAT, "file", file=name, format=format_name)
    text = to_utf8(data, name)
    if MARKUP.match(text) or HTML_TABLE.search(text, 0, SNIFFED_BYTES):
        from monitoring.meters.formats.markup import markup_sheet

        return markup_sheet(text, name, sheet)
    return delimited_sheet(text)
