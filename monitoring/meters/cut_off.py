"""A text file that ends in the middle of a row, as after an interrupted copy."""

import csv
import re

from monitoring.meters.tables.table import Table

TAIL_BYTES = 1 << 16
ROWS_COMPARED, FEWEST_TO_JUDGE = 20, 3
_DECIMALS = re.compile(r"\d[.,](\d+)$")


def cut_off_row(table: Table) -> int | None:
    """The last row's number, if no line break ends it and it is shorter than all just above."""
    text = table.source.text
    ends_in_data = table.kept is None or table.records.frame.height - 1 in table.kept[-1:]
    if text.endswith(b"\n") or not ends_in_data or table.row_count <= FEWEST_TO_JUDGE:
        return None
    tail = text[-TAIL_BYTES:].decode(errors="ignore").split("\n")[1:]
    lines = [line for line in tail[-min(ROWS_COMPARED, table.row_count) :] if line.strip()]
    try:
        rows = list(csv.reader(lines, delimiter=table.source.delimiter))
    except csv.Error:
        return None
    if len(rows) <= FEWEST_TO_JUDGE:
        return None
    *above, last = rows
    lacks_fields = len(last) < min(map(len, above))
    places = {_places(row[-1]) for row in above}
    lacks_digits = len(places) == 1 and _places(last[-1]) < min(places)
    return int(table.rows[-1]) if lacks_fields or lacks_digits else None


def _places(cell: str) -> int:
    decimals = _DECIMALS.search(cell.strip())
    return len(decimals[1]) if decimals else 0
