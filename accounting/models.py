from functools import cached_property

from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting.checks import models as _check_models  # noqa: F401 - registers them
from accounting.results import Results, result_name
from core.hashing import json_sha256
from core.models import Frozen, Job, StoredFile, User
from core.text import Text
from factors.models import Edition
from monitoring.models import Document, Period
from monitoring.records import METHODS


class Statement(Frozen):
    """A submitted version of a period: all that its figures and reports are made from."""

    FORMAT = "occs-statement/1"
    # Large: a list defers them, and the hash stands for them in the audit trail.
    CONTENT = NOT_AUDITED = ("about", "inputs", "calculation")

    period = models.ForeignKey(Period, models.PROTECT, related_name="statements")
    version = models.PositiveIntegerField(_("version"))
    format = models.CharField(max_length=30, default=FORMAT)
    engine_version = models.CharField(max_length=30)
    # The owner, project, sites and files as they stood; see docs/architecture.md.
    about = models.JSONField()
    # The project file.
    inputs = models.JSONField()
    # Totals, lines, warnings, trace and the factors used.
    calculation = models.JSONField()
    sha256 = models.CharField(_("SHA-256"), max_length=64)
    reason = models.TextField(_("what changed, and why"), blank=True)
    submitted_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    submitted_at = models.DateTimeField()

    class Meta:
        ordering = ["version"]
        constraints = [
            models.UniqueConstraint(fields=["period", "version"], name="one_statement_a_version")
        ]

    def __str__(self) -> str:
        return gettext("Version %(number)s") % {"number": self.version}

    @property
    def trail(self) -> str:
        return self.period.trail

    @cached_property
    def results(self) -> Results:
        if deferred := self.get_deferred_fields().intersection(self.CONTENT):
            self.refresh_from_db(fields=deferred)  # in one query, not one each
        return Results(self.inputs, self.calculation, self.about.get("checks"))

    def content_hash(self) -> str:
        return json_sha256([self.engine_version, self.about, self.inputs, self.calculation])


class StatementFile(Frozen):
    """A meter file or document as submitted. It outlives the draft's own row."""

    METER_FILE = "meter_file"
    CERTIFICATE = "certificate"
    FACTOR_EVIDENCE = "factor_evidence"
    GROUPS = (METER_FILE, CERTIFICATE, FACTOR_EVIDENCE)

    statement = models.ForeignKey(Statement, models.PROTECT, related_name="files")
    # One of GROUPS, or a document's kind.
    kind = models.CharField(max_length=20)
    name = models.CharField(max_length=300)
    file = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name

    @classmethod
    def group_of(cls, kind: str) -> str:
        """A file's name is unique within its group."""
        return kind if kind in cls.GROUPS else "document"

    @property
    def kind_label(self) -> str:
        own = {
            self.METER_FILE: _("Meter file"),
            self.CERTIFICATE: Document.Kind.CALIBRATION.label,
            self.FACTOR_EVIDENCE: _("Evidence of a factor"),
        }
        return str(own.get(self.kind) or Document.Kind(self.kind).label)


class Rendering(models.Model):
    """The job that renders a statement's reports."""

    statement = models.OneToOneField(Statement, models.PROTECT, related_name="rendering")
    job = models.ForeignKey(Job, models.PROTECT, related_name="+")


class StatementReport(Frozen):
    class Kind(models.TextChoices):
        ACCOUNTING = "accounting", _("Accounting report (T/CSICE 060 annex D)")
        REMOVAL = "removal", _("Removal statement (T/CECRPA draft annex A)")
        OILFIELD = "oilfield", _("Reduction report (DB37/T 4548 annex C)")
        POWER = "power", _("Emissions report (CSEE guide)")
        PLAN = "plan", _("Monitoring plan")

    KINDS_OF_PROJECT = {
        "ship": (Kind.ACCOUNTING, Kind.REMOVAL),
        "oilfield": (Kind.OILFIELD,),
        "power": (Kind.POWER,),
    }

    statement = models.ForeignKey(
        Statement, models.PROTECT, related_name="reports", verbose_name=_("version")
    )
    kind = models.CharField(max_length=20, choices=Kind)
    file = models.ForeignKey(
        StoredFile, models.PROTECT, related_name="+", verbose_name=_("SHA-256")
    )
    word_file = models.ForeignKey(StoredFile, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["kind"]
        constraints = [
            models.UniqueConstraint(fields=["statement", "kind"], name="report_rendered_once")
        ]

    def __str__(self) -> str:
        return self.get_kind_display()


class FactorNotice(models.Model):
    """Tells an owner what a change of the factor tables did to one of its open periods."""

    # It goes with a period that is removed before it was ever submitted.
    period = models.ForeignKey(Period, models.CASCADE, related_name="factor_notices")
    edition = models.ForeignKey(Edition, models.PROTECT, related_name="+")
    is_withdrawal = models.BooleanField()
    job = models.ForeignKey(Job, models.PROTECT, related_name="+")
    # Each method's result; empty where the period could not be calculated.
    before = models.JSONField(blank=True)
    after = models.JSONField(blank=True)
    created_at = models.DateTimeField(auto_now_add=True)
    is_seen = models.BooleanField(default=False)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["period", "job"], name="told_once")]

    def __str__(self) -> str:
        return f"{self.period} · {self.edition}"

    @property
    def changes(self) -> list[tuple[Text, float | None, float | None, float | None]]:
        pairs = [(result_name(m), self.before.get(m), self.after.get(m)) for m in METHODS]
        return [
            (standard, old, new, None if old is None or new is None else new - old)
            for standard, old, new in pairs
            if old != new
        ]
