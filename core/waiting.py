"""What waits for a person on the home page."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from django.conf import settings
from django.urls import reverse
from django.utils.module_loading import import_string
from django.utils.translation import gettext as _

from core.models import Membership, Organisation, User
from core.models.accounts import MANAGER_ROLES


@dataclass(frozen=True)
class Waiting:
    action: str
    subject: str
    url: str
    due: date | None = None
    # Something to know, with nothing to do.
    is_news: bool = False
    # Tells one need for this action from the next, for notices. By default, `url` and `due` do.
    occasion: str = ""


def everything_waiting_for(user: User) -> list[Waiting]:
    items = [item for source in settings.WAITING_SOURCES for item in import_string(source)(user)]
    return sorted(items, key=lambda item: item.due or date.max)


def waiting_for(user: User) -> Iterator[Waiting]:
    if not user.is_site_admin:
        return
    firsts = {
        Organisation.Kind.OWNER: (_("Create a project owner"), _("It enters data and submits it")),
        Organisation.Kind.BODY: (
            _("Create a verification body"),
            _("Needed only for verification"),
        ),
    }
    for kind, (action, purpose) in firsts.items():
        if not Organisation.objects.filter(kind=kind).exists():
            url = f"{reverse('organisation_create')}?kind={kind.value}"
            yield Waiting(action, purpose, url)
    for organisation in Organisation.objects.filter(memberships=None):
        url = reverse("member_create", args=[organisation.pk])
        yield Waiting(_("Add its first member"), organisation.name, url)
    managers = Membership.objects.filter(role__in=MANAGER_ROLES, user__is_active=True)
    peopled = Organisation.objects.exclude(memberships=None)
    for organisation in peopled.exclude(pk__in=managers.values("organisation")):
        url = reverse("organisation", args=[organisation.pk])
        yield Waiting(_("Appoint a manager"), organisation.name, url)
