"""Reading the monitoring plan and the surveys."""

from collections.abc import Collection, Iterator, Mapping
from functools import partial
from typing import Any

from core.text import Text
from monitoring.records.activity_entry import Setting
from monitoring.records.declaration import Field, Kind
from monitoring.records.entry import Entry
from monitoring.records.frequency import read_frequency
from monitoring.records.kinds import KINDS
from monitoring.records.plan import (
    RANKS,
    SURVEY_KINDS,
    SURVEY_OUTCOMES,
    Parameter,
    Plan,
    PlannedSurvey,
    Source,
    Survey,
)
from monitoring.records.values import (
    BadValueError,
    is_blank,
    read_choice,
    read_date,
    read_flag,
    read_name,
    read_quantity,
    read_text,
    unknown_name,
)
from monitoring.records.vocabulary import DATA_METHODS, GAP_RULES, SCENARIOS, STAGES

PLAN = Text("监测计划", "Monitoring plan")
SURVEYS = Text("封存场地监测", "Surveys of the storage site")
PLAN_LABELS = {
    "version": Text("版本", "Version"),
    "boundary": Text("核算边界", "Boundary"),
    "sites": Text("船舶与现场", "Ships and sites"),
    "sources": Text("排放源与汇", "Sources and sinks"),
    "surveys": SURVEYS,
    "undetected_leak": Text("无法计量泄漏量的估算方法", "How undetected leakage is estimated"),
}
SOURCE_LABELS = {
    "name": Text("名称", "Name"),
    "kind": Text("活动类型", "Kind"),
    "stage": Text("环节", "Stage"),
    "site": Text("现场", "Site"),
    "rank": Text("等级", "Rank"),
    "outside_boundary": Text("在核算边界之外", "Outside the boundary"),
    "scenario": Text("情景", "Scenario"),
    "facilities": Text("设施与点位", "Plant and points"),
    "parameters": Text("监测参数", "Parameters"),
}
PARAMETER_LABELS = {
    "field": Text("参数", "Parameter"),
    "method": Text("获取方法", "Method"),
    "procedure": Text("监测程序", "Procedure"),
    "instrument": Text("计量器具", "Instrument"),
    "frequency": Text("监测频次", "Frequency"),
    "responsible": Text("责任人", "Person responsible"),
    "cross_check": Text("交叉核对", "Cross-check"),
    "tolerance": Text("核对允许偏差", "Tolerance of the cross-check"),
    "gaps": Text("读数缺失的处理", "Rule for gaps in readings"),
    "missing_data": Text("数据缺失时的其他措施", "Other steps when data are missing"),
    "clause": Text("依据", "Clause"),
}
PLANNED_SURVEY_LABELS = {
    "kind": Text("监测对象", "What is surveyed"),
    "site": SOURCE_LABELS["site"],
    **{key: PARAMETER_LABELS[key] for key in ("frequency", "procedure", "responsible", "clause")},
}
SURVEY_LABELS = {
    "kind": PLANNED_SURVEY_LABELS["kind"],
    "site": SOURCE_LABELS["site"],
    "date": Text("监测日期", "Date"),
    "until": Text("结束日期", "Last day"),
    "outcome": Text("结论", "Outcome"),
    "results": Text("监测结果", "Results"),
    "by": Text("监测单位", "Surveyed by"),
    "evidence": Text("证据", "Evidence"),
}
_SITE_LABELS = {"name": SOURCE_LABELS["name"], "description": Text("说明", "Description")}
_TOLERANCE = Field("tolerance", PARAMETER_LABELS["tolerance"], units=("%",))
_TWICE = Text("列出了两次，请合并。", "It is listed twice; merge the two.")


def monitored_fields(kind: Kind) -> dict[str, Field]:
    numeric = ("quantity", "number", "composition")
    return {field.name: field for field in kind.fields if field.type in numeric}


class _Part:
    """An entry together with the labels of its keys."""

    def __init__(self, entry: Entry, labels: Mapping[str, Text]) -> None:
        entry.allow_only(labels)
        self.entry, self.labels = entry, labels

    def read(self, key: str, read: Any, *, required: bool = False) -> Any:
        take = self.entry.required if required else self.entry.optional
        return take(key, self.labels[key], read)

    def text(self, key: str) -> str:
        return self.read(key, read_text) or ""

    def choice(self, key: str, choices: Mapping[str, Text], *, required: bool = False) -> Any:
        return self.read(key, partial(read_choice, choices=choices), required=required)

    def names(self, key: str) -> tuple[str, ...]:
        listed = self.entry.items(key, self.labels[key])
        return self.read(key, lambda _: tuple(map(read_text, listed))) or ()

    def refuse(self, key: str, message: Text) -> None:
        self.entry.refuse(key, self.labels[key], message)


def _parts(entry: Entry, key: str, label: Text, labels: Mapping[str, Text]) -> Iterator[_Part]:
    for number, raw in enumerate(entry.items(key, label), 1):
        title = Text("{label} {n}", "{label} {n}").format(label=label, n=number)
        if child := entry.child(key, title, raw):
            yield _Part(child, labels)


