from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounting.models import Statement
from core.models import Frozen, User
from verification.models.engagement import Engagement, EngagementRecord


class Finding(EngagementRecord):
    class Kind(models.TextChoices):
        NONCONFORMITY = "nonconformity", _("Nonconformity")
        CLARIFICATION = "clarification", _("Clarification")
        OBSERVATION = "observation", _("Observation")

    class Ground(models.TextChoices):
        MONITORING = "monitoring", _("Monitoring departs from the plan (5.5.3)")
        CALCULATION = "calculation", _("The result is wrongly calculated (5.5.3)")
        OBSERVATION = "observation", _("An observation that was due is unresolved (5.5.3)")
        INFORMATION = "information", _("The information is too poor to judge by (5.5.3)")
        PLAN = "plan", _("The monitoring plan falls short (6.5)")

    class State(models.TextChoices):
        DRAFT = "draft", _("Not sent")
        INHERITED = "inherited", _("Carried in: to be followed up")
        SENT = "sent", _("Awaiting the owner's answer")
        ANSWERED = "answered", _("Answered")
        CLOSED = "closed", _("Closed")
        CARRIED = "carried", _("To be followed up next period")
        UNANSWERED = "unanswered", _("Unanswered")
        UNRESOLVED = "unresolved", _("Unresolved")
        ESCALATED = "escalated", _("Became a nonconformity")

    UNDER_WAY = (State.DRAFT, State.INHERITED, State.SENT, State.ANSWERED)

    engagement = models.ForeignKey(Engagement, models.PROTECT, related_name="findings")
    kind = models.CharField(_("kind"), max_length=20, choices=Kind)
    # Given on sending, so that the owner sees no holes where drafts were discarded.
    number = models.PositiveIntegerField(_("number"), null=True, blank=True)
    ground = models.CharField(_("ground"), max_length=20, choices=Ground, blank=True)
    # A key of `verification.subjects`, and its wording in both languages when it was raised.
    subject = models.CharField(max_length=400)
    subject_label = models.JSONField()
    statement = models.ForeignKey(Statement, models.PROTECT, related_name="+")
    description = models.TextField(_("what was found, and what is asked"))
    due_on = models.DateField(_("answer due"))
    resolve_by = models.DateField(
        _("to be resolved by"),
        null=True,
        blank=True,
        help_text=_("Leave it empty if it is to be resolved in the next period."),
    )
    # The id of the earlier engagement's observation that this follows up. Not a foreign key:
    # each body's records stand, and are disposed of, alone.
    origin_key = models.PositiveBigIntegerField(null=True, blank=True)
    # Its `name`, `body`, `period` and the owner's `answer`, and whether it `is_due` here.
    origin = models.JSONField(default=dict, blank=True)
    # The key of the automatic check that it was made from.
    check_key = models.CharField(_("automatic check"), max_length=16, blank=True)
    state = models.CharField(_("state"), max_length=20, choices=State, default=State.DRAFT)
    raised_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    sent_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["engagement", "kind", "number"], name="numbered_once"),
            models.UniqueConstraint(
                fields=["engagement", "check_key"],
                condition=~models.Q(check_key=""),
                name="one_finding_a_check",
            ),
        ]

    def __str__(self) -> str:
        kind = self.get_kind_display()
        return f"{kind}-{self.number}" if self.number else kind

    def get_absolute_url(self) -> str:
        return self.engagement.url("finding", self.pk)

    @property
    def is_past_due(self) -> bool:
        return self.has_due_date and timezone.localdate() > self.due_on

    @property
    def has_due_date(self) -> bool:
        """An observation that was carried in has none until this team asks for an answer."""
        if self.kind != self.Kind.OBSERVATION or not self.origin:
            return True
        return any(entry.outcome == FindingEntry.Outcome.SENT for entry in self.entries.all())

    @property
    def must_be_resolved(self) -> bool:
        return self.kind == self.Kind.OBSERVATION and bool(self.origin.get("is_due"))

    @classmethod
    def next_number(cls, engagement: Engagement, kind: str) -> int:
        return engagement.findings.filter(kind=kind, number__isnull=False).count() + 1


class FindingEntry(Frozen):
    """One turn in a finding's rounds: the owner's answer, or the team's conclusion on it."""

    class Outcome(models.TextChoices):
        ANSWERED = "answered", _("Answered")
        CLOSED = "closed", _("Accepted and closed")
        SENT = "sent", _("Not accepted: a further answer is needed")
        CARRIED = "carried", _("To be followed up next period")
        UNANSWERED = "unanswered", _("Unanswered")
        UNRESOLVED = "unresolved", _("Unresolved")
        ESCALATED = "escalated", _("Unresolved: it becomes a nonconformity")

    finding = models.ForeignKey(Finding, models.PROTECT, related_name="entries")
    # Also the state that the entry puts the finding in.
    outcome = models.CharField(_("conclusion"), max_length=20, choices=Outcome)
    cause = models.TextField(_("cause analysis"), blank=True)
    text = models.TextField(_("explanation"))
    # The due date of the round that this entry ends, if the owner's answer was awaited.
    awaited_by = models.DateField(null=True, blank=True)
    next_due_on = models.DateField(_("answer due"), null=True, blank=True)
    statement = models.ForeignKey(
        Statement, models.PROTECT, related_name="+", verbose_name=_("version")
    )
    author = models.ForeignKey(User, models.PROTECT, related_name="+")
    written_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return str(self.finding)

    @property
    def trail(self) -> str:
        return self.finding.trail

    @property
    def is_answer(self) -> bool:
        return self.outcome == self.Outcome.ANSWERED

    @property
    def outcome_label(self) -> str:
        return self.label_for(self.outcome, self.finding.entries.filter(pk__lt=self.pk))

    @classmethod
    def label_for(cls, outcome: str, earlier: "models.QuerySet[FindingEntry]") -> str:
        """With no answer yet, there is nothing to be “not accepted”."""
        if outcome == cls.Outcome.SENT and not earlier.filter(outcome=cls.Outcome.ANSWERED):
            return str(_("The owner is asked to answer"))
        return str(cls.Outcome(outcome).label)
