"""The units of the project file, with the spellings that people type.

A dimension keeps its numerator and denominators apart and cancels nothing, so that a fuel's
factor in t/t is not taken for a percentage, nor a volume at line conditions for a normal one.
"""

import difflib
import re
import unicodedata
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from core.text import Text

ATMOSPHERE_KPA = Fraction("101.325")
ZERO_CELSIUS_K = Fraction("273.15")
_PSI_KPA = Fraction("0.45359237") * Fraction("9.80665") / Fraction("0.0254") ** 2 / 1000
_KWH_GJ = Fraction("0.0036")


class QuantityError(ValueError):
    def __init__(self, message: Text) -> None:
        super().__init__(message.en)
        self.message = message


@dataclass(frozen=True, slots=True)
class Unit:
    """`value * scale + offset` is in base units: t, m3, Nm3, GJ, s, m, m2, K, kPa."""

    symbol: str
    dimension: str
    scale: Fraction
    offset: Fraction = Fraction(0)

    @property
    def numerator(self) -> "Unit":
        """What a rate accumulates: t for t/h, kWh for kW."""
        head = self.symbol.split("/")[0]
        return parse_unit(f"{head}h" if head in ("kW", "MW") else head)

    def conversion_to(self, target: "Unit") -> tuple[Fraction, Fraction]:
        """The multiplier and the addend that restate a value in `target`."""
        if self.dimension != target.dimension:
            raise ValueError(f"{self.symbol} cannot be converted to {target.symbol}.")
        return self.scale / target.scale, (self.offset - target.offset) / target.scale


# Symbol, dimension, size in base units, other spellings.
_SIMPLE: tuple[tuple[str, str, Fraction | int | str, str], ...] = (
    ("g", "mass", "1e-6", "克"),
    ("kg", "mass", "1e-3", "千克 公斤"),
    ("t", "mass", 1, "吨 公吨 tonne tonnes"),
    ("万t", "mass", 10_000, "万吨"),
    ("short ton", "mass", "0.90718474", "shortton shorttons short_ton 短吨"),
    ("L", "volume", "1e-3", "升 公升 litre litres liter liters"),
    ("m3", "volume", 1, "立方米 立方 方"),
    ("Nm3", "gas", 1, "标方 标立方米 标准立方米"),
    ("万Nm3", "gas", 10_000, "万标方 万标立方米 万标准立方米"),
    ("Sm3", "gas", ZERO_CELSIUS_K / (ZERO_CELSIUS_K + 20), ""),
    ("kWh", "energy", _KWH_GJ, "度 千瓦时"),
    ("MWh", "energy", _KWH_GJ * 1000, "兆瓦时"),
    ("万kWh", "energy", _KWH_GJ * 10_000, "万度 万千瓦时"),
    ("kJ", "energy", "1e-6", "千焦"),
    ("MJ", "energy", "1e-3", "兆焦"),
    ("GJ", "energy", 1, "吉焦"),
    ("TJ", "energy", 1000, "太焦"),
    ("kW", "energy/time", _KWH_GJ / 3600, "千瓦"),
    ("MW", "energy/time", _KWH_GJ * 1000 / 3600, "兆瓦"),
    ("s", "time", 1, "秒 sec second seconds"),
    ("min", "time", 60, "分 分钟 minute minutes"),
    ("h", "time", 3600, "时 小时 hr hour hours"),
    ("d", "time", 86_400, "天 日 day days"),
    ("a", "time", 365 * 86_400, "年 yr year years"),
    ("m", "length", 1, "米"),
    ("km", "length", 1000, "千米 公里"),
    ("nmi", "length", 1852, "海里 nmile"),
    ("m2", "area", 1, "平方米"),
    ("km2", "area", 1_000_000, "平方千米 平方公里"),
    ("K", "temperature", 1, "开尔文"),
    ("kPa", "pressure", 1, "千帕 kPaa kPa(a)"),
    ("MPa", "pressure", 1000, "兆帕 MPaa MPa(a)"),
    ("bar", "pressure", 100, "巴 bara bar(a)"),
    ("psi", "pressure", _PSI_KPA, "psia psi(a)"),
    ("mol", "substance", 1, ""),
    ("%", "fraction", "1e-2", ""),
    ("ppm", "fraction", "1e-6", ""),
)
_GAUGED = ("kPa", "MPa", "bar", "psi")
_LABELS = {
    "degC": Text("℃", "°C"),
    "degF": Text("°F", "°F"),
    "万t": Text("万t", "×10⁴ t"),
    "万Nm3": Text("万Nm3", "×10⁴ Nm3"),
    "万kWh": Text("万kWh", "×10⁴ kWh"),
    "short ton": Text("短吨", "short ton"),
    "nmi": Text("海里", "nmi"),
    **{f"{unit}g": Text(f"{unit}（表压）", f"{unit} (gauge)") for unit in _GAUGED},
}


