from typing import Any

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from core import wording
from core.models import StoredFile
from monitoring.models.meters import Meter
from monitoring.models.projects import Period, Site, stage_choices
from monitoring.records import KINDS


def kind_choices() -> list[tuple[str, Any]]:
    return wording.choices({name: kind.label for name, kind in KINDS.items()})


class Document(models.Model):
    class Kind(models.TextChoices):
        PLAN = "plan", _("Monitoring plan")
        DESIGN = "design", _("Project design document")
        OWNERSHIP = "ownership", _("Ship's title or authorisation")
        GEOLOGY = "geology", _("Geological assessment")
        CALIBRATION = "calibration", _("Calibration certificate")
        EVIDENCE = "evidence", _("Other evidence")

    # These hold for the project as a whole, so a new period starts with the last one's.
    LASTING = (Kind.PLAN, Kind.DESIGN, Kind.OWNERSHIP, Kind.GEOLOGY)

    period = models.ForeignKey(Period, models.PROTECT, related_name="documents")
    kind = models.CharField(_("kind"), max_length=20, choices=Kind)
    name = models.CharField(max_length=300)
    file = models.ForeignKey(
        StoredFile, models.PROTECT, related_name="+", verbose_name=_("SHA-256")
    )
    added_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["period", "name"], name="document_named")]

    def __str__(self) -> str:
        return self.name

    @property
    def trail(self) -> str:
        return self.period.trail


class Activity(models.Model):
    """A ledger row: one activity of the project file."""

    period = models.ForeignKey(Period, models.PROTECT, related_name="activities")
    # Its `id` in the project file.
    name = models.CharField(_("name"), max_length=60)
    kind = models.CharField(_("kind"), max_length=30, choices=kind_choices)
    stage = models.CharField(_("stage"), max_length=20, choices=stage_choices)
    site = models.ForeignKey(
        Site,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="activities",
        verbose_name=_("ship or site"),
    )
    # The kind's fields as typed ("12.5 t"), with {"meter": name} in place of a series.
    values = models.JSONField()
    # The same in words, for the audit trail.
    details = models.JSONField(_("details"))
    meters = models.ManyToManyField(Meter, related_name="activities")
    evidence = models.ManyToManyField(
        Document, related_name="activities", verbose_name=_("evidence")
    )

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["period", "name"],
                name="activity_named_once",
                violation_error_message=_("Another row of this period has this name."),
            )
        ]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("activity_edit", args=[self.period_id, self.pk])

    @property
    def trail(self) -> str:
        return self.period.trail


class CarriedRow(models.Model):
    """A row of the period before, waiting for this period's figures. It is never calculated."""

    period = models.ForeignKey(Period, models.CASCADE, related_name="carried_rows")
    name = models.CharField(_("name"), max_length=60)
    kind = models.CharField(_("kind"), max_length=30, choices=kind_choices)
    stage = models.CharField(_("stage"), max_length=20, choices=stage_choices)
    site = models.ForeignKey(Site, models.SET_NULL, null=True, related_name="+")
    # As the earlier row had them. `carrying.to_measure_anew` says which are not offered again.
    values = models.JSONField()
    details = models.JSONField()
    # A stock whose opening is the closing stock of the day before.
    opens_as_closed = models.BooleanField(default=False)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name
