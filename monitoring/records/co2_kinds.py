"""Streams of CO2, its losses, and desulphurisation."""

from core.text import Text
from monitoring.records.declaration import (
    DENSITY,
    DURATION,
    MASS,
    MASS_FLOW,
    PRESSURE,
    SHARE,
    TEMPERATURE,
    VOLUME,
    VOLUME_FLOW,
    Alternative,
    Field,
    Kind,
    Way,
)
from monitoring.records.vocabulary import CARBONATES, STAGES

_VOLUME_FRACTION = Text("CO2 体积分数", "CO2 volume fraction")
_TEMPERATURE = Text("温度", "Temperature")
_DURATION = Field("duration", Text("持续时间", "Duration"), units=DURATION, required=True)
_BATCH = Field(
    "batch", Text("批次", "Batch"), "text",
    Text(
        "同一批 CO2 在各环节、各核算期使用同一批次号。",
        "Use one name for a batch in every stage and period.",
    ),
)  # fmt: skip

_STREAM_FIELDS = (
    Field("mass", Text("流体质量", "Fluid mass"), units=MASS, series="amount", required=True),
    Field(
        "volume", Text("流体体积", "Fluid volume"),
        help=Text(
            "m3 和 L 为工况体积；Nm3 为 0 ℃、Sm3 为 20 ℃ 的标况体积。",
            "m3 and L are at line conditions; Nm3 is at 0 °C and Sm3 at 20 °C.",
        ),
        units=VOLUME, series="amount", required=True,
    ),
    Field("flow", Text("流量", "Flow"), units=MASS_FLOW + VOLUME_FLOW, required=True),
    _DURATION,
    Field(
        "temperature", _TEMPERATURE,
        help=Text("工况体积须填温度或密度。", "A volume in m3 or L needs this or a density."),
        units=TEMPERATURE, series="sample", sign="positive",
    ),
    Field(
        "pressure", Text("压力", "Pressure"),
        help=Text("不填则按 101.325 kPa 计。", "Left blank, 101.325 kPa is taken."),
        units=PRESSURE, series="sample", sign="positive",
    ),
    Field(
        "state", Text("相态", "State"), "choice",
        Text("压力接近饱和压力时必填，如液态 CO2 储罐。", "Needed near boiling, as in a tank."),
        choices={"liquid": Text("液态", "Liquid"), "gas": Text("气态", "Gas")},
    ),
    Field(
        "density", Text("CO2 密度", "CO2 density"),
        help=Text("不填则按温度和压力计算。", "Left blank, it follows from the conditions."),
        units=(*DENSITY, "kg/Nm3"), series="sample", sign="positive", advanced=True,
    ),
    Field(
        "fluid_density", Text("实测流体密度", "Measured fluid density"),
        help=Text(
            "用于把体积折算为质量，须配合质量分数或组分。",
            "Turns the volume into a mass, which takes a mass fraction or a composition.",
        ),
        units=(*DENSITY, "kg/Nm3"), series="sample", sign="positive", excludes="density",
        advanced=True,
    ),
    Field(
        "mass_fraction", Text("CO2 质量分数", "CO2 mass fraction"),
        units=(*SHARE, "g/kg"), series="sample", required=True,
    ),
    Field("volume_fraction", _VOLUME_FRACTION, units=SHARE, series="sample", required=True),
    Field(
        "composition", Text("组分（摩尔分数）", "Composition (mole fractions)"), "composition",
        Text("各组分之和应在 99 % 至 101 % 之间。", "The components must sum to 99–101 %."),
        units=SHARE, series="sample", required=True,
    ),
    Field(
        "analysis", Text("分析方法", "Analysed by"), "choice",
        Text(
            "气相色谱法应按周汇总，其他方法至少按月。",
            "Gas chromatography is summarised weekly, the others at least monthly.",
        ),
        choices={
            "gc": Text("气相色谱法（GC）", "Gas chromatography (GC)"),
            "gc_ir": Text("气相色谱法与红外光谱法（GC-IR）", "GC with infrared (GC-IR)"),
            "laboratory": Text("其他化验方法", "Another laboratory method"),
            "none": Text("未化验", "Not analysed"),
        },
        advanced=True,
    ),
    _BATCH,
)  # fmt: skip
_CONDITIONS = ("temperature", "pressure", "state", "density", "fluid_density")
_STREAM_ALTERNATIVES = (
    Alternative(
        "metering",
        Text("计量方式", "Metered as"),
        (
            Way("mass", Text("质量", "Mass"), ("mass",)),
            Way("volume", Text("体积", "Volume"), ("volume", *_CONDITIONS)),
            Way("flow", Text("流量和时间", "Flow and time"), ("flow", "duration", *_CONDITIONS)),
        ),
    ),
    Alternative(
        "share",
        Text("CO2 含量", "CO2 share"),
        (
            Way("mass_fraction", Text("质量分数", "Mass fraction"), ("mass_fraction",)),
            Way("volume_fraction", Text("体积分数", "Volume fraction"), ("volume_fraction",)),
            Way("composition", Text("组分分析", "Composition"), ("composition",)),
        ),
    ),
)
_NOT_POWER = ("csice-060", "cecrpa-occs", "db37-4548")

