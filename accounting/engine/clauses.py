"""Citing the standards."""

from collections.abc import Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import NamedTuple

from core.text import Text
from monitoring.records import METHODS

_SEE = Text("参照 ", "cf. ")


@dataclass(frozen=True, slots=True)
class Standard:
    method: str

    def _cite(self, place: Text) -> Text:
        name = METHODS[self.method].standard
        space = "" if name.zh.endswith("）") else " "
        return Text(f"{name.zh}{space}{place.zh}", f"{name.en} {place.en}")

    def formula(self, *numbers: int | str) -> Text:
        listed = Text.listing(Text(f"（{number}）", f"({number})") for number in numbers)
        return self._cite(Text("公式{n}", "formula {n}").format(n=listed))

    def table(self, *numbers: int | str) -> Text:
        return self._cite(Text("表 {n}", "table {n}").format(n=Text.listing(map(str, numbers))))

    def table_in(self, clause: str, number: int) -> Text:
        """For a standard that gives two tables one number."""
        return self._cite(Text(f"{clause} 表 {number}", f"{clause}, table {number}"))

    def annex_table(self, number: int) -> Text:
        return self._cite(Text("附表{n}", "annex table {n}").format(n=number))

    def clause(self, number: str) -> Text:
        # A bare number would run into the year of the standard.
        if number.isdecimal():
            return self._cite(Text(f"第 {number} 章", f"clause {number}"))
        return self._cite(Text.verbatim(number))


CSICE = Standard("csice-060")
CECRPA = Standard("cecrpa-occs")
DB37 = Standard("db37-4548")
CSEE = Standard("csee-ccus")


def bare(clause: Text) -> Text:
    return Text(clause.zh.removeprefix(_SEE.zh), clause.en.removeprefix(_SEE.en))


def borrowed(clause: Text) -> Text:
    """Marked as followed by analogy: the clause is for another standard, stage or source."""
    clause = bare(clause)
    return Text(_SEE.zh + clause.zh, _SEE.en + clause.en)


def cited_under(method: str, clause: Text) -> Text:
    """Another standard's clause does not bind the project, and must not read as if it did."""
    return clause if clause.en.startswith(METHODS[method].standard.en) else borrowed(clause)


class Clauses(NamedTuple):
    """Where a method defines each building block. A default is borrowed from another standard."""

    fuel: Text
    electricity: Text
    heat: Text
    injection: Text = CECRPA.formula("A.3", "A.5")
    vent: Text = CSICE.formula(2)
    export: Text = DB37.formula(7)
    flue_gas: Text = CSEE.formula(13)
    handover: Text = CSEE.formula(10, 11, 19, 20)
    surface_leak: Text = DB37.formula(5)
    subsurface_leak: Text = DB37.formula(6)
    carbon: Text = CSICE.formula("C.2")
    fuel_factor: Text = CSICE.formula("C.1")
    density: Text = CECRPA.table(7)
    point_factor: Text = DB37.formula(3)
    estimated_mass: Text = CECRPA.formula("A.24")
    ship_generator: Text = borrowed(CSICE.formula(9))
    ship_boiler: Text = borrowed(CSICE.formula(10))
    waste_heat: Text = borrowed(CSICE.clause("5.7.2"))
    # By block, and then by the activity's kind or stage, where the standard tells those apart.
    narrower: Mapping[str, Mapping[str, Text]] = MappingProxyType({})

    def of(self, block: str, kind: str, stage: str) -> Text:
        own = self.narrower.get(block, {})
        clause: Text = own.get(kind) or own.get(stage) or getattr(self, block)
        return clause
