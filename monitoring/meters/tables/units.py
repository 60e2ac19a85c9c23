"""Units as headers write them, in the project file's spelling."""

import re
from collections.abc import Iterable

from monitoring.meters.names import name_key

_SPELLINGS = {
    "g": "克",
    "kg": "千克 公斤",
    "t": "吨 tonne tonnes tco2",
    "short ton": "shorttons",
    "L": "升",
    "m3": "立方米 方 m^3",
    "Nm3": "标方 标准立方米",
    "万Nm3": "万标方",
    "Sm3": "",
    "kWh": "度 千瓦时 kw·h kw.h",
    "MWh": "兆瓦时 mw·h",
    "万kWh": "万度 万千瓦时",
    "MJ": "兆焦",
    "GJ": "吉焦",
    "TJ": "",
    "s": "秒 sec",
    "min": "分 分钟",
    "h": "时 小时 hr",
    "d": "天 日 day",
    "degC": "°c 摄氏度",
    "degF": "°f",
    "K": "",
    "kPa": "千帕 kpaa kpa(a)",
    "MPa": "兆帕 mpaa mpa(a)",
    "bar": "bara bar(a)",
    "psi": "psia",
    "kPag": "kpa(g)",
    "MPag": "mpa(g)",
    "barg": "bar(g)",
    "psig": "",
    "%": "vol% mol% wt% %vol",
    "ppm": "ppmv",
    "t/h": "tph",
    "t/d": "tpd",
    "kWh/h": "kw 千瓦",
    "MWh/h": "mw 兆瓦",
}
_UNITS = {
    name_key(spelling): unit
    for unit, spellings in _SPELLINGS.items()
    for spelling in (unit, *spellings.split())
}
_TIME_UNITS = ("s", "min", "h", "d")
AMOUNT_UNITS = (
    *("g", "kg", "t", "short ton", "L", "m3", "Nm3", "万Nm3", "Sm3"),
    *("kWh", "MWh", "万kWh", "MJ", "GJ", "TJ"),
)

_BRACKETED = re.compile(r"(.*?) *[(\[【] *(?:单位:? *)?(.+?) *[)\]】]")
_STATED = re.compile(r"(?i)(?:单位|units?) *: *([^ )\]】]+)")
_SEPARATOR = re.compile(r"[ _/,]+")


def unit_of(cell: str) -> str | None:
    """The unit that a whole cell spells, with or without brackets."""
    key = name_key(cell)
    if (bracketed := _BRACKETED.fullmatch(key[:80])) and not bracketed[1]:
        key = bracketed[2]
    above, slash, below = key.partition("/")
    if not slash:
        return _UNITS.get(key)
    return f"{_UNITS[above]}/{_UNITS[below]}" if above in _UNITS and below in _UNITS else None


def split_unit(heading: str) -> tuple[str, str | None]:
    """`流量(t/h)`, `流量/(t/h)` or `Flow_TPH` as a name and a unit."""
    if len(heading) > 200:
        return heading, None
    if (bracketed := _BRACKETED.fullmatch(heading)) and (unit := unit_of(bracketed[2])):
        return bracketed[1].rstrip("/ "), unit
    for separator in _SEPARATOR.finditer(heading):
        name, suffix = heading[: separator.start()], heading[separator.end() :]
        # A lone capital, as in Tank_T, is more often a tag's letter than a unit.
        if name and (unit := unit_of(suffix)) and not re.fullmatch("[A-Z]", suffix):
            return (name, unit) if unit not in _TIME_UNITS else (heading, None)
    return heading, None


def unit_in_titles(cells: Iterable[str]) -> str | None:
    """What `单位:吨` or `燃油日报(吨)` above a table says, unless the titles disagree."""
    units = set()
    for cell in cells:
        units |= {unit_of(stated) for stated in _STATED.findall(cell[:200])}
        if bracketed := _BRACKETED.fullmatch(cell[:200]):
            units.add(unit_of(bracketed[2]))
    known = {unit for unit in units if unit and unit not in _TIME_UNITS}
    return known.pop() if len(known) == 1 else None


def is_rate_unit(unit: str) -> bool:
    return "/" in unit and unit.rpartition("/")[2] in _TIME_UNITS


def is_sample_unit(unit: str) -> bool:
    return unit not in AMOUNT_UNITS + _TIME_UNITS and not is_rate_unit(unit)
