"""Columns that can be read, but whose plain reading is probably not what the table means."""

import re
from itertools import groupby

import numpy as np
from numpy.typing import NDArray

from core.text import Text
from monitoring.meters.cells import tidy
from monitoring.meters.names import name_key
from monitoring.meters.readings import DAY
from monitoring.meters.refusals import refusal, shown
from monitoring.meters.spec import ColumnSpec
from monitoring.meters.tables.headings import Heading
from monitoring.meters.tables.table import Table
from monitoring.meters.tables.units import unit_of

UNIT_HEADING = re.compile("(?:计量|工程)?单位|(?:eng(?:ineering)?)?units?|uom")

MIXED_UNITS = Text(
    "{file} 中“{column}”的单位前后不同：第 {row} 行是 {unit}，第 {other_row} 行是 {other_unit}。"
    "请换算成同一单位；若表中混有多块仪表，请设置行筛选（where）。",
    "The unit of “{column}” in {file} changes: row {row} says {unit}, and row {other_row} says "
    "{other_unit}. Convert them to one or, if the table mixes several meters, set a row filter "
    "(where).",
)
OTHER_TIMES = Text(
    "{file} 的“{column}”列旁有它自己的时间列“{own}”，其时间与“{chosen}”不同。请改用该时间列。",
    "Column “{column}” of {file} has its own times beside it, in “{own}”, and they are not those "
    "of “{chosen}”. Use that time column.",
)
PAST_MIDNIGHT = Text(
    "{file} 中每天的时刻过了午夜，日期却没有变（如第 {row} 行），像是按生产日或班次记的日期，"
    "照读会差一天。请填写实际的日历日期；一天结束时的 0 点可写作 24:00。",
    "In {file} each day's clock passes midnight while its date stays (see row {row}), as when rows "
    "are dated by shift. Read as written they would be a day out. Write the calendar date; the "
    "midnight that ends a day may be written 24:00.",
)


def unit_in_rows(table: Table, values: Heading, taken: NDArray[np.intp] | None) -> str | None:
    """What a long table's column of units, next after the values, says of these rows."""
    column = next((each for each in table.headings if each.index == values.index + 1), None)
    if column is None or not UNIT_HEADING.fullmatch(name_key("".join(column.labels[-1:]))):
        return None
    cells = table.text(column.index)
    cells, rows = (cells, table.rows) if taken is None else (cells.gather(taken), table.rows[taken])
    first_rows: dict[str, int] = {}
    for position in cells.arg_unique().head(1000):
        if unit := unit_of(tidy(cells[position] or "")):
            first_rows.setdefault(unit, int(rows[position]))
    if len(first_rows) > 1:
        (unit, row), (other_unit, other_row), *_ = first_rows.items()
        places = {"unit": unit, "row": row, "other_unit": other_unit, "other_row": other_row}
        raise refusal(MIXED_UNITS, "where", file=table.name, column=shown(values.name), **places)
    return next(iter(first_rows), None)


def refuse_times_of_another_table(table: Table, spec: ColumnSpec, values: Heading) -> None:
    """Tables side by side repeat the heading of their time column."""
    for name in spec.time:
        chosen = table.heading(name, "time")
        if not chosen.labels:
            continue
        # A heading merged over the date and the clock repeats too, in neighbouring columns.
        runs = groupby(table.headings, key=lambda each: each.labels[-1:])
        twins = [list(run) for label, run in runs if label == chosen.labels[-1:]]
        before = [run for run in twins if run[0].index < values.index]
        if not before or chosen in before[-1] or twins[-1][-1] == table.headings[-1]:
            continue
        if not any(table.text(own.index).equals(table.text(chosen.index)) for own in before[-1]):
            names = {"column": values.name, "own": before[-1][0].name, "chosen": chosen.name}
            raise refusal(OTHER_TIMES, "time", file=table.name, **names)


def refuse_days_past_midnight(file: str, wall: NDArray[np.int64], rows: NDArray[np.int32]) -> None:
    """The clock turns back once under nearly every date, and a day added puts all in order."""
    turns = np.flatnonzero(wall[1:] < wall[:-1]) + 1
    if len(turns) < 2:
        return
    day = wall // DAY
    opens = np.r_[True, day[1:] != day[:-1]]
    if opens[turns].any() or len(turns) < np.count_nonzero(opens) - 2:
        return
    turned = np.zeros(len(wall), np.int64)
    turned[turns] = 1
    turned = turned.cumsum()
    moved = wall + (turned - np.maximum.accumulate(turned * opens)) * DAY
    if (moved[1:] >= moved[:-1]).all() and len(np.unique(day[turns])) == len(turns):
        raise refusal(PAST_MIDNIGHT, "time", file=file, row=rows[turns[0]])
