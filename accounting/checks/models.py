from typing import Any

from django.core.validators import MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from accounting.engine.warnings import WARNINGS
from core import wording
from monitoring.models import Activity, Period
from monitoring.records.yardsticks import REFERENCES


class CheckAnswer(models.Model):
    """The owner's reason for leaving an automatic check as it is. Submitting freezes a copy."""

    NOT_AUDITED = ("key", "state", "subject")

    period = models.ForeignKey(Period, models.CASCADE, related_name="check_answers")
    key = models.CharField(max_length=16)
    subject = models.CharField(_("automatic check"), max_length=200)
    # The hash of what the check said when it was answered.
    state = models.CharField(max_length=64)
    reason = models.TextField(_("reason"))
    by = models.CharField(_("answered by"), max_length=400)
    answered_at = models.DateTimeField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["period", "key"], name="answered_once")]

    def __str__(self) -> str:
        chinese, dot, row = self.subject.partition(" · ")
        label = next((each for each in WARNINGS.values() if each.zh == chinese), None)
        return f"{wording.words(label) or chinese}{dot}{row}"

    @property
    def trail(self) -> str:
        return self.period.trail


def reference_choices() -> list[tuple[str, Any]]:
    return wording.choices(REFERENCES)


def _amount_field(label: Any, **options: Any) -> Any:
    return models.DecimalField(
        label, max_digits=19, decimal_places=6, validators=[MinValueValidator(0)], **options
    )


class CrossCheck(models.Model):
    """A second record of a ledger row's amount."""

    activity = models.ForeignKey(
        Activity, models.CASCADE, related_name="cross_checks", verbose_name=_("ledger row")
    )
    against = models.CharField(_("checked against"), max_length=20, choices=reference_choices)
    month = models.CharField(_("month"), max_length=7, blank=True)
    unit = models.CharField(_("unit"), max_length=30)
    amount = _amount_field(_("amount on that record"))
    opening = _amount_field(_("opening stock"), null=True, blank=True)
    closing = _amount_field(_("closing stock"), null=True, blank=True)
    note = models.CharField(
        _("which record"), max_length=200, blank=True, help_text=_("Such as the invoice's number.")
    )

    class Meta:
        ordering = ["activity_id", "against", "month"]
        constraints = [
            models.UniqueConstraint(
                fields=["activity", "against", "month"],
                name="cross_checked_once",
                violation_error_message=_("The row has such an amount already. Edit that one."),
            )
        ]

    def __str__(self) -> str:
        return f"{self.activity} · {self.get_against_display()} {self.month}".strip()

    @property
    def trail(self) -> str:
        return self.activity.trail

    @property
    def entry(self) -> dict[str, str]:
        """As the project file has it."""
        amounts = {name: getattr(self, name) for name in ("amount", "opening", "closing")}
        words = {"against": self.against, "month": self.month, "note": self.note}
        return {
            "activity": self.activity.name,
            **{name: text for name, text in words.items() if text},
            **{n: f"{v.normalize():f} {self.unit}" for n, v in amounts.items() if v is not None},
        }


class Claim(models.Model):
    """A batch or a meter that a period's latest version takes credit for."""

    period = models.ForeignKey(Period, models.CASCADE, related_name="claims")
    # The hash of what identifies it; see accounting/checks/claims.py.
    key = models.CharField(max_length=64, db_index=True)
    name = models.TextField()
    activity = models.TextField()
    tonnes = models.FloatField()
    opens = models.DateTimeField()
    closes = models.DateTimeField()
    is_batch = models.BooleanField(default=False)
    # For a batch: the project's IMO numbers, and whether part of it crosses the period's edges.
    ships = models.JSONField(default=list)
    came_in_stock = models.BooleanField(default=False)
    left_in_stock = models.BooleanField(default=False)

    def __str__(self) -> str:
        return self.name
