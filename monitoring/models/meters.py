"""Meters and their files. They belong to the project, since a file may cross a period's end."""

from typing import Any

from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from core import wording
from core.models import Job, StoredFile
from core.quantities import QuantityError, parse_unit, unit_label
from monitoring.models.instruments import Instrument
from monitoring.models.projects import Project, ProjectRecord
from monitoring.records import GAP_RULES, READINGS

# As the reader gives them, and as a meter has them.
POWER_UNITS = {"kWh/h": "kW", "MWh/h": "MW"}


def reading_choices() -> list[tuple[str, Any]]:
    return wording.choices(READINGS)


def gap_choices() -> list[tuple[str, Any]]:
    return wording.choices(GAP_RULES)


class MeterFile(ProjectRecord):
    NOT_AUDITED = ("layout", "overlaps")

    project = models.ForeignKey(Project, models.PROTECT, related_name="meter_files")
    name = models.CharField(max_length=300)
    file = models.ForeignKey(
        StoredFile, models.PROTECT, related_name="+", verbose_name=_("SHA-256")
    )
    # The columns, first rows and guessed mapping of the sheet last looked at.
    layout = models.JSONField(default=dict, blank=True)
    # What its latest import found to differ from earlier readings, until that is answered.
    overlaps = models.JSONField(default=list, blank=True)
    # The latest job on this file: reading its layout, or importing columns.
    job = models.ForeignKey(Job, models.PROTECT, null=True, blank=True, related_name="+")
    uploaded_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-pk"]
        constraints = [
            models.UniqueConstraint(fields=["project", "name"], name="meter_file_named_once"),
            models.UniqueConstraint(fields=["project", "file"], name="meter_file_kept_once"),
        ]

    def __str__(self) -> str:
        return self.name

    def overlaps_of_its_import(self) -> list[dict[str, Any]]:
        together = MeterFile.objects.filter(job=self.job_id, project=self.project_id).order_by("pk")
        return [each for found in together.values_list("overlaps", flat=True) for each in found]


class Meter(ProjectRecord):
    class Stamp(models.TextChoices):
        START = "start", _("The start of the interval that the row covers")
        END = "end", _("The end of the interval that the row covers")

    project = models.ForeignKey(Project, models.PROTECT, related_name="meters")
    # Ledger rows refer to it by this, so it never changes.
    name = models.CharField(_("meter"), max_length=100)
    reading = models.CharField(_("kind of reading"), max_length=10, choices=reading_choices)
    unit = models.CharField(_("unit"), max_length=30)
    stamp = models.CharField(
        _("a row's time marks"), max_length=5, choices=Stamp, default=Stamp.START
    )
    interval = models.CharField(
        _("logging interval"),
        max_length=30,
        blank=True,
        help_text=_("Such as 15 min, 1 h or month. Left empty, the commonest step between rows."),
    )
    rollover = models.PositiveBigIntegerField(
        _("count at which the totaliser wraps"), null=True, blank=True
    )
    gaps = models.CharField(
        _("time without readings"),
        max_length=10,
        choices=gap_choices,
        blank=True,
        help_text=_(
            "Left empty, the monitoring plan's rule. Injection is never filled, except from the "
            "period before under DB37/T 4548."
        ),
    )
    instrument = models.ForeignKey(
        Instrument,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="meters",
        verbose_name=_("instrument"),
    )

    class Meta:
        ordering = ["name"]
        constraints = [models.UniqueConstraint(fields=["project", "name"], name="meter_named_once")]

    def __str__(self) -> str:
        return self.name

    def settings_in_words(self) -> str:
        parts = [self.get_reading_display(), wording.words(unit_label(self.unit))]
        if self.stamp != self.Stamp.START:
            parts.append(gettext("stamped at the interval's end"))
        if self.interval:
            parts.append(gettext("interval %(interval)s") % {"interval": self.interval})
        if self.rollover:
            parts.append(gettext("wraps at %(count)s") % {"count": self.rollover})
        if self.gaps:
            parts.append(gettext("gaps: %(rule)s") % {"rule": self.get_gaps_display()})
        if self.instrument:
            parts.append(gettext("instrument %(tag)s") % {"tag": self.instrument})
        return " · ".join(parts)


class MeterColumn(models.Model):
    """One column of one file, parsed: a part of its meter's series."""

    meter = models.ForeignKey(
        Meter, models.PROTECT, related_name="columns", verbose_name=_("meter")
    )
    meter_file = models.ForeignKey(
        MeterFile, models.PROTECT, related_name="columns", verbose_name=_("file")
    )
    sheet = models.CharField(_("sheet"), max_length=200, blank=True)
    # The project file's keys for it, less `file` and `sheet`: time, column, timezone and so on.
    mapping = models.JSONField()
    # Tells the files that have the same columns.
    shape = models.CharField(max_length=64)
    # Where it overlaps another, the higher counts.
    priority = models.IntegerField(_("priority"), default=0)
    priority_reason = models.CharField(_("reason"), max_length=500, blank=True)
    # Parquet.
    readings = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")
    first_at = models.DateTimeField()
    last_at = models.DateTimeField()
    count = models.PositiveBigIntegerField(_("readings"))
    # What the file's own heading says, which may contradict the meter's unit.
    stated_unit = models.CharField(max_length=60, blank=True)

    class Meta:
        ordering = ["first_at", "pk"]
        constraints = [
            models.UniqueConstraint(fields=["meter", "meter_file", "sheet"], name="imported_once")
        ]

    def __str__(self) -> str:
        return f"{self.meter_file} · {self.mapping['column']}"

    @property
    def trail(self) -> str:
        return self.meter.trail

    @property
    def contradicts_unit(self) -> bool:
        try:
            stated = POWER_UNITS.get(self.stated_unit, self.stated_unit)
            return parse_unit(stated).symbol != self.meter.unit
        except QuantityError:
            return False

    @property
    def part(self) -> dict[str, Any]:
        sheet = {"sheet": self.sheet} if self.sheet else {}
        return {"file": self.meter_file.name, **sheet, **self.mapping}
