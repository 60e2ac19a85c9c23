"""Each standard's own sources, parameters and surveys, from which a plan starts.

Where a standard sets no frequency none is given here, and the owner must choose one.
`starting_words.py` has the English of the words.
"""

from collections.abc import Collection
from typing import Any

from monitoring.records import KINDS
from monitoring.records.declaration import MAIN_AMOUNTS
from monitoring.records.plan_entry import monitored_fields

Item = dict[str, Any]


def _each(
    fields: str, frequency: str, clause: str, procedure: str = "", method: str = "measured"
) -> list[Item]:
    given = {"method": method, "frequency": frequency, "procedure": procedure, "clause": clause}
    return [{"field": name, **{k: v for k, v in given.items() if v}} for name in fields.split()]


def _vent(clause: str) -> list[Item]:
    return [
        *_each("volume", "event", clause, "体积流量计"),
        *_each("volume_fraction", "event", clause, "化验报告"),
        *_each("temperature", "event", clause, "温度变送器"),
    ]


def _points(clause: str) -> list[Item]:
    tools = {
        "area": "钢卷尺",
        "velocity": "速度计",
        "duration": "秒表",
        "volume_fraction": "化验报告",
        "temperature": "温度变送器",
    }
    return [
        parameter
        for name, tool in tools.items()
        for parameter in _each(name, "event", clause, tool, "measured_statistics")
    ]


_PARAMETERS = {
    "ship": {
        "injection": [
            *_each("mass", "15 min", "T/CECRPA 表 1；T/CSICE 5.8.2", "质量流量计"),
            *_each("composition", "15 min", "T/CECRPA 表 3、表 5", "成分分析"),
        ],
        "fuel": _each("amount", "", "T/CSICE 5.2.2"),
        "electricity": _each("amount", "", "T/CSICE 5.6"),
        "heat": _each("amount", "", "T/CSICE 5.6"),
        "haulage": [
            *_each("distance", "continuous", "T/CECRPA 表 23", "里程表或定位设备"),
            *_each("cargo", "event", "T/CECRPA 表 24"),
        ],
        "vent": _vent("T/CSICE 表 3"),
        "surface_leak": _points("T/CSICE 表 4"),
        "subsurface_leak": _each("flux", "", "T/CSICE 5.5.2"),
        "accidental_release": _each("mass", "event", "T/CECRPA 表 30", "估算", "calculated"),
        "undetected_leak": _each("mass", "", "T/CECRPA 表 31", "封存模型", "calculated"),
        "handover": _each("mass", "", "T/CSICE 表 B.1"),
    },
    "oilfield": {
        "injection": [
            *_each("mass", "continuous", "DB37/T 4548 表 8", "流量计"),
            *_each("mass_fraction", "batch", "DB37/T 4548 表 8", "化验报告"),
        ],
        "fuel": _each("amount", "", "DB37/T 4548 7.1.2"),
        "electricity": _each("amount", "", "DB37/T 4548 7.5"),
        "heat": _each("amount", "", "DB37/T 4548 7.5"),
        "vent": _vent("DB37/T 4548 表 3"),
        "vent_points": _points("DB37/T 4548 表 4"),
        "surface_leak": _points("DB37/T 4548 表 5"),
        "subsurface_leak": _each("flux", "1 min", "DB37/T 4548 表 6", "CO2 通量监测仪"),
        "export": [
            *_each("mass", "continuous", "DB37/T 4548 表 7", "质量流量计"),
            *_each("mass_fraction", "month", "DB37/T 4548 表 7", "化验报告"),
        ],
    },
    "power": {
        "fuel": [
            *_each("amount", "", "CSEE 5.3.1.2.2", "能源消费记录或台账"),
            *_each("carbon_content", "month", "CSEE 5.3.1.2.3", "化验"),
        ],
        "desulphurisation": _each("sorbent", "month", "CSEE 5.3.1.2.2（脱硫）"),
        "electricity": _each("amount", "", "CSEE 5.3.1.3.2", "结算电表或台账"),
        "heat": _each("amount", "", "CSEE 5.3.2.6.2", "结算凭证或台账"),
        "flue_gas": _each("volume volume_fraction", "1 h", "CSEE 5.3.2.2.2"),
        "handover": [
            *_each("mass", "1 h", "CSEE 5.3.1.4.2", "管道流量计；罐车用地磅"),
            *_each("mass_fraction", "month", "CSEE 5.3.1.4.2", "抽样化验"),
        ],
        "vent": _each("mass", "", "CSEE 5.6.5.2"),
        "leak_rate": _each("rate", "", "CSEE 5.5.5.3、5.6.5.3"),
        "subsurface_leak": _each("flow", "", "CSEE 5.6.6"),
    },
}
# The T/CECRPA draft has a table for the energy of each stage.
_SHIP_ENERGY = {
    (kind, stage): _each(field, "continuous", f"T/CECRPA 表 {table}", tool)
    for kind, field, tool, tables in (
        ("fuel", "amount", "流量计或购销存台账", (8, 21, 21, 26)),
        ("electricity", "amount", "电能表", (14, 22, 22, 27)),
        ("heat", "steam", "蒸汽流量计", (15,)),
    )
    for stage, table in zip(("capture", "transport", "transfer", "storage"), tables, strict=False)
}
# The guide has a clause for each system's rate.
_POWER_LEAK_RATES = {
    "utilisation": _each("rate", "", "CSEE 5.5.5.3"),
    "storage": _each("rate", "", "CSEE 5.6.5.3"),
}
# The draft's table is for the storage stage.
_UPSTREAM_RELEASE = _each("mass", "event", "参照 T/CECRPA 表 30", "估算", "calculated")
_KINDS_BY_STAGE = {
    "ship": {
        "capture": "fuel electricity heat vent surface_leak handover",
        "transport": "fuel electricity haulage vent surface_leak",
        "transfer": "fuel electricity heat vent surface_leak",
        "storage": "injection fuel electricity vent surface_leak subsurface_leak "
        "accidental_release undetected_leak",
        "post_injection": "vent surface_leak subsurface_leak",
    },
    "oilfield": {
        "lifting": "fuel electricity vent_points surface_leak",
        "injection": "injection fuel electricity heat vent vent_points surface_leak",
        "gathering": "fuel electricity heat vent_points surface_leak export",
        "other": "fuel electricity heat subsurface_leak",
    },
    "power": {
        "capture": "fuel desulphurisation flue_gas electricity heat handover",
        "transport": "fuel electricity heat handover",
        "utilisation": "fuel electricity heat leak_rate",
        "storage": "fuel electricity heat vent leak_rate subsurface_leak",
    },
}
# CSEE 5.3.1 and 5.3.2 give the two operators different capture systems.
_NOT_IN_CAPTURE = {"power_company": ("flue_gas", "heat"), "independent": ("desulphurisation",)}
_SURVEYS: dict[str, list[Item]] = {
    "ship": [
        {"kind": kind, "clause": "T/CSICE 5.5.2"}
        for kind in ("plume", "seabed", "sea_water", "ecosystem")
    ],
    "oilfield": [
        {"kind": kind, "frequency": frequency, "clause": "DB37/T 4548 表 6"}
        for kind, frequency in (("flux", "day"), ("soil_gas", "month"), ("groundwater", "month"))
    ],
    "power": [],
}
CLAUSES = frozenset(
    each["clause"]
    for items in (
        *(listed for by_kind in _PARAMETERS.values() for listed in by_kind.values()),
        *_SHIP_ENERGY.values(),
        *_POWER_LEAK_RATES.values(),
        _UPSTREAM_RELEASE,
        *_SURVEYS.values(),
    )
    for each in items
)


