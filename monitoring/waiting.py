"""What an owner's instruments ask of a person, for the home page."""

from collections.abc import Iterator

from django.db.models import Exists, OuterRef, Subquery
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from core.models import User
from core.selectors import organisation_ids_of
from core.waiting import Waiting
from monitoring import cover
from monitoring.models import Calibration, Instrument, Period
from monitoring.selectors import EDITORS


def waiting_for(user: User) -> Iterator[Waiting]:
    if not (owners := set(organisation_ids_of(user, *EDITORS))):
        return
    today = timezone.localdate()
    newest = Period.objects.filter(project=OuterRef("project")).values("pk")[:1]
    lasting = Calibration.objects.filter(
        instrument=OuterRef("pk"), date__lte=today, valid_until__gte=today + cover.WARNING_TIME
    )
    doubtful = (
        Instrument.objects.filter(project__owner__in=owners)
        .exclude(Exists(lasting))
        .exclude(retired__lt=today)
        .exclude(successor__installed__lte=today)
        .annotate(newest_period=Subquery(newest))
        .order_by("project__name", "project", "tag")
    )
    for instrument in doubtful.select_related("project", "successor").prefetch_related(
        "calibrations"
    ):
        if not (instrument.newest_period and (lapse := cover.lapse_ahead(instrument, today))):
            continue
        due = cover.last_covered_day(instrument, lapse.first)
        if due and due >= today:
            action = _("The certificate of %(tag)s runs out soon. Have it calibrated")
        else:
            action = _("%(tag)s has no valid certificate. Have it calibrated")
        url = reverse("instrument", args=[instrument.newest_period, instrument.pk])
        subject, occasion = instrument.project.name, f"instrument-{instrument.pk}-{due}"
        yield Waiting(action % {"tag": instrument}, subject, url, due, occasion=occasion)
