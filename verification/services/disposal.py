"""Disposing of an engagement's records once their term has run. It takes two of the body."""

from typing import Any

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from core import audit, files, permits
from core.missing import refuse_if_any
from core.models import AuditTrail, Role, StoredFile, User
from verification import issued, procedure, record_events, registrations, selectors
from verification.models import Disposal, DisposalProposal, Engagement
from verification.retention import scope, term
from verification.services import keeping

KEEPERS = procedure.Party(
    gettext_lazy("the body's manager or a decider"),
    lambda standing: standing.is_body_manager or Role.DECIDER in standing.roles,
)


@transaction.atomic
def propose(*, actor: User, engagement_id: int, reason: str) -> None:
    engagement = keeping.lock(actor, engagement_id, KEEPERS)
    refuse_if_any(term.obstacles_to_disposal(engagement))
    if hasattr(engagement, "disposal_proposal"):
        raise ValidationError(_("Disposal has been proposed already."))
    proposal = DisposalProposal(engagement=engagement, reason=reason.strip(), proposed_by=actor)
    audit.save(proposal, record_events.DISPOSAL_PROPOSED, actor=actor)


@transaction.atomic
def drop_proposal(*, actor: User, engagement_id: int) -> None:
    engagement = keeping.lock(actor, engagement_id, KEEPERS)
    proposal = _proposal(engagement)
    audit.delete(proposal, record_events.DISPOSAL_DROPPED, actor=actor, trail=engagement.trail)


@transaction.atomic
def approve(*, actor: User, engagement_id: int) -> Disposal:
    engagement = keeping.lock(actor, engagement_id, KEEPERS)
    proposal = _proposal(engagement)
    if proposal.proposed_by == actor:
        raise PermissionDenied(_("Disposal takes two people. Somebody else must approve it."))
    if not KEEPERS.includes(selectors.standing_in(engagement, proposal.proposed_by)):
        raise ValidationError(_("Whoever proposed it has lost the role. Drop it and propose anew."))
    refuse_if_any(term.obstacles_to_disposal(engagement))
    kept_until = term.kept_until(engagement)
    assert kept_until, "Records with no end date have an obstacle"

    disposal = Disposal(
        period=engagement.period,
        body=engagement.body,
        engagement_key=engagement.pk,
        title=engagement.title,
        kept_until=kept_until,
        reason=proposal.reason,
        proposed_by=proposal.proposed_by,
        proposed_at=proposal.proposed_at,
        approved_by=actor,
        trail_head=AuditTrail.objects.get(name=engagement.trail).head,
        **_left_of_report(engagement),
    )
    rows = scope.rows_of(engagement)
    used = scope.files_in(rows)
    disposal.rows = permits.erase(rows)
    unshared = StoredFile.objects.filter(pk__in=used - scope.files_in_use(used))
    disposal.files = dict(unshared.values_list("pk", "path"))
    permits.erase([unshared])
    audit.save(disposal, record_events.DISPOSED, actor=actor)
    audit.record(disposal, record_events.DISPOSED, actor=actor, trail=disposal.period.trail)
    # The bytes go last. Should this fail, the periodic check finishes it.
    transaction.on_commit(lambda: files.erase_unlisted(disposal.files.values()), robust=True)
    return disposal


def _proposal(engagement: Engagement) -> DisposalProposal:
    if not hasattr(engagement, "disposal_proposal"):
        raise ValidationError(_("Nobody has proposed disposal."))
    return engagement.disposal_proposal


def _left_of_report(engagement: Engagement) -> dict[str, Any]:
    if engagement.status != Engagement.Status.ISSUED:
        return {}
    stands = engagement in issued.standing_reports(engagement.period_id)
    return {
        "report_token": engagement.decision.token,
        "report_number": engagement.decision.number,
        "report_facts": issued.public_facts(engagement.issued_report),
        "standing_tonnes": registrations.registrable(engagement) if stands else 0,
    }
