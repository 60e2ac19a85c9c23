"""The team's threshold, the misstatements that it found, and its own recomputations."""

from decimal import Decimal

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from accounting.models import Statement
from core.models import Job, User
from core.wording import words
from verification.checklist.catalogue import titles
from verification.models.engagement import Engagement, EngagementRecord
from verification.models.findings import Finding


class Threshold(EngagementRecord):
    USUAL_PER_CENT = Decimal(5)

    class Basis(models.TextChoices):
        PER_CENT = "per_cent", _("Per cent of the claimed result")
        TONNES = "tonnes", _("Tonnes")

    engagement = models.OneToOneField(Engagement, models.PROTECT, related_name="+")
    basis = models.CharField(_("set as"), max_length=10, choices=Basis, default=Basis.PER_CENT)
    value = models.DecimalField(
        _("materiality threshold"),
        max_digits=15,
        decimal_places=3,
        default=USUAL_PER_CENT,
        validators=[MinValueValidator(0)],
    )
    reason = models.TextField(_("reason"), blank=True)

    def __str__(self) -> str:
        return f"{self.value.normalize():,f} {'%' if self.is_relative else 't'}"

    @property
    def is_relative(self) -> bool:
        return self.basis == self.Basis.PER_CENT


class Misstatement(EngagementRecord):
    """Never deleted: one that proves unfounded is retracted."""

    class Kind(models.TextChoices):
        CALCULATION = "calculation", _("Calculation error")
        DATA = "data", _("Wrong or unsupported data")
        OMISSION = "omission", _("Omitted source")
        OTHER = "other", _("Other")

    class Direction(models.TextChoices):
        OVER = "over", _("The result is reported too high")
        UNDER = "under", _("The result is reported too low")

    class State(models.TextChoices):
        UNCORRECTED = "uncorrected", _("Uncorrected")
        CORRECTED = "corrected", _("Corrected")
        RETRACTED = "retracted", _("Retracted")

    engagement = models.ForeignKey(Engagement, models.PROTECT, related_name="misstatements")
    number = models.PositiveIntegerField(_("number"))
    kind = models.CharField(_("kind"), max_length=20, choices=Kind)
    direction = models.CharField(_("direction"), max_length=10, choices=Direction)
    tonnes = models.DecimalField(
        _("effect on the result (t)"),
        max_digits=15,
        decimal_places=3,
        validators=[MinValueValidator(Decimal("0.001")), MaxValueValidator(10**11)],
    )
    description = models.TextField(_("what is misstated, and how it was quantified"))
    # Only a draft can be discarded, and a calculation error then asks for another.
    finding = models.ForeignKey(
        Finding,
        models.SET_NULL,
        null=True,
        blank=True,
        related_name="misstatements",
        verbose_name=_("finding"),
    )
    # The key of the team's own value that showed it, if one did.
    target = models.TextField(blank=True)
    # The checklist item that the team says it concerns. See `verification.checklist.reservations`.
    item_key = models.CharField(_("checklist item"), max_length=40, blank=True, default="")
    found_in = models.ForeignKey(Statement, models.PROTECT, related_name="+")
    state = models.CharField(_("state"), max_length=20, choices=State, default=State.UNCORRECTED)
    # The version of which the state was last confirmed.
    judged_on = models.ForeignKey(
        Statement, models.PROTECT, related_name="+", verbose_name=_("version")
    )
    remark = models.TextField(_("reason"), blank=True)
    recorded_by = models.ForeignKey(User, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["number"]
        constraints = [
            models.UniqueConstraint(fields=["engagement", "number"], name="one_misstatement_number")
        ]

    def __str__(self) -> str:
        return _("Misstatement-%(number)s") % {"number": self.number}

    def get_absolute_url(self) -> str:
        return self.engagement.url("misstatement", self.pk)

    @property
    def item_title(self) -> str:
        return words(titles()[self.item_key]) if self.item_key else ""

    @property
    def signed(self) -> Decimal:
        """What was reported, less what is right."""
        return self.tonnes if self.direction == self.Direction.OVER else -self.tonnes

    @property
    def awaits_judgement(self) -> bool:
        is_of_present = self.judged_on_id == self.engagement.statement_id
        return not is_of_present and self.state != self.State.RETRACTED


class Recomputation(EngagementRecord):
    """One run. Each change of the team's values is a new row, so that earlier runs stay."""

    engagement = models.ForeignKey(Engagement, models.PROTECT, related_name="recomputations")
    statement = models.ForeignKey(
        Statement, models.PROTECT, related_name="+", verbose_name=_("version")
    )
    # In the order applied, each a `key` of `verification.own_values`, `label`, `value`, `basis`.
    own_values = models.JSONField(_("the team's values"), default=list, blank=True)
    # See `verification.own_values.recompute`. Empty until the job is done.
    result = models.JSONField(default=dict, blank=True)
    job = models.OneToOneField(Job, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return str(self.statement)

    @property
    def is_current(self) -> bool:
        return bool(self.result) and self.statement_id == self.engagement.statement_id
