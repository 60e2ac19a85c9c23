"""A fuel's properties: what the activity gives, else what the tables do."""

from functools import cached_property

from accounting.engine import rulings
from accounting.engine.metering.flow import Flow
from accounting.engine.metering.samples import sample
from accounting.engine.row import Row
from accounting.engine.worksheet import MissingFactorError
from core.faults import InputError
from core.quantities import Figure, Ruling, Term, derive, parse_unit, unit_label
from core.text import Text
from factors.library import Factor
from monitoring.records.fuels import COALS, FUELS, MARINE_FUELS

FUEL_UNITS = {"mass": "t", "volume": "m3", "gas": "万Nm3"}


class Fuel:
    """Properties are per `unit`: a tonne, or 万Nm3 of a gas. A liquid's volume is weighed first."""

    def __init__(self, row: Row, metered: Flow | None = None) -> None:
        """With no amount yet, the unit is the one that its heating value is stated in."""
        self.row = row
        self.name: str = row.values["fuel"]
        self.is_marine = self.name in MARINE_FUELS
        self.density: Figure | None = None
        if metered is None:
            metered = Flow(Figure(0.0, self._unit_of_heating_value(), row.label("fuel")))
        if metered.figure.unit == "m3":
            self.density = sample(row, "density", "t/m3", metered)
            metered = metered.times(self.density, Text("燃料质量", "Fuel mass"), "t")
        self.flow = metered
        self.unit = metered.figure.unit

    def _unit_of_heating_value(self) -> str:
        if "ncv" in self.row:
            unit = self.row.unit("ncv")
        else:
            unit = parse_unit("GJ/t" if self.is_marine else self._default("ncv")[0].unit)
        return FUEL_UNITS["gas" if unit.dimension == "energy/gas" else "mass"]

    def no_default(self, field: str) -> InputError:
        message = Text(
            "{fuel}没有适用的缺省值，请填写此项，或填写“{complete}”。",
            "{fuel} has no default that applies. Give this, or “{complete}”.",
        )
        complete = self.row.label("factor_co2e")
        return self.row.missing(field, message.format(fuel=FUELS[self.name], complete=complete))

    def _other_basis(self, field: str, unit: str) -> Text:
        return Text(
            "“{label}”的单位是 {unit}，而燃料按 {basis} 计量，二者无法换算。请改用一致的单位。",
            "“{label}” is in {unit}, but the fuel is measured in {basis}. Use units that match.",
        ).format(label=self.row.label(field), unit=unit_label(unit), basis=unit_label(self.unit))

    def _per_fuel(self, per_energy: Figure) -> Term:
        try:
            return self.ncv * per_energy
        except MissingFactorError:
            if per_energy.value:
                raise
            return per_energy  # zero, whatever the heating value

    def given(self, field: str, of: str = "t") -> Figure:
        """A given value as `of` per unit of fuel, whether it was per mass, volume or energy."""
        row, wanted = self.row, f"{of}/{self.unit}"
        per = row.unit(field).dimension.partition("/")[2] or "mass"
        if FUEL_UNITS.get(per) == self.unit:
            return sample(row, field, wanted, self.flow)
        if per == "energy":
            return derive(row.label(field), wanted, self._per_fuel(row.entered(field, "t/GJ")))
        if per == "volume" and self.unit == "t" and "density" in row:
            density = self.density or sample(row, "density", "t/m3", self.flow)
            per_volume = sample(row, field, f"{of}/m3", self.flow)
            return derive(row.label(field), wanted, per_volume / density)
        raise row.refusal(field, self._other_basis(field, row.unit(field).symbol))

    def _off_the_tables_basis(self, field: str, basis: str) -> InputError:
        """The likelier slip is the unit of the amount, not a value left out."""
        row = self.row
        message = Text(
            "{fuel}的缺省值按 {basis} 给出，而此处按 {unit} 计量。"
            "请改用一致的单位，或按现用单位填写“{label}”。",
            "The defaults of {fuel} are per {basis}, but this measures it in {unit}. Change the "
            "unit, or give “{label}” on the same basis.",
        ).format(
            fuel=FUELS[self.name],
            basis=unit_label(basis),
            unit=unit_label(self.unit),
            label=row.label(field),
        )
        measure = "amount" if row.activity.kind == "fuel" else "fuel_rate"
        return row.missing(measure if measure in row else field, message)

    def tabled(self, factor: Factor | None, field: str, of: str = "t") -> Figure:
        """A table's value as `of` per unit of fuel."""
        if factor is None:
            raise self.no_default(field)
        per = parse_unit(factor.unit).dimension.partition("/")[2]
        if per == "energy":
            tabled = self.row.sheet.use(factor, "t/GJ")
            return derive(self.row.label(field), f"t/{self.unit}", self.ncv * tabled)
        if FUEL_UNITS[per] != self.unit:
            self.row.sheet.use(factor, factor.unit)  # so that a recomputation says the same
            raise self._off_the_tables_basis(field, FUEL_UNITS[per])
        return self.row.sheet.use(factor, f"{of}/{self.unit}")

    def marine(self, key: str) -> Factor | None:
        return self.row.sheet.factors.find("marine_fuels", f"{self.name}.{key}")

    def _in_csice_tables(self, key: str) -> tuple[Factor | None, list[Ruling]]:
        factors = self.row.sheet.factors
        if key != "carbon_per_heat":
            return factors.find("csice_fuels", f"{self.name}.{key}"), []
        if own := factors.find("csice_carbon", f"{self.name}.{self.row.values.get('sector')}"):
            return own, []
        return factors.highest("csice_carbon", f"{self.name}."), [rulings.HIGHEST_SECTOR]

    def _default(self, key: str) -> tuple[Factor, list[Ruling]]:
        """From the method's own table, else from the other standard's."""
        csee = self.row.sheet.factors.find("csee_fuels", f"{self.name}.{key}"), list[Ruling]()
        csice = self._in_csice_tables(key)
        own, other = (csee, csice) if self.row.rules.fuel_tables == "csee" else (csice, csee)
        if own[0] is not None:
            return own[0], own[1]
        if other[0] is not None:
            return other[0], [*other[1], rulings.BORROWED_DEFAULT]
        raise self.no_default(key)

    def _ruled(self, field: str, figure: Figure, applied: list[Ruling]) -> Figure:
        if not applied:
            return figure
        return derive(self.row.label(field), figure.unit, figure, rulings=applied)

    @cached_property
    def ncv(self) -> Figure:
        ncv = self._ncv()
        self.row.note("ncv", self.flow.weighted(ncv), self.flow)
        return ncv

    def _ncv(self) -> Figure:
        if "ncv" in self.row:
            return self.given("ncv", "GJ")
        if self.is_marine:
            return self.tabled(self.marine("ncv"), "ncv", "GJ")
        factor, applied = self._default("ncv")
        return self._ruled("ncv", self.tabled(factor, "ncv", "GJ"), applied)

    def _per_heat_or_share(self, field: str, unit: str) -> Figure:
        if field in self.row:
            return sample(self.row, field, unit, self.flow)
        factor, applied = self._default(field)
        return self._ruled(field, self.row.sheet.use(factor, unit), applied)

    @property
    def carbon_per_heat(self) -> Figure:
        return self._per_heat_or_share("carbon_per_heat", "t/GJ")

    @property
    def oxidation(self) -> Figure:
        is_power_coal = self.row.rules.fuel_tables == "csee" and self.name in COALS
        if is_power_coal and "oxidation" not in self.row:
            return self.row.sheet.constant("coal_oxidation", "")
        return self._per_heat_or_share("oxidation", "")
