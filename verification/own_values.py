"""The inputs that the team may replace with its own, and the statement recomputed with them."""

import json
import re
from collections.abc import Iterator, Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass
from typing import Any

from accounting import engine
from accounting.models import Statement, StatementFile
from accounting.results import MethodResults, Results
from core.faults import Fault, InputError
from core.quantities import QuantityError, parse_number, parse_quantity, unit_label
from core.text import Text
from factors.library import Factor, FactorSet
from monitoring import describe
from monitoring.records import KINDS, Field, parse_project
from monitoring.stored_readings import StoredReadings

Json = dict[str, Any]

_SETTINGS = Text("核算期设置", "Period settings")
_FACTORS = Text("排放因子", "Factors")
_DEDUCTION = Text("数据误差扣减系数", "Deduction for data error")
_ROW = Text("整条记录不计入", "Leave the row out")
_COUNTED, _NOT_GIVEN = Text("计入", "Counted"), Text("未填", "Not given")
_PLACE = Text.verbatim("{group} · {name}")
_NEGATIVE = Text("因子不能为负数。", "A factor cannot be negative.")
_SHARES = Text(
    "请按“CO2 99 %; N2 1 %”的格式填写，每种组分只写一次。",
    "Write it as “CO2 99 %; N2 1 %”, naming each component once.",
)


@dataclass(frozen=True)
class Target:
    """One input. `units` are those to offer: a quantity has some, and nothing else has."""

    path: tuple[str, ...]
    type: str
    group: Text
    name: Text
    reported: Text
    units: tuple[str, ...] = ()

    @property
    def key(self) -> str:
        return json.dumps(self.path, ensure_ascii=False)

    @property
    def label(self) -> Text:
        return _PLACE.format(group=self.group, name=self.name)

    @property
    def row(self) -> str:
        return self.path[1] if self.path[0] in ("field", "row") else ""


def targets_of(statement: Statement) -> dict[str, Target]:
    return {target.key: target for target in _targets(statement)}


def check(statement: Statement, own_values: Sequence[Json]) -> None:
    """Raises `InputError` for what can be seen without reading the meter files."""
    inputs, _factors = _with(statement, own_values)
    parse_project(inputs)


def recompute(statement: Statement, own_values: Sequence[Json]) -> Json:
    """From the raw files: first as submitted, then adding one value at a time.

    Each value's effect is `by` how much it moved the result, so that the effects add up.
    """
    uploads = statement.files.filter(kind=StatementFile.METER_FILE).select_related("file")
    readings = StoredReadings({upload.name: upload.file for upload in uploads})

    def with_first(count: int) -> MethodResults:
        inputs, factors = _with(statement, own_values[:count])
        factor_set = FactorSet(Factor.from_json(stored) for stored in factors)
        return Results(
            inputs, engine.calculate_mapping(inputs, factor_set, readings).to_json()
        ).main

    targets, effects = targets_of(statement), []
    as_submitted = latest = with_first(0)
    for count, own in enumerate(own_values, 1):
        before, latest = latest.net, with_first(count)
        # A later version may no longer have the row.
        reported = targets[own["key"]].reported.to_json() if own["key"] in targets else None
        effects.append({**own, "reported": reported, "by": latest.net - before})
    claimed = statement.results.main
    recomputed = {total["key"]: total["value"] for total in latest.shown_totals}
    return {
        "engine_version": engine.ENGINE_VERSION,
        "as_submitted": as_submitted.net,
        "agrees": abs(as_submitted.net - claimed.net) < 0.0005,
        "net": latest.net,
        "effects": effects,
        "totals": [
            {
                "label": total["label"],
                "is_result": total["is_result"],
                "reported": total["value"],
                "recomputed": (own_total := recomputed.get(total["key"], 0.0)),
                "by": own_total - total["value"],
            }
            for total in claimed.shown_totals
        ],
    }


def as_shown(statement: Statement, result: Json) -> Json:
    """A stored result of `recompute` on `statement`, for a page or a report."""
    method = statement.results.main
    unreported = [total["label"] for total in method.totals if total["node"] in method.unreported]
    totals = [
        total | {"is_unreported": total["label"] in unreported and not total["recomputed"]}
        for total in result["totals"]
    ]
    return result | {"totals": totals, "effects": with_shown_values(result["effects"])}


