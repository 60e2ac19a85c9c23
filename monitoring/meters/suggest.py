"""A first guess at how a table maps to series, for a person to confirm."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

import numpy as np
import polars as pl
from numpy.typing import NDArray

from core.faults import InputError
from monitoring.meters.cells import is_date_in_words, is_time_heading, tidy_column
from monitoring.meters.doubts import unit_in_rows
from monitoring.meters.long_tables import is_number_of_a_meter, meters_of
from monitoring.meters.numbers import parse_numbers
from monitoring.meters.readings import DAY
from monitoring.meters.rows import wall_clock
from monitoring.meters.spec import Reading
from monitoring.meters.tables.headings import Heading
from monitoring.meters.tables.table import Table
from monitoring.meters.tables.units import AMOUNT_UNITS, is_rate_unit, is_sample_unit

SAMPLED_ROWS = 2_000
MIN_STEPS_TO_JUDGE = 5
# A plant that is starting up raises its output for so many rows in a run.
LONGEST_RAMP = 20

HOUR_HEADING = re.compile(r"(?i)hour|(?<![a-z])hr(?![a-z])|^(?:小?时|时[刻间次点]|钟点|time)$")
YEAR_HEADING, MONTH_HEADING = re.compile("(?i)年[份度]?|year"), re.compile("(?i)月份?|month")
CLOCK_CELL = r"(?i)^(?:[上下]午)? *[0-9]{1,2} *[:时点]"
READING_WORDS: tuple[tuple[Reading, re.Pattern[str]], ...] = (
    ("totaliser", re.compile(r"(?i)累[计积]|表[底码]|示[数值]|底[数度]|totali[sz]|cumul|counter")),
    ("sample", re.compile(r"(?i)温度|压力|浓度|纯度|密度|含量|分数|temp|press|purity|density")),
    ("rate", re.compile(r"(?i)瞬时|流速|功率|rate(?![a-z])")),
)
STOCK_WORDS = re.compile(r"(?i)存|余量|剩余|液位|stock|inventory|level|(?<![a-z])rob(?![a-z])")
# A title's unit is not that of a column with brackets of its own, or of these.
OTHER_MEASURES = re.compile(
    r"(?i)[(（\[【]|[温密纯浓]度|压力|含量|分数|率|[航里]程|[航转]速|时[间长数]|小时|[序编]号|[次天]数"
    r"|temp|press|purity|density|hours|speed|distance"
)
INTERVAL_WORDS = re.compile(r"(?i)[日月班每]|(?<!瓦)小时|daily|monthly|hourly")
AMOUNT_WORDS = re.compile(r"(?i)[量耗用]|consum|used|inject|produc")


@dataclass(frozen=True, slots=True)
class ColumnSuggestion:
    name: str
    unit: str | None
    reading: Reading | None
    decimal_open: bool = False  # it holds numbers such as 1,234, and nothing says which they are


@dataclass(frozen=True, slots=True)
class Suggestion:
    time: tuple[str, ...]  # empty if no column holds dates
    date_order_open: bool
    columns: list[ColumnSuggestion]
    timezone: str | None = None  # where the time column's heading names one
    # In a long table, each meter's `where`.
    filters: list[dict[str, str]] = field(default_factory=list)


def suggest_mapping(table: Table) -> Suggestion:
    sample = table.first_rows(SAMPLED_ROWS)
    time = _time_columns(table, sample)
    names = tuple(heading.name for heading in time)
    stamps, order_open = _stamps(table, names) if time else (None, False)
    newest_first = stamps is not None and (stamps.diff() < 0).sum() > (stamps.diff() > 0).sum()

    columns, labels = [], []
    for heading in table.headings:
        if heading in time:
            continue
        column = _numeric_column(table, heading, sample[str(heading.index)], newest_first)
        if column:
            columns.append(column)
        if not column or is_number_of_a_meter(heading):
            labels.append(heading)
    filters = [] if stamps is None else meters_of(table, labels, stamps)
    return Suggestion(
        time=names,
        date_order_open=order_open,
        columns=[each for each in columns if not filters or each.name not in filters[0]],
        timezone="UTC" if re.search(r"(?:UTC|GMT)(?! ?[-+])", " ".join(names).upper()) else None,
        filters=filters,
    )


def suggest_for_rows(
    table: Table, column: ColumnSuggestion, rows: NDArray[np.intp], labels: Iterable[str]
) -> ColumnSuggestion:
    """One meter of a long table, from its own rows by rising time, and its own unit."""
    heading, rows = table.heading(column.name, "column"), rows[:SAMPLED_ROWS]
    try:
        unit = unit_in_rows(table, heading, rows) or column.unit
    except InputError:
        return replace(column, unit=None, reading=None)
    numbers = parse_numbers(table.cells(heading.index).gather(rows), None, table.number_style)
    values = numbers.values[~np.isnan(numbers.values) & ~numbers.unreadable]
    return replace(column, unit=unit, reading=_reading((*heading.labels, *labels), unit, values))


def _stamps(table: Table, time: tuple[str, ...]) -> tuple[pl.Series | None, bool]:
    """The rows' times, under any order if that is open, and whether it is."""
    try:
        return wall_clock(table, time, None).time, False
    except InputError as error:
        if error.faults[0].field != "date_order":
            return None, False
    try:
        return wall_clock(table, time, "dmy").time, True
    except InputError:
        return None, True


