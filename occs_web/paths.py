"""Where the site's assets and data are, in a checkout and in an installed package."""

import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path
from urllib.parse import urlsplit

from django.core.exceptions import ImproperlyConfigured

_PACKAGE = Path(__file__).resolve().parent
_IS_INSTALLED = (_PACKAGE / "assets").is_dir()

ASSET_DIR = _PACKAGE / "assets" if _IS_INSTALLED else _PACKAGE.parent


def data_dir() -> Path:
    if chosen := os.environ.get("OCCS_DATA_DIR"):
        folder = Path(chosen).expanduser().resolve()
    elif _IS_INSTALLED:
        folder = Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local/share") / "occs"
    else:
        folder = _PACKAGE.parent / "data"
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder


def secret_key(folder: Path) -> str:
    """This site's own key, made on first use."""
    path = folder / "secret_key"
    if not path.exists():
        # Linking a finished file means that processes starting together agree on one key.
        with tempfile.NamedTemporaryFile("w", dir=folder) as draft, suppress(FileExistsError):
            draft.write(secrets.token_urlsafe(50))
            draft.flush()
            os.link(draft.name, path)
    return path.read_text().strip()


def public_url(written: str) -> str:
    parts = urlsplit(written.strip())
    is_bare = not (parts.path.strip("/") or parts.query or parts.fragment or parts.username)
    if parts.scheme not in ("http", "https") or not parts.hostname or not is_bare:
        raise ImproperlyConfigured(f"OCCS_PUBLIC_URL must be like https://host, not {written!r}")
    return f"{parts.scheme}://{parts.netloc}"
