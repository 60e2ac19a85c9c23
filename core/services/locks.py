"""Rows are locked in one order: accounts, organisations, the site's trail, the others' trails.

With `no_key`, other people's writes may still refer to a locked row.
"""

from django.http import Http404
from django.shortcuts import get_object_or_404

from core import audit
from core.models import Organisation, User
from core.selectors import organisation_managed_by, require_site_admin


def lock_account(user_id: int) -> User:
    return get_object_or_404(User.objects.select_for_update(no_key=True), pk=user_id)


def lock_as_administrator(actor: User, user_id: int) -> User:
    """The actor is locked too, so that two administrators cannot shut each other out."""
    both = User.objects.filter(pk__in=[actor.pk, user_id]).order_by("pk")
    found = {user.pk: user for user in both.select_for_update(no_key=True)}
    require_site_admin(found[actor.pk])
    if user_id not in found:
        raise Http404
    return found[user_id]


def lock_organisation(organisation_id: int) -> Organisation:
    rows = Organisation.objects.select_for_update(no_key=True)
    return get_object_or_404(rows, pk=organisation_id)


def lock_as_manager(actor: User, organisation_id: int) -> Organisation:
    lock_organisation(organisation_id)
    return organisation_managed_by(actor, organisation_id)


def organisations_with(user: User) -> list[Organisation]:
    held = user.memberships.values("organisation_id")
    return list(Organisation.objects.filter(pk__in=held).order_by("pk"))


def record_everywhere(user: User, event: audit.Event, *, actor: User | None) -> None:
    """An organisation is shown what an administrator does to its members' accounts."""
    for trail in (audit.SITE_TRAIL, *(each.trail for each in organisations_with(user))):
        audit.record(user, event, actor=actor, trail=trail)
