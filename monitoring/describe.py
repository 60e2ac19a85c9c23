"""An activity's fields in words, for lists, differences and reports."""

from collections.abc import Mapping
from typing import Any

from core.quantities import parse_number, parse_quantity, unit_label
from core.text import Text
from core.zone_text import zone_text
from monitoring.records import COMMON_FIELDS, KINDS, READINGS, Field

_METER = Text("仪表 {name}", "meter {name}")
_SERIES = Text("{columns}（{reading}，{unit}）", "{columns} ({reading}, {unit})")
_PART = Text(
    "{files} 的“{column}”列［时间取自：{timing}］", "“{column}” of {files} [time from: {timing}]"
)
_MOST_FILES_NAMED = 4
_MANY_FILES = Text("{first} 至 {last} 共 {count} 份数据", "{count} files, {first} to {last}")
_COLUMN = Text("“{name}”列", "“{name}”")
_DATE_ORDERS = {
    "ymd": Text("年月日", "year first"),
    "mdy": Text("月日年", "month first"),
    "dmy": Text("日月年", "day first"),
}
_PAIR = Text("{label}：{value}", "{label}: {value}")
_UNCERTAINTY = Text("{field}的不确定度", "{field}: uncertainty")
_YES, _NO = Text("是", "Yes"), Text("否", "No")


def own_fields(kind: str, values: Mapping[str, Any]) -> list[tuple[Text, Text]]:
    return particulars(KINDS[kind].fields, values)


def all_fields(kind: str, values: Mapping[str, Any]) -> list[tuple[Text, Text]]:
    labels = {field.name: field.label for field in KINDS[kind].fields}
    uncertain = [
        (_UNCERTAINTY.format(field=labels[name]), Text.verbatim(share))
        for name, share in values.get("uncertainty", {}).items()
    ]
    return own_fields(kind, values) + particulars(COMMON_FIELDS, values) + uncertain


def in_one_line(fields: list[tuple[Text, Text]]) -> Text:
    pairs = [_PAIR.format(label=label, value=value) for label, value in fields]
    return Text("；".join(pair.zh for pair in pairs), "; ".join(pair.en for pair in pairs))


def particulars(fields: tuple[Field, ...], values: Mapping[str, Any]) -> list[tuple[Text, Text]]:
    return [(f.label, _value(f, values[f.name])) for f in fields if f.name in values]


def _value(field: Field, value: Any) -> Text:
    match field.type:
        case "quantity":
            return _measured(value)
        case "composition":
            share = Text.verbatim("{name} {share}")
            return Text.listing(share.format(name=n, share=_measured(s)) for n, s in value.items())
        case "choice":
            return field.choices.get(value, Text.verbatim(value))
        case "number":
            return Text.verbatim(f"{parse_number(str(value)):,f}")
        case "flag":
            return _YES if value else _NO
        case _:
            return Text.verbatim(str(value))


def _measured(value: str | Mapping[str, Any]) -> Text:
    if isinstance(value, str):
        quantity = parse_quantity(value)
        pattern = Text.verbatim("{number:,f} {unit}")
        return pattern.format(number=quantity.value, unit=unit_label(quantity.unit.symbol))
    if "meter" in value:
        return _METER.format(name=value["meter"])
    parts = value.get("parts", [value])
    return _SERIES.format(
        columns=_parts(parts),
        reading=READINGS[value["reading"]],
        unit=unit_label(value["unit"]),
    )


def _parts(parts: list[Mapping[str, Any]]) -> Text:
    """All that decides which cells are read and when they fall, said once for files read alike."""
    files: dict[tuple[str, Text], list[str]] = {}
    for part in parts:
        filters = [f"{column}={value}" for column, value in part.get("where", {}).items()]
        how = (" · ".join([part["column"], *filters]), _timing(part))
        files.setdefault(how, []).append(
            " · ".join(filter(None, [part["file"], part.get("sheet")]))
        )
    return Text.listing(
        _PART.format(files=_files(names), column=column, timing=timing)
        for (column, timing), names in files.items()
    )


def _files(names: list[str]) -> Text:
    if len(names) <= _MOST_FILES_NAMED:
        return Text.listing(names)
    return _MANY_FILES.format(first=names[0], last=names[-1], count=len(names))


def _timing(part: Mapping[str, Any]) -> Text:
    time = part["time"] if isinstance(part["time"], list) else [part["time"]]
    zone = part.get("timezone")
    said = [
        _COLUMN.format(name="+".join(time)),
        zone and zone_text(zone),
        _DATE_ORDERS.get(part.get("date_order", "")),
    ]
    return Text.listing(each for each in said if each)
