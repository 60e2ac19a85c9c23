"""A zip that may be damaged or altered, read without unpacking it."""

import hashlib
import json
import lzma
import zipfile
import zlib
from collections import Counter
from functools import cache
from typing import Any

from verification.dossier import layout

LARGEST_READ = 1024**3
_DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, lzma.LZMAError, OSError, EOFError),
    *(RuntimeError, NotImplementedError, ValueError),
)


class Archive:
    def __init__(self, file: zipfile.ZipFile) -> None:
        self._file = file
        listed = [each for each in file.infolist() if not each.is_dir()]
        # Unpacking and packing again often puts everything into one folder.
        tops = {each.filename.partition("/")[0] for each in listed}
        is_wrapped = len(tops) == 1 and all("/" in each.filename for each in listed)
        names = [
            each.filename.partition("/")[2] if is_wrapped else each.filename for each in listed
        ]
        self.members = dict(zip(names, listed, strict=True))
        self.repeated = [name for name, count in Counter(names).items() if count > 1]
        self.sha256 = cache(self._sha256)
        self.json = cache(self._json)

    def read(self, name: str) -> bytes | None:
        """None where it is missing, damaged or beyond reason."""
        if name not in self.members or self.members[name].file_size > LARGEST_READ:
            return None
        try:
            return self._file.read(self.members[name])
        except _DAMAGE:
            return None

    def path_of(self, sha256: str) -> str | None:
        """The member that is named after this hash, whatever it holds now."""
        start = f"/{sha256[: layout.NAME_LENGTH]}."
        return next((n for n in self.members if n.startswith(layout.FILES) and start in n), None)

    def _sha256(self, name: str) -> str | None:
        try:
            with self._file.open(self.members[name]) as member:
                return hashlib.file_digest(member, "sha256").hexdigest()  # type: ignore[call-overload]
        except _DAMAGE:
            return None

    def _json(self, name: str) -> Any:
        try:
            return json.loads(self.read(name) or b"")
        except (ValueError, RecursionError):
            return None
