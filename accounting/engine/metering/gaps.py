"""Time in the period that a meter did not cover."""

from dataclasses import replace

import numpy as np

from accounting.engine import rulings
from accounting.engine.clauses import DB37
from accounting.engine.metering.flow import Fill, Flow
from accounting.engine.metering.meter import Meter, listed_spans
from accounting.engine.metering.origins import HOUR, local_time, microseconds, series_origin
from core.quantities import Figure, derive, parse_quantity, parse_unit, rounding
from core.quantities.conversion import stated
from core.text import Text
from monitoring.meters.gaps import Gaps, Stretches, divided
from monitoring.meters.spec import Explanation
from monitoring.records.series_remarks import GAP_CAUSES

_FILLED = Text("{label}（已补齐缺失时段）", "{label}, gaps filled")
_PREVIOUS_CLAUSE = DB37.clause("11 f)")


def _hours(meter: Meter, label: Text, length: int) -> Figure:
    origin = series_origin(meter.row.activity.id, meter.name, meter.spec, type="coverage")
    return Figure(length / HOUR, "h", label, origin=origin)


def _warn(meter: Meter, gaps: Gaps, code: str, outcome: Text, clause: Text | None = None) -> None:
    missing, period = gaps.missing, meter.row.sheet.project.period
    message = Text(
        "“{label}”有 {count} 个时段没有数据，共 {hours} 小时，最早始于 {first}。{outcome}",
        "“{label}” has no data in {count} {count:span|spans}, {hours} h in all, "
        "{count:from|the first from} {first}. {outcome}",
    ).format(**_in_words(meter, missing), outcome=outcome)
    details = {
        "field": meter.name,
        "is_debit": _is_debit(meter),
        "unexplained_seconds": gaps.unexplained.length / 1e6,
        **listed_spans(missing.start, missing.end, period),
    }
    meter.row.warn(code, message, clause, details)


def _tell_of_explanations(meter: Meter, gaps: Gaps) -> None:
    for explanation, own in gaps.explained:
        message = Text(
            "“{label}”自 {first} 起的 {count} 个时段（共 {hours} 小时）没有数据：{cause}。{reason}",
            "“{label}” has no data in {count} {count:span|spans} from {first}, "
            "{hours} h in all: {cause}. {reason}",
        ).format(
            **_in_words(meter, own), cause=GAP_CAUSES[explanation.cause], reason=explanation.reason
        )
        spans = listed_spans(own.start, own.end, meter.row.sheet.project.period)
        details = {"field": meter.name, "cause": explanation.cause, **spans}
        meter.row.warn("gap_explained", message, details=details)


def _in_words(meter: Meter, stretches: Stretches) -> dict[str, object]:
    return {
        "label": meter.label,
        "count": len(stretches),
        "hours": rounding.significant(stretches.length / HOUR, 6),
        "first": f"{local_time(stretches.start[0], meter.row.sheet.project.period):%Y-%m-%d %H:%M}",
    }


def _is_debit(meter: Meter) -> bool:
    return not (meter.is_credit or meter.is_handover)


def _filled_at_mean(meter: Meter, flow: Flow, gaps: Gaps) -> Flow:
    if not meter.spans.covered_seconds:
        message = Text(
            "核算期内没有任何读数，无法按本期平均值补齐。请核对文件、时区和核算期。",
            "No reading falls in the period, so there is no mean to fill with. Check the file, "
            "its time zone and the period.",
        )
        raise meter.row.refusal(meter.name, message)
    period = meter.row.sheet.project.period
    length = microseconds(period.closes) - microseconds(period.opens)
    missing, label = gaps.missing, Text("核算期时长", "Hours in the period")
    if off := sum(own.length for said, own in gaps.explained if said.cause == "idle"):
        length, label = length - off, Text("扣除停运后的时长", "Hours less the stops")
    whole = _hours(meter, label, length)
    covered = _hours(meter, Text("有数据的时长", "Hours covered"), length - missing.length)
    _warn(meter, gaps, "gap_filled", Text("已按本期平均值补齐。", "Filled at the period's mean."))
    figure = derive(
        _FILLED.format(label=meter.label),
        meter.unit,
        flow.figure * whole / covered,
        rulings=[rulings.GAP_FILLED],
    )
    fill = Fill(missing.start, missing.end, missing.length / length)
    return replace(flow, figure=figure, fill=fill)


