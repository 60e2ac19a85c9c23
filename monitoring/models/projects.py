from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from core import wording
from core.models import Organisation
from core.text import Text
from factors.library.catalogue import slots
from factors.library.provinces import PROVINCES, regions_of
from monitoring import validators
from monitoring.records import KINDS, LATE_CALIBRATION, METHODS, OPERATORS, PHASES, REGIONS, STAGES
from monitoring.records import Kind as ActivityKind
from monitoring.records import Period as Span
from monitoring.records.particulars import PERIOD_PARTICULARS, PROJECT_PARTICULARS, labels_in


# Callables, so that rewording a label makes no migration.
def stage_choices() -> list[tuple[str, Any]]:
    return wording.choices(STAGES)


def region_choices() -> list[tuple[str, Any]]:
    return wording.choices(REGIONS)


def province_choices() -> list[tuple[str, Any]]:
    return wording.choices(PROVINCES)


def phase_choices() -> list[tuple[str, Any]]:
    return wording.choices(PHASES)


def operator_choices() -> list[tuple[str, Any]]:
    return wording.choices(OPERATORS)


def late_calibration_choices() -> list[tuple[str, Any]]:
    return wording.choices(LATE_CALIBRATION)


class Project(models.Model):
    class Kind(models.TextChoices):
        SHIP = "ship", _("Capture on ships")
        OILFIELD = "oilfield", _("CO2 flooding of an oil field")
        POWER = "power", _("Power-sector CCUS")

    METHODS_OF_KIND = {
        Kind.SHIP.value: ("csice-060", "cecrpa-occs"),
        Kind.OILFIELD.value: ("db37-4548",),
        Kind.POWER.value: ("csee-ccus",),
    }

    owner = models.ForeignKey(
        Organisation, models.PROTECT, related_name="projects", verbose_name=_("project owner")
    )
    kind = models.CharField(max_length=20, choices=Kind, default=Kind.SHIP)
    name = models.CharField(_("project name"), max_length=200)
    location = models.CharField(_("location"), max_length=300)
    industry = models.CharField(_("industry"), max_length=100, blank=True)
    scale = models.CharField(_("scale"), max_length=300, blank=True)
    process = models.TextField(
        _("process"),
        blank=True,
        help_text=_("How the CO2 is captured, carried and stored. The reports print this."),
    )
    corners = models.TextField(
        _("corner coordinates of the storage area"),
        blank=True,
        validators=[validators.validate_corners],
        help_text=_("One corner a line: latitude north, then longitude east, as 21.35, 114.92."),
    )
    # By name, as `records.particulars` declares them.
    particulars = models.JSONField(_("particulars"), default=dict, blank=True)

    class Meta:
        ordering = ["name"]
        constraints = [
            models.UniqueConstraint(
                fields=["owner", "name"],
                name="project_named_once",
                violation_error_message=_("Another project has this name."),
            )
        ]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("project", args=[self.pk])

    @staticmethod
    def labels_of_particulars() -> dict[str, Text]:
        return labels_in(PROJECT_PARTICULARS)

    @property
    def trail(self) -> str:
        return f"project:{self.pk}"

    @property
    def methods(self) -> tuple[str, ...]:
        return self.METHODS_OF_KIND[self.kind]

    @property
    def stages(self) -> list[str]:
        return list(dict.fromkeys(s for method in self.methods for s in METHODS[method].stages))

    @property
    def activity_kinds(self) -> dict[str, ActivityKind]:
        return {
            name: kind
            for name, kind in KINDS.items()
            if (not kind.methods or set(kind.methods).intersection(self.methods))
            and (not kind.stages or set(kind.stages).intersection(self.stages))
        }


class ProjectRecord(models.Model):
    """A row that belongs to one project, and is logged in its trail."""

    project_id: int

    class Meta:
        abstract = True

    @property
    def trail(self) -> str:
        return f"project:{self.project_id}"


