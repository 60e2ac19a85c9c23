"""What the owner declares of a period: its statement, and the removals that it registered."""

from django.core.validators import MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from accounting.models import Statement
from core.models import Frozen, StoredFile, User
from monitoring.models import Period
from verification.tokens import new_token


class Publication(Frozen):
    """公示 (5.3.3). Its date stands even if the page is taken down."""

    period = models.ForeignKey(Period, models.PROTECT, related_name="publications")
    statement = models.ForeignKey(
        Statement, models.PROTECT, related_name="+", verbose_name=_("version")
    )
    published_on = models.DateField(_("published on"))
    # Where it appeared on that day, if that was before this site's page.
    first_published_at = models.CharField(_("where it was published"), max_length=300, blank=True)
    includes_report = models.BooleanField(_("Also publish the full statement as a PDF"))
    token = models.CharField(max_length=32, unique=True, default=new_token)
    published_by = models.ForeignKey(User, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.period} · {self.statement}"

    def get_absolute_url(self) -> str:
        return reverse("public_statement", args=[self.token])

    @property
    def trail(self) -> str:
        return self.period.trail


class Takedown(Frozen):
    publication = models.OneToOneField(Publication, models.PROTECT, related_name="takedown")
    reason = models.TextField(_("reason"))
    recorded_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    recorded_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return str(self.publication)

    @property
    def trail(self) -> str:
        return self.publication.trail


class Registration(Frozen):
    """Tonnes that a registry has entered (登记). It outlives the report that it rests on."""

    period = models.ForeignKey(Period, models.PROTECT, related_name="registrations")
    tonnes = models.PositiveBigIntegerField(
        _("tonnes registered"), validators=[MinValueValidator(1)], help_text=_("Whole tonnes.")
    )
    registered_on = models.DateField(_("registered on"))
    registry = models.CharField(_("registry"), max_length=200)
    reference = models.CharField(_("registry's reference"), max_length=200)
    report_number = models.CharField(_("report number"), max_length=60)
    report_sha256 = models.CharField(max_length=64)
    evidence = models.ForeignKey(
        StoredFile,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="+",
        verbose_name=_("SHA-256"),
    )
    evidence_name = models.CharField(max_length=300, blank=True)
    recorded_by = models.ForeignKey(User, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["registered_on", "pk"]

    def __str__(self) -> str:
        return f"{self.registry} · {self.reference}"

    @property
    def trail(self) -> str:
        return self.period.trail


class Cancellation(Frozen):
    """The registration was mistyped, or the registry has cancelled it."""

    registration = models.OneToOneField(Registration, models.PROTECT, related_name="cancellation")
    reason = models.TextField(_("reason"))
    recorded_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    recorded_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return str(self.registration)

    @property
    def trail(self) -> str:
        return self.registration.trail
