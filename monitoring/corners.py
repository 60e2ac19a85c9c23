"""A storage area's corners, as surveyors write them, in decimal degrees."""

import re
import unicodedata
from decimal import Decimal

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

# Each hemisphere's axis (0 for latitude) and sign.
_SIDES = {
    **dict.fromkeys(("N", "北纬"), (0, 1)),
    **dict.fromkeys(("S", "南纬"), (0, -1)),
    **dict.fromkeys(("E", "东经"), (1, 1)),
    **dict.fromkeys(("W", "西经"), (1, -1)),
}
_SIDE, _NUMBER = f"({'|'.join(_SIDES)})", r"(\d{1,3}(?:\.\d{1,15})?)"
# NFKC has made ″ into ′′, and º into o.
_ANGLE = (
    rf"([+-]?){_NUMBER}"
    rf"(?: ?[°度O](?: ?{_NUMBER} ?['′’分](?: ?{_NUMBER} ?(?:[\"”秒]|['′’]{{2}}))?)?)?"
)
_APART = r"(?: ?[,;、] ?| |(?<=[NSEW])|(?=[NSEW北南东西]))"
_FORMS = (
    re.compile(rf"{_SIDE}? ?{_ANGLE}(){_APART}{_SIDE}? ?{_ANGLE}()", re.ASCII),
    re.compile(rf"(){_ANGLE} ?{_SIDE}{_APART}(){_ANGLE} ?{_SIDE}", re.ASCII),
)
_MOST_DEGREES = (90, 180)


def parse_corners(text: str) -> list[tuple[str, str]]:
    """Latitude and longitude. Decimal degrees keep the digits that were typed."""
    corners = []
    for number, line in enumerate(unicodedata.normalize("NFKC", text).upper().splitlines(), 1):
        if not line.strip():
            continue
        if not (corner := _corner(" ".join(line.split()))):
            message = _(
                "Line %(number)s: give latitude, then longitude, as 21.35, 114.92 or "
                "21°21′N 114°55′12″E."
            )
            raise ValidationError(message % {"number": number})
        corners.append(corner)
    return corners


def _corner(line: str) -> tuple[str, str] | None:
    found = next(filter(None, (form.fullmatch(line) for form in _FORMS)), None)
    if not found:
        return None
    parts, angles = found.groups(""), {}
    for place in (0, 1):
        before, sign, *numbers, after = parts[6 * place : 6 * place + 6]
        side = before or after
        axis, factor = _SIDES[side] if side else (place, -1 if sign == "-" else 1)
        degrees = _degrees(*numbers)
        if (side and sign) or degrees is None or degrees > _MOST_DEGREES[axis]:
            return None
        angles[axis] = f"{degrees * factor:f}"
    return (angles[0], angles[1]) if len(angles) == 2 else None


def _degrees(whole: str, minutes: str, seconds: str) -> Decimal | None:
    if not minutes:
        return Decimal(whole)
    sixtieths = [Decimal(minutes), Decimal(seconds or 0)]
    if "." in whole or (seconds and "." in minutes) or max(sixtieths) >= 60:
        return None
    # Six places are a tenth of a metre.
    return round(int(whole) + sixtieths[0] / 60 + sixtieths[1] / 3600, 6).normalize()
