"""Fuel burnt, as tonnes of CO2 or of CO2 equivalent."""

from accounting.engine import rulings
from accounting.engine.blocks.fuel_properties import FUEL_UNITS, Fuel
from accounting.engine.clauses import CECRPA, CSEE
from accounting.engine.lines import Measurement
from accounting.engine.metering.amounts import amount
from accounting.engine.metering.flow import Flow
from accounting.engine.metering.monthly import by_month
from accounting.engine.metering.samples import sample
from accounting.engine.row import Row
from accounting.engine.worksheet import gather
from core.quantities import Figure, Term, derive
from core.text import Text

_CO2_FACTOR = Text("CO2 排放因子", "CO2 factor")
_CARBON_FIELDS = ("carbon_content", "carbon_per_heat", "oxidation")


def _carbon_content(fuel: Fuel) -> Figure:
    if "carbon_content" in fuel.row:
        return fuel.given("carbon_content")
    ncv, carbon_per_heat = gather(lambda: fuel.ncv, lambda: fuel.carbon_per_heat)
    fuel.row.note("carbon_per_heat", carbon_per_heat)
    return derive(fuel.row.label("carbon_content"), f"t/{fuel.unit}", ncv * carbon_per_heat)


def _warn_if_unmeasured(fuel: Fuel) -> None:
    row = fuel.row
    if row.rules.fuel_tables != "csee" or row.sheet.project.operator != "power_company":
        return
    if fuel.is_marine:
        message = Text(
            "电力企业应实测燃料的含碳量，此处使用了船用燃料的缺省因子。请按实测结果填写“{factor}”。",
            "A power company must measure its fuels' carbon, and a marine fuel's default is used "
            "here. Give the measured “{factor}”.",
        ).format(factor=row.label("factor"))
        row.warn("measurement_required", message, CSEE.clause("5.3.1.2.3"))
    elif "carbon_content" not in row and not ("ncv" in row and "carbon_per_heat" in row):
        message = Text(
            "电力企业应实测燃料的含碳量，此处使用了缺省值。请填写实测的含碳量。",
            "A power company must measure its fuels' carbon, and a default is used here. Give the "
            "measured carbon content.",
        )
        row.warn("measurement_required", message, CSEE.clause("5.3.1.2.3"))


def co2_factor(fuel: Fuel) -> Figure:
    row, unit = fuel.row, f"t/{fuel.unit}"
    if "factor" in row:
        return fuel.given("factor")
    _warn_if_unmeasured(fuel)
    if fuel.is_marine:
        return fuel.tabled(fuel.marine("co2"), "factor")
    takes_ipcc = row.rules.prefers_ipcc and not any(name in row for name in _CARBON_FIELDS)
    if takes_ipcc and (ipcc := row.sheet.factors.find("ipcc_co2", fuel.name)):
        per_fuel = fuel.ncv * row.sheet.use(ipcc, "t/GJ")
        return derive(_CO2_FACTOR, unit, per_fuel, CECRPA.table(9), [rulings.IPCC_FACTOR])
    carbon, oxidation = gather(lambda: _carbon_content(fuel), lambda: fuel.oxidation)
    row.note("carbon_content", fuel.flow.weighted(carbon), fuel.flow)
    row.note("oxidation", oxidation, fuel.flow)
    return derive(_CO2_FACTOR, unit, carbon * oxidation * 44.0 / 12.0, row.rules.clauses.carbon)


def other_gas(fuel: Fuel, gas: str) -> Figure:
    row = fuel.row
    if gas in row:
        return fuel.given(gas)
    if fuel.is_marine:
        return fuel.tabled(fuel.marine(gas), gas)
    key = f"{fuel.name}.{row.values['use']}.{gas}"
    return fuel.tabled(row.sheet.factors.find("ipcc_ch4_n2o", key), gas)


def _slip(fuel: Fuel) -> Figure | None:
    row = fuel.row
    if fuel.name != "marine_lng":
        return None
    if "slip" in row:
        return sample(row, "slip", "", fuel.flow)
    if "engine" not in row:
        message = Text(
            "船用液化天然气须选择发动机类型，或填写甲烷逃逸率。",
            "Marine LNG needs its engine type, or a methane slip.",
        )
        raise row.missing("engine", message)
    return row.sheet.tabled("methane_slip", row.values["engine"], "")


def fuel_factor(fuel: Fuel) -> Figure:
    """Tonnes of all the gases that the method counts, per unit of fuel."""
    row, edition = fuel.row, fuel.row.rules.gwp_edition
    if "factor_co2e" in row:
        return fuel.given("factor_co2e")
    if edition is None:
        return co2_factor(fuel)
    co2, ch4, n2o, slip = gather(
        lambda: co2_factor(fuel),
        lambda: other_gas(fuel, "ch4"),
        lambda: other_gas(fuel, "n2o"),
        lambda: _slip(fuel),
    )
    gwp_ch4, gwp_n2o = (row.sheet.tabled("gwp", gas, "", edition) for gas in ("ch4", "n2o"))
    factor: Term = co2 + ch4 * gwp_ch4 + n2o * gwp_n2o
    applied = [rulings.CO2_PART_ONLY] if "factor" in row else []
    if slip is not None:
        if fuel.unit != "t":
            message = Text("船用液化天然气请按质量填写。", "Give marine LNG by mass.")
            raise row.refusal("fuel", message)
        factor = (1.0 - slip) * factor + slip * gwp_ch4
        applied.append(rulings.METHANE_SLIP)
    label = Text("燃料温室气体排放因子", "Fuel's CO2e factor")
    return derive(label, f"t/{fuel.unit}", factor, row.clause("fuel_factor"), applied)


def burnt(fuel: Fuel, clause: Text) -> tuple[Flow, Figure]:
    """The emissions of the fuel, and the factor that gave them."""
    fuel.row.note("fuel_used", fuel.flow.figure)
    factor = fuel.flow.weighted(fuel_factor(fuel))
    return fuel.flow.times(factor, fuel.row.title, "t", clause), factor


def combustion(row: Row) -> Measurement:
    metered = amount(row, "amount", FUEL_UNITS[row.unit("amount").numerator.dimension])
    fuel = Fuel(row, metered)
    tonnes, factor = burnt(fuel, row.clause("fuel"))
    used = row.note("amount", fuel.flow.figure)
    return Measurement(tonnes.figure, used, factor, monthly=by_month(row, fuel.flow, tonnes))
