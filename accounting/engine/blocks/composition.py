"""The CO2 share of a stream whose mole fractions are known."""

from collections.abc import Mapping

import numpy as np

from accounting.engine import rulings
from accounting.engine.clauses import CECRPA
from accounting.engine.metering.flow import Flow
from accounting.engine.metering.samples import at_time, sample
from accounting.engine.row import Row
from core.quantities import Figure, Ruling, Term, derive, rounding
from core.quantities.figure import above, total
from core.text import Text
from monitoring.records.field_rules import composition_sum_fault

# A shortfall up to this is the laboratory's rounding.
_COMPLETE_PERCENT = 99.95


def _warn_if_incomplete(row: Row, fractions: Mapping[str, Figure]) -> None:
    percent = 100 * sum(fraction.value for fraction in fractions.values())
    may_be_credit = row.activity.kind in ("injection", "handover") or row.activity.is_baseline
    if may_be_credit and round(percent, 9) < _COMPLETE_PERCENT:
        message = Text(
            "各组分之和只有 {sum} %，计算时已归一到 100 %，CO2 含量因此偏高。请补全其余组分。",
            "The components sum to only {sum} %. Scaling them to 100 % raises the CO2 share; "
            "give the remaining components.",
        ).format(sum=rounding.significant(percent, 6))
        row.warn("composition_incomplete", message, CECRPA.formula("A.4", "A.6"))


def mole_fractions(row: Row, flow: Flow) -> dict[str, Figure]:
    fractions = {
        component: sample(row, "composition", "", flow, component)
        for component in row.values["composition"]
    }
    percent = np.atleast_1d(100 * sum(fraction.spread for fraction in fractions.values()))
    if not len(percent):
        percent = np.array([100 * sum(fraction.value for fraction in fractions.values())])
    worst = int(np.abs(percent - 100).argmax())
    if fault := composition_sum_fault(float(percent[worst])):
        raise row.refusal(
            "composition", at_time(row, flow, worst, fault) if len(flow.starts) else fault
        )
    _warn_if_incomplete(row, fractions)
    return fractions


def _counted(row: Row, fractions: Mapping[str, Figure]) -> tuple[dict[str, Term], list[Ruling]]:
    if not row.rules.drops_minor_components:
        return dict(fractions), []
    threshold = row.sheet.constant("minor_component", "")
    counted: dict[str, Term] = {
        name: fraction if name == "CO2" else above(fraction, threshold)
        for name, fraction in fractions.items()
    }
    dropped = [
        name
        for name, fraction in fractions.items()
        if name != "CO2" and np.any((fraction.spread > 0) & (fraction.spread <= threshold.value))
    ]
    if not dropped:
        return counted, []
    message = Text(
        "{names} 的摩尔分数不超过 {limit} %，按草案不计入组分之和，CO2 含量因此略微偏高。",
        "{names} at or below {limit} mol % is left out of the sum, as the draft says. That raises "
        "the CO2 share a little.",
    ).format(names=Text.listing(dropped), limit=rounding.significant(threshold.value * 100))
    row.warn("minor_components_dropped", message, CECRPA.formula("A.4", "A.6"))
    return counted, [rulings.MINOR_COMPONENTS]


def mass_fraction(row: Row, fractions: Mapping[str, Figure]) -> Figure:
    counted, applied = _counted(row, fractions)
    masses = {
        name: row.sheet.tabled("molar_masses", name, "g/mol") * fraction
        for name, fraction in counted.items()
    }
    share = masses["CO2"] / total(masses.values())
    return derive(row.label("mass_fraction"), "", share, CECRPA.formula("A.4"), applied)


def volume_fraction(row: Row, fractions: Mapping[str, Figure]) -> Figure:
    counted, applied = _counted(row, fractions)
    share = counted["CO2"] / total(counted.values())
    return derive(row.label("volume_fraction"), "", share, CECRPA.formula("A.6"), applied)
