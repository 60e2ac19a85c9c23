"""How the product reads the points that the standards leave open. A figure shows its own."""

from core.quantities import Ruling
from core.text import Text

RULINGS: dict[str, Ruling] = {}


def _ruling(code: str, zh: str, en: str) -> Ruling:
    return RULINGS.setdefault(code, Ruling(code, Text(zh, en)))


YEARS = _ruling(
    "years",
    "以年计的因子按核算期长度折算：各日历年内的天数除以该年天数，再求和。",
    "A yearly factor is scaled to the period: its days in each calendar year over that year's "
    "days, summed.",
)
BEYOND_FORMULA = _ruling(
    "beyond_formula",
    "环节内消耗的燃料、电力和热力一律计入，即使该环节的公式未列出此项。",
    "Fuel, electricity and heat used in a stage count even where its formula has no such term.",
)
LINE_DENSITY = _ruling(
    "line_density",
    "CO2 密度与体积取同一工况，按 Span–Wagner 状态方程计算；未给出压力时取 101.325 kPa。",
    "CO2 density is taken at the conditions of the volume, by the Span–Wagner equation; with no "
    "pressure given, at 101.325 kPa.",
)
SATURATED_STATE = _ruling(
    "saturated_state",
    "温度和压力读数与所填相态不符时，取该相态在该温度下的饱和密度。",
    "Where temperature and pressure contradict the stated phase, that phase's saturated density "
    "at the temperature is taken.",
)
MINOR_COMPONENTS = _ruling(
    "minor_components",
    "求 CO2 含量时，摩尔分数不超过草案下限的其他组分不计入分母。",
    "In the CO2 share, other components at or below the draft's threshold are left out of the sum.",
)
CO2_PART_ONLY = _ruling(
    "co2_part_only",
    "填报的 CO2 排放因子只代替 CO2 部分，CH4 和 N2O 仍另行计入。",
    "A given CO2 factor replaces the CO2 part alone; CH4 and N2O are still added.",
)
METHANE_SLIP = _ruling(
    "methane_slip",
    "未燃烧而逃逸的液化天然气按甲烷计，其余按燃烧计。",
    "LNG that slips through the engine counts as methane, and the rest as burnt.",
)
BORROWED_DEFAULT = _ruling(
    "borrowed_default",
    "本方法的缺省值表没有此项，取另一标准的缺省值。",
    "The method's own table lacks this default, so another standard's is taken.",
)
HIGHEST_SECTOR = _ruling(
    "highest_sector",
    "未指定部门或该部门没有数值时，取 T/CSICE 表 C.3 中该燃料一行的最高值。"
    "因子名称中的部门只是取得该值的部门之一，不代表本活动所属的部门。",
    "With no sector, or no value for it, the highest value in the fuel's row of T/CSICE table C.3 "
    "is taken. The sector in the factor's name is just one that has this value, and says nothing "
    "of the activity's.",
)
IPCC_FACTOR = _ruling(
    "ipcc_factor",
    "T/CECRPA 草案表 9 认可 IPCC 因子；未填报含碳量和氧化率的燃料采用该因子。",
    "The T/CECRPA draft's table 9 admits IPCC factors; a fuel with no carbon or oxidation data "
    "of its own takes one.",
)
NO_EXPORT_CREDIT = _ruling(
    "no_export_credit",
    "输出的电力或热力多于消耗时，净消耗量按 0 计，不抵减其他排放。",
    "Where more energy is exported than used, the net counts as zero and offsets nothing.",
)
STEAM_IF97 = _ruling(
    "steam_if97",
    "蒸汽焓按 IAPWS-IF97 计算，不查含有印误的焓值表；未给温度或略低于饱和温度时按饱和蒸汽计。",
    "Steam enthalpy is from IAPWS-IF97, not the guide's misprinted tables. With no temperature, "
    "or one just below saturation, the steam is saturated.",
)
BOILER_FUEL_RATE = _ruling(
    "boiler_fuel_rate",
    "未填单位热量燃料消耗量时，取燃料低位发热量的倒数。",
    "With no fuel rate given, a boiler burns 1 ÷ the fuel's net calorific value per GJ.",
)
POST_INJECTION = _ruling(
    "post_injection",
    "封存期的放空和泄漏只从封存量中扣除一次；封存期的能耗计入地质封存单元。",
    "Losses after injection are deducted once, from the stored amount. Energy used then counts "
    "in the storage unit.",
)
NET_IS_BENEFIT = _ruling(
    "net_is_benefit",
    "标准称此结果为全流程排放总量，实为永久封存量减去排放量，正值表示净封存。",
    "The standard calls this total emissions, but it is stored less emitted: positive is a "
    "benefit.",
)
DEDUCTION = _ruling(
    "deduction",
    "扣减系数只作用于正的差值，不缩小净排放。",
    "The deduction applies to a positive difference only, and never shrinks a net emission.",
)
LARGER_LOSS = _ruling(
    "larger_loss",
    "已记录的放空和泄漏包含在物料平衡之内，二者取较大值，不相加，且不小于 0。",
    "Recorded losses are part of the balance, so the larger of the two counts, and never less "
    "than zero.",
)
RESERVOIR_DEFAULT = _ruling(
    "reservoir_default",
    "指南要求缺省泄漏量在首个核算年度一次计入；因以后各年的注入量未知，改为每吨在其注入当期计入一次。",
    "The guide books the default reservoir leak once, in the first year. Later tonnes are unknown "
    "then, so each tonne is charged once, in its own period.",
)
CARBON_BALANCE = _ruling(
    "carbon_balance",
    "碳平衡法的泄漏率取未随产品和其他输出物带走的碳（折合 CO2）除以 CO2 投入量，且不小于 0。",
    "By carbon balance, the leak rate is the carbon that leaves in no output, as CO2, over the "
    "CO2 used, and never less than zero.",
)
LEAK_RATE_SCOPE = _ruling(
    "leak_rate_scope",
    "填有 CO2 投入量的泄漏率只作用于该投入量；填有月份的作用于该月其余的接收量；"
    "其他泄漏率作用于剩余部分。",
    "A leak rate that states its CO2 used applies to that amount, one with a month to the rest of "
    "that month's receipts, and the others to what is left.",
)
GAP_FILLED = _ruling(
    "gap_filled",
    "缺失时段按所选规则补齐；会使结果更有利的数据不按本期平均值补齐。",
    "Missing time is filled by the chosen rule. Data that improves the result is never filled at "
    "the period's mean.",
)
LATE_CALIBRATION = _ruling(
    "late_calibration",
    "校准有效期之外的读数，按准确度与下次校准误差中的较大者向保守方向修正。"
    "这是清洁发展机制（CDM）的做法，由项目选用，并非标准的要求。",
    "Readings outside any certificate are moved conservatively by the larger of the accuracy and "
    "the next calibration's error. This is CDM practice, chosen by the project, and no "
    "requirement of the standard.",
)
ACCURACY_INTERVAL = _ruling(
    "accuracy_interval",
    "计量器具的准确度视为其读数 95 % 置信区间的相对半宽，按正态分布处理；"
    "该误差是系统误差，对其全部读数相同。",
    "An instrument's accuracy is taken as the relative half-width of a normal 95 % interval. The "
    "error is systematic: the same in all its readings.",
)
