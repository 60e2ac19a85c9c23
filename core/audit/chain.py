"""Writing the audit trail, and checking its hash chains."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import UTC
from decimal import Decimal
from typing import TYPE_CHECKING, Any, TypeVar

from django.core.serializers.json import DjangoJSONEncoder
from django.db import models, transaction
from django.utils import timezone

from core.hashing import EVENT_FIELDS, event_sha256
from core.models import AuditEvent, AuditTrail, Frozen, User
from core.permits import permit
from core.portable import check_row
from core.wording import in_both_languages

if TYPE_CHECKING:
    from django.utils.functional import _StrOrPromise

M = TypeVar("M", bound=models.Model)

SITE_TRAIL = "site"
EVENTS: dict[str, "Event"] = {}


@dataclass(frozen=True)
class Event:
    """A kind of write. Only the code is stored; the label is worded for each reader."""

    code: str
    label: "_StrOrPromise"

    def __post_init__(self) -> None:
        EVENTS[self.code] = self


def save(
    row: M,
    event: Event,
    *,
    actor: User | None,
    trail: str | None = None,
    values: Mapping[str, Any] | None = None,
) -> M:
    """Set `values`, validate, save and log what changed. `trail` defaults to the row's own."""
    model = type(row)
    before = {} if row._state.adding else snapshot(model._default_manager.get(pk=row.pk))
    for name, value in (values or {}).items():
        setattr(row, name, value)
    check_row(row)
    row.full_clean()
    row.save()
    after = snapshot(row)
    changed = [name for name in after if name not in before or before[name] != after[name]]
    if changed:
        record(
            row,
            event,
            actor=actor,
            trail=trail or row.trail,  # type: ignore[attr-defined]
            before={name: before[name] for name in changed if name in before},
            after={name: after[name] for name in changed},
        )
    return row


def delete(row: models.Model, event: Event, *, actor: User, trail: str) -> None:
    """Of the retained rows, it deletes only an unfrozen one that says `may_be_discarded`."""
    is_permitted = getattr(row, "may_be_discarded", False) and not isinstance(row, Frozen)
    with permit(type(row), [row.pk] if is_permitted else []):
        record(row, event, actor=actor, trail=trail, before=snapshot(row))
        row.delete()


@transaction.atomic
def record(
    subject: models.Model,
    event: Event,
    *,
    actor: User | None,
    trail: str,
    before: Mapping[str, Any] | None = None,
    after: Mapping[str, Any] | None = None,
) -> None:
    chain, _created = AuditTrail.objects.select_for_update(no_key=True).get_or_create(name=trail)
    name = in_both_languages(subject.__str__)
    entry = AuditEvent(
        trail=chain,
        number=chain.length + 1,
        at=timezone.now(),
        code=event.code,
        actor=actor,
        actor_name=str(actor or ""),
        subject_model=subject._meta.label_lower,
        subject_id=str(subject.pk),
        subject_name=name.zh,
        subject_name_en="" if name.en == name.zh else name.en,
        before=_as_json(before or {}),
        after=_as_json(after or {}),
    )
    entry.hash = _hash(entry, previous=chain.head)
    entry.save()
    chain.length, chain.head = entry.number, entry.hash
    chain.save()


def broken_trails() -> list[str]:
    """The trails whose events no longer lead to their head."""
    return [chain.name for chain in AuditTrail.objects.order_by("name") if not _is_whole(chain)]


def _is_whole(chain: AuditTrail) -> bool:
    previous = ""
    # Events written since the head was read are not its business.
    for entry in chain.events.filter(number__lte=chain.length).order_by("number").iterator():
        if entry.hash != _hash(entry, previous=previous):
            return False
        previous = entry.hash
    return previous == chain.head


def as_mapping(entry: AuditEvent) -> dict[str, Any]:
    """As it is hashed, and as a dossier holds it."""
    values = {name: getattr(entry, name) for name in (*EVENT_FIELDS, "hash")}
    return values | {"at": entry.at.astimezone(UTC).isoformat(timespec="microseconds")}


def _hash(entry: AuditEvent, *, previous: str) -> str:
    return event_sha256(previous, as_mapping(entry))


def snapshot(row: models.Model) -> dict[str, Any]:
    left_out = {"id", "password", "last_login", *getattr(row, "NOT_AUDITED", ())}
    fields = [field for field in row._meta.concrete_fields if field.name not in left_out]
    values = {field.name: field.value_from_object(row) for field in fields}
    # The database pads decimals with zeros, which is no change.
    decimals = {name: f"{v.normalize():f}" for name, v in values.items() if isinstance(v, Decimal)}
    return _as_json(values | decimals)


def _as_json(values: Mapping[str, Any]) -> dict[str, Any]:
    return json.loads(json.dumps(values, cls=DjangoJSONEncoder))
