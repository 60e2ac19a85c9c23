"""One column of a table as readings."""

import re

import numpy as np
import polars as pl
from numpy.typing import NDArray

from core.faults import Fault, InputError
from core.text import Text
from monitoring.meters import doubts
from monitoring.meters.cells import DATE_IN_WORDS, SUMMARY, tidy_column
from monitoring.meters.formats.sheet import NO_RESULT
from monitoring.meters.numbers import Numbers, parse_numbers
from monitoring.meters.readings import Readings
from monitoring.meters.refusals import refusal, row_refusal, shown
from monitoring.meters.rows import picked_rows, time_cells, wall_clock
from monitoring.meters.spec import ColumnSpec
from monitoring.meters.tables.headings import Heading
from monitoring.meters.tables.table import Table
from monitoring.meters.times.wall_clock import WallClock
from monitoring.meters.times.zones import to_instants
from monitoring.meters.totals import total_rows

Mask = NDArray[np.bool_]

NO_ROWS = Text(
    "{file} 中没有带时间的数据行。请确认是否选对了时间列和工作表。",
    "{file} has no rows of data with a time. Check the time column and the sheet.",
)
SAME_COLUMN = Text(
    "{file} 的“{column}”列是时间列，不能同时作为数值列。请另选一列。",
    "Column “{column}” of {file} is the time, and cannot be the values too. Choose another column.",
)
NO_TIME = Text(
    "{file} 第 {row} 行有数值却没有时间。请补上时间；若是合计行，请在时间列注明“合计”或删去该行。",
    "{file} row {row} has a value but no time. Add the time or, if the row is a total, "
    "write “Total” in its time column or remove it.",
)
BAD_TIME = Text(
    "{file} 第 {row} 行的“{value}”不是可识别的日期时间。请写成 2025-04-01 08:00 这样的形式，"
    "并确认是否选对了时间列。",
    "{file} row {row}: “{value}” cannot be read as a date and time. Write it like "
    "2025-04-01 08:00, and check that the right time column is chosen.",
)
NO_YEAR = Text(
    "{file} 第 {row} 行的“{value}”缺少年份（这样的日期共 {count} 行）。"
    "请补上年份，写成 2025-04-01 08:00 这样的形式。",
    "{file} row {row}: “{value}” cannot be read, as the year is missing ({count} such "
    "{count:row|rows} in all). Write it like 2025-04-01 08:00.",
)
DIGITS_LOST = Text(
    "{file} 第 {row} 行的时间只剩下“{value}”：电子表格软件保存时丢掉了原来的数字。"
    "请改用仪表导出的原始文件。",
    "{file} row {row}: only “{value}” is left of the time, as a spreadsheet dropped its digits "
    "on saving. Use the file as the meter exported it.",
)
TIME_RANGE = Text(
    "{file} 第 {row} 行的“{value}”是一个时段。请只保留它的开始时间，或把起止时间分成两列。",
    "{file} row {row}: “{value}” is a range of time. Keep only its start, or split it into two "
    "columns.",
)
CAUSES = (
    (re.compile(r"^(?:[12][.,][0-9]+[eE]\+?[01][0-9]|#{3,})$"), DIGITS_LOST),
    (re.compile(r"[0-9](?::[0-9]{2}|[时点]) *[-~—至到] *[0-9]{1,2}[:时点]"), TIME_RANGE),
)
UNCALCULATED = Text(
    "{file} 第 {row} 行“{column}”列是公式，文件中却没有保存计算结果。"
    "请用 Excel 或 WPS 打开并重新保存。",
    "{file} row {row}: column “{column}” holds a formula whose result was not saved. Open the "
    "file in Excel or WPS and save it again.",
)
YEARLESS = r"^[0-9]{1,2} *月|^[0-9]{1,2}[-/][0-9]{1,2}(?: |$)"
BAD_TIME_IN_ORDER = Text(
    "{file} 第 {row} 行的“{value}”按指定的日期顺序（{order}）不是有效的日期时间。"
    "请修正该行，或更改日期顺序（date_order）。",
    "{file} row {row}: “{value}” is no date and time in the order given ({order}). "
    "Correct the row, or change the date order (date_order).",
)
SKIPPED_TIME = Text(
    "{file} 第 {row} 行的“{value}”在 {timezone} 时区并不存在（夏令时开始时跳过了这段时间）。"
    "若仪表全年不调时钟，请改用固定时区（timezone），如 Etc/GMT+6 表示 UTC−6。",
    "{file} row {row}: “{value}” does not exist in {timezone}, whose clocks skip it for "
    "daylight-saving time. If the meter keeps one time all year, give a fixed time zone "
    "(timezone), such as Etc/GMT+6 for UTC−6.",
)
NOT_A_NUMBER = Text(
    "{file} 第 {row} 行“{column}”列的“{value}”不是有效的数值。请按本列其他数值的写法改正；"
    "若没有读数，请留空或填“-”。",
    "{file} row {row}: “{value}” in column “{column}” is not a usable number. Write it like the "
    "column's other numbers or, if there was no reading, leave it blank or write “-”.",
)
AMBIGUOUS_NUMBER = Text(
    "{file} 第 {row} 行“{column}”列的“{value}”有歧义："
    "其中的符号既可能是小数点，也可能是千位分隔符。"
    "请指定小数点符号（decimal），或去掉文件中的千位分隔符。",
    "{file} row {row}: “{value}” in column “{column}” is ambiguous, as its mark could be a decimal "
    "mark or a thousands separator. Give the decimal mark (decimal), or save the file without "
    "thousands separators.",
)
OTHER_MARK = Text(
    "{file} 第 {row} 行“{column}”列的“{value}”与本列采用的小数点符号不一致。"
    "请修正该数值，或更改小数点符号（decimal）。",
    "{file} row {row}: “{value}” in column “{column}” does not use the column's decimal mark. "
    "Correct the number, or change the decimal mark (decimal).",
)


