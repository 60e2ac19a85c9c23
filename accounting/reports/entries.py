"""An activity as the forms' tables need it: its line, its row and its provenance together."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from accounting.analysis.movements import known_sum
from accounting.counted_files import with_counted_files
from accounting.digits import as_given
from accounting.provenance import provenance, tiers_in
from accounting.results import MethodResults, Results
from monitoring.records import FUELS

Json = dict[str, Any]


@dataclass(frozen=True)
class Entry:
    line: Json
    row: Json
    provenance: Json
    # The line's factor in its source's digits, if it was tabled or typed as it is applied.
    given_factor: str | None = None
    # For each parameter, the tiers of the tabled values in it.
    tabled: dict[str, set[str]] = field(default_factory=dict)

    @property
    def name(self) -> str:
        return str(self.provenance["name"])

    @property
    def kind(self) -> str:
        return str(self.line["kind"])

    @property
    def stage(self) -> str:
        return str(self.line["stage"])

    @property
    def category(self) -> str:
        return str(self.line["category"])

    @property
    def scenario(self) -> str:
        return str(self.line["scenario"])

    @property
    def tonnes(self) -> float | None:
        return None if self.line["tonnes"] is None else float(self.line["tonnes"])

    @property
    def amount(self) -> float:
        return float(self.line["amount"]["value"])

    @property
    def exported(self) -> float | None:
        return float(self.line["exported"]["value"]) if self.line["exported"] else None

    @property
    def instrument(self) -> str | None:
        """The tag of what measured a stream's amount, rather than of its analyser."""
        holders = (self.row.get("mass"), self.row.get("volume"), self.row)
        return next(
            (h["instrument"] for h in holders if isinstance(h, dict) and h.get("instrument")), None
        )

    @property
    def fuel(self) -> str:
        return FUELS[self.row["fuel"]].zh if "fuel" in self.row else ""

    @property
    def parameters(self) -> Json:
        return dict(self.line["parameters"])

    @property
    def energy_factor(self) -> float | None:
        """Per MWh or GJ. A generator's or a boiler's own factor is per unit of its fuel."""
        factor = self.line["factor"]
        if factor["unit"] == f"t/{self.line['amount']['unit']}":
            return float(factor["value"])
        net = self.amount - (self.exported or 0)
        return self.line["tonnes"] / net if net else None

    @property
    def given_energy_factor(self) -> str | None:
        return self.given_factor if self.energy_factor == self.line["factor"]["value"] else None

    @property
    def tonnes_exported(self) -> float | None:
        return None if self.exported is None else -self.exported * (self.energy_factor or 0)

    @property
    def tonnes_used(self) -> float:
        return float(self.line["tonnes"]) - (self.tonnes_exported or 0)

    @property
    def factor_box(self) -> str | None:
        tier = self.provenance["factor_tier"]["value"]
        return tier and ("实测值" if tier == "measured" else "其他")

    @property
    def boxes(self) -> dict[str, str]:
        """Which "data source" box each of a fuel's parameters ticks."""
        return {name: self._box(name) for name in self.parameters}

    def is_default(self, name: str) -> bool:
        """The line's `basis` takes an owner's own tabled value for a default too."""
        return self.parameters[name]["basis"] == "default" and self.tabled[name] <= {"official"}

    def _box(self, name: str) -> str:
        if name not in self.row:
            if name == "carbon_content":
                return "计算值"
            if self.is_default(name):
                return "缺省值"
            return "实测值" if self.tabled[name] == {"measured"} else "其他"
        if stated := self.row.get("factor_tier"):
            return "实测值" if stated == "measured" else "其他"
        # The form asks for a measured carbon content. Another typed number could be anyone's.
        is_measured = name == "carbon_content" or isinstance(self.row[name], dict)
        return "实测值" if is_measured else "填报值"


@dataclass(frozen=True)
class Part:
    """One month of an entry, or all of an entry that has no months."""

    entry: Entry
    month: str | None
    tonnes: float | None
    amount: float | None
    hours: float | None

    @property
    def flow(self) -> float | None:
        return self.amount / self.hours if self.amount is not None and self.hours else None

    @property
    def values(self) -> dict[str, float | None]:
        """The entry's parameters in this month. A sampled one has none while nothing flowed."""
        return {name: self._value(each) for name, each in self.entry.parameters.items()}

    def _value(self, parameter: Json) -> float | None:
        if self.month is None or parameter["monthly"] is None:
            return float(parameter["value"])
        return next((m["value"] for m in parameter["monthly"] if m["month"] == self.month), None)


def parts_of(entries: Iterable[Entry]) -> list[Part]:
    parts = []
    for entry in entries:
        if months := entry.line["monthly"]:
            parts += [Part(entry, m["month"], m["tonnes"], m["amount"], m["hours"]) for m in months]
        else:
            hours = entry.parameters.get("duration", {}).get("value")
            parts.append(Part(entry, None, entry.tonnes, entry.amount, hours))
    return parts


def _given_factor(line: Json, method: MethodResults) -> str | None:
    factor = line["factor"]
    return as_given(method.stored["trace"][factor["node"]]) if factor and factor["unit"] else None


def _entry(line: Json, row: Json, record: Json, method: MethodResults) -> Entry:
    tabled = {
        name: set(tiers_in(method.stored["trace"], parameter["node"]))
        for name, parameter in line["parameters"].items()
    }
    return Entry(line, row, record, _given_factor(line, method), tabled)


def entries_of(results: Results, method: MethodResults) -> list[Entry]:
    lines = {line["activity"]: line for line in method.stored["lines"]}
    records = provenance(results.inputs, results.calculation)
    rows = with_counted_files(results.inputs["activities"], method.stored["trace"])
    return [
        _entry(lines[row["id"]], row, record, method)
        for row, record in zip(rows, records, strict=True)
    ]


def tonnes_of(entries: Iterable[Entry | Part]) -> float | None:
    return known_sum(entry.tonnes for entry in entries)
