"""Factors as rows of a sheet: the form in which they are exported and imported."""

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from decimal import Decimal

from core.faults import Fault, InputError
from core.quantities import QuantityError, parse_number
from core.quantities.units import plain
from core.text import Text
from factors.library.catalogue import YEARLY_TABLES, slots
from factors.library.factor import CHECKED, Factor

COLUMNS = {
    "table": Text("因子表", "table"),
    "edition": Text("版本", "edition"),
    "key": Text("键", "key"),
    "label": Text("名称", "name"),
    "value": Text("数值", "value"),
    "unit": Text("单位", "unit"),
    "valid_from": Text("适用起始日期", "valid from"),
    "valid_until": Text("适用截止日期", "valid until"),
    "source": Text("来源", "source"),
    "checked": Text("核对情况", "checked"),
}
_NEEDED = ("table", "edition", "key", "value", "unit")
_FORMULA_START = ("=", "+", "-", "@", "\t", "\r", "'")
_DAY = re.compile(r"(\d{4})[-/.年](\d{1,2})[-/.月](\d{1,2})日?(?:[ T]0?0:00(?::00)?)?")
_MOST_FAULTS = 20

_AT_ROW = Text("第 {row} 行：{fault}", "Row {row}: {fault}")
_NO_COLUMN = Text(
    "缺少“{column}”列。请先导出一个版本，在其基础上修改。",
    "The column “{column}” is missing. Export an edition, and change that file.",
)
_UNKNOWN = Text("因子表 {table} 中没有键“{key}”。", "The table {table} has no key “{key}”.")
_TWICE = Text("“{key}”在同一版本中出现了两次。", "“{key}” is given twice in one edition.")
_COMMA = Text("数值“{value}”含有逗号，小数点请用“.”。", "“{value}” has a comma; use a point.")
_NOT_A_DAY = Text("“{value}”不是 2025-01-01 这样的日期。", "“{value}” is no date like 2025-01-01.")
_NO_EDITION = Text(
    "请填写版本；电网因子的版本是四位年份。", "Give the edition; a grid's is a year."
)
_OLD_EDITION = Text(
    "日期是 {day}，版本却仍是 {edition}，请一并修改。",
    "The date is {day}, but the edition is still {edition}. Change that too.",
)
_EMPTY = Text("文件中没有因子。", "The file holds no factor.")


def is_edition_name(table: str, name: str) -> bool:
    if table in YEARLY_TABLES:
        return bool(re.fullmatch(r"(19|20|21)[0-9]{2}", name))
    return 0 < len(name) <= 40 and not name.startswith("own-")


def whole_year(table: str, edition: str) -> tuple[date, date] | tuple[None, None]:
    """A grid edition is for its own year; other tables have no dates of themselves."""
    year = int(edition) if table in YEARLY_TABLES else None
    return (date(year, 1, 1), date(year, 12, 31)) if year else (None, None)


def rows_of_factors(factors: Iterable[Factor], language: str) -> list[list[str | Decimal]]:
    rows: list[list[str | Decimal]] = [[c.in_language(language) for c in COLUMNS.values()]]
    for factor in factors:
        stored = factor.to_json()
        worded = {
            "label": factor.label,
            "source": factor.source,
            "checked": CHECKED[factor.checked],
        }
        cells = {name: text.in_language(language) for name, text in worded.items()}
        cells_and_value = {**stored, **cells, "value": factor.value}
        rows.append(["" if (cell := cells_and_value[name]) is None else cell for name in COLUMNS])
    return rows


def csv_of(rows: Iterable[Sequence[str | Decimal]]) -> bytes:
    """With the mark that Excel needs, and no cell that it would run as a formula."""
    written = io.StringIO()
    csv.writer(written).writerows(
        [
            f"{cell:f}"
            if isinstance(cell, Decimal)
            else "'" * cell.startswith(_FORMULA_START) + cell
            for cell in row
        ]
        for row in rows
    )
    return written.getvalue().encode("utf-8-sig")


def factors_of_rows(
    headings: Sequence[str], rows: Iterable[tuple[int, Sequence[str]]]
) -> list[Factor]:
    """Units are taken as written: a wrong one is for the draft's checks, or the engine, to name."""
    names = {plain(words).casefold(): n for n, t in COLUMNS.items() for words in (t.zh, t.en, n)}
    columns = [names.get(plain(heading).strip().casefold()) for heading in headings]
    if lacking := [name for name in _NEEDED if name not in columns]:
        raise InputError(Fault(_NO_COLUMN.format(column=COLUMNS[name])) for name in lacking)
    factors: dict[tuple[str, str, str], Factor] = {}
    faults = []
    for number, row in rows:
        cells = {n: c.strip().removeprefix("'") for n, c in zip(columns, row, strict=True) if n}
        try:
            # A value left blank is one that the edition does not have. It is never zero.
            if cells["value"]:
                factor = _factor(cells)
                if factors.setdefault(factor.identity, factor) is not factor:
                    raise QuantityError(_TWICE.format(key=factor.key))
        except QuantityError as error:
            faults.append(Fault(_AT_ROW.format(row=number, fault=error.message)))
    if faults or not factors:
        raise InputError(faults[:_MOST_FAULTS] or Fault(_EMPTY))
    return list(factors.values())


def number_of(typed: str) -> Decimal:
    # "3,114" is a decimal comma far more often than a factor in the thousands.
    if "," in plain(typed):
        raise QuantityError(_COMMA.format(value=typed))
    return parse_number(typed)


def _factor(cells: Mapping[str, str]) -> Factor:
    table, edition, key = (plain(cells[name]) for name in ("table", "edition", "key"))
    if not (slot := slots().get(table, {}).get(key)):
        raise QuantityError(_UNKNOWN.format(table=table, key=key))
    edition = edition.removesuffix("年").strip() if table in YEARLY_TABLES else edition
    if not is_edition_name(table, edition):
        raise QuantityError(_NO_EDITION)
    # A grid file is usually last year's. Old dates are harmless, but an old edition is not.
    valid_from, valid_until = whole_year(table, edition)
    if valid_until and (written := _day(cells.get("valid_from", ""))) and written > valid_until:
        raise QuantityError(_OLD_EDITION.format(edition=edition, day=written))
    checked = {words: code for code, t in CHECKED.items() for words in (t.zh, t.en)}
    return Factor(
        table=table,
        key=key,
        edition=edition,
        value=number_of(cells["value"]),
        unit=cells["unit"],
        source=Text.verbatim(cells.get("source", "")),
        checked=checked.get(cells.get("checked", ""), "entered"),
        label=slot.label,
        valid_from=valid_from or _day(cells.get("valid_from", "")),
        valid_until=valid_until or _day(cells.get("valid_until", "")),
    )


def _day(typed: str) -> date | None:
    if not typed:
        return None
    found = _DAY.fullmatch(plain(typed))
    try:
        return date(*map(int, found.groups() if found else (0, 0, 0)))
    except ValueError:
        raise QuantityError(_NOT_A_DAY.format(value=typed)) from None
