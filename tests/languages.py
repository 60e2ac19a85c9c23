"""Finding one language in the other's text."""

import re

from core.quantities import units

HAN = re.compile(r"[\u4e00-\u9fff]+")
_WORD = re.compile(r"[A-Za-z_]*[a-z][a-z][A-Za-z_]*")
_NOT_WORDS = re.compile(
    r"https?://\S+|\S*@\S+|\b[0-9a-f]{8,}\b|…[0-9a-f]+"  # Addresses and hashes
    r"|\S*\.(?:csv|txt|png|pdf|xlsx|zip|html|pfx|yaml|json)\b"  # Files
    r"|\b[A-Z][A-Za-z]+/[A-Z][\w/+-]+"  # Time zones, as IANA names them
    r"|\{\w*[^{}]*\}|%\(\w+\)\w",  # Places in a pattern
    re.ASCII,
)
# Written so in Chinese too.
_NAMES = {"Word", "Excel", "CoolProp", "Windows", "Linux", "macOS", "zip", "Span", "Wagner", "mm"}
_UNITS = {word for symbol, *_rest in units._SIMPLE for word in _WORD.findall(symbol)}


def english_in(text):
    words = _WORD.findall(_NOT_WORDS.sub(" ", text))
    return [word for word in words if word not in _NAMES and word not in _UNITS]


def codes_in(text):
    """Internal names, and the marks of a pattern that was not filled in."""
    unfilled = re.findall(
        r"%%|%\(\w+\)s|\{[\"']|\[[\"'\d][\d, \"']*\]|\d\dT\d\d:\S+Z|\bNone$", text
    )
    return unfilled + re.findall(r"\b[a-z]\w*_[a-z]\w*\b", _NOT_WORDS.sub(" ", text), re.ASCII)
