"""Rows that sum up others, and say so in a column other than the time's."""

from collections.abc import Iterator

import numpy as np
import polars as pl
from numpy.typing import NDArray

from monitoring.meters.tables.table import Table

Positions = NDArray[np.intp]

SUM = (
    r"[本当全]?[日月年页班天]?\s*(?:[合小总共]\s*[计計]|汇总)"
    r"|(?:sub|sub-|grand |daily |monthly )?totals?"
)
STATISTIC = "[本当全]?[日月年班天]?(?:平均值?|均值|最[大小]值)|[本当全]?[日月年班天]累计"


def total_rows(table: Table, values: int, filters: set[int]) -> NDArray[np.bool_]:
    if ("totals",) not in table.memo:
        table.memo["totals",] = list(_labels(table))
    totals = np.zeros(table.row_count, dtype=bool)
    for index, before_values, after_values in table.memo["totals",]:
        if index not in (*filters, values):
            totals[before_values if index < values else after_values] = True
    return totals


def _labels(table: Table) -> Iterator[tuple[int, Positions, Positions]]:
    """Each column with such labels, and the rows that they mark for columns on either side."""
    kinds = table.records.frame.dtypes
    for heading in table.headings:
        if kinds[heading.index] == pl.String and heading.index != table.date_column:
            cells = table.cells(heading.index)
            if len(found := _matching(cells, f"{SUM}|{STATISTIC}")):
                # In a column of remarks, 平均值 says how a reading was estimated.
                sums = found[_matching(cells.gather(found), SUM)] if heading.labels else found[:0]
                yield heading.index, found, _ending_their_rows(table, heading.index, sums)


def _matching(cells: pl.Series, labels: str) -> Positions:
    whole_cell = rf"(?i)^\s*(?:{labels})\s*[:：]?\s*$"
    return cells.str.contains(whole_cell).arg_true().to_numpy().astype(np.intp)


def _ending_their_rows(table: Table, index: int, found: Positions) -> Positions:
    """A label with figures after it belongs to them: a box of sums beside the table."""
    rows = table.records.frame[found if table.kept is None else table.kept[found]]
    after = rows.select(pl.all().cast(pl.String).str.contains("[0-9]").fill_null(False))
    return found[~after.to_numpy()[:, index + 1 :].any(axis=1)]