def read_column(table: Table, spec: ColumnSpec) -> Readings:
    """Refuses with the faults of both the times and the values."""
    heading = _value_heading(table, spec)
    wall = wall_clock(table, spec.time, spec.date_order)
    picked = picked_rows(table, spec.where)
    doubts.refuse_times_of_another_table(table, spec, heading)
    filters = {table.heading(name, "where").index for name, _ in spec.where}
    if (picked & ~(totals := total_rows(table, heading.index, filters))).any():
        picked &= ~totals
    timed = wall.time.is_not_null().to_numpy()
    untimed = np.flatnonzero(picked & ~timed)
    faults = _time_faults(table, spec, heading, untimed) if len(untimed) else []

    taken = np.flatnonzero(picked & timed) if len(untimed) or not picked.all() else None
    rows = table.rows if taken is None else table.rows[taken]
    cells = table.text(heading.index) if spec.decimal == "," else table.cells(heading.index)
    cells = cells if taken is None else cells.gather(taken)
    numbers = parse_numbers(cells, spec.decimal, table.number_style)
    faults += _number_faults(table, heading, cells, rows, numbers)

    unit = doubts.unit_in_rows(table, heading, taken) or heading.unit

    time, skipped = _instants(table, spec, wall, taken)
    values = numbers.values
    if skipped.any():
        lost = np.flatnonzero(skipped & ~np.isnan(values))
        faults += _skipped_faults(table, spec, lost if taken is None else taken[lost])
        time, values, rows = time[~skipped], values[~skipped], rows[~skipped]
    if faults:
        raise InputError(faults)
    if not len(rows):
        raise refusal(NO_ROWS, "time", file=table.name)
    return Readings(time, values, rows, wall.month_only, numbers.percent, unit)


def _value_heading(table: Table, spec: ColumnSpec) -> Heading:
    names = [(name, "time") for name in spec.time] + [(name, "where") for name, _ in spec.where]
    found: list[Heading] = []
    faults: list[Fault] = []
    for name, field in [*names, (spec.column, "column")]:
        try:
            found.append(table.heading(name, field))
        except InputError as error:
            faults += error.faults
    if faults:
        raise InputError(faults)
    if found[-1] in found[: len(spec.time)]:
        raise refusal(SAME_COLUMN, "column", file=table.name, column=spec.column)
    return found[-1]


