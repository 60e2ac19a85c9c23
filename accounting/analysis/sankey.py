"""The geometry of a Sankey diagram that runs down the page, in pixels.

Every flow has a row to itself and its label stands in that row, so no two labels can meet,
whatever the figures and the language. For a phone it is drawn again, with each label wrapped
beneath its figure.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from math import ceil
from typing import ClassVar

from accounting.analysis.accounts import Account, Entry
from core.quantities import rounding
from core.text import Text

FONT = 14  # as the template sets it
ROW = 28
_TRUNK, _THINNEST, _BEND, _TIP, _MARGIN = 230.0, 1.5, 6.0, 9.0, 8.0
_BRANCH_END = _MARGIN + _TRUNK + 70
LINE = 17
NARROW_WIDTH, NARROW_LABEL_X = 315, 104
_NARROW_TRUNK, _NARROW_BRANCH_END = 52.0, 86.0
_WORD = re.compile(r"[!-~]{1,18}|.[，。；：、）]*")
_COLOURS = {
    "exhaust": "#9fb0bd",
    "uncaptured": "#c9d3db",
    "loss": "#c98a2b",
    "export": "#c98a2b",
    "stock": "#7d6bb0",
    "kept": "#1b6e4a",
    "unexplained": "#ab2a24",
    "unmeasured": "url(#unmeasured)",
}
_FLOW, _NODE, _RULE = "#7fb8cb", "#12304a", "#dbe2e8"


@dataclass(frozen=True, slots=True)
class Shape:
    path: str
    fill: str


@dataclass(frozen=True, slots=True)
class Label:
    """`role` is an entry's, or `account` for a heading."""

    y: int
    text: Text
    figure: str
    role: str
    # In a narrow drawing: the text, wrapped, with each line's y.
    lines: Sequence[tuple[int, str]] = ()


@dataclass(slots=True)
class Sankey:
    narrow_width: ClassVar = NARROW_WIDTH
    narrow_label_x: ClassVar = NARROW_LABEL_X
    shapes: list[Shape] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    height: int = 0

    @property
    def figure_x(self) -> int:
        widest = max(text_width(label.figure) for label in self.labels)
        return ceil(_BRANCH_END + _TIP + 10 + widest)

    @property
    def label_x(self) -> int:
        return self.figure_x + 14

    @property
    def width(self) -> int:
        sides = (side for label in self.labels for side in (label.text.zh, label.text.en))
        return ceil(self.label_x + max(map(text_width, sides)) + _MARGIN)


def text_width(words: str) -> float:
    """An upper bound: the server cannot know the reader's font."""
    return FONT * sum(1.05 if ord(character) > 0x2E7F else 0.7 for character in words)


def _wrapped(words: str) -> list[str]:
    lines = [""]
    for word in _WORD.findall(words):
        if text_width(lines[-1] + word) > NARROW_WIDTH - NARROW_LABEL_X:
            lines.append("")
        lines[-1] += word if lines[-1] else word.lstrip()
    return [line.rstrip() for line in lines if line]


def _path(*steps: str | float) -> str:
    return " ".join(step if isinstance(step, str) else f"{step:.1f}" for step in steps) + " Z"


