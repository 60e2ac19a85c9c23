from typing import Any

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from core.models.accounts import MANAGER_ROLES, Membership, Organisation, Role, User


class InvitationQuerySet(models.QuerySet["Invitation"]):
    def open(self) -> "InvitationQuerySet":
        """A manager who is leaving cannot keep a way back in: their invitations go with them."""
        still_manages = Membership.objects.filter(
            user=models.OuterRef("invited_by"),
            organisation=models.OuterRef("organisation"),
            role__in=MANAGER_ROLES,
        )
        return self.filter(
            models.Exists(still_manages) | models.Q(invited_by__is_site_admin=True),
            invited_by__is_active=True,
            accepted_by=None,
            revoked_at=None,
            expires_at__gt=timezone.now(),
        )


class Invitation(models.Model):
    NOT_AUDITED = ("key_hash",)

    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="invitations")
    name = models.CharField(_("full name"), max_length=100)
    email = models.EmailField(_("e-mail address"), blank=True)
    roles = models.JSONField(_("Roles"))
    key_hash = models.CharField(max_length=64, unique=True)
    invited_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    expires_at = models.DateTimeField()
    revoked_at = models.DateTimeField(null=True, blank=True)
    accepted_by = models.ForeignKey(
        User, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("account")
    )

    objects = InvitationQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.name

    @property
    def trail(self) -> str:
        return self.organisation.trail

    @property
    def role_names(self) -> list[str]:
        return [str(Role(role).label) for role in self.roles]

    @staticmethod
    def labels_of_roles() -> dict[str, Any]:
        return dict(Role.choices)
