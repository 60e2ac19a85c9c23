"""The checklist's items (chapter 6). They are open from the document review until hand-in."""

from collections.abc import Collection

from django.core.exceptions import ValidationError
from django.db import transaction
from django.http import Http404
from django.utils.translation import gettext as _

from accounting.models import Statement
from core import audit
from core.models import User
from core.wording import words
from verification import events, merging, procedure, selectors
from verification.checklist.bearing import bearing_part
from verification.checklist.filling import fill
from verification.checklist.state import Entry, checklist_of
from verification.models import ChecklistItem, Engagement, StepCode
from verification.services import access, edits

OPENS_AT = StepCode.DOCUMENT_REVIEW


@transaction.atomic
def save_item(*, actor: User, engagement_id: int, key: str, edit: merging.Edit) -> merging.Merge:
    engagement = access.lock_to_write(actor, engagement_id, OPENS_AT)
    entry = checklist_of(engagement).get(key)
    if entry is None:
        raise Http404
    refuse_what_cannot_hold(entry, edit.values["conclusion"])
    return edits.save_edit(entry.row, events.ITEM_SAVED, actor=actor, basis=entry.basis, edit=edit)


def refuse_what_cannot_hold(entry: Entry, conclusion: str) -> None:
    if conclusion == ChecklistItem.Conclusion.NOT_APPLICABLE and entry.filled.values:
        text = _("The result uses this parameter, so it cannot be “not applicable”.")
        raise ValidationError({"conclusion": text})


@transaction.atomic
def conclude_items(
    *, actor: User, engagement_id: int, version: int, keys: Collection[str], notes: str
) -> None:
    """Several open items conform for one reason. It is added to what their notes say already."""
    engagement = access.lock_to_write(actor, engagement_id, OPENS_AT)
    if version != engagement.statement.version:
        raise ValidationError(
            _("The owner has submitted a new version since you opened this page. Reload it.")
        )
    if not (notes := merging.tidy(notes)):
        raise ValidationError({"notes": _("Say what this conclusion rests on.")})
    entries = _chosen(engagement, keys)
    if concluded := [words(entry.title) for entry in entries if entry.conclusion]:
        text = _("These have a conclusion already. Untick them: %(items)s")
        raise ValidationError(text % {"items": "; ".join(concluded)})
    for entry in entries:
        changes = {"notes": entry.row.notes_with(notes), "conclusion": "conforms"}
        edits.write(entry.row, events.ITEM_SAVED, actor=actor, changes=changes)


@transaction.atomic
def assign(
    *, actor: User, engagement_id: int, keys: Collection[str], assignee: User | None
) -> None:
    """It shares out the work (5.3.2), and keeps no other member from an item."""
    engagement = access.lock_to_write(actor, engagement_id, StepCode.PLAN, procedure.PLANNERS)
    if assignee and not selectors.team_of(engagement).filter(user=assignee).exists():
        raise ValidationError(_("%(name)s is not on the team.") % {"name": assignee})
    for entry in _chosen(engagement, keys):
        audit.save(entry.row, events.ITEM_ASSIGNED, actor=actor, values={"assignee": assignee})


def reopen_changed(engagement: Engagement, statement: Statement, *, actor: User) -> set[str]:
    """Before the engagement adopts `statement`. Returns the headings of the items that changed."""
    before, after = fill(bearing_part(engagement.statement)), fill(bearing_part(statement))
    entries = checklist_of(engagement).values()
    changed = [entry for entry in entries if before[entry.key].basis != after[entry.key].basis]
    for entry in changed:
        if entry.row.conclusion:
            edits.reopen(entry.row, events.ITEM_REOPENED, actor=actor)
    return {entry.item.heading for entry in changed}


def _chosen(engagement: Engagement, keys: Collection[str]) -> list[Entry]:
    entries = [entry for key, entry in checklist_of(engagement).items() if key in keys]
    if not entries:
        raise ValidationError(_("Tick at least one item."))
    return entries
