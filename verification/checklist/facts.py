"""What a statement says on the items that are not figures. An item names those that it shows."""

from collections.abc import Callable, Iterator
from typing import Any

from accounting.models import Statement
from core.text import Text
from monitoring.plans.wording import plan_value
from monitoring.records import KINDS, REGIONS, STAGES, SURVEY_KINDS, SURVEY_OUTCOMES, TIERS

Fact = tuple[Text | str, Text | str]
Facts = Iterator[Fact]

_NONE = Text("未申报", "None reported")
_CHANGE = Text(
    "{aspect_label}较上期有变：{before} → {after}",
    "{aspect_label} changed from the period before: {before} → {after}",
)
_IN_PLAN = Text("计划：{name}", "Plan: {name}")
_PARAMETER = Text("{name}（{how}）", "{name} ({how})")
_PLANNED = ("procedure", "frequency", "cross_check", "tolerance", "missing_data")
_GAP_CODES = ("gap", "gap_filled", "duplicate_rows", "totaliser_reset")
_DEVIATION_CODES = (
    "beyond_formula",
    "measurement_required",
    "minor_components_dropped",
    "net_export_ignored",
    "pressure_assumed",
    "pure_density_assumed",
)


def _listed(*parts: Text | str | None) -> Text:
    return Text.listing(part for part in parts if part) if any(parts) else _NONE


def _rows(statement: Statement) -> list[dict[str, Any]]:
    return sorted(statement.inputs["activities"], key=lambda row: row["id"])


def _lines(statement: Statement) -> list[dict[str, Any]]:
    lines = [line for line in statement.results.main.stored["lines"] if line["activity"]]
    return sorted(lines, key=lambda line: line["activity"])


def _warnings(statement: Statement, codes: tuple[str, ...]) -> Facts:
    for warning in statement.results.main.stored["warnings"]:
        if warning["code"] in codes:
            yield warning["activity"] or Text("提示", "Warning"), Text.from_json(warning["message"])


def owner(statement: Statement) -> Facts:
    named = statement.about["owner"]
    yield Text("项目业主", "Owner"), _listed(named["name"], named["address"])


def project(statement: Statement) -> Facts:
    described = statement.about["project"]
    yield Text("项目", "Project"), described["name"]
    yield Text("地点", "Place"), _listed(described["location"])
    yield Text("规模", "Scale"), _listed(described["scale"])


def process(statement: Statement) -> Facts:
    yield Text("工艺", "Process"), _listed(statement.about["project"]["process"])


def period(statement: Statement) -> Facts:
    yield Text("监测期", "Period"), "{start} ~ {end}".format(**statement.inputs["period"])


def ships(statement: Statement) -> Facts:
    return ((s["name"], f"IMO {s['imo']}") for s in statement.about["sites"] if s["imo"])


def sites(statement: Statement) -> Facts:
    for site in statement.about["sites"]:
        yield site["name"], _listed(STAGES[site["stage"]], site["location"])


def corners(statement: Statement) -> Facts:
    points = [", ".join(corner) for corner in statement.about["project"]["corners"]]
    yield Text("拐点坐标", "Corners"), "\n".join(points) or _NONE


def grid(statement: Statement) -> Facts:
    named = statement.inputs.get("grid", {})
    yield Text("电网", "Grid"), _listed(named.get("province"), REGIONS.get(named.get("region")))


def methods(statement: Statement) -> Facts:
    stored = statement.results.main.stored
    yield Text.from_json(stored["standard"]), Text.from_json(stored["title"])


def sources(statement: Statement) -> Facts:
    for row in _rows(statement):
        yield row["id"], _listed(STAGES[row["stage"]], KINDS[row["kind"]].label, row.get("site"))


def baseline(statement: Statement) -> Facts:
    rows = [row["id"] for row in _rows(statement) if row.get("scenario") == "baseline"]
    yield Text("基准线记录", "Baseline rows"), _listed(*rows)


