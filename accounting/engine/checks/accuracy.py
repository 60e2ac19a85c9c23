"""`accuracy_too_low`: an instrument worse than its method allows, or than its own class."""

from collections.abc import Iterator
from datetime import date

from accounting.engine.checks.case import Case, Entry
from accounting.engine.clauses import CSICE, DB37
from accounting.engine.warnings import ResultWarning
from core.text import Text
from monitoring.records import Instrument, Period
from monitoring.records.project import Calibration

_FLOWS = ("mass", "volume", "flow")
# Method, kind and field, to the greatest error in per cent.
LIMITS = {
    (method, kind, field): (limit, clause)
    for method, kind, fields, limit, clause in (
        ("csice-060", "vent", _FLOWS, 2.0, CSICE.table(3)),
        ("csice-060", "vent", ("temperature",), 0.2, CSICE.table(3)),
        ("csice-060", "injection", _FLOWS, 5.0, CSICE.table_in("5.8.2", 5)),
        ("db37-4548", "vent", _FLOWS, 2.0, DB37.table(3)),
        ("db37-4548", "vent", ("temperature",), 0.2, DB37.table(3)),
        ("db37-4548", "vent_points", ("velocity",), 5.0, DB37.table(4)),
        ("db37-4548", "surface_leak", ("velocity",), 5.0, DB37.table(5)),
        ("db37-4548", "subsurface_leak", ("flux",), 6.0, DB37.table(6)),
        ("db37-4548", "export", _FLOWS, 0.2, DB37.table(7)),
        ("db37-4548", "injection", _FLOWS, 2.0, DB37.table(8)),
    )
    for field in fields
}
_SLOW_GAS, _SLOW_GAS_ERROR = 35.0, 0.3  # m/s; DB37 tables 4 and 5
_CLASS = Text(
    "测量“{label}”的计量器具 {id} 准确度为 {accuracy}，低于标准要求的 {limit} %。",
    "Instrument {id}, which measures “{label}”, has an accuracy of {accuracy}; the standard asks "
    "for {limit} % or better.",
)
_FOUND = Text(
    "计量器具 {id} 在 {day} 校准时的示值误差为 {error}，超出其准确度 {accuracy}。",
    "Calibration on {day} found instrument {id} off by {error}, outside its accuracy of "
    "{accuracy}.",
)


def _uses(case: Case) -> Iterator[tuple[Entry, str, Instrument]]:
    named = [
        (entry, entry.activity.main_amount or "", entry.activity.values.get("instrument"))
        for entry in case.entries
    ] + [(each.entry, each.field, each.spec.instrument) for each in case.metered]
    once = {(entry.activity.id, field, tag): entry for entry, field, tag in named if tag}
    for (_, field, tag), entry in once.items():
        for instrument in case.project.in_service(tag):
            yield entry, field, instrument


def class_too_low(case: Case) -> Iterator[ResultWarning]:
    for entry, field, instrument in _uses(case):
        activity, accuracy = entry.activity, instrument.accuracy
        rule = LIMITS.get((case.method, activity.kind, field))
        if rule is None or accuracy is None or activity.outside_boundary:
            continue
        limit, clause = rule
        if field == "velocity" and 0 < (speed := activity.values[field].to("m/s")) < _SLOW_GAS:
            limit = 100 * _SLOW_GAS_ERROR / speed
        if accuracy.to("%") > limit:
            message = _CLASS.format(
                label=activity.label(field),
                id=instrument.id,
                accuracy=accuracy,
                limit=f"{limit:.3g}",
            )
            tonnes = abs(entry.tonnes) * accuracy.to("%") / 100
            own = {"field": field, "instrument": instrument.id, "topic": instrument.id}
            yield entry.warning("accuracy_too_low", message, clause, tonnes, **own)


def _bearing_on(period: Period, instrument: Instrument) -> Iterator[Calibration]:
    """Those in force in the period, and the next, which shows how the instrument ended it."""
    before = [c.valid_from for c in instrument.calibrations if c.valid_from <= period.start]
    for certificate in instrument.calibrations:
        is_superseded = certificate.valid_from < max(before, default=date.min)
        if certificate.valid_until >= period.start and not is_superseded:
            yield certificate
        if certificate.valid_from > period.end:
            return


def found_outside_accuracy(case: Case) -> Iterator[ResultWarning]:
    uses = list(_uses(case))
    for instrument in case.project.instruments.values():
        accuracy = instrument.accuracy
        if accuracy is None or instrument not in case.project.in_service(instrument.id):
            continue
        own = [(entry, field) for entry, field, used in uses if used is instrument]
        for certificate in _bearing_on(case.project.period, instrument):
            error, day = certificate.error, certificate.valid_from
            if error is None or abs(error.exactly("%")) <= accuracy.exactly("%"):
                continue
            measured = sum(entry.tonnes_of(field) for entry, field in own)
            details = {
                "tonnes": measured * abs(error.to("%")) / 100 if own else None,
                "instrument": instrument.id,
                "topic": f"{instrument.id} {day}",
            }
            message = _FOUND.format(id=instrument.id, day=day, error=error, accuracy=accuracy)
            place = own[0][0].activity.id if own else None
            yield ResultWarning("accuracy_too_low", message, place, case.plan_clause, details)
