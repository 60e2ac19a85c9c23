"""Review (5.7) and decision (5.8)."""

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from core import audit, jobs
from core.missing import refuse_if_any
from core.models import User
from verification import (
    conditions,
    events,
    issued,
    materiality,
    procedure,
    report_record,
    selectors,
)
from verification.models import Decision, Engagement, Review, SendBack, StepCode
from verification.services import access, clock, issuing, observations


@transaction.atomic
def review(
    *,
    actor: User,
    engagement_id: int,
    version: int,
    declared_no_interest: bool,
    done_as_planned: bool,
    evidence_suffices: bool,
    findings_resolved: bool,
    outcome: str,
    comments: str = "",
) -> None:
    engagement = _lock(actor, engagement_id, StepCode.REVIEW, version)
    is_returned = outcome == Review.Outcome.RETURNED
    # Until the decision, the reviewer can still take back work that was passed on.
    if not (is_returned and engagement.step == StepCode.DECISION):
        access.require_step(engagement, StepCode.REVIEW)
    if lack := selectors.lack_of_competence(engagement, actor):
        raise ValidationError(lack)
    if not declared_no_interest:
        raise ValidationError(_("First declare that you have no interest in this project."))
    written = Review(
        engagement=engagement,
        statement=engagement.statement,
        reviewer=actor,
        declared_no_interest=declared_no_interest,
        done_as_planned=done_as_planned,
        evidence_suffices=evidence_suffices,
        findings_resolved=findings_resolved,
        outcome=outcome,
        comments=comments,
    )
    if (is_returned or not written.is_all_yes) and not comments.strip():
        raise ValidationError({"comments": _("Say what falls short.")})
    audit.save(written, events.REVIEWED, actor=actor)
    access.move(engagement, actor=actor, step=StepCode.REPORT if is_returned else StepCode.DECISION)


@transaction.atomic
def send_back(*, actor: User, engagement_id: int, version: int, reasons: str) -> SendBack:
    """The decider's third choice. The team hands in again, and a new review follows."""
    engagement = _lock(actor, engagement_id, StepCode.DECISION, version)
    access.require_step(engagement, StepCode.DECISION)
    if not reasons.strip():
        raise ValidationError({"reasons": _("Say what falls short.")})
    passed = selectors.standing_review(engagement)
    assert passed, "Only a review of the present version leads to this step"
    sent = SendBack(engagement=engagement, review=passed, decider=actor, reasons=reasons)
    audit.save(sent, events.SENT_BACK, actor=actor)
    access.move(engagement, actor=actor, step=StepCode.REPORT)
    return sent


@transaction.atomic
def decide(
    *,
    actor: User,
    engagement_id: int,
    version: int,
    outcome: str,
    reasons: str,
    undertaking: bool,
    overrun_reason: str = "",
    number: str = "",
) -> Decision:
    engagement = _lock(actor, engagement_id, StepCode.DECISION, version)
    access.require_step(engagement, StepCode.DECISION)
    # Before the body is locked for its number: their own deciders take the locks in that order.
    observations.lock_successors(engagement)
    is_positive = outcome == Decision.Outcome.POSITIVE
    if is_positive:
        refuse_if_any(conditions.positive_decision(engagement))
    if not undertaking:
        raise ValidationError({"undertaking": _("No report is issued without the undertaking.")})
    refuse_if_any(issued.obstacles_to_signing(engagement.body_id))
    if overrun_reason.strip():
        clock.explain_overrun(actor=actor, engagement_id=engagement_id, reason=overrun_reason)
    standing_review = selectors.standing_review(engagement)
    assert standing_review, "Only a review of the present version leads to this step"
    decision = Decision(
        engagement=engagement,
        body=engagement.body,
        review=standing_review,
        decider=actor,
        outcome=outcome,
        reasons=reasons,
        number=issuing.take_number(actor=actor, body_id=engagement.body_id, number=number),
        undertaking=undertaking,
        verified_tonnes=materiality.assess(engagement).verifiable if is_positive else None,
        decided_on=timezone.localdate(),
        job=jobs.enqueue(
            "issue_report",
            actor=actor,
            organisation_id=engagement.body_id,
            trail=engagement.trail,
            engagement_id=engagement.pk,
        ),
    )
    decision.record = report_record.record_of(engagement, decision)
    audit.save(decision, events.DECIDED, actor=actor)
    access.move(engagement, actor=actor, status=Engagement.Status.DECIDED)
    observations.hand_on(engagement)
    return decision


def _lock(actor: User, engagement_id: int, step: str, version: int) -> Engagement:
    # The version comes first: it may be why the step is no longer the present one.
    engagement = access.lock(actor, engagement_id, procedure.STEPS[step].ended_by)
    if version != engagement.statement.version:
        raise ValidationError(
            _("The owner has submitted a new version since you opened this page. Reload it.")
        )
    return engagement
