"""How each activity's data were got, and what changed since the period before.

A method or tier that the row states stands. Otherwise it is derived where the row's own fields
settle it, and is else "not stated". docs/reports.md lists the rules.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from core.text import Text
from monitoring.records import KINDS, TIERS
from monitoring.records.declaration import MAIN_AMOUNTS
from monitoring.records.kinds import STREAM_KINDS
from monitoring.records.vocabulary import DATA_METHODS, FACTOR_TIERS

Json = dict[str, Any]

ASPECTS = {
    "method": Text("核算方法", "Method"),
    "tier": Text("活动数据类型", "Data tier"),
    "factor_tier": Text("排放因子类型", "Factor tier"),
    "metering": Text("计量方式", "Way of metering"),
    "factor_basis": Text("排放因子的取值方式", "Basis of the factor"),
}
_NOT_STATED = Text("未说明", "Not stated")
_NO_FACTOR = Text("不涉及", "None applies")
_TYPED, _METERED = Text("录入数值", "Typed"), Text("仪表读数", "Meter readings")
_OWN_VALUES = Text("自有因子", "the owner's own values")
_DEFAULTS = Text("缺省值", "defaults")
_SURVEYED = Text("抽样实测", "measured on a sample of points")
_GIVEN = Text("填报的{fields}", "given: {fields}")

_SAMPLED = ("vent_points", "surface_leak", "subsurface_leak")
_CALCULATED = ("fuel", "electricity", "heat", "haulage", "desulphurisation")
_WITH_FACTOR = (*_SAMPLED, *_CALCULATED, "leak_rate")
# A number that is the whole factor may be anyone's: the site's, a supplier's or a paper's.
_WHOLE_FACTORS = ("factor", "factor_co2e", "flux", "rate")
_MEASURED_FACTORS = ("carbon_content", "velocity", "flow")
_FACTOR_PARTS = (
    *("ncv", "carbon_per_heat", "oxidation", "ch4", "n2o", "slip"),
    *("fuel_rate", "efficiency", "content", "conversion"),
)


def provenance(inputs: Json, calculation: Json) -> list[Json]:
    """One record for each activity, in the project file's order."""
    tiers = _tabled_tiers(calculation)
    return [_record(row, tiers[row["id"]]) for row in inputs["activities"]]


def method_changes(earlier: Sequence[Json], later: Sequence[Json]) -> list[Json]:
    """Takes two periods' provenance. Rows that changed alike, such as twelve months, are one."""
    by_id = {(record["activity"], record["kind"]): record for record in earlier}
    kept = {record["activity"] for record in later}
    gone = [record for record in earlier if record["activity"] not in kept]
    changes: dict[tuple[str, Text, Text], list[str]] = defaultdict(list)
    for record in later:
        # A row whose id holds a date is renamed each period, so it is known by its subject.
        same = by_id.get((record["activity"], record["kind"]))
        forerunners = [same] if same else [r for r in gone if r["subject"] == record["subject"]]
        for aspect in ASPECTS:
            before, after = _known(forerunners, aspect), _known([record], aspect)
            if before and after and after[0] not in before:
                changes[aspect, Text.listing(before), after[0]].append(record["name"])
    return [
        {
            "activities": names,
            "aspect": aspect,
            "aspect_label": ASPECTS[aspect].to_json(),
            "before": before.to_json(),
            "after": after.to_json(),
        }
        for (aspect, before, after), names in changes.items()
    ]


def _known(records: Sequence[Json], aspect: str) -> list[Text]:
    answers = [record[aspect] for record in records]
    return list(dict.fromkeys(Text.from_json(a["label"]) for a in answers if a["value"]))


def _tabled_tiers(calculation: Json) -> dict[str, set[str]]:
    """For each activity, the tiers of the tabled values in its factor."""
    tiers: dict[str, set[str]] = defaultdict(set)
    for result in calculation["results"].values():
        for line in result["lines"]:
            if line["factor"]:
                tiers[line["activity"]].update(tiers_in(result["trace"], line["factor"]["node"]))
    return tiers


