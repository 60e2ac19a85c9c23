"""What a cell's text looks like. The patterns serve both Python's `re` and Polars."""

import re

import polars as pl

# Not NFKC, which would turn 10² into 102.
_PLAIN_FORMS = {
    **{chr(code): chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)},
    **dict.fromkeys("\u3000\u00a0\u2009\u202f", " "),
    **dict.fromkeys("\u200b\u200e\u200f\ufeff", ""),
    **dict.fromkeys("\u2212\u2010\u2011\u2013", "-"),
    "\u2019": "'",
}
_TRANSLATION = str.maketrans(_PLAIN_FORMS)

# Exports keep Excel from reformatting a cell by writing it as ="0015" or '0015.
_WRAPPING = " \t\r\n\"'"

MARKERS = frozenset(
    {
        *("", "-", "--", "---", "----", "—", "——", "/", "\\", "n/a", "na", "n.a.", "nan", "null"),
        *("none", "bad", "bad input", "no data", "i/o timeout", "comm fail", ">range", "<range"),
        *("#div/0!", "#n/a", "#value!", "#ref!", "#name?", "#num!", "#null!"),
        *("无", "无数据", "无效", "缺失", "坏值", "坏点", "超量程"),
    }
)

MONTH_NAMES = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*|(?:星期|周)[一二三四五六日天])"

_MONTH = rf"(?:{'|'.join(MONTH_NAMES)})[a-z]*"
DATE_IN_WORDS = (
    rf"(?i)^(?:{WEEKDAY},? *)?(?:"
    r"[0-9]{1,4}[-/][0-9]{1,2}[-/][0-9]{1,4}"
    r"|[0-9]{1,4}\. ?[0-9]{1,2}\. ?[0-9]{1,4}"
    r"|[0-9]{2,4} *年 *[0-9一二三四五六七八九十]{1,2} *月"
    r"|(?:19|20)[0-9]{2}[-/][0-9]{1,2}$|[0-9]{1,2}[-/](?:19|20)[0-9]{2}$"
    r"|(?:19|20)[0-9]{6}[T _-][0-9]"
    rf"|(?:[0-9]{{1,4}}(?:st|nd|rd|th)?[-/. ]*)?{_MONTH}[-/., ]*[0-9]"
    r")"
)
DATE_AS_NUMBER = (
    r"^(?:(?:19|20)[0-9]{2}(?:\.[01]?[0-9]|[01][0-9](?:[0-3][0-9](?:[0-9]{2}){0,3})?)"
    r"|[3-6][0-9]{4}(?:[.,][0-9]+)?"  # an Excel serial
    r"|1[0-9]{9}(?:[0-9]{3})?)$"  # Unix time
)
SUMMARY = (
    r"(?i)[合小总共總] *[计計]|汇总|(?:累计|平均|均值|最[大小高低]|总量|总和)值?(?: *\(.*\))? *:?$"
    r"|^(?:[0-9]{4}年)?(?:第?[一二三四1-4]季度|[上下]半年|全[年月]|[日月年]均|量程|精度|[上下]限)$"
    r"|^(?:记录|行|总?条)数|^(?:制表|审核|批准|填表|抄表人|记录人|负责人|签[字名]|联系|备注|第.*页)"
    r"|\b(?:(?:sub)?totals?|summe|sum|average|avg|mean|max(?:imum)?|min(?:imum)?)\b"
    r"|^(?:count|rows|records|page|notes?|(?:prepared|checked|approved|signed) by)\b"
)

_is_date_in_words = re.compile(DATE_IN_WORDS).match
_is_date_as_number = re.compile(DATE_AS_NUMBER).match
_is_summary = re.compile(SUMMARY).search
_is_number = re.compile(r"\(?[-+]?[.,]?[0-9][0-9.,' ]*(?:[eE][-+]?[0-9]+)? ?[%)]?").fullmatch
_is_time_heading = re.compile(
    r"(?i)时间|時間|日期|时刻|月份|年月|time|date|datum|zeit|stamp|^(?:month|day|period|ts)$"
).search


def tidy(cell: str) -> str:
    """The cell in half-width characters, without padding or protective quotes."""
    plain = cell if cell.isascii() else cell.translate(_TRANSLATION)
    return plain.strip().removeprefix('="').strip(_WRAPPING)


def tidy_column(cells: pl.Series) -> pl.Series:
    """`tidy` for a whole column. Blank cells become null."""
    if (cells.str.len_bytes() != cells.str.len_chars()).any():
        cells = cells.str.replace_many(_PLAIN_FORMS)
    cells = cells.str.strip_chars().str.strip_prefix('="').str.strip_chars(_WRAPPING)
    return cells.set(cells == "", None)


def is_marker(cell: str) -> bool:
    return cell.lower() in MARKERS


def is_number(cell: str) -> bool:
    return bool(_is_number(cell)) and not _is_date_in_words(cell)


def is_date_in_words(cell: str) -> bool:
    return bool(_is_date_in_words(cell)) and not is_summary(cell)


def is_date(cell: str) -> bool:
    return is_date_in_words(cell) or bool(_is_date_as_number(cell))


def is_summary(cell: str) -> bool:
    """Whether the cell labels a total, a statistic or a signature."""
    return bool(_is_summary(cell[:200]))


def is_time_heading(cell: str) -> bool:
    return len(cell) <= 40 and bool(_is_time_heading(cell))
