"""The English of the words that the product itself puts into a plan.

A plan stores one language, because its print is Chinese. Only an entry that still reads exactly
as the product wrote it is translated; what somebody typed stays as it is.
"""

from core.text import Text
from monitoring.plans.standard_lists import CLAUSES
from monitoring.records import STAGES

_PROCEDURES = {
    "体积流量计": "Volume flow meter",
    "质量流量计": "Mass flow meter",
    "流量计": "Flow meter",
    "蒸汽流量计": "Steam flow meter",
    "电能表": "Electricity meter",
    "温度变送器": "Temperature transmitter",
    "钢卷尺": "Steel tape measure",
    "速度计": "Velocity meter",
    "秒表": "Stopwatch",
    "化验": "Laboratory analysis",
    "化验报告": "Laboratory report",
    "抽样化验": "Laboratory analysis of samples",
    "成分分析": "Analysis of composition",
    "里程表或定位设备": "Odometer or positioning device",
    "估算": "Estimate",
    "封存模型": "Storage model",
    "CO2 通量监测仪": "CO2 flux monitor",
    "能源消费记录或台账": "Energy consumption records or ledger",
    "结算电表或台账": "Billing meter or ledger",
    "结算凭证或台账": "Invoices or ledger",
    "流量计或购销存台账": "Flow meter, or the ledger of purchases and stock",
    "管道流量计；罐车用地磅": "Flow meter on a pipeline; weighbridge for tankers",
}
_IN_CLAUSES = {
    "参照": "cf.",
    "表": "table",
    "、": ", ",
    "；": "; ",
    "（脱硫）": " (desulphurisation)",
}
_STAGES = {label.zh: label.en for label in STAGES.values()}


def procedure_text(stored: str) -> Text:
    return Text(stored, _PROCEDURES.get(stored, stored))


def clause_text(stored: str) -> Text:
    english = stored
    for chinese, words in _IN_CLAUSES.items() if stored in CLAUSES else ():
        english = english.replace(chinese, words)
    return Text(stored, english)


def site_text(description: str) -> Text:
    """It begins with the site's stage; the rest is the owner's."""
    stage, dot, rest = description.partition(" · ")
    return Text(description, f"{_STAGES.get(stage, stage)}{dot}{rest}")
