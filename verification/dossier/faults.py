"""What a check can find."""

from dataclasses import dataclass
from typing import Literal

from core.text import Text

Kind = Literal["altered", "added", "missing", "differs"]

KINDS: dict[Kind, Text] = {
    "altered": Text("被改动", "Altered"),
    "added": Text("多出", "Added"),
    "missing": Text("缺失", "Missing"),
    "differs": Text("复算不符", "Does not recompute"),
}
# What reading JSON of the wrong shape raises.
MISSHAPEN = (KeyError, TypeError, ValueError, AttributeError, IndexError, OverflowError)
UNREADABLE = Text("内容无法按本格式读取。", "It cannot be read as this format requires.")


@dataclass(frozen=True)
class Fault:
    kind: Kind
    member: str
    reason: Text
