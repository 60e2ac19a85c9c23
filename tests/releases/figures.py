"""A site's figures and hashes by name. Names may be added, but older sets need the old ones."""

from math import fsum

from accounting.models import Statement
from accounting.recompute import recompute
from core import files
from core.models import AuditTrail
from monitoring.meters import Readings
from monitoring.models import MeterColumn, PlanVersion
from verification import registrations
from verification.models import Decision


def figures():
    return dict([*_statements(), *_meters(), *_outcomes(), *_chains()])


def _statements():
    for statement in Statement.objects.all():
        name = f"statement {statement.pk}"
        yield f"{name} sha256", statement.content_hash()
        for method, result in recompute(statement).results.items():
            for total, tonnes in result.totals.items():
                yield f"{name} {method} {total}", tonnes


def _meters():
    for column in MeterColumn.objects.all():
        readings = Readings.from_parquet(files.read(column.readings))
        yield f"column {column.pk} sum", fsum(readings.value)
        yield f"column {column.pk} times", f"{readings.time[0]} to {readings.time[-1]}"
    for plan in PlanVersion.objects.all():
        yield f"plan {plan.pk} sources", len(plan.content["sources"])


def _outcomes():
    for decision in Decision.objects.all():
        engagement, name = decision.engagement, f"report {decision.number}"
        yield f"{name} verified", decision.verified_tonnes
        yield f"{name} registered", registrations.balance_of(engagement.period).registered
        yield f"{name} sha256", engagement.issued_report.file_id


def _chains():
    for trail in AuditTrail.objects.all():
        yield f"trail {trail.name}", f"{trail.length} {trail.head}"