def _instants(
    table: Table, spec: ColumnSpec, wall: WallClock, taken: NDArray[np.intp] | None
) -> tuple[NDArray[np.int64], Mask]:
    rows_key = None if taken is None else taken.tobytes()
    key = ("instants", spec.time, spec.date_order, spec.timezone, rows_key)
    if key not in table.memo:
        local = (wall.time if taken is None else wall.time.gather(taken)).to_numpy()
        if wall.offset is None:
            rows = table.rows if taken is None else table.rows[taken]
            doubts.refuse_days_past_midnight(table.name, local, rows)
            table.memo[key] = to_instants(local, spec.timezone)
        else:
            offset = wall.offset if taken is None else wall.offset.gather(taken)
            time, skipped = local - offset.fill_null(0).to_numpy(), np.zeros(len(local), dtype=bool)
            zoned = offset.is_null().to_numpy()
            time[zoned], skipped[zoned] = to_instants(local[zoned], spec.timezone)
            table.memo[key] = time, skipped
    return table.memo[key]


def _written_times(table: Table, spec: ColumnSpec, positions: NDArray[np.intp]) -> pl.Series:
    cells = [tidy_column(column.gather(positions)) for column in time_cells(table, spec.time)]
    return pl.select(pl.concat_str(cells, separator=" ", ignore_nulls=True)).to_series()


def _time_faults(
    table: Table, spec: ColumnSpec, heading: Heading, untimed: NDArray[np.intp]
) -> list[Fault]:
    """A row without a time may be passed over only if it is a total or has nothing to lose."""
    written = _written_times(table, spec, untimed)
    cells = table.cells(heading.index).gather(untimed)
    value = tidy_column(cells.fill_nan(None).cast(pl.String) if cells.dtype.is_float() else cells)
    has_figure = value.str.contains("[0-9]") & ~value.str.contains(DATE_IN_WORDS)
    mistyped = written.str.contains("^[0-9]") & value.is_not_null()
    at_fault = (has_figure | mistyped) & ~written.str.contains(SUMMARY)
    offenders = at_fault.fill_null(False).arg_true().to_numpy()
    message = BAD_TIME_IN_ORDER if spec.date_order else BAD_TIME

    def word(index: np.integer) -> Text:
        cell = written[int(index)]
        cause = next((text for form, text in CAUSES if form.search(cell or "")), message)
        return (cause if cell else NO_TIME).format(
            file=table.name,
            row=table.rows[untimed[index]],
            value=shown(cell),
            order=spec.date_order,
        )

    field = "date_order" if spec.date_order else "time"
    is_yearless = written.str.contains(YEARLESS).fill_null(False).to_numpy()[offenders]
    faults = list(row_refusal(table.name, field, offenders[~is_yearless], word).faults)
    if len(yearless := offenders[is_yearless]):
        row, cell = table.rows[untimed[yearless[0]]], shown(written[int(yearless[0])])
        no_year = NO_YEAR.format(file=table.name, row=row, value=cell, count=len(yearless))
        faults.insert(0, Fault(no_year, field="time"))
    return faults


def _skipped_faults(table: Table, spec: ColumnSpec, positions: NDArray[np.intp]) -> list[Fault]:
    written = _written_times(table, spec, positions)

    def word(index: int) -> Text:
        return SKIPPED_TIME.format(
            file=table.name,
            row=table.rows[positions[index]],
            value=shown(written[index]),
            timezone=spec.timezone,
        )

    return list(row_refusal(table.name, "timezone", range(len(positions)), word).faults)


def _number_faults(
    table: Table, heading: Heading, cells: pl.Series, rows: NDArray[np.int32], numbers: Numbers
) -> list[Fault]:
    def faults(message: Text, field: str, offenders: NDArray[np.intp]) -> tuple[Fault, ...]:
        def word(index: np.integer) -> Text:
            value = shown(str(cells[int(index)]))
            return (UNCALCULATED if value == NO_RESULT else message).format(
                file=table.name, row=rows[index], column=heading.name, value=value
            )

        return row_refusal(table.name, field, offenders, word).faults

    return [
        # One answer settles every ambiguous cell, so one example is enough.
        *faults(AMBIGUOUS_NUMBER, "decimal", np.flatnonzero(numbers.ambiguous)[:1]),
        *faults(OTHER_MARK, "decimal", np.flatnonzero(numbers.other_mark)),
        *faults(NOT_A_NUMBER, "column", np.flatnonzero(numbers.unreadable & ~numbers.other_mark)),
    ]
