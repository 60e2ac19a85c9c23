"""How an activity kind is declared. Its validation and its form both follow from this."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from core.quantities import QuantityError, parse_unit
from core.text import Text

FieldType = Literal["quantity", "number", "choice", "text", "flag", "composition", "month"]
Condition = tuple[str, tuple[str, ...]]
NO_HELP = Text("", "")
# The first of these that a row has is its main amount, which its `instrument` measured.
MAIN_AMOUNTS = (
    *("amount", "steam", "hot_water", "mass", "volume", "flow", "sorbent"),
    *("cargo", "flux", "velocity", "closing", "co2_used"),
)

MASS = ("t", "kg", "short ton")
VOLUME = ("m3", "Nm3", "万Nm3", "Sm3", "L")
ELECTRICITY = ("kWh", "MWh", "万kWh")
HEAT = ("GJ", "MJ", "TJ")
SHARE = ("%", "ppm")
DURATION = ("h", "min", "s", "d")
TEMPERATURE = ("degC", "K", "degF")
PRESSURE = ("MPa", "MPag", "kPa", "kPag", "bar", "barg", "psi", "psig")
DENSITY = ("kg/m3", "t/m3", "kg/L")
MASS_FLOW = ("t/h", "kg/h", "kg/s", "t/d")
VOLUME_FLOW = ("m3/h", "Nm3/h", "万Nm3/h", "Sm3/h", "m3/s", "Nm3/s", "L/h", "L/min")

_AMOUNTS = MASS + VOLUME + ELECTRICITY + HEAT
METER_UNITS = {
    "rate": (*MASS_FLOW, *VOLUME_FLOW, "kW", "MW", "GJ/h", "MJ/h"),
    "amount": _AMOUNTS,
    "totaliser": _AMOUNTS,
    "sample": (*SHARE, *TEMPERATURE, *PRESSURE, *DENSITY, "t/t", "t/万Nm3", "GJ/t", "GJ/万Nm3"),
}


@dataclass(frozen=True, slots=True)
class Field:
    """One field of an activity.

    It applies where every condition of `when` holds and, if any way names it, one of those ways
    is taken. Only then is it `required`, and not even then if the field `unless` is given.
    `units` are the ones to offer; any other of the same dimensions is accepted too.
    """

    name: str
    label: Text
    type: FieldType = "quantity"
    help: Text = NO_HELP
    units: tuple[str, ...] = ()
    choices: Mapping[str, Text] = field(default_factory=dict)
    default: str | None = None
    series: Literal["amount", "sample"] | None = None
    required: bool = False
    advanced: bool = False
    when: tuple[Condition, ...] = ()
    unless: str | None = None
    excludes: str | None = None
    sign: Literal["not_negative", "positive", "any"] = "not_negative"

    @property
    def dimensions(self) -> frozenset[str]:
        return frozenset(parse_unit(unit).dimension for unit in self.units)

    def accepts_series(self, unit: str, reading: str) -> bool:
        try:
            dimension = parse_unit(unit).dimension
        except QuantityError:
            return False
        if self.series == "sample":
            return reading == "sample" and dimension in self.dimensions
        if self.series == "amount" and reading == "rate":
            return any(dimension == f"{own}/time" for own in self.dimensions)
        if self.series == "amount" and reading in ("amount", "totaliser"):
            return dimension in self.dimensions
        return False


@dataclass(frozen=True, slots=True)
class Way:
    """A way is taken by giving its first field. Ways may share their other fields."""

    name: str
    label: Text
    fields: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Alternative:
    """Exactly one of the ways is taken."""

    name: str
    label: Text
    ways: tuple[Way, ...]


@dataclass(frozen=True, slots=True)
class Kind:
    """`methods` and `stages` say where a form should offer the kind; empty means everywhere.

    A file may hold it elsewhere too, and the method then reports it as not counted.
    """

    name: str
    label: Text
    help: Text
    fields: tuple[Field, ...]
    alternatives: tuple[Alternative, ...] = ()
    methods: tuple[str, ...] = ()
    stages: tuple[str, ...] = ()

    def field(self, name: str) -> Field:
        return next(each for each in self.fields if each.name == name)
