"""The format `occs-dossier/1`: what its members are called, and how they are written."""

import json
import re
from collections.abc import Mapping
from pathlib import PurePosixPath
from typing import Any

FORMAT = "occs-dossier/1"
MANIFEST, TRAIL, INDEX, CHECKLIST = (
    "manifest.json",
    "audit-trail.json",
    "index.html",
    "checklist.json",
)
FILES = "files/"
STATEMENT = re.compile(r"statements/\d+/statement\.json")
RECORDS = re.compile(r"records/[\w.]+\.json")
# The trail's last event. It lists every other member, so that the manifest is not the only list.
SEAL = "dossier.sealed"
BODYS_COPY, OWNERS_COPY = "body", "owner"
NAME_LENGTH = 16

# Anything else could run when it is opened from the index, and so gets ".bin".
_INERT = {
    *(".pdf", ".jpg", ".jpeg", ".png", ".gif", ".bmp", ".tif", ".tiff", ".webp", ".heic"),
    *(".txt", ".csv", ".tsv", ".xlsx", ".xls", ".ods", ".docx", ".doc", ".zip"),
    *(".mp3", ".m4a", ".wav", ".amr", ".mp4", ".mov"),
}


def statement_path(version: int) -> str:
    return f"statements/{version}/statement.json"


def factors_path(statement: str) -> str:
    return statement.replace("statement.json", "factors.json")


def records_path(model: str) -> str:
    return f"records/{model}.json"


def file_path(folder: str, sha256: str, name: str) -> str:
    """In ASCII, which every system unpacks alike. The index and the records give the real name."""
    suffix = PurePosixPath(name).suffix.lower()
    return f"{FILES}{folder}/{sha256[:NAME_LENGTH]}{suffix if suffix in _INERT else '.bin'}"


def encoded(value: object) -> bytes:
    return json.dumps(value, ensure_ascii=False, indent=1, sort_keys=True).encode() + b"\n"


def manifest_of(seal: Mapping[str, Any], trail: Mapping[str, Any]) -> dict[str, Any]:
    """`trail` is the size and hash of that member, which the seal within it cannot hold."""
    sealed = seal["after"]
    return {
        **sealed,
        "members": {**sealed["members"], TRAIL: trail},
        "made_at": seal["at"],
        "trail_head": seal["hash"],
    }
