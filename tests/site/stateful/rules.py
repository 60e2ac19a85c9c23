"""The procedure's rules, judged from the stored rows alone.

It uses none of the product's conditions, selectors or sums, so that it cannot share their faults.
"""

from math import floor

from django.utils import timezone

from verification.checklist.filling import fill
from verification.models import (
    Competence,
    DocumentReview,
    Finding,
    Interest,
    Plan,
    ReportText,
    SitePlan,
    Threshold,
)

STEPS = ["contract", "plan", "document_review", "site_plan", "site_check", "findings", "report"]
POINTS = {"design", "plan", "activities", "calibration", "accuracy", "adjustments"}
HEADINGS = {"eligibility", "basic_facts", "boundary", "method", "result", "monitoring"}


def unmet(engagement, last_step):
    """The steps, up to that one, whose conditions do not hold now."""
    steps = STEPS[: STEPS.index(last_step) + 1]
    found = {
        step: [name for name, holds in _RULES[step](engagement) if not holds] for step in steps
    }
    return {step: names for step, names in found.items() if names}


def broken_by_review(engagement):
    review = engagement.reviews.last()
    return [] if _is_competent(engagement, review.reviewer) else ["reviewer's competence"]


def broken_by_report(engagement):
    found = [name for names in unmet(engagement, "report").values() for name in names]
    # Competence is judged on the day of the work, and may run out afterwards.
    found = [name for name in found if name != "team's competence"]
    return found + [name for name, holds in _outcome(engagement) if not holds]


def _is_written(model, engagement, fields):
    row = model.objects.filter(engagement=engagement).first()
    return row is not None and all(getattr(row, name) for name in fields.split())


def _is_competent(engagement, person):
    record = Competence.objects.filter(body=engagement.body, user=person).first()
    today = timezone.localdate()
    return bool(record) and "ship" in record.scopes and (record.valid_until or today) >= today


def _has_interest(engagement, person):
    return Interest.objects.filter(user=person, owner=engagement.owner, ended_on=None).exists()


def _concluded(engagement):
    return {item.key for item in engagement.checklist.all() if item.conclusion}


def _sites(engagement):
    return {site["id"] for site in engagement.statement.about["sites"]}


def _contract(engagement):
    contract = getattr(engagement, "contract", None)
    yield "contract", contract and contract.follows_methodology and contract.from_ships_alone
    yield "limits", contract and len(contract.limits) == 8


def _plan(engagement):
    team = list(engagement.members.filter(has_left=False))
    yield "plan", _is_written(Plan, engagement, "strategy purpose scope basis duties schedule")
    yield "team", len(team) >= 2 and sum(member.is_leader for member in team) == 1
    yield "team's competence", all(_is_competent(engagement, member.user) for member in team)
    yield "declarations", all(member.declared_at for member in team)
    yield "team's interests", not any(_has_interest(engagement, member.user) for member in team)


def _document_review(engagement):
    yield "points", _concluded(engagement) >= POINTS
    yield "focus", _is_written(DocumentReview, engagement, "focus")


def _site_plan(engagement):
    parts = "purpose scope content starts_on ends_on interviewees sampling"
    yield "site plan", _is_written(SitePlan, engagement, parts)
    plan = SitePlan.objects.filter(engagement=engagement).first()
    yield "every site", plan and set(plan.site_ids) >= _sites(engagement)


def _site_check(engagement):
    yield "visits", {v.site_id for v in engagement.visits.all() if v.evidence} >= _sites(engagement)
    yield "consent", engagement.has_consent or not engagement.attachments.filter(purpose="site")


