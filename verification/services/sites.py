"""The site plan and the visits (5.5.1, 5.5.2)."""

import secrets
from collections.abc import Sequence
from datetime import date
from typing import Any

from django.core.exceptions import ValidationError
from django.core.files import File
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from core import audit
from core.models import User
from verification import events, procedure, selectors, site_sampling
from verification.models import Attachment, SitePlan, StepCode, Visit
from verification.services import access


@transaction.atomic
def save_site_plan(*, actor: User, engagement_id: int, **values: Any) -> None:
    engagement = access.lock_to_write(actor, engagement_id, StepCode.SITE_PLAN)
    plan = selectors.paper(SitePlan, engagement)
    audit.save(plan, events.PAPER_SAVED, actor=actor, values=values)
    if plan.starts_on and plan.ends_on and plan.ends_on < plan.starts_on:
        text = _("This cannot be before %(day)s.") % {"day": plan.starts_on}
        raise ValidationError({"ends_on": text})
    reported = {site["id"] for site in engagement.statement.about["sites"]}
    if not reported.intersection(plan.drawn_ids) <= set(plan.site_ids):
        text = _("Sites may be added to a drawn sample, but none may be left out.")
        raise ValidationError({"site_ids": text})


@transaction.atomic
def draw_sites(*, actor: User, engagement_id: int) -> None:
    engagement = access.lock_to_write(actor, engagement_id, StepCode.SITE_PLAN)
    plan, statement = selectors.paper(SitePlan, engagement), engagement.statement
    if plan.seed is not None:
        raise ValidationError(_("The sample is drawn once only, so that it cannot be picked."))
    seed = secrets.randbelow(10**9)
    drawn = site_sampling.draw_sites(
        statement.about["sites"], statement.results.tonnes_by_site(), seed
    )
    values = {"seed": seed, "drawn_ids": drawn, "site_ids": sorted({*plan.site_ids, *drawn})}
    audit.save(plan, events.SITES_DRAWN, actor=actor, values=values)


@transaction.atomic
def record_consent(*, actor: User, engagement_id: int, is_given: bool) -> None:
    engagement = access.lock(actor, engagement_id, procedure.OWNER_MANAGER)
    if engagement.has_consent:
        raise ValidationError(
            _("Consent is on record already, and the team may have relied on it.")
        )
    values = {"has_consent": is_given, "consent_by": actor, "consent_at": timezone.now()}
    audit.save(engagement, events.CONSENT_ANSWERED, actor=actor, values=values)


@transaction.atomic
def record_visit(
    *,
    actor: User,
    engagement_id: int,
    site_id: int,
    visited_on: date,
    evidence: str,
    interviewees: str = "",
    uploads: Sequence["File[Any]"] = (),
) -> None:
    engagement = access.lock_to_write(actor, engagement_id, StepCode.SITE_CHECK)
    site = next((s for s in selectors.planned_sites(engagement) if s["id"] == site_id), None)
    if site is None:
        raise ValidationError(_("Add this site to the site plan first."))
    if visited_on > timezone.localdate():
        raise ValidationError({"visited_on": _("This day has not come yet.")})
    if visited_on < engagement.contract.signed_on:
        text = _("This cannot be before %(day)s.") % {"day": engagement.contract.signed_on}
        raise ValidationError({"visited_on": text})
    if uploads and not engagement.has_consent:
        text = _(
            "The owner's manager has not consented to copies, photos and recordings; that is done "
            "on the site plan's page. Save the visit without files, and add them afterwards."
        )
        raise ValidationError({"uploads": text})
    visit = engagement.visits.filter(site_id=site_id).first()
    visit = audit.save(
        visit or Visit(engagement=engagement, site_id=site_id),
        events.VISIT_SAVED,
        actor=actor,
        values={
            "site_name": site["name"],
            "visited_on": visited_on,
            "interviewees": interviewees,
            "evidence": evidence,
            "recorded_by": actor,
        },
    )
    access.attach(engagement, uploads, actor=actor, purpose=Attachment.Purpose.SITE, visit=visit)
