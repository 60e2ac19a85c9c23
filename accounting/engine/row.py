"""One activity as a method's building blocks see it: its fields as figures."""

from collections.abc import Mapping
from decimal import Decimal
from typing import TYPE_CHECKING, Any

from accounting.engine.warnings import ResultWarning
from accounting.engine.worksheet import MissingFactorError, Worksheet
from core.faults import Fault, InputError
from core.quantities import Figure, Unit
from core.quantities.conversion import stated
from core.text import Text
from monitoring.records import KINDS, Activity
from monitoring.records.entry import labelled
from monitoring.records.field_rules import unit_of

if TYPE_CHECKING:
    from accounting.engine.metering.flow import Flow


class Row:
    def __init__(self, sheet: Worksheet, activity: Activity) -> None:
        self.sheet = sheet
        self.rules = sheet.rules
        self.activity = activity
        self.values = activity.values
        self.title = Text("{kind}（{name}）", "{kind} ({name})").format(
            kind=KINDS[activity.kind].label, name=self.values.get("name", activity.id)
        )
        self._entered: dict[tuple[str, str, str | None], Figure] = {}
        self.parameters: dict[str, tuple[Figure, Flow | None]] = {}

    def __contains__(self, name: str) -> bool:
        return name in self.values

    def unit(self, name: str) -> Unit:
        return unit_of(self.values[name])

    def label(self, name: str, component: str | None = None) -> Text:
        if component is None:
            return self.activity.label(name)
        return Text("{part} 摩尔分数", "Mole fraction of {part}").format(part=component)

    def clause(self, block: str) -> Text:
        return self.rules.clauses.of(block, self.activity.kind, self.activity.stage)

    def entered(self, name: str, unit: str, component: str | None = None) -> Figure:
        """A typed value, in `unit`."""
        key = name, unit, component
        if key not in self._entered:
            value = self.values[name][component] if component else self.values[name]
            number, own_unit = (
                (value, "") if isinstance(value, Decimal) else (value.value, value.unit.symbol)
            )
            origin = {
                "type": "entered",
                "activity": self.activity.id,
                "field": name,
                "component": component,
                "text": f"{number:f} {own_unit}".strip(),
            }
            self._entered[key] = stated(self.label(name, component), number, own_unit, unit, origin)
        return self.note(name, self._entered[key], component=component)

    def note(
        self, name: str, figure: Figure, flow: "Flow | None" = None, component: str | None = None
    ) -> Figure:
        """Keep a figure for the report's tables. `flow` is the one over whose spans it varies."""
        self.parameters[f"{name}.{component}" if component else name] = figure, flow
        return figure

    def warn(
        self,
        code: str,
        message: Text,
        clause: Text | None = None,
        details: Mapping[str, Any] | None = None,
    ) -> None:
        self.sheet.warn(ResultWarning(code, message, self.activity.id, clause, details or {}))

    def _fault(self, name: str, message: Text) -> Fault:
        return Fault(labelled(self.label(name), message), self.activity.id, name)

    def refusal(self, name: str, message: Text) -> InputError:
        return InputError(self._fault(name, message))

    def missing(self, name: str, message: Text) -> MissingFactorError:
        return MissingFactorError(self._fault(name, message))