def _previous_rate(meter: Meter) -> Figure:
    activity, unit = meter.row.activity.id, f"{meter.unit}/h"
    typed = meter.spec.previous_rate
    rate = None if typed is None else parse_quantity(typed)
    if rate is None or rate.unit.dimension != parse_unit(unit).dimension:
        message = Text(
            "“按上期平均值补齐”（gaps: previous）需要此项在上一核算期的平均速率，该值取自已提交的"
            "上一期。请先提交上一期，或改用其他缺失数据处理方式。",
            "“gaps: previous” needs this series' mean rate in the period before, which the web "
            "application takes from that period once it is submitted. Submit it first, or choose "
            "another gap rule.",
        )
        raise meter.row.refusal(meter.name, message)
    origin = {"type": "previous", "activity": activity, "field": meter.name, "text": typed}
    label = Text("上期平均速率", "Mean rate of the period before")
    return stated(label, rate.value, rate.unit.symbol, unit, origin)


def _filled_from_previous(meter: Meter, flow: Flow, gaps: Gaps) -> Flow:
    rate, spans = _previous_rate(meter), gaps.missing
    missing = _hours(meter, Text("缺失时长", "Hours missing"), spans.length)
    outcome = Text("已按上期平均值补齐。", "Filled at the mean of the period before.")
    _warn(meter, gaps, "gap_filled", outcome, _PREVIOUS_CLAUSE)
    figure = derive(
        _FILLED.format(label=meter.label),
        meter.unit,
        flow.figure + rate * missing,
        _PREVIOUS_CLAUSE,
        [rulings.GAP_FILLED],
    )
    starts = np.concatenate((flow.starts, spans.start))
    filled = (spans.end - spans.start) / HOUR * rate.value
    order = np.argsort(starts, kind="stable")
    ends = np.concatenate((meter.spans.end, spans.end))
    return Flow(figure, starts[order], np.concatenate((flow.weights, filled))[order], ends[order])


def with_gaps(meter: Meter, flow: Flow) -> Flow:
    rule, spans = meter.spec.gaps, meter.spans
    gaps = divided(Stretches(spans.gap_start, spans.gap_end), meter.spec.explanations)
    _tell_of_explanations(meter, gaps)
    if rule == "idle":
        # The rule speaks for the gaps of which nothing else is said.
        period = meter.row.sheet.project.period
        idle = Explanation(period.opens, period.closes, "idle", "")
        gaps = divided(gaps.missing, (*meter.spec.explanations, idle))
    if not gaps.missing:
        return flow
    if rule == "mean" and _is_debit(meter):
        return _filled_at_mean(meter, flow, gaps)
    if rule == "previous" and (_is_debit(meter) or meter.row.rules.fills_credits_from_previous):
        return _filled_from_previous(meter, flow, gaps)
    _warn(meter, gaps, "gap", _left_unfilled(meter, gaps))
    return flow


def _left_unfilled(meter: Meter, gaps: Gaps) -> Text:
    if meter.spec.gaps not in (None, "idle"):
        return Text(
            "补齐此项可能高估结果，因此不补齐，这些时段按 0 计。",
            "Filling this could overstate the result, so they count nothing.",
        )
    if _is_debit(meter) and any(said.cause == "lost" for said, _own in gaps.explained):
        return Text(
            "这些时段按 0 计，其中数据丢失期间的排放因此漏计。请为该仪表选择补齐规则。",
            "They count nothing, so the emissions of the time whose data were lost are left out. "
            "Choose a rule that fills this meter's gaps.",
        )
    return Text("这些时段按 0 计。", "They count nothing.")
