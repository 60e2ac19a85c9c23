"""The monitoring plan, and the surveys of the storage site."""

from typing import Any

from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from core import wording
from core.models import Frozen, Job, StoredFile, User
from monitoring.models.ledger import Document
from monitoring.models.projects import Period, Project, ProjectRecord, Site
from monitoring.records import SURVEY_KINDS, SURVEY_OUTCOMES


def survey_kind_choices() -> list[tuple[str, Any]]:
    return wording.choices(SURVEY_KINDS)


def outcome_choices() -> list[tuple[str, Any]]:
    return wording.choices(SURVEY_OUTCOMES)


class PlanDraft(ProjectRecord):
    """Changes that are not adopted yet. They move no figure."""

    NOT_AUDITED = ("content",)

    project = models.OneToOneField(Project, models.CASCADE, related_name="+")
    content = models.JSONField(_("details"))

    def __str__(self) -> str:
        return gettext("Draft of the monitoring plan")


class PlanVersion(Frozen, ProjectRecord):
    # The hash stands for these in the audit trail.
    NOT_AUDITED = ("content", "about")

    project = models.ForeignKey(Project, models.PROTECT, related_name="plans")
    number = models.PositiveIntegerField(_("version"))
    # The project file's `plan` and `late_calibration`. Sites keep their `id`, and each source
    # and survey has a `key`.
    content = models.JSONField()
    # The owner, the project and the instruments as they stood, for the print.
    about = models.JSONField()
    sha256 = models.CharField(_("SHA-256"), max_length=64)
    reason = models.TextField(_("what changed, and why"), blank=True)
    adopted_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    adopted_at = models.DateTimeField()

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["project", "number"], name="plan_numbered")]

    def __str__(self) -> str:
        return gettext("Monitoring plan, version %(number)s") % {"number": self.number}

    @property
    def earlier(self) -> "PlanVersion | None":
        return self.project.plans.filter(number__lt=self.number).last()


class PlanPrint(models.Model):
    version = models.OneToOneField(PlanVersion, models.PROTECT, related_name="print")
    job = models.ForeignKey(Job, models.PROTECT, related_name="+")
    pdf = models.ForeignKey(StoredFile, models.PROTECT, null=True, related_name="+")
    word = models.ForeignKey(StoredFile, models.PROTECT, null=True, related_name="+")


class Survey(models.Model):
    period = models.ForeignKey(Period, models.PROTECT, related_name="surveys")
    kind = models.CharField(_("what was surveyed"), max_length=20, choices=survey_kind_choices)
    site = models.ForeignKey(
        Site, models.PROTECT, null=True, blank=True, related_name="surveys", verbose_name=_("site")
    )
    date = models.DateField(_("surveyed on"))
    until = models.DateField(
        _("last day"),
        null=True,
        blank=True,
        help_text=_("For a survey of several days, or monitoring that ran without a break."),
    )
    outcome = models.CharField(_("outcome of the survey"), max_length=20, choices=outcome_choices)
    results = models.TextField(
        _("what was measured and found"),
        max_length=4000,
        help_text=_("The points, the values with their units, and how they compare with before."),
    )
    by = models.CharField(_("surveyed by"), max_length=200, blank=True)
    evidence = models.ManyToManyField(Document, related_name="surveys", verbose_name=_("evidence"))

    class Meta:
        ordering = ["date", "pk"]
        constraints = [
            models.CheckConstraint(
                condition=models.Q(until=None) | models.Q(until__gte=models.F("date")),
                name="survey_runs_forward",
                violation_error_message=_("The last day cannot be before the first."),
            )
        ]

    def __str__(self) -> str:
        return f"{self.get_kind_display()} · {self.date}"

    @property
    def trail(self) -> str:
        return self.period.trail

    def as_project_file(self) -> dict[str, Any]:
        fields = {
            "kind": self.kind,
            "site": self.site and self.site.name,
            "date": self.date.isoformat(),
            "until": self.until and self.until.isoformat(),
            "outcome": self.outcome,
            "results": self.results,
            "by": self.by,
            "evidence": [document.name for document in self.evidence.all()],
        }
        return {name: value for name, value in fields.items() if value}
