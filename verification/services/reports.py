"""Drafts of the annex B report, its one issued file, and its revocation."""

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from core import audit, files, jobs
from core.models import User
from verification import events, issued, procedure, record_events
from verification.models import (
    Annulment,
    DraftReport,
    Engagement,
    IssuedReport,
    SigningCertificate,
    StepCode,
)
from verification.services import access, keeping


@transaction.atomic
def request_draft(*, actor: User, engagement_id: int) -> None:
    engagement = access.lock_to_write(actor, engagement_id, StepCode.REPORT, procedure.TEAM)
    job = jobs.enqueue(
        "draft_report", actor=actor, organisation_id=engagement.body_id, trail=engagement.trail
    )
    draft = DraftReport(engagement=engagement, statement=engagement.statement, job=job)
    audit.save(draft, events.DRAFT_REQUESTED, actor=actor)


@transaction.atomic
def keep_draft(*, draft_id: int, statement_id: int, pdf: bytes, word: bytes) -> None:
    draft = DraftReport.objects.select_for_update(no_key=True).get(pk=draft_id)
    if not draft.file_id:
        values = {
            "file": files.store(pdf),
            "word_file": files.store(word),
            "statement_id": statement_id,
        }
        audit.save(draft, events.DRAFT_RENDERED, actor=None, values=values)


@transaction.atomic
def issue(*, engagement_id: int, pdf: bytes, certificate: SigningCertificate | None) -> None:
    engagement = keeping.lock_with_project(engagement_id)
    if engagement.status != Engagement.Status.DECIDED:
        return
    report = IssuedReport(engagement=engagement, file=files.store(pdf))
    if certificate:
        report.signer, report.signer_fingerprint = certificate.subject, certificate.fingerprint
    audit.save(report, events.ISSUED, actor=None)
    for earlier in issued.standing_reports(engagement.period_id):
        annulment = Annulment(
            engagement=earlier,
            kind=Annulment.Kind.SUPERSEDED,
            successor_number=engagement.decision.number,
            annulled_on=timezone.localdate(),
        )
        audit.save(annulment, record_events.SUPERSEDED, actor=None)
    access.move(engagement, actor=None, status=Engagement.Status.ISSUED, ended_at=timezone.now())


@transaction.atomic
def revoke(*, actor: User, engagement_id: int, reason: str) -> None:
    engagement = keeping.lock(actor, engagement_id, procedure.DECIDER)
    if engagement not in issued.standing_reports(engagement.period_id):
        raise ValidationError(_("Only an issued report that still stands can be revoked."))
    if not reason.strip():
        raise ValidationError({"reason": _("Give the reason. The other side will see it.")})
    annulment = Annulment(
        engagement=engagement,
        kind=Annulment.Kind.REVOKED,
        reason=reason,
        revoked_by=actor,
        annulled_on=timezone.localdate(),
    )
    audit.save(annulment, record_events.REVOKED, actor=actor)
