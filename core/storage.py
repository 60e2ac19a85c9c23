import os
from pathlib import Path
from typing import Any
from uuid import uuid4

from django.core.files import File
from django.core.files.storage import FileSystemStorage, Storage

from core.models import StoredFile


class KeptFileError(PermissionError):
    pass


class Keeping(Storage):
    """Refuses to delete or rewrite a file for as long as a `StoredFile` lists it."""

    def delete(self, name: str) -> None:
        self._refuse_if_listed(name)
        super().delete(name)

    def open(self, name: str, mode: str = "rb") -> "File[Any]":
        if set(mode) & set("wa+"):
            self._refuse_if_listed(name)
        return super().open(name, mode)

    def _listed_as(self, name: str) -> str:
        """One file has many spellings."""
        return self.path(name).removeprefix(self.path("")).lstrip("/")

    def _refuse_if_listed(self, name: str) -> None:
        path = self._listed_as(name)
        if StoredFile.objects.filter(pk=path.rpartition("/")[2][:64], path=path).exists():
            raise KeptFileError(f"{name} is a kept record")


class KeepingStorage(Keeping, FileSystemStorage):
    def _save(self, name: str, content: "File[Any]") -> str:
        """Under a name of its own until it is whole and on the disk, since its row will be."""
        draft = f"{name}.{uuid4().hex}.partial"
        try:
            super()._save(draft, content)  # type: ignore[misc]
            with Path(self.path(draft)).open("rb") as written:
                os.fsync(written.fileno())
            Path(self.path(draft)).replace(self.path(name))
        finally:
            Path(self.path(draft)).unlink(missing_ok=True)
        return name
