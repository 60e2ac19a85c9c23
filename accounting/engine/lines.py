"""The lines and totals that a method's result is made of."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from core.quantities import Figure, Ruling, derive
from core.quantities.figure import total
from core.text import Text
from monitoring.records import Activity

CATEGORIES = {
    "injection": Text("CO2 注入", "Injection"),
    "fuel": Text("燃料燃烧", "Fuel combustion"),
    "electricity": Text("电力消耗", "Electricity"),
    "heat": Text("热力消耗", "Heat"),
    "vent": Text("有组织放空", "Venting"),
    "surface_leak": Text("地上泄漏", "Surface leaks"),
    "subsurface_leak": Text("地下泄漏", "Subsurface leaks"),
    "accidental_release": Text("意外放空", "Accidental releases"),
    "undetected_leak": Text("无法计量的泄漏", "Undetected leaks"),
    "export": Text("外输携带 CO2", "CO2 exported"),
    "desulphurisation": Text("碳酸基脱硫", "Desulphurisation"),
    "flue_gas": Text("烟气输入", "Flue gas"),
    "handover": Text("CO2 交接", "Handover"),
    "stock": Text("CO2 库存", "Stock"),
    "balance_leak": Text("按平衡或泄漏率计的泄漏", "Leaks by balance or rate"),
}
_CATEGORY_OF_KIND = {"haulage": "fuel", "vent_points": "vent", "leak_rate": "balance_leak"}

ENERGY = ("fuel", "haulage", "electricity", "heat")
LOSSES_ABOVE = ("vent", "vent_points", "surface_leak", "accidental_release")
LOSSES_BELOW = ("subsurface_leak", "undetected_leak")
LOSSES = LOSSES_ABOVE + LOSSES_BELOW

NO_TERM = Text("本方法的公式不含此类活动。", "This method's formulas have no term for it.")


def category_of(kind: str) -> str:
    return _CATEGORY_OF_KIND.get(kind, kind)


@dataclass(frozen=True, slots=True)
class Month:
    """`amount` is in the unit of the line's amount; `hours` is the time in which it flowed."""

    month: str
    tonnes: float | None
    amount: float | None
    hours: float | None


@dataclass(frozen=True, slots=True)
class Parameter:
    """A value that went into a line, with its monthly means if it was sampled."""

    figure: Figure
    monthly: Mapping[str, float] | None


@dataclass(frozen=True, slots=True)
class Measurement:
    """An activity's tonnes, with the activity data and the factor that a report lists."""

    tonnes: Figure | None
    amount: Figure | None = None
    factor: Figure | None = None
    exported: Figure | None = None
    monthly: tuple[Month, ...] | None = None
    parameters: Mapping[str, Parameter] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Place:
    """The total that a line is a term of, or why it is none's.

    A line can be counted without being a term: a handover that enters a balance.
    """

    total: str | None
    counted: bool = True
    reason: Text | None = None
    beyond_formula: Text | None = None


def not_counted(reason: Text) -> Place:
    return Place(None, counted=False, reason=reason)


@dataclass(frozen=True, slots=True)
class Line:
    """A line without an activity is one that the method derives, such as a balance."""

    activity: Activity | None
    stage: str
    category: str
    place: Place
    measurement: Measurement

    @property
    def kind(self) -> str | None:
        return self.activity.kind if self.activity else None


@dataclass(frozen=True, slots=True)
class Account:
    """`context` holds figures that are shown beside the totals and are none of them."""

    lines: list[Line]
    totals: dict[str, Figure]
    result: str
    context: dict[str, Figure]


def tonnes_of(lines: Iterable[Line]) -> list[Figure]:
    return [line.measurement.tonnes for line in lines if line.measurement.tonnes is not None]


def sum_of(
    lines: Iterable[Line], key: str, label: Text, clause: Text, rulings: Iterable[Ruling] = ()
) -> Figure:
    """The total `key`: the sum of the lines placed in it."""
    terms = tonnes_of(line for line in lines if line.place.total == key)
    return derive(label, "t", total(terms), clause, rulings)
