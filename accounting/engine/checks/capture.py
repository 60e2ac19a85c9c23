"""`capture_exceeds_exhaust`: more CO2 captured than its source could give."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from accounting.engine.checks.balances import books, total
from accounting.engine.checks.case import Case, Entry, measured_on
from accounting.engine.clauses import CSEE, CSICE
from accounting.engine.metering.store import series_of
from accounting.engine.warnings import ResultWarning
from core.quantities import Quantity, parse_unit, rounding
from core.text import Text
from monitoring.records import Activity

_MESSAGE = Text(
    "捕集的 CO2 为 {captured} t，多于{source}所能提供的 {available} t。"
    "请核对数据是否齐全及其单位。",
    "{captured} t of CO2 is captured, more than the {available} t that {source} could give. "
    "Check that nothing is missing, and the units.",
)


def _captured(case: Case) -> tuple[float, Entry | None]:
    """What capture handed on or kept. With no such record, what the next meters saw."""
    chain = books(case)
    stocked = 0.0
    for book in chain:
        opening, closing = book.stock
        stocked += closing - opening
        received = book.received()
        if book.passed_on:
            brought = total(received) if book is chain[0] else 0.0
            tonnes = total(book.passed_on) + total(book.certain_losses) + stocked - brought
            return tonnes, max(book.passed_on, key=lambda entry: entry.tonnes)
    return stocked, None


def _as_typed(entry: Entry) -> Activity:
    """Its metered amount as a plain figure, so that the readings are not read again."""
    activity, used = entry.activity, entry.measurement.amount
    if used is None or [name for name, _ in series_of(activity)] != ["amount"]:
        return activity
    amount = Quantity(Decimal(repr(used.value)), parse_unit(used.unit))
    return replace(activity, values={**activity.values, "amount": amount})


def _sources(case: Case) -> Iterator[tuple[Text, float]]:
    project = case.project
    own = [e for e in case.entries if e.activity.stage == "capture" and not e.activity.is_baseline]
    is_plant = project.operator == "power_company" and "capture" in project.systems
    if case.method == "csee-ccus" and is_plant:
        burnt = [
            e
            for e in case.of_kind("fuel", "desulphurisation")
            if e.place and e.place.total == "capture"
        ]
        yield Text("燃料和脱硫剂", "the fuel and sorbent"), total(burnt)
    elif exhaust := [e for e in own if e.activity.kind == "fuel" and e.activity.outside_boundary]:
        sheet = case.aside(gwp_edition=None)  # methane that slips is no CO2 to capture
        tonnes = [measured_on(sheet, _as_typed(entry)) for entry in exhaust]
        if None not in tonnes:
            yield Text("所耗燃料", "the fuel burnt"), sum(filter(None, tonnes))
    if flue_gas := [e for e in case.of_kind("flue_gas") if not e.activity.is_baseline]:
        yield Text("烟气", "the flue gas"), total(flue_gas)


def capture_exceeds_exhaust(case: Case) -> Iterator[ResultWarning]:
    if case.method == "db37-4548":
        return
    captured, largest = _captured(case)
    clause = CSEE.formula(9) if case.method == "csee-ccus" else CSICE.clause("4.3")
    for source, available in _sources(case):
        if round(captured - available, 6) > 0:
            message = _MESSAGE.format(
                captured=rounding.display(captured),
                source=source,
                available=rounding.display(available),
            )
            details = {"tonnes": captured - available, "topic": source.en}
            place = largest.activity.id if largest else None
            yield ResultWarning("capture_exceeds_exhaust", message, place, clause, details)
