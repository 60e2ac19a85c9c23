"""An edition beside another, and what should make an administrator look twice."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from django.utils.translation import gettext as _

from core.wording import words
from factors.library import Factor
from factors.library.catalogue import Slot, slots
from factors.models import Edition
from factors.selectors import editions_in_force

# A change of more than this share from one edition to the next is flagged.
JUMP = 0.2


@dataclass(frozen=True)
class Difference:
    slot: Slot
    before: Factor | None
    after: Factor | None

    def _usual(self, factor: Factor | None) -> float | None:
        return self.slot.in_usual_unit(factor.value, factor.unit) if factor else None

    @property
    def change(self) -> float | None:
        before, after = self._usual(self.before), self._usual(self.after)
        return after / before - 1 if before and after is not None else None

    @property
    def is_jump(self) -> bool:
        is_from_zero = self._usual(self.before) == 0 and bool(self._usual(self.after))
        return is_from_zero or abs(self.change or 0) > JUMP

    @property
    def fault(self) -> str:
        if self.after is None:
            return ""
        if (value := self._usual(self.after)) is None:
            text = _("Wrong dimension: the unit should be like “%(unit)s”.")
            return text % {"unit": self.slot.unit or _("no unit")}
        return "" if self.slot.is_possible(value) else _("This value is impossible.")


def differences(earlier: Edition | None, later: Edition) -> list[Difference]:
    before = {factor.key: factor for factor in (earlier.factors() if earlier else ())}
    after = {factor.key: factor for factor in later.factors()}
    return [
        Difference(slot, before.get(key), after.get(key))
        for key, slot in slots()[later.table].items()
        if key in before or key in after
    ]


def replaced_by(draft: Edition) -> Edition | None:
    return editions_in_force().filter(table=draft.table, name=draft.name).first()


def forerunner_of(edition: Edition) -> Edition | None:
    """The edition that a draft would replace, else the one before it, else the nearest after."""
    others = list(editions_in_force().filter(table=edition.table).exclude(pk=edition.pk))
    begins = edition.valid_from or date.max
    earlier = [other for other in others if (other.valid_from or date.min) <= begins]

    def rank(other: Edition) -> tuple[bool, date, str]:
        return other.name == edition.name, other.valid_from or date.min, other.name

    return max(earlier, key=rank) if earlier else min(others, key=rank, default=None)


def faults(draft: Edition) -> Iterator[str]:
    """What forbids publishing."""
    if not draft.rows:
        yield _("The draft has no values.")
    if not draft.source.strip():
        yield _("Name the source.")
    # Otherwise the editions' names would decide which of them a period takes.
    if any(other.valid_from == draft.valid_from for other in _rivals(draft)) or (
        _rivals(draft) and draft.valid_from is None and not replaced_by(draft)
    ):
        yield _("Give it a first day of its own, so that each period knows which edition to take.")
    for difference in differences(None, draft):
        if difference.fault:
            yield f"{words(difference.slot.label)} · {difference.fault}"


def doubts(draft: Edition) -> Iterator[str]:
    """What the publisher must acknowledge."""
    earlier, replaced = forerunner_of(draft), replaced_by(draft)
    if replaced:
        yield _("It supersedes the edition in force of the same name.")
    elif earlier and _has_same_source(draft, earlier):
        yield _("Its source is the same as the last edition's.")
    for each in differences(earlier, draft):
        name = {"name": words(each.slot.label)}
        if each.is_jump:
            yield _("%(name)s jumps by more than a fifth.") % name
        elif each.after is None and replaced:
            yield _("%(name)s is in the edition that this replaces, but not here.") % name
        elif each.after is None:
            yield _("%(name)s is left out, so an earlier edition's value stays in use.") % name
    weights = [Decimal(value) for key, (value, _unit) in draft.rows.items() if "_weight" in key]
    if weights and sum(weights) != 1:
        yield _("The two margin weights do not sum to 1.")
    for other in _rivals(draft):
        begins = max(edition.valid_from or date.min for edition in (draft, other))
        if begins <= min(edition.valid_until or date.max for edition in (draft, other)):
            text = _("Its dates overlap “%(name)s”. The one that begins later is used.")
            yield text % {"name": other}


def _rivals(draft: Edition) -> list[Edition]:
    """The editions that a period chooses it from by date. A method names its potentials."""
    others = editions_in_force().filter(table=draft.table).exclude(name=draft.name)
    return [] if draft.table == "gwp" else list(others)


def _has_same_source(draft: Edition, earlier: Edition) -> bool:
    sources = [factor.source for factor in earlier.factors()]
    return all(s.zh in draft.source or s.en in draft.source for s in sources)
