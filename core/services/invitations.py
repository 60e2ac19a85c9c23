"""Joining an organisation by a link that works once."""

from collections.abc import Collection
from datetime import timedelta

from django.conf import settings
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.db import transaction
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from core import audit, events
from core.models import Invitation, User
from core.services import links
from core.services.accounts import add_account
from core.services.locks import lock_account, lock_as_manager, lock_organisation
from core.services.organisations import check_roles, grant

LIFETIME = timedelta(days=7)


def invite(
    *, actor: User, organisation_id: int, name: str, roles: Collection[str], email: str = ""
) -> tuple[Invitation, str | None]:
    """Gives the link unless it was mailed. It never looks whether the address has an account."""
    with transaction.atomic():
        organisation = lock_as_manager(actor, organisation_id)
        check_roles(organisation, roles)
        if email:
            for earlier in organisation.invitations.open().filter(email__iexact=email):
                _revoke(actor, earlier)
        link, key_hash = links.new_link("invitation")
        invitation = Invitation(
            organisation=organisation,
            name=name,
            email=email,
            roles=[role.value for role in organisation.possible_roles if role in roles],
            key_hash=key_hash,
            invited_by=actor,
            expires_at=timezone.now() + LIFETIME,
        )
        audit.save(invitation, events.INVITED, actor=actor)
    is_mailed = settings.SENDS_MAIL and email and _mail(invitation, link)
    return invitation, None if is_mailed else link


@transaction.atomic
def revoke(*, actor: User, organisation_id: int, invitation_id: int) -> None:
    organisation = lock_as_manager(actor, organisation_id)
    invitation = get_object_or_404(organisation.invitations, pk=invitation_id)
    if invitation.accepted_by_id:
        raise ValidationError(_("It has been accepted already. Take away the member's roles."))
    if not invitation.revoked_at:
        _revoke(actor, invitation)


def find(key: str) -> Invitation | None:
    return Invitation.objects.open().filter(key_hash=links.hash_of(key)).first()


@transaction.atomic
def accept(*, actor: User, key: str) -> Invitation:
    user = lock_account(actor.pk)
    return _join(user, _lock(key))


@transaction.atomic
def accept_as_new(*, key: str, username: str, password: str, name: str, email: str = "") -> User:
    invitation = _lock(key)
    fields = {"username": username, "name": name, "email": email}
    validate_password(password, User(**fields))
    user = add_account(None, password, fields)
    _join(user, invitation)
    return user


def _lock(key: str) -> Invitation:
    if seen := find(key):
        lock_organisation(seen.organisation_id)
        if invitation := find(key):
            return invitation
    raise ValidationError(_("This link has been used, has expired or was withdrawn."))


def _join(user: User, invitation: Invitation) -> Invitation:
    audit.save(invitation, events.INVITATION_ACCEPTED, actor=user, values={"accepted_by": user})
    grant(invitation.invited_by, invitation.organisation, user, invitation.roles)
    return invitation


def _revoke(actor: User, invitation: Invitation) -> None:
    values = {"revoked_at": timezone.now()}
    audit.save(invitation, events.INVITATION_REVOKED, actor=actor, values=values)


def _mail(invitation: Invitation, link: str) -> bool:
    names = {"person": invitation.invited_by, "organisation": invitation.organisation}
    return links.mail_link(
        invitation.email,
        gettext_lazy("Invitation to Carbon Storage Accounting and Verification"),
        lambda: [
            _("%(person)s invites you to join %(organisation)s.") % names,
            " / ".join(invitation.role_names),
            link,
            _("The link works once, for %(days)s days.") % {"days": LIFETIME.days},
        ],
    )
