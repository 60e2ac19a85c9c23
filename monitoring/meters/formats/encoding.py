"""Text files in any common encoding, as UTF-8."""

import codecs
import re

from core.text import Text
from monitoring.meters.refusals import refusal

BLOCK = 1 << 16
BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
OTHER_CODE_PAGES = ["gb18030", "big5", "cp932", "cp1251"]

NOT_TEXT = Text(
    "{file} 不是可识别的表格文件，可能已损坏或被加密。请重新导出为 CSV（UTF-8）或 XLSX。",
    "{file} is not a table that can be read; it may be damaged or encrypted. "
    "Export it again as CSV (UTF-8) or XLSX.",
)

ZERO_BYTE = Text(
    "{file} 第 {line} 行含有空字节（NUL），文件可能已损坏，或者不是文本文件。"
    "请删去该行的异常字符，或重新导出。",
    "{file} line {line} holds a zero byte (NUL), so the file is damaged or is not text. "
    "Remove the stray characters from that line, or export the file again.",
)


def to_utf8(data: bytes, name: str) -> bytes:
    encoding = _marked_encoding(data)
    try:
        if encoding in (None, "utf-8") and _is_utf8(data):
            text = data
        else:
            text = data.decode(encoding or _code_page(data)).encode()
    except UnicodeError:
        raise refusal(NOT_TEXT, "file", file=name) from None
    # Files joined end to end carry further marks, which the tidying of cells removes.
    text = text.removeprefix(codecs.BOM_UTF8).rstrip(b"\x00\x1a")
    if (zero := text.find(b"\x00")) >= 0:
        raise refusal(ZERO_BYTE, "file", file=name, line=text.count(b"\n", 0, zero) + 1)
    return text


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero half of every digit.
    start = data[:BLOCK].rstrip(b"\x00")
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) // 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _is_utf8(data: bytes) -> bool:
    # By blocks, since one Chinese heading would make Python hold the whole file at twice its size.
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        for start in range(0, len(data), BLOCK):
            decoder.decode(data[start : start + BLOCK])
        decoder.decode(b"", final=True)
    except UnicodeDecodeError:
        return False
    return True


def _code_page(data: bytes) -> str:
    """A few headings are too little for statistics, so the two usual code pages are tried first."""
    first = re.search(rb"[\x80-\xff]", data)
    start = data.rfind(b"\n", 0, first.start()) + 1 if first else 0
    lines = data[start : start + BLOCK].split(b"\n")
    sample = b"\n".join(line for line in lines[:-1] or lines if not line.isascii())
    as_chinese = sample.decode("gb18030", "replace")
    foreign = [char for char in as_chinese if not char.isascii()]
    # The two accents of Größe make one Chinese character, stranded inside a Latin word.
    if len(re.findall(r"[A-Za-z][^\x00-\x7f](?=[a-z])", as_chinese)) == len(foreign):
        return "cp1252"
    everyday = sum(bool(char.encode("gb2312", "ignore")) for char in foreign)
    if "\ufffd" not in foreign and everyday >= 0.8 * len(foreign):
        return "gb18030"
    # Western text has lone accents and signs; the scripts of the other code pages come in runs.
    if not re.search(rb"[\x80-\xff]{3}|(?:[\x80-\xff][\x40-\xff]){3}", sample):
        return "gb18030" if everyday and "\ufffd" not in foreign else "cp1252"

    from charset_normalizer import from_bytes

    best = from_bytes(sample, cp_isolation=OTHER_CODE_PAGES).best()
    if best and best.encoding != "cp1251":
        return best.encoding
    return "gb18030" if "\ufffd" not in foreign else "cp1251" if best else "cp1252"
