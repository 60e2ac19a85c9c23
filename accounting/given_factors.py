"""Factors that `occs calculate` is given in place of the shipped ones."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from core.faults import Fault, InputError
from core.text import Text
from factors.library import CHECKED, Factor, FactorSet, shipped_factors
from factors.library.catalogue import slots
from factors.library.exchange import factors_of_rows
from factors.library.factor import TIERS
from monitoring import meters

_UNREADABLE = Text("无法读取因子文件 {file}。", "The factor file {file} cannot be read.")
_NOT_FACTORS = Text(
    "factors 应保持从网站下载时的原样；要改用其他数值，请填写在活动中。",
    "`factors` must stay as the site wrote it. Give other values in the activities.",
)
_UNFIT = Text("因子“{label}”的数值或单位有误。", "The value or unit of “{label}” is wrong.")


def site_tables(file: str | None) -> FactorSet:
    """The tables in a site's export replace the shipped tables of the same names."""
    if file is None:
        return FactorSet(shipped_factors())
    try:
        table = meters.read_table(Path(file).read_bytes(), file)
    except OSError:
        raise InputError(Fault(_UNREADABLE.format(file=file))) from None
    given = _checked(factors_of_rows(table.columns, table.preview(table.row_count)))
    replaced = {factor.table for factor in given}
    return FactorSet([*given, *(f for f in shipped_factors() if f.table not in replaced)])


def split_off_factors(document: Any, otherwise: FactorSet) -> tuple[Any, FactorSet]:
    """A statement's download carries all the factors that it used, and takes no others."""
    if not isinstance(document, Mapping) or "factors" not in document:
        return document, otherwise
    try:
        given = FactorSet(_checked([Factor.from_json(each) for each in document["factors"]]))
    except (KeyError, TypeError, ValueError, ArithmeticError, AttributeError):
        raise InputError(Fault(_NOT_FACTORS, field="factors")) from None
    return {key: value for key, value in document.items() if key != "factors"}, given


def _checked(factors: Sequence[Factor]) -> Sequence[Factor]:
    for factor in factors:
        slot = slots()[factor.table][factor.key]
        value = slot.in_usual_unit(factor.value, factor.unit)
        is_known = factor.tier in TIERS and factor.checked in CHECKED
        if value is None or not slot.is_possible(value) or not is_known:
            raise InputError(Fault(_UNFIT.format(label=factor.label), field="factors"))
    return factors
