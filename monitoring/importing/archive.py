"""The files within a zip. Nothing is written under a name that the zip gives."""

import lzma
import shutil
import tempfile
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from pathlib import PurePosixPath
from typing import Any

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.files import File
from django.template.defaultfilters import filesizeformat
from django.utils.translation import gettext as _

MAX_MEMBERS = 1000
MAX_UNPACKED_BYTES = 2 * 1024**3
# Real logs pack up to some fifty times; only a made thing goes far beyond.
MAX_RATIO, ALWAYS_ALLOWED_BYTES = 200, 20 * 1024**2
LONGEST_NAME = 250

_NAME_IS_UTF8, _ENCRYPTED = 0x800, 0x1
_CLUTTER = (".", "~$", "__macosx", "thumbs.db", "desktop.ini")
_DAMAGE = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, OSError, ValueError)


def unpacked(uploads: Iterable["File[Any]"]) -> Iterator["File[Any]"]:
    """Each file can be read only until the next is asked for."""
    for upload in uploads:
        if not str(upload.name).lower().endswith(".zip"):
            yield upload
            continue
        try:
            with zipfile.ZipFile(upload) as archive:
                for name, member in _members(archive, upload):
                    with archive.open(member) as packed, tempfile.TemporaryFile() as copy:
                        shutil.copyfileobj(packed, copy)
                        copy.flush()
                        file = File(copy, name)
                        file.size = copy.tell()
                        yield file
        except (*_DAMAGE, NotImplementedError):
            text = _("%(name)s cannot be unpacked. Pack it again as an ordinary zip.")
            raise ValidationError(text % {"name": upload.name}) from None


def _members(archive: zipfile.ZipFile, upload: "File[Any]") -> list[tuple[str, zipfile.ZipInfo]]:
    found = [
        (parts, member)
        for member in archive.infolist()
        if not member.is_dir() and (parts := _path(member).parts)
        if not any(part != ".." and part.lower().startswith(_CLUTTER) for part in parts)
    ]
    _refuse_what_cannot_be_taken([member for _parts, member in found], upload)
    # A folder that only some files are in tells them apart, as one for each ship does.
    while all(len(parts) > 1 and parts[0] == found[0][0][0] for parts, _member in found):
        found = [(parts[1:], member) for parts, member in found]
    named = [(" - ".join(filter(_is_name, parts))[-LONGEST_NAME:], each) for parts, each in found]
    return sorted(((name or "_", each) for name, each in named), key=lambda pair: pair[0])


def _is_name(part: str) -> bool:
    return part.strip() not in ("", "/", "//", "..")


def _path(member: zipfile.ZipInfo) -> PurePosixPath:
    name = member.filename
    # Windows writes names in its own code page, and macOS writes UTF-8 without saying so.
    for encoding in () if member.flag_bits & _NAME_IS_UTF8 else ("utf-8", "gb18030"):
        try:
            name = member.orig_filename.encode("cp437").decode(encoding)
            break
        except UnicodeError:
            continue
    return PurePosixPath("".join(filter(str.isprintable, name.replace("\\", "/"))))


def _refuse_what_cannot_be_taken(members: list[zipfile.ZipInfo], upload: "File[Any]") -> None:
    """By the sizes that the zip states: the reader stops at those, whatever else is packed."""
    sizes = [member.file_size for member in members]
    most = min(MAX_UNPACKED_BYTES, max(ALWAYS_ALLOWED_BYTES, MAX_RATIO * upload.size))
    limit: object = ""
    if not members:
        text = _("%(name)s holds no file.")
    elif any(member.flag_bits & _ENCRYPTED for member in members):
        text = _("%(name)s has a password. Pack it again without one.")
    elif len(members) > MAX_MEMBERS:
        text, limit = _("%(name)s holds more than %(limit)s files. Split it."), MAX_MEMBERS
    elif sum(sizes) > most or max(sizes) > settings.MAX_UPLOAD_BYTES:
        text = _("%(name)s unpacks to more than %(limit)s. Upload its files by themselves.")
        limit = filesizeformat(most if sum(sizes) > most else settings.MAX_UPLOAD_BYTES)
    else:
        return
    raise ValidationError(text % {"name": upload.name, "limit": limit})
