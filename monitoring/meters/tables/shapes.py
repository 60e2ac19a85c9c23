"""Sheets that hold readings in a shape that is not read. Saying so beats “no such column”."""

import re

from core.text import Text
from monitoring.meters.cells import is_date_in_words, is_number
from monitoring.meters.refusals import refusal
from monitoring.meters.tables.layout import Rows

ACROSS = Text(
    "{file} 的日期是横向排列的（第 {row} 行），而读数须每个时间占一行。"
    "请在 Excel 或 WPS 中复制该表，用“选择性粘贴 → 转置”另存后再导入。",
    "The dates of {file} run across row {row}, but each time needs a row of its own. Copy the "
    "table, paste it transposed in Excel or WPS, and use that.",
)
SPACE_ALIGNED = Text(
    "{file} 的各列只用空格隔开，无法可靠地区分。"
    "请用 Excel 或 WPS 的“分列”拆开，另存为 CSV 或 XLSX。",
    "The columns of {file} are set apart by spaces only, so they cannot be told apart safely. "
    "Split them with Text to Columns in Excel or WPS, and save as CSV or XLSX.",
)
_ENDS_IN_A_FIGURE = re.compile(r".* [-+]?[0-9][0-9.]*").fullmatch


def refuse_other_shapes(head: Rows, name: str) -> None:
    dated = [(at, row) for at, row in enumerate(head) if any(map(is_date_in_words, row[:4]))]
    if len(head[0]) == 1 and dated and all(_ENDS_IN_A_FIGURE(row[0][-80:]) for _, row in dated):
        raise refusal(SPACE_ALIGNED, "file", file=name)
    if 0 < len(dated) <= 2 and not any(any(map(is_number, row)) for _, row in dated):
        at, row = dated[-1]
        figures_below = any(sum(map(is_number, below)) >= 3 for below in head[at + 1 :])
        if figures_below and len(set(filter(is_date_in_words, row))) >= 3:
            raise refusal(ACROSS, "file", file=name, row=at + 1)
