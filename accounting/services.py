from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import transaction
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.module_loading import import_string
from django.utils.translation import gettext as _

from accounting import events
from accounting.checks.claims import register_claims
from accounting.drafts import Candidate
from accounting.models import Rendering, Statement, StatementFile, StatementReport
from core import audit, files, jobs
from core.missing import refuse_if_any
from core.models import Role, User
from monitoring.services import access


@transaction.atomic
def submit(*, actor: User, period_id: int, reason: str = "", seen: str | None = None) -> Statement:
    """Freeze the period as a new version. `seen` is the hash of what the manager was shown.

    A revision that changed nothing is closed again without a new version.
    """
    period = access.lock_open_period(actor, period_id, Role.OWNER_MANAGER)
    candidate = Candidate(period, afresh=True)
    refuse_if_any(candidate.missing())
    statement, last = candidate.as_statement(locks_claims=True), period.statements.last()
    if seen is not None and seen != statement.sha256:
        raise ValidationError(
            _("The data changed after you opened this page. Check the figures, and submit again.")
        )
    audit.save(period, events.PERIOD_CLOSED, actor=actor, values={"is_open": False})
    if last and last.sha256 == statement.sha256:
        return last
    if last and not reason.strip():
        raise ValidationError({"reason": _("Say what this version changes, and why.")})

    values = {
        "version": last.version + 1 if last else 1,
        "reason": reason,
        "submitted_by": actor,
        "submitted_at": timezone.now(),
    }
    audit.save(statement, events.SUBMITTED, actor=actor, values=values)
    for file in candidate.files:
        file.statement = statement
    StatementFile.objects.bulk_create(candidate.files)
    register_claims(statement)
    job = jobs.enqueue(
        "statement_reports",
        actor=actor,
        organisation_id=period.project.owner_id,
        trail=period.trail,
        statement_id=statement.pk,
    )
    Rendering.objects.create(statement=statement, job=job)
    for receiver in settings.STATEMENT_RECEIVERS:
        import_string(receiver)(actor=actor, statement=statement)
    return statement


@transaction.atomic
def start_revision(*, actor: User, period_id: int) -> None:
    period = access.lock_period(actor, period_id)
    audit.save(period, events.REVISION_STARTED, actor=actor, values={"is_open": True})


@transaction.atomic
def keep_report(*, statement: Statement, kind: str, pdf: bytes, word: bytes) -> None:
    Rendering.objects.select_for_update(no_key=True).get(statement=statement)
    if not statement.reports.filter(kind=kind).exists():
        report = StatementReport(
            statement=statement, kind=kind, file=files.store(pdf), word_file=files.store(word)
        )
        audit.save(report, events.REPORT_RENDERED, actor=None, trail=statement.trail)


@transaction.atomic
def mark_notice_seen(*, actor: User, period_id: int, notice_id: int) -> None:
    period = access.lock_period(actor, period_id)
    notice = get_object_or_404(period.factor_notices, pk=notice_id)
    audit.save(
        notice, events.NOTICE_SEEN, actor=actor, trail=period.trail, values={"is_seen": True}
    )
