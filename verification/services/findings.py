"""Findings and their rounds (5.5.3)."""

from collections.abc import Sequence
from datetime import date, timedelta
from typing import Any

from django.core.exceptions import ValidationError
from django.core.files import File
from django.db import transaction
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.translation import gettext as _

from core import audit
from core.models import User
from verification import events, procedure
from verification.models import Attachment, Engagement, Finding, FindingEntry, StepCode
from verification.services import access, faults
from verification.subjects import subjects_of

Outcome = FindingEntry.Outcome
State = Finding.State
USUAL_TIME_TO_ANSWER = timedelta(days=14)
ANSWERABLE = (State.INHERITED, State.SENT, State.ANSWERED, State.UNANSWERED, State.UNRESOLVED)


@transaction.atomic
def draft_finding(
    *,
    actor: User,
    engagement_id: int,
    kind: str,
    subject: str,
    description: str,
    due_on: date,
    ground: str = "",
    resolve_by: date | None = None,
    finding_id: int | None = None,
) -> Finding:
    engagement = access.lock_to_write(actor, engagement_id, StepCode.FINDINGS)
    if finding_id is None:
        finding = Finding(engagement=engagement, raised_by=actor)
    else:
        finding = _unsent(engagement, finding_id)
    is_nonconformity = kind == Finding.Kind.NONCONFORMITY
    if is_nonconformity and not ground:
        raise ValidationError({"ground": _("A nonconformity must name its ground.")})
    if not (label := subjects_of(engagement.statement).get(subject)):
        raise ValidationError({"subject": _("The present version has no such item.")})
    _check_due(due_on)
    resolve_by = resolve_by if kind == Finding.Kind.OBSERVATION else None
    if resolve_by and resolve_by.isoformat() <= engagement.statement.inputs["period"]["end"]:
        text = _(
            "An observation is for a later period. What was due in this one is a nonconformity."
        )
        raise ValidationError({"resolve_by": text})
    values = {
        "resolve_by": resolve_by,
        "kind": kind,
        "ground": ground if is_nonconformity else "",
        "subject": subject,
        "subject_label": label.to_json(),
        "statement": engagement.statement,
        "description": description,
        "due_on": due_on,
    }
    return audit.save(finding, events.FINDING_SAVED, actor=actor, values=values)


@transaction.atomic
def discard_finding(*, actor: User, engagement_id: int, finding_id: int) -> None:
    engagement = access.lock_to_write(actor, engagement_id, StepCode.FINDINGS)
    finding = _unsent(engagement, finding_id)
    audit.delete(finding, events.FINDING_DISCARDED, actor=actor, trail=engagement.trail)


@transaction.atomic
def send_findings(*, actor: User, engagement_id: int) -> None:
    engagement = access.lock_to_write(actor, engagement_id, StepCode.FINDINGS)
    drafts = list(engagement.findings.filter(state=State.DRAFT))
    if not drafts:
        raise ValidationError(_("There is no finding waiting to be sent."))
    for finding in drafts:
        if finding.is_past_due:
            text = _("A draft's due date, %(day)s, has passed. Give it a new one.")
            raise ValidationError(text % {"day": finding.due_on})
        _send(finding, actor)
    faults.keep_faults(engagement, actor=actor)


@transaction.atomic
def answer_finding(
    *,
    actor: User,
    engagement_id: int,
    finding_id: int,
    text: str,
    cause: str = "",
    uploads: Sequence["File[Any]"] = (),
) -> None:
    engagement = access.lock_to_write(
        actor, engagement_id, StepCode.FINDINGS, procedure.OWNER_MANAGER
    )
    finding = _sent(engagement, finding_id)
    if finding.state not in ANSWERABLE:
        raise ValidationError(_("This finding needs no further answer."))
    if finding.kind == Finding.Kind.NONCONFORMITY and not cause.strip():
        raise ValidationError({"cause": _("An answer to a nonconformity must give its cause.")})
    entry = _add_entry(finding, actor, Outcome.ANSWERED, text=text, cause=cause)
    access.attach(engagement, uploads, actor=actor, purpose=Attachment.Purpose.ANSWER, entry=entry)


