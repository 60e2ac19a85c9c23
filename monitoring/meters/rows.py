"""Which rows of a table a series takes, and what their time cells say."""

import numpy as np
import polars as pl
from numpy.typing import NDArray

from core.text import Text
from monitoring.meters.names import hint, name_key
from monitoring.meters.numbers import PLAIN_NUMBER
from monitoring.meters.refusals import refusal, shown
from monitoring.meters.spec import DateOrder
from monitoring.meters.tables.table import Table
from monitoring.meters.times.wall_clock import (
    OpenDateOrder,
    SwappedDayAndMonth,
    WallClock,
    read_wall_clock,
)

TIME_COLUMNS = Text(
    "时间应为一列，或依次为日期、时刻两列。",
    "The time is one column, or two: the date and then the time of day.",
)
OPEN_ORDER = Text(
    "无法确定 {file} 中日期的年月日顺序：第 {row} 行的“{value}”可以理解为 {readings}。"
    "请指定日期顺序（date_order）。",
    "The order of day, month and year in {file} is open: “{value}” in row {row} could be "
    "{readings}. Give the date order (date_order).",
)
MIXED_ORDER = Text(
    "{file} 中日期的年月日顺序前后不一致（如第 {row} 行的“{value}”）。请统一日期写法，"
    "或指定日期顺序（date_order）以找出不符的行。",
    "The dates in {file} do not keep one order of day, month and year (see “{value}” in row "
    "{row}). Write them one way, or give the date order (date_order) to find the rows that differ.",
)
SWAPPED = Text(
    "{file} 中部分日期（如第 {row} 行的“{value}”）的月和日似乎被对调了，"
    "这通常是用区域设置不同的电子表格软件打开并保存造成的。请改用仪表导出的原始文件。",
    "Some dates in {file}, such as “{value}” in row {row}, seem to have day and month swapped, "
    "as happens when a spreadsheet with other regional settings opens and saves a file. "
    "Use the file as the meter exported it.",
)
LABEL_WRITTEN_ONCE = Text(
    "{file} 的“{column}”列只在每组的第一行填写（如第 {row} 行为空），无法据此筛选。"
    "请把该列逐行填满。",
    "Column “{column}” of {file} is filled only on the first row of each group (row {row} is "
    "blank), so it cannot pick rows. Fill it in on every row.",
)
NO_SUCH_ROWS = Text(
    "{file} 中没有“{column}”为“{value}”的行。{hint}",
    "{file} has no row whose “{column}” is “{value}”. {hint}",
)


def wall_clock(table: Table, time: tuple[str, ...], order: DateOrder | None) -> WallClock:
    """Parsed once for all of a table's columns. Every row helps to settle the order of dates."""
    is_date_column = len(time) == 1 and table.heading(time[0], "time").index == table.date_column
    if is_date_column and table.stamps is not None:
        return WallClock(table.stamps)
    key = ("wall clock", time, order)
    if key not in table.memo:
        if len(time) not in (1, 2):
            raise refusal(TIME_COLUMNS, "time")
        dates, *clocks = time_cells(table, time)
        try:
            table.memo[key] = read_wall_clock(
                dates,
                clocks[0] if clocks else None,
                order,
                dates_from_1904=table.source.dates_from_1904,
            )
        except OpenDateOrder as doubt:
            raise refusal(
                OPEN_ORDER if doubt.readings else MIXED_ORDER,
                "date_order",
                file=table.name,
                row=table.rows[doubt.position],
                value=shown(dates[doubt.position]),
                readings=Text.listing(f"{day} ({name})" for name, day in doubt.readings.items()),
            ) from None
        except SwappedDayAndMonth as doubt:
            row, value = table.rows[doubt.position], shown(dates[doubt.position])
            raise refusal(SWAPPED, "time", file=table.name, row=row, value=value) from None
    return table.memo[key]


def time_cells(table: Table, time: tuple[str, ...]) -> list[pl.Series]:
    return [table.text(table.heading(name, "time").index) for name in time]


def picked_rows(table: Table, where: tuple[tuple[str, str], ...]) -> NDArray[np.bool_]:
    """Values match as names do, whatever their case, width or spaces; 1 also matches 01 or 1.0."""
    picked = np.ones(table.row_count, dtype=bool)
    for name, wanted in where:
        cells = table.text(table.heading(name, "where").index).fill_null("")
        present = cells.filter(picked).unique(maintain_order=True).to_list()
        key = name_key(wanted)
        matches = [value for value in present if name_key(value) == key] or [
            value for value in present if _same_number(name_key(value), key)
        ]
        if not matches:
            nearest = hint(wanted, present[:1000])
            raise refusal(
                NO_SUCH_ROWS, "where", file=table.name, column=name, value=wanted, hint=nearest
            )
        matching = cells.is_in(matches).to_numpy()
        _refuse_merged_labels(table, name, (cells == "").to_numpy(), matching)
        picked &= matching
    return picked


def _refuse_merged_labels(
    table: Table, name: str, blank: NDArray[np.bool_], matching: NDArray[np.bool_]
) -> None:
    """Merged cells saved as text leave every row of a group blank but its first."""
    followed_by_blank = blank[1:][matching[:-1]]
    if len(followed_by_blank) and followed_by_blank.all() and not blank[0]:
        row = table.rows[np.flatnonzero(matching)[0] + 1]
        raise refusal(LABEL_WRITTEN_ONCE, "where", file=table.name, column=name, row=row)


def _same_number(one: str, other: str) -> bool:
    both = PLAIN_NUMBER.fullmatch(one) and PLAIN_NUMBER.fullmatch(other)
    return bool(both) and max(len(one), len(other)) <= 15 and float(one) == float(other)
