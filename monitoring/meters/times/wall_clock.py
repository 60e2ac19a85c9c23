"""What the time cells of each row say, before any time zone is applied.

A year of minutes has only 365 dates and 1,440 times of day. So each cell is split in two, the
distinct halves are parsed in Python, and Polars maps the results back to the rows.
"""

import re
from dataclasses import dataclass
from datetime import date

import numpy as np
import polars as pl

from monitoring.meters.cells import DATE_IN_WORDS, tidy_column
from monitoring.meters.readings import DAY
from monitoring.meters.spec import DateOrder
from monitoring.meters.times import serials
from monitoring.meters.times.clocks import DAY_PARTS, Clock, numeric_clocks, parse_clock
from monitoring.meters.times.dates import (
    FIRST_YEAR,
    LAST_YEAR,
    possible_orders,
    spellings,
    swapped_by_spreadsheet,
)

PLAIN_STAMP = re.compile(
    r"[0-9]{4}([-/])[0-9]{1,2}\1[0-9]{1,2}([ T])[0-9]{1,2}:[0-9]{2}(:[0-9]{2})?"
)
CLOCK_PARTS = (
    rf"(?i)((?:{DAY_PARTS})? *[0-9]{{1,2}} *[:时点時].*)$",
    r"^(?:19|20)[0-9]{6}[T _-]?([0-9]{2}(?:[0-9]{2}){0,2}(?:[^0-9].*)?)$",
    r"^[0-9]{1,4}[-/.][0-9]{1,2}[-/.][0-9]{1,4}[T _]+([0-9].*)$",
)
# Databases put a time of day on their calendar's first day.
DUMMY_DATE = r"^(?:1899|1900|1904)[-/][0-9]{1,2}[-/][0-9]{1,2}[ T]"
YEAR = "^(?:19|20)[0-9]{2}年?$"
SAMPLED = 300
BARE_NUMBER = re.compile(r"[0-9]{1,6}(?:[.,][0-9]{1,20})?")
# Summer and winter time. More are no offsets at all, but the ends of ranges such as 08:00-09:00.
MAX_NEGATIVE_OFFSETS = 2
# Twice the days in the years accepted. A column with more holds something else, and is refused.
MAX_DISTINCT_DATES = 100_000


@dataclass(frozen=True, slots=True)
class WallClock:
    time: pl.Series  # microseconds since 1970 on the wall clock; null where unreadable
    offset: pl.Series | None = None  # microseconds ahead of UTC, where a cell gives it
    month_only: bool = False


class OpenDateOrder(Exception):
    def __init__(self, position: int, readings: dict[DateOrder, date]) -> None:
        self.position, self.readings = position, readings


class SwappedDayAndMonth(Exception):
    def __init__(self, position: int) -> None:
        self.position = position


def read_wall_clock(
    dates: pl.Series, clocks: pl.Series | None, order: DateOrder | None, *, dates_from_1904: bool
) -> WallClock:
    if clocks is None and (plain := plain_stamps(dates)) is not None:
        return WallClock(plain)
    dates = tidy_column(dates)
    if clocks is None:
        return _stamps(_with_octobers(dates), order, dates_from_1904)

    clocks = tidy_column(clocks).str.replace(DUMMY_DATE, "")
    if _mostly(dates, YEAR):
        years = dates.fill_null(strategy="forward").str.strip_suffix("年")
        months = years + "年" + clocks.str.strip_suffix("份").str.strip_suffix("月") + "月"
        return _stamps(months, order, dates_from_1904)
    if _mostly(clocks, DATE_IN_WORDS) and clocks.head(SAMPLED).str.contains(":").any():
        return _stamps(clocks, order, dates_from_1904)  # the second column says it all
    days = _stamps(dates.fill_null(strategy="forward"), order, dates_from_1904)
    elapsed, offset = _clocks(clocks, bare_numbers=True)
    time = days.time - days.time % DAY + elapsed
    if days.month_only:
        time = time.clear(len(time))
    return WallClock(_without_unsure_days(time, dates.is_null()), offset)


def _mostly(cells: pl.Series, pattern: str) -> bool:
    matches = cells.head(SAMPLED).drop_nulls().str.contains(pattern)
    return 2 * matches.sum() >= len(matches) > 0


def _with_octobers(text: pl.Series) -> pl.Series:
    """A spreadsheet that takes 2025.10 for a number shows 2025.1. Its neighbours tell which."""
    if not _mostly(text, r"^[0-9]{4}\.[0-9]{1,2}$"):
        return text
    month = text.str.extract(r"^[0-9]{4}\.([0-9]{1,2})$")
    before = month.shift(1).fill_null(strategy="forward")
    after = month.shift(-1).fill_null(strategy="backward")
    autumn = before.is_in(["9", "11"]).fill_null(False) | after.is_in(["9", "11"]).fill_null(False)
    run = month.rle_id()  # a long table has several rows for each month
    is_october = run.is_in(run.filter(autumn).implode()) | month.str.starts_with("0").any()
    return (text + "0").zip_with(((month == "1") & is_october).fill_null(False), text)


def plain_stamps(text: pl.Series) -> pl.Series | None:
    """The usual spellings, which Polars parses several times faster; None unless all are so."""
    match = PLAIN_STAMP.fullmatch(text[0] or "") if len(text) else None
    if not match:
        return None
    form = f"%Y{match[1]}%m{match[1]}%d{match[2]}%H:%M{':%S' if match[3] else ''}"
    parsed = pl.col(text.name).str.to_datetime(form, time_unit="us", strict=False, cache=False)
    time = text.to_frame().lazy().select(parsed.dt.epoch("us")).collect().to_series()
    if time.has_nulls():
        return None
    first, end = _midnight(date(FIRST_YEAR, 1, 1)), _midnight(date(LAST_YEAR + 1, 1, 1))
    return time if time.is_between(first, end, closed="left").all() else None


