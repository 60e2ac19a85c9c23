from django.db import models

from core.models.accounts import User
from core.models.frozen import Frozen


class AuditTrail(models.Model):
    """The head of one hash chain.

    Each project, engagement and organisation has its own, so that it can be handed over and
    checked without anybody else's events.
    """

    name = models.CharField(max_length=60, primary_key=True)
    length = models.PositiveIntegerField(default=0)
    head = models.CharField(max_length=64, blank=True)


class AuditEvent(Frozen):
    trail = models.ForeignKey(AuditTrail, models.PROTECT, related_name="events")
    number = models.PositiveIntegerField()
    at = models.DateTimeField()
    code = models.CharField(max_length=60)
    # No actor: the worker or the command line.
    actor = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    actor_name = models.CharField(max_length=150, blank=True)
    subject_model = models.CharField(max_length=60)
    subject_id = models.CharField(max_length=64)
    subject_name = models.TextField(blank=True)
    # Only for showing, and so not hashed. Empty where it is the same.
    subject_name_en = models.TextField(blank=True, default="")
    before = models.JSONField()
    after = models.JSONField()
    hash = models.CharField(max_length=64)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["trail", "number"], name="event_in_order")]
