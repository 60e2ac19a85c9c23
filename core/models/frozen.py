from django.db import models


class Frozen(models.Model):
    """A row that is written once. `core.triggers` has the database refuse any later change."""

    class Meta:
        abstract = True


class DeletionPermit(models.Model):
    """Lets one row past its trigger. `core.permits` removes it within the same transaction."""

    table_name = models.CharField(max_length=100)
    row_key = models.CharField(max_length=100)

    class Meta:
        indexes = [models.Index(fields=["table_name", "row_key"])]
