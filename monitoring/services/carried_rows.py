"""The rows that a period took over from the one before, until they are filled in or dropped."""

from typing import Any

from django.db import transaction
from django.shortcuts import get_object_or_404

from core import audit
from core.models import User
from monitoring import events
from monitoring.carrying import is_complete
from monitoring.models import Activity
from monitoring.services import access, ledger


@transaction.atomic
def fill_in(*, actor: User, period_id: int, row_id: int, **fields: Any) -> Activity:
    period = access.lock_open_period(actor, period_id)
    get_object_or_404(period.carried_rows, pk=row_id).delete()
    return ledger.save_activity(actor=actor, period_id=period_id, **fields)


@transaction.atomic
def take_over_metered(*, actor: User, period_id: int) -> None:
    period = access.lock_open_period(actor, period_id)
    for row in filter(is_complete, period.carried_rows.all()):
        same = {name: getattr(row, name) for name in ("name", "kind", "stage", "site", "values")}
        fill_in(actor=actor, period_id=period_id, row_id=row.pk, **same)


@transaction.atomic
def drop(*, actor: User, period_id: int, row_id: int | None = None) -> None:
    """One row, or all."""
    period = access.lock_open_period(actor, period_id)
    rows = period.carried_rows.all()
    for row in rows if row_id is None else [get_object_or_404(rows, pk=row_id)]:
        audit.delete(row, events.CARRIED_ROW_DROPPED, actor=actor, trail=period.trail)
