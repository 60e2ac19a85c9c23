"""Every value that the engine can ask a table for, with its label and usual unit."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cache

from core.quantities import Quantity, QuantityError, parse_unit
from core.text import Text
from factors.library.shipped import shipped_factors

YEARLY_TABLES = ("grid_regional", "grid_national", "grid_margins")
# The standards fix the grid factors, potentials, molar masses and the other constants.
_OPEN_TABLES = (
    *("marine_fuels", "methane_slip", "csice_fuels", "csice_carbon", "csee_fuels"),
    *("ipcc_co2", "ipcc_ch4_n2o", "haulage", "carbonates"),
)
_OPEN_CONSTANTS = ("heat_factor", "carbonate_content")
_NEVER_ZERO = ("molar_masses", "grid_regional", "grid_national")
# Bounds that only a slip of the unit can pass. A tonne of carbon gives 3.67 t of CO2, a tonne of
# hydrogen 120 GJ, and no power plant emits several tonnes a MWh.
_HIGHEST = {"%": 100, "t/t": 3.7, "GJ/t": 150, "t/MWh": 5}
_STATIONARY = Text("{fuel} {gas} 排放因子（固定燃烧）", "{fuel}: {gas} factor (stationary)")


@dataclass(frozen=True, slots=True)
class Slot:
    table: str
    key: str
    label: Text
    unit: str

    @property
    def takes_own_values(self) -> bool:
        return self.table in _OPEN_TABLES or self.key in _OPEN_CONSTANTS

    def in_usual_unit(self, value: Decimal, unit: str) -> float | None:
        """None where the unit is unknown, or of another dimension."""
        if not unit or not self.unit:
            return float(value) if unit == self.unit else None
        try:
            given = parse_unit(unit)
        except QuantityError:
            return None
        is_alike = given.dimension == parse_unit(self.unit).dimension
        return Quantity(value, given).to(self.unit) if is_alike else None

    def is_possible(self, value: float) -> bool:
        """`value` is in the usual unit."""
        is_never_zero = self.table in _NEVER_ZERO or self.key.endswith(".ncv")
        is_share = self.key.endswith("_weight") or (not self.unit and "oxidation" in self.key)
        highest = 1 if is_share else _HIGHEST.get(self.unit, float("inf"))
        return (value > 0 if is_never_zero else value >= 0) and value <= highest


@cache
def slots() -> dict[str, dict[str, Slot]]:
    tables: dict[str, dict[str, Slot]] = {}
    for each in shipped_factors():
        slot = Slot(each.table, each.key, each.label, each.unit)
        tables.setdefault(each.table, {}).setdefault(each.key, slot)
    # The shipped table covers few fuels, and a ship method needs these for any that is burnt.
    for slot in (*tables["csice_fuels"].values(), *tables["csee_fuels"].values()):
        fuel, _dot, what = slot.key.partition(".")
        name = Text(slot.label.zh.removesuffix("低位发热量"), slot.label.en.partition(":")[0])
        for gas in ("ch4", "n2o") if what == "ncv" else ():
            key, label = f"{fuel}.stationary.{gas}", _STATIONARY.format(fuel=name, gas=gas.upper())
            tables["ipcc_ch4_n2o"].setdefault(key, Slot("ipcc_ch4_n2o", key, label, "kg/TJ"))
    return tables
