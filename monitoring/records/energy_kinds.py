"""Fuel, electricity, heat and haulage."""

from dataclasses import replace

from core.text import Text
from monitoring.records.declaration import (
    DENSITY,
    ELECTRICITY,
    HEAT,
    MASS,
    PRESSURE,
    TEMPERATURE,
    Alternative,
    Field,
    Kind,
    Way,
)
from monitoring.records.fuels import ENGINES, FUELS, LAND_FUELS, SECTORS, USES
from monitoring.records.vocabulary import HAULAGE_MODES

_ON_LAND = (("fuel", tuple(LAND_FUELS)),)
_MARINE_LNG = (("fuel", ("marine_lng",)),)
_PER_FUEL = ("t/t", "t/万Nm3", "kg/L")
_TRACE_GAS = ("kg/TJ", "kg/t", "kg/万Nm3")
_ELSE_DEFAULT = Text("不填则取缺省值。", "Leave blank for the default.")

_FUEL = Field("fuel", Text("燃料品种", "Fuel"), "choice", choices=FUELS, required=True)
_FUEL_OPTIONS = (
    Field(
        "engine", Text("发动机类型", "Engine type"), "choice",
        Text("用于确定甲烷逃逸率。", "Sets the methane slip."),
        choices=ENGINES, when=_MARINE_LNG,
    ),
    Field(
        "slip", Text("甲烷逃逸率", "Methane slip"),
        help=Text("有实测值时填写，代替发动机类型。", "A measured value, in place of the type."),
        units=("%",), series="sample", when=_MARINE_LNG, excludes="engine", advanced=True,
    ),
    Field(
        "density", Text("燃料密度", "Fuel density"),
        help=Text("燃料以 L 或 m3 计量时必填。", "Needed for fuel measured in L or m3."),
        units=("kg/L", *DENSITY[:2]), series="sample", sign="positive",
    ),
    Field(
        "factor_co2e", Text("燃料温室气体排放因子", "Fuel's CO2e factor"),
        help=Text("已包含 CH4 和 N2O 的完整因子。", "A complete factor, CH4 and N2O included."),
        units=(*_PER_FUEL, "t/GJ"), excludes="factor", advanced=True,
    ),
    Field(
        "ncv", Text("低位发热量", "Net calorific value"), help=_ELSE_DEFAULT,
        units=("GJ/t", "GJ/万Nm3", "MJ/kg", "MJ/Nm3", "MJ/L"),
        series="sample", sign="positive", advanced=True,
    ),
    Field(
        "carbon_per_heat", Text("单位热值含碳量", "Carbon per unit of heat"), help=_ELSE_DEFAULT,
        units=("t/GJ", "kg/GJ", "t/TJ"), when=_ON_LAND, advanced=True,
    ),
    Field(
        "carbon_content", Text("含碳量", "Carbon content"),
        help=Text("实测的收到基元素碳含量。", "Measured, as received."),
        units=("t/t", "%", "t/万Nm3"), series="sample", when=_ON_LAND, advanced=True,
    ),
    Field(
        "oxidation", Text("碳氧化率", "Oxidation"), help=_ELSE_DEFAULT,
        units=("%",), series="sample", when=_ON_LAND, advanced=True,
    ),
    Field(
        "sector", Text("所属部门", "Sector"), "choice",
        Text(
            "用于在 T/CSICE 表 C.3 中取值；不填则取该燃料的最高值。",
            "The column of T/CSICE table C.3; left blank, the fuel's highest value is taken.",
        ),
        choices=SECTORS, when=_ON_LAND, advanced=True,
    ),
    Field(
        "use", Text("燃烧方式", "Use"), "choice",
        Text("用于确定 CH4 和 N2O 的缺省因子。", "Sets the default CH4 and N2O factors."),
        choices=USES, default="stationary", when=_ON_LAND,
    ),
    Field(
        "ch4", Text("CH4 排放因子", "CH4 factor"), help=_ELSE_DEFAULT,
        units=_TRACE_GAS, advanced=True,
    ),
    Field(
        "n2o", Text("N2O 排放因子", "N2O factor"), help=_ELSE_DEFAULT,
        units=_TRACE_GAS, advanced=True,
    ),
)  # fmt: skip
_LEG = Field(
    "leg", Text("运输段", "Leg"), "text",
    Text(
        "同一运输段既有燃料记录又有运距记录时，只计燃料。",
        "Where a leg has both a fuel record and a haulage record, only the fuel counts.",
    ),
    advanced=True,
)  # fmt: skip


