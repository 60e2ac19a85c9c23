"""Organisations, their members and the members' roles."""

from collections.abc import Collection
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.http import Http404
from django.utils.translation import gettext as _

from core import audit, events
from core.models import Membership, Organisation, User
from core.selectors import require_site_admin
from core.services.accounts import (
    administrator_in_organisation,
    create_account,
    refuse_if_last_manager,
)
from core.services.locks import lock_account, lock_as_manager, lock_organisation


@transaction.atomic
def create_organisation(*, actor: User, **fields: Any) -> Organisation:
    require_site_admin(actor)
    return audit.save(Organisation(**fields), events.ORGANISATION_CREATED, actor=actor)


@transaction.atomic
def update_organisation(*, actor: User, organisation_id: int, name: str, address: str) -> None:
    require_site_admin(actor)
    organisation, values = lock_organisation(organisation_id), {"name": name, "address": address}
    audit.save(organisation, events.ORGANISATION_CHANGED, actor=actor, values=values)


@transaction.atomic
def require_two_factors(*, actor: User, organisation_id: int, requires_two_factors: bool) -> None:
    organisation = lock_as_manager(actor, organisation_id)
    values = {"requires_two_factors": requires_two_factors}
    audit.save(organisation, events.ORGANISATION_CHANGED, actor=actor, values=values)


@transaction.atomic
def set_roles(
    *,
    actor: User,
    organisation_id: int,
    user: User,
    roles: Collection[str],
    leave_without_manager: bool = False,
) -> None:
    """A manager reaches only those who are members already: anybody else must be invited."""
    user = lock_account(user.pk)
    organisation = lock_as_manager(actor, organisation_id)
    held = list(organisation.memberships.filter(user=user))
    if not (held or actor.is_site_admin):
        raise Http404
    check_roles(organisation, roles)
    is_intended = leave_without_manager and actor.is_site_admin
    if organisation.manager_role not in roles and not is_intended:
        refuse_if_last_manager(user, [organisation])
    for membership in held:
        if membership.role not in roles:
            audit.delete(membership, events.ROLE_REVOKED, actor=actor, trail=organisation.trail)
    grant(actor, organisation, user, roles)


@transaction.atomic
def create_member(
    *,
    actor: User,
    organisation_id: int,
    roles: Collection[str],
    password: str | None,
    **fields: Any,
) -> User:
    require_site_admin(actor)
    lock_organisation(organisation_id)
    user = create_account(actor=actor, password=password, **fields)
    set_roles(actor=actor, organisation_id=organisation_id, user=user, roles=roles)
    return user


def check_roles(organisation: Organisation, roles: Collection[str]) -> None:
    if not set(roles) <= set(organisation.possible_roles):
        raise ValidationError(_("This kind of organisation has no such role."))


def grant(actor: User, organisation: Organisation, user: User, roles: Collection[str]) -> None:
    if roles and user.is_site_admin:
        raise administrator_in_organisation()
    held = set(organisation.memberships.filter(user=user).values_list("role", flat=True))
    for role in dict.fromkeys(roles):
        if role not in held:
            membership = Membership(user=user, organisation=organisation, role=role)
            audit.save(membership, events.ROLE_GRANTED, actor=actor, trail=organisation.trail)
