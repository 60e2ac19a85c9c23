"""A factor administrator's writes."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from datetime import date
from typing import Any

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.files import File
from django.db import transaction
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.module_loading import import_string
from django.utils.translation import gettext as _

from core import audit, files, jobs
from core.faults import InputError
from core.hashing import json_sha256
from core.models import AuditTrail, User
from core.wording import words
from factors import events, review, selectors
from factors.library import Factor, exchange
from factors.library.catalogue import YEARLY_TABLES, slots
from factors.models import FACTORS_TRAIL, Confirmation, Edition
from factors.services.shipped import freeze

LARGEST_IMPORT_BYTES = 5 * 1024 * 1024
NEVER_EMPTY = ("constants", "molar_masses", "gwp")


@transaction.atomic
def save_draft(
    *,
    actor: User,
    table: str,
    name: str,
    rows: Mapping[str, Sequence[str]],
    source: str = "",
    valid_from: date | None = None,
    valid_until: date | None = None,
    edition_id: int | None = None,
) -> Edition:
    lock_tables(actor)
    draft = _draft(edition_id) if edition_id else Edition(table=table)
    if not rows.keys() <= slots()[draft.table].keys():
        raise ValidationError(_("The table has no such key."))
    if not exchange.is_edition_name(draft.table, name):
        raise ValidationError({"name": _("Name the edition. A grid table's is a four-digit year.")})
    if draft.table in YEARLY_TABLES:
        valid_from, valid_until = exchange.whole_year(draft.table, name)
    if valid_from and valid_until and valid_until < valid_from:
        raise ValidationError({"valid_until": _("The last day cannot be before the first.")})
    values = {
        "name": name,
        "source": source,
        "valid_from": valid_from,
        "valid_until": valid_until,
        "rows": {key: list(row) for key, row in rows.items()},
    }
    # Saving it unchanged must not make the second administrator its author.
    if any(getattr(draft, field) != value for field, value in values.items()):
        audit.save(draft, events.DRAFT_SAVED, actor=actor, values={**values, "edited_by": actor})
        request_effect(actor=actor, edition_id=draft.pk)
    return draft


@transaction.atomic
def import_draft(*, actor: User, upload: "File[Any]") -> Edition:
    lock_tables(actor)
    if upload.size > LARGEST_IMPORT_BYTES:
        raise ValidationError(_("This file is far too large for a table of factors."))
    try:
        table = import_string(settings.TABLE_READER)(upload.read(), str(upload.name))
        factors = exchange.factors_of_rows(table.columns, table.preview(table.row_count))
    except InputError as error:
        raise ValidationError([words(fault.message) for fault in error.faults]) from None
    first = factors[0]
    if len({(f.table, f.edition, f.valid_from, f.valid_until) for f in factors}) > 1:
        raise ValidationError(
            _("Import one edition at a time. This file has several, or several dates: %(names)s")
            % {"names": ", ".join(dict.fromkeys(f"{f.table} {f.edition}" for f in factors))}
        )
    sources = "；".join(dict.fromkeys(factor.source.zh for factor in factors if factor.source.zh))
    return save_draft(
        actor=actor,
        table=first.table,
        name=first.edition,
        rows={factor.key: (f"{factor.value:f}", factor.unit) for factor in factors},
        source=sources,
        valid_from=first.valid_from,
        valid_until=first.valid_until,
    )


@transaction.atomic
def discard_draft(*, actor: User, edition_id: int) -> None:
    lock_tables(actor)
    audit.delete(_draft(edition_id), events.DRAFT_DISCARDED, actor=actor, trail=FACTORS_TRAIL)


@transaction.atomic
def request_effect(*, actor: User, edition_id: int) -> None:
    lock_tables(actor)
    draft = _draft(edition_id)
    job = jobs.enqueue(
        "factor_effect", actor=actor, organisation_id=None, trail=FACTORS_TRAIL, edition_id=draft.pk
    )
    audit.save(draft, events.EFFECT_REQUESTED, actor=actor, values={"effect_job": job})


def effect_basis(draft: Edition) -> str:
    """An effect holds while neither the draft nor the editions in force have changed."""
    return json_sha256([draft.content_hash, _ids_in_force()])


def current_effect(draft: Edition) -> dict[str, Any] | None:
    return draft.effect if draft.effect and draft.effect["basis"] == effect_basis(draft) else None


@transaction.atomic
def publish(
    *, actor: User, edition_id: int, seen: str, acknowledged: bool = False, reason: str = ""
) -> None:
    """`seen` is the hash of the draft as it was shown; `reason` is for superseding."""
    lock_tables(actor)
    draft = _draft(edition_id)
    if seen != draft.content_hash:
        raise ValidationError(_("The draft changed after you opened this page. Read it again."))
    if faults := list(review.faults(draft)):
        raise ValidationError(faults)
    if selectors.needs_second_administrator(draft, actor):
        raise ValidationError(_("You wrote this draft, so another administrator publishes it."))
    if not current_effect(draft):
        raise ValidationError(_("First see what it would do to the open periods."))
    if any(review.doubts(draft)) and not acknowledged:
        raise ValidationError({"acknowledged": _("Check what is flagged, and tick this.")})

    before = _ids_in_force()
    if replaced := review.replaced_by(draft):
        _end(replaced, actor, Edition.Status.SUPERSEDED, events.SUPERSEDED, reason)
    freeze(draft, _with_sources_kept(draft, replaced))
    published = {
        "status": Edition.Status.PUBLISHED,
        "published_by": actor,
        "published_at": timezone.now(),
    }
    audit.save(draft, events.PUBLISHED, actor=actor, values=published)
    _tell_owners(draft, actor, before)


@transaction.atomic
def withdraw(*, actor: User, edition_id: int, reason: str) -> None:
    lock_tables(actor)
    edition, before = get_object_or_404(Edition, pk=edition_id), _ids_in_force()
    if edition.pk not in before:
        raise ValidationError(_("Only an edition in force can be withdrawn."))
    is_last = not selectors.editions_in_force().filter(table=edition.table).exclude(pk=edition.pk)
    if edition.table in NEVER_EMPTY and is_last:
        raise ValidationError(_("Every calculation needs this table. Supersede it instead."))
    _end(edition, actor, Edition.Status.WITHDRAWN, events.WITHDRAWN, reason)
    _tell_owners(edition, actor, before)


@transaction.atomic
def confirm(*, actor: User, edition_id: int, keys: Collection[str], original: "File[Any]") -> None:
    lock_tables(actor)
    edition, stored = get_object_or_404(Edition, pk=edition_id), files.store(original)
    for value in edition.factor_values.filter(key__in=keys, confirmation=None):
        row = Confirmation(value=value, name=str(original.name), file=stored, confirmed_by=actor)
        audit.save(row, events.CONFIRMED, actor=actor, trail=FACTORS_TRAIL)


def lock_tables(actor: User) -> None:
    selectors.require_factor_admin(actor)
    AuditTrail.objects.select_for_update(no_key=True).get_or_create(name=FACTORS_TRAIL)


def _draft(edition_id: int) -> Edition:
    edition = get_object_or_404(Edition, pk=edition_id)
    if not edition.is_draft:
        raise ValidationError(_("A published edition never changes. Supersede or withdraw it."))
    return edition


def _ids_in_force() -> list[int]:
    return sorted(selectors.editions_in_force().values_list("pk", flat=True))


def _end(edition: Edition, actor: User, status: str, event: audit.Event, reason: str) -> None:
    if not reason.strip():
        raise ValidationError({"reason": _("Say why the edition in force is to end.")})
    audit.save(edition, event, actor=actor, values={"status": status, "end_reason": reason})


def _with_sources_kept(draft: Edition, replaced: Edition | None) -> list[Factor]:
    """Correcting one value must not give all the others a new source."""
    old = {(f.key, f.value, f.unit): f for f in (replaced.factors() if replaced else ())}
    return [
        replace(new, source=same.source, checked=same.checked)
        if (same := old.get((new.key, new.value, new.unit)))
        else new
        for new in draft.factors()
    ]


def _tell_owners(edition: Edition, actor: User, before: list[int]) -> None:
    jobs.enqueue(
        "factor_notices",
        actor=actor,
        organisation_id=None,
        trail=FACTORS_TRAIL,
        edition_id=edition.pk,
        before=before,
        after=_ids_in_force(),
    )
