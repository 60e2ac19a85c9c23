"""What a period may register, and what it has."""

from dataclasses import dataclass

from django.db.models import Sum

from monitoring.models import Period
from verification import issued
from verification.models import Disposal, Engagement, Registration


@dataclass(frozen=True)
class Balance:
    # The engagement whose report stands, positive or not.
    engagement: Engagement | None
    verified: int
    registered: int

    @property
    def left(self) -> int:
        return max(0, self.verified - self.registered)

    @property
    def excess(self) -> int:
        """Registered before the report was revoked or superseded, and now without cover."""
        return max(0, self.registered - self.verified)


def balance_of(period: Period) -> Balance:
    engagement = issued.standing_reports(period.pk).last()
    in_force = Registration.objects.filter(period=period, cancellation=None)
    registered = in_force.aggregate(total=Sum("tonnes"))["total"] or 0
    verified = registrable(engagement) if engagement else _verified_before_disposal(period)
    return Balance(engagement, verified, int(registered))


def registrable(engagement: Engagement) -> int:
    """A power plant's verified figure is an emission, and a negative result is no removal."""
    tonnes = engagement.decision.verified_tonnes or 0
    return max(0, tonnes) if engagement.statement.results.main.is_benefit else 0


def _verified_before_disposal(period: Period) -> int:
    disposal = Disposal.objects.filter(period=period).order_by("engagement_key")
    last_report = disposal.exclude(report_number="").last()
    later = Engagement.objects.filter(period=period, status=Engagement.Status.ISSUED)
    if last_report is None or later.filter(pk__gt=last_report.engagement_key).exists():
        return 0
    return last_report.standing_tonnes
