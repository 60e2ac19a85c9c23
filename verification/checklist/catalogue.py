"""The checklist's items for each kind of project, read from the files in `items/`."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import yaml

from core.text import Text

PROJECT_KINDS = ("ship", "oilfield", "power")
WAYS = {
    "read": Text("查", "Read"),
    "ask": Text("问", "Ask"),
    "look": Text("看", "Look"),
    "recompute": Text("验", "Recompute"),
}
REQUIREMENTS = {
    "unit": Text("数据单位", "Unit"),
    "source": Text("数据来源", "Source"),
    "frequency": Text("监测频次", "Frequency"),
    "calibration": Text("校准与质量控制", "Calibration and quality control"),
    "expected": Text("参考值", "Expected value"),
    "caution": Text("注意事项", "Note"),
}
_TABLE = Text("表 {number}", "table {number}")
_CHAPTER = Text("第 {number} 章", "chapter {number}")
_FORMULA = Text("公式（{number}）", "formula ({number})")
_NAME = Text("{title}（{clause}）", "{title} ({clause})")
_JOINED = Text("{clause} {table}", "{clause}, {table}")


@dataclass(frozen=True)
class Take:
    """Which figures of a statement belong to an item. Names and units are shell patterns."""

    # Of the counted lines with these kinds and stages: their parameters, and their own figures.
    kinds: tuple[str, ...] = ()
    stages: tuple[str, ...] = ()
    fields: tuple[str, ...] = ()
    figures: tuple[str, ...] = ()
    units: tuple[str, ...] = ("*",)
    metered: bool | None = None
    # Default factors as "table/key", and settings as "setting/name".
    leaves: tuple[str, ...] = ()
    but: tuple[str, ...] = ()
    totals: bool = False


@dataclass(frozen=True)
class Item:
    key: str
    heading: str
    title: Text
    clause: Text | None = None
    requirements: tuple[tuple[Text, Text], ...] = ()
    # Each of WAYS that applies, with what to do.
    ways: tuple[tuple[str, Text], ...] = ()
    takes: tuple[Take, ...] = ()
    facts: tuple[str, ...] = ()
    documents: tuple[str, ...] = ()
    # Why the item does not apply to a statement of which it takes nothing.
    unused: Text | None = None

    @property
    def name(self) -> Text:
        """With its clause: several stages have a parameter of the same title."""
        return _NAME.format(title=self.title, clause=self.clause) if self.clause else self.title

    @property
    def worded_ways(self) -> list[tuple[Text, Text]]:
        return [(WAYS[way], words) for way, words in self.ways]


# It takes what no parameter does, so that every input behind the result has an item.
OTHER_INPUTS = Item(
    "other-inputs",
    "result",
    Text("参数表以外的输入", "Inputs that no parameter table covers"),
    ways=(("read", Text("逐项追溯到原始记录。", "Trace each to its original record.")),),
    unused=Text(
        "各项输入或为上述参数，或用于推算上述参数（见各参数的推导过程）。",
        "Every input is a parameter above, or goes into one, whose derivation shows it.",
    ),
)


@cache
def items_of(kind: str) -> tuple[Item, ...]:
    """In the order of annex B's headings."""
    general = [
        _item({**entry, "clause": entry["clause"][kind]})
        for entry in _entries("general")
        if kind in entry["clause"]
    ]
    parameters = [_item(entry) for entry in _entries(kind)]
    place = next(n for n, item in enumerate(general) if item.heading == "result")
    return (*general[:place], *parameters, OTHER_INPUTS, *general[place:])


@cache
def titles() -> dict[str, Text]:
    return {item.key: item.title for kind in PROJECT_KINDS for item in items_of(kind)}


@cache
def _entries(name: str) -> list[dict[str, Any]]:
    text = (Path(__file__).parent / "items" / f"{name}.yaml").read_text(encoding="utf-8")
    return list(yaml.load(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader)))


def _item(entry: Mapping[str, Any]) -> Item:
    return Item(
        key=entry["key"],
        heading=entry.get("heading", "result"),
        title=_text(entry["title"]),
        clause=_clause(entry),
        requirements=tuple(
            (label, _text(entry[name])) for name, label in REQUIREMENTS.items() if name in entry
        ),
        ways=tuple((way, _text(entry[way])) for way in WAYS if way in entry),
        takes=tuple(_take(each) for each in entry.get("takes", ())),
        facts=tuple(entry.get("facts", ())),
        documents=tuple(entry.get("documents", ())),
        unused=_text(entry["unused"]) if "unused" in entry else None,
    )


def _take(entry: Mapping[str, Any]) -> Take:
    given: dict[str, Any] = {k: tuple(v) if isinstance(v, list) else v for k, v in entry.items()}
    return Take(**given)


def _clause(entry: Mapping[str, Any]) -> Text | None:
    if "formula" in entry:
        return _FORMULA.format(number=entry["formula"])
    if "table" in entry:
        return _JOINED.format(clause=entry["clause"], table=_TABLE.format(number=entry["table"]))
    if (entry["clause"] or "").isdecimal():
        return _CHAPTER.format(number=entry["clause"])
    return Text.verbatim(entry["clause"]) if entry["clause"] else None


def _text(words: str | list[str]) -> Text:
    return Text.verbatim(words) if isinstance(words, str) else Text(*words)