def _time_columns(table: Table, sample: pl.DataFrame) -> list[Heading]:
    date = next((each for each in table.headings if each.index == table.date_column), None)
    if date is None:
        return _year_and_month(table)
    written = tidy_column(sample[str(date.index)]).drop_nulls()
    expected = is_time_heading(date.name) or date == table.headings[0]
    if not expected and not any(map(is_date_in_words, written.head(50))):
        return _year_and_month(table)  # it is a count that happens to lie among Excel's serials
    stamps, _ = _stamps(table, (date.name,))
    if stamps is None or (stamps % DAY != 0).any():
        return [date]
    days_repeat = len(written) < sample.height or written.is_duplicated().any()
    for heading in table.headings:
        cells = tidy_column(sample[str(heading.index)]).drop_nulls()
        if heading == date or cells.is_empty():
            continue
        hours = cells.cast(pl.Float64, strict=False).is_between(0, 24).fill_null(False)
        if _mostly(cells.str.contains(CLOCK_CELL)) or (
            days_repeat and HOUR_HEADING.search(heading.name) and _mostly(hours)
        ):
            return [date, heading]
    return [date]


def _year_and_month(table: Table) -> list[Heading]:
    year, month = (
        [each for each in table.headings if name.fullmatch(each.name)][:1]
        for name in (YEAR_HEADING, MONTH_HEADING)
    )
    return year + month if year and month else []


def _mostly(holds: pl.Series) -> bool:
    return holds.sum() >= 0.8 * len(holds)


def _numeric_column(
    table: Table, heading: Heading, cells: pl.Series, newest_first: bool
) -> ColumnSuggestion | None:
    numbers = parse_numbers(cells, None, table.number_style)
    if np.isnan(numbers.values).all() or numbers.ambiguous.any():
        # A meter that was off at first, or a mark that later rows settle.
        numbers = parse_numbers(table.cells(heading.index), None, table.number_style)
    values = numbers.values[~np.isnan(numbers.values) & ~numbers.unreadable]
    if len(values) + numbers.ambiguous.sum() <= numbers.unreadable.sum():
        return None
    unit = "%" if numbers.percent else heading.unit or _unit_of_title(table, heading, values)
    reading = _reading(heading.labels, unit, values[::-1] if newest_first else values)
    return ColumnSuggestion(heading.name, unit, reading, bool(numbers.ambiguous.any()))


def _unit_of_title(table: Table, heading: Heading, values: NDArray[np.float64]) -> str | None:
    counts_rows = len(values) > 1 and (np.abs(np.diff(values)) == 1).all()
    is_other = heading.unit_cell or OTHER_MEASURES.search(" ".join(heading.labels))
    return None if counts_rows or is_other else table.title_unit


def _reading(words: Iterable[str], unit: str | None, values: NDArray[np.float64]) -> Reading | None:
    """None where the words and the course of the values disagree: that takes a person."""
    if unit and is_rate_unit(unit):
        return "rate"
    if unit and is_sample_unit(unit):
        return "sample"
    label = " ".join(words)
    named = next((reading for reading, words in READING_WORDS if words.search(label)), None)
    steps = np.diff(values[values != 0])
    rises, falls = np.count_nonzero(steps > 0), np.count_nonzero(steps < 0)
    if named == "totaliser":
        # 当日累计, logged once a day, is each day's own amount.
        return None if falls > 1 and falls >= 0.2 * rises else named
    if named and unit is None:
        return named
    if rises + falls < MIN_STEPS_TO_JUDGE or STOCK_WORDS.search(label.replace("封存", "")):
        return None
    if falls <= 0.02 * rises:
        counts_rows = unit is None and (steps == 1).all()
        may_be_ramp = rises <= LONGEST_RAMP and AMOUNT_WORDS.search(label)
        return None if counts_rows or may_be_ramp or INTERVAL_WORDS.search(label) else "totaliser"
    # What mostly falls is a tank being emptied.
    wavers = min(rises, falls) >= 0.2 * max(rises, falls)
    return "amount" if unit in AMOUNT_UNITS and wavers else None
