"""A statement's lines as movements and stocks of CO2, whether or not a method counts them."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from math import fsum

from accounting.analysis.traces import Json, behind, co2_alone
from accounting.engine.lines import LOSSES
from core.text import Text
from monitoring.records.values import read_flag

_DRAFT = "cecrpa-occs"
_STREAMS = ("injection", "handover", "export", *LOSSES)
# Leaks that `csee-ccus` derives from a rate. In other stages it derives the balance itself.
_RATED_STAGES = ("utilisation", "storage")


@dataclass(frozen=True, slots=True)
class Movement:
    """`tonnes` is CO2 alone. For a stock it is the increase."""

    line: Json
    kind: str
    stage: str
    tonnes: float
    to: str | None = None
    is_recycled: bool = False

    @property
    def label(self) -> Text:
        return Text.from_json(self.line["label"])

    @property
    def batch(self) -> str:
        return self.line["batch"] or ""

    @property
    def month(self) -> str:
        return self.line["month"] or ""


@dataclass(frozen=True, slots=True)
class Exhaust:
    """The CO2 that the capture unit drew on. `tonnes` is None if any source lacks a factor."""

    label: Text
    tonnes: float | None
    sources: list[Movement]
    holds_other_gases: bool = False


@dataclass(frozen=True)
class Statement:
    """The frozen JSON, read through one method's lines."""

    inputs: Json
    calculation: Json

    @property
    def method(self) -> str:
        """Not the draft, whose CO2 share is raised, unless there is no other."""
        return str(min(self.calculation["methods"], key=lambda method: method == _DRAFT))

    @property
    def result(self) -> Json:
        stored: Json = self.calculation["results"][self.method]
        return stored

    @cached_property
    def lines(self) -> list[Json]:
        return [line for line in self.result["lines"] if line["scenario"] == "project"]

    @property
    def is_oil_field(self) -> bool:
        return self.method == "db37-4548"

    @cached_property
    def is_power_plant(self) -> bool:
        """Only a power company's result subtracts the CO2 captured."""
        return any(not line["kind"] and line["category"] == "handover" for line in self.lines)

    def is_plant_source(self, line: Json) -> bool:
        """A power plant's own fuel is what it captures from, not energy spent on capture."""
        is_burnt = line["kind"] == "fuel" and line["stage"] == "capture"
        return (is_burnt or line["kind"] == "desulphurisation") and self.is_power_plant

    def _co2(self, line: Json) -> float:
        if line["kind"] == "fuel" or self.method == _DRAFT:
            return co2_alone(self.result["trace"], line["node"])
        return float(line["tonnes"])

    def _stream(self, line: Json) -> Movement:
        return Movement(line, line["kind"], line["stage"], self._co2(line), line["to"])

    def _all(self) -> Iterable[Movement]:
        own = [line for line in self.result["lines"] if line["activity"] is not None]
        for line, row in zip(own, self.inputs["activities"], strict=True):
            if line["scenario"] != "project":
                continue
            if line["kind"] == "stock":
                change = line["closing"]["value"] - line["opening"]["value"]
                yield Movement(line, "stock", line["stage"], change)
            elif line["kind"] in _STREAMS and line["tonnes"] is not None:
                is_recycled = line["kind"] == "injection" and read_flag(row.get("recycled", False))
                yield replace(self._stream(line), is_recycled=is_recycled)

    @cached_property
    def movements(self) -> list[Movement]:
        recorded = [each for each in self._all() if not each.line["outside_boundary"]]
        estimated = [
            Movement(line, f"estimated_{line['category']}", line["stage"], line["tonnes"])
            for line in self.lines
            if line["activity"] is None and line["stage"] in _RATED_STAGES
        ]
        return recorded + estimated

    @property
    def outside(self) -> list[Movement]:
        return [each for each in self._all() if each.line["outside_boundary"]]

    @property
    def exhaust(self) -> Exhaust | None:
        """A measured flue gas comes first: it is part of what the fuel gave, not more of it."""
        label = Text("烟气中的 CO2", "CO2 in the flue gas")
        lines = [line for line in self.lines if line["kind"] == "flue_gas"]
        if not lines:
            label = Text("燃料燃烧产生的 CO2", "CO2 from the fuel burnt")
            lines = [
                line
                for line in self.lines
                if self.is_plant_source(line)
                or (line["kind"], line["stage"], line["outside_boundary"])
                == ("fuel", "capture", True)
            ]
        if not lines:
            return None
        if any(line["kind"] == "desulphurisation" for line in lines):
            label = Text("燃烧和脱硫产生的 CO2", "CO2 from fuel and desulphurisation")
        if any(line["tonnes"] is None for line in lines):
            return Exhaust(label, None, [])
        sources = [self._stream(line) for line in lines]
        return Exhaust(label, total(sources), sources, any(map(self._is_co2e, lines)))

    def _is_co2e(self, line: Json) -> bool:
        """A complete factor was typed in, so the CO2 cannot be told from the other gases."""
        nodes = behind(self.result["trace"], line["node"])
        return any((node["origin"] or {}).get("field") == "factor_co2e" for node in nodes)


def total(movements: Iterable[Movement]) -> float:
    return fsum(each.tonnes for each in movements)


def known_sum(values: Iterable[float | None]) -> float | None:
    """None if none is known: no record is not a record of zero."""
    known = [value for value in values if value is not None]
    return fsum(known) if known else None


def stock_at_ends(movements: Iterable[Movement]) -> tuple[list[Movement], list[Movement]]:
    """What was held at a period's start and at its end, each with that as its `tonnes`.

    Of one tank's monthly rows only the first opening and the last closing are the period's.
    """
    tanks = defaultdict(list)
    for each in movements:
        if each.kind == "stock":
            tanks[each.stage, each.line["site"], each.batch].append(each)
    opening, closing = [], []
    for rows in tanks.values():
        months = sorted(row.month for row in rows if row.month) or [""]
        for row in rows:
            if row.month in ("", months[0]):
                opening.append(replace(row, tonnes=row.line["opening"]["value"]))
            if row.month in ("", months[-1]):
                closing.append(replace(row, tonnes=row.line["closing"]["value"]))
    return opening, closing
