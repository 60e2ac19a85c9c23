"""A body's report numbers and signing certificate."""

from typing import Any

from django.core.exceptions import ValidationError
from django.core.files import File
from django.db import transaction
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.translation import gettext as _

from core import audit
from core.models import Organisation, Role, User
from core.selectors import organisations_of, require_role
from verification import issued, record_events, signing
from verification.models import SigningCertificate

# Real ones take a few kilobytes. Django would also spool a large upload, key and all, to disk.
LARGEST_ARCHIVE = 200_000


@transaction.atomic
def set_numbering(
    *, actor: User, body_id: int, pattern: str, digits: int, restarts_yearly: bool, next_serial: int
) -> None:
    _lock(actor, body_id)
    values = {
        "pattern": pattern,
        "digits": digits,
        "restarts_yearly": restarts_yearly,
        "next_serial": next_serial,
        "year": timezone.localdate().year,
    }
    audit.save(
        issued.numbering_of(body_id), record_events.NUMBERING_SET, actor=actor, values=values
    )


def take_number(*, actor: User, body_id: int, number: str) -> str:
    """Within a decision. The next of the sequence, unless the decider has typed another."""
    # Locked, so that two deciders cannot take one number.
    Organisation.objects.select_for_update(no_key=True).get(pk=body_id)
    numbering, number = issued.numbering_of(body_id), number.strip()
    in_sequence = numbering.number(numbering.next_serial)
    if number in ("", in_sequence):
        values = {"next_serial": numbering.next_serial + 1}
        audit.save(numbering, record_events.NUMBER_TAKEN, actor=actor, values=values)
        return in_sequence
    if number in issued.numbers_taken(body_id):
        raise ValidationError({"number": _("Another report has this number. Choose a new one.")})
    return number


@transaction.atomic
def load_certificate(*, actor: User, body_id: int, archive: "File[Any]", password: str) -> None:
    body = _lock(actor, body_id)
    if archive.size > LARGEST_ARCHIVE:
        raise ValidationError({"archive": _("This file is too large to be a certificate.")})
    certificate = SigningCertificate(body=body, **signing.read_archive(archive.read(), password))
    if fault := signing.fault_of(certificate):
        raise ValidationError({"archive": fault})
    remove_certificate(actor=actor, body_id=body_id)
    audit.save(certificate, record_events.CERTIFICATE_LOADED, actor=actor)


@transaction.atomic
def remove_certificate(*, actor: User, body_id: int) -> None:
    body = _lock(actor, body_id)
    if certificate := issued.certificate_of(body_id):
        audit.delete(certificate, record_events.CERTIFICATE_REMOVED, actor=actor, trail=body.trail)


def _lock(actor: User, body_id: int) -> Organisation:
    mine = organisations_of(actor).select_for_update(no_key=True)
    body = get_object_or_404(mine, pk=body_id, kind=Organisation.Kind.BODY)
    require_role(actor, body_id, Role.BODY_MANAGER)
    return body
