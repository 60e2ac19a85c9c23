from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from core.models import StoredFile
from monitoring.models.projects import Period


class LedgerImport(models.Model):
    """A workbook or pasted rows, found sound and waiting to be confirmed."""

    NOT_AUDITED = ("grids",)

    period = models.ForeignKey(Period, models.CASCADE, related_name="ledger_imports")
    # Empty for pasted rows.
    name = models.CharField(_("file"), max_length=300, blank=True)
    file = models.ForeignKey(
        StoredFile, models.PROTECT, related_name="+", verbose_name=_("SHA-256")
    )
    # The kind of rows whose sheet does not tell.
    kind = models.CharField(max_length=30, blank=True)
    # Pairs of a sheet's name and its rows of text.
    grids = models.JSONField()

    def __str__(self) -> str:
        return self.name or gettext("Pasted rows")
