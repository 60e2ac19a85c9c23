"""Two people's edits to one row, merged field by field.

Whoever opens a row, on a page or in a workbook, gets a token that holds a short hash of each
field and of the figures shown. It tells later what that person changed, and what others did.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from core.hashing import json_sha256
from core.xlsx import printable

_LENGTH = 10


@dataclass(frozen=True)
class Edit:
    """`overwrites` is the token of a conflicting state that the person saw and chose to replace."""

    values: Mapping[str, Any]
    seen: str
    overwrites: str = ""


@dataclass(frozen=True)
class Merge:
    changes: dict[str, Any]
    # Fields that both changed, differently; and fields that only others changed.
    conflicts: list[str]
    news: list[str]
    # The figures are no longer those that the person saw.
    is_outdated: bool


def token(basis: str, values: Mapping[str, Any]) -> str:
    return "-".join([basis[:_LENGTH], *(_mark(values[name]) for name in sorted(values))])


def is_token(text: str, fields: int) -> bool:
    return [len(part) for part in text.split("-")] == [_LENGTH] * (fields + 1)


def merge(stored: Mapping[str, Any], basis: str, edit: Edit) -> Merge:
    seen, overwritten = (_marks(each, stored) for each in (edit.seen, edit.overwrites))
    changes, conflicts, news = {}, [], []
    for name, value in stored.items():
        mine, present = _mark(edit.values[name]), _mark(value)
        if mine == present:
            continue
        if mine == seen.get(name):
            news.append(name)
        elif present in (seen.get(name), overwritten.get(name)):
            changes[name] = edit.values[name]
        else:
            conflicts.append(name)
    return Merge(changes, conflicts, news, is_outdated=not edit.seen.startswith(basis[:_LENGTH]))


def tidy(text: str) -> str:
    """Browsers and spreadsheets each have their own line ends."""
    return "\n".join(line.rstrip() for line in text.strip().splitlines())


def _marks(held: str, stored: Mapping[str, Any]) -> dict[str, str]:
    return dict(zip(sorted(stored), held.split("-")[1:], strict=False))


def _mark(value: Any) -> str:
    plain = printable(tidy(value)) if isinstance(value, str) else sorted(value)
    return json_sha256(plain)[:_LENGTH]
