"""A stream of fluid as tonnes of CO2."""

import numpy as np

from accounting.engine.blocks import composition
from accounting.engine.blocks.co2_density import line_density
from accounting.engine.lines import Measurement
from accounting.engine.metering.amounts import amount
from accounting.engine.metering.flow import Flow
from accounting.engine.metering.monthly import by_month
from accounting.engine.metering.samples import sample
from accounting.engine.row import Row
from core.quantities import Figure, derive
from core.quantities.conversion import converted
from core.quantities.figure import Values
from core.text import Text
from monitoring.records.field_rules import is_rate

DENSE_KG_PER_M3 = 200
NEARLY_PURE = 0.999
_CREDITED_KINDS = ("injection", "handover")


def _fluid(row: Row) -> Flow:
    """In t, m3, Nm3 or Sm3. Sm3 stays as it is, having a density of its own."""
    name = next(name for name in ("mass", "volume", "flow") if name in row)
    own = row.unit(name).numerator
    units = {"mass": "t", "volume": "m3", "gas": "Nm3"}
    unit = "Sm3" if own.symbol == "Sm3" else units[own.dimension]
    if name != "flow":
        return amount(row, name, unit)
    passed = row.entered("flow", f"{unit}/h") * row.entered("duration", "h")
    return Flow(derive(row.label("mass" if unit == "t" else "volume"), unit, passed))


def _given_density(row: Row, name: str, flow: Flow) -> Figure:
    """A density per m3 is at the conditions of the volume, whichever those are."""
    per = "m3" if row.unit(name).dimension == "mass/volume" else flow.figure.unit
    return sample(row, name, f"t/{per}", flow)


def _computed_density(row: Row, flow: Flow, purity: Values | float) -> Figure:
    density = line_density(row, flow)
    is_credited = row.activity.kind in _CREDITED_KINDS
    is_metered_vent = row.activity.kind == "vent" and is_rate(row.values.get("volume"))
    if "pressure" not in row and (is_credited or is_metered_vent):
        message = Text(
            "未填写压力，CO2 密度按 101.325 kPa 计算。"
            "带压计量时请填写压力，否则 CO2 量会严重偏低。",
            "No pressure is given, so the density is taken at 101.325 kPa. If the line is "
            "under pressure, give it, or the tonnes are far too low.",
        )
        row.warn("pressure_assumed", message, row.clause("density"))
    is_doubtful = (density.spread > DENSE_KG_PER_M3) & (np.round(purity, 12) < NEARLY_PURE)
    if is_credited and np.any(is_doubtful):
        message = Text(
            "流体为含杂质的高密度 CO2，按纯 CO2 计算的密度会偏高。"
            "请填写实测流体密度，或改用质量流量计。",
            "The stream is dense and impure, so the density of pure CO2 overstates it. Give "
            "the measured fluid density, or use a mass meter.",
        )
        row.warn("pure_density_assumed", message, row.clause("density"))
    return converted(density, "t/m3")


def _co2_density(row: Row, flow: Flow, purity: Values | float) -> Figure:
    if "density" in row:
        return _given_density(row, "density", flow)
    if flow.figure.unit == "m3":
        return _computed_density(row, flow, purity)
    if flow.figure.unit == "Sm3":
        return row.sheet.constant("co2_density_standard", "t/Sm3")
    return row.sheet.constant(row.rules.normal_density, "t/Nm3")


def by_mass(row: Row, fluid: Flow, clause: Text) -> Measurement:
    if "composition" in row:
        fractions = composition.mole_fractions(row, fluid)
        share = fluid.weighted(composition.mass_fraction(row, fractions))
    else:
        share = sample(row, "mass_fraction", "", fluid)
    tonnes = fluid.times(row.note("share", share, fluid), row.title, "t", clause)
    return Measurement(tonnes.figure, fluid.figure, share, monthly=by_month(row, fluid, tonnes))


def by_volume(row: Row, fluid: Flow, clause: Text) -> Measurement:
    if "composition" in row:
        fractions = composition.mole_fractions(row, fluid)
        share = fluid.weighted(composition.volume_fraction(row, fractions))
        purity = fractions["CO2"].spread / sum(each.spread for each in fractions.values())
    else:
        share = sample(row, "volume_fraction", "", fluid)
        purity = share.spread
    row.note("share", share, fluid)
    co2 = fluid.times(share, Text("CO2 体积", "CO2 volume"), fluid.figure.unit, clause)
    density = row.note("density", _co2_density(row, co2, purity), co2)
    tonnes = co2.times(density, row.title, "t", clause)
    return Measurement(tonnes.figure, fluid.figure, share, monthly=by_month(row, fluid, tonnes))


def stream(row: Row) -> Measurement:
    clause = row.clause(row.activity.kind)
    fluid = _fluid(row)
    if fluid.figure.unit != "t" and "fluid_density" in row:
        fluid = fluid.times(_given_density(row, "fluid_density", fluid), row.label("mass"), "t")
    return (by_mass if fluid.figure.unit == "t" else by_volume)(row, fluid, clause)


def stock(row: Row) -> Measurement:
    """It has no tonnes of its own: its two masses are the line's parameters."""
    for name in ("opening", "closing"):
        row.entered(name, "t")
    return Measurement(None)
