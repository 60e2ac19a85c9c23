"""Apart from `core.storage`, since boto3 is slow to load and most sites do not need it."""

import posixpath
from typing import Any

from storages.backends.s3 import S3Storage

from core.storage import Keeping


class KeepingS3Storage(Keeping, S3Storage):
    def _listed_as(self, name: str) -> str:
        return posixpath.normpath(name.replace("\\", "/")).lstrip("/")

    def _open(self, name: str, mode: str = "rb") -> Any:
        file = super()._open(name, mode)
        # A response would stream it lazily, and a missing file must fail before the headers go.
        file.seek(0)
        return file