def _findings(engagement):
    findings = list(engagement.findings.all())
    for finding in findings:
        last = finding.entries.last()
        yield "sent", finding.sent_at
        yield "concluded", last and last.outcome not in ("answered", "sent")
        if last and last.outcome in ("unanswered", "unresolved"):
            yield "time to answer", timezone.localdate(last.written_at) > finding.due_on
        if finding.kind == "nonconformity":
            yield "ground", finding.ground
            yield "never carried", finding.state != "carried"
    earlier = Finding.objects.filter(engagement__period__start__lt=engagement.period.start)
    for observation in earlier.filter(state="carried"):
        here = [each for each in findings if observation.description in each.description]
        is_met = any(each.state == "closed" or each.kind == "nonconformity" for each in here)
        yield "last year's observation", is_met
    for error in engagement.misstatements.filter(kind="calculation").exclude(state="retracted"):
        yield "calculation error", error.finding and error.finding.kind == "nonconformity"


def _report(engagement):
    used = {key for key, item in fill(engagement.statement).items() if not item.is_unused}
    yield "headings", _concluded(engagement) >= HEADINGS
    yield "checklist", _concluded(engagement) >= used
    faulty = {item.key for item in engagement.checklist.filter(conclusion="falls_short")}
    above = {each.item.heading for key, each in fill(engagement.statement).items() if key in faulty}
    yield "heading over a fault", above <= faulty
    parts = "conclusion outside_boundary plant_changes recomputation distribution"
    yield "report's text", _is_written(ReportText, engagement, parts)
    for each in engagement.misstatements.exclude(state="retracted"):
        yield "misstatement's version", each.judged_on_id == engagement.statement_id
        yield "correction", each.state != "corrected" or each.found_in_id != engagement.statement_id


def _outcome(engagement):
    decision = engagement.decision
    review, ever_on_team = decision.review, {each.user for each in engagement.members.all()}
    yield "latest version", engagement.statement == engagement.period.statements.last()
    yield "review's version", review.statement == engagement.statement
    yield "review passed on", review == engagement.reviews.last() and review.outcome == "forwarded"
    yield "reviewed anew", not engagement.send_backs.filter(review=review)
    for sent in engagement.send_backs.all():
        yield "sent back by a decider", sent.decider.memberships.filter(role="decider").exists()
        yield "sent back with reasons", sent.reasons
    yield "reviewer's declaration", review.declared_no_interest
    for role, person in (("reviewer", review.reviewer), ("decider", decision.decider)):
        yield f"{role}'s role", person.memberships.filter(role=role).exists()
        yield f"{role}'s independence", person not in ever_on_team
        yield f"{role}'s interests", not _has_interest(engagement, person)
    yield "undertaking", decision.undertaking
    if decision.outcome == "positive":
        yield from _positive(engagement, review)
    else:
        yield "nothing verified", decision.verified_tonnes is None


def _positive(engagement, review):
    serious = engagement.findings.filter(kind__in=["nonconformity", "clarification"])
    yield "closed", all(finding.state == "closed" for finding in serious)
    yield "answered", all(finding.entries.filter(outcome="answered") for finding in serious)
    yield (
        "conforms",
        not engagement.checklist.exclude(key__in=POINTS).filter(conclusion="falls_short"),
    )
    answers = (review.done_as_planned, review.evidence_suffices, review.findings_resolved)
    yield "three times yes", all(answers)

    # See small_project: what was injected, less a leak of 10 t.
    injection = next(
        row for row in engagement.statement.inputs["activities"] if row["id"] == "注入"
    )
    claim = float(injection["mass"].removesuffix(" t")) - 10
    threshold = Threshold.objects.filter(engagement=engagement, basis="tonnes").first()
    errors = list(engagement.misstatements.filter(state="uncorrected"))
    limit = threshold.value if threshold else claim * 0.05
    yield "materiality", sum(each.tonnes for each in errors) <= limit
    overstated = sum(float(each.tonnes) for each in errors if each.direction == "over")
    verified = engagement.decision.verified_tonnes
    yield "verified amount", verified == floor(claim - overstated)
    run = engagement.recomputations.last()
    for own in run.own_values if run else ():
        yield "recomputation", verified <= float(own["value"].removesuffix(" t")) - 10


_RULES = dict(
    zip(
        STEPS,
        (_contract, _plan, _document_review, _site_plan, _site_check, _findings, _report),
        strict=True,
    )
)
