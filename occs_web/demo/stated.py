"""What a careful owner states beside the figures, so that no report has to guess or leave a gap."""

from typing import Any

Row = dict[str, Any]

FACTOR_NOTES = (
    "实测因子取自所附的检测报告，每年至少测定一次；其余因子采用因子库的缺省值，"
    "因本项目不具备实测条件（虚构）。"
)
_BY_POINTS = ("surface_leak", "vent_points", "subsurface_leak")
_MEASURED = ("injection", "handover", "export", "stock", "vent", "leak_rate")
_CARRIERS = {"管道": "pipeline", "罐车": "tanker"}
# The source of the data, and its tier.
_SOURCES = {
    "fuel": ("燃料购销存台账", "secondary"),
    "electricity": ("电能表抄表记录", "primary"),
    "heat": ("热量和蒸汽流量月报", "primary"),
    "stock": ("储罐液位记录", "primary"),
    "handover": ("交接单和化验报告", "primary"),
    "injection": ("流量计记录和化验报告", "primary"),
    "vent": ("放空记录", "primary"),
    "surface_leak": ("泄漏检测报告", "secondary"),
    "accidental_release": ("事件报告", "substitute"),
    "undetected_leak": ("封存模型评估报告", "substitute"),
}


def stated(row: Row) -> Row:
    """The row's own words stand."""
    added: Row = {}
    if row["kind"] in _SOURCES:
        added["source"], added["tier"] = _SOURCES[row["kind"]]
    if row["kind"] == "surface_leak":
        added |= {"factor_tier": "measured", "factor_source": "泄漏检测报告"}
    if row["kind"] == "handover" and (said := row.get("id", "")):
        for word in (word for word in _CARRIERS if word in said):
            added["carrier"] = _CARRIERS[word]
    return {**added, "method": method_of(added | row), **row}


def method_of(row: Row) -> str:
    if row["kind"] in _BY_POINTS and row.get("factor_tier", "measured") == "measured":
        return "measured_statistics"
    return "measured" if row["kind"] in _MEASURED else "calculated"
