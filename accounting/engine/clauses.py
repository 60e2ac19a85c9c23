"""Citing the standards."""

from dataclasses import dataclass
from typing import NamedTuple

from core.text import Text
from monitoring.records import METHODS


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
