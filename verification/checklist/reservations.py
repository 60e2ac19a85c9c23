"""The uncorrected misstatements that a conclusion must name, so that it hides no known error.

They are derived and never stored with the conclusion, so they go when the error does.
"""

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _

from core.text import Text
from core.wording import words
from verification import materiality
from verification.checklist.filling import FilledItem
from verification.models import Engagement, Misstatement


@dataclass(frozen=True)
class Reservation:
    misstatements: tuple[Misstatement, ...] = ()
    # Of all the engagement's together: the threshold is not held against each alone.
    is_material: bool = False

    @property
    def names(self) -> str:
        return words(Text.listing(str(each) for each in self.misstatements))

    def __bool__(self) -> bool:
        return bool(self.misstatements)

    def __str__(self) -> str:
        if not self:
            return ""
        if self.is_material:
            text = _("uncorrected misstatements exceed the threshold in sum; see %(names)s")
        else:
            text = _("with an uncorrected, immaterial misstatement; see %(names)s")
        return text % {"names": self.names}


def joined(reservations: Iterable[Reservation]) -> Reservation:
    some = list(reservations)
    named = {each for reservation in some for each in reservation.misstatements}
    return Reservation(
        tuple(sorted(named, key=lambda each: each.number)), any(r.is_material for r in some)
    )


def of_items(engagement: Engagement, items: Mapping[str, FilledItem]) -> dict[str, Reservation]:
    uncorrected = engagement.misstatements.filter(state=Misstatement.State.UNCORRECTED)
    concerned = {each: _concerned(each, items) for each in uncorrected.select_related("finding")}
    is_material = bool(concerned) and materiality.assess(engagement).is_material
    return {
        key: Reservation(tuple(each for each in concerned if key in concerned[each]), is_material)
        for key in items
    }


def items_resting_on(target: str, items: Mapping[str, FilledItem]) -> list[str]:
    """The parameters that one of the team's own values goes into. `target` is its key."""
    try:
        path = json.loads(target)
    except ValueError:  # The API takes any text for it.
        return []
    return [key for key, item in items.items() if any(_is_at(path, o) for o in item.origins)]


def _concerned(misstatement: Misstatement, items: Mapping[str, FilledItem]) -> set[str]:
    keys = {misstatement.item_key, *items_resting_on(misstatement.target, items)} - {""}
    subject = misstatement.finding.subject if misstatement.finding else ""
    if not keys and subject.startswith("item:"):
        keys = {subject.removeprefix("item:")}
    # Whatever else it concerns, it is an error in the result.
    return keys | {key for key, item in items.items() if item.is_of_totals}


def _is_at(path: Any, origin: Mapping[str, Any]) -> bool:
    match path:
        case ["field", row, field]:
            return (origin.get("activity"), origin.get("field")) == (row, field)
        case ["row", row]:
            return bool(origin.get("activity") == row)
        case ["factor", *identity]:
            return [origin.get(name) for name in ("table", "edition", "key")] == identity
        case ["deduction"]:
            return origin.get("field") == "deduction" and not origin.get("activity")
    return False
