"""Django's mail settings, from OCCS_EMAIL_URL and OCCS_EMAIL_FROM."""

from email.utils import parseaddr
from typing import Any
from urllib.parse import unquote, urlsplit

from django.core.exceptions import ImproperlyConfigured

USUAL_PORTS = {"smtp": 25, "smtp+tls": 587, "smtp+ssl": 465}


def mail_settings(url: str, sender: str) -> dict[str, Any]:
    # The messages never quote the URL: it holds a password.
    wrong_url = ImproperlyConfigured(
        "OCCS_EMAIL_URL must read smtp://, smtp+tls:// or smtp+ssl://[USER:PASSWORD@]HOST[:PORT], "
        "with any @ : / # or ? in the user and password written as %40 %3A %2F %23 or %3F."
    )
    try:
        parts = urlsplit(url)
        port = parts.port or USUAL_PORTS[parts.scheme]
    except (ValueError, KeyError):
        raise wrong_url from None
    if parts.scheme not in USUAL_PORTS or not parts.hostname or "@" in parts.path + parts.fragment:
        raise wrong_url
    user = unquote(parts.username or "")
    if "@" not in parseaddr(sender or user)[1] or not (sender or user).isprintable():
        raise ImproperlyConfigured("Set OCCS_EMAIL_FROM to the address that notices come from.")
    return {
        "EMAIL_HOST": parts.hostname,
        "EMAIL_PORT": port,
        "EMAIL_HOST_USER": user,
        "EMAIL_HOST_PASSWORD": unquote(parts.password or ""),
        "EMAIL_USE_TLS": parts.scheme == "smtp+tls",
        "EMAIL_USE_SSL": parts.scheme == "smtp+ssl",
        "EMAIL_TIMEOUT": 20,
        "DEFAULT_FROM_EMAIL": sender or user,
    }
