from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from core.models.accounts import User


class ApiToken(models.Model):
    """Acts as its account, within its scope. Only a hash of the secret is kept."""

    class Scope(models.TextChoices):
        READ = "read", _("Read only")
        WRITE = "write", _("Read and write")
        READINGS = "readings", _("Push readings to one project, and nothing else")

    NOT_AUDITED = ("sha256", "last_used_on")

    user = models.ForeignKey(
        User, models.PROTECT, related_name="api_tokens", verbose_name=_("account")
    )
    name = models.CharField(_("what it is for"), max_length=100)
    scope = models.CharField(_("scope"), max_length=10, choices=Scope, default=Scope.READ)
    # Not a foreign key, since projects belong to a higher app.
    project_id = models.PositiveBigIntegerField(null=True, blank=True)
    sha256 = models.CharField(max_length=64, unique=True)
    ends_with = models.CharField(max_length=4)
    created_at = models.DateTimeField(auto_now_add=True)
    valid_until = models.DateField(_("valid until"), null=True, blank=True)
    revoked_at = models.DateTimeField(_("revoked at"), null=True, blank=True)
    last_used_on = models.DateField(null=True, blank=True)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"…{self.ends_with}"

    @property
    def is_valid(self) -> bool:
        has_expired = self.valid_until is not None and self.valid_until < timezone.localdate()
        return not (self.revoked_at or has_expired)


class IdempotentRequest(models.Model):
    """The answer to a write, kept so that a retry gets it again and writes nothing."""

    user = models.ForeignKey(User, models.PROTECT, related_name="+")
    key = models.CharField(max_length=200)
    fingerprint = models.CharField(max_length=64)
    status = models.PositiveSmallIntegerField(default=0)
    answer = models.TextField(blank=True)
    created_at = models.DateTimeField(auto_now_add=True, db_index=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["user", "key"], name="key_used_once")]
