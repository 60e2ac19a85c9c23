"""What an owner's own projects ask of a person, for the home page."""

from collections.abc import Iterator

from django.urls import reverse
from django.utils.translation import gettext as _

from accounting.models import FactorNotice, Statement
from core.models import Job, Organisation, Role, User
from core.selectors import organisation_ids_of
from core.waiting import Waiting
from monitoring.models import Period, Project
from monitoring.selectors import EDITORS


def waiting_for(user: User) -> Iterator[Waiting]:
    if not (owners := set(organisation_ids_of(user, *EDITORS))):
        return
    for owner in Organisation.objects.filter(pk__in=owners, projects=None):
        yield Waiting(_("Create the first project"), owner.name, reverse("project_create"))
    for project in Project.objects.filter(owner__in=owners, periods=None):
        action = _("Add the ships and sites, and open a period")
        yield Waiting(action, project.name, project.get_absolute_url())
    periods = Period.objects.filter(project__owner__in=owners)
    managed = set(organisation_ids_of(user, Role.OWNER_MANAGER))
    for period in periods.filter(is_open=True).select_related("project"):
        is_manager = period.project.owner_id in managed
        action = _("Complete the data and submit") if is_manager else _("Enter the period's data")
        yield Waiting(action, period.title, period.get_absolute_url())
    for notice in (
        FactorNotice.objects.filter(period__in=periods, period__is_open=True, is_seen=False)
        .select_related("period__project", "edition")
        .defer("edition__rows", "edition__effect")
    ):
        action = _("%(edition)s moved the result. See by how much") % {"edition": notice.edition}
        yield Waiting(action, notice.period.title, reverse("result", args=[notice.period_id]))
    unrendered = Statement.objects.filter(
        period__in=periods, rendering__job__state=Job.State.FAILED
    )
    for statement in unrendered.select_related("period__project").defer(*Statement.CONTENT):
        url = reverse("statement", args=[statement.period_id, statement.version])
        yield Waiting(_("The report could not be rendered. Try again"), statement.period.title, url)
