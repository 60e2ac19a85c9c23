"""Every activity kind, and the fields that all of them share."""

from core.text import Text
from monitoring.records import co2_kinds, energy_kinds
from monitoring.records.declaration import Field
from monitoring.records.leak_rate_kind import LEAK_RATE
from monitoring.records.vocabulary import DATA_METHODS, FACTOR_TIERS, SCENARIOS, TIERS

KINDS = {
    kind.name: kind
    for kind in (
        co2_kinds.INJECTION,
        energy_kinds.FUEL,
        energy_kinds.ELECTRICITY_USE,
        energy_kinds.HEAT_USE,
        energy_kinds.HAULAGE,
        co2_kinds.VENT,
        co2_kinds.VENT_POINTS,
        co2_kinds.SURFACE_LEAK,
        co2_kinds.SUBSURFACE_LEAK,
        co2_kinds.ACCIDENTAL_RELEASE,
        co2_kinds.UNDETECTED_LEAK,
        co2_kinds.HANDOVER,
        co2_kinds.STOCK,
        co2_kinds.FLUE_GAS,
        co2_kinds.EXPORT,
        LEAK_RATE,
        co2_kinds.DESULPHURISATION,
    )
}

STREAM_KINDS = ("injection", "vent", "export", "flue_gas", "handover")
# The ways in which a stream gives its CO2 share.
SHARE_FIELDS = ("mass_fraction", "volume_fraction", "composition")

# Beside these, every activity has `id`, `kind` and `stage`, and may list its `evidence`
# and the `uncertainty` of its fields.
COMMON_FIELDS = (
    Field("name", Text("名称", "Name"), "text"),
    Field("site", Text("现场", "Site"), "text"),
    Field(
        "month",
        Text("所属月份", "Month"),
        "month",
        Text(
            "如 2025-04，用于分月列表和分月的泄漏率。取自仪表文件的数据不必填写。",
            "Such as 2025-04. It serves monthly tables and leak rates. Not for metered rows.",
        ),
    ),
    Field("source", Text("数据来源", "Data source"), "text"),
    Field("tier", Text("数据类型", "Data tier"), "choice", choices=TIERS),
    Field("method", Text("核算方法", "Method"), "choice", choices=DATA_METHODS),
    Field(
        "instrument",
        Text("计量器具", "Instrument"),
        "text",
        Text("测得此记录用量的计量器具。", "The instrument that measured this row's amount."),
    ),
    Field(
        "factor_tier",
        Text("排放因子类型", "Factor tier"),
        "choice",
        Text("此记录自行填写排放因子或其参数时选择。", "For a row that gives its own factor."),
        choices=FACTOR_TIERS,
        advanced=True,
    ),
    Field("factor_source", Text("排放因子来源", "Factor source"), "text", advanced=True),
    Field("note", Text("备注", "Note"), "text"),
    Field(
        "outside_boundary",
        Text("在核算边界之外", "Outside the boundary"),
        "flag",
        Text("只报告，不计入结果。", "Reported, and never counted."),
        advanced=True,
    ),
    Field(
        "scenario",
        Text("情景", "Scenario"),
        "choice",
        Text("基准线情景仅用于 DB37/T 4548。", "Only DB37/T 4548 has a baseline."),
        choices=SCENARIOS,
        default="project",
        advanced=True,
    ),
)
