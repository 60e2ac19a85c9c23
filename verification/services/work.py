"""The team's papers, and the ending of its steps (5.3 to 5.6)."""

from collections.abc import Mapping
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from core import audit
from core.missing import refuse_if_any
from core.models import User
from verification import events, procedure, selectors
from verification.checklist import DOCUMENT_POINTS, HEADINGS
from verification.models import ChecklistItem, StepCode
from verification.models.work import Paper
from verification.services import access, edits, faults, reports

POINTS_OF_STEP = {StepCode.DOCUMENT_REVIEW: DOCUMENT_POINTS, StepCode.REPORT: HEADINGS}


@transaction.atomic
def save_paper(
    *,
    actor: User,
    engagement_id: int,
    model: type[Paper],
    values: Mapping[str, Any],
    items: Mapping[str, Mapping[str, str]] | None = None,
) -> None:
    """Save a step's paper, and with it the `notes` and `conclusion` of any of the step's points."""
    engagement = access.lock_to_write(actor, engagement_id, model.STEP)
    paper = selectors.paper(model, engagement)
    audit.save(paper, events.PAPER_SAVED, actor=actor, values=values)

    saved = {item.key: item for item in engagement.checklist.all()}
    lacks = {}
    for point in POINTS_OF_STEP.get(model.STEP, ()):
        if changes := (items or {}).get(point.key):
            item = saved.get(point.key) or ChecklistItem(engagement=engagement, key=point.key)
            if changes.get("conclusion"):
                item.was_reopened = False
            audit.save(item, events.ITEM_SAVED, actor=actor, values=changes)
            if lack := edits.lack_of_reasons(item, item.conclusion, item.notes):
                lacks[f"{point.key}-notes"] = lack
    if lacks:
        raise ValidationError(dict(lacks))


@transaction.atomic
def end_step(*, actor: User, engagement_id: int, step: str) -> None:
    """`step` is named so that a second click cannot end the next step too."""
    engagement = access.lock_to_end(actor, engagement_id, step)
    if not procedure.STEPS[step].written_by:
        raise ValidationError(_("This step ends with its own form."))
    refuse_if_any(procedure.still_missing(engagement))
    faults.keep_faults(engagement, actor=actor)
    if step == StepCode.REPORT:
        reports.request_draft(actor=actor, engagement_id=engagement_id)
    access.move(engagement, actor=actor, step=procedure.step_after(step))