def _stamps(text: pl.Series, order: DateOrder | None, dates_from_1904: bool) -> WallClock:
    clock = text.str.extract(CLOCK_PARTS[0])
    is_serial = is_unix = pl.repeat(False, len(text), eager=True)
    if clock.null_count() > text.null_count():
        is_serial = text.str.contains(serials.EXCEL_SERIAL).fill_null(False)
        is_unix = text.str.contains(serials.UNIX_TIME).fill_null(False)
        for pattern in CLOCK_PARTS[1:]:
            clock = clock.fill_null(text.str.extract(pattern))
    day = text.set(is_serial | is_unix, None).str.strip_suffix(clock.fill_null(""))
    midnight, month_only = _days(day, order)
    elapsed, offset = _clocks(clock.fill_null("0"), bare_numbers=False)
    time = midnight + elapsed
    if month_only:
        time = time.set(clock.is_not_null(), None)

    # Among dates in words, a lone number is a reading that slipped into the wrong column, unless
    # it falls among those dates.
    if is_serial.any():
        found = serials.from_serials(text.filter(is_serial), dates_from_1904=dates_from_1904)
        if len(known := time.drop_nulls().to_numpy()) > len(found):
            near = found.is_between(int(known.min()) - 31 * DAY, int(known.max()) + 31 * DAY)
            found = found.set(~near, None)
        time = time.scatter(is_serial.arg_true(), found)
    if 2 * int(is_unix.sum()) > len(text) - text.null_count():
        time = time.scatter(is_unix.arg_true(), serials.from_unix_time(text.filter(is_unix)))
        offset = (time.clear(len(time)) if offset is None else offset).set(is_unix, 0)
    return WallClock(time, offset, month_only)


def _days(text: pl.Series, order: DateOrder | None) -> tuple[pl.Series, bool]:
    texts = text.drop_nulls().unique(maintain_order=True).head(MAX_DISTINCT_DATES).to_list()
    found = spellings(texts)
    if order is None:
        order, *others = possible_orders(found)
        for written, each in zip(texts, found, strict=True) if others else ():
            readings = {o: day for o in (order, *others) if (day := each.under(o))}
            if len(set(readings.values())) > 1:
                raise OpenDateOrder((text == written).arg_true()[0], readings)
        if others:  # each cell has one reading, but they are not under the same order
            written = next(t for t, each in zip(texts, found, strict=True) if each.by_order)
            raise OpenDateOrder((text == written).arg_true()[0], {})
    days = [each.under(order) for each in found]
    if (swapped := swapped_by_spreadsheet(found, order)) is not None:
        raise SwappedDayAndMonth((text == texts[swapped]).arg_true()[0])
    # A month among days is a subtotal's label or a date cut short, and no time.
    month_only = any(days) and all(
        each.month_only for each, day in zip(found, days, strict=True) if day
    )
    midnights = [
        _midnight(day) if day and each.month_only == month_only else None
        for each, day in zip(found, days, strict=True)
    ]
    return _mapped(text, texts, midnights), month_only


def _clocks(text: pl.Series, *, bare_numbers: bool) -> tuple[pl.Series, pl.Series | None]:
    texts = text.drop_nulls().unique().to_list()
    clocks: dict[str, Clock | None] = {written: parse_clock(written) for written in texts}
    if bare_numbers and (numbers := list(filter(BARE_NUMBER.fullmatch, texts))):
        clocks.update(zip(numbers, numeric_clocks(numbers), strict=True))
    offsets = {clock.offset for clock in clocks.values() if clock and clock.offset is not None}
    ranges = [written for written in texts if re.fullmatch(r" *[0-9]+:[0-9]+ *- *[0-9:]+", written)]
    ends = {written.rpartition("-")[2].strip() for written in ranges}
    chained = len(ends) == len(ranges) > 1 and any(each.strip()[:5] in ends for each in ranges)
    if len(ends) > MAX_NEGATIVE_OFFSETS or chained or bare_numbers:
        clocks.update(dict.fromkeys(ranges))
    found = [clocks[written] for written in texts]
    elapsed = _mapped(text, texts, [clock.elapsed if clock else None for clock in found])
    if not offsets:
        return elapsed, None
    return elapsed, _mapped(text, texts, [clock.offset if clock else None for clock in found])


def _without_unsure_days(time: pl.Series, carried: pl.Series) -> pl.Series:
    """A date carried down from above is not trusted where the clock passes midnight under it."""
    if not carried.any():
        return time
    steps = time.fill_null(strategy="forward").diff().fill_null(0).to_numpy() * carried.to_numpy()
    between_days = np.sign(time.filter(~carried).drop_nulls().diff().fill_null(0).to_numpy()).sum()
    direction = -1 if (between_days or np.sign(steps).sum()) < 0 else 1
    rows = pl.DataFrame({"turned": steps * direction < 0, "day": (~carried).cum_sum()})
    return time.set(rows.select(pl.col("turned").cum_sum().over("day") > 0).to_series(), None)


def _mapped(text: pl.Series, keys: list[str], values: list[int | None]) -> pl.Series:
    old, new = pl.Series(keys, dtype=pl.String), pl.Series(values, dtype=pl.Int64)
    if not keys:
        return new.clear(len(text))
    return text.replace_strict(old, new, default=None, return_dtype=pl.Int64)


def _midnight(day: date) -> int:
    return (day - date(1970, 1, 1)).days * DAY