def _burnt_for(supply: str) -> tuple[Field, ...]:
    """The fuel's options, for energy that a ship makes from it."""
    leg = replace(_LEG, help=Text("仅作标记，不代替运距记录。", "A label; it replaces no haulage."))
    return tuple(
        replace(
            option,
            when=(("supply", (supply,)), *option.when),
            # Per GJ it could be taken for the factor of the energy that is made.
            units=_PER_FUEL if option.name == "factor_co2e" else option.units,
            advanced=option.name != "engine",
        )
        for option in (*_FUEL_OPTIONS, leg)
    )


FUEL = Kind(
    "fuel",
    Text("燃料燃烧", "Fuel"),
    Text("设备、车辆和船舶消耗的燃料。", "Fuel burnt by plant, vehicles and vessels."),
    (
        _FUEL,
        Field(
            "amount", Text("燃料消耗量", "Fuel used"),
            units=("t", "kg", "L", "m3", "万Nm3", "Nm3", "Sm3"), series="amount", required=True,
        ),
        Field(
            "factor", Text("CO2 排放因子", "CO2 factor"),
            help=Text(
                "供应商提供或实测的因子，只代替 CO2 部分。",
                "A supplier's or measured factor. It replaces the CO2 part alone.",
            ),
            units=(*_PER_FUEL, "t/GJ"), advanced=True,
        ),
        *_FUEL_OPTIONS,
        _LEG,
    ),
)  # fmt: skip

_GENERATOR = (("supply", ("ship_generator",)),)
ELECTRICITY_USE = Kind(
    "electricity",
    Text("电力消耗", "Electricity"),
    Text("取自电网、专线或自备发电机的电力。", "Power from a grid, direct line or generator."),
    (
        Field(
            "amount", Text("用电量", "Electricity used"),
            units=ELECTRICITY, series="amount", required=True,
        ),
        Field(
            "supply", Text("电力来源", "Supply"), "choice", default="grid",
            choices={
                "grid": Text("电网", "Grid"),
                "ship_generator": Text("船舶发电机", "Ship's generator"),
                "direct": Text("直供电力", "Direct line"),
                "onsite": Text("现场发电", "On-site generation"),
            },
        ),
        replace(_FUEL, when=_GENERATOR, unless="factor"),
        Field(
            "fuel_rate", Text("发电燃料消耗率", "Fuel per unit of electricity"),
            units=("g/kWh", "kg/kWh", "t/MWh", "L/kWh", "Nm3/kWh"),
            required=True, when=_GENERATOR, unless="factor",
        ),
        Field(
            "factor", Text("电力排放因子", "Electricity factor"),
            help=Text(
                "直供电力和现场发电必填；其他来源填写后代替缺省算法。",
                "Needed for a direct line and on-site generation. Otherwise it replaces "
                "the default.",
            ),
            units=("t/MWh", "kg/kWh", "g/kWh"),
        ),
        Field(
            "exported", Text("输出电量", "Electricity exported"),
            units=ELECTRICITY, series="amount", advanced=True,
        ),
        *_burnt_for("ship_generator"),
    ),
)  # fmt: skip

