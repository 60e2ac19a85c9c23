"""What the tables would have given, in the unit of a value that a row gives itself."""

from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal

from accounting.engine.blocks.fuel import co2_factor, fuel_factor, other_gas
from accounting.engine.blocks.fuel_properties import Fuel
from accounting.engine.blocks.grid import grid_factor
from accounting.engine.checks.case import Entry
from accounting.engine.metering.flow import Flow
from accounting.engine.row import Row
from accounting.engine.worksheet import Worksheet
from core.faults import InputError
from core.quantities import Figure, Quantity, parse_unit
from monitoring.records.fuels import ENGINES, LIQUID_FUELS

_CHOOSE_A_DEFAULT = ("fuel", "sector", "use", "supply")
_EFFICIENCIES = (0.2, 0.6)  # of a generator
_BOILER_RANGE = (0.5, 1.2)  # of purchased heat's factor: a good gas boiler, a poor oil one
# In t/m3, and wide enough that only a slip of the unit falls outside.
_STREAM_DENSITIES = (0.0005, 1.2)
_LIQUID_DENSITIES = (0.65, 1.0)
_OTHER_DENSITIES = (0.0, 1.5)


@dataclass(frozen=True, slots=True)
class Band:
    """The lowest and the highest default. Power that `may_be_clean` has no lowest."""

    low: float
    high: float
    is_default: bool = True
    may_be_clean: bool = False

    def per(self, size: float) -> "Band":
        return replace(self, low=self.low / size, high=self.high / size)


def _exactly(figure: Figure) -> Band:
    return Band(figure.value, figure.value)


def _size(unit: str, of: str) -> float:
    return Quantity(Decimal(1), parse_unit(unit)).to(of)


def _fuel(sheet: Worksheet, entry: Entry, **given: object) -> Fuel:
    """The row's fuel with nothing given but `given`."""
    values = entry.activity.values
    kept = {name: values[name] for name in _CHOOSE_A_DEFAULT if name in values}
    parameters = entry.measurement.parameters
    if density := parameters.get("density"):
        kept["density"] = Quantity(Decimal(repr(density.figure.value)), parse_unit("t/m3"))
    elif isinstance(values.get("density"), Quantity):
        kept["density"] = values["density"]
    row = Row(sheet, replace(entry.activity, values={**kept, **given}))
    unit = used.figure.unit if (used := parameters.get("fuel_used")) else "t"
    return Fuel(row, Flow(Figure(1.0, unit, row.title)))


def _all_gases(sheet: Worksheet, entry: Entry) -> Band:
    """From the CO2 alone to all three gases in the engine that slips most."""
    found = [co2_factor(_fuel(sheet, entry)).value]
    whole = Worksheet(
        sheet.project, replace(sheet.rules, gwp_edition="AR6"), sheet.factors, sheet.meters
    )
    whole.used = sheet.used
    for engine in ENGINES if entry.activity.values["fuel"] == "marine_lng" else [None]:
        with suppress(InputError):
            found.append(fuel_factor(_fuel(whole, entry, engine=engine)).value)
    return Band(min(found), max(found))


def _of_fuel(sheet: Worksheet, entry: Entry, field: str, unit: str) -> Band | None:
    bare = _fuel(sheet, entry)
    if field == "carbon_per_heat":
        return _exactly(bare.carbon_per_heat).per(_size(unit, "t/GJ"))
    if field == "oxidation":
        return _exactly(bare.oxidation).per(_size(unit, "%") / 100)
    if field == "fuel_rate":
        per_fuel, least = f"{bare.unit}/GJ", 1 / bare.ncv.value
        if parse_unit(unit).dimension != parse_unit(per_fuel).dimension:
            return None
        band = Band(least, least)
        if entry.activity.kind == "electricity":
            band = Band(least / _EFFICIENCIES[1], least / _EFFICIENCIES[0], is_default=False)
        return band.per(_size(unit, per_fuel))
    if field == "ncv":
        band = _exactly(bare.ncv)
    elif field == "carbon_content":
        carbon = bare.ncv.value * bare.carbon_per_heat.value
        band = Band(carbon, carbon)
    elif field == "factor_co2e":
        band = _all_gases(sheet, entry)
    else:
        band = _exactly(co2_factor(bare) if field == "factor" else other_gas(bare, field))
    one = _fuel(sheet, entry, **{field: Quantity(Decimal(1), parse_unit(unit))})
    return band.per(one.given(field, "GJ" if field == "ncv" else "t").value)


