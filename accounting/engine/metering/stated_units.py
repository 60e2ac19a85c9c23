"""A series whose unit is not the one that its file states."""

from accounting.engine.metering.store import series_of
from accounting.engine.row import Row
from core.quantities import QuantityError, parse_unit
from core.quantities.units import unit_to_type
from core.text import Text

_DIFFERS = Text(
    "“{label}”按 {unit} 计算，而 {file} 为“{column}”列标注的单位是 {stated}。请核对哪一个正确。",
    "“{label}” is calculated in {unit}, but {file} gives column “{column}” in {stated}. "
    "Check which is right.",
)


def _is_the_same(stated: str, given: str) -> bool:
    try:
        one, other = parse_unit(stated), parse_unit(given)
    except QuantityError:
        return False
    return (one.dimension, one.scale, one.offset) == (other.dimension, other.scale, other.offset)


def warn_of_stated_units(row: Row) -> None:
    for name, spec in series_of(row.activity):
        for stated, file in row.sheet.meters.series(spec).stated_units:
            if not _is_the_same(stated, spec.unit):
                column = spec.parts[0].column
                message = _DIFFERS.format(
                    label=row.label(name),
                    unit=unit_to_type(spec.unit),
                    file=file,
                    column=column,
                    stated=stated,
                )
                row.warn("unit_contradicted", message, details={"field": name, "topic": column})
