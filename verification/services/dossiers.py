"""Asking for a dossier, at any step and also after the engagement has ended."""

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from core import audit, jobs
from core.models import StoredFile, User
from verification import events, procedure, selectors
from verification.models import Dossier, Engagement
from verification.services import keeping

ASKERS = procedure.Party(
    gettext_lazy("the body, or the owner's manager"),
    lambda standing: standing.for_body or standing.is_owner_manager,
)


def dossiers_visible(engagement: Engagement, standing: selectors.Standing) -> QuerySet[Dossier]:
    return engagement.dossiers.filter(copy=_copy_for(standing))


@transaction.atomic
def request_dossier(*, actor: User, engagement_id: int) -> Dossier:
    engagement = keeping.lock(actor, engagement_id, ASKERS)
    standing = selectors.standing_in(engagement, actor)
    if any(each.job.is_pending for each in dossiers_visible(engagement, standing)):
        raise ValidationError(_("A dossier is being made already."))
    side = engagement.body_id if standing.for_body else engagement.owner_id
    job = jobs.enqueue("dossier", actor=actor, organisation_id=side, trail=engagement.trail)
    dossier = Dossier(engagement=engagement, copy=_copy_for(standing), job=job)
    return audit.save(dossier, events.DOSSIER_REQUESTED, actor=actor)


@transaction.atomic
def keep(*, dossier_id: int, file: StoredFile, trail_head: str) -> None:
    dossier = Dossier.objects.select_for_update(no_key=True).get(pk=dossier_id)
    if not dossier.file_id:
        values = {"file": file, "trail_head": trail_head}
        audit.save(dossier, events.DOSSIER_MADE, actor=None, values=values)


def _copy_for(standing: selectors.Standing) -> str:
    return Dossier.Copy.BODY if standing.for_body else Dossier.Copy.OWNER
