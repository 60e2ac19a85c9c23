from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from accounting.models import Statement
from core.models import Frozen, Organisation, StoredFile, User
from monitoring.models import Period


class StepCode(models.TextChoices):
    COMMISSION = "commission", _("Commission")
    CONTRACT = "contract", _("Contract")
    PLAN = "plan", _("Plan")
    DOCUMENT_REVIEW = "document_review", _("Document review")
    SITE_PLAN = "site_plan", _("Site plan")
    SITE_CHECK = "site_check", _("Site check")
    FINDINGS = "findings", _("Findings")
    REPORT = "report", _("Draft the report")
    REVIEW = "review", _("Review")
    DECISION = "decision", _("Decision and issue")


_PLACES = {code: place for place, code in enumerate(StepCode.values)}


class Engagement(models.Model):
    """One body's verification of one period. Of the owner's data it reads statements only."""

    class Status(models.TextChoices):
        OPEN = "open", _("In progress")
        DECIDED = "decided", _("Being issued")
        ISSUED = "issued", _("Issued")
        DECLINED = "declined", _("Declined")
        WITHDRAWN = "withdrawn", _("Withdrawn")

    owner = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    body = models.ForeignKey(
        Organisation, models.PROTECT, related_name="+", verbose_name=_("verification body")
    )
    period = models.ForeignKey(Period, models.PROTECT, related_name="+")
    statement = models.ForeignKey(
        Statement, models.PROTECT, related_name="+", verbose_name=_("version")
    )
    # Copied from the statement, so that lists need not load it.
    title = models.CharField(max_length=300)
    status = models.CharField(_("state"), max_length=10, choices=Status, default=Status.OPEN)
    step = models.CharField(_("step"), max_length=20, choices=StepCode, default=StepCode.CONTRACT)
    message = models.TextField(_("message to the body"), blank=True)
    commissioned_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    commissioned_at = models.DateTimeField(auto_now_add=True)
    # To copies, photos and recordings (5.5.2); None until the owner has answered.
    has_consent = models.BooleanField(_("consent"), null=True, blank=True)
    consent_by = models.ForeignKey(
        User,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="+",
        verbose_name=_("answered by"),
    )
    consent_at = models.DateTimeField(null=True, blank=True)
    end_reason = models.TextField(_("reason"), blank=True)
    ended_by = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+")
    ended_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["-pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["period"],
                condition=models.Q(status__in=["open", "decided"]),
                name="one_live_engagement_a_period",
                violation_error_message=_("This period is being verified already."),
            )
        ]

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("engagement", args=[self.pk])

    def url(self, name: str, *arguments: object) -> str:
        return reverse(name, args=[self.pk, *arguments])

    @property
    def trail(self) -> str:
        return f"engagement:{self.pk}"

    @property
    def is_of_ships(self) -> bool:
        """Other statements go through the same procedure, but not under the T/CECRPA draft."""
        return bool(self.statement.about["kind"] == "ship")

    @property
    def is_open(self) -> bool:
        return self.status == self.Status.OPEN

    @property
    def has_site_plan(self) -> bool:
        return self.has_reached(StepCode.SITE_CHECK)

    def has_reached(self, step: str) -> bool:
        return _PLACES[self.step] >= _PLACES[step]


class EngagementRecord(models.Model):
    """A row that belongs to one engagement, and is logged in its trail."""

    engagement_id: int

    class Meta:
        abstract = True

    @property
    def trail(self) -> str:
        return f"engagement:{self.engagement_id}"

    @property
    def may_be_discarded(self) -> bool:
        """Through `audit.delete`, which keeps its content in the trail, and only while open."""
        return Engagement.objects.filter(pk=self.engagement_id, status="open").exists()


class ReceivedVersion(Frozen, EngagementRecord):
    """The body's right to read one statement. It lasts however the engagement ends."""

    engagement = models.ForeignKey(Engagement, models.PROTECT, related_name="versions")
    statement = models.ForeignKey(Statement, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["engagement", "statement"], name="received_once")
        ]

    def __str__(self) -> str:
        return str(self.statement)


class Contract(Frozen, EngagementRecord):
    # Only a ship project is asked, and it cannot be contracted on a "no".
    FALSE_IF_NOT_ASKED = ("from_ships_alone",)

    engagement = models.OneToOneField(Engagement, models.PROTECT, related_name="contract")
    follows_methodology = models.BooleanField(_("The statement follows the methodology"))
    from_ships_alone = models.BooleanField(_("The CO2 is from ships alone, none from land"))
    signed_on = models.DateField(_("signed on"))
    # Step code -> the ISO date by which that step is to end (5.3.3).
    limits = models.JSONField()
    accepted_by = models.ForeignKey(User, models.PROTECT, related_name="+")

    def __str__(self) -> str:
        return str(StepCode.CONTRACT.label)


class TeamMember(EngagementRecord):
    """Never deleted: whoever was once on the team may neither review nor decide."""

    engagement = models.ForeignKey(Engagement, models.PROTECT, related_name="members")
    user = models.ForeignKey(User, models.PROTECT, related_name="+")
    is_leader = models.BooleanField(_("team leader"), default=False)
    has_left = models.BooleanField(_("has left the team"), default=False)
    declared_at = models.DateTimeField(_("declared no interest"), null=True, blank=True)

    class Meta:
        ordering = ["-is_leader", "pk"]
        constraints = [
            models.UniqueConstraint(fields=["engagement", "user"], name="on_the_team_once"),
            models.UniqueConstraint(
                fields=["engagement"], condition=models.Q(is_leader=True), name="one_leader"
            ),
        ]

    def __str__(self) -> str:
        return str(self.user)


class Attachment(Frozen, EngagementRecord):
    class Purpose(models.TextChoices):
        CONTRACT = "contract"
        # The body's working papers: the owner does not see them.
        SITE = "site"
        ANSWER = "answer"

    engagement = models.ForeignKey(Engagement, models.PROTECT, related_name="attachments")
    purpose = models.CharField(max_length=10, choices=Purpose)
    visit = models.ForeignKey(
        "Visit", models.PROTECT, null=True, blank=True, related_name="attachments"
    )
    entry = models.ForeignKey(
        "FindingEntry", models.PROTECT, null=True, blank=True, related_name="attachments"
    )
    name = models.CharField(max_length=300)
    file = models.ForeignKey(
        StoredFile, models.PROTECT, related_name="+", verbose_name=_("SHA-256")
    )

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name
