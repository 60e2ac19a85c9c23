"""A time zone in words, for code that runs without Django too."""

import re

from core.text import Text


def zone_text(zone: str) -> Text:
    if zone == "Asia/Shanghai":
        return Text("北京时间（UTC+8）", "Beijing time (UTC+8)")
    # The Etc zones are named with the sign reversed.
    offset = re.fullmatch(r"Etc/GMT([-+]\d+)", zone)
    return Text.verbatim(f"UTC{-int(offset[1]):+}" if offset else zone)
