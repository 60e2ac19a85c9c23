"""Reads about issued reports: their numbers, which one stands, and what the public may know."""

from collections.abc import Iterator
from itertools import count
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from core.missing import Missing
from verification import signing
from verification.models import (
    Annulment,
    Decision,
    Disposal,
    Engagement,
    IssuedReport,
    Numbering,
    SigningCertificate,
)


def numbering_of(body_id: int) -> Numbering:
    """As it stands today, and unsaved: `next_serial` gives a number that is free."""
    year = timezone.localdate().year
    numbering = Numbering.objects.filter(body_id=body_id).first()
    numbering = numbering or Numbering(body_id=body_id, year=year)
    first = 1 if numbering.restarts_yearly and numbering.year != year else numbering.next_serial
    numbering.year, taken = year, numbers_taken(body_id)
    numbering.next_serial = next(n for n in count(first) if numbering.number(n) not in taken)
    return numbering


def next_number(body_id: int) -> str:
    numbering = numbering_of(body_id)
    return numbering.number(numbering.next_serial)


def numbers_taken(body_id: int) -> set[str]:
    return {
        *Decision.objects.filter(body_id=body_id).values_list("number", flat=True),
        *Disposal.objects.filter(body_id=body_id).values_list("report_number", flat=True),
    }


def certificate_of(body_id: int) -> SigningCertificate | None:
    return SigningCertificate.objects.filter(body_id=body_id).first()


def obstacles_to_signing(body_id: int) -> Iterator[Missing]:
    if (certificate := certificate_of(body_id)) and (fault := signing.fault_of(certificate)):
        advice = _("The body's manager must replace or remove the certificate.")
        yield Missing(f"{fault} {advice}", reverse("body_reports", args=[body_id]))


def standing_reports(period_id: int) -> QuerySet[Engagement]:
    """At most one, since each report supersedes the one before."""
    issued = Engagement.objects.filter(period_id=period_id, status=Engagement.Status.ISSUED)
    return issued.filter(annulment=None)


def outlook(engagement: Engagement) -> dict[str, Any]:
    """What the decider should know before a report is issued."""
    return {
        "next_number": next_number(engagement.body_id),
        "certificate": certificate_of(engagement.body_id),
        "obstacles": list(obstacles_to_signing(engagement.body_id)),
        "supersedes": standing_reports(engagement.period_id),
        "public_url": settings.PUBLIC_URL,
        "is_local": urlsplit(settings.PUBLIC_URL).hostname in ("127.0.0.1", "localhost", "::1"),
    }


def public_address(token: str) -> str:
    return f"{settings.PUBLIC_URL}{reverse('public_report', args=[token])}"


def public_facts(report: IssuedReport) -> dict[str, Any]:
    """All that the public page says. It names no project, person or amount."""
    decision = report.engagement.decision
    annulment = Annulment.objects.filter(engagement=report.engagement).first()
    return {
        "number": decision.number,
        "is_positive": decision.outcome == Decision.Outcome.POSITIVE,
        "sha256": report.file_id,
        "annulment": annulment
        and {
            "kind": annulment.kind,
            "on": annulment.annulled_on.isoformat(),
            "successor": annulment.successor_number,
        },
    }


def public_facts_by(token: str) -> dict[str, Any] | None:
    if report := IssuedReport.objects.filter(engagement__decision__token=token).first():
        return public_facts(report)
    disposal = Disposal.objects.filter(report_token=token).first()
    if disposal is None:
        return None
    later = IssuedReport.objects.filter(
        engagement__period=disposal.period_id, engagement__gt=disposal.engagement_key
    )
    facts, successor = dict(disposal.report_facts), later.order_by("pk").first()
    if successor and not facts["annulment"]:
        day = timezone.localdate(successor.issued_at).isoformat()
        facts["annulment"] = {"kind": "superseded", "on": day, "successor": str(successor)}
    return facts
