"""`plan_mismatch`: a planned source with no data, or data with no planned source."""

from collections.abc import Iterator

from accounting.engine.checks.case import Case
from accounting.engine.warnings import ResultWarning
from core.text import Text
from monitoring.records import KINDS, STAGES, Activity
from monitoring.records.plan import Source
from monitoring.records.vocabulary import SCENARIOS

# Rows that come only if something happens, and those that only serve the balance.
_MAY_LACK_DATA = ("accidental_release",)
_MAY_LACK_PLAN = ("accidental_release", "stock")
_NO_DATA = Text(
    "监测计划列有“{name}”（{place}），本期却没有它的数据。请补录；本期确未发生的，请填 0。",
    "The monitoring plan lists “{name}” ({place}), but the period has no data for it. Add "
    "the row, with a zero if nothing happened.",
)
_OUTSIDE = Text("边界外", "outside the boundary")
_NO_SOURCE = Text(
    "监测计划没有列出此记录所属的排放源（{place}）。请修订计划，或核对此记录的环节、情景和现场。",
    "The monitoring plan lists no source for this row ({place}). Revise the plan, or check "
    "the row's stage, scenario and site.",
)


def _place(item: Activity | Source, site: str | None) -> Text:
    """All by which a row is matched with a source."""
    parts = [STAGES[item.stage], KINDS[item.kind].label, site]
    parts += [SCENARIOS["baseline"]] * item.is_baseline + [_OUTSIDE] * item.outside_boundary
    return Text.listing(filter(None, parts))


def plan_mismatch(case: Case) -> Iterator[ResultWarning]:
    plan = case.project.plan
    if plan is None or not plan.sources:
        return
    with_data = set()
    for entry in case.entries:
        activity = entry.activity
        if source := case.project.source_of(activity):
            with_data.add(id(source))
        elif activity.kind not in _MAY_LACK_PLAN and not activity.outside_boundary:
            message = _NO_SOURCE.format(place=_place(activity, activity.values.get("site")))
            yield entry.warning("plan_mismatch", message, case.plan_clause, abs(entry.tonnes))
    for source in plan.sources:
        is_paused = source.kind == "injection" and case.project.phase != "injection"
        if id(source) not in with_data and source.kind not in _MAY_LACK_DATA and not is_paused:
            kind = KINDS[source.kind].label
            message = _NO_DATA.format(name=source.name or kind, place=_place(source, source.site))
            place = (
                source.kind,
                source.stage,
                source.site,
                source.outside_boundary,
                source.is_baseline,
            )
            details = {"tonnes": None, "kind": source.kind, "topic": " ".join(map(str, place))}
            yield ResultWarning("plan_mismatch", message, None, case.plan_clause, details)
