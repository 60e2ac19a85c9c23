"""The first thing that every service of an engagement does: lock it and authorise."""

from collections.abc import Iterable
from typing import Any

from django.core.exceptions import PermissionDenied, ValidationError
from django.core.files import File
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from core import audit, files
from core.models import User
from verification import events, procedure, selectors
from verification.models import Attachment, Engagement, StepCode


def require(party: procedure.Party, standing: selectors.Standing) -> None:
    if not party.includes(standing):
        if standing.has_interest:
            raise PermissionDenied(_("You have a declared interest in this owner."))
        raise PermissionDenied(_("Only %(party)s can do this.") % {"party": party.label})


def lock(actor: User, engagement_id: int, party: procedure.Party) -> Engagement:
    visible = selectors.engagements_visible_to(actor).select_for_update(no_key=True)
    engagement = get_object_or_404(visible, pk=engagement_id)
    require(party, selectors.standing_in(engagement, actor))
    if not engagement.is_open:
        raise ValidationError(_("This engagement has ended, and its records cannot change."))
    return engagement


def lock_to_end(actor: User, engagement_id: int, code: str) -> Engagement:
    engagement = lock(actor, engagement_id, procedure.STEPS[code].ended_by)
    require_step(engagement, code)
    return engagement


def require_step(engagement: Engagement, code: str) -> None:
    if engagement.step != code:
        raise _wrong_step(engagement, code)


def lock_to_write(
    actor: User, engagement_id: int, code: str, party: procedure.Party | None = None
) -> Engagement:
    """`party` defaults to the step's own writers."""
    writers = party or procedure.STEPS[code].written_by
    assert writers, f"The step {code} has no papers"
    engagement = lock(actor, engagement_id, writers)
    if engagement.has_reached(StepCode.REVIEW):
        text = _("The team's work has ended and is handed in. The engagement is at “%(present)s”.")
        raise ValidationError(text % {"present": engagement.get_step_display()})
    if not procedure.is_writable(engagement, code):
        raise _wrong_step(engagement, code)
    if writers is procedure.TEAM and selectors.standing_in(engagement, actor).must_declare:
        raise ValidationError(_("First declare that you have no interest in this project."))
    return engagement


def move(engagement: Engagement, *, actor: User | None, **values: Any) -> None:
    audit.save(engagement, events.MOVED, actor=actor, values=values)


def attach(
    engagement: Engagement, uploads: Iterable["File[Any]"], *, actor: User, **fields: Any
) -> None:
    for upload in uploads:
        attachment = Attachment(
            engagement=engagement, name=str(upload.name), file=files.store(upload), **fields
        )
        audit.save(attachment, events.ATTACHED, actor=actor)


def _wrong_step(engagement: Engagement, wanted: str) -> ValidationError:
    if engagement.has_reached(wanted):
        text = _("“%(wanted)s” has ended. The engagement is now at “%(present)s”.")
    else:
        text = _("“%(wanted)s” cannot start yet. The engagement is still at “%(present)s”.")
    steps = {"wanted": StepCode(wanted).label, "present": engagement.get_step_display()}
    return ValidationError(text % steps)
