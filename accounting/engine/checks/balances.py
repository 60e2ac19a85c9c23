"""`balance_exceeded` and `balance_unexplained`: what entered a stage against what left it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from math import fsum

from accounting.engine.checks.case import Case, Entry
from accounting.engine.lines import LOSSES_ABOVE
from accounting.engine.sections import ENDS, Section, on_chain, sections
from accounting.engine.warnings import ResultWarning
from core.quantities import rounding
from core.text import Text
from monitoring.records import METHODS, STAGES

ASSUMED_ACCURACY = 0.01  # of an amount that names neither an instrument nor an uncertainty
_KINDS = ("handover", "injection", "export", "stock", *LOSSES_ABOVE)
_EXCEEDED = Text(
    "{stages}环节输入 {came} t CO2（含期初库存），输出、注入、损失和期末库存却有 {went} t，多出 "
    "{difference} t，而计量误差只能解释 {allowed} t（{assumed}）。"
    "请核对两端的计量，或补录交接和库存。",
    "{stages}: {came} t of CO2 came in or was in stock, but {went} t was handed on, injected, lost "
    "or left in stock. That is {difference} t more, and meter error explains {allowed} t "
    "({assumed}). Check the meters at both ends, or add the handover or stock that is missing.",
)
_UNEXPLAINED = Text(
    "{stages}环节输入 {came} t CO2（含期初库存），输出、注入、损失和期末库存只有 {went} t，有 "
    "{difference} t 去向不明，而计量误差只能解释 {allowed} t（{assumed}）。"
    "请补录损失或库存，或核对两端的计量。",
    "{stages}: {came} t of CO2 came in or was in stock, but only {went} t was handed on, injected, "
    "lost or left in stock. {difference} t is missing, and meter error explains {allowed} t "
    "({assumed}). Add the loss or stock, or check the meters at both ends.",
)
_ASSUMED = Text(
    "未给出准确度或不确定度的数量按 {share} % 估计",
    "taken as {share} % of an amount with no stated accuracy or uncertainty",
).format(share=f"{100 * ASSUMED_ACCURACY:g}")


def total(entries: Iterable[Entry]) -> float:
    return fsum(entry.tonnes for entry in entries)


def _margin(case: Case, entry: Entry) -> float:
    """The tonnes by which a row may be off."""
    activity = entry.activity
    main = activity.main_amount or ""
    tag = getattr(activity.values.get(main), "instrument", None) or activity.values.get(
        "instrument"
    )
    accuracies = [each.accuracy for each in case.project.in_service(tag)] if tag else []
    known = [each.to("%") / 100 for each in accuracies if each]
    stated = {name: share.to("%") / 100 for name, share in activity.uncertainty.items()}
    shares = {main: max(known, default=ASSUMED_ACCURACY), **stated}
    raised = entry.minor_share if case.sheet.rules.drops_minor_components else 0.0
    return abs(entry.tonnes) * (fsum(shares.values()) + raised)


def _stock(entries: Iterable[Entry]) -> tuple[float, float]:
    """Of one tank's monthly rows only the first opening and the last closing are the period's."""
    tanks: dict[object, list[Entry]] = {}
    for entry in entries:
        values = entry.activity.values
        tank = entry.activity.stage, values.get("site"), values.get("batch")
        tanks.setdefault(tank, []).append(entry)
    held = {"opening": 0.0, "closing": 0.0}
    for rows in tanks.values():
        months = [row.activity.values.get("month") for row in rows]
        for name, pick in (("opening", min), ("closing", max)):
            own = (None, pick(filter(None, months), default=None))
            for row, month in zip(rows, months, strict=True):
                held[name] += (row.parameter(name) or 0.0) * (month in own)
    return held["opening"], held["closing"]


@dataclass(frozen=True)
class Book:
    """The rows of one section of the chain."""

    case: Case
    stages: Section

    def holds(self, stage: str) -> bool:
        return (stage if self.case.method == "db37-4548" else on_chain(stage)) in self.stages

    def rows(self, *kinds: str, outside: bool = False) -> list[Entry]:
        """A handover within the section is none of its rows."""
        return [
            entry
            for entry in self._within(outside, kinds)
            if self.holds(_stage_of(self.case, entry)) and not self._receives(entry)
        ]

    def received(self, *, outside: bool = False) -> list[Entry]:
        handovers = self._within(outside, ("handover",))
        return [e for e in handovers if self._receives(e) and not self.holds(e.activity.stage)]

    def _receives(self, entry: Entry) -> bool:
        return "to" in entry.activity.values and self.holds(entry.activity.values["to"])

    def _within(self, outside: bool, kinds: tuple[str, ...]) -> list[Entry]:
        return [
            entry
            for entry in self.case.of_kind(*kinds)
            if entry.activity.outside_boundary == outside and not entry.activity.is_baseline
        ]

    @cached_property
    def stock(self) -> tuple[float, float]:
        return _stock(self.rows("stock"))

    @cached_property
    def passed_on(self) -> list[Entry]:
        rows = self.rows("handover", "injection", "export")
        return [entry for entry in rows if not entry.activity.values.get("recycled")]

    @cached_property
    def losses(self) -> list[Entry]:
        return [e for e in self.rows(*LOSSES_ABOVE) if e.activity.stage != "post_injection"]

    @property
    def certain_losses(self) -> list[Entry]:
        """A loss at the well site may lie beyond the injection meter, and so be in it already."""
        wells = {entry.activity.stage for entry in self.rows("injection")}
        return [entry for entry in self.losses if entry.activity.stage not in wells]


def _stage_of(case: Case, entry: Entry) -> str:
    is_well = entry.activity.kind == "injection" and case.method != "db37-4548"
    return "storage" if is_well else entry.activity.stage


def books(case: Case) -> list[Book]:
    if case.method == "db37-4548":
        return [Book(case, (stage,)) for stage in METHODS[case.method].stages]
    moves = [
        (_stage_of(case, entry), entry.activity.values.get("to"))
        for entry in case.of_kind(*_KINDS)
        if not entry.activity.outside_boundary and not entry.activity.is_baseline
    ]
    return [Book(case, stages) for stages in sections(moves, has_exhaust=True)]


def _warning(
    code: str, pattern: Text, book: Book, came: float, went: float, margin: float
) -> ResultWarning:
    figures = {"came": came, "went": went, "difference": abs(came - went), "allowed": margin}
    message = pattern.format(
        assumed=_ASSUMED,
        stages=Text.listing(STAGES[stage] for stage in book.stages),
        **{name: rounding.display(value) for name, value in figures.items()},
    )
    largest = max(book.passed_on or book.losses, key=lambda entry: entry.tonnes, default=None)
    details = {"tonnes": abs(came - went), "stage": book.stages[-1], "topic": book.stages[-1]}
    place = largest.activity.id if largest else None
    return ResultWarning(code, message, place, book.case.data_clause, details)


def _judged(case: Case, book: Book) -> Iterator[ResultWarning]:
    is_capture = "capture" in book.stages
    inflow = book.received() + (book.rows("flue_gas") if is_capture else [])
    opening, closing = book.stock
    lives_on_stock = opening and not is_capture and case.method != "db37-4548"
    if not (book.rows("flue_gas") if is_capture else inflow or lives_on_stock):
        return
    came, passed_on = total(inflow) + opening, total(book.passed_on) + closing
    margin = fsum(_margin(case, entry) for entry in (*inflow, *book.passed_on, *book.losses))
    margin += ASSUMED_ACCURACY * (opening + closing) + 1e-6

    # Others' CO2 that passes through is given the benefit of the doubt on either side.
    others_in = total(book.received(outside=True))
    others_out = total(book.rows("handover", "export", *LOSSES_ABOVE, outside=True))
    others_net = max(others_in - others_out - total(book.rows("injection", outside=True)), 0.0)
    went = passed_on + total(book.certain_losses)
    if went > came + others_net + margin:
        yield _warning("balance_exceeded", _EXCEEDED, book, came + others_net, went, margin)

    # What capture misses leaves with the exhaust; and the chain's end need hand nothing on.
    is_end = book.stages[-1] in ENDS and not book.rows("injection")
    if is_capture or is_end or all(e.activity.kind == "export" for e in book.passed_on):
        return
    rate = max((each.parameter("rate") or 0.0 for each in book.rows("leak_rate")), default=0.0)
    went = passed_on + total(book.losses) + max(others_out - others_in, 0.0) + rate * total(inflow)
    if case.method == "db37-4548":  # what is produced back may have been handed over too
        went += total(e for e in book.rows("injection") if e not in book.passed_on)
    if came > went + margin:
        yield _warning("balance_unexplained", _UNEXPLAINED, book, came, went, margin)


def out_of_balance(case: Case) -> Iterator[ResultWarning]:
    for book in books(case):
        yield from _judged(case, book)
