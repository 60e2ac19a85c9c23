from django.db import models

from core.models.frozen import Frozen


class StoredFile(Frozen):
    """Bytes, kept under their SHA-256. Whatever refers to them gives their name and access."""

    sha256 = models.CharField(max_length=64, primary_key=True)
    size = models.PositiveBigIntegerField()
    path = models.CharField(max_length=200)
    stored_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.sha256
