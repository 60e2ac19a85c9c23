"""Balances of the CSEE guide that can be calculated, but hardly be true."""

from accounting.engine.clauses import CSEE
from accounting.engine.warnings import ResultWarning
from accounting.engine.worksheet import Worksheet
from core.quantities import Figure, rounding
from core.text import Text

_NO_DELIVERY = Text(
    "运输系统接收了 {into} t CO2，却没有任何输出，因此全部计为泄漏。请添加由运输环节交出的交接。",
    "Transport receives {into} t of CO2 and hands none on, so all of it counts as leakage. Add "
    "the handover out of transport.",
)


def warn_of_no_delivery(sheet: Worksheet, into: Figure, out: Figure) -> None:
    if into.value > 0 and not out.value:
        message = _NO_DELIVERY.format(into=rounding.display(into.value))
        sheet.warn(ResultWarning("delivery_missing", message, None, CSEE.formula(18)))
