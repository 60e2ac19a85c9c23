from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from core.models.accounts import User


class NoticeQuerySet(models.QuerySet["Notice"]):
    def unread(self) -> "NoticeQuerySet":
        return self.filter(is_current=True, read_at=None)


class Notice(models.Model):
    """That one person was told of one thing. The row stays, so that they are not told again."""

    class Stage(models.TextChoices):
        NEWS = "news", _("For your information")
        WAITING = "waiting", _("To do")
        SOON = "soon", _("Due soon")
        OVERDUE = "overdue", _("Overdue")

    user = models.ForeignKey(User, models.CASCADE, related_name="notices")
    key = models.CharField(max_length=64)
    stage = models.CharField(max_length=10, choices=Stage)
    # Both in Chinese and in English.
    action = models.JSONField()
    subject = models.JSONField()
    url = models.TextField()
    due = models.DateField(null=True)
    # False once the matter is dealt with, or a later stage's notice has taken over.
    is_current = models.BooleanField(default=True)
    created_at = models.DateTimeField(auto_now_add=True)
    read_at = models.DateTimeField(null=True)
    mailed_at = models.DateTimeField(null=True)

    objects = NoticeQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]
        constraints = [models.UniqueConstraint(fields=["user", "key"], name="noticed_once")]

    def __str__(self) -> str:
        return str(self.action["en"])


class MailChoice(models.Model):
    user = models.OneToOneField(User, models.CASCADE, related_name="+")
    wants_mail = models.BooleanField(_("Send me notices by e-mail"), default=True)
    language = models.CharField(
        _("language of the e-mails"),
        max_length=10,
        choices=settings.LANGUAGES,
        default=settings.LANGUAGE_CODE,
    )

    def __str__(self) -> str:
        return str(self.user)

    @classmethod
    def of(cls, user: User) -> "MailChoice":
        return cls.objects.filter(user=user).first() or cls(user=user)