def uncounted(statement: Statement) -> Facts:
    lines = [line for line in _lines(statement) if not line["counted"]]
    yield from ((line["activity"], Text.from_json(line["reason"])) for line in lines)
    if not any(line["outside_boundary"] for line in lines):
        yield Text("边界外的记录", "Rows outside the boundary"), _NONE


def formulas(statement: Statement) -> Facts:
    trace = statement.results.main.stored["trace"]
    for line in _lines(statement):
        if line["counted"] and line["node"] and (clause := trace[line["node"]]["clause"]):
            yield line["activity"], Text.from_json(clause)


def deviations(statement: Statement) -> Facts:
    for ruling in sorted(statement.results.main.stored["rulings"], key=lambda r: r["code"]):
        yield Text("处理规则", "Ruling"), Text.from_json(ruling["text"])
    yield from _warnings(statement, _DEVIATION_CODES)
    for change in statement.about["method_changes"] or ():
        parts = {name: Text.from_json(change[name]) for name in ("aspect_label", "before", "after")}
        yield Text.listing(change["activities"]), _CHANGE.format(**parts)


def data_sources(statement: Statement) -> Facts:
    for row in _rows(statement):
        yield row["id"], _listed(row.get("source"), TIERS.get(row.get("tier", "")))


def instruments(statement: Statement) -> Facts:
    for each in statement.about["instruments"]:
        valid = [f"{c['date']} ~ {c['valid_until']}" for c in each.get("calibrations", [])]
        accuracy = f"±{each['accuracy']}" if "accuracy" in each else None
        yield each["id"], _listed(each.get("name"), each.get("place"), accuracy, *valid)


def meters(statement: Statement) -> Facts:
    return ((m["name"], Text.from_json(m["settings"])) for m in statement.about["meters"])


def gaps(statement: Statement) -> Facts:
    yield from list(_warnings(statement, _GAP_CODES)) or [
        (Text("仪表数据", "Meter data"), Text("核算未发现缺失", "The calculation found no gap"))
    ]


def leaks(statement: Statement) -> Facts:
    for row in _rows(statement):
        if row["kind"] in ("accidental_release", "undetected_leak"):
            mass = row["mass"] if isinstance(row["mass"], str) else None
            yield row["id"], _listed(KINDS[row["kind"]].label, mass, row.get("note"))


def plan(statement: Statement) -> Facts:
    if notes := statement.about["period"]["monitoring_notes"]:
        yield Text("监测情况", "How it was monitored"), notes
    planned = statement.inputs.get("plan", {})
    if "boundary" in planned:
        yield Text("计划的边界", "Planned boundary"), planned["boundary"]
    for source in planned.get("sources", ()):
        kind = KINDS[source["kind"]]
        labels = {field.name: field.label for field in kind.fields}
        parameters = [
            _PARAMETER.format(
                name=labels.get(each["field"], each["field"]),
                how=_listed(*(plan_value(name, each[name]) for name in _PLANNED if each.get(name))),
            )
            for each in source.get("parameters", ())
        ]
        name = _listed(STAGES[source["stage"]], kind.label, source.get("name"), source.get("site"))
        yield _IN_PLAN.format(name=name), _listed(*parameters)


def surveys(statement: Statement) -> Facts:
    if way := statement.inputs.get("plan", {}).get("undetected_leak"):
        yield Text("计划的估算方法", "Planned way of estimating"), way
    for survey in statement.inputs.get("surveys", ()):
        found = _listed(survey["date"], SURVEY_OUTCOMES[survey["outcome"]], survey.get("results"))
        yield SURVEY_KINDS[survey["kind"]], found


FACTS: dict[str, Callable[[Statement], Facts]] = {
    fact.__name__: fact
    for fact in (
        *(owner, project, process, period, ships, sites, corners, grid, methods, sources),
        *(baseline, uncounted, formulas, deviations, data_sources, instruments, meters, gaps),
        *(leaks, plan, surveys),
    )
}
