"""Each batch from the ship to the well, through as many periods as it takes."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import ClassVar

from accounting.analysis.accounts import RESERVOIR, Account, Role, chain_accounts
from accounting.analysis.movements import Movement, Statement, known_sum, stock_at_ends
from accounting.analysis.traces import Json
from accounting.engine.sections import ORDER, on_chain
from core.quantities import rounding
from core.text import Text
from monitoring.records import STAGES

WORDS = {
    "title": Text("批次追踪", "Batches"),
    "chains": Text("各批次流转记录", "Each batch, step by step"),
    "batch": Text("批次", "Batch"),
    "standing": Text("现状", "Where it stands"),
    "entered": Text("批量", "Size"),
    "lost": Text("已记录损失", "Recorded losses"),
    "injected": Text("已注入", "Injected"),
    "held": Text("在库", "In stock"),
    "unexplained": Text("不明差额", "Unexplained"),
    "unchecked": Text("无法核对", "Cannot be checked"),
    "closed": Text("平衡", "Balances"),
    "period": Text("核算期", "Period"),
    "month": Text("月份", "Month"),
    "step": Text("环节", "Stage"),
    "record": Text("记录", "Record"),
    "sign": Text(
        "批量按该批次最早的记录推算。不明差额为正表示去向不明，为负表示输出多于输入。",
        "A batch's size follows from its earliest records. A positive unexplained amount is "
        "missing; a negative one left without having come in.",
    ),
    "mismatch": Text("前后两期的库存不衔接", "Stock does not carry over"),
    "empty": Text("还没有批次记录", "No batches yet"),
    "empty_help": Text(
        "在同一批 CO2 的交接、库存、放空和注入记录中填写相同的批次号，"
        "即可逐环节追踪，跨核算期也不中断。",
        "Give the same batch name to a cargo's handovers, stock, venting and injection, and it is "
        "followed here from stage to stage and from one period to the next.",
    ),
}
_OPENING, _CLOSING = Text("期初库存", "Opening stock"), Text("期末库存", "Closing stock")
_NONE = Text("未记录", "not recorded")


@dataclass(frozen=True, slots=True)
class Event:
    period: str
    what: Text
    movement: Movement

    @property
    def place(self) -> Text:
        stage, to = STAGES[self.movement.stage], self.movement.to
        return Text.verbatim("{a} → {b}").format(a=stage, b=STAGES[to]) if to else stage


@dataclass(frozen=True, slots=True)
class Mismatch:
    """A closing stock, and the next period's opening. None is a stock that was not recorded."""

    earlier: str
    later: str
    stage: str
    batch: str
    closing: float | None
    opening: float | None

    @property
    def message(self) -> Text:
        def held(tonnes: float | None) -> Text | str:
            return _NONE if tonnes is None else f"{rounding.display(tonnes)} t"

        return Text(
            "{stage}环节{batch}：{earlier} 期末 {closing}，{later} 期初 {opening}。",
            "{stage}{batch}: closing stock of {earlier}, {closing}; opening of {later}, {opening}.",
        ).format(
            stage=STAGES[self.stage],
            batch=Text("，批次 {b}", ", batch {b}").format(b=self.batch) if self.batch else "",
            earlier=self.earlier,
            later=self.later,
            closing=held(self.closing),
            opening=held(self.opening),
        )


