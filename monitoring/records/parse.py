"""From a mapping, as YAML or JSON gives it, to a `ProjectFile`."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime
from functools import partial

from core.faults import Fault
from core.text import Text
from factors.library.provinces import PROVINCES
from monitoring.meters.spec import SeriesSpec
from monitoring.records.activity_entry import Setting, read_activity
from monitoring.records.declaration import Field
from monitoring.records.entry import NOT_A_MAPPING, REQUIRED, Entry, labelled
from monitoring.records.instrument_entry import read_instruments
from monitoring.records.plan_entry import PLAN, SURVEYS, read_plan, read_surveys
from monitoring.records.project import FORMAT, Activity, Period, ProjectError, ProjectFile
from monitoring.records.uncertainty_entry import FACTOR_UNCERTAINTY, read_factor_uncertainty
from monitoring.records.values import (
    BadValueError,
    is_blank,
    read_choice,
    read_date,
    read_name,
    read_quantity,
    read_text,
    read_timezone,
    read_year,
)
from monitoring.records.vocabulary import (
    LATE_CALIBRATION,
    METHODS,
    OPERATORS,
    PHASES,
    REGIONS,
    STAGES,
)
from monitoring.records.yardstick_entry import YARDSTICK_LABELS, read_yardsticks

DEFAULT_TIMEZONE = "Asia/Shanghai"
LABELS = {
    "format": Text("文件格式", "Format"),
    "name": Text("项目名称", "Name"),
    "methods": Text("核算方法", "Methods"),
    "period": Text("核算期", "Period"),
    "grid": Text("电网", "Grid"),
    "deduction": Text("扣减系数", "Deduction"),
    "phase": Text("项目阶段", "Phase"),
    "operator": Text("报告主体类型", "Operator"),
    "systems": Text("运营的系统", "Systems"),
    "late_calibration": Text("校准逾期的处理", "Late calibration"),
    "instruments": Text("计量器具", "Instruments"),
    "factor_uncertainty": FACTOR_UNCERTAINTY,
    "plan": PLAN,
    "surveys": SURVEYS,
    **YARDSTICK_LABELS,
    "activities": Text("活动数据", "Activities"),
}
_NEEDED = {"cecrpa-occs": ("deduction",), "csee-ccus": ("operator", "systems")}
_CHOOSE_NO_FACTOR = (
    *("amount", "exported", "steam", "hot_water", "pressure", "temperature"),
    *("month", "instrument", "evidence", "uncertainty", "tier", "method", "factor_tier"),
)
_DEDUCTION = Field("deduction", LABELS["deduction"], units=("%",))


def _choice(entry: Entry, key: str, choices: Mapping[str, Text]) -> str | None:
    return entry.optional(key, LABELS[key], partial(read_choice, choices=choices))


def _choices(entry: Entry, key: str, choices: Collection[str]) -> tuple[str, ...]:
    chosen = []
    for raw in entry.items(key, LABELS[key]):
        try:
            chosen.append(read_choice(raw, choices))
        except BadValueError as error:
            entry.refuse(key, LABELS[key], error.message)
    return tuple(dict.fromkeys(chosen))


def _is_absent(entry: Entry, key: str) -> bool:
    return is_blank(entry.raw.get(key)) or entry.raw[key] in ([], ())


def _period(project: Entry) -> Period | None:
    entry = project.child("period", LABELS["period"], project.raw.get("period"))
    if entry is None:
        return None
    entry.allow_only(("start", "end", "timezone"))
    end_label = Text("结束日期", "End")
    start = entry.required("start", Text("开始日期", "Start"), read_date)
    end = entry.required("end", end_label, read_date)
    timezone = entry.optional("timezone", Text("时区", "Time zone"), read_timezone)
    if start is None or end is None:
        return None
    if end < start:
        entry.refuse("end", end_label, Text("不能早于开始日期。", "It cannot be before the start."))
        return None
    return Period(start, end, timezone or DEFAULT_TIMEZONE)


def _grid(project: Entry) -> tuple[str | None, str | None, int | None]:
    raw = project.raw.get("grid")
    entry = None if is_blank(raw) else project.child("grid", LABELS["grid"], raw)
    if entry is None:
        return None, None, None
    entry.allow_only(("province", "region", "year"))
    return (
        entry.optional(
            "province", Text("省份", "Province"), partial(read_choice, choices=PROVINCES)
        ),
        entry.optional("region", Text("区域", "Region"), partial(read_choice, choices=REGIONS)),
        entry.optional("year", Text("因子年度", "Year"), read_year),
    )


def _name_in_faults(raw: object, number: int) -> str:
    try:
        return read_name(raw.get("id") if isinstance(raw, Mapping) else None)
    except BadValueError:
        return f"#{number}"


@dataclass(slots=True)
class _Activities:
    """`outlined` are the faulty ones of which all that chooses a factor was read."""

    sound: list[Activity] = field(default_factory=list)
    outlined: list[Activity] = field(default_factory=list)
    refused_kinds: set[str | None] = field(default_factory=set)


def _activities(project: Entry, setting: Setting) -> _Activities:
    if "activities" not in project:
        project.refuse("activities", LABELS["activities"], REQUIRED)
    activities = _Activities()
    seen = set()
    for number, raw in enumerate(project.items("activities", LABELS["activities"]), 1):
        name = _name_in_faults(raw, number)
        if not isinstance(raw, Mapping):
            project.faults.append(
                Fault(labelled(LABELS["activities"], NOT_A_MAPPING), name, "activities")
            )
            activities.refused_kinds.add(None)
            continue
        entry = Entry(raw, [], name)
        if name in seen:
            message = Text(
                "“{id}”已被另一条活动使用，请改用其他编号。",
                "“{id}” is the id of another activity; change one of them.",
            )
            entry.refuse("id", Text("编号", "Id"), message.format(id=name))
        seen.add(name)
        activity = read_activity(entry, setting)
        if activity and not entry.faults:
            activities.sound.append(activity)
        else:
            activities.refused_kinds.add(activity.kind if activity else None)
            if activity and all(fault.field in _CHOOSE_NO_FACTOR for fault in entry.faults):
                activities.outlined.append(activity)
        project.faults.extend(entry.faults)
    return activities


def _with_planned_gaps(project: ProjectFile, activity: Activity) -> Activity:
    """A metered amount with no gap rule of its own takes the plan's."""
    planned = {
        name: replace(value, gaps=parameter.gaps)
        for name, value in activity.values.items()
        if isinstance(value, SeriesSpec) and value.gaps is None and value.reading != "sample"
        if (parameter := project.parameter_of(activity, name))
    }
    return replace(activity, values={**activity.values, **planned}) if planned else activity


