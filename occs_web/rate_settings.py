"""Reads `OCCS_RATE_LIMITS`."""

import re

from django.core.exceptions import ImproperlyConfigured

# So many requests in so many seconds.
DEFAULTS = {
    "account": (3000, 60),
    "public": (600, 60),
    "sign_in": (60, 60),
    "costly": (600, 300),
}
_LIMIT = re.compile(r"(\w+)=(?:off|([1-9][0-9]{0,8})/([1-9][0-9]{0,8}))")


def rate_limits(text: str) -> dict[str, tuple[int, int]]:
    if (text := text.strip().lower()) in ("on", "off"):
        return dict(DEFAULTS) if text == "on" else {}
    limits = dict(DEFAULTS)
    for part in filter(None, text.replace(" ", "").split(",")):
        found = _LIMIT.fullmatch(part)
        if not found or found[1] not in DEFAULTS:
            raise ImproperlyConfigured(
                f"OCCS_RATE_LIMITS: cannot read {part!r}. Give `off`, or NAME=REQUESTS/SECONDS "
                f"or NAME=off, with commas between, for any of: {', '.join(DEFAULTS)}."
            )
        if found[2]:
            limits[found[1]] = (int(found[2]), int(found[3]))
        else:
            limits.pop(found[1], None)
    return limits
