import datetime
from decimal import Decimal
from typing import Any

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from core.models import StoredFile
from monitoring.models.projects import Project, ProjectRecord


class Instrument(ProjectRecord):
    project = models.ForeignKey(Project, models.PROTECT, related_name="instruments")
    # Its `id` in the project file. Ledger rows refer to it by this, so it never changes.
    tag = models.CharField(_("tag or serial number"), max_length=60)
    name = models.CharField(_("type and model"), max_length=200, blank=True)
    serial = models.CharField(_("maker's serial number"), max_length=100, blank=True)
    place = models.CharField(_("where it is installed"), max_length=200, blank=True)
    accuracy = models.DecimalField(
        _("accuracy (%)"),
        max_digits=7,
        decimal_places=4,
        validators=[MinValueValidator(Decimal(0)), MaxValueValidator(Decimal(100))],
        help_text=_("The greatest permitted error. Class 0.5 is 0.5 %."),
    )
    range_low = models.CharField(
        _("low end of the range"), max_length=60, blank=True, help_text=_("With its unit: 0 t/h.")
    )
    range_high = models.CharField(
        _("high end of the range"),
        max_length=60,
        blank=True,
        help_text=_("With its unit: 50 t/h. A reading beyond the range is flagged."),
    )
    installed = models.DateField(_("first day in service"), null=True, blank=True)
    retired = models.DateField(
        _("last day in service"),
        null=True,
        blank=True,
        help_text=_("Only if nothing took its place. Otherwise record its replacement."),
    )
    replaces = models.OneToOneField(
        "self",
        models.PROTECT,
        null=True,
        blank=True,
        related_name="successor",
        verbose_name=_("replaces"),
    )
    note = models.TextField(_("note on the instrument"), blank=True, max_length=2000)

    class Meta:
        ordering = ["tag"]
        constraints = [
            models.UniqueConstraint(
                fields=["project", "tag"],
                name="instrument_tagged_once",
                violation_error_message=_("Another instrument has this tag."),
            )
        ]

    def __str__(self) -> str:
        return self.tag

    def clean(self) -> None:
        if self.installed and self.retired and self.retired < self.installed:
            raise ValidationError({"retired": _("The last day cannot be before the first.")})

    @property
    def last_day(self) -> datetime.date | None:
        days = [self.retired]
        if (successor := getattr(self, "successor", None)) and successor.installed:
            days.append(successor.installed - datetime.timedelta(days=1))
        return min(filter(None, days), default=None)

    @property
    def is_out_of_tolerance(self) -> bool:
        last = max(self.calibrations.all(), key=lambda each: (each.date, each.pk), default=None)
        return bool(last and last.exceeds_accuracy)

    def line(self) -> list["Instrument"]:
        """All that have stood at its measuring point, oldest first."""
        line = [self]
        while earlier := line[0].replaces:
            line.insert(0, earlier)
        while later := getattr(line[-1], "successor", None):
            line.append(later)
        return line

    def particulars(self) -> dict[str, Any]:
        """As the project file has it, less the certificates."""
        ends = {"low": self.range_low, "high": self.range_high}
        fields = {
            "id": self.tag,
            **{name: getattr(self, name) for name in ("name", "serial", "place", "note")},
            "accuracy": f"{self.accuracy.normalize():f} %",
            "range": {end: typed for end, typed in ends.items() if typed},
            "installed": self.installed and self.installed.isoformat(),
            "retired": self.retired and self.retired.isoformat(),
            "replaces": self.replaces and self.replaces.tag,
        }
        return {name: value for name, value in fields.items() if value}


class Calibration(models.Model):
    instrument = models.ForeignKey(Instrument, models.PROTECT, related_name="calibrations")
    date = models.DateField(_("calibrated on"))
    valid_until = models.DateField(_("valid until"))
    error = models.DecimalField(
        _("error found (%)"),
        max_digits=7,
        decimal_places=4,
        null=True,
        blank=True,
        validators=[MinValueValidator(Decimal(-100)), MaxValueValidator(Decimal(100))],
    )
    number = models.CharField(_("certificate number"), max_length=100, blank=True)
    issuer = models.CharField(_("calibrated by"), max_length=200, blank=True)
    # The certificate's file name, unique in the project.
    name = models.CharField(max_length=300)
    file = models.ForeignKey(
        StoredFile, models.PROTECT, related_name="+", verbose_name=_("SHA-256")
    )

    class Meta:
        ordering = ["date", "pk"]
        constraints = [
            models.CheckConstraint(
                condition=models.Q(valid_until__gte=models.F("date")),
                name="certificate_runs_forward",
                violation_error_message=_("The last day cannot be before the first."),
            )
        ]

    def __str__(self) -> str:
        return f"{self.instrument} · {self.name}"

    @property
    def exceeds_accuracy(self) -> bool:
        return self.error is not None and abs(self.error) > self.instrument.accuracy

    @property
    def trail(self) -> str:
        return self.instrument.trail
