"""What entered and left each section of the chain. The two sides of an account are equal."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from math import fsum
from typing import Literal

from accounting.analysis.movements import Exhaust, Movement, known_sum, total
from accounting.engine.lines import CATEGORIES, LOSSES_BELOW
from accounting.engine.sections import ENDS, Section, on_chain, sections
from core.quantities import rounding
from core.text import Text
from monitoring.records import STAGES

Role = Literal[
    "exhaust", "handover", "injection", "stock", "loss", "export",
    "uncaptured", "kept", "unexplained", "unmeasured",
]  # fmt: skip

RESERVOIR = ("reservoir",)
_BELOW = (*LOSSES_BELOW, "estimated_subsurface_leak")
_LOSS_LABELS = {
    **{key: CATEGORIES[key] for key in ("vent", "surface_leak", "accidental_release")},
    **{key: CATEGORIES[key] for key in LOSSES_BELOW},
    "vent_points": CATEGORIES["vent"],
    "estimated_balance_leak": Text("按泄漏率估算的泄漏", "Leaks estimated by rate"),
    "estimated_subsurface_leak": Text("按缺省比例估算的泄漏", "Leaks at the default rate"),
}
_INJECTED = Text("注入", "Injected")
_JOINED = Text(
    "这些环节之间缺少交接记录，只能合并平衡；补录“CO2 交接”后可分别查看。",
    "A handover between these stages is not recorded, so they are balanced together. Add it to "
    "see each apart.",
)
_NO_INFLOW = Text(
    "没有输入量的记录，无法核对。请补录交至本环节的“CO2 交接”。",
    "Nothing records what came in, so there is no check. Add the handover to this stage.",
)
_NO_EXHAUST = Text(
    "缺少烟气数据，未捕集量未知。请在捕集环节录入烟气，或录入发动机燃料并标为“在核算边界之外”。",
    "The exhaust is not known, nor what escaped capture. In the capture stage, add the flue gas, "
    "or the engines' fuel marked as outside the boundary.",
)
_NO_OUTFLOW = Text(
    "没有交出、注入或库存记录，去向未知。如由本项目负责，请补录。",
    "No onward handover, injection or stock is recorded. Add them if this stage is the project's.",
)
_BY_DIFFERENCE = Text(
    "余量由差值得出，没有独立的计量可供核对。",
    "The rest is found by difference; no measurement checks it.",
)


@dataclass(frozen=True, slots=True)
class Entry:
    """`peers` are the stages at the other end of a flow between two accounts."""

    role: Role
    label: Text
    tonnes: float
    movements: Sequence[Movement] = ()
    peers: tuple[str, ...] = ()


@dataclass(slots=True)
class Account:
    """`unexplained` is in less out, and None where one of the two was not measured."""

    stages: Section
    label: Text
    inflows: list[Entry]
    outflows: list[Entry]
    unexplained: float | None = None
    notes: list[Text] = field(default_factory=list)

    @property
    def throughput(self) -> float:
        return fsum(entry.tonnes for entry in self.inflows)

    @property
    def surplus(self) -> float:
        return self.throughput - fsum(entry.tonnes for entry in self.outflows)

    @property
    def is_closed(self) -> bool:
        return self.unexplained is not None and not rounding.rounded(self.unexplained)

    @property
    def unexplained_percent(self) -> str:
        if self.unexplained is None or self.is_closed:
            return ""
        return rounding.display(100 * self.unexplained / self.throughput, places=2)

    @property
    def passed_on(self) -> float | None:
        return self.went("handover", "injection", "stock", "export")

    def came(self, *roles: Role) -> float | None:
        return _sum(self.inflows, roles)

    def went(self, *roles: Role) -> float | None:
        return _sum(self.outflows, roles)

    def settle(self, role: Role, rest: Text, shortfall: Text) -> None:
        """Enter the difference on whichever side lacks it."""
        surplus = self.surplus
        if rounding.rounded(surplus) > 0:
            self.outflows.append(Entry(role, rest, surplus))
        elif rounding.rounded(surplus) < 0:
            source: Role = "unexplained" if role == "unexplained" else "unmeasured"
            self.inflows.append(Entry(source, shortfall, -surplus))


def _sum(entries: Iterable[Entry], roles: tuple[Role, ...]) -> float | None:
    return known_sum(entry.tonnes for entry in entries if entry.role in roles)


def _grouped(role: Role, labelled: Iterable[tuple[Text, Movement]]) -> list[Entry]:
    groups: dict[Text, list[Movement]] = {}
    for label, movement in labelled:
        groups.setdefault(label, []).append(movement)
    return [Entry(role, label, total(group), group) for label, group in groups.items()]


def _one(role: Role, label: Text, movements: Iterable[Movement]) -> list[Entry]:
    return _grouped(role, ((label, each) for each in movements))


def _losses(movements: Iterable[Movement]) -> list[Entry]:
    lost = [m for m in movements if m.kind in _LOSS_LABELS and (m.tonnes or m.line["activity"])]
    return _grouped("loss", ((_LOSS_LABELS[m.kind], m) for m in lost))


def _handovers(pattern: Text, ends: Sequence[tuple[str, Movement]]) -> list[Entry]:
    entries = []
    for stage in dict.fromkeys(stage for stage, _ in ends):
        own = [movement for end, movement in ends if end == stage]
        label = pattern.format(stage=STAGES[stage], name=STAGES[stage].en.lower())
        entries.append(Entry("handover", label, total(own), own, (stage,)))
    return entries


def _section(
    stages: Section,
    movements: Sequence[Movement],
    stock: tuple[list[Movement], list[Movement]],
) -> Account:
    own = [m for m in movements if on_chain(m.stage) in stages]
    crossing = [
        (on_chain(m.stage), on_chain(m.to), m)
        for m in movements
        if m.kind == "handover" and (on_chain(m.stage) in stages) != (on_chain(m.to) in stages)
    ]
    opening, closing = ([m for m in held if on_chain(m.stage) in stages] for held in stock)
    injected = [m for m in own if m.kind == "injection"]
    inflows = [
        *_handovers(
            Text("自{stage}环节接收", "Received from {name}"),
            [(giver, m) for giver, to, m in crossing if to in stages],
        ),
        *_one("stock", Text("期初库存", "Opening stock"), opening),
    ]
    outflows = [
        *_losses(own),
        *_one("export", CATEGORIES["export"], (m for m in own if m.kind == "export")),
        *_one("stock", Text("期末库存", "Closing stock"), closing),
        *_handovers(
            Text("交至{stage}环节", "Handed to {name}"),
            [(to, m) for giver, to, m in crossing if giver in stages],
        ),
    ]
    if injected:
        outflows.append(Entry("injection", _INJECTED, total(injected), injected, RESERVOIR))
    account = Account(stages, Text.listing(STAGES[stage] for stage in stages), inflows, outflows)
    if len(stages) > 1:
        account.notes.append(_JOINED)
    return account


def _check(account: Account) -> None:
    account.unexplained = account.surplus
    account.settle(
        "unexplained",
        Text("去向不明", "Unexplained shortfall"),
        Text("来源不明（输出多于输入）", "Unexplained excess"),
    )


def _leave_open(account: Account, *notes: Text) -> None:
    account.notes += notes
    account.settle(
        "unmeasured",
        Text("去向未计量", "Onward flow not measured"),
        Text("来源未计量（由去向推算）", "Source not measured; inferred"),
    )


def _close(account: Account, exhaust: Exhaust | None, is_rated: bool) -> None:
    has_outflow = account.passed_on is not None
    is_capture = "capture" in account.stages
    if is_capture and exhaust and exhaust.tonnes is not None:
        account.inflows.insert(0, Entry("exhaust", exhaust.label, exhaust.tonnes, exhaust.sources))
    source = account.came("exhaust" if is_capture else "handover")
    surplus = rounding.rounded(account.surplus)
    is_end = account.stages[-1] in ENDS and account.went("injection") is None
    # A stage may live on its opening stock, though capture always has a source beside it.
    lives_on_stock = bool(account.came("stock")) and (surplus > 0 if is_capture else surplus >= 0)

    if source is None and has_outflow and lives_on_stock:
        _check(account)
    elif source is None:
        _leave_open(account, _NO_EXHAUST if is_capture else _NO_INFLOW)
    elif surplus < 0:
        _check(account)
    elif is_end and is_rated and not is_capture:
        account.notes.append(_BY_DIFFERENCE)
        if "storage" in account.stages:
            label = Text("注入（由接收量推算）", "Injected, inferred from receipts")
            account.outflows.append(Entry("injection", label, account.surplus, (), RESERVOIR))
        else:
            account.outflows.append(Entry("kept", Text("已利用", "Utilised"), account.surplus))
    elif not has_outflow:
        _leave_open(account, _NO_OUTFLOW)
    elif is_capture:
        account.notes.append(
            Text(
                "未捕集量由差值得出，本环节未记录的损失也包含在内。",
                "What was not captured is found by difference, and includes any unrecorded loss.",
            )
        )
        label = Text("未捕集，随烟气排出", "Not captured")
        account.outflows.insert(0, Entry("uncaptured", label, min(account.surplus, source)))
        if rounding.rounded(account.surplus):
            _check(account)
    else:
        _check(account)


def _underground(label: Text, inflows: list[Entry], outflows: list[Entry]) -> Account:
    account = Account(RESERVOIR, label, inflows, outflows, notes=[_BY_DIFFERENCE])
    account.settle(
        "kept",
        Text("本期留存于地下", "Retained underground"),
        Text("来自以前各期封存的 CO2", "From CO2 stored in earlier periods"),
    )
    return account


def chain_accounts(
    movements: Sequence[Movement],
    stock: tuple[list[Movement], list[Movement]],
    exhaust: Exhaust | None = None,
) -> list[Account]:
    """From capture to the reservoir, and then utilisation."""
    below: list[Movement] = []
    above: list[Movement] = []
    for each in movements:
        is_late_loss = each.stage == "post_injection" and each.kind in _LOSS_LABELS
        is_reservoirs = each.kind in _BELOW and on_chain(each.stage) == "storage"
        # An injection is the storage stage's, under whichever stage it was entered.
        placed = replace(each, stage="storage") if each.kind == "injection" else each
        (below if is_late_loss or is_reservoirs else above).append(placed)
    rated = {m.stage for m in above if m.kind == "estimated_balance_leak"}
    above = [m for m in above if m.line["activity"] or m.tonnes]

    accounts = []
    for stages in sections([(m.stage, m.to) for m in above], exhaust is not None):
        account = _section(stages, above, stock)
        _close(account, exhaust, stages[-1] in rated)
        accounts.append(account)
    injected = [
        replace(entry, peers=account.stages)
        for account in accounts
        for entry in account.outflows
        if entry.role == "injection"
    ]
    if injected or _losses(below):
        accounts.append(_underground(Text("储层", "Reservoir"), injected, _losses(below)))
    return sorted(accounts, key=lambda account: account.stages == ("utilisation",))


def field_accounts(movements: Sequence[Movement]) -> list[Account]:
    """An oil field is one account: what it produces back is re-injected, lost or exported."""
    injections = [m for m in movements if m.kind == "injection"]
    recycled = [m for m in injections if m.is_recycled]
    fresh = [m for m in injections if not m.is_recycled]
    inflows = [
        *_one("injection", Text("新注入", "Newly injected"), fresh),
        *_one("injection", Text("回注", "Re-injected"), recycled),
    ]
    outflows = [
        *_one("handover", Text("采出后回注", "Produced back for re-injection"), recycled),
        *_losses(movements),
        *_one("export", CATEGORIES["export"], (m for m in movements if m.kind == "export")),
    ]
    if not inflows and not outflows:
        return []
    return [_underground(Text("油藏及地面系统", "Reservoir and surface plant"), inflows, outflows)]
