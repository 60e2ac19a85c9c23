"""Creating, changing and deactivating accounts."""

from typing import Any

from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from core import audit, events
from core.models import AuditTrail, Organisation, User
from core.selectors import members_of, needs_first_administrator, require_site_admin
from core.services import lockout
from core.services.locks import (
    lock_account,
    lock_as_administrator,
    lock_organisation,
    organisations_with,
    record_everywhere,
)
from core.services.passwords import set_password


@transaction.atomic
def create_administrator(*, username: str, password: str | None, **fields: Any) -> User:
    """For the command line, whose user holds the database anyway."""
    return add_account(None, password, {**fields, "username": username, "is_site_admin": True})


@transaction.atomic
def create_first_administrator(*, username: str, password: str, **fields: Any) -> User:
    AuditTrail.objects.select_for_update(no_key=True).get_or_create(name=audit.SITE_TRAIL)
    if not needs_first_administrator():
        raise ValidationError(_("This site has an administrator already."))
    return create_administrator(username=username, password=password, **fields)


@transaction.atomic
def create_account(*, actor: User, password: str | None, **fields: Any) -> User:
    require_site_admin(actor)
    return add_account(actor, password, fields)


@transaction.atomic
def update_account(
    *,
    actor: User,
    user_id: int,
    password: str = "",
    leave_without_manager: bool = False,
    **fields: Any,
) -> User:
    user = lock_as_administrator(actor, user_id)
    was_active, old_address = user.is_active, user.email
    if was_active and not fields.get("is_active", True):
        organisations = [lock_organisation(each.pk) for each in organisations_with(user)]
        if not leave_without_manager:
            refuse_if_last_manager(user, organisations)
        # Or its sessions and tokens would come back to life with the account.
        user.end_sessions()
        _revoke_tokens(actor, user)
    audit.save(user, events.ACCOUNT_CHANGED, actor=actor, trail=audit.SITE_TRAIL, values=fields)
    if user == actor and not (user.is_active and user.is_site_admin):
        raise ValidationError(_("You cannot take away your own access. Ask another administrator."))
    if user.is_site_admin and user.memberships.exists():
        raise administrator_in_organisation()
    if user.is_active != was_active:
        event = events.ACCOUNT_REACTIVATED if user.is_active else events.ACCOUNT_DEACTIVATED
        record_everywhere(user, event, actor=actor)
    if user.email != old_address:
        record_everywhere(user, events.ADDRESS_CHANGED, actor=actor)
    if password:
        set_password(user, password)
        record_everywhere(user, events.PASSWORD_SET, actor=actor)
    return user


def change_own_email(*, actor: User, password: str, email: str) -> None:
    """It takes the password, since whoever reads that mailbox can choose a new one."""
    lockout.confirm_password(actor, password)
    with transaction.atomic():
        user, values = lock_account(actor.pk), {"email": email}
        audit.save(user, events.ACCOUNT_CHANGED, actor=actor, trail=audit.SITE_TRAIL, values=values)


def add_account(actor: User | None, password: str | None, fields: dict[str, Any]) -> User:
    user = User(**fields)
    user.set_password(password)
    try:
        with transaction.atomic():
            return audit.save(user, events.ACCOUNT_CREATED, actor=actor, trail=audit.SITE_TRAIL)
    except IntegrityError:
        # Somebody took the name between the check and the write.
        raise ValidationError({"username": user.unique_error_message(User, ["username"])}) from None


def _revoke_tokens(actor: User, user: User) -> None:
    values = {"revoked_at": timezone.now()}
    for token in user.api_tokens.filter(revoked_at=None).select_for_update(no_key=True):
        audit.save(token, events.TOKEN_REVOKED, actor=actor, trail=audit.SITE_TRAIL, values=values)


def refuse_if_last_manager(user: User, organisations: list[Organisation]) -> None:
    text = _("%(person)s is the only manager of %(organisation)s. Appoint another one first.")
    if reasons := [
        text % {"person": user, "organisation": each}
        for each in organisations
        if list(members_of(each.pk, each.manager_role)) == [user]
    ]:
        raise ValidationError(reasons)


def administrator_in_organisation() -> ValidationError:
    return ValidationError(
        _(
            "A site administrator may not read project data, and so cannot belong to an "
            "organisation. Use a separate account for that work."
        )
    )