INJECTION = Kind(
    "injection",
    Text("CO2 注入", "Injection"),
    Text("经注入装置计量、注入地层的 CO2。", "CO2 metered into the formation."),
    (*_STREAM_FIELDS, Field("recycled", Text("属于回注", "Re-injected"), "flag", advanced=True)),
    _STREAM_ALTERNATIVES,
    methods=_NOT_POWER,
    stages=("storage", "injection"),
)
VENT = Kind(
    "vent",
    Text("有组织放空（实测）", "Vent"),
    Text(
        "人为控制的泄放。隔离管段放空按体积填写，并给出放空前的温度和压力。",
        "A controlled release. Give an isolated pipe section as a volume, with the temperature "
        "and pressure that it held.",
    ),
    _STREAM_FIELDS,
    _STREAM_ALTERNATIVES,
)
EXPORT = Kind(
    "export",
    Text("外输携带 CO2", "CO2 exported"),
    Text("随原油、采出水或采出气离开边界的 CO2。", "CO2 leaving in oil, water or gas."),
    _STREAM_FIELDS,
    _STREAM_ALTERNATIVES,
    methods=("db37-4548",),
)
FLUE_GAS = Kind(
    "flue_gas",
    Text("进入捕集装置的烟气", "Flue gas"),
    Text("捕集装置入口的烟气及其 CO2 含量。", "The gas that enters the capture plant."),
    _STREAM_FIELDS,
    _STREAM_ALTERNATIVES,
    stages=("capture",),
)
HANDOVER = Kind(
    "handover",
    Text("CO2 交接", "Handover"),
    Text("由本环节交给下一环节的 CO2。", "CO2 passed from this stage to another."),
    (
        Field("to", Text("接收环节", "Receiving stage"), "choice", choices=STAGES, required=True),
        Field(
            "carrier",
            Text("运输方式", "Carried by"),
            "choice",
            Text(
                "决定报告中列入哪张表，不影响结果。",
                "It picks the report's table, and moves no figure.",
            ),
            choices={"pipeline": Text("管道", "Pipeline"), "tanker": Text("罐车", "Tanker")},
        ),
        *_STREAM_FIELDS,
    ),
    _STREAM_ALTERNATIVES,
)

