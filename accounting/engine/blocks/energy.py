"""Electricity and heat."""

from dataclasses import replace

from accounting.engine import rulings
from accounting.engine.blocks.fuel import burnt
from accounting.engine.blocks.fuel_properties import FUEL_UNITS, Fuel
from accounting.engine.blocks.grid import grid_factor
from accounting.engine.blocks.steam import hot_water_heat, steam_heat
from accounting.engine.lines import Measurement
from accounting.engine.metering.amounts import amount
from accounting.engine.metering.flow import Flow
from accounting.engine.metering.monthly import allotted, by_month, metered_months, scaled_to
from accounting.engine.metering.samples import sample
from accounting.engine.row import Row
from core.quantities import Figure, derive, rounding
from core.quantities.figure import larger
from core.text import Text

_NET = Text("净消耗量", "Net use")
_FUEL_USED = Text("燃料消耗量", "Fuel used")


def _net_of_export(row: Row, used: Figure) -> tuple[Figure, Flow | None]:
    if "exported" not in row:
        return used, None
    flow = amount(row, "exported", used.unit)
    exported = flow.figure
    if row.rules.credits_export:
        return derive(_NET, used.unit, used - exported), flow
    applied = []
    if exported.value > used.value:
        message = Text(
            "输出量比消耗量多 {excess} {unit}。本方法不抵减净输出，此项按 0 计。",
            "{excess} {unit} more is exported than used. This method gives no credit for that, "
            "so the line counts zero.",
        ).format(excess=rounding.display(exported.value - used.value), unit=used.unit)
        row.warn("net_export_ignored", message)
        applied.append(rulings.NO_EXPORT_CREDIT)
    return derive(_NET, used.unit, larger(used - exported, 0.0), rulings=applied), flow


def _measurement(
    row: Row, tonnes: Figure, used: Flow, factor: Figure, exported: Flow | None
) -> Measurement:
    """A month's tonnes follow its net use. A typed export is spread in proportion to use."""
    period = row.sheet.project.period
    net = allotted(used, period)
    if net is not None and exported and (sent := allotted(exported, period)) is not None:
        net = net - sent
    split = None if net is None else scaled_to(tonnes.value, net)
    if net is not None and tonnes.value and not net.sum():
        split = None  # a typed export beside a meter that stood still belongs to no month
    monthly = metered_months(row, used, split)
    return Measurement(tonnes, used.figure, factor, exported.figure if exported else None, monthly)


def _fuel_at_given_rate(row: Row, energy: Flow, clause: Text) -> Fuel:
    unit = FUEL_UNITS[row.unit("fuel_rate").numerator.dimension]
    rate = row.entered("fuel_rate", f"{unit}/{energy.figure.unit}")
    return Fuel(row, energy.times(rate, _FUEL_USED, unit, clause))


def ship_generator(row: Row, net: Flow) -> tuple[Flow, Figure]:
    clause = row.clause("ship_generator")
    return burnt(_fuel_at_given_rate(row, net, clause), clause)


def ship_boiler(row: Row, net: Flow) -> tuple[Flow, Figure]:
    clause = row.clause("ship_boiler")
    efficiency = sample(row, "efficiency", "", net)
    fired = net.over(efficiency, Text("锅炉输入热量", "Heat fired"), "GJ", clause)
    if "fuel_rate" in row:
        return burnt(_fuel_at_given_rate(row, fired, clause), clause)
    fuel = Fuel(row)
    fuel.flow = fired  # the spans for which a sampled heating value is taken
    fuel.flow = fired.over(fuel.ncv, _FUEL_USED, fuel.unit, clause, [rulings.BOILER_FUEL_RATE])
    return burnt(fuel, clause)


def _from_fuel(
    row: Row, used: Flow, emitted: Flow, factor: Figure, sent: Flow | None
) -> Measurement:
    """With no export, a month's tonnes can follow the samples of that month."""
    measurement = _measurement(row, emitted.figure, used, factor, sent)
    return measurement if sent else replace(measurement, monthly=by_month(row, used, emitted))


def electricity(row: Row) -> Measurement:
    used = amount(row, "amount", "MWh")
    net, exported = _net_of_export(row, used.figure)
    if "factor" not in row and row.values["supply"] == "ship_generator":
        return _from_fuel(row, used, *ship_generator(row, replace(used, figure=net)), exported)
    factor = row.entered("factor", "t/MWh") if "factor" in row else grid_factor(row)
    tonnes = derive(row.title, "t", net * factor, row.clause("electricity"))
    return _measurement(row, tonnes, used, factor, exported)


def _heat_used(row: Row) -> Flow:
    if "steam" in row:
        return steam_heat(row, amount(row, "steam", "t"))
    if "hot_water" in row:
        return hot_water_heat(row, amount(row, "hot_water", "t"))
    return amount(row, "amount", "GJ")


def _heat_factor(row: Row) -> Figure:
    if row.values["supply"] == "waste_heat":
        label = Text("回收废热的排放因子", "Factor of recovered waste heat")
        return Figure(
            0.0, "t/GJ", label, origin={"type": "assumed"}, clause=row.clause("waste_heat")
        )
    if "factor" in row:
        return row.entered("factor", "t/GJ")
    return row.sheet.constant("heat_factor", "t/GJ")


def heat(row: Row) -> Measurement:
    used = _heat_used(row)
    net, exported = _net_of_export(row, used.figure)
    if "factor" not in row and row.values["supply"] == "ship_boiler":
        return _from_fuel(row, used, *ship_boiler(row, replace(used, figure=net)), exported)
    factor = _heat_factor(row)
    tonnes = derive(row.title, "t", net * factor, row.clause("heat"))
    return _measurement(row, tonnes, used, factor, exported)
