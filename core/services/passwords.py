"""Changing a password, and choosing a new one by a link."""

from datetime import timedelta

from django.conf import settings
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from core import audit, events
from core.hashing import json_sha256
from core.models import ResetLink, User
from core.services import links, lockout
from core.services.locks import lock_account, lock_as_administrator, record_everywhere

MAILED_LIFETIME = timedelta(hours=1)
HANDED_LIFETIME = timedelta(hours=24)
MAILED_AT_ONCE = 3


@transaction.atomic
def change_own_password(*, actor: User, password: str) -> None:
    set_password(actor, password)
    audit.record(actor, events.PASSWORD_SET, actor=actor, trail=audit.SITE_TRAIL)


def set_password(user: User, password: str) -> None:
    """Sessions and reset links are bound to the old password, and so end with it."""
    user.set_password(password)
    user.save(update_fields=["password"])


@transaction.atomic
def make_reset_link(*, actor: User, user_id: int) -> str:
    """Never a manager's to make: with it they could act in a member's name, in any organisation."""
    user = lock_as_administrator(actor, user_id)
    if user == actor:
        raise ValidationError(_("Change your own sign-in under My account."))
    if not user.is_active:
        raise ValidationError(_("This account is deactivated."))
    user.reset_links.exclude(made_by=None).delete()
    record_everywhere(user, events.RESET_LINK_MADE, actor=actor)
    return _new_link(user, HANDED_LIFETIME, made_by=actor)


def mail_reset_links(name_or_address: str) -> None:
    """The worker's part, so that the page takes as long for an account as for none."""
    if not settings.SENDS_MAIL:
        return
    named = Q(username=name_or_address) | Q(email__iexact=name_or_address)
    for user_id in User.objects.filter(named).values_list("pk", flat=True):
        with transaction.atomic():
            user = lock_account(user_id)
            user.reset_links.filter(expires_at__lte=timezone.now()).delete()
            sent = user.reset_links.filter(made_by=None).count()
            if not (user.is_active and user.email) or sent >= MAILED_AT_ONCE:
                continue
            link = _new_link(user, MAILED_LIFETIME, made_by=None)
            audit.record(user, events.RESET_REQUESTED, actor=None, trail=audit.SITE_TRAIL)
        _mail(user, link)


def account_to_reset(key: str) -> User | None:
    of_an_administrator = Q(made_by__is_site_admin=True, made_by__is_active=True)
    link = ResetLink.objects.filter(
        Q(made_by=None) | of_an_administrator,
        key_hash=links.hash_of(key),
        expires_at__gt=timezone.now(),
        user__is_active=True,
    ).first()
    return link.user if link and link.account_state == _state_of(link.user) else None


@transaction.atomic
def reset_password(*, key: str, password: str) -> None:
    """It signs nobody in, so the second factor is still asked for."""
    if seen := account_to_reset(key):
        lock_account(seen.pk)
    if not (user := account_to_reset(key)):
        raise ValidationError(_("This link has been used, has expired or was withdrawn."))
    validate_password(password, user)
    set_password(user, password)
    user.reset_links.all().delete()
    # Or the mailbox alone would buy any number of guesses at the code.
    if not user.has_second_factor:
        lockout.forget(user)
    audit.record(user, events.PASSWORD_RESET, actor=user, trail=audit.SITE_TRAIL)


def _new_link(user: User, lifetime: timedelta, *, made_by: User | None) -> str:
    link, key_hash = links.new_link("password_reset")
    user.reset_links.create(
        key_hash=key_hash,
        account_state=_state_of(user),
        made_by=made_by,
        expires_at=timezone.now() + lifetime,
    )
    return link


def _state_of(user: User) -> str:
    return json_sha256([user.password, user.email, user.session_epoch])


def _mail(user: User, link: str) -> None:
    links.mail_link(
        user.email,
        gettext_lazy("Choose a new password"),
        lambda: [
            _("Somebody asked for a new password for the account %(name)s.")
            % {"name": user.username},
            link,
            _("The link works once, for an hour. If you did not ask for it, do nothing."),
        ],
    )
