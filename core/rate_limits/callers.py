"""Whose request it is."""

from ipaddress import IPv6Address, IPv6Network, ip_address

from django.conf import settings
from django.http import HttpRequest

from core import tokens
from core.api.errors import is_api


def account_of(request: HttpRequest) -> int | None:
    """A token that does not work is nobody's, so that making them up gains nothing."""
    scheme, _space, secret = request.headers.get("Authorization", "").partition(" ")
    if is_api(request) and scheme.lower() == "bearer":
        token = tokens.token_of(secret.strip())
        return token.user_id if token else None
    return request.user.pk


def address_of(request: HttpRequest) -> str:
    """Each trusted proxy appends whom it heard from. What stands before that, anyone can write."""
    forwarded = request.headers.get("X-Forwarded-For", "").split(",")
    proxies = settings.TRUSTED_PROXIES
    told = forwarded[-proxies] if 0 < proxies <= len(forwarded) else ""
    return _network(told.strip()) or _network(request.META.get("REMOTE_ADDR", "")) or "unknown"


def _network(text: str) -> str:
    # Some proxies add the port.
    if text.startswith("[") or text.count(":") == 1:
        text = text[1:].partition("]")[0] if text.startswith("[") else text.partition(":")[0]
    try:
        address = ip_address(text)
    except ValueError:
        return ""
    if isinstance(address, IPv6Address):
        # One subscriber holds a whole /64.
        return str(address.ipv4_mapped or IPv6Network((int(address), 64), strict=False))
    return str(address)