def with_shown_values(own_values: Sequence[Json]) -> list[Json]:
    return [own | {"shown": shown_value(own["value"]).to_json()} for own in own_values]


def shown_value(value: str) -> Text:
    """Written as the owner's value beside it is. A composition stays as it was typed."""
    number, _space, unit = value.partition(" ")
    try:
        digits = f"{parse_number(number):,f}"
        label = unit_label(parse_quantity(value).unit.symbol) if unit else ""
    except QuantityError:
        return Text.verbatim(value)
    return Text.verbatim("{digits} {unit}" if unit else "{digits}").format(
        digits=digits, unit=label
    )


def _targets(statement: Statement) -> Iterator[Target]:
    for row in statement.inputs["activities"]:
        group = Text.verbatim(row["id"])
        for field in _numeric_fields(row):
            given = describe.particulars((field,), row)
            reported = given[0][1] if given else _NOT_GIVEN
            path = ("field", row["id"], field.name)
            yield Target(path, field.type, group, field.label, reported, _units(field, row))
        yield Target(("row", row["id"]), "row", group, _ROW, _COUNTED)
    for factor in statement.results.applied_factors:
        path_of_factor = ("factor", factor["table"], factor["edition"], factor["key"])
        pattern = Text.verbatim("{value} {unit}" if factor["unit"] else "{value}")
        reported = pattern.format(value=factor["value"], unit=unit_label(factor["unit"]))
        yield Target(path_of_factor, "factor", _FACTORS, Text.from_json(factor["label"]), reported)
    if deduction := statement.inputs.get("deduction"):
        reported = Text.verbatim(deduction)
        yield Target(("deduction",), "quantity", _SETTINGS, _DEDUCTION, reported, ("%",))


def _numeric_fields(row: Json) -> Iterator[Field]:
    """Those that the row gives, and those that it could add without taking another way."""
    kind = KINDS[row["kind"]]
    ways = [way for alternative in kind.alternatives for way in alternative.ways]
    taken = {name for way in ways if way.fields[0] in row for name in way.fields}
    elsewhere = {name for way in ways for name in way.fields} - taken
    settings = {field.name: field.default for field in kind.fields} | row
    for field in kind.fields:
        applies = all(settings.get(name) in allowed for name, allowed in field.when)
        could_add = applies and field.name not in elsewhere and field.excludes not in row
        if field.type in ("quantity", "number", "composition") and (field.name in row or could_add):
            yield field


def _units(field: Field, row: Json) -> tuple[str, ...]:
    given = row.get(field.name)
    own = given.split(" ", 1)[1:] if field.type == "quantity" and isinstance(given, str) else []
    return tuple(dict.fromkeys([*own, *field.units])) if field.type == "quantity" else ()


def _with(statement: Statement, own_values: Sequence[Json]) -> tuple[Json, list[Json]]:
    """Copies of the statement's inputs and factors, with the team's values in them."""
    inputs, factors = deepcopy((statement.inputs, statement.calculation["factors"]))
    targets = targets_of(statement)
    rows = {row["id"]: row for row in inputs["activities"]}
    for own in own_values:
        target, value = targets.get(own["key"]), own["value"]
        match target and target.path:
            case ("deduction",):
                inputs["deduction"] = value
            case ("row", name):
                inputs["activities"].remove(rows[name])
            case ("field", name, field):
                rows[name][field] = _shares(value) if field == "composition" else value
            case ("factor", *identity):
                (factor,) = (f for f in factors if [f["table"], f["edition"], f["key"]] == identity)
                factor["value"] = _factor_value(value)
    return inputs, factors


def _shares(text: str) -> Mapping[str, str]:
    pairs = [part.split(None, 1) for part in re.split("[;；、]", text) if part.strip()]
    if any(len(pair) != 2 for pair in pairs) or len(dict(pairs)) != len(pairs):
        raise InputError(Fault(_SHARES))
    return dict(pairs)


def _factor_value(text: str) -> str:
    try:
        number = parse_number(text)
    except QuantityError as error:
        raise InputError(Fault(error.message)) from None
    if number < 0:
        raise InputError(Fault(_NEGATIVE))
    return f"{number:f}"
