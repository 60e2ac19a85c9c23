"""Reading one activity by its kind's declaration."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from core.quantities import Quantity
from core.text import Text
from monitoring.meters.spec import SeriesSpec
from monitoring.records import field_rules
from monitoring.records.declaration import Field, Kind
from monitoring.records.entry import REQUIRED, Entry
from monitoring.records.kinds import COMMON_FIELDS, KINDS
from monitoring.records.project import Activity, Measured, Period, Value
from monitoring.records.series_entry import read_series
from monitoring.records.uncertainty_entry import read_field_uncertainty
from monitoring.records.values import (
    read_choice,
    read_flag,
    read_month,
    read_name,
    read_number,
    read_quantity,
    read_text,
    shown_name,
    unknown_name,
)
from monitoring.records.vocabulary import COMPONENTS, STAGES

_STAGE = Text("环节", "Stage")
_EVIDENCE = Text("证据", "Evidence")
# No nearest name is offered: NO2 is no slip for N2, and has another molar mass.
_NO_SUCH_COMPONENT = Text(
    "无法识别组分“{name}”。可用组分：{known}。若含其他组分，请改填 CO2 的质量分数或体积分数。",
    "The component “{name}” is not known. Choose from {known} or, for a stream with others, give "
    "the CO2 mass or volume fraction.",
)
_COMMON_LABELS = {field.name: field.label for field in COMMON_FIELDS}
_KIND_LABELS = {name: kind.label for name, kind in KINDS.items()}


@dataclass(frozen=True, slots=True)
class Setting:
    """What an activity may refer to in the rest of its file."""

    stages: Collection[str]
    timezone: str
    instruments: Collection[str]
    period: Period | None


def _measured(entry: Entry, key: str, label: Text, field: Field, at: Setting) -> Measured | None:
    raw = entry.raw[key]
    if not isinstance(raw, Mapping):
        return entry.required(key, label, partial(read_quantity, field=field))
    if field.series is None:
        message = Text(
            "此项不能取自仪表文件，请直接填写数值和单位。",
            "This cannot come from a meter file; give a number and a unit.",
        )
        entry.refuse(key, label, message)
        return None
    series = entry.child(key, label, raw)
    return read_series(series, field, at.timezone, at.instruments) if series else None


def _composition(entry: Entry, field: Field, at: Setting) -> dict[str, Measured] | None:
    faults_before = len(entry.faults)
    parts = entry.child(field.name, field.label, entry.raw[field.name])
    if parts is None:
        return None
    shares = {}
    for key in parts.raw:
        name = field_rules.component_name(key)
        if name not in COMPONENTS and key.upper().replace("0", "O") in COMPONENTS:
            meant = [key.upper().replace("0", "O")]
            entry.refuse(field.name, field.label, unknown_name(key, meant))
        elif name not in COMPONENTS:
            known = Text.listing(COMPONENTS)
            message = _NO_SUCH_COMPONENT.format(name=shown_name(key), known=known)
            entry.refuse(field.name, field.label, message)
        elif name in shares:
            message = Text("{name} 出现了两次。", "{name} is given twice.")
            entry.refuse(field.name, field.label, message.format(name=name))
        elif share := _measured(parts, key, Text.verbatim(name), field, at):
            shares[name] = share
    if len(entry.faults) > faults_before:
        return None
    if "CO2" not in shares:
        entry.refuse(field.name, field.label, Text("须包含 CO2。", "It must include CO2."))
    elif len(typed := [s for s in shares.values() if isinstance(s, Quantity)]) == len(shares):
        percent = float(sum(share.exactly("%") for share in typed))
        if fault := field_rules.composition_sum_fault(percent):
            entry.refuse(field.name, field.label, fault)
    return shares


def _value(entry: Entry, field: Field, at: Setting) -> Value | None:
    match field.type:
        case "quantity":
            return _measured(entry, field.name, field.label, field, at)
        case "composition":
            return _composition(entry, field, at)
        case "number":
            return entry.required(field.name, field.label, read_number)
        case "choice":
            read = partial(read_choice, choices=field.choices)
            return entry.optional(field.name, field.label, read)
        case "flag":
            return entry.optional(field.name, field.label, read_flag)
        case "month":
            return entry.optional(field.name, field.label, read_month)
        case "text":
            return entry.optional(field.name, field.label, read_text)


def _fields_of_other_ways(entry: Entry, kind: Kind) -> set[str]:
    """Refuses unless one way of each alternative is taken."""
    others: set[str] = set()
    for alternative in kind.alternatives:
        ways = alternative.ways
        taken = [way for way in ways if way.fields[0] in entry]
        if len(taken) != 1:
            message = (
                Text("{fields}只能填写一项。", "Give only one of: {fields}.")
                if taken
                else Text("请填写{fields}中的一项。", "Give one of: {fields}.")
            )
            labels = Text.listing(quoted(kind.field(way.fields[0]).label) for way in taken or ways)
            key = (taken[-1] if taken else ways[0]).fields[0]
            entry.refuse(key, alternative.label, message.format(fields=labels))
        kept = taken[0].fields if len(taken) == 1 else ()
        others |= {name for way in ways for name in way.fields if name not in kept}
    return others


def quoted(label: Text) -> Text:
    return Text("“{label}”", "“{label}”").format(label=label)


def _applicable(entry: Entry, kind: Kind, given: dict[str, Any]) -> dict[str, Any]:
    """The values that apply, with defaults. Refuses what is missing or contradicts."""
    other_ways = _fields_of_other_ways(entry, kind)
    refused = {fault.field for fault in entry.faults}
    values: dict[str, Any] = {}
    for field in (*COMMON_FIELDS, *kind.fields):
        unmet = next(
            ((n, allowed) for n, allowed in field.when if values.get(n) not in allowed), None
        )
        if unmet and unmet[0] == "supply" and "supply" in values and field.name in given:
            # A fuel under the wrong supply is a forgotten `supply`, and would change the result.
            if field.name != "factor":
                choices = kind.field("supply").choices
                message = Text(
                    "仅当来源为{supply}时填写。请更改来源，或删去此项。",
                    "It applies only where the supply is {supply}. Change the supply or remove it.",
                )
                supply = Text.listing(quoted(choices[each]) for each in unmet[1])
                entry.refuse(field.name, field.label, message.format(supply=supply))
        elif unmet or field.name in other_ways or field.name in refused:
            continue
        elif "factor" in given and field.name != "factor" and "supply" in dict(field.when):
            continue  # the energy's own factor leaves its fuel unused
        elif field.name in given:
            values[field.name] = given[field.name]
            if field.excludes in given:
                message = Text("与{other}只能填写一项。", "Give this or {other}, not both.")
                other = quoted(kind.field(field.excludes).label)
                entry.refuse(field.name, field.label, message.format(other=other))
        elif field.default is not None:
            values[field.name] = field.default
        elif field.required and field.unless not in entry.raw:
            entry.refuse(field.name, field.label, REQUIRED)
    return values


def _stage(entry: Entry, key: str, label: Text, at: Setting) -> str | None:
    return entry.required(
        key, label, partial(read_choice, choices={name: STAGES[name] for name in at.stages})
    )


def _check_month(entry: Entry, activity: Activity, period: Period | None) -> None:
    month, label = activity.values.get("month"), _COMMON_LABELS["month"]
    if month is None:
        return
    if isinstance(activity.values.get(activity.main_amount or ""), SeriesSpec):
        message = Text(
            "用量取自仪表文件时，月份由读数的时间确定。请删去此项。",
            "A metered amount takes its months from its readings. Leave this out.",
        )
        entry.refuse("month", label, message)
    elif period and not f"{period.start:%Y-%m}" <= month <= f"{period.end:%Y-%m}":
        message = Text(
            "{month} 不在核算期（{start} 至 {end}）之内。",
            "{month} is outside the period, {start} to {end}.",
        )
        entry.refuse(
            "month", label, message.format(month=month, start=period.start, end=period.end)
        )


def _with_instrument(entry: Entry, activity: Activity, known: Collection[str]) -> Activity:
    """A series that names no instrument takes its row's."""
    instrument, label = activity.values.get("instrument"), _COMMON_LABELS["instrument"]
    name = activity.main_amount or ""
    series = activity.values.get(name)
    if instrument is None:
        return activity
    if instrument not in known:
        message = Text("{unknown}请先登记该计量器具。", "{unknown} List the instrument first.")
        entry.refuse("instrument", label, message.format(unknown=unknown_name(instrument, known)))
    elif isinstance(series, SeriesSpec) and series.instrument is None:
        metered = replace(series, instrument=instrument)
        return replace(activity, values={**activity.values, name: metered})
    elif isinstance(series, SeriesSpec) and series.instrument != instrument:
        message = Text(
            "所用仪表的读数来自计量器具 {own}。请删去此项。",
            "The meter's readings come from the instrument {own}. Leave this out.",
        )
        entry.refuse("instrument", label, message.format(own=series.instrument))
    return activity


