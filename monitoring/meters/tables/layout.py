"""Where the header ends and the data begin, judged from a sheet's first rows.

The dated rows are found first, since they look the same in every file; the header is then read
upward from them, which leaves any titles behind.
"""

from collections import Counter
from dataclasses import dataclass

from monitoring.meters.cells import (
    is_date,
    is_date_in_words,
    is_marker,
    is_number,
    is_time_heading,
)
from monitoring.meters.tables.units import unit_of

MAX_HEADER_ROWS = 5
# So few dated rows, above a header of their own, describe the export: its start, its interval.
MAX_PREAMBLE_DATES = 2

Rows = list[list[str]]


@dataclass(frozen=True, slots=True)
class Layout:
    """Indices into the sheet's rows and columns."""

    date_column: int | None
    body: int
    main: int | None = None  # the row that names the time column
    above: tuple[int, ...] = ()  # groups of columns
    below: tuple[int, ...] = ()  # finer names
    units: int | None = None

    @property
    def header_rows(self) -> list[int]:
        rows = (*self.above, self.main, *self.below, self.units)
        return sorted(row for row in rows if row is not None)


def find_layout(rows: Rows) -> Layout:
    """`rows` are tidied and equally long."""
    column = _date_column(rows)
    if column is None:
        return _undated_layout(rows)
    runs = _dated_runs(rows, column)
    with_data = [
        run for run in runs if len(run) > 3 or any(_has_figure(rows[row], column) for row in run)
    ]
    first, *later = with_data or runs[-1:]
    layout = _header_above(rows, first[0], column)
    if later and len(first) <= MAX_PREAMBLE_DATES:
        other = _header_above(rows, later[0][0], column)
        if (
            other.main is not None
            and is_time_heading(rows[other.main][column])
            and (layout.main is None or _filled(rows[other.main]) > _filled(rows[layout.main]))
            and max(_filled(rows[row]) for row in first) < _filled(rows[other.main])
        ):
            return other
    return layout


def _date_column(rows: Rows) -> int | None:
    """Dates in words outrank numbers that could be dates: a totaliser may well read 45,748."""
    dates: Counter[int] = Counter()
    in_words: Counter[int] = Counter()
    for row in rows:
        found = [index for index, cell in enumerate(row) if cell and is_date(cell)]
        dates.update(found)
        if found and any(map(is_number, row)):
            in_words.update(index for index in found if is_date_in_words(row[index]))

    def rank(index: int) -> tuple[bool, bool, bool, int]:
        headed = any(is_time_heading(row[index]) for row in rows)
        counts = in_words if in_words[index] else dates
        return headed, in_words[index] > 0, 2 * counts[index] >= max(counts.values()), -index

    return max(dates, key=rank, default=None)


def _dated_runs(rows: Rows, column: int) -> list[list[int]]:
    runs: list[list[int]] = [[]]
    for index, row in enumerate(rows):
        if is_date(row[column]):
            runs[-1].append(index)
        elif any(row) and runs[-1]:
            runs.append([])
    return [run for run in runs if run]


def _undated_layout(rows: Rows) -> Layout:
    filled = [index for index, row in enumerate(rows) if any(row)]
    main = next((index for index in filled[:20] if _distinct(rows[index]) > 1), filled[0])
    return Layout(date_column=None, body=main + 1, main=main)


def _header_above(rows: Rows, first_dated: int, column: int) -> Layout:
    labelled: list[int] = []  # nearest first
    undated_data: list[int] = []
    for index in range(first_dated - 1, -1, -1):
        row = rows[index]
        if is_date(row[column]) or len(labelled) == MAX_HEADER_ROWS:
            break
        if _is_data(row, column):
            undated_data.append(index)
        elif any(cell and cell != row[column] for cell in row):
            labelled.append(index)

    names = [index for index in labelled if not _is_units(rows[index], column)]
    # In `Time, kWh` the unit is all the name there is, unless a row above continues the header.
    if not any(not rows[index][column] or is_time_heading(rows[index][column]) for index in names):
        names = [i for i in labelled if i in names or is_time_heading(rows[i][column])]
    headings = [index for index in names if not _is_title(rows[index])]
    candidates = (
        [index for index in headings if is_time_heading(rows[index][column])]
        or [index for index in headings if _distinct(rows[index]) > 1]
        or [index for index in undated_data[-1:] if rows[index][column]]  # tags that are numbers
        or names
        or labelled
    )
    if not candidates:
        return Layout(column, body=min(undated_data, default=first_dated))
    main = candidates[0]
    lower = [index for index in reversed(labelled) if index > main]
    above: list[int] = []
    while (upper := main - len(above) - 1) in headings and _is_group_row(rows, upper, column):
        above.insert(0, upper)
    units = next((index for index in lower if index not in names), None)
    below = tuple(index for index in lower if index in headings)
    body = max(main, units or 0, *below) + 1
    return Layout(column, body, main, tuple(above), below, units)


def _filled(row: list[str]) -> int:
    return sum(map(bool, row))


def _distinct(row: list[str]) -> int:
    return len(set(row) - {""})


def _others(row: list[str], column: int) -> list[str]:
    return [cell for index, cell in enumerate(row) if cell and index != column]


def _has_figure(row: list[str], column: int) -> bool:
    return any(is_number(cell) or is_marker(cell) for cell in _others(row, column))


def _is_data(row: list[str], column: int) -> bool:
    """A row of figures whose time is missing or mistyped, which must not pass for the header."""
    others = [cell for cell in _others(row, column) if not is_marker(cell)]
    numbers = sum(map(is_number, others))
    if not numbers or is_time_heading(row[column]):
        return False
    return 2 * numbers >= len(others) or row[column][:1].isdigit()


def _is_units(row: list[str], column: int) -> bool:
    others = [cell for cell in _others(row, column) if not is_marker(cell)]
    units = sum(unit_of(cell) is not None or cell[0] in "([" for cell in others)
    return row[column].lower() in ("单位", "unit", "units") or 0 < units >= len(others) / 2


def _is_title(row: list[str]) -> bool:
    """Mostly statements such as `单位:吨` or `导出时间:`, which name no column."""
    cells = [cell for cell in row if cell]
    return 2 * sum(cell.endswith(":") or _states_a_fact(cell) for cell in cells) > len(cells) or (
        any(map(is_date_in_words, cells))
    )


def _states_a_fact(cell: str) -> bool:
    label, colon, rest = cell.partition(":")
    return bool(colon) and (not label.isascii() or rest.startswith(" "))


def _is_group_row(rows: Rows, index: int, column: int) -> bool:
    """A title merged across the table fills the time column too; a row of groups does not."""
    return _distinct(rows[index]) > 1 or not rows[index][column]