def _parameter(part: _Part, kind: Kind, instruments: Collection[str]) -> Parameter | None:
    fields = monitored_fields(kind)
    name = part.choice("field", {n: field.label for n, field in fields.items()}, required=True)
    tags = part.names("instrument")
    for tag in tags:
        if tag not in instruments:
            message = Text("{unknown}请先登记该计量器具。", "{unknown} List the instrument first.")
            part.refuse("instrument", message.format(unknown=unknown_name(tag, instruments)))
    gaps = part.choice("gaps", GAP_RULES)
    if gaps and name and fields[name].series != "amount":
        message = Text(
            "只适用于可取自仪表文件的用量。", "It is only for an amount that a meter file can give."
        )
        part.refuse("gaps", message)
    part.text("clause")
    parameter = Parameter(
        field=name or "",
        method=part.choice("method", DATA_METHODS),
        procedure=part.text("procedure"),
        instruments=tags,
        frequency=part.read("frequency", read_frequency),
        responsible=part.text("responsible"),
        cross_check=part.text("cross_check"),
        tolerance=part.read("tolerance", partial(read_quantity, field=_TOLERANCE)),
        gaps=gaps,
        missing_data=part.text("missing_data"),
    )
    return parameter if name else None


def _source(part: _Part, at: Setting) -> Source | None:
    name = part.choice("kind", {n: kind.label for n, kind in KINDS.items()}, required=True)
    stage = part.choice("stage", {each: STAGES[each] for each in at.stages}, required=True)
    if name is None or stage is None:
        return None
    parameters: dict[str, Parameter] = {}
    for each in _parts(part.entry, "parameters", SOURCE_LABELS["parameters"], PARAMETER_LABELS):
        if parameter := _parameter(each, KINDS[name], at.instruments):
            if parameter.field in parameters:
                each.refuse("field", _TWICE)
            parameters[parameter.field] = parameter
    part.text("facilities")
    return Source(
        name=part.read("name", read_name) or "",
        kind=name,
        stage=stage,
        site=part.read("site", read_name),
        rank=part.choice("rank", RANKS),
        outside_boundary=bool(part.read("outside_boundary", read_flag)),
        is_baseline=part.choice("scenario", SCENARIOS) == "baseline",
        parameters=parameters,
    )


def _sources(plan: Entry, at: Setting) -> tuple[Source, ...]:
    sources: dict[object, Source] = {}
    for part in _parts(plan, "sources", PLAN_LABELS["sources"], SOURCE_LABELS):
        if each := _source(part, at):
            key = (each.kind, each.stage, each.site, each.outside_boundary, each.is_baseline)
            if key in sources:
                message = Text(
                    "同一环节、同一现场已有这类排放源，请合并。",
                    "This stage and site already have a source of this kind; merge the two.",
                )
                part.refuse("kind", message)
            sources[key] = each
    return tuple(sources.values())


def _survey_frequency(raw: object) -> object:
    frequency = read_frequency(raw)
    if frequency.longest is None:
        raise BadValueError(
            Text("请填写固定的间隔，如每月、每年。", "Give a fixed step, such as month or year.")
        )
    return frequency


def _planned_surveys(plan: Entry) -> tuple[PlannedSurvey, ...]:
    surveys: dict[object, PlannedSurvey] = {}
    for part in _parts(plan, "surveys", SURVEYS, PLANNED_SURVEY_LABELS):
        kind = part.choice("kind", SURVEY_KINDS, required=True)
        frequency = part.read("frequency", _survey_frequency, required=True)
        site = part.read("site", read_name)
        for key in ("procedure", "responsible", "clause"):
            part.text(key)
        if (kind, site) in surveys:
            part.refuse("kind", _TWICE)
        elif kind and frequency:
            surveys[kind, site] = PlannedSurvey(kind, frequency, site)
    return tuple(surveys.values())


def read_plan(project: Entry, at: Setting) -> Plan | None:
    raw = project.raw.get("plan")
    entry = None if is_blank(raw) else project.child("plan", PLAN, raw)
    if entry is None:
        return None
    part = _Part(entry, PLAN_LABELS)
    part.read("version", read_name)
    for site in _parts(entry, "sites", PLAN_LABELS["sites"], _SITE_LABELS):
        site.read("name", read_name, required=True)
        site.text("description")
    return Plan(
        _sources(entry, at),
        _planned_surveys(entry),
        part.text("boundary"),
        part.text("undetected_leak"),
    )


def read_surveys(project: Entry) -> tuple[Survey, ...]:
    surveys = []
    for part in _parts(project, "surveys", SURVEYS, SURVEY_LABELS):
        kind = part.choice("kind", SURVEY_KINDS, required=True)
        day = part.read("date", read_date, required=True)
        until = part.read("until", read_date) or day
        outcome = part.choice("outcome", SURVEY_OUTCOMES, required=True)
        site, evidence = part.read("site", read_name), part.names("evidence")
        part.text("results")
        part.text("by")
        if day and until < day:
            part.refuse("until", Text("不能早于监测日期。", "It cannot be before the date."))
        elif kind and day and outcome:
            surveys.append(Survey(kind, day, until, outcome, site, evidence))
    return tuple(surveys)
