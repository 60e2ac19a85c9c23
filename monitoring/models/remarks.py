"""What people said of a meter's readings, each time with a reason. The files stay as they are."""

from typing import Any

from django.db import models
from django.utils.translation import gettext_lazy as _

from core import wording
from core.models import User
from monitoring.models.meters import Meter, MeterColumn, MeterFile
from monitoring.records.series_remarks import GAP_CAUSES

LONGEST_REASON = 500


def cause_choices() -> list[tuple[str, Any]]:
    return wording.choices(GAP_CAUSES)


class Remark(models.Model):
    start = models.DateTimeField(_("from"))
    end = models.DateTimeField(_("to"))
    reason = models.CharField(_("reason"), max_length=LONGEST_REASON)
    made_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    made_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        abstract = True
        ordering = ["pk"]


class ReadingCorrection(Remark):
    """Of one file's rows, so that it does not touch a file that later replaces them."""

    column = models.ForeignKey(MeterColumn, models.PROTECT, related_name="corrections")
    # As typed. Empty where the readings are excluded.
    value = models.CharField(_("corrected value"), max_length=50, blank=True)

    def __str__(self) -> str:
        return str(self.column)

    @property
    def trail(self) -> str:
        return self.column.trail


class GapExplanation(Remark):
    meter = models.ForeignKey(Meter, models.PROTECT, related_name="explanations")
    cause = models.CharField(_("cause"), max_length=10, choices=cause_choices)

    def __str__(self) -> str:
        return str(self.meter)

    @property
    def trail(self) -> str:
        return self.meter.trail


class WithdrawnImport(Remark):
    """What stays of an imported column. Its meter may be gone, so only the name is kept."""

    meter_file = models.ForeignKey(MeterFile, models.PROTECT, related_name="withdrawals")
    meter_name = models.CharField(_("meter"), max_length=100)

    def __str__(self) -> str:
        return f"{self.meter_file} · {self.meter_name}"

    @property
    def trail(self) -> str:
        return self.meter_file.trail
