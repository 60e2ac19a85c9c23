"""The file store, and the one way in which a stored file reaches a browser."""

import hashlib
import io
import re
from collections.abc import Iterable
from typing import Any

from django.core.files import File
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.http import FileResponse

from core.models import StoredFile

_UNSAFE_IN_NAMES = re.compile(r'[\x00-\x1f\x7f/\\"]')


def store(content: "bytes | File[Any]") -> StoredFile:
    file = ContentFile(content) if isinstance(content, bytes) else content
    digest = hashlib.sha256()
    for chunk in file.chunks():
        digest.update(chunk)
    sha256, size = digest.hexdigest(), file.size
    if known := StoredFile.objects.filter(pk=sha256).first():
        return known
    # The bytes come first: a crash may leave a file without a row, never a row without a file.
    path = default_storage.save(f"{sha256[:2]}/{sha256}", file)
    stored, _new = StoredFile.objects.get_or_create({"size": size, "path": path}, pk=sha256)
    if stored.path != path:  # Somebody stored the same bytes meanwhile.
        default_storage.delete(path)
    return stored


def erase_unlisted(paths: Iterable[str]) -> None:
    """The bytes of files whose rows were disposed of, unless they have been stored again."""
    for path in paths:
        if default_storage.exists(path) and not StoredFile.objects.filter(path=path).exists():
            default_storage.delete(path)


def read(stored: StoredFile) -> bytes:
    with default_storage.open(stored.path) as file:
        return file.read()


def download(stored: StoredFile | bytes, name: str) -> FileResponse:
    """Always an attachment of no known type, so that an upload never runs as a page."""
    return _respond(stored, name, "application/octet-stream")


def download_pdf(stored: StoredFile, name: str) -> FileResponse:
    """For the PDFs that the product rendered itself."""
    return _respond(stored, name, "application/pdf")


def _respond(stored: StoredFile | bytes, name: str, content_type: str) -> FileResponse:
    return FileResponse(
        io.BytesIO(stored) if isinstance(stored, bytes) else default_storage.open(stored.path),
        as_attachment=True,
        filename=_UNSAFE_IN_NAMES.sub("_", name),
        content_type=content_type,
        # Should a browser ever show it, it can neither run nor load anything.
        headers={"Content-Security-Policy": "default-src 'none'; sandbox"},
    )