def _spellings() -> dict[str, Unit]:
    named = [
        (Unit(symbol, dimension, Fraction(size)), others)
        for symbol, dimension, size, others in _SIMPLE
    ]
    named += [
        (
            Unit(f"{unit.symbol}g", "pressure", unit.scale, ATMOSPHERE_KPA),
            f"{unit.symbol}(g) {unit.symbol}(表压) {unit.symbol}(gauge)",
        )
        for unit, _ in named
        if unit.symbol in _GAUGED
    ]
    rankine = Fraction(5, 9)
    named += [
        (Unit("degC", "temperature", Fraction(1), ZERO_CELSIUS_K), "°C oC 摄氏度"),
        (Unit("degF", "temperature", rankine, Fraction("459.67") * rankine), "°F 华氏度"),
    ]
    return {
        spelling.lower(): unit
        for unit, others in named
        for spelling in (unit.symbol, *others.split())
    }


_SPELLINGS = _spellings()
_PRODUCT = r"[·•⋅∙▪・*×.-]"
_SUBSTANCE = re.compile(r"(?<=[tg吨克])(?:-?co2-?(?:eq|e)?|ch4|n2o|c|二氧化碳(?:当量)?|碳)$")
_EACH = {"个", "each"}


@lru_cache(maxsize=1024)
def plain(text: str) -> str:
    """Full-width and raised characters as plain ones."""
    text = re.sub(r"[×xX*]?\s*(?:10⁴|10\^4)\s*(?=[A-Za-z])", "万", text)
    text = re.sub(r"(?<=\d)(?=[⁰¹²³⁴-⁹])", "^", text)  # or 10³ would be read as 103
    return unicodedata.normalize("NFKC", text).replace("−", "-").strip()


def _simple(word: str, typed: str) -> Unit:
    if unit := _SPELLINGS.get(word) or _SPELLINGS.get(_SUBSTANCE.sub("", word)):
        return unit
    nearest = difflib.get_close_matches(word, _SPELLINGS, n=1, cutoff=0.4)
    if not nearest:
        raise QuantityError(
            Text("无法识别单位“{unit}”。", "The unit “{unit}” is not known.").format(unit=typed)
        )
    raise QuantityError(
        Text(
            "无法识别单位“{unit}”，最接近的是 {nearest}。",
            "The unit “{unit}” is not known; the nearest is {nearest}.",
        ).format(unit=typed, nearest=_SPELLINGS[nearest[0]].symbol)
    )


@lru_cache(maxsize=1024)
def parse_unit(text: str) -> Unit:
    """Read a unit. Everything after the first `/` divides: g/t/km, g/(t·km) and g/t·km agree."""
    spelled = re.sub(r"[\s^]", "", plain(text)).lower().replace("每", "/")
    spelled = re.sub(rf"(?<=[km]w){_PRODUCT}h|(?<=瓦){_PRODUCT}?小?时", "h", spelled)
    spelled = spelled.replace("瓦h", "瓦时").replace("吨公里", "t/km")
    head, slash, tail = spelled.partition("/")
    top = _simple(head, text[:40])
    if not slash:
        return top
    words = re.split(rf"/|{_PRODUCT}", re.sub(r"[()\[\]]", "", tail))
    below = [_simple(word, text[:40]) for word in words if word not in _EACH]
    scale = top.scale
    for unit in below:
        scale /= unit.scale
    return Unit(
        "/".join(unit.symbol for unit in (top, *below)),
        "/".join([top.dimension, *sorted(unit.dimension for unit in below)]),
        scale,
    )


@lru_cache(maxsize=1024)
def unit_label(symbol: str) -> Text:
    """A canonical symbol as it is shown to people."""
    top, *below = (_LABELS.get(part, Text.verbatim(part)) for part in symbol.split("/"))

    def side(language: str) -> str:
        divisor = "·".join(part.in_language(language) for part in below)
        if len(below) > 1 or " " in divisor:
            divisor = f"({divisor})"
        return f"{top.in_language(language)}/{divisor}" if below else top.in_language(language)

    return Text(side("zh"), side("en"))


def unit_to_type(symbol: str) -> Text:
    """A unit in a message, spelt so that the reader of either language can type it back."""
    return Text(symbol, unit_label(symbol).en if "万" in symbol else symbol)