def read_activity(entry: Entry, at: Setting) -> Activity | None:
    """`entry` has a list of faults of its own, and names the activity in them.

    Where there are faults, the activity holds only the values that could be read.
    """
    activity_id = entry.required("id", Text("编号", "Id"), read_name)
    name = entry.required(
        "kind", Text("活动类型", "Kind"), partial(read_choice, choices=_KIND_LABELS)
    )
    stage = _stage(entry, "stage", _STAGE, at)
    if name is None:
        return None
    kind = KINDS[name]
    fields = (*COMMON_FIELDS, *kind.fields)
    entry.allow_only(
        ["id", "kind", "stage", "evidence", "uncertainty", *(field.name for field in fields)]
    )
    read = {
        field.name: _stage(entry, "to", field.label, at)
        if field.name == "to"
        else _value(entry, field, at)
        for field in fields
        if field.name in entry
    }
    given = {key: value for key, value in read.items() if value is not None}
    values = _applicable(entry, kind, given)
    listed = entry.items("evidence", _EVIDENCE)
    evidence = entry.optional("evidence", _EVIDENCE, lambda _: tuple(map(read_text, listed)))
    unused = tuple(key for key in given if key not in values)
    uncertainty = read_field_uncertainty(entry, kind)
    activity = Activity(
        activity_id or "", name, stage or "", values, evidence or (), unused, uncertainty
    )
    activity = _with_instrument(entry, activity, at.instruments)
    _check_month(entry, activity, at.period)
    for key, message in field_rules.faults_of(activity, entry.raw):
        entry.refuse(key, kind.field(key).label, message)
    return activity
