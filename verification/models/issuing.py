"""How a body numbers and signs its reports, and how an issued one ceases to stand."""

import re

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from core.models import Frozen, Organisation, User
from verification.models.engagement import Engagement, EngagementRecord


class Numbering(models.Model):
    YEAR, SERIAL = "{year}", "{n}"

    body = models.OneToOneField(Organisation, models.PROTECT, related_name="+")
    pattern = models.CharField(
        _("pattern"),
        max_length=45,
        default="{year}-{n}",
        help_text=_(
            "{n} stands for the serial number and {year} for the year, as in HC-{year}-{n}."
        ),
    )
    digits = models.PositiveSmallIntegerField(
        _("digits of the serial number"),
        default=3,
        validators=[MinValueValidator(1), MaxValueValidator(9)],
    )
    restarts_yearly = models.BooleanField(_("Start again from 1 each year"), default=True)
    next_serial = models.PositiveIntegerField(
        _("next serial number"),
        default=1,
        validators=[MinValueValidator(1), MaxValueValidator(999_999_999)],
    )
    # The year that `next_serial` belongs to.
    year = models.PositiveSmallIntegerField()

    def __str__(self) -> str:
        return self.pattern

    @property
    def trail(self) -> str:
        return self.body.trail

    def number(self, serial: int) -> str:
        dated = self.pattern.replace(self.YEAR, str(self.year))
        return dated.replace(self.SERIAL, str(serial).zfill(self.digits))

    def clean(self) -> None:
        if self.pattern.count(self.SERIAL) != 1 or re.search(r"[{}]", self.number(1)):
            fault = _("Write {n} once. The only other word in braces is {year}.")
        elif self.restarts_yearly and self.YEAR not in self.pattern:
            fault = _("Numbers that start again each year need {year}, or they would repeat.")
        else:
            return
        raise ValidationError({"pattern": fault})


class SigningCertificate(models.Model):
    """A replaced one is deleted, key and all. The reports that it signed carry its public part."""

    NOT_AUDITED = ("sealed_key",)

    body = models.OneToOneField(Organisation, models.PROTECT, related_name="+")
    subject = models.TextField(_("certificate holder"))
    issuer = models.TextField(_("certificate issuer"))
    fingerprint = models.CharField(_("certificate fingerprint (SHA-256)"), max_length=64)
    valid_from = models.DateTimeField()
    valid_until = models.DateTimeField(_("valid until"))
    # The key and its chain, encrypted by `verification.signing`.
    sealed_key = models.TextField(editable=False)

    def __str__(self) -> str:
        return self.subject

    @property
    def trail(self) -> str:
        return self.body.trail

    @property
    def is_valid(self) -> bool:
        return self.valid_from <= timezone.now() <= self.valid_until


class Annulment(Frozen, EngagementRecord):
    """The engagement's report no longer stands. Its file is as it was."""

    class Kind(models.TextChoices):
        REVOKED = "revoked", _("Revoked")
        SUPERSEDED = "superseded", _("Superseded by a later report")

    engagement = models.OneToOneField(Engagement, models.PROTECT, related_name="annulment")
    kind = models.CharField(_("state"), max_length=10, choices=Kind)
    reason = models.TextField(_("reason"), blank=True)
    # A copy: the later report may be another body's, which keeps and disposes of it alone.
    successor_number = models.CharField(_("superseded by report"), max_length=60, blank=True)
    revoked_by = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+")
    annulled_on = models.DateField()

    def __str__(self) -> str:
        return self.engagement.decision.number
