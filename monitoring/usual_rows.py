"""The rows without which a method's result means little, to start a newcomer's ledger from."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from urllib.parse import urlencode

from django.urls import reverse
from django.utils.translation import gettext as _

from core.wording import words
from monitoring.models import Activity, Period, Project
from monitoring.records import KINDS, STAGES

_ENERGY = ("electricity", "fuel", "heat")
_Want = tuple[str, tuple[str, ...], dict[str, str]]


@dataclass(frozen=True)
class UsualRow:
    text: str
    url: str
    is_there: bool


def usual_rows(period: Period, activities: Sequence[Activity]) -> list[UsualRow]:
    """Empty once the ledger has them all."""
    wants = {Project.Kind.SHIP.value: _of_ship, Project.Kind.OILFIELD.value: _of_oil_field}
    said = [
        {"scenario": "project", **a.values, "kind": a.kind, "stage": a.stage} for a in activities
    ]
    rows = [
        UsualRow(
            text,
            f"{reverse('activity_create', args=[period.pk, kinds[0]])}?{urlencode(start)}",
            any(row["kind"] in kinds and start.items() <= row.items() for row in said),
        )
        for text, kinds, start in wants.get(period.project.kind, _of_power_plant)(period)
    ]
    return [] if all(row.is_there for row in rows) else rows


def _of_ship(_period: Period) -> Iterator[_Want]:
    yield _("The CO2 injected at the storage site"), ("injection",), {}
    yield _("Electricity, fuel or heat used for capture"), _ENERGY, {"stage": "capture"}
    yield words(KINDS["undetected_leak"].label), ("undetected_leak",), {}


def _of_oil_field(period: Period) -> Iterator[_Want]:
    if period.phase == "injection":
        yield _("The CO2 injected into the reservoir"), ("injection",), {"scenario": "project"}
        yield _("Each system's electricity, fuel or heat"), _ENERGY, {"scenario": "project"}
        baseline = _("The baseline: what the field would use without the project")
        yield baseline, (*_ENERGY, *KINDS), {"scenario": "baseline"}


def _of_power_plant(period: Period) -> Iterator[_Want]:
    if "capture" in period.systems:
        if period.operator == "power_company":
            text = _("The fuel that the plant burns, from whose CO2 what is captured is deducted")
            yield text, ("fuel",), {"stage": "capture"}
        else:
            yield words(KINDS["flue_gas"].label), ("flue_gas",), {}
        yield _("The CO2 that capture hands on"), ("handover",), {"stage": "capture"}
    for system in period.systems:
        names = {"system": words(STAGES[system])}
        if system != "capture":
            yield _("%(system)s: the CO2 that it receives") % names, ("handover",), {"to": system}
        if system == "transport":
            yield _("The CO2 that transport hands on"), ("handover",), {"stage": system}
        elif system != "capture":
            yield _("%(system)s: its leak rate") % names, ("leak_rate",), {"stage": system}
