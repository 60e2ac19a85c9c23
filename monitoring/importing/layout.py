"""What the import page shows of a file, and what it need not ask."""

from collections.abc import Iterator
from itertools import chain, product
from typing import Any

import numpy as np

from core.faults import InputError
from core.hashing import json_sha256
from monitoring.meters import ColumnSuggestion, Suggestion, Table, suggest_mapping
from monitoring.meters.cells import tidy
from monitoring.meters.cut_off import cut_off_row
from monitoring.meters.numbers import parse_numbers
from monitoring.meters.readings import DAY, to_datetime
from monitoring.meters.rows import picked_rows, wall_clock
from monitoring.meters.suggest import suggest_for_rows
from monitoring.meters.tables.units import split_unit
from monitoring.models.meters import POWER_UNITS
from monitoring.records import METER_UNITS

PREVIEW_ROWS = 6
MOST_SERIES, MOST_SKETCHED, MOST_LOOKED_AT = 2_000, 100, 50_000
SKETCH_POINTS, SKETCH_WIDTH, SKETCH_HEIGHT = 120, 240, 30


def shape_of(table: Table) -> str:
    """The same for files with the same columns, in whatever order."""
    return json_sha256(sorted(table.columns))


def layout_of(table: Table) -> dict[str, Any]:
    guess = suggest_mapping(table)
    stamps = _stamps(table, guess)
    edges = (stamps.min(), stamps.max()) if len(stamps) else ()
    is_newest_first = bool(len(stamps) and stamps[0] > stamps[-1])
    return {
        "sheet": table.sheet or "",
        "sheets": table.sheets,
        "columns": table.columns,
        "shape": shape_of(table),
        "row_count": table.row_count,
        "preview": table.preview(PREVIEW_ROWS),
        "time": guess.time,
        "timezone": guess.timezone,
        "times": [f"{to_datetime(at):%Y-%m-%d %H:%M}" for at in edges],
        "date_order_open": guess.date_order_open,
        "looks_end_stamped": _looks_end_stamped(stamps),
        "decimal_open": any(column.decimal_open for column in guess.columns),
        "cut_off_row": cut_off_row(table),
        "title_unit": table.title_unit if _rests_on_title(table, guess) else None,
        "series": list(_series(table, guess, is_newest_first)),
    }


def _rests_on_title(table: Table, guess: Suggestion) -> bool:
    without_own = {heading.name for heading in table.headings if not heading.unit}
    return any(c.unit == table.title_unit and c.name in without_own for c in guess.columns)


def _stamps(table: Table, guess: Suggestion) -> np.ndarray:
    try:
        return wall_clock(table, guess.time, None).time.drop_nulls().to_numpy()
    except InputError:
        return np.empty(0, np.int64)


def _looks_end_stamped(stamps: np.ndarray) -> bool:
    """Dated at months' ends, or running from a step past midnight up to a midnight."""
    if len(times := np.unique(stamps)) < 2:
        return False
    step = times[1] - times[0]
    if step >= 28 * DAY:
        return all(to_datetime(at + DAY).day == 1 for at in times)
    return bool(step < DAY and times[0] % DAY == step and times[-1] % DAY == 0)


def _series(table: Table, guess: Suggestion, backward: bool) -> Iterator[dict[str, Any]]:
    """Each column that could be a meter; in a long table, once for each of its labels."""
    is_long = 0 < len(guess.filters) * len(guess.columns) <= MOST_SERIES
    pairs = product(guess.filters if is_long else [{}], guess.columns)
    for number, (where, column) in enumerate(pairs):
        own = split_unit(tidy(column.name))[0].strip() or column.name
        name = " ".join([*where.values(), own] if len(guess.columns) > 1 else where.values())
        rows = _rows(table, where, backward) if number < MOST_SKETCHED else np.empty(0, np.intp)
        if where:
            column = suggest_for_rows(table, column, rows, where.values())
        yield {
            "column": column.name,
            "where": where,
            "meter": (name or own)[:100],
            **_reading_and_unit(column),
            **(_sketch(table, column.name, rows) if len(rows) else {}),
        }
    # The guess can be wrong, so the other columns are offered too.
    taken = {*guess.time, *chain(*guess.filters), *(column.name for column in guess.columns)}
    for name in table.columns:
        if name not in taken:
            yield {"column": name, "where": {}, "meter": name[:100], "is_text": True}


def _reading_and_unit(column: ColumnSuggestion) -> dict[str, str]:
    reading, unit = column.reading or "", POWER_UNITS.get(column.unit or "", column.unit)
    fitting = METER_UNITS[reading] if reading else set().union(*METER_UNITS.values())
    return {"reading": reading, "unit": str(unit) if unit in fitting else ""}


def _rows(table: Table, where: dict[str, str], backward: bool) -> np.ndarray:
    try:
        return np.flatnonzero(picked_rows(table, tuple(where.items())))[:: -1 if backward else 1]
    except InputError:
        return np.empty(0, np.intp)


def _sketch(table: Table, column: str, rows: np.ndarray) -> dict[str, Any]:
    """A line through evenly spaced rows, and through the highest and lowest of those looked at."""
    rows = rows[np.linspace(0, len(rows) - 1, min(len(rows), MOST_LOOKED_AT)).astype(int)]
    cells = table.cells(table.heading(column, "column").index).gather(rows)
    numbers = parse_numbers(cells, None, table.number_style)
    read = np.flatnonzero(np.isfinite(numbers.values) & ~numbers.unreadable & ~numbers.ambiguous)
    if len(read) < 2:
        return {}
    values = numbers.values[read]
    even = np.linspace(0, len(read) - 1, SKETCH_POINTS).astype(int)
    drawn = np.union1d(even, [values.argmin(), values.argmax()])
    read, values = read[drawn], values[drawn]
    low, high = float(values.min()), float(values.max())
    x = read * SKETCH_WIDTH / (len(rows) - 1)
    y = SKETCH_HEIGHT * ((high - values) / (high - low) if high > low else np.full(len(read), 0.5))
    points = " ".join(f"{a:.0f},{b:.1f}" for a, b in zip(x, y, strict=True))
    return {"sketch": points, "low": low, "high": high}
