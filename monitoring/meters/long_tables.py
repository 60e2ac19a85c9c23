"""Which columns of a long table tell its meters apart."""

import re
from itertools import combinations

import polars as pl

from monitoring.meters.doubts import UNIT_HEADING
from monitoring.meters.names import name_key
from monitoring.meters.tables.headings import Heading
from monitoring.meters.tables.table import Table

MOST_LABELS, MOST_COLUMNS_TRIED = 200, 5

_THING = "井|船舶?|仪?表|电表|流量计|测点|设备|tag|well|ship|vessel|meter"
_NUMBERED = re.compile(rf"位号|imo(?:号|编号)?|(?:{_THING})_?(?:号|编号|位号|id|no\.?)")
_NAMED = re.compile(rf"(?:{_THING})_?(?:名称?|name)?")


def is_number_of_a_meter(heading: Heading) -> bool:
    return bool(_NUMBERED.fullmatch(name_key(heading.name)))


def meters_of(table: Table, labels: list[Heading], stamps: pl.Series) -> list[dict[str, str]]:
    """The fewest groups of rows that each have a time only once; none for a wide table.

    A column that names the well or the ship always counts, even with one name in it, so that
    another's rows never continue this one's meter.
    """
    timed = stamps.is_not_null()
    times = stamps.filter(timed).alias("time")
    distinct = times.n_unique()
    naming, telling = [], []
    for heading in labels:
        key = name_key(heading.name)
        names_one = is_number_of_a_meter(heading) or _NAMED.fullmatch(key)
        if UNIT_HEADING.fullmatch(key) or not (names_one or distinct <= 0.75 * len(times)):
            continue
        cells = table.text(heading.index).filter(timed).str.strip_chars().replace("", None)
        cells = cells.alias(f"{heading.index}")
        if cells.n_unique() > MOST_LABELS:
            continue
        if names_one and not cells.has_nulls():
            naming.append(cells)
        elif pl.DataFrame([times, cells]).drop_nulls().n_unique() > 1.25 * distinct:
            telling.append(cells)

    def worth(columns: list[pl.Series]) -> tuple[int, int]:
        rows = pl.DataFrame([times, *columns]).drop_nulls()
        return rows.n_unique(), -rows.drop("time").n_unique()

    tried = telling[:MOST_COLUMNS_TRIED]
    sets = [[*naming, *more] for size in range(3) for more in combinations(tried, size)]
    if not (best := max(filter(None, sets), key=worth, default=None)):
        return []
    names = {f"{heading.index}": heading.name for heading in labels}
    found: dict[tuple[str, ...], dict[str, str]] = {}
    for row in pl.DataFrame(best).drop_nulls().unique(maintain_order=True).iter_rows(named=True):
        # Rows are picked whatever the case of their label, so A1 and a1 are one meter.
        found.setdefault(tuple(map(name_key, row.values())), {names[n]: row[n] for n in row})
    return list(found.values())
