"""Keeping the records (5.9): the project's end, legal holds, disposal, and the periodic check."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from core.models import Frozen, Organisation, User
from monitoring.models import Period, Project
from verification.models.engagement import Engagement, EngagementRecord


class ProjectEnding(Frozen):
    """The project's last such row counts. One without a date says that it goes on after all."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="endings")
    ended_on = models.DateField(_("the project ended on"), null=True, blank=True)
    reason = models.TextField(_("reason"))
    recorded_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    recorded_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return str(self.project)

    @property
    def trail(self) -> str:
        return self.project.trail


class LegalHold(Frozen):
    """The owner's covers every engagement of the project; a body's covers that body's."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="holds")
    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    # As the holder knows it: a body does not see what the owner calls the project today.
    project_name = models.CharField(max_length=300)
    reason = models.TextField(_("reason"))
    placed_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    placed_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.project_name

    @property
    def trail(self) -> str:
        is_owners = self.organisation_id == self.project.owner_id
        return self.project.trail if is_owners else self.organisation.trail


class HoldRelease(Frozen):
    hold = models.OneToOneField(LegalHold, models.PROTECT, related_name="release")
    reason = models.TextField(_("reason"))
    released_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    released_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return str(self.hold)

    @property
    def trail(self) -> str:
        return self.hold.trail


class DisposalProposal(EngagementRecord):
    engagement = models.OneToOneField(Engagement, models.PROTECT, related_name="disposal_proposal")
    reason = models.TextField(_("reason"))
    proposed_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    proposed_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return str(self.engagement)

    @property
    def may_be_discarded(self) -> bool:
        return True


class Disposal(Frozen):
    """All that is left of an engagement."""

    NOT_AUDITED = ("rows", "files")

    period = models.ForeignKey(Period, models.PROTECT, related_name="disposals")
    body = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    engagement_key = models.PositiveBigIntegerField(unique=True)
    title = models.CharField(max_length=300)
    kept_until = models.DateField(_("kept until"))
    reason = models.TextField(_("reason"))
    proposed_by = models.ForeignKey(
        User, models.PROTECT, related_name="+", verbose_name=_("proposed by")
    )
    proposed_at = models.DateTimeField()
    approved_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    disposed_at = models.DateTimeField(auto_now_add=True)
    # The last hash of the engagement's audit trail: it ties an exported dossier to this record.
    trail_head = models.CharField(max_length=64)
    # Model -> the number of rows deleted, and SHA-256 -> the path of each file deleted.
    rows = models.JSONField()
    files = models.JSONField(blank=True)
    # What the report's public page goes on saying. Empty where none was issued.
    report_token = models.CharField(max_length=32, blank=True, db_index=True)
    report_number = models.CharField(_("report number"), max_length=60, blank=True)
    report_facts = models.JSONField(default=dict, blank=True)
    # What the report still verified, so that its registrations do not seem to lack cover.
    standing_tonnes = models.PositiveBigIntegerField(default=0)

    class Meta:
        ordering = ["-pk"]
        constraints = [
            models.CheckConstraint(
                condition=~models.Q(proposed_by=models.F("approved_by")), name="disposed_of_by_two"
            )
        ]

    def __str__(self) -> str:
        return self.title

    @property
    def trail(self) -> str:
        return self.body.trail


class RecordCheck(Frozen):
    """One pass over the stored files, the statements and the audit trails."""

    checked_at = models.DateTimeField(auto_now_add=True)
    file_count = models.PositiveIntegerField()
    statement_count = models.PositiveIntegerField()
    trail_count = models.PositiveIntegerField()
    # Each a `verification.retention.integrity.Fault`.
    faults = models.JSONField(blank=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"#{self.pk}"
