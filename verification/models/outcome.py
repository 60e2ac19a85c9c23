"""Review, decision and the report's files. None of these rows ever changes."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from accounting.models import Statement
from core.models import Frozen, Job, Organisation, StoredFile, User
from verification.models.engagement import Engagement, EngagementRecord
from verification.tokens import new_token


class Review(Frozen, EngagementRecord):
    """It holds for one version of the statement: a later version voids it."""

    QUESTIONS = ("done_as_planned", "evidence_suffices", "findings_resolved")

    class Outcome(models.TextChoices):
        FORWARDED = "forwarded", _("Pass on for the decision")
        RETURNED = "returned", _("Send back to the team")

    engagement = models.ForeignKey(Engagement, models.PROTECT, related_name="reviews")
    statement = models.ForeignKey(
        Statement, models.PROTECT, related_name="+", verbose_name=_("version")
    )
    reviewer = models.ForeignKey(User, models.PROTECT, related_name="+")
    declared_no_interest = models.BooleanField(_("I have no interest in this project"))
    done_as_planned = models.BooleanField(_("Was the work done as contracted and planned?"))
    evidence_suffices = models.BooleanField(_("Is the evidence enough, and fitting?"))
    findings_resolved = models.BooleanField(
        _("Were the significant findings identified, resolved and recorded?")
    )
    outcome = models.CharField(_("outcome"), max_length=10, choices=Outcome)
    comments = models.TextField(_("reviewer's comments"), blank=True)
    reviewed_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return str(self.get_outcome_display())

    @property
    def answers(self) -> list[tuple[str, bool]]:
        fields = [field for field in self._meta.fields if field.name in self.QUESTIONS]
        return [(str(field.verbose_name), getattr(self, field.name)) for field in fields]

    @property
    def is_all_yes(self) -> bool:
        return all(answer for _question, answer in self.answers)

    @property
    def was_sent_back(self) -> bool:
        """By the decider, after this review had passed the work on."""
        return hasattr(self, "send_back")


class SendBack(Frozen, EngagementRecord):
    """The decider's return of the work to the team. No decision can then rest on its review."""

    engagement = models.ForeignKey(Engagement, models.PROTECT, related_name="send_backs")
    review = models.OneToOneField(Review, models.PROTECT, related_name="send_back")
    decider = models.ForeignKey(User, models.PROTECT, related_name="+")
    reasons = models.TextField(_("reasons"))
    sent_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return str(_("Sent back by the decider"))


class Decision(Frozen, EngagementRecord):
    class Outcome(models.TextChoices):
        POSITIVE = "positive", _("Positive")
        NEGATIVE = "negative", _("Negative")

    engagement = models.OneToOneField(Engagement, models.PROTECT, related_name="decision")
    body = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    review = models.OneToOneField(Review, models.PROTECT, related_name="+")
    decider = models.ForeignKey(User, models.PROTECT, related_name="+")
    outcome = models.CharField(_("decision"), max_length=10, choices=Outcome)
    reasons = models.TextField(_("reasons"))
    number = models.CharField(_("report number"), max_length=60)
    undertaking = models.BooleanField(
        _("For the body, I undertake that this report is compliant, true and accurate")
    )
    verified_tonnes = models.BigIntegerField(_("verified tonnes"), null=True, blank=True)
    decided_on = models.DateField()
    # The last part of the address in the report's QR code.
    token = models.CharField(max_length=32, unique=True, default=new_token)
    # All that the report says besides the statement's figures, as it stood at the decision.
    record = models.JSONField()
    job = models.ForeignKey(Job, models.PROTECT, related_name="+")

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["body", "number"],
                name="report_numbered_once",
                violation_error_message=_("Another report has this number. Choose a new one."),
            )
        ]

    def __str__(self) -> str:
        return self.number


class IssuedReport(Frozen, EngagementRecord):
    engagement = models.OneToOneField(Engagement, models.PROTECT, related_name="issued_report")
    file = models.ForeignKey(
        StoredFile, models.PROTECT, related_name="+", verbose_name=_("SHA-256")
    )
    # Of the certificate that signed it, if one did.
    signer = models.TextField(_("certificate holder"), blank=True)
    signer_fingerprint = models.CharField(max_length=64, blank=True)
    issued_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.engagement.decision.number


class DraftReport(EngagementRecord):
    engagement = models.ForeignKey(Engagement, models.PROTECT, related_name="drafts")
    statement = models.ForeignKey(Statement, models.PROTECT, related_name="+")
    job = models.OneToOneField(Job, models.PROTECT, related_name="+")
    file = models.ForeignKey(
        StoredFile,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="+",
        verbose_name=_("SHA-256"),
    )
    word_file = models.ForeignKey(
        StoredFile, models.PROTECT, null=True, blank=True, related_name="+"
    )

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return str(self.statement)
