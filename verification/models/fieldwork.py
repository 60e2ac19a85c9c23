"""The sample of records, and what the team brings back from a site. The owner sees none of it."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from accounting.models import Statement
from core.models import Frozen, User
from core.wording import words
from verification.models.engagement import Attachment, Engagement, EngagementRecord
from verification.models.work import Concluded


class RecordDraw(Frozen, EngagementRecord):
    """All that it takes to repeat a draw. An engagement's draws share one seed."""

    engagement = models.ForeignKey(Engagement, models.PROTECT, related_name="record_draws")
    statement = models.ForeignKey(
        Statement, models.PROTECT, related_name="+", verbose_name=_("version")
    )
    seed = models.PositiveIntegerField(_("seed of the draw"))
    # By the kinds of `verification.record_sampling`.
    sizes = models.JSONField()
    keys = models.JSONField()
    drawn_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    drawn_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return str(self.seed)


class SampledRecord(Concluded):
    class Conclusion(models.TextChoices):
        AGREES = "agrees", _("Agrees with the original")
        DIFFERS = "differs", _("Differs from the original")
        NO_ORIGINAL = "no_original", _("No original was produced")

    FAULTS = (Conclusion.DIFFERS, Conclusion.NO_ORIGINAL)

    engagement = models.ForeignKey(Engagement, models.PROTECT, related_name="sampled_records")
    key = models.CharField(max_length=300)
    # In both languages, for when a new version no longer has the record.
    label = models.JSONField()
    # Else the team chose it.
    is_drawn = models.BooleanField()
    conclusion = models.CharField(_("conclusion"), max_length=20, choices=Conclusion, blank=True)

    class Meta:
        ordering = ["key"]
        constraints = [models.UniqueConstraint(fields=["engagement", "key"], name="sampled_once")]

    def __str__(self) -> str:
        return words(self.label)


class Interview(EngagementRecord):
    engagement = models.ForeignKey(Engagement, models.PROTECT, related_name="interviews")
    site_name = models.CharField(_("site"), max_length=200)
    held_on = models.DateField(_("day of the interview"))
    person = models.CharField(_("person and post"), max_length=200)
    notes = models.TextField(_("questions and answers"))
    recorded_by = models.ForeignKey(User, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["held_on", "pk"]

    def __str__(self) -> str:
        return self.person


class Caption(Frozen, EngagementRecord):
    """What a photo, copy or recording from a site shows."""

    engagement = models.ForeignKey(Engagement, models.PROTECT, related_name="captions")
    attachment = models.OneToOneField(Attachment, models.PROTECT, related_name="caption")
    site_name = models.CharField(_("site"), max_length=200)
    item_key = models.CharField(max_length=40, blank=True)
    text = models.CharField(_("what it shows"), max_length=300)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.text
