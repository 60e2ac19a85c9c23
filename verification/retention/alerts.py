"""Who is told of damaged records, annulled reports, excess registrations and due disposals."""

from collections.abc import Iterator
from datetime import timedelta

from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from core.models import Role, User
from core.selectors import organisation_ids_of, organisations_of
from core.waiting import Waiting
from monitoring.models import Period
from verification import issued, registrations, selectors
from verification.models import Annulment, DisposalProposal, RecordCheck
from verification.services.disposal import KEEPERS

NEWS_FOR = CERTIFICATE_WARNING = timedelta(days=30)
CHECK_OVERDUE = timedelta(days=3)
FAULTS = {
    "file_missing": gettext_lazy("A stored file is missing or unreadable"),
    "file_altered": gettext_lazy("A stored file has been altered"),
    "statement": gettext_lazy("A submitted statement has been altered"),
    "trail": gettext_lazy("An audit trail is broken or missing"),
}


def waiting_for(user: User) -> Iterator[Waiting]:
    yield from _damage(user)
    visible, today = selectors.engagements_visible_to(user), timezone.localdate()
    annulled = Annulment.objects.filter(engagement__in=visible, annulled_on__gte=today - NEWS_FOR)
    for each in annulled.select_related("engagement__decision").defer(
        "engagement__decision__record"
    ):
        headline = f"{each.get_kind_display()} · {each}"
        url = each.engagement.get_absolute_url()
        yield Waiting(headline, each.engagement.title, url, is_news=True)
    proposals = DisposalProposal.objects.filter(engagement__in=visible).exclude(proposed_by=user)
    proposed = visible.filter(pk__in=proposals.values("engagement")).select_related("period")
    for engagement, standing in selectors.standings_in(list(proposed), user).items():
        if KEEPERS.includes(standing):
            url = engagement.url("engagement_retention")
            yield Waiting(_("Approve or drop the proposed disposal"), engagement.title, url)
        elif standing.is_owner_manager:
            url = reverse("project_retention", args=[engagement.period.project_id])
            text = _("The body proposes to dispose of its records. A legal hold stops that")
            yield Waiting(text, engagement.title, url, is_news=True)
    yield from _excess(user)
    for body in organisations_of(user, Role.BODY_MANAGER):
        certificate = issued.certificate_of(body.pk)
        if certificate and certificate.valid_until < timezone.now() + CERTIFICATE_WARNING:
            url, due = reverse("body_reports", args=[body.pk]), certificate.valid_until
            yield Waiting(
                _("Replace the signing certificate"), body.name, url, timezone.localdate(due)
            )


def faults_for(user: User, check: RecordCheck) -> list[tuple[str, str, str]]:
    """What, whose and where. An administrator sees every fault, but no project's names."""
    if not check.faults:
        return []
    managed = organisations_of(user, Role.OWNER_MANAGER, Role.BODY_MANAGER)
    mine = [str(pk) for pk in managed.values_list("pk", flat=True)]
    named = [
        (f, "; ".join(f["names"][pk] for pk in mine if pk in f["names"])) for f in check.faults
    ]
    return [
        (str(FAULTS[fault["kind"]]), names, fault["key"])
        for fault, names in named
        if names or user.is_site_admin
    ]


def _damage(user: User) -> Iterator[Waiting]:
    check, url = RecordCheck.objects.last(), reverse("record_check")
    if check is None:
        return
    faults = faults_for(user, check)
    for label in dict.fromkeys(label for label, _names, _key in faults):
        alike = [names or key for kind, names, key in faults if kind == label]
        yield Waiting(label, alike[0] + (f" (+{len(alike) - 1})" if alike[1:] else ""), url)
    if user.is_site_admin and check.checked_at < timezone.now() - CHECK_OVERDUE:
        yield Waiting(_("The daily check has stopped running"), _("Check of the records"), url)


def _excess(user: User) -> Iterator[Waiting]:
    if not (owners := set(organisation_ids_of(user, Role.OWNER_MANAGER))):
        return
    annulled = Annulment.objects.values("engagement__period")
    periods = Period.objects.filter(project__owner__in=owners, pk__in=annulled)
    for period in periods.exclude(registrations=None):
        if excess := registrations.balance_of(period).excess:
            text = _("%(tonnes)s t are registered beyond what stands verified")
            url = reverse("period_publication", args=[period.pk])
            yield Waiting(text % {"tonnes": f"{excess:,}"}, period.title, url)
