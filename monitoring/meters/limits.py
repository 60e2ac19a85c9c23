"""How much a meter file may hold."""

from core.text import Text
from monitoring.meters.refusals import refusal

MEGABYTE = 1024 * 1024

MAX_FILE_BYTES = 500 * MEGABYTE
MAX_COLUMNS = 2_000
MAX_ROWS = 20_000_000
MAX_TEXT_CELLS = 250_000_000

MAX_MARKUP_BYTES = 100 * MEGABYTE
MAX_UNPACKED_BYTES = 1024 * MEGABYTE
# Figures pack some ten times; only padding packs this well.
MAX_PACKING, MAX_PADDED_BYTES = 200, 100 * MEGABYTE
MAX_SHEET_CELLS = 20_000_000
MAX_WORKBOOK_MEMORY = 3072 * MEGABYTE
MAX_WORKBOOK_SECONDS = 300

TOO_LARGE = Text(
    "{file} 超过了 {limit} MB 的大小上限。请按月或按仪表拆分后再导入。",
    "{file} is larger than the limit of {limit} MB. Split it by month or by meter.",
)
TOO_WIDE = Text(
    "{file} 有 {count:,} 列，超过了 {limit:,} 列的上限。请删去用不到的列。",
    "{file} has {count:,} columns; the limit is {limit:,}. Remove the columns that are not needed.",
)
TOO_LONG = Text(
    "{file} 超过了 {limit:,} 行的上限。请按月拆分后再导入。",
    "{file} has more rows than the limit of {limit:,}. Split it by month.",
)
TOO_MANY_CELLS = Text(
    "{file} 的数据区域（行数×列数）超过了 {limit:,} 个单元格的上限。"
    "请删去远离表格的零散单元格，或拆分文件。",
    "The used area of {file} (rows × columns) is over the limit of {limit:,} cells. "
    "Delete stray cells far from the table, or split the file.",
)


def check_size(name: str, size: int, limit: int) -> None:
    if size > limit:
        raise refusal(TOO_LARGE, "file", file=name, limit=limit // MEGABYTE)


def check_shape(name: str, rows: int, columns: int, max_cells: int) -> None:
    if columns > MAX_COLUMNS:
        raise refusal(TOO_WIDE, "file", file=name, count=columns, limit=MAX_COLUMNS)
    if rows > MAX_ROWS:
        raise refusal(TOO_LONG, "file", file=name, limit=MAX_ROWS)
    if rows * columns > max_cells:
        raise refusal(TOO_MANY_CELLS, "file", file=name, limit=max_cells)
