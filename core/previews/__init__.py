"""What an upload looks like: a page of a PDF or a photo as a new JPEG, or the start of a text.

The picture is drawn in a child process with limits on memory and time, so that a damaged file
cannot take the server down. Nothing of the upload but its pixels reaches the browser.
"""

import codecs
import subprocess
import sys
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from django.conf import settings
from django.core.files.storage import default_storage

from core import files
from core.models import StoredFile

LARGEST_FILE = 100 * 1024 * 1024
MOST_SECONDS = 30
_TEXT_BYTES = 6000


@dataclass(frozen=True)
class Preview:
    """Empty for a file that cannot be shown."""

    picture: bytes = b""
    page: int = 1
    pages: int = 1
    text: str = ""
    is_cut: bool = False


# A page asks twice: for the number of pages, then for the picture. Stored files never change.
@lru_cache(maxsize=16)
def preview(stored: StoredFile, page: int = 1) -> Preview:
    with default_storage.open(stored.path) as file:
        start = file.read(_TEXT_BYTES)
    if b"%PDF-" not in start[:1024] and (text := _as_text(start)):
        return Preview(text=text, is_cut=stored.size > _TEXT_BYTES)
    return _drawn(files.read(stored), page) if stored.size <= LARGEST_FILE else Preview()


def _as_text(start: bytes) -> str:
    is_wide = start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    for encoding in ("utf-16",) if is_wide else ("utf-8-sig", "gb18030"):
        try:
            # Incremental, since the cut may fall inside a character.
            text = codecs.getincrementaldecoder(encoding)().decode(start)
        except UnicodeError:
            continue
        return "" if "\0" in text else text
    return ""


def _drawn(content: bytes, page: int) -> Preview:
    script, fonts = Path(__file__).with_name("draw.py"), settings.FONT_FILES[0].parent
    try:
        child = subprocess.run(
            [sys.executable, "-P", str(script), str(page), str(fonts)],
            input=content,
            capture_output=True,
            timeout=MOST_SECONDS,
            check=True,
        )
    except subprocess.SubprocessError:
        return Preview()
    numbers, _, picture = child.stdout.partition(b"\n")
    shown, pages = map(int, numbers.split())
    return Preview(picture, shown, pages)
