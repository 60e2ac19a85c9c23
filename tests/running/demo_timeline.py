"""The loaded demo's days are in the order of a real engagement. Runs against a served site."""

from datetime import date

from django.utils import timezone
from django.utils.timezone import localdate

from core.models import AuditEvent, AuditTrail, Job
from monitoring.models import Period
from verification.models import Engagement


def check():
    for trail in AuditTrail.objects.all():
        times = [each.at for each in AuditEvent.objects.filter(trail=trail).order_by("number")]
        assert times == sorted(times) and times[-1] <= timezone.now(), trail.name
    assert not Job.objects.filter(state__in=("failed", "refused")).exists()
    for period in Period.objects.all():
        assert localdate(period.project.plans.first().adopted_at) < period.start, period
        assert all(localdate(each.submitted_at) > period.end for each in period.statements.all())
    overdue = {each.title[:3] for each in Engagement.objects.all() if _is_overdue(each)}
    assert overdue == {"演示己"}


def _is_overdue(engagement):
    """On the way, asserts that each of its events fell on a later day than the one before."""
    events = list(AuditEvent.objects.filter(trail=engagement.trail).order_by("number"))
    begun = {e.after["step"]: localdate(e.at) for e in events if "step" in (e.after or {})}
    period = engagement.period
    days = [localdate(period.statements.first().submitted_at)]
    days += [period.publications.earliest("published_on").published_on, *begun.values()]
    ended = dict(zip(begun, list(begun.values())[1:], strict=False))
    if decision := getattr(engagement, "decision", None):
        assert localdate(engagement.issued_report.issued_at) == decision.decided_on
        ended["decision"] = decision.decided_on
        days += [decision.decided_on, *(r.registered_on for r in period.registrations.all())]
    assert days == sorted(set(days)) and days[-1] < localdate(), engagement.title

    for visit in engagement.visits.all():
        assert begun["site_check"] < visit.visited_on < ended.get("site_check", localdate())
    for finding in engagement.findings.filter(sent_at__isnull=False, origin_key=None):
        rounds = [localdate(each.written_at) for each in finding.entries.all()]
        rounds = [begun["findings"], localdate(finding.sent_at), *rounds]
        assert rounds == sorted(set(rounds)), finding
    limits = engagement.contract.limits if "plan" in begun else {}
    return any(
        ended.get(step, localdate()) > date.fromisoformat(limit) for step, limit in limits.items()
    )
