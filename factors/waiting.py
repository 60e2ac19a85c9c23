from collections.abc import Iterator

from django.urls import reverse
from django.utils.translation import gettext as _

from core.models import Job, User
from core.waiting import Waiting
from factors.models import Edition
from factors.selectors import needs_second_administrator


def waiting_for(user: User) -> Iterator[Waiting]:
    if not user.is_factor_admin:
        return
    for draft in Edition.objects.filter(status=Edition.Status.DRAFT):
        is_mine = needs_second_administrator(draft, user)
        action = _("Have another administrator publish it") if is_mine else _("Check and publish")
        yield Waiting(action, str(draft), draft.get_absolute_url())
    if Job.objects.filter(kind="factor_notices", state=Job.State.FAILED).exists():
        yield Waiting(_("Owners could not be told of a change"), _("Factors"), reverse("factors"))
