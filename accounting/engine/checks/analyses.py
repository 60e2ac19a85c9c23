"""`analysis_too_rare`: composition analysed too seldom, or a batch not at all."""

from collections.abc import Iterator

from accounting.engine.checks.case import Metered, Rows
from accounting.engine.checks.sampling import unsampled
from accounting.engine.clauses import CECRPA, CSEE, CSICE, DB37, borrowed
from accounting.engine.metering.origins import HOUR
from accounting.engine.warnings import ResultWarning
from core.text import Text
from monitoring.records.frequency import read_frequency
from monitoring.records.kinds import SHARE_FIELDS

_BATCH_REACH = 7 * 24 * HOUR  # a cargo may be sampled before it is pumped, or after
_RARE = Text(
    "“{label}”应至少{frequency}分析一次，但有 {count} 个时段未做到，首个为 {first} 至 {last}。",
    "“{label}” falls short of its frequency of analysis ({frequency}) in {count} "
    "{count:span,|spans, first} from {first} to {last}.",
)
_NONE_FOR_BATCH = Text(
    "批次 {batch} 没有单独的化验结果，CO2 含量取自别处。请补充该批次的化验报告。",
    "Batch {batch} has no analysis of its own, so its CO2 share comes from elsewhere. Add its "
    "laboratory report.",
)
_NOT_ANALYSED = Text(
    "此记录的 CO2 含量未经化验。请补充化验报告。",
    "This row's CO2 share was not analysed. Add the laboratory report.",
)
_BY_BATCH = CSICE.clause("5.8.2")
_SUMMED_UP = CECRPA.table(3, 5)
# Where a standard asks for the analysis, and how often.
_ASKED = {
    ("csice-060", "injection"): (_BY_BATCH, "batch"),
    ("csice-060", "vent"): (CSICE.table(3), "event"),
    ("csice-060", "surface_leak"): (CSICE.table(4), "event"),
    ("db37-4548", "vent"): (DB37.table(3), "event"),
    ("db37-4548", "vent_points"): (DB37.table(4), "event"),
    ("db37-4548", "surface_leak"): (DB37.table(5), "event"),
    ("db37-4548", "export"): (DB37.table(7), "month"),
    ("db37-4548", "injection"): (DB37.table(8), "batch"),
    ("csee-ccus", "fuel"): (CSEE.clause("5.3.1.2.3"), "month"),
    ("csee-ccus", "handover"): (CSEE.clause("5.3.1.4.2"), "month"),
    ("csee-ccus", "flue_gas"): (CSEE.clause("5.3.2.2.2"), "hour"),
}


def _clause(rows: Rows, kind: str, turn: str | None = None) -> Text:
    """The method's own, unless the message names a `turn` that it does not set."""
    own, asked = _ASKED.get((rows.method, kind), (None, None))
    # The CSEE guide has each tanker sampled.
    is_tanker = (rows.method, kind, turn) == ("csee-ccus", "handover", "batch")
    if own and (turn in (None, asked) or is_tanker):
        return own
    return borrowed(_BY_BATCH) if turn == "batch" else _SUMMED_UP


def _batch_is_unsampled(metered: Metered) -> bool:
    if "batch" not in metered.entry.activity.values:
        return False
    starts, ends = metered.flowing()
    if not len(starts):
        return False
    times = metered.series.sampled[1]
    return not ((times >= starts[0] - _BATCH_REACH) & (times <= ends[-1] + _BATCH_REACH)).any()


def _of_series(rows: Rows, metered: Metered) -> ResultWarning | None:
    activity = metered.entry.activity
    if _batch_is_unsampled(metered):
        clause = _clause(rows, activity.kind, "batch")
        message = _NONE_FOR_BATCH.format(batch=activity.values["batch"])
        return metered.warning("analysis_too_rare", message, clause, abs(metered.entry.tonnes))
    # Where the technique is not stated, the laxer of the two applies.
    turn = "week" if activity.values.get("analysis") == "gc" else "month"
    frequency, clause = read_frequency(turn), _clause(rows, activity.kind, turn)
    if (late := unsampled(metered, frequency)) is None:
        return None
    message = _RARE.format(
        label=metered.label,
        frequency=Text(frequency.label.zh, frequency.label.en.lower()),
        count=late.count,
        first=metered.moment(late.first),
        last=metered.moment(late.last),
    )
    return metered.warning("analysis_too_rare", message, clause, late.tonnes)


def analysis_too_rare(rows: Rows) -> Iterator[ResultWarning]:
    for entry in rows.entries:
        activity = entry.activity
        if activity.values.get("analysis") == "none" and not activity.outside_boundary:
            batch = activity.values.get("batch")
            message = _NONE_FOR_BATCH.format(batch=batch) if batch else _NOT_ANALYSED
            clause = _clause(rows, activity.kind)
            yield entry.warning(
                "analysis_too_rare", message, clause, entry.tonnes, field="analysis"
            )
    fields = (*SHARE_FIELDS, "carbon_content") if rows.method == "csee-ccus" else SHARE_FIELDS
    told = set()
    for metered in rows.metered:
        activity = metered.entry.activity
        if metered.field not in fields or activity.outside_boundary or activity.id in told:
            continue
        if warning := _of_series(rows, metered):
            told.add(activity.id)
            yield warning
