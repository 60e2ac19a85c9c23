"""What a verification body keeps apart from any one engagement."""

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from core.models import Frozen, Organisation, StoredFile, User
from monitoring.models import Document, Project


def every_scope() -> list[str]:
    return list(Project.Kind.values)


class Competence(models.Model):
    body = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    user = models.ForeignKey(User, models.PROTECT, related_name="+")
    description = models.TextField(
        _("competence"),
        help_text=_("Qualifications, training and experience that meet clause 5.3.2."),
    )
    scopes = models.JSONField(_("Kinds of project"), default=every_scope)
    valid_from = models.DateField(_("valid from"), null=True, blank=True)
    valid_until = models.DateField(_("valid until"), null=True, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["body", "user"], name="one_competence")]

    def __str__(self) -> str:
        return str(self.user)

    @property
    def trail(self) -> str:
        return self.body.trail

    @property
    def is_valid(self) -> bool:
        today = timezone.localdate()
        return (self.valid_from or today) <= today <= (self.valid_until or today)

    @staticmethod
    def labels_of_scopes() -> dict[str, str]:
        return {kind.value: str(kind.label) for kind in Project.Kind}

    @property
    def scope_labels(self) -> list[str]:
        return [str(kind.label) for kind in Project.Kind if kind in self.scopes]


class CompetenceEvidence(Frozen):
    competence = models.ForeignKey(Competence, models.PROTECT, related_name="evidence")
    name = models.CharField(max_length=300)
    file = models.ForeignKey(
        StoredFile, models.PROTECT, related_name="+", verbose_name=_("SHA-256")
    )

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name

    @property
    def trail(self) -> str:
        return self.competence.trail


class Interest(models.Model):
    """While it lasts, the person takes no part in verifying this owner's projects."""

    body = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    user = models.ForeignKey(User, models.PROTECT, related_name="+")
    owner = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    nature = models.TextField(
        _("nature of the interest"),
        help_text=_("Such as shares, former employment, consultancy or close family."),
    )
    recorded_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    declared_at = models.DateTimeField(auto_now_add=True)
    ended_on = models.DateField(_("last day"), null=True, blank=True)
    end_reason = models.TextField(_("reason"), blank=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.user} · {self.owner}"

    @property
    def trail(self) -> str:
        return self.body.trail


class RequiredDocument(models.Model):
    """A kind that the body asks for besides the monitoring plan, which 5.1 always requires."""

    body = models.ForeignKey(Organisation, models.PROTECT, related_name="required_documents")
    kind = models.CharField(max_length=20, choices=Document.Kind)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["body", "kind"], name="required_once")]

    def __str__(self) -> str:
        return self.get_kind_display()
