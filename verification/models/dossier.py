from django.db import models
from django.utils.translation import gettext_lazy as _

from core.models import Job, StoredFile
from verification.dossier import layout
from verification.models.engagement import Engagement, EngagementRecord


class Dossier(EngagementRecord):
    class Copy(models.TextChoices):
        BODY = layout.BODYS_COPY, _("The body's copy")
        OWNER = layout.OWNERS_COPY, _("The owner's copy")

    engagement = models.ForeignKey(Engagement, models.PROTECT, related_name="dossiers")
    copy = models.CharField(max_length=10, choices=Copy)
    job = models.OneToOneField(Job, models.PROTECT, related_name="+")
    file = models.ForeignKey(
        StoredFile,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="+",
        verbose_name=_("SHA-256"),
    )
    trail_head = models.CharField(_("end of the audit chain"), max_length=64, blank=True)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.get_copy_display()
