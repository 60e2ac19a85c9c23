"""Saving a row that several people may be editing: a checklist item, or a sampled record."""

from typing import Any

from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.translation import gettext as _

from core import audit
from core.audit import Event
from core.models import User
from verification import merging
from verification.models.work import Concluded


class Conflict(ValidationError):
    """Somebody else has changed `fields`. `token` names what they wrote."""

    def __init__(self, row: Concluded, fields: list[str], token: str) -> None:
        text = _("%(name)s changed this meanwhile. Your change is not saved.")
        super().__init__(text % {"name": row.changed_by or _("A new version")})
        self.row, self.fields, self.token = row, fields, token


def save_edit(
    row: Concluded, event: Event, *, actor: User, basis: str, edit: merging.Edit
) -> merging.Merge:
    """The caller holds the engagement's lock."""
    merged = merging.merge(row.edited, basis, edit)
    if merged.is_outdated and edit.values["conclusion"] not in ("", row.conclusion):
        raise ValidationError(
            _("A new version has changed these figures. Copy your words, reload, and look again.")
        )
    if merged.conflicts:
        raise Conflict(row, merged.conflicts, merging.token(basis, row.edited))
    write(row, event, actor=actor, changes=merged.changes)
    return merged


def write(row: Concluded, event: Event, *, actor: User, changes: dict[str, Any]) -> None:
    if not changes:
        return
    after = row.edited | changes
    if lack := lack_of_reasons(row, after["conclusion"], after["notes"]):
        raise ValidationError({"notes": lack})
    values = {**changes, "changed_by": actor, "changed_at": timezone.now()}
    if changes.get("conclusion"):
        values["was_reopened"] = False
    audit.save(row, event, actor=actor, values=values)


def lack_of_reasons(row: Concluded, conclusion: str, notes: str) -> str:
    """Why `notes` cannot carry `conclusion`, or "" if they can."""
    if conclusion and not notes.strip():
        return _("Say what this conclusion rests on.")
    if conclusion not in ("", *row.FAULTS) and row.were_of_a_fault(notes):
        return _(
            "These words describe the fault found earlier, and the report keeps them apart. "
            "Replace them with what the present conclusion rests on."
        )
    return ""


def reopen(row: Concluded, event: Event, *, actor: User, **values: Any) -> None:
    """Its text stays, unless it is a fault's: that goes to the entry that `keep_faults` made."""
    if row.conclusion in row.FAULTS:
        *before, last = row.earlier
        fault = last | {"notes": row.notes, "was_reopened": True}
        values |= {"earlier": [*before, fault], "notes": ""}
    if row.conclusion:
        values |= {"conclusion": "", "was_reopened": True, "changed_by": None}
    audit.save(row, event, actor=actor, values=values)
