"""What the checks hold a period's figures against. None of it moves a figure."""

from collections.abc import Mapping
from dataclasses import dataclass

from core.quantities import Quantity
from core.text import Text

STORAGE_KINDS = {
    "saline_aquifer": Text("咸水层", "Saline aquifer"),
    "depleted_field": Text("枯竭油气藏", "Depleted oil or gas field"),
    "oil_recovery": Text("二氧化碳驱油", "Enhanced oil recovery"),
    "gas_recovery": Text("二氧化碳驱气", "Enhanced gas recovery"),
    "coal_seam": Text("煤层", "Coal seam"),
    "basalt": Text("玄武岩", "Basalt"),
    "shale": Text("页岩", "Shale"),
    "salt_cavern": Text("盐穴", "Salt cavern"),
    "container": Text("埋地容器", "Buried container"),
}
REFERENCES = {
    "invoice": Text("发票或结算单", "Invoice"),
    "ledger": Text("抄表记录或其他台账", "Meter log or another ledger"),
    "monthly_report": Text("月报", "Monthly report"),
    "purchases": Text("购入量和库存变化", "Purchases and stock"),
}


@dataclass(frozen=True, slots=True)
class Reference:
    """A second record of a row's amount. `opening` and `closing` are the stock beside purchases."""

    activity: str
    against: str
    amount: Quantity
    month: str | None = None
    opening: Quantity | None = None
    closing: Quantity | None = None

    @property
    def used(self) -> float:
        """In the unit of `amount`."""
        unit = self.amount.unit.symbol
        opening, closing = (each.to(unit) if each else 0.0 for each in (self.opening, self.closing))
        return float(self.amount.value) + opening - closing


@dataclass(frozen=True, slots=True)
class PreviousPeriod:
    days: int
    totals: Mapping[str, Mapping[str, float]]  # by method, in tonnes


@dataclass(frozen=True, slots=True)
class Yardsticks:
    storage_kind: str | None = None
    design_estimate: float | None = None  # in tonnes
    previous: PreviousPeriod | None = None
    references: tuple[Reference, ...] = ()
