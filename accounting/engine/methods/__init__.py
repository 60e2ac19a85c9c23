"""The four standards. Each module says where an activity counts, and how the totals follow."""

from typing import Protocol

from accounting.engine.lines import Account, Line, Place
from accounting.engine.methods import cecrpa_occs, csee_ccus, csice_060, db37_4548
from accounting.engine.worksheet import Rules, Worksheet
from monitoring.records import Activity, ProjectFile


class MethodModule(Protocol):
    RULES: Rules

    def place(self, activity: Activity, project: ProjectFile) -> Place: ...

    def account(self, sheet: Worksheet, lines: list[Line]) -> Account: ...


MODULES: dict[str, MethodModule] = {
    "csice-060": csice_060,
    "cecrpa-occs": cecrpa_occs,
    "db37-4548": db37_4548,
    "csee-ccus": csee_ccus,
}