_POINT_FIELDS = (
    Field("count", Text("点位数量", "Number of points"), "number", required=True),
    Field(
        "factor", Text("单个点位排放因子", "Factor for one point"),
        units=("t/a", "kg/a", "kg/h"), required=True,
    ),
    Field("area", Text("排放口面积", "Opening area"), units=("m2",), required=True),
    Field("velocity", Text("气体流速", "Gas velocity"), units=("m/s",), required=True),
    Field("duration", Text("每次持续时间", "Duration of each"), units=DURATION, required=True),
    Field("volume_fraction", _VOLUME_FRACTION, units=SHARE, required=True),
    Field("temperature", _TEMPERATURE, units=TEMPERATURE, required=True, sign="positive"),
    Field("per_year", Text("每个点位年排放次数", "Times a year"), "number", required=True),
)  # fmt: skip
_POINT_ALTERNATIVES = (
    Alternative(
        "basis",
        Text("排放因子确定方法", "Factor from"),
        (
            Way("factor", Text("已知排放因子", "A known factor"), ("factor",)),
            Way(
                "measurements",
                Text("抽样实测", "Measurements"),
                ("area", "velocity", "duration", "volume_fraction", "temperature", "per_year"),
            ),
        ),
    ),
)
VENT_POINTS = Kind(
    "vent_points",
    Text("有组织放空（按点位）", "Vent points"),
    Text("同类放空点位，按排放因子统计。", "Vents of one type, counted by a factor."),
    _POINT_FIELDS,
    _POINT_ALTERNATIVES,
)
SURFACE_LEAK = Kind(
    "surface_leak",
    Text("地上泄漏", "Surface leak"),
    Text("阀门、法兰、井口等同类点位的泄漏。", "Leaks from valves, flanges or wellheads."),
    _POINT_FIELDS,
    _POINT_ALTERNATIVES,
)
SUBSURFACE_LEAK = Kind(
    "subsurface_leak",
    Text("地下泄漏", "Subsurface leak"),
    Text("从地层逸出到地表或海水的 CO2。", "CO2 escaping from the formation."),
    (
        Field(
            "flux", Text("泄漏通量", "Leak flux"),
            help=Text("t/km2 表示整个核算期的通量。", "t/km2 is the flux of the whole period."),
            units=("t/km2/a", "t/km2", "g/m2/d"), required=True,
        ),
        Field("area", Text("网格面积", "Grid area"), units=("km2", "m2"), required=True),
        Field("flow", Text("平均泄漏流量", "Mean leak flow"), units=MASS_FLOW, required=True),
        _DURATION,
    ),
    (
        Alternative(
            "basis",
            Text("监测方式", "Monitored as"),
            (
                Way("flux", Text("网格通量", "Flux over a grid"), ("flux", "area")),
                Way("flow", Text("泄漏点流量", "Flow at the leak"), ("flow", "duration")),
            ),
        ),
    ),
    stages=("storage", "post_injection", "lifting", "injection", "gathering", "other"),
)  # fmt: skip
_CO2_MASS = (
    Field("mass", Text("CO2 质量", "CO2 mass"), units=MASS, series="amount", required=True),
)
ACCIDENTAL_RELEASE = Kind(
    "accidental_release",
    Text("意外放空", "Accidental release"),
    Text("一次意外事件泄漏的 CO2。", "CO2 lost in an incident."),
    (*_CO2_MASS, _BATCH),
)
STOCK = Kind(
    "stock",
    Text("CO2 库存", "Stock"),
    Text(
        "本环节储罐或管道中存放的 CO2，只用于物料平衡，不计入结果。",
        "CO2 held in a stage's tanks or pipes. It serves the balance, and is never counted.",
    ),
    (
        Field("opening", Text("期初库存", "Opening stock"), units=MASS, required=True),
        Field("closing", Text("期末库存", "Closing stock"), units=MASS, required=True),
        _BATCH,
    ),
)
UNDETECTED_LEAK = Kind(
    "undetected_leak",
    Text("无法计量的最大泄漏量", "Undetected leak"),
    Text(
        "按地下泄漏路径论证得出的、监测无法发现的最大泄漏量。填 0 时请在备注中说明理由。",
        "The most that could escape below ground unseen by monitoring. Justify a zero in the note.",
    ),
    _CO2_MASS,
    stages=("storage", "post_injection", "other"),
)
DESULPHURISATION = Kind(
    "desulphurisation",
    Text("碳酸基脱硫", "Desulphurisation"),
    Text("脱硫剂中碳酸盐分解产生的 CO2。", "CO2 released by the carbonate in a sorbent."),
    (
        Field(
            "sorbent", Text("脱硫剂消耗量", "Sorbent used"),
            units=MASS, series="amount", required=True,
        ),
        Field(
            "carbonate", Text("碳酸盐种类", "Carbonate"), "choice",
            choices=CARBONATES, required=True,
        ),
        Field(
            "content", Text("碳酸盐含量", "Carbonate content"),
            help=Text("不填则取缺省值。", "Leave blank for the default."),
            units=("%",), series="sample",
        ),
        Field(
            "conversion", Text("转化率", "Conversion"),
            help=Text("不填则按完全转化计。", "Left blank, conversion is complete."),
            units=("%",), series="sample", advanced=True,
        ),
    ),
    methods=("csee-ccus",),
    stages=("capture",),
)  # fmt: skip
