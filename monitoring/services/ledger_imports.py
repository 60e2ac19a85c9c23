"""Ledger rows from a workbook or from pasted cells: previewed, and then saved whole."""

from collections.abc import Mapping

from django.core.exceptions import ValidationError
from django.db import transaction
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from core import audit, files
from core.models import User
from core.portable import refuse_unstorable
from monitoring import events
from monitoring.ledger_preview import Preview
from monitoring.models import LedgerImport
from monitoring.services import access, ledger
from monitoring.sheets.grids import Grid


def preview_of(pending: LedgerImport) -> Preview:
    return Preview(pending.period, dict(pending.grids), pending.kind or None)


@transaction.atomic
def propose(
    *,
    actor: User,
    period_id: int,
    content: bytes,
    grids: Mapping[str, Grid],
    name: str = "",
    kind: str = "",
) -> LedgerImport:
    """Keeps what was read, so that it can be confirmed. The ledger does not change."""
    period = access.lock_open_period(actor, period_id)
    refuse_unstorable([name, dict(grids)])
    return period.ledger_imports.create(
        name=name[-300:], kind=kind, file=files.store(content), grids=list(grids.items())
    )


@transaction.atomic
def confirm(
    *, actor: User, period_id: int, import_id: int, seen: str, overwrite: bool = False
) -> Preview:
    """`seen` is the hash of the preview that was shown."""
    period = access.lock_open_period(actor, period_id)
    pending = get_object_or_404(period.ledger_imports, pk=import_id)
    preview = preview_of(pending)
    if preview.faults or seen != preview.sha256:
        raise ValidationError(_("The ledger changed after you opened this page. Check it again."))
    if preview.changed and not overwrite:
        raise ValidationError({"overwrite": _("Confirm that these rows are to be overwritten.")})
    documents = {each.name: each for each in period.documents.all()}
    for entry in preview.entries:
        ledger.store(entry.activity, actor, {documents[name] for name in entry.row.evidence})
    told = {"name": pending.name, "file": pending.file_id}
    told |= {"added": str(len(preview.added)), "changed": str(len(preview.changed))}
    audit.record(pending, events.LEDGER_IMPORTED, actor=actor, trail=period.trail, after=told)
    pending.delete()
    return preview
