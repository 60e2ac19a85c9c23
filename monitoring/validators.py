import re
import unicodedata
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from monitoring.corners import parse_corners

_CODE_CHARACTERS = "0123456789ABCDEFGHJKLMNPQRTUWXY"


def plain_imo(typed: str) -> str:
    return re.sub(r"^IMO|\s", "", unicodedata.normalize("NFKC", typed).strip().upper())


def validate_imo(number: str) -> None:
    if not re.fullmatch(r"[1-9][0-9]{6}", number):
        raise ValidationError(_("An IMO number has seven digits."))
    # The first six digits, weighted 7 down to 2, end in the seventh.
    weighted = sum(int(digit) * (7 - place) for place, digit in enumerate(number[:6]))
    if weighted % 10 != int(number[6]):
        raise ValidationError(
            _("This IMO number fails its check digit. Compare it with the ship's certificate.")
        )


def plain_credit_code(typed: str) -> str:
    return "".join(unicodedata.normalize("NFKC", typed).upper().split())


def validate_credit_code(code: str) -> None:
    if len(code) != 18 or not set(code) <= set(_CODE_CHARACTERS):
        raise ValidationError(
            _("A unified social credit code has 18 digits and letters, with no I, O, S, V or Z.")
        )
    # Weighted by the powers of 3, the first seventeen and the last add up to a multiple of 31.
    *values, check = map(_CODE_CHARACTERS.index, code)
    if (sum(value * 3**place for place, value in enumerate(values)) + check) % 31:
        raise ValidationError(
            _("This code fails its check character. Compare it with the business licence.")
        )


def validate_corners(text: str) -> None:
    parse_corners(text)


def validate_timezone(name: str) -> None:
    try:
        ZoneInfo(name)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        raise ValidationError(_("There is no such time zone.")) from None