def _of_electricity(sheet: Worksheet, entry: Entry) -> Band | None:
    if entry.activity.values["supply"] != "grid":
        dirtiest = sheet.factors.highest("grid_margins", "")
        high = sheet.use(dirtiest, "t/MWh").value if dirtiest else None
        return Band(high, high, is_default=False, may_be_clean=True) if high else None
    with suppress(InputError):
        return _exactly(grid_factor(Row(sheet, entry.activity)))
    national = sheet.factors.find("grid_national", "china")
    return _exactly(sheet.use(national, "t/MWh")) if national else None


def _of_heat(sheet: Worksheet, entry: Entry) -> Band:
    default = sheet.constant("heat_factor", "t/GJ")
    if entry.activity.values["supply"] == "purchased":
        return _exactly(default)
    low, high = (default.value * share for share in _BOILER_RANGE)
    return Band(low, high, is_default=False)


def _of_normal_density(sheet: Worksheet, entry: Entry, unit: str) -> Band | None:
    amount = entry.measurement.amount
    if amount is None or amount.unit not in ("Nm3", "Sm3"):
        return None
    key = "co2_density_standard" if amount.unit == "Sm3" else sheet.rules.normal_density
    per = "m3" if parse_unit(unit).dimension == "mass/volume" else amount.unit
    return _exactly(sheet.constant(key, f"t/{amount.unit}")).per(_size(unit, f"t/{per}"))


def _of_density(entry: Entry, unit: str) -> Band | None:
    if parse_unit(unit).dimension != "mass/volume":
        return None
    fuel = entry.activity.values.get("fuel")
    of_fuel = _LIQUID_DENSITIES if fuel in LIQUID_FUELS else _OTHER_DENSITIES
    low, high = of_fuel if fuel else _STREAM_DENSITIES
    return Band(low, high, is_default=False).per(_size(unit, "t/m3"))


def _of_slip(sheet: Worksheet, entry: Entry, unit: str) -> Band | None:
    values = entry.activity.values
    if values.get("fuel") != "marine_lng" or sheet.rules.gwp_edition is None:
        return None
    engines = [values["engine"]] if "engine" in values else ENGINES
    slips = [sheet.tabled("methane_slip", engine, "").value for engine in engines]
    return Band(min(slips), max(slips)).per(_size(unit, "%") / 100)


def _band(sheet: Worksheet, entry: Entry, field: str, unit: str) -> Band | None:
    kind, values = entry.activity.kind, entry.activity.values
    match kind, field:
        case "electricity", "factor":
            band = _of_electricity(sheet, entry)
            return band and band.per(_size(unit, "t/MWh"))
        case "heat", "factor":
            return _of_heat(sheet, entry).per(_size(unit, "t/GJ"))
        case "haulage", "factor":
            return _exactly(sheet.tabled("haulage", values["mode"], unit))
        case _, "density" if "fuel" not in values:
            return _of_normal_density(sheet, entry, unit) or _of_density(entry, unit)
        case _, "density" | "fluid_density":
            return _of_density(entry, unit)
        case _, "slip":
            return _of_slip(sheet, entry, unit)
    return _of_fuel(sheet, entry, field, unit) if "fuel" in values else None


def band_of(sheet: Worksheet, entry: Entry, field: str, unit: str) -> Band | None:
    """None where the tables have nothing to compare with."""
    try:
        band = _band(sheet, entry, field, unit)
    except (InputError, ArithmeticError):
        return None
    return band if band and band.high else None
