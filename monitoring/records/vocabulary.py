"""The closed lists of the project file, in the standards' terms."""

from dataclasses import dataclass

from core.text import Text

STAGES = {
    "capture": Text("捕集", "Capture"),
    "transport": Text("运输", "Transport"),
    "transfer": Text("中转", "Transfer"),
    "utilisation": Text("利用", "Utilisation"),
    "storage": Text("封存", "Storage"),
    "post_injection": Text("封存期（注入后）", "Post-injection"),
    "lifting": Text("举升系统", "Lifting"),
    "injection": Text("注入系统", "Injection"),
    "gathering": Text("集输系统", "Gathering"),
    "other": Text("其他系统", "Other systems"),
}


@dataclass(frozen=True, slots=True)
class Method:
    id: str
    title: Text
    standard: Text
    stages: tuple[str, ...]
    is_draft: bool


_SHIP_STAGES = ("capture", "transport", "transfer", "storage", "post_injection")
METHODS = {
    method.id: method
    for method in (
        Method(
            "csice-060",
            Text(
                "船舶碳捕集与封存全流程温室气体排放核算技术规范",
                "Greenhouse gas accounting of onboard carbon capture and storage",
            ),
            Text.verbatim("T/CSICE 060-2025"),
            _SHIP_STAGES,
            is_draft=False,
        ),
        Method(
            "cecrpa-occs",
            Text(
                "船端碳捕集及封存（OCCS）项目温室气体清除量核查技术规范",
                "Verification of removals by onboard carbon capture and storage projects",
            ),
            Text("T/CECRPA（草案）", "T/CECRPA (draft)"),
            _SHIP_STAGES,
            is_draft=True,
        ),
        Method(
            "db37-4548",
            Text(
                "二氧化碳驱油封存项目碳减排量核算技术规范",
                "Emission reduction accounting of CO2 flooding and storage projects",
            ),
            Text.verbatim("DB37/T 4548-2022"),
            ("lifting", "injection", "gathering", "other"),
            is_draft=False,
        ),
        Method(
            "csee-ccus",
            Text(
                "电力企业二氧化碳捕集、运输、封存及利用过程温室气体排放核算和报告指南",
                "Greenhouse gas accounting and reporting of power-sector CCUS",
            ),
            Text("CSEE 指南（草案）", "CSEE guide (draft)"),
            ("capture", "transport", "utilisation", "storage"),
            is_draft=True,
        ),
    )
}

REGIONS = {
    "north": Text("华北", "North"),
    "northeast": Text("东北", "Northeast"),
    "east": Text("华东", "East"),
    "central": Text("华中", "Central"),
    "northwest": Text("西北", "Northwest"),
    "south": Text("南方", "South"),
    "southwest": Text("西南", "Southwest"),
}
PHASES = {
    "injection": Text("注入期", "Injection"),
    "suspended": Text("停注期", "Suspended"),
    "closed": Text("停运期", "Closed"),
}
OPERATORS = {
    "power_company": Text("电力企业", "Power company"),
    "independent": Text("独立运营商", "Independent operator"),
}
LATE_CALIBRATION = {
    "report": Text("仅报告", "Report only"),
    "correct": Text("按保守方向修正", "Correct conservatively"),
}
SCENARIOS = {
    "project": Text("项目情景", "Project"),
    "baseline": Text("基准线情景", "Baseline"),
}
TIERS = {
    "primary": Text("原始数据", "Primary data"),
    "secondary": Text("二次数据", "Secondary data"),
    "substitute": Text("替代数据", "Substitute data"),
}
# T/CSICE 4.4.1 and table 2, each in its order of priority.
DATA_METHODS = {
    "measured": Text("实测法", "Measured"),
    "measured_statistics": Text("实测与统计计算相结合法", "Measured, with statistics"),
    "calculated": Text("计算法", "Calculated"),
}
FACTOR_TIERS = {
    "measured": Text("排放因子实测值或测算值", "Measured or derived"),
    "reference": Text("排放因子参考值", "Reference value"),
    "literature": Text("文献数据或行业统计推荐值", "Literature or industry statistics"),
}
READINGS = {
    "rate": Text("瞬时流量或功率", "Rate"),
    "amount": Text("时段用量", "Amount per row"),
    "totaliser": Text("累计读数（底码）", "Totaliser"),
    "sample": Text("采样值", "Sample"),
}
GAP_RULES = {
    "idle": Text("装置停运，不计量", "The plant was off"),
    "mean": Text("按本期平均值补齐", "Fill at this period's mean"),
    "previous": Text("按上期平均值补齐", "Fill at the previous period's mean"),
}
COMPONENTS = {
    "CO2": Text("二氧化碳", "Carbon dioxide"),
    "N2": Text("氮气", "Nitrogen"),
    "O2": Text("氧气", "Oxygen"),
    "Ar": Text("氩气", "Argon"),
    "H2O": Text("水", "Water"),
    "CH4": Text("甲烷", "Methane"),
    "CO": Text("一氧化碳", "Carbon monoxide"),
    "H2": Text("氢气", "Hydrogen"),
    "H2S": Text("硫化氢", "Hydrogen sulphide"),
    "SO2": Text("二氧化硫", "Sulphur dioxide"),
    "NH3": Text("氨", "Ammonia"),
    "C2H6": Text("乙烷", "Ethane"),
    "C3H8": Text("丙烷", "Propane"),
}
HAULAGE_MODES = {
    "truck": Text("大型货车", "Heavy truck"),
    "rail": Text("铁路", "Rail"),
    "ship": Text("轮船", "Ship"),
    "barge": Text("驳船", "Barge"),
}
CARBONATES = {
    "CaCO3": Text("碳酸钙", "Calcium carbonate"),
    "MgCO3": Text("碳酸镁", "Magnesium carbonate"),
    "Na2CO3": Text("碳酸钠", "Sodium carbonate"),
    "BaCO3": Text("碳酸钡", "Barium carbonate"),
    "Li2CO3": Text("碳酸锂", "Lithium carbonate"),
    "K2CO3": Text("碳酸钾", "Potassium carbonate"),
    "SrCO3": Text("碳酸锶", "Strontium carbonate"),
    "NaHCO3": Text("碳酸氢钠", "Sodium bicarbonate"),
    "FeCO3": Text("碳酸亚铁", "Iron carbonate"),
}