class _Pen:
    """Draws from the top. The trunk keeps its left edge; flows join and leave on its right."""

    def __init__(self, most: float, narrow_in: str | None) -> None:
        self.scale = (_NARROW_TRUNK if narrow_in else _TRUNK) / most
        self.end = _NARROW_BRANCH_END if narrow_in else _BRANCH_END
        self.narrow_in, self.drawing = narrow_in, Sankey()
        self.y, self.tonnes, self.fill = _MARGIN, 0.0, _FLOW

    def _wide(self, tonnes: float) -> float:
        return max(tonnes * self.scale, _THINNEST) if rounding.rounded(tonnes) > 0 else 0.0

    def _shape(self, fill: str, *steps: str | float) -> None:
        self.drawing.shapes.append(Shape(_path(*steps), fill))

    def _lines(self, text: Text) -> list[str]:
        return _wrapped(text.in_language(self.narrow_in)) if self.narrow_in else []

    def _row(self, text: Text) -> int:
        return ROW + LINE * len(self._lines(text))

    def _write(self, middle: float, text: Text, figure: str, role: str) -> None:
        lines = self._lines(text)
        y = round(middle - LINE * len(lines) / 2)
        placed = [(y + LINE * number, line) for number, line in enumerate(lines, 1)]
        self.drawing.labels.append(Label(y, text, figure, role, placed))

    def _label(self, down: float, entry: Entry, sign: str) -> None:
        figure = f"{sign}{rounding.display(entry.tonnes)}"
        self._write(self.y + down, entry.label, figure, entry.role)

    def _run(self, height: float, fill: str) -> None:
        if wide := self._wide(self.tonnes):
            # A pixel of overlap hides the seam between rows.
            self._shape(fill, "M", _MARGIN, self.y, "h", wide, "v", height + 1, "h", -wide)
        self.y += height

    def carry(self, entry: Entry) -> None:
        """A flow that is the whole trunk: where it starts, or from one account to the next."""
        self.tonnes, self.fill = entry.tonnes, _COLOURS.get(entry.role, _FLOW)
        row = self._row(entry.label)
        self._label(row / 2 + 4, entry, "")
        self._run(row + 8, self.fill)

    def finish(self, entry: Entry) -> None:
        self.carry(entry)
        if wide := self._wide(entry.tonnes):
            self._shape(self.fill, "M", _MARGIN, self.y, "h", wide, "l", -wide / 2, _TIP)
        self.tonnes = 0.0
        self.y += _TIP + 14

    def node(self, account: Account) -> None:
        row = self._row(account.label)
        top, wide = self.y + row / 2 - 5, self._wide(account.throughput)
        self._write(top + 5, account.label, rounding.display(account.throughput), "account")
        self._run(row / 2, self.fill)
        self.fill = _FLOW
        self._run(row / 2, self.fill)
        self._shape(_RULE, "M", _MARGIN, top + 4.5, "H", self.end + _TIP, "v", 1.0, "H", _MARGIN)
        self._shape(_NODE, "M", _MARGIN - 4, top, "h", wide + 8, "v", 10.0, "h", -wide - 8)

    def join(self, entry: Entry) -> None:
        thick, fill = self._wide(entry.tonnes), _COLOURS.get(entry.role, _FLOW)
        height, outer = max(thick + 2 * _BEND, self._row(entry.label)), thick + _BEND
        top = self.y + (height - thick - _BEND) / 2
        x, end = _MARGIN + self.tonnes * self.scale, self.end + _TIP
        if thick:
            self._shape(
                fill, "M", x, self.y + height + 0.5, "V", top + outer,
                "a", outer, outer, "0 0 1", outer, -outer, "H", end,
                "l", -min(_TIP, thick), thick / 2, "L", end, top + thick, "H", x + outer,
                "a", _BEND, _BEND, "0 0 0", -_BEND, _BEND, "V", self.y + height + 0.5,
            )  # fmt: skip
        self._label(top - self.y + thick / 2, entry, "+")
        self._run(height, self.fill)
        self.tonnes += entry.tonnes

    def leave(self, entry: Entry) -> None:
        thick, fill = self._wide(entry.tonnes), _COLOURS.get(entry.role, _FLOW)
        height, outer = max(thick + 2 * _BEND, self._row(entry.label)), thick + _BEND
        top = self.y + (height - thick + _BEND) / 2
        self.tonnes -= entry.tonnes
        x, barb = _MARGIN + self.tonnes * self.scale, max(4 - thick / 2, 0.0)
        if thick:
            self._shape(
                fill, "M", x, self.y, "V", top - _BEND,
                "a", outer, outer, "0 0 0", outer, outer, "H", self.end, "v", barb,
                "l", _TIP, -thick / 2 - barb, "l", -_TIP, -thick / 2 - barb, "v", barb,
                "H", x + outer, "a", _BEND, _BEND, "0 0 1", -_BEND, -_BEND, "V", self.y,
            )  # fmt: skip
        self._label(top - self.y + thick / 2, entry, "−")
        self._run(height, self.fill)


def _onward(account: Account, following: Account | None) -> Entry | None:
    """The flow that runs straight on into the next account."""
    if following is None:
        return None
    direct = [entry for entry in account.outflows if set(entry.peers) & set(following.stages)]
    arrives = [entry for entry in following.inflows if set(entry.peers) & set(account.stages)]
    # Flows between joined stages may be grouped differently at their two ends.
    return direct[0] if len(direct) == len(arrives) == 1 else None


def sankey(accounts: Sequence[Account], narrow_in: str | None = None) -> Sankey | None:
    """`narrow_in` is the language of a drawing for a phone, whose rows follow its words."""
    drawn = [account for account in accounts if rounding.rounded(account.throughput) > 0]
    if not drawn:
        return None
    pen = _Pen(max(account.throughput for account in drawn), narrow_in)
    arrived_from: tuple[str, ...] = ()
    for account, following in zip(drawn, [*drawn[1:], None], strict=True):
        inflows = [e for e in account.inflows if not set(e.peers) & set(arrived_from)]
        if not arrived_from:
            inflows.sort(key=lambda entry: -entry.tonnes)
            pen.carry(inflows.pop(0))
        for entry in inflows:
            if entry.tonnes:
                pen.join(entry)
        pen.node(account)
        onward = _onward(account, following)
        last = onward or max(account.outflows, key=lambda e: (e.role == "kept", e.tonnes))
        for entry in account.outflows:
            if entry.tonnes and entry is not last:
                pen.leave(entry)
        if onward:
            pen.carry(onward)
        else:
            pen.finish(last)
        arrived_from = account.stages if onward else ()
    pen.drawing.height = ceil(pen.y)
    return pen.drawing