class Site(ProjectRecord):
    """A place that a verifier can visit. A ship is a site with an IMO number."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="sites")
    name = models.CharField(_("name"), max_length=100)
    stage = models.CharField(_("stage"), max_length=20, choices=stage_choices)
    imo = models.CharField(
        _("IMO number"), max_length=7, blank=True, validators=[validators.validate_imo]
    )
    location = models.CharField(_("location"), max_length=300, blank=True)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["project", "name"],
                name="site_named_once",
                violation_error_message=_("Another ship or site of this project has this name."),
            ),
            models.UniqueConstraint(
                fields=["project", "imo"],
                condition=~models.Q(imo=""),
                name="ship_listed_once",
                violation_error_message=_("This project has a ship with this IMO number already."),
            ),
        ]

    def __str__(self) -> str:
        return self.name


class Period(ProjectRecord):
    """A reporting period, and the draft of its next version."""

    NEEDED_BY_KIND = {
        # Its deduction can wait until the result, and its design estimate until submitting.
        Project.Kind.SHIP.value: (),
        Project.Kind.OILFIELD.value: ("phase",),
        Project.Kind.POWER.value: ("operator", "systems"),
    }

    project = models.ForeignKey(Project, models.PROTECT, related_name="periods")
    start = models.DateField(_("first day"))
    end = models.DateField(_("last day"))
    timezone = models.CharField(
        _("time zone"),
        max_length=60,
        default="Asia/Shanghai",
        validators=[validators.validate_timezone],
        help_text=_("The period begins and ends at midnight in this zone."),
    )
    province = models.CharField(
        _("province"),
        max_length=20,
        choices=province_choices,
        blank=True,
        help_text=_("Where grid electricity is drawn. Each edition's region follows from it."),
    )
    grid_region = models.CharField(
        _("grid region"),
        max_length=20,
        choices=region_choices,
        blank=True,
        help_text=_("Instead of the province. If both are given, this counts."),
    )
    grid_year = models.PositiveSmallIntegerField(
        _("edition of the grid factors"),
        null=True,
        blank=True,
        validators=[MinValueValidator(1990), MaxValueValidator(2200)],
        help_text=_("A year. Left empty, the newest that is not later than the period."),
    )
    deduction = models.DecimalField(
        _("deduction for data error (%)"),
        max_digits=7,
        decimal_places=4,
        null=True,
        blank=True,
        validators=[MinValueValidator(Decimal(0)), MaxValueValidator(Decimal(100))],
        help_text=_("Formula A.1 of the T/CECRPA draft. It has no default: take your project's."),
    )
    design_estimate = models.DecimalField(
        _("design estimate of the removal (t CO2e)"),
        max_digits=14,
        decimal_places=3,
        null=True,
        blank=True,
        help_text=_("What the project's design document expects for this period."),
    )
    phase = models.CharField(_("phase"), max_length=20, choices=phase_choices, blank=True)
    operator = models.CharField(
        _("reporting entity"), max_length=20, choices=operator_choices, blank=True
    )
    systems = models.JSONField(_("systems"), default=list, blank=True)
    plan = models.ForeignKey(
        "monitoring.PlanVersion",
        models.PROTECT,
        null=True,
        blank=True,
        related_name="periods",
        verbose_name=_("Monitoring plan"),
    )
    # For a period whose plan is an attached document. An adopted plan makes this choice itself.
    late_calibration = models.CharField(
        _("readings taken while a calibration had lapsed"),
        max_length=20,
        choices=late_calibration_choices,
        default="report",
        help_text=_("Correcting is the CDM's practice, not the standards'. The report names it."),
    )
    # "table/key" of a default factor -> its relative uncertainty, as "5 %".
    factor_uncertainty = models.JSONField(_("uncertainty of factors"), default=dict, blank=True)
    particulars = models.JSONField(_("particulars"), default=dict, blank=True)
    monitoring_notes = models.TextField(_("how the monitoring plan was carried out"), blank=True)
    remarks = models.TextField(_("other matters to report"), blank=True)
    # Submitting closes the draft; starting a revision opens it again.
    is_open = models.BooleanField(_("open to changes"), default=True)

    class Meta:
        ordering = ["-start"]
        constraints = [
            models.CheckConstraint(
                condition=models.Q(end__gte=models.F("start")),
                name="period_runs_forward",
                violation_error_message=_("The last day cannot be before the first."),
            )
        ]

    def __str__(self) -> str:
        return f"{self.start} ~ {self.end}"

    def get_absolute_url(self) -> str:
        return reverse("ledger", args=[self.pk])

    @staticmethod
    def labels_of_particulars() -> dict[str, Text]:
        return labels_in(PERIOD_PARTICULARS)

    @staticmethod
    def labels_of_systems() -> Mapping[str, Text]:
        return STAGES

    @staticmethod
    def labels_of_factor_uncertainty() -> dict[str, Text]:
        tables = slots().items()
        return {f"{name}/{key}": slot.label for name, each in tables for key, slot in each.items()}

    def clean(self) -> None:
        needed = self.NEEDED_BY_KIND[self.project.kind]
        if blank := [name for name in needed if getattr(self, name) in (None, "", [])]:
            raise ValidationError(dict.fromkeys(blank, _("This kind of project needs it.")))
        if self.province in PROVINCES and self.grid_region not in ("", *regions_of(self.province)):
            raise ValidationError({"grid_region": _("The province is not in this grid region.")})

    @property
    def late_calibration_rule(self) -> str:
        return self.plan.content["late_calibration"] if self.plan else self.late_calibration

    @property
    def months(self) -> list[str]:
        first, last = (day.year * 12 + day.month - 1 for day in (self.start, self.end))
        return [f"{month // 12}-{month % 12 + 1:02}" for month in range(first, last + 1)]

    @property
    def span(self) -> Span:
        return Span(self.start, self.end, self.timezone)

    @property
    def title(self) -> str:
        return f"{self.project} · {self}"