def standard_parameters(project_kind: str, source: Item) -> list[Item]:
    """For a kind that the standard does not list, only the field that holds its amount."""
    kind = source["kind"]
    listed = _PARAMETERS[project_kind].get(kind)
    if project_kind == "ship" and not source.get("outside_boundary"):
        listed = _SHIP_ENERGY.get((kind, source["stage"]), listed)
    if (project_kind, kind) == ("power", "vent") and source["stage"] != "storage":
        listed = None  # The guide's clause on venting is for the injection alone.
    if (project_kind, kind) == ("power", "leak_rate"):
        listed = _POWER_LEAK_RATES.get(source["stage"], listed)
    is_upstream = source["stage"] in ("capture", "transport", "transfer")
    if (project_kind, kind) == ("ship", "accidental_release") and is_upstream:
        listed = _UPSTREAM_RELEASE
    if listed is None:
        fields = monitored_fields(KINDS[kind])
        listed = [{"field": next((n for n in MAIN_AMOUNTS if n in fields), next(iter(fields)))}]
    return [dict(each) for each in listed]


def standard_plan(project_kind: str, operator: str = "", systems: Collection[str] = ()) -> Item:
    places: list[Item] = [
        {"kind": kind, "stage": stage}
        for stage, kinds in _KINDS_BY_STAGE[project_kind].items()
        for kind in kinds.split()
        if (not systems or stage in systems)
        and not (stage == "capture" and kind in _NOT_IN_CAPTURE.get(operator, ()))
    ]
    if project_kind == "ship":
        # The engines whose exhaust is captured (T/CSICE 4.3).
        places.insert(0, {"kind": "fuel", "stage": "capture", "outside_boundary": True})
    sources = [{**each, "parameters": standard_parameters(project_kind, each)} for each in places]
    return {
        name: [{"key": key, **each} for key, each in enumerate(items, 1)]
        for name, items in (("sources", sources), ("surveys", _SURVEYS[project_kind]))
    }
