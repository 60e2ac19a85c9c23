"""A plan in words, for its page, its print and its differences."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from core.text import Text
from monitoring.plans.starting_words import clause_text, procedure_text, site_text
from monitoring.records import (
    DATA_METHODS,
    GAP_RULES,
    KINDS,
    LATE_CALIBRATION,
    RANKS,
    STAGES,
    SURVEY_KINDS,
    SURVEY_OUTCOMES,
)
from monitoring.records.frequency import read_frequency
from monitoring.records.parse import LABELS
from monitoring.records.plan_entry import (
    PARAMETER_LABELS,
    PLAN_LABELS,
    PLANNED_SURVEY_LABELS,
    SOURCE_LABELS,
    SURVEY_LABELS,
)
from monitoring.records.vocabulary import SCENARIOS

Item = Mapping[str, Any]
Place = tuple[Text, ...]
_CHOICES = {
    "method": DATA_METHODS,
    "gaps": GAP_RULES,
    "rank": RANKS,
    "outcome": SURVEY_OUTCOMES,
    "late_calibration": LATE_CALIBRATION,
}
_GENERAL = {
    "boundary": PLAN_LABELS["boundary"],
    "undetected_leak": PLAN_LABELS["undetected_leak"],
    "late_calibration": LABELS["late_calibration"],
}
_OUTSIDE = Text("边界之外", "outside the boundary")


@dataclass(frozen=True)
class Change:
    place: Text
    before: Text | None
    after: Text | None

    def in_one_line(self) -> Text:
        pattern = Text("{place}：{before} → {after}", "{place}: {before} → {after}")
        return pattern.format(place=self.place, before=self.before or "—", after=self.after or "—")


def _joined(parts: list[Text], between: str = " · ") -> Text:
    return Text(between.join(p.zh for p in parts), between.join(p.en for p in parts))


def plan_value(key: str, value: Any) -> Text:
    if key in _CHOICES:
        return _CHOICES[key][value]
    if key == "frequency":
        return read_frequency(value).label
    if key == "procedure":
        return procedure_text(str(value))
    if key == "clause":
        return clause_text(str(value))
    return Text.listing(value) if isinstance(value, list) else Text.verbatim(str(value))


def _worded(item: Item, labels: Mapping[str, Text], *skipped: str) -> dict[str, Text]:
    return {
        key: plan_value(key, item[key]) for key in labels if key not in skipped and item.get(key)
    }


def source_title(source: Item) -> Text:
    """All that tells one source from another."""
    parts = [STAGES[source["stage"]], KINDS[source["kind"]].label]
    parts += [Text.verbatim(source["site"])] if source.get("site") else []
    parts += [SCENARIOS["baseline"]] if source.get("scenario") == "baseline" else []
    return _joined(parts + [_OUTSIDE] * bool(source.get("outside_boundary")))


def survey_title(survey: Item) -> Text:
    site = [Text.verbatim(survey["site"])] if survey.get("site") else []
    return _joined([SURVEY_KINDS[survey["kind"]], *site])


def _source(source: Item) -> dict[str, Any]:
    kind = KINDS[source["kind"]]
    return {
        "key": source.get("key"),
        "title": source_title(source),
        "is_major": source.get("rank") == "major",
        "says": _worded(source, {k: SOURCE_LABELS[k] for k in ("name", "rank", "facilities")}),
        "parameters": [
            {
                "field": each["field"],
                "title": kind.field(each["field"]).label,
                "says": _worded(each, PARAMETER_LABELS, "field"),
            }
            for each in source.get("parameters", ())
        ],
    }


def _survey(survey: Item, labels: Mapping[str, Text]) -> dict[str, Any]:
    says = _worded(survey, labels, "kind", "site")
    return {"key": survey.get("key"), "title": survey_title(survey), "says": says}


def worded_plan(plan: Item) -> dict[str, Any]:
    in_order = sorted(plan.get("sources", ()), key=lambda each: list(STAGES).index(each["stage"]))
    return {
        "says": _worded(plan, _GENERAL),
        "sites": [
            {"name": site["name"], "description": site_text(site.get("description", ""))}
            for site in plan.get("sites", ())
        ],
        "sources": [_source(source) for source in in_order],
        "surveys": [_survey(each, PLANNED_SURVEY_LABELS) for each in plan.get("surveys", ())],
    }


def worded_survey(survey: Item) -> dict[str, Any]:
    return {**_survey(survey, SURVEY_LABELS), "evidence": survey.get("evidence", ())}


def plan_facts(plan: Item) -> Iterator[tuple[Place, Text]]:
    """Everything that the plan says, each under a place that no other fact has."""
    worded, listed = worded_plan(plan), Text("列入计划", "In the plan")
    yield from (((_GENERAL[key],), text) for key, text in worded["says"].items())
    for site in worded["sites"]:
        yield (PLAN_LABELS["sites"], Text.verbatim(site["name"])), site["description"]
    for source in worded["sources"]:
        yield (source["title"],), listed
        yield from (((source["title"], SOURCE_LABELS[k]), t) for k, t in source["says"].items())
        for each in source["parameters"]:
            place = (source["title"], each["title"])
            yield place, listed
            yield from (((*place, PARAMETER_LABELS[k]), t) for k, t in each["says"].items())
    for survey in worded["surveys"]:
        place = (PLAN_LABELS["surveys"], survey["title"])
        yield place, listed
        yield from (((*place, PLANNED_SURVEY_LABELS[k]), t) for k, t in survey["says"].items())


def changes(earlier: Item, later: Item) -> list[Change]:
    """Of something that was taken out, the parts are not listed one by one."""
    before, after = dict(plan_facts(earlier)), dict(plan_facts(later))
    gone = before.keys() - after.keys()
    return [
        Change(_joined(list(place)), before.get(place), after.get(place))
        for place in dict.fromkeys([*after, *before])
        if before.get(place) != after.get(place)
        and not any(place[:length] in gone for length in range(1, len(place)))
    ]
