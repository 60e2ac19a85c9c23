"""Bringing a filled-in workbook back: all of it, or nothing."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from django.core.exceptions import ValidationError
from django.core.files import File
from django.db import transaction
from django.utils.translation import gettext as _

from core.models import User
from core.text import Text
from core.wording import in_report_language, words
from core.xlsx import printable
from verification import events, merging, procedure
from verification.checklist.catalogue import WAYS
from verification.checklist.state import Entry, checklist_of
from verification.models import Attachment, Engagement, Interview, StepCode
from verification.models.work import Concluded
from verification.offline import layout, reading
from verification.offline.reading import Row
from verification.sample import Sample, Sampled
from verification.services import access, checklist, edits, fieldwork


@dataclass(frozen=True)
class Clash:
    """A row that was also changed here, or whose figures a new version changed."""

    row: Row
    stored: Concluded
    here: list[tuple[str, str]]
    brought: list[tuple[str, str]]
    is_outdated: bool


class Refusal(ValidationError):
    def __init__(self, faults: list[str], clashes: list[Clash]) -> None:
        text = _("Some rows were also changed here since the export. They are shown below.")
        super().__init__([*faults, text] if clashes else faults)
        self.clashes = clashes


@transaction.atomic
def bring_back(
    *,
    actor: User,
    engagement_id: int,
    upload: "File[Any]",
    rows: Sequence[Row],
    keeps_both: bool = False,
) -> int:
    """Returns how many rows changed anything. No clash overwrites what is stored: with
    `keeps_both`, what the workbook says is added to the notes instead of being refused."""
    engagement = access.lock_to_write(actor, engagement_id, StepCode.SITE_CHECK, procedure.TEAM)
    intake, faults = _Intake(engagement, actor, keeps_both), []
    for row in rows:
        try:
            intake.take(row)
        except ValidationError as refusal:
            faults += [f"{row}: {reason}" for reason in refusal.messages]
    if faults or intake.clashes:
        raise Refusal(faults, intake.clashes)
    if intake.changed:
        access.attach(engagement, [upload], actor=actor, purpose=Attachment.Purpose.SITE)
    return intake.changed


@in_report_language
def _kept(label: str, value: str) -> str:
    return _("[From the workbook] %(label)s: %(value)s") % {"label": label, "value": value or "—"}


@in_report_language
def _not_yet_kept(stored: Concluded, values: dict[str, Any], clashing: list[str]) -> dict[str, str]:
    """Bringing the same workbook back twice must not add its words twice."""
    names = [n for n in clashing if not (n == "notes" and values[n] and values[n] in stored.notes)]
    brought = type(stored)(**values).in_words(names)
    lines = {name: _kept(*pair) for name, pair in zip(names, brought, strict=True)}
    return {name: line for name, line in lines.items() if line not in stored.notes}


class _Intake:
    def __init__(self, engagement: Engagement, actor: User, keeps_both: bool) -> None:
        self.engagement, self.actor, self.keeps_both = engagement, actor, keeps_both
        self.known: dict[str, dict[str, Any]] = {
            layout.ITEMS: checklist_of(engagement),
            layout.RECORDS: {str(each.row.pk): each for each in Sample(engagement).sampled},
        }
        self.taken: dict[tuple[str, str], Row] = {}
        self.clashes: list[Clash] = []
        self.changed = 0

    def take(self, row: Row) -> None:
        if row.sheet == layout.INTERVIEWS:
            self._interview(row)
        else:
            self._concluded(row, *self._identified(row))

    def _identified(self, row: Row) -> tuple[Entry | Sampled, str]:
        engagement_id, key, seen = [*row.cells["reference"].split("/"), "", ""][:3]
        found = self.known[row.sheet].get(key)
        if engagement_id.isdecimal() and seen and engagement_id != str(self.engagement.pk):
            raise ValidationError(_("It was exported from another engagement."))
        if found is None or not merging.is_token(seen, len(found.row.EDITED)):
            raise ValidationError(
                _("Its reference is missing or changed. Copy it from a new export.")
            )
        # Workbooks from release 0.1.0 have the draft's word in two titles.
        title = row.cells["title"].replace("增温潜势", "变暖潜势")
        if not reading.named(title, {key: found.title}):
            text = _("Its reference is that of “%(item)s”. Were only some columns sorted?")
            raise ValidationError(text % {"item": words(found.title)})
        if (first := self.taken.setdefault((row.sheet, key), row)) is not row:
            raise ValidationError(_("It repeats row %(row)s.") % {"row": first.number})
        return found, seen

    def _concluded(self, row: Row, found: Entry | Sampled, seen: str) -> None:
        stored, values = found.row, self._values(row, found)
        merged = merging.merge(stored.edited, found.basis, merging.Edit(values, seen))
        changes, clashing = dict(merged.changes), list(merged.conflicts)
        if merged.is_outdated and changes.get("conclusion"):
            del changes["conclusion"]
            clashing.append("conclusion")
        if "ways" in clashing:
            clashing.remove("ways")
            both = {*values["ways"], *stored.edited["ways"]}
            changes["ways"] = [way for way in WAYS if way in both]
        if kept := _not_yet_kept(stored, values, clashing):
            if not self.keeps_both:
                here, brought = stored.in_words(clashing), type(stored)(**values).in_words(kept)
                self.clashes.append(Clash(row, stored, here, brought, merged.is_outdated))
                return
            changes["notes"] = "\n".join(
                [changes.get("notes", stored.notes), *kept.values()]
            ).strip()
        changes = {name: new for name, new in changes.items() if new != stored.edited[name]}
        event = events.ITEM_SAVED if isinstance(found, Entry) else events.RECORD_TRACED
        edits.write(stored, event, actor=self.actor, changes=changes)
        self.changed += bool(changes)

    def _values(self, row: Row, found: Entry | Sampled) -> dict[str, Any]:
        if len(row.cells["notes"]) > Concluded.LONGEST_NOTES:
            text = _("What was found may have %(most)s characters at most.")
            raise ValidationError(text % {"most": Concluded.LONGEST_NOTES})
        conclusion = reading.choice(row.cells["conclusion"], layout.labels(found.row.Conclusion))
        values = {"notes": printable(row.cells["notes"]), "conclusion": conclusion}
        if isinstance(found, Sampled):
            return values
        if conclusion != found.row.conclusion:
            checklist.refuse_what_cannot_hold(found, conclusion)
        return {**values, "ways": reading.ways(row.cells["ways"])}

    def _interview(self, row: Row) -> None:
        cells = {name: printable(text) for name, text in row.cells.items()}
        # The export fills the site in on every row.
        if not any(text for name, text in cells.items() if name != "site_name"):
            return
        if blank := [label for name, label in layout.INTERVIEW_COLUMNS.items() if not cells[name]]:
            raise ValidationError(_("Fill in: %(field)s") % {"field": words(Text.listing(blank))})
        values: dict[str, Any] = {**cells, "held_on": reading.day(cells["held_on"])}
        if not self.engagement.interviews.filter(**values).exists():
            interview = Interview(engagement=self.engagement, recorded_by=self.actor)
            fieldwork.write_interview(interview, actor=self.actor, **values)
            self.changed += 1
