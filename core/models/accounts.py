from functools import cached_property
from typing import Any, ClassVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.contrib.auth.validators import UnicodeUsernameValidator
from django.db import models
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext_lazy as _


class Role(models.TextChoices):
    OWNER_MANAGER = "owner_manager", _("Owner's manager")
    CLERK = "clerk", _("Data clerk")
    VIEWER = "viewer", _("Viewer")
    BODY_MANAGER = "body_manager", _("Body's manager")
    VERIFIER = "verifier", _("Verifier")
    REVIEWER = "reviewer", _("Reviewer")
    DECIDER = "decider", _("Decider")


OWNER_ROLES = (Role.OWNER_MANAGER, Role.CLERK, Role.VIEWER)
BODY_ROLES = (Role.BODY_MANAGER, Role.VERIFIER, Role.REVIEWER, Role.DECIDER)
MANAGER_ROLES = (Role.OWNER_MANAGER, Role.BODY_MANAGER)


class UserManager(BaseUserManager["User"]):
    def create_superuser(self, username: str, password: str | None = None, **fields: Any) -> "User":
        """Lets `createsuperuser` make a site administrator, with its entry in the audit trail."""
        from core.services import create_administrator

        return create_administrator(username=username, password=password, **fields)


class User(AbstractBaseUser):
    username = models.CharField(
        _("user name"), max_length=150, unique=True, validators=[UnicodeUsernameValidator()]
    )
    name = models.CharField(
        _("full name"), max_length=100, blank=True, help_text=_("As it is printed in reports.")
    )
    email = models.EmailField(_("e-mail address"), blank=True)
    is_active = models.BooleanField(_("may sign in"), default=True)
    is_site_admin = models.BooleanField(_("site administrator"), default=False)
    is_factor_admin = models.BooleanField(_("factor administrator"), default=False)
    # A session ends when this moves on.
    session_epoch = models.PositiveIntegerField(default=0, db_default=0, editable=False)

    objects: ClassVar[UserManager] = UserManager()

    USERNAME_FIELD = "username"
    REQUIRED_FIELDS = ["email"]
    NOT_AUDITED = ("session_epoch",)

    # By organisation, for a request that only reads: see core/known_roles.py.
    known_roles: dict[int, set[str]] | None = None

    class Meta:
        verbose_name = _("account")
        ordering = ["username"]

    def __str__(self) -> str:
        return self.name or self.username

    def get_session_auth_hash(self) -> str:
        of_password = super().get_session_auth_hash()
        if not self.session_epoch:
            return of_password
        return salted_hmac(of_password, str(self.session_epoch), algorithm="sha256").hexdigest()

    def end_sessions(self) -> None:
        """It takes effect when the row is saved."""
        self.session_epoch += 1

    @property
    def has_second_factor(self) -> bool:
        return User.objects.filter(pk=self.pk, second_factor__isnull=False).exists()

    def roles_in(self, organisation_id: int) -> set[str]:
        """A write reads them afresh, so that a service sees a role that was just taken away."""
        if self.known_roles is not None:
            return set(self.known_roles.get(organisation_id, ()))
        held = self.memberships.filter(organisation_id=organisation_id, user__is_active=True)
        return set(held.values_list("role", flat=True))

    @cached_property
    def roles(self) -> set[str]:
        """In any organisation: enough to choose a menu, never to grant access."""
        if self.known_roles is not None:
            return set().union(*self.known_roles.values())
        return set(self.memberships.values_list("role", flat=True))

    @property
    def works_for_owner(self) -> bool:
        return not self.roles.isdisjoint(OWNER_ROLES)

    @property
    def works_for_body(self) -> bool:
        return not self.roles.isdisjoint(BODY_ROLES)


class Organisation(models.Model):
    class Kind(models.TextChoices):
        OWNER = "owner", _("Project owner")
        BODY = "body", _("Verification body")

    kind = models.CharField(_("kind"), max_length=10, choices=Kind)
    name = models.CharField(_("name"), max_length=200, unique=True)
    address = models.CharField(_("address"), max_length=300, blank=True)
    is_demo = models.BooleanField(_("made-up data"), default=False, editable=False)
    requires_two_factors = models.BooleanField(
        _("members must use two-factor sign-in"), default=False, db_default=False
    )

    class Meta:
        verbose_name = _("organisation")
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name

    @property
    def possible_roles(self) -> tuple[Role, ...]:
        return OWNER_ROLES if self.kind == self.Kind.OWNER else BODY_ROLES

    @property
    def manager_role(self) -> Role:
        return Role.OWNER_MANAGER if self.kind == self.Kind.OWNER else Role.BODY_MANAGER

    @property
    def trail(self) -> str:
        return f"organisation:{self.pk}"


class Membership(models.Model):
    """One role of one person; a person with several roles has several rows."""

    user = models.ForeignKey(
        User, models.PROTECT, related_name="memberships", verbose_name=_("account")
    )
    organisation = models.ForeignKey(
        Organisation, models.PROTECT, related_name="memberships", verbose_name=_("organisation")
    )
    role = models.CharField(_("role"), max_length=20, choices=Role)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["user", "organisation", "role"], name="role_held_once")
        ]

    def __str__(self) -> str:
        return str(self.user)
