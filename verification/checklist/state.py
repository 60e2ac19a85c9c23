"""An engagement's checklist: each item as filled in from the statement, and as the team left it."""

from collections.abc import Collection
from dataclasses import dataclass

from accounting import remembered
from accounting.models import Statement
from core.text import Text
from verification.checklist import reservations
from verification.checklist.catalogue import Item
from verification.checklist.filling import FilledItem, fill
from verification.checklist.points import HEADINGS, Point
from verification.models import ChecklistItem, Engagement


@dataclass(frozen=True)
class Entry:
    filled: FilledItem
    # Unsaved where nobody has begun it.
    row: ChecklistItem
    reservation: reservations.Reservation

    @property
    def key(self) -> str:
        return self.filled.key

    @property
    def item(self) -> Item:
        return self.filled.item

    @property
    def title(self) -> Text:
        return self.item.title

    @property
    def basis(self) -> str:
        return self.filled.basis

    @property
    def conclusion(self) -> str:
        """An unused parameter needs none from the team, who may still find that it was left out."""
        unused = ChecklistItem.Conclusion.NOT_APPLICABLE if self.filled.is_unused else ""
        return self.row.conclusion or unused

    @property
    def conclusion_label(self) -> str:
        return str(ChecklistItem.Conclusion(self.conclusion).label) if self.conclusion else ""

    @property
    def url(self) -> str:
        return self.row.engagement.url("checklist_item", self.key)


def checklist_of(engagement: Engagement) -> dict[str, Entry]:
    rows = {row.key: row for row in engagement.checklist.select_related("assignee", "changed_by")}
    items = fill(engagement.statement)
    reserved = reservations.of_items(engagement, items)
    return {
        key: Entry(
            filled, rows.get(key) or ChecklistItem(engagement=engagement, key=key), reserved[key]
        )
        for key, filled in items.items()
    }


def unused_keys(statement_ids: Collection[int]) -> dict[int, set[str]]:
    """By statement, the items that need no conclusion."""
    hashes = dict(Statement.objects.filter(pk__in=statement_ids).values_list("pk", "sha256"))
    unused = {pk: remembered.recall("unused items", sha256) for pk, sha256 in hashes.items()}
    for statement in Statement.objects.filter(pk__in=[pk for pk in unused if unused[pk] is None]):
        unused[statement.pk] = {key for key, item in fill(statement).items() if item.is_unused}
        remembered.keep("unused items", statement.sha256, unused[statement.pk])
    return unused


def by_heading(entries: list[Entry]) -> list[tuple[Point, list[Entry]]]:
    return [(each, [e for e in entries if e.item.heading == each.key]) for each in HEADINGS]
