"""Numbers as people and their regional settings write them."""

import re
from dataclasses import dataclass

import numpy as np
import polars as pl
from numpy.typing import NDArray

from monitoring.meters.cells import MARKERS, tidy_column

PLAIN_NUMBER = re.compile(r"[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")


def _written_with(mark: str, grouping: str) -> str:
    whole = rf"(?:[0-9]+|[1-9][0-9]{{0,2}}(?:[{grouping} '][0-9]{{3}})+)"
    return rf"^[-+]?(?:{whole}(?:[{mark}][0-9]*)?|[{mark}][0-9]+)(?:[eE][-+]?[0-9]+)?$"


VALID_WITH = {".": _written_with(".", ","), ",": _written_with(",", ".")}
EITHER_WAY = r"^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}$"
LARGEST_READING = 1e30


@dataclass(frozen=True, slots=True)
class NumberStyle:
    """What a whole file shows of its decimal mark, for a column that does not show its own."""

    marks: dict[str, int]
    semicolons: bool  # the separator of regions that write a decimal comma
    from_workbook: bool

    @property
    def point_is_usual(self) -> bool:
        return "," not in self.marks and not self.semicolons


@dataclass(frozen=True, slots=True)
class Numbers:
    values: NDArray[np.float64]  # NaN for no reading, and for the cells below
    unreadable: NDArray[np.bool_]
    ambiguous: NDArray[np.bool_]  # 1,234 where nothing tells which it is
    other_mark: NDArray[np.bool_]  # unreadable, but a number with the other decimal mark
    percent: bool = False


def marks_shown(cells: pl.Series, *, from_workbook: bool) -> dict[str, int]:
    """How many tidied cells can be read with only one of the decimal marks."""
    if from_workbook:
        # A numeric cell's point says nothing about how the cells holding text were typed.
        cells = cells.filter(cells.cast(pl.Float64, strict=False).is_null())
    point, comma = (cells.str.contains(VALID_WITH[mark]) for mark in ".,")
    counts = {".": int((point & ~comma).sum()), ",": int((comma & ~point).sum())}
    return {mark: count for mark, count in counts.items() if count}


def parse_numbers(cells: pl.Series, decimal: str | None, style: NumberStyle) -> Numbers:
    none = np.zeros(len(cells), dtype=bool)
    if cells.dtype == pl.Float64:
        return _finite(cells, none, none, none)
    if (plain := _plain_numbers(cells, decimal, style)) is not None:
        return _finite(plain, none, none, none)

    text, percent = _bare(cells)
    mark = decimal or _decimal_mark(text, style)
    # A workbook's numeric cells have a point even where its text cells have a comma.
    undecided = mark is None or (mark == "," and style.from_workbook)
    either_way = EITHER_WAY if mark is None else EITHER_WAY.replace("[.,]", "[.]")
    ambiguous = _matches(text, either_way) if undecided else none
    mark = mark or "."
    other = "," if mark == "." else "."
    digits = text.set(pl.Series(~_matches(text, VALID_WITH[mark]) | ambiguous), None)
    values = digits.str.replace_many({other: "", " ": "", "'": "", mark: "."}).cast(
        pl.Float64, strict=False
    )
    if style.from_workbook:
        values = values.fill_null(text.set(pl.Series(ambiguous), None).cast(float, strict=False))
    unreadable = (values.is_null() & text.is_not_null()).to_numpy() & ~ambiguous
    other_mark = unreadable & _matches(text, VALID_WITH[other]) if unreadable.any() else none
    signed = percent & values.is_not_null().to_numpy()
    if signed.any():
        unreadable = unreadable | _out_of_scale(values.to_numpy(), signed)
    return _finite(values, unreadable, ambiguous, other_mark, bool(signed.any()))


def _plain_numbers(cells: pl.Series, decimal: str | None, style: NumberStyle) -> pl.Series | None:
    """The quick way, for a column of only markers and ungrouped numbers with the expected mark."""
    if decimal == "," or (decimal is None and set(style.marks) == {","}):
        if cells.str.contains(".", literal=True).any():
            return None
        values = cells.str.replace(",", ".", literal=True).cast(pl.Float64, strict=False)
    elif decimal == "." or style.point_is_usual:
        values = cells.cast(pl.Float64, strict=False)
    else:
        return None
    rest = tidy_column(cells.filter(values.is_null()).unique()).drop_nulls()
    return values if MARKERS.issuperset(rest.str.to_lowercase()) else None


def _out_of_scale(values: NDArray[np.float64], signed: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """A stray per cent sign among plain numbers, or a 0.99 among percentages that may mean 99 %."""
    bare = (np.abs(values) > 0) & ~signed
    return signed if bare.sum() > signed.sum() else bare & (np.abs(values) <= 1)


def _bare(cells: pl.Series) -> tuple[pl.Series, NDArray[np.bool_]]:
    """Tidied cells without markers or per cent signs, and with (5) and 5- written as -5."""
    text = tidy_column(cells)
    text = text.set(text.str.to_lowercase().is_in(list(MARKERS)).fill_null(False), None)
    percent = text.str.ends_with("%").fill_null(False).to_numpy()
    if percent.any():
        text = text.str.replace(" ?%$", "")
    if text.str.starts_with("(").any():
        text = text.str.replace(r"^\(([0-9.,' ]+)\)$", "-${1}")
    if text.str.ends_with("-").any():
        text = text.str.replace(r"^([0-9.,' ]+)-$", "-${1}")
    return text, percent


def _decimal_mark(text: pl.Series, style: NumberStyle) -> str | None:
    """The column's own cells decide, else the rest of the file; None if nothing does."""
    own = marks_shown(text, from_workbook=style.from_workbook)
    if own:
        return max(own, key=own.__getitem__)
    if len(style.marks) == 1:
        return next(iter(style.marks))
    has_comma = text.str.contains(",", literal=True).any()
    return "." if not has_comma and (style.point_is_usual or style.from_workbook) else None


def _matches(text: pl.Series, pattern: str) -> NDArray[np.bool_]:
    return text.str.contains(pattern).fill_null(False).to_numpy()


def _finite(
    values: pl.Series,
    unreadable: NDArray[np.bool_],
    ambiguous: NDArray[np.bool_],
    other_mark: NDArray[np.bool_],
    percent: bool = False,
) -> Numbers:
    array = values.to_numpy()
    # Historians write the largest number there is for a bad value; sums of it would overflow.
    absurd = (array >= LARGEST_READING) | (array <= -LARGEST_READING)
    return Numbers(array, unreadable | absurd, ambiguous, other_mark, percent)
