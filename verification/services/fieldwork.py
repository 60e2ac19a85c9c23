"""Interviews and photos (5.5.2)."""

from collections.abc import Sequence
from datetime import date
from typing import Any

from django.core.exceptions import ValidationError
from django.core.files import File
from django.db import transaction
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.translation import gettext as _

from core import audit, files
from core.models import User
from verification import events, merging, selectors
from verification.checklist.catalogue import items_of
from verification.models import Attachment, Caption, Engagement, Interview, StepCode
from verification.services import access


@transaction.atomic
def save_interview(
    *, actor: User, engagement_id: int, interview_id: int | None = None, **values: Any
) -> Interview:
    engagement = access.lock_to_write(actor, engagement_id, StepCode.SITE_CHECK)
    interview = Interview(engagement=engagement, recorded_by=actor)
    if interview_id is not None:
        interview = get_object_or_404(engagement.interviews, pk=interview_id)
    write_interview(interview, actor=actor, **values)
    return interview


def write_interview(
    interview: Interview, *, actor: User, site_name: str, held_on: date, person: str, notes: str
) -> None:
    """The caller holds the engagement's lock."""
    engagement = interview.engagement
    if site_name != interview.site_name or not site_name:
        _require_planned(engagement, site_name)
    if held_on > timezone.localdate():
        raise ValidationError({"held_on": _("This day has not come yet.")})
    if held_on < engagement.contract.signed_on:
        text = _("This cannot be before %(day)s.") % {"day": engagement.contract.signed_on}
        raise ValidationError({"held_on": text})
    values = {"site_name": site_name, "held_on": held_on, "person": person}
    audit.save(
        interview,
        events.INTERVIEW_SAVED,
        actor=actor,
        values={**values, "notes": merging.tidy(notes)},
    )


@transaction.atomic
def add_photos(
    *,
    actor: User,
    engagement_id: int,
    site_name: str,
    text: str,
    uploads: Sequence["File[Any]"],
    item_key: str = "",
) -> None:
    engagement = access.lock_to_write(actor, engagement_id, StepCode.SITE_CHECK)
    if not engagement.has_consent:
        raise ValidationError(_("Copies, photos and recordings need the owner's consent first."))
    _require_planned(engagement, site_name)
    if item_key not in ("", *(item.key for item in items_of(engagement.statement.about["kind"]))):
        raise ValidationError({"item_key": _("The checklist has no such item.")})
    for upload in uploads:
        attachment = Attachment(
            engagement=engagement,
            purpose=Attachment.Purpose.SITE,
            name=str(upload.name),
            file=files.store(upload),
        )
        audit.save(attachment, events.ATTACHED, actor=actor)
        caption = Caption(engagement=engagement, attachment=attachment)
        values = {"site_name": site_name, "item_key": item_key, "text": text}
        audit.save(caption, events.CAPTIONED, actor=actor, values=values)


def _require_planned(engagement: Engagement, site_name: str) -> None:
    planned = [site["name"] for site in selectors.planned_sites(engagement)]
    if site_name not in planned:
        text = _("“%(site)s” is not in the site plan, which has: %(sites)s")
        names = {"site": site_name, "sites": "; ".join(planned)}
        raise ValidationError({"site_name": text % names})
