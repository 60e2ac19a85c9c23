"""Readings taken while no calibration certificate was in force."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import timedelta

import numpy as np
from numpy.typing import NDArray

from accounting.engine import rulings
from accounting.engine.metering.flow import Flow
from accounting.engine.metering.meter import Meter, listed_spans
from accounting.engine.metering.origins import Times, local_time, microseconds
from accounting.engine.row import Row
from core.quantities import Figure, Quantity, Term, derive
from core.quantities.conversion import stated
from core.quantities.figure import larger, total
from core.text import Text
from monitoring.records import Instrument, Period, ProjectFile
from monitoring.records.project import Calibration


def lapsed_at(starts: Times, instrument: Instrument, period: Period) -> NDArray[np.bool_]:
    lapsed = np.ones(len(starts), bool)
    for certificate in instrument.calibrations:
        opens = microseconds(period.midnight(certificate.valid_from))
        closes = microseconds(period.midnight(certificate.valid_until + timedelta(days=1)))
        lapsed[np.searchsorted(starts, opens) : np.searchsorted(starts, closes)] = False
    return lapsed


def measured_by(
    starts: Times, instrument: str, project: ProjectFile
) -> Iterator[tuple[Instrument, NDArray[np.bool_]]]:
    """Each instrument that stood at this one's measuring point, with the readings that it took."""
    for tenure in project.tenures(instrument):
        own = np.ones(len(starts), bool)
        if tenure.first:
            own &= starts >= microseconds(project.period.midnight(tenure.first))
        if tenure.replaced:
            own &= starts < microseconds(project.period.midnight(tenure.replaced))
        yield tenure.instrument, own


def lapses(
    starts: Times, instrument: str, project: ProjectFile
) -> Iterator[tuple[Instrument, NDArray[np.bool_]]]:
    for each, own in measured_by(starts, instrument, project):
        if (lapsed := own & lapsed_at(starts, each, project.period)).any():
            yield each, lapsed


def warn_of_lapse(
    row: Row, name: str, instrument: Instrument, starts: Times, ends: Times, *, corrected: bool
) -> None:
    period = row.sheet.project.period
    message = Text(
        "计量器具 {id} 在 {first} 至 {last} 之间有读数不在任何校准证书的有效期内，{outcome}。",
        "Between {first} and {last}, instrument {id} has readings outside every calibration "
        "certificate; {outcome}.",
    ).format(
        id=instrument.id,
        first=f"{local_time(starts[0], period):%Y-%m-%d %H:%M}",
        last=f"{local_time(ends[-1], period):%Y-%m-%d %H:%M}",
        outcome=Text("已按保守方向修正", "they are corrected conservatively")
        if corrected
        else Text("未作修正", "they are not corrected"),
    )
    apart = starts[1:] > ends[:-1]
    runs = listed_spans(starts[np.r_[True, apart]], ends[np.r_[apart, True]], period)
    details = {"field": name, "instrument": instrument.id, "corrected": corrected, **runs}
    row.warn("calibration_lapsed", message, details=details)


def _margin(instrument: Instrument, following: Calibration | None) -> Figure:
    def figure(label: Text, field: str, value: Quantity) -> Figure:
        origin = {"type": "instrument", "instrument": instrument.id, "field": field}
        return stated(label, value.value, value.unit.symbol, "", {**origin, "text": str(value)})

    assert instrument.accuracy is not None  # the reader requires it with `correct`
    accuracy = figure(Text("准确度", "Accuracy"), "accuracy", instrument.accuracy)
    if following is None or following.error is None:
        return accuracy
    label = Text("{day} 校准的示值误差", "Error found on {day}").format(day=following.valid_from)
    error = figure(label, "error", following.error)
    return derive(Text("修正幅度", "Correction"), "", larger(accuracy, error, 0.0 - error))


def _margins(
    meter: Meter, instrument: Instrument, lapsed: NDArray[np.bool_]
) -> Iterator[tuple[Figure, NDArray[np.bool_]]]:
    period = meter.row.sheet.project.period
    dates = [microseconds(period.midnight(each.valid_from)) for each in instrument.calibrations]
    next_certificate = np.searchsorted(np.array(dates, np.int64), meter.spans.start, "right")
    for number, following in enumerate((*instrument.calibrations, None)):
        if (which := lapsed & (next_certificate == number)).any():
            yield _margin(instrument, following), which


def with_lapses(meter: Meter, flow: Flow) -> Flow:
    project, spans = meter.row.sheet.project, meter.spans
    if meter.spec.instrument is None:
        return flow
    found = list(lapses(spans.start, meter.spec.instrument, project))
    corrects = project.late_calibration == "correct" and not meter.is_handover
    for instrument, lapsed in found:
        starts, ends = spans.start[lapsed], spans.end[lapsed]
        warn_of_lapse(meter.row, meter.name, instrument, starts, ends, corrected=corrects)
    if not (found and corrects):
        return flow

    weights = flow.weights.copy()
    corrections: list[Term] = []
    label = Text("校准逾期期间的计量值", "Metered while calibration had lapsed")
    for instrument, lapsed in found:
        for margin, which in _margins(meter, instrument, lapsed):
            corrections.append(meter.part(label, meter.amounts[which], which) * margin)
            weights[which] *= 1 - margin.value if meter.is_credit else 1 + margin.value
    moved = total(corrections)
    figure = derive(
        Text("{label}（已作校准修正）", "{label}, corrected").format(label=meter.label),
        meter.unit,
        flow.figure - moved if meter.is_credit else flow.figure + moved,
        rulings=[rulings.LATE_CALIBRATION],
    )
    return replace(flow, figure=figure, weights=weights)
