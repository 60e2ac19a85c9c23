"""Accounts. A password or a second factor is set only on the pages, by its owner."""

from datetime import datetime

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from rest_framework import serializers

from core import selectors, services
from core.api import Call, Routes, body_of
from core.api.shared import TRAIL_FILTERS, AuditEventSerializer
from core.forms import accounts as forms
from core.models import AuditEvent, Membership, User
from core.services import lockout, passwords, second_factor

routes = Routes("Accounts")

WITHOUT_MANAGER = {
    "leave_without_manager": serializers.BooleanField(
        required=False,
        help_text="For a site administrator: even if an organisation loses its last manager.",
    )
}


class NoPasswordAccountForm(forms.PlatformAccountForm):
    password = password_again = None  # type: ignore[assignment]


class NoPasswordChangeForm(forms.AccountForm):
    password = password_again = None  # type: ignore[assignment]


class HeldRoleSerializer(serializers.ModelSerializer):
    class Meta:
        model = Membership
        fields = ["organisation", "role"]


class AccountSerializer(serializers.ModelSerializer):
    email = serializers.CharField(allow_blank=True)
    memberships = HeldRoleSerializer(many=True)
    uses_two_factors = serializers.BooleanField()

    class Meta:
        model = User
        fields = [
            *("id", "username", "name", "email", "is_active", "is_site_admin", "is_factor_admin"),
            *("uses_two_factors", "last_login", "memberships"),
        ]


class AccountDetailSerializer(AccountSerializer):
    locked_until = serializers.SerializerMethodField()

    class Meta(AccountSerializer.Meta):
        fields = [*AccountSerializer.Meta.fields, "locked_until"]

    def get_locked_until(self, user: User) -> datetime | None:
        return lockout.locked_until(user)


class ResetLinkSerializer(serializers.Serializer):
    link = serializers.CharField(help_text="Given this once.")


class SiteEventSerializer(AuditEventSerializer):
    class Meta(AuditEventSerializer.Meta):
        fields = ["trail", *AuditEventSerializer.Meta.fields]


@routes.get("me/", AccountDetailSerializer)
def me(call: Call) -> User:
    """The caller's account and roles.

    Its password, e-mail address and second factor are changed only on the pages.
    """
    return _everybody().get(pk=call.user.pk)


@routes.paged(
    "accounts/",
    AccountSerializer,
    filters={"is_active": serializers.BooleanField(required=False)},
    search=["username", "name", "email"],
)
def accounts(call: Call) -> QuerySet[User]:
    """Every account, for a site administrator."""
    selectors.require_site_admin(call.user)
    return _everybody()


@routes.post(
    "accounts/",
    AccountDetailSerializer,
    body=body_of("NewAccount", NoPasswordAccountForm),
    status=201,
)
def create_account(call: Call) -> User:
    """Create an account. It has no password until its owner chooses one by a reset link."""
    selectors.require_site_admin(call.user)
    data = call.clean(NoPasswordAccountForm)
    return account(call, services.create_account(actor=call.user, password=None, **data).pk)


@routes.get("accounts/<int:user_id>/", AccountDetailSerializer)
def account(call: Call, user_id: int) -> User:
    """An account, for a site administrator."""
    return get_object_or_404(accounts(call), pk=user_id)


@routes.patch(
    "accounts/<int:user_id>/",
    AccountDetailSerializer,
    body=body_of("Account", NoPasswordChangeForm, **WITHOUT_MANAGER),
)
def update_account(call: Call, user_id: int) -> User:
    """Change, deactivate or reactivate an account."""
    stored, given = account(call, user_id), dict(call.data)
    is_intended = given.pop("leave_without_manager", False)
    data = call.clean(NoPasswordChangeForm, given, instance=stored)
    # Only what was sent, so that another's change to the rest, even a deactivation, stands.
    changes = {name: data[name] for name in given}
    services.update_account(
        actor=call.user, user_id=user_id, leave_without_manager=is_intended, **changes
    )
    return account(call, user_id)


@routes.post(
    "accounts/<int:user_id>/reset-link/", ResetLinkSerializer, status=201, gives_secret=True
)
def make_reset_link(call: Call, user_id: int) -> dict[str, str]:
    """Make a link by which the account's owner chooses a password. It lasts 24 hours."""
    return {"link": passwords.make_reset_link(actor=call.user, user_id=user_id)}


@routes.post("accounts/<int:user_id>/unlock/", AccountDetailSerializer)
def unlock_account(call: Call, user_id: int) -> User:
    """End an account's lock-out."""
    lockout.unlock(actor=call.user, user_id=user_id)
    return account(call, user_id)


@routes.delete("accounts/<int:user_id>/second-factor/")
def remove_second_factor(call: Call, user_id: int) -> None:
    """Remove the second factor of somebody who has lost their phone, and sign them out."""
    second_factor.reset(actor=call.user, user_id=user_id)


@routes.paged("trail/", SiteEventSerializer, filters=TRAIL_FILTERS)
def site_trail(call: Call) -> QuerySet[AuditEvent]:
    """Sign-ins, and changes to accounts and organisations, oldest first."""
    selectors.require_site_admin(call.user)
    return selectors.site_events().order_by("pk")


def _everybody() -> QuerySet[User]:
    return selectors.with_second_factors(User.objects.prefetch_related("memberships"))