def tiers_in(trace: Json, node_id: str) -> Iterator[str]:
    node = trace[node_id]
    origin = node["origin"] or {}
    if origin.get("type") in ("factor", "assumed") and origin.get("table") != "gwp":
        yield origin.get("tier", "official")
    elif origin.get("type") != "property":  # A density is no emission factor.
        for each in node["inputs"]:
            yield from tiers_in(trace, each)


def _record(row: Json, tabled: set[str]) -> Json:
    series = list(_series(row))
    main = next((row[name] for name in MAIN_AMOUNTS if name in row), None)
    is_metered = isinstance(main, Mapping)
    factor_tier = _factor_tier(row, tabled)
    instruments = [each.get("instrument") for each in (row, *series)]
    return {
        "activity": row["id"],
        "name": row.get("name", row["id"]),
        "kind": row["kind"],
        "subject": [row.get(key) for key in ("kind", "stage", "site", "fuel", "to")]
        + [row.get("scenario", "project")],
        "source": row.get("source", ""),
        "instruments": [name for name in dict.fromkeys(instruments) if name],
        "is_metered": is_metered,
        "method": _answer(
            DATA_METHODS, row.get("method"), _method(row, is_metered, factor_tier["value"])
        ),
        "tier": _answer(TIERS, row.get("tier"), "primary" if is_metered else None),
        "factor_tier": factor_tier,
        "factor_source": row.get("factor_source", ""),
        "metering": _described(_metering(row, is_metered)),
        "factor_basis": _described(_factor_basis(row, tabled)),
    }


def _series(values: Mapping[str, Any]) -> Iterator[Mapping[str, Any]]:
    for value in values.values():
        if isinstance(value, Mapping):
            yield from [value] if "reading" in value else _series(value)


def _answer(labels: Mapping[str, Text], stated: str | None, derived: str | None) -> Json:
    value = stated or derived
    return {
        "value": value,
        "label": (labels[value] if value else _NOT_STATED).to_json(),
        "basis": "stated" if stated else "derived" if derived else "not_stated",
    }


def _described(parts: list[Text]) -> Json:
    if not parts:
        return {"value": None, "label": _NO_FACTOR.to_json(), "basis": "not_applicable"}
    words = Text("；".join(part.zh for part in parts), "; ".join(part.en for part in parts))
    return {"value": words.en, "label": words.to_json(), "basis": "derived"}


def _method(row: Json, is_metered: bool, factor_tier: str | None) -> str | None:
    kind = row["kind"]
    if kind in _CALCULATED:
        return "calculated"
    if kind in STREAM_KINDS or is_metered or "flow" in row:
        return "measured"
    if kind in _SAMPLED and factor_tier:
        return "measured_statistics" if factor_tier == "measured" else "calculated"
    return None


def _factor_tier(row: Json, tabled: set[str]) -> Json:
    if row["kind"] not in _WITH_FACTOR:
        return _described([])
    derived = None
    if not any(name in row for name in _WHOLE_FACTORS):
        if any(name in row for name in _MEASURED_FACTORS):
            derived = "measured"
        elif tabled:
            derived = next(
                (tier for tier in ("literature", "measured") if tier in tabled), "reference"
            )
    return _answer(FACTOR_TIERS, row.get("factor_tier"), derived)


def _metering(row: Json, is_metered: bool) -> list[Text]:
    kind = KINDS[row["kind"]]
    ways = [way.label for each in kind.alternatives for way in each.ways if way.fields[0] in row]
    return [_METERED if is_metered else _TYPED, *ways]


def _factor_basis(row: Json, tabled: set[str]) -> list[Text]:
    if row["kind"] not in _WITH_FACTOR:
        return []
    if "velocity" in row:
        return [_SURVEYED]
    names = (*_WHOLE_FACTORS, *_MEASURED_FACTORS, *_FACTOR_PARTS)
    fields = KINDS[row["kind"]].fields
    given = [field.label for field in fields if field.name in names and field.name in row]
    supplies = [
        field.choices[str(row.get("supply", field.default))]
        for field in fields
        if field.name == "supply"
    ]
    return [
        *supplies,
        *([_GIVEN.format(fields=Text.listing(given))] if given else []),
        *([_OWN_VALUES] if tabled - {"official"} else []),
        *([_DEFAULTS] if "official" in tabled else []),
    ]
