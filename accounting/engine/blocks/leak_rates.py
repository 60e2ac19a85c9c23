"""A system's leak rate: as stated, or by a way of CSEE table B.1."""

from accounting.engine import rulings
from accounting.engine.clauses import CSEE
from accounting.engine.lines import Measurement
from accounting.engine.row import Row
from core.quantities import Figure, Term, derive, rounding
from core.quantities.figure import larger, total
from core.text import Text
from monitoring.records.leak_rate_kind import MATERIALS

_TABLE = CSEE.table("B.1")


def loss_ratio(row: Row) -> Figure:
    ratio = row.entered("lost", "t") / row.entered("co2_used", "t")
    return derive(Text("泄漏率（损耗比例）", "Leak rate, as the loss ratio"), "", ratio, _TABLE)


def _carbon(row: Row, *materials: str) -> Term:
    return total(
        row.entered(name, "t") * row.entered(MATERIALS[name], "t/t")
        for name in materials
        if name in row
    )


def carbon_balance(row: Row) -> Figure:
    used = row.entered("co2_used", "t")
    fixed = derive(
        Text("产品和其他输出物净带走的碳", "Carbon in outputs, less that in other feedstock"),
        "t",
        _carbon(row, "product", "other_output") - _carbon(row, "feedstock"),
        _TABLE,
    )
    label = Text("按碳平衡计的 CO2 泄漏量", "CO2 lost by the carbon balance")
    lost = derive(label, "t", used - fixed * 44.0 / 12.0, _TABLE)
    if round(lost.value, 6) < 0:
        message = Text(
            "输出的碳比投入的多，折合 {excess} t CO2，泄漏率按 0 计。请核对产量、原料和含碳量。",
            "More carbon leaves than enters, by {excess} t of CO2, so the leak rate counts as "
            "zero. Check the outputs, the feedstock and their carbon.",
        ).format(excess=rounding.display(-lost.value))
        row.warn("negative_balance", message, _TABLE, {"stage": row.activity.stage})
    label = Text("泄漏率（碳平衡法）", "Leak rate, by carbon balance")
    return derive(label, "", larger(lost, 0.0) / used, _TABLE, [rulings.CARBON_BALANCE])


def unabsorbed(row: Row) -> Figure:
    absorption = row.entered("absorption", "")
    if row.values.get("recovered"):
        label = Text("泄漏率（未吸收的 CO2 回收再利用）", "Leak rate, unabsorbed CO2 recovered")
        return Figure(0.0, "", label, origin={"type": "assumed"}, clause=_TABLE)
    return derive(
        Text("泄漏率（按吸收率）", "Leak rate, by absorption"), "", 1.0 - absorption, _TABLE
    )


def unremoved(row: Row) -> Figure:
    label = Text("泄漏率（按去除率）", "Leak rate, by removal")
    return derive(label, "", 1.0 - row.entered("removal", ""), _TABLE)


_WAYS = {
    "lost": loss_ratio,
    "product": carbon_balance,
    "absorption": unabsorbed,
    "removal": unremoved,
}


def leak_rate(row: Row) -> Measurement:
    """It has tonnes only once a method knows what the stage received."""
    way = next((way for field, way in _WAYS.items() if field in row), None)
    rate = way(row) if way else row.entered("rate", "")
    if "co2_used" in row:
        row.entered("co2_used", "t")  # the method finds it among the line's parameters
    return Measurement(None, factor=row.note("rate", rate))
