"""Annex B's headings, each beside the items that it sums up."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from core.text import Text
from core.wording import words
from verification.checklist import reservations
from verification.checklist.points import Point
from verification.checklist.state import Entry, by_heading, checklist_of
from verification.models import ChecklistItem, Engagement

Conclusion = ChecklistItem.Conclusion


@dataclass(frozen=True)
class Heading:
    point: Point
    conclusion: str
    entries: list[Entry]

    @property
    def faults(self) -> list[Entry]:
        return [entry for entry in self.entries if entry.conclusion == Conclusion.FALLS_SHORT]

    @property
    def reservation(self) -> reservations.Reservation:
        return reservations.joined(entry.reservation for entry in self.entries)

    @property
    def contradiction(self) -> str:
        """Why its items do not bear its conclusion out, or "" if they do."""
        if self.faults and self.conclusion not in ("", Conclusion.FALLS_SHORT):
            text = _(
                "“%(heading)s” must be “does not conform” while these items under it are: %(items)s"
            )
            items = words(Text.listing(entry.item.name for entry in self.faults))
            return text % {"heading": self.point.title, "items": items}
        conforming = any(entry.conclusion == Conclusion.CONFORMS for entry in self.entries)
        if conforming and self.conclusion == Conclusion.NOT_APPLICABLE:
            text = _("“%(heading)s” cannot be “not applicable”, since items under it apply.")
            return text % {"heading": self.point.title}
        return ""


def headings_of(engagement: Engagement) -> dict[str, Heading]:
    concluded = dict(engagement.checklist.values_list("key", "conclusion"))
    return {
        point.key: Heading(point, concluded.get(point.key, ""), entries)
        for point, entries in by_heading(list(checklist_of(engagement).values()))
    }
