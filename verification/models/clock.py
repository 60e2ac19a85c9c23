"""What bears on the 100 days of 5.3.3, besides the publication and overdue answers."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from core.models import Frozen, User
from verification.models.engagement import Engagement, EngagementRecord


class Pause(EngagementRecord):
    """Days lost to the owner, the first and the last included."""

    class Cause(models.TextChoices):
        DOCUMENTS = "documents", _("Documents came late")
        SITE_CHECK = "site_check", _("The site check was postponed")
        ANSWER = "answer", _("An answer was overdue")
        OTHER = "other", _("Another delay by the owner")

    engagement = models.ForeignKey(Engagement, models.PROTECT, related_name="pauses")
    cause = models.CharField(_("reason"), max_length=20, choices=Cause)
    first_day = models.DateField(_("first day"))
    last_day = models.DateField(
        _("last day"), null=True, blank=True, help_text=_("Leave it empty while the delay lasts.")
    )
    note = models.TextField(_("explanation"), help_text=_("The other side will see it."))
    is_void = models.BooleanField(_("Recorded in error: count these days"), default=False)

    class Meta:
        ordering = ["first_day", "pk"]

    def __str__(self) -> str:
        return self.get_cause_display()


class Overrun(Frozen, EngagementRecord):
    """Why the engagement took more than 100 days. The last one stands."""

    engagement = models.ForeignKey(Engagement, models.PROTECT, related_name="overruns")
    reason = models.TextField(
        _("why it takes more than 100 days"), help_text=_("It is printed in the report.")
    )
    given_by = models.ForeignKey(User, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return str(self.engagement)