@dataclass(frozen=True, slots=True)
class Batch:
    name: str
    events: list[Event]
    accounts: list[Account]
    mismatches: list[Mismatch]

    def _went(self, role: Role) -> float | None:
        return known_sum(account.went(role) for account in self.accounts)

    @property
    def entered(self) -> float | None:
        return known_sum(account.came("unmeasured", "stock") for account in self.accounts)

    @property
    def lost(self) -> float | None:
        return self._went("loss")

    @property
    def injected(self) -> float | None:
        return self._went("injection")

    @property
    def held(self) -> float | None:
        return self._went("stock")

    @property
    def unexplained(self) -> float | None:
        return known_sum(account.unexplained for account in self.accounts)

    @property
    def is_unbalanced(self) -> bool:
        return any(each.unexplained is not None and not each.is_closed for each in self.accounts)

    @property
    def is_injected(self) -> bool:
        return bool(self.injected) and not self.held and not self._went("unmeasured")

    @property
    def standing(self) -> Text:
        parts = []
        if self.injected:
            whole = self.is_injected
            parts.append(
                Text("已注入", "Injected") if whole else Text("部分注入", "Partly injected")
            )
        entries = [(account, entry) for account in self.accounts for entry in account.outflows]
        held = [m for _, e in entries if e.role == "stock" for m in e.movements if m.tonnes]
        if held:
            stages = Text.listing(dict.fromkeys(STAGES[m.stage] for m in held))
            parts.append(Text("存于{s}环节", "In stock: {s}").format(s=stages))
        parts += [
            Text("进入{s}环节后无记录", "Last seen: {s}").format(s=account.label)
            for account, entry in entries
            if entry.role == "unmeasured"
        ]
        return Text.listing(parts or [Text("无库存，也无注入记录", "Neither held nor injected")])


@dataclass(frozen=True, slots=True)
class Batches:
    words: ClassVar = WORDS
    batches: list[Batch]
    mismatches: list[Mismatch]
    unnamed: int

    @property
    def unnamed_note(self) -> Text:
        return Text(
            "另有 {n} 条交接或注入记录未填写批次，不在此列。",
            "Handovers and injections with no batch are not shown here ({n}).",
        ).format(n=self.unnamed)


def _held(stock: Iterable[Movement]) -> dict[tuple[str, str], float]:
    held: dict[tuple[str, str], float] = defaultdict(float)
    for each in stock:
        held[each.stage, each.batch] += each.tonnes
    return dict(held)


def _mismatches(periods: Sequence[tuple[str, list[Movement]]]) -> list[Mismatch]:
    found = []
    for (earlier, before), (later, after) in pairwise(periods):
        closing, opening = _held(stock_at_ends(before)[1]), _held(stock_at_ends(after)[0])
        found += [
            Mismatch(earlier, later, *key, closing.get(key), opening.get(key))
            for key in closing | opening
            if rounding.rounded(closing.get(key, 0.0) - opening.get(key, 0.0))
        ]
    return found


def _events(period: str, movements: list[Movement]) -> list[Event]:
    flows = [each for each in movements if each.kind != "stock"]
    is_dated = all(each.month for each in flows)
    flows.sort(
        key=lambda each: (
            each.month if is_dated else "",
            ORDER.index(on_chain(each.stage)),
            each.kind in ("handover", "injection"),
        )
    )
    opening, closing = stock_at_ends(movements)
    return [
        *(Event(period, _OPENING, each) for each in opening if each.tonnes),
        *(Event(period, Text.from_json(each.line["kind_label"]), each) for each in flows),
        *(Event(period, _CLOSING, each) for each in closing if each.tonnes),
    ]


def _batch(name: str, spells: list[tuple[str, list[Movement]]], flags: list[Mismatch]) -> Batch:
    """Stock between its periods cancels, so only the first opening and last closing enter."""
    stock = stock_at_ends(spells[0][1])[0], stock_at_ends(spells[-1][1])[1]
    accounts = chain_accounts([each for _, own in spells for each in own], stock)
    return Batch(
        name,
        [event for period, own in spells for event in _events(period, own)],
        [account for account in accounts if account.stages != RESERVOIR],
        [each for each in flags if each.batch == name],
    )


def follow(periods: Iterable[tuple[str, Json, Json]]) -> Batches:
    """`periods` are a project's, oldest first, each as its label, inputs and calculation."""
    recorded = [
        (label, [each for each in Statement(inputs, calculation).movements if not each.is_recycled])
        for label, inputs, calculation in periods
    ]
    spells: dict[str, list[tuple[str, list[Movement]]]] = defaultdict(list)
    for label, movements in recorded:
        by_batch = defaultdict(list)
        for each in movements:
            by_batch[each.batch].append(each)
        for name, own in by_batch.items():
            spells[name].append((label, own))
    unnamed = [each for _, own in spells.pop("", []) for each in own]
    mismatches = _mismatches(recorded)
    return Batches(
        [_batch(name, own, mismatches) for name, own in spells.items()],
        mismatches,
        sum(each.kind in ("handover", "injection") for each in unnamed),
    )