_BOILER = (("supply", ("ship_boiler",)),)
HEAT_USE = Kind(
    "heat",
    Text("热力消耗", "Heat"),
    Text("以热量、蒸汽或热水计量的热力。", "Heat, metered as energy, steam or hot water."),
    (
        Field("amount", Text("用热量", "Heat used"), units=HEAT, series="amount", required=True),
        Field("steam", Text("蒸汽质量", "Steam mass"), units=MASS, series="amount", required=True),
        Field(
            "hot_water", Text("热水质量", "Hot water mass"),
            units=MASS, series="amount", required=True,
        ),
        Field(
            "pressure", Text("蒸汽压力", "Steam pressure"),
            help=Text("注意区分绝对压力和表压。", "Mind absolute against gauge pressure."),
            units=PRESSURE, series="sample", required=True, sign="positive",
        ),
        Field(
            "temperature", Text("温度", "Temperature"),
            help=Text(
                "热水必填；蒸汽不填则按饱和蒸汽计。",
                "Needed for hot water. Steam without one is taken as saturated.",
            ),
            units=TEMPERATURE, series="sample", sign="positive",
        ),
        Field(
            "supply", Text("热力来源", "Supply"), "choice", default="purchased",
            choices={
                "purchased": Text("外购热力", "Purchased"),
                "waste_heat": Text("本项目回收的废热", "The project's own waste heat"),
                "ship_boiler": Text("船舶锅炉", "Ship's boiler"),
            },
        ),
        replace(_FUEL, when=_BOILER, unless="factor"),
        Field(
            "efficiency", Text("热能供给效率", "Heating efficiency"),
            units=("%",), series="sample", required=True, when=_BOILER, unless="factor",
            sign="positive",
        ),
        Field(
            "fuel_rate", Text("单位热量燃料消耗量", "Fuel per unit of heat"),
            help=Text("不填则取低位发热量的倒数。", "Left blank, 1 ÷ the net calorific value."),
            units=("t/GJ", "kg/GJ", "L/GJ", "Nm3/GJ"), when=_BOILER, advanced=True,
        ),
        Field(
            "factor", Text("热力排放因子", "Heat factor"),
            help=Text("供热单位提供的数值；不填则取缺省值。", "The supplier's, else the default."),
            units=("t/GJ", "kg/GJ"), when=(("supply", ("purchased", "ship_boiler")),),
        ),
        Field(
            "exported", Text("输出热量", "Heat exported"),
            units=HEAT, series="amount", advanced=True,
        ),
        *_burnt_for("ship_boiler"),
    ),
    (
        Alternative(
            "metering",
            Text("计量方式", "Metered as"),
            (
                Way("amount", Text("热量", "Energy"), ("amount",)),
                Way("steam", Text("蒸汽", "Steam"), ("steam", "pressure", "temperature")),
                Way("hot_water", Text("热水", "Hot water"), ("hot_water", "temperature")),
            ),
        ),
    ),
)  # fmt: skip

_DISTANCE = ("km", "nmi")
HAULAGE = Kind(
    "haulage",
    Text("运输（按运距）", "Haulage"),
    Text("没有燃料记录时，按运距和运量估算。", "By distance and load, where fuel is not recorded."),
    (
        Field("mode", Text("运输方式", "Mode"), "choice", choices=HAULAGE_MODES, required=True),
        Field("distance", Text("运输距离", "Distance"), units=_DISTANCE, required=True),
        Field("empty_return", Text("空载返程距离", "Empty return"), units=_DISTANCE),
        Field(
            "no_return_reason", Text("不计返程的原因", "Why there is no empty return"), "text",
            Text("如返程装载了其他货物。", "Such as other cargo on the way back."),
        ),
        Field("cargo", Text("CO2 运输量", "CO2 carried"), units=MASS, required=True),
        Field(
            "container", Text("容器质量", "Container mass"),
            help=Text("不属于运输工具的独立容器。", "Containers that are no part of the vehicle."),
            units=MASS,
        ),
        Field(
            "factor", Text("运输排放因子", "Haulage factor"), help=_ELSE_DEFAULT,
            units=("g/t/km", "kg/t/km", "g/t/nmi"), advanced=True,
        ),
        _LEG,
    ),
)  # fmt: skip