def parse_project(mapping: object) -> ProjectFile:
    """Raises `ProjectError`, an `InputError`, with every fault that the file shows by itself."""
    if not isinstance(mapping, Mapping):
        message = Text(
            "这不是项目文件。项目文件应以“format: occs/1”开头，并列出核算方法、核算期和活动数据。",
            "This is not a project file, which gives “format: occs/1”, methods, a period and "
            "activities.",
        )
        raise ProjectError([Fault(message)], None)
    entry = Entry(mapping, [])
    entry.allow_only(LABELS)
    entry.required("format", LABELS["format"], partial(read_choice, choices=(FORMAT,)))
    name = entry.optional("name", LABELS["name"], read_text)
    deduction = entry.optional(
        "deduction", _DEDUCTION.label, partial(read_quantity, field=_DEDUCTION)
    )
    phase = _choice(entry, "phase", PHASES)
    operator = _choice(entry, "operator", OPERATORS)
    systems = _choices(entry, "systems", {s: STAGES[s] for s in METHODS["csee-ccus"].stages})
    factor_uncertainty = read_factor_uncertainty(entry)

    # A fault from here to the activities would mislead any check of their factors and files.
    faults_before = len(entry.faults)
    methods = _choices(entry, "methods", tuple(METHODS))
    if _is_absent(entry, "methods"):
        entry.refuse("methods", LABELS["methods"], REQUIRED)
    stages = [stage for method in methods for stage in METHODS[method].stages]
    if len(entry.faults) > faults_before:
        stages = list(STAGES)
    period = _period(entry)
    province, region, grid_year = _grid(entry)
    late_calibration = _choice(entry, "late_calibration", LATE_CALIBRATION) or "report"
    instruments = read_instruments(entry, needs_accuracy=late_calibration == "correct")
    can_be_checked = len(entry.faults) == faults_before

    for method in methods:
        for key in _NEEDED.get(method, ()):
            if _is_absent(entry, key):
                message = Text(
                    "按 {standard}核算时必填，没有缺省值。",
                    "{standard} needs it, and has no default.",
                )
                entry.refuse(key, LABELS[key], message.format(standard=METHODS[method].standard))
    timezone = period.timezone if period else DEFAULT_TIMEZONE
    setting = Setting(stages, timezone, instruments, period)
    plan, surveys = read_plan(entry, setting), read_surveys(entry)
    activities = _activities(entry, setting)
    today = datetime.now(UTC).date()  # stands in for a faulty period, in the outline alone
    project = ProjectFile(
        name=name or "",
        methods=methods,
        period=period or Period(today, today, timezone),
        activities=tuple(activities.sound),
        province=province,
        region=region,
        grid_year=grid_year,
        deduction=deduction,
        phase=phase or "injection",
        operator=operator,
        systems=systems,
        late_calibration=late_calibration,
        instruments=instruments,
        factor_uncertainty=factor_uncertainty,
        plan=plan,
        surveys=surveys,
        yardsticks=read_yardsticks(entry, activities.sound, period),
    )
    project = replace(
        project, activities=tuple(_with_planned_gaps(project, each) for each in activities.sound)
    )
    if not entry.faults:
        return project
    outlined = activities.outlined if can_be_checked else activities.sound + activities.outlined
    raise ProjectError(
        entry.faults,
        project if can_be_checked else None,
        replace(project, activities=tuple(outlined)),
        activities.refused_kinds,
    )
