from functools import cache
from typing import Any
from zoneinfo import available_timezones

from core.wording import lazy_words, words
from core.zone_text import zone_text


@cache
def timezone_choices() -> list[tuple[str, Any]]:
    offsets = [f"Etc/GMT{-hours:+}" for hours in range(-12, 15) if hours]
    places = sorted(
        name
        for name in available_timezones()
        if "/" in name and not name.startswith("Etc/") and name != "Asia/Shanghai"
    )
    common = [(zone, lazy_words(zone_text(zone))) for zone in ("Asia/Shanghai", "UTC", *offsets)]
    return [*common, *((name, name) for name in places)]


def zone_name(zone: str | None) -> str:
    return words(zone_text(zone or ""))
