"""Reading stated uncertainties: relative half-widths of 95 % intervals."""

from collections.abc import Mapping

from core.quantities import Quantity, QuantityError, parse_quantity
from core.text import Text
from factors.library import TABLES
from monitoring.records.declaration import Kind
from monitoring.records.entry import Entry
from monitoring.records.values import BadValueError, is_blank, read_name, unknown_name

UNCERTAINTY = Text("不确定度", "Uncertainty")
FACTOR_UNCERTAINTY = Text("缺省因子的不确定度", "Uncertainty of default factors")
NUMERIC_TYPES = ("quantity", "number", "composition")
# The property models are no factors, but their uncertainty is stated in the same way.
MODELS = "models"
# An estimated leak can be uncertain by more than its own size.
_WIDEST_PERCENT = 1000


def read_half_width(raw: object) -> Quantity:
    try:
        stated = parse_quantity(read_name(raw))
    except QuantityError:
        stated = None
    if stated and stated.unit.dimension == "fraction" and 0 <= stated.to("%") <= _WIDEST_PERCENT:
        return stated
    message = Text(
        "请填写 95 % 置信区间的相对半宽，如 2 %，范围为 0～{most} %。",
        "Give the relative half-width of the 95 % interval, such as 2 %, from 0 to {most} %.",
    )
    raise BadValueError(message, most=_WIDEST_PERCENT)


def _listed(entry: Entry, key: str, label: Text) -> Entry | None:
    raw = entry.raw.get(key)
    return None if is_blank(raw) else entry.child(key, label, raw)


def read_field_uncertainty(activity: Entry, kind: Kind) -> dict[str, Quantity]:
    entry = _listed(activity, "uncertainty", UNCERTAINTY)
    if entry is None:
        return {}
    labels = {field.name: field.label for field in kind.fields if field.type in NUMERIC_TYPES}
    entry.allow_only(labels)
    stated = {}
    for name, label in labels.items():
        if not (half_width := entry.optional(name, label, read_half_width)):
            continue
        if name in activity:
            stated[name] = half_width
        else:
            message = Text(
                "此记录没有填写此项。缺省因子的不确定度请在项目中统一填写。",
                "This row does not give that value. State a default factor's uncertainty once, "
                "for the project.",
            )
            entry.refuse(name, label, message)
    return stated


def read_factor_uncertainty(project: Entry) -> Mapping[str, Quantity]:
    """Only the table is checked: a statement is recomputed with just the factors that it used."""
    entry = _listed(project, "factor_uncertainty", FACTOR_UNCERTAINTY)
    if entry is None:
        return {}
    stated = {}
    for name in entry.raw:
        table, _, key = name.partition("/")
        label = Text.verbatim(name[:60].encode(errors="replace").decode())
        if not key:
            message = Text(
                "请写成“因子表/因子”，如 grid_regional/east。",
                "Name it as table/key, such as grid_regional/east.",
            )
            entry.refuse(name, label, message)
        elif table not in (*TABLES, MODELS):
            entry.refuse(name, label, unknown_name(table, TABLES))
        elif half_width := entry.optional(name, label, read_half_width):
            stated[name] = half_width
    return stated
