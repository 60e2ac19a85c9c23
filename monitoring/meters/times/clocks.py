"""Times of day in any spelling."""

import re
from typing import NamedTuple

from monitoring.meters.readings import DAY, SECOND

HOUR, MINUTE = 3600 * SECOND, 60 * SECOND

DAY_PARTS = r"上午|下午|凌晨|早上|中午|晚上|[ap]\.?m\.?"
_CLOCK = re.compile(
    rf"(?P<before>{DAY_PARTS})? *(?:"
    r"(?P<h>[0-9]{1,2}) *(?:[时点時]|(?:[:时点時] *(?P<m>[0-9]{1,2}) *"
    r"(?:分|[:分] *(?P<s>[0-9]{1,2})(?:[.,:](?P<f>[0-9]{1,9}))? *秒?)?))?"
    r"|(?P<h2>[0-9]{2})(?P<m2>[0-9]{2})(?:(?P<s2>[0-9]{2})(?:\.(?P<f2>[0-9]{1,9}))?)?"
    r"|(?P<h3>[0-9]{1,2})(?:[.h]|-(?=[0-9]{2}-))(?P<m3>[0-9]{2})(?:[-.](?P<s3>[0-9]{2}))?"
    rf") *(?P<after>{DAY_PARTS})? *"
    r"(?P<zone>\(?(?:z|utc|gmt|北京时间)\)?|(?:utc|gmt)? *(?P<sign>[-+])"
    r"(?P<zh>[0-9]{1,2})(?::?(?P<zm>00|30|45))?)?"
)


class Clock(NamedTuple):
    elapsed: int  # microseconds since midnight; 24:00 is a whole day
    offset: int | None = None  # microseconds ahead of UTC, if the cell says


def parse_clock(text: str) -> Clock | None:
    match = _CLOCK.fullmatch(" ".join(text.lower().split())) if len(text) <= 60 else None
    if not match:
        return None
    hour = _hour(int(match["h"] or match["h2"] or match["h3"]), match["before"] or match["after"])
    minute = int(match["m"] or match["m2"] or match["m3"] or 0)
    second = int(match["s"] or match["s2"] or match["s3"] or 0)
    if hour is None or minute > 59 or second > 59 or int(match["zh"] or 0) > 14:
        return None
    if match["sign"] == "-" and not (match["m"] or match["m2"] or match["m3"]):
        return None  # 08-09 is a range of hours, and 08-00 a time
    fraction = int((match["f"] or match["f2"] or "").ljust(6, "0")[:6])
    elapsed = hour * HOUR + minute * MINUTE + second * SECOND + fraction
    return Clock(elapsed, _offset(match)) if elapsed <= DAY else None


def _hour(hour: int, day_part: str | None) -> int | None:
    if day_part is None:
        return hour
    if day_part == "中午":
        return hour + 12 if hour < 3 else hour
    if day_part == "晚上" and (hour == 12 or hour < 5):
        return 24 if hour == 12 else None
    if day_part in ("下午", "晚上") or day_part.startswith("p"):
        return hour + 12 if hour < 12 else hour
    return hour % 12 if hour <= 12 else None


def _offset(match: re.Match[str]) -> int | None:
    if not match["zone"]:
        return None
    if not match["sign"]:
        return 8 * HOUR if "北京" in match["zone"] else 0
    size = int(match["zh"]) * HOUR + int(match["zm"] or 0) * MINUTE
    return size if match["sign"] == "+" else -size


def numeric_clocks(texts: list[str]) -> list[Clock | None]:
    """A column of bare numbers: hours, fractions of a day, or 0015 for a quarter past midnight."""
    numbers = [float(text.replace(",", ".")) for text in texts]
    fractions = sum(0 < number < 1 for number in numbers)
    if fractions and all(number <= 1 for number in numbers):
        return [Clock(round(number * 86_400) * SECOND) for number in numbers]
    whole = [text.replace(",", ".").partition(".")[0] for text in texts]
    digits = next(
        (
            width
            for width in (6, 4)
            if 2 * sum(len(text) > width - 2 for text in whole) > len(whole)
        ),
        2,
    )
    return [
        parse_clock(text.zfill(digits)) if number.is_integer() and len(text) <= digits else None
        for text, number in zip(whole, numbers, strict=True)
    ]