@transaction.atomic
def conclude_finding(
    *,
    actor: User,
    engagement_id: int,
    finding_id: int,
    outcome: str,
    text: str,
    due_on: date | None = None,
) -> None:
    engagement = access.lock_to_write(actor, engagement_id, StepCode.FINDINGS)
    finding = _sent(engagement, finding_id)
    if outcome not in possible_conclusions(finding):
        raise ValidationError(
            _(
                "This conclusion is not possible now. Closing takes an answer; “unanswered” and "
                "“unresolved” take a due date that has passed."
            )
        )
    if outcome in (Outcome.SENT, Outcome.ESCALATED):
        if due_on is None:
            raise ValidationError({"due_on": _("Set the day by which the next answer is due.")})
        _check_due(due_on)
        if outcome == Outcome.ESCALATED:
            _send(_nonconformity_from(finding, actor, text, due_on), actor)
    _add_entry(finding, actor, outcome, due_on if outcome == Outcome.SENT else None, text=text)
    faults.keep_faults(engagement, actor=actor)


def possible_conclusions(finding: Finding) -> list[Outcome]:
    if finding.state in (State.DRAFT, State.ESCALATED):
        return []
    if finding.must_be_resolved:
        # It cannot be put off again, and the team may see for itself that it is resolved.
        ends = [Outcome.CLOSED, Outcome.SENT, Outcome.ESCALATED]
        return [outcome for outcome in ends if outcome.value != finding.state]
    is_answered = finding.entries.filter(outcome=Outcome.ANSWERED).exists()
    possible = [Outcome.CLOSED] if is_answered or not finding.has_due_date else []
    if finding.kind == Finding.Kind.OBSERVATION:
        possible.append(Outcome.CARRIED)
    # Asking again also reopens a finding, as a reviewer may demand.
    possible.append(Outcome.SENT)
    if finding.is_past_due and finding.state != State.CLOSED:
        possible.append(Outcome.UNRESOLVED if is_answered else Outcome.UNANSWERED)
    return [outcome for outcome in possible if outcome.value != finding.state]


def _send(finding: Finding, actor: User) -> None:
    number = Finding.next_number(finding.engagement, finding.kind)
    values = {"number": number, "state": State.SENT, "sent_at": timezone.now()}
    audit.save(finding, events.FINDING_SENT, actor=actor, values=values)


def _nonconformity_from(observation: Finding, actor: User, reasons: str, due_on: date) -> Finding:
    kept = ("engagement", "subject", "subject_label", "origin_key", "origin")
    return Finding(
        **{name: getattr(observation, name) for name in kept},
        kind=Finding.Kind.NONCONFORMITY,
        ground=Finding.Ground.OBSERVATION,
        statement=observation.engagement.statement,
        description=f"{observation.description}\n\n{reasons}",
        due_on=due_on,
        raised_by=actor,
    )


def _add_entry(
    finding: Finding, actor: User, outcome: str, next_due_on: date | None = None, **words: str
) -> FindingEntry:
    entry = FindingEntry(
        finding=finding,
        outcome=outcome,
        statement=finding.engagement.statement,
        author=actor,
        awaited_by=finding.due_on if finding.state == State.SENT else None,
        next_due_on=next_due_on,
        **words,
    )
    event = events.FINDING_ANSWERED if entry.is_answer else events.FINDING_CONCLUDED
    audit.save(entry, event, actor=actor)
    values = {"state": outcome, "due_on": next_due_on or finding.due_on}
    audit.save(finding, events.FINDING_MOVED, actor=actor, values=values)
    return entry


def _check_due(due_on: date) -> None:
    if due_on < timezone.localdate():
        raise ValidationError({"due_on": _("This day has passed already.")})


def _sent(engagement: Engagement, finding_id: int) -> Finding:
    return get_object_or_404(engagement.findings.exclude(state=State.DRAFT), pk=finding_id)


def _unsent(engagement: Engagement, finding_id: int) -> Finding:
    finding = get_object_or_404(engagement.findings, pk=finding_id)
    if finding.state != State.DRAFT:
        raise ValidationError(_("A finding that has been sent cannot be changed."))
    return finding
