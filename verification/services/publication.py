"""Publishing a statement (5.3.3), and recording what was registered (5.9)."""

from datetime import date
from typing import Any

from django.core.exceptions import ValidationError
from django.core.files import File
from django.db import transaction
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.translation import gettext as _

from accounting.models import Statement
from core import audit, files
from core.models import Role, User
from monitoring.services.access import lock_period
from verification import record_events, registrations
from verification.models import Cancellation, Publication, Registration, Takedown


@transaction.atomic
def publish(
    *,
    actor: User,
    period_id: int,
    version: int,
    includes_report: bool = False,
    earlier_on: date | None = None,
    first_published_at: str = "",
) -> Publication:
    """`version` is the one whose preview the manager saw."""
    period = lock_period(actor, period_id, Role.OWNER_MANAGER)
    statement = period.statements.last()
    if statement is None:
        raise ValidationError(_("Submit the period before you publish its statement."))
    if version != statement.version:
        raise ValidationError(_("A newer version has been submitted. Look at its preview first."))
    if period.publications.filter(statement=statement, takedown=None).exists():
        raise ValidationError(_("This version is published already."))
    _check_earlier(statement, earlier_on, first_published_at)
    publication = Publication(
        period=period,
        statement=statement,
        published_on=earlier_on or timezone.localdate(),
        first_published_at=first_published_at.strip(),
        includes_report=includes_report,
        published_by=actor,
    )
    return audit.save(publication, record_events.PUBLISHED, actor=actor)


def _check_earlier(statement: Statement, day: date | None, place: str) -> None:
    """An earlier day shortens the body's 100 days, so it must say where that can be seen."""
    if bool(day) != bool(place.strip()):
        field = "first_published_at" if day else "earlier_on"
        raise ValidationError({field: _("Give both the day and the place, or neither.")})
    if day and day > timezone.localdate():
        raise ValidationError({"earlier_on": _("This day has not come yet.")})
    if day and day.isoformat() < (end := statement.inputs["period"]["end"]):
        raise ValidationError({"earlier_on": _("This cannot be before %(day)s.") % {"day": end}})


@transaction.atomic
def take_down(*, actor: User, period_id: int, publication_id: int, reason: str) -> None:
    period = lock_period(actor, period_id, Role.OWNER_MANAGER)
    publication = get_object_or_404(period.publications, pk=publication_id)
    if hasattr(publication, "takedown"):
        raise ValidationError(_("This page has been taken down already."))
    takedown = Takedown(publication=publication, reason=reason.strip(), recorded_by=actor)
    audit.save(takedown, record_events.TAKEN_DOWN, actor=actor)


@transaction.atomic
def register(
    *,
    actor: User,
    period_id: int,
    tonnes: int,
    registered_on: date,
    registry: str,
    reference: str,
    evidence: "File[Any] | None" = None,
) -> Registration:
    period = lock_period(actor, period_id, Role.OWNER_MANAGER)
    balance = registrations.balance_of(period)
    if balance.engagement is None or not balance.verified:
        raise ValidationError(_("No standing positive report verifies any tonnes of this period."))
    decision = balance.engagement.decision
    if tonnes != int(tonnes):
        raise ValidationError({"tonnes": _("Whole tonnes.")})
    if tonnes > balance.left:
        text = _(
            "%(verified)s t are verified and %(registered)s t registered: %(left)s t are left."
        )
        figures = {
            name: f"{getattr(balance, name):,}" for name in ("verified", "registered", "left")
        }
        raise ValidationError({"tonnes": text % figures})
    if registered_on > timezone.localdate():
        raise ValidationError({"registered_on": _("This day has not come yet.")})
    if registered_on < decision.decided_on:
        text = _("This cannot be before %(day)s.") % {"day": decision.decided_on}
        raise ValidationError({"registered_on": text})
    alike = period.registrations.filter(registry__iexact=registry, reference__iexact=reference)
    if alike.filter(cancellation=None).exists():
        raise ValidationError({"reference": _("This registration is on record already.")})
    registration = Registration(
        period=period,
        tonnes=tonnes,
        registered_on=registered_on,
        registry=registry,
        reference=reference,
        report_number=decision.number,
        report_sha256=balance.engagement.issued_report.file_id,
        evidence=files.store(evidence) if evidence else None,
        evidence_name=str(evidence.name) if evidence else "",
        recorded_by=actor,
    )
    return audit.save(registration, record_events.REGISTERED, actor=actor)


@transaction.atomic
def cancel_registration(*, actor: User, period_id: int, registration_id: int, reason: str) -> None:
    period = lock_period(actor, period_id, Role.OWNER_MANAGER)
    registration = get_object_or_404(period.registrations, pk=registration_id)
    if hasattr(registration, "cancellation"):
        raise ValidationError(_("This registration has been cancelled already."))
    cancellation = Cancellation(registration=registration, reason=reason.strip(), recorded_by=actor)
    audit.save(cancellation, record_events.REGISTRATION_CANCELLED, actor=actor)
