"""Warnings: what a reader of the result should know, though the figure stands."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from core.text import Text

WARNINGS = {
    "gap": Text("数据缺失", "Missing data"),
    "gap_filled": Text("缺失数据已补齐", "Missing data filled"),
    "gap_explained": Text("数据缺失的说明", "Missing data explained"),
    "readings_corrected": Text("读数经更正或取舍", "Readings corrected or set aside"),
    "duplicate_rows": Text("重复记录", "Repeated rows"),
    "unit_contradicted": Text("单位与文件所注不符", "Unit contradicts the file"),
    "totaliser_reset": Text("累计读数复位", "Totaliser reset"),
    "totaliser_jump": Text("累计读数跳变", "Totaliser jump"),
    "calibration_lapsed": Text("校准逾期", "Calibration lapsed"),
    "beyond_formula": Text("公式未列出的排放源", "Source beyond the formula"),
    "pressure_assumed": Text("压力按常压计", "Pressure assumed"),
    "pure_density_assumed": Text("密度按纯 CO2 计", "Pure CO2 density assumed"),
    "state_contradicted": Text("相态与温度、压力不符", "State contradicts the readings"),
    "share_implausible": Text("百分数异常偏低", "Oddly low percentage"),
    "composition_incomplete": Text("组分之和不足 100 %", "Composition short of 100 %"),
    "measurement_required": Text("含碳量应实测", "Carbon must be measured"),
    "minor_components_dropped": Text("微量组分未计入", "Minor components left out"),
    "undetected_leak_missing": Text("缺少无法计量的泄漏量", "Undetected leak missing"),
    "net_export_ignored": Text("净输出未抵减", "Net export not credited"),
    "negative_balance": Text("物料平衡为负", "Negative balance"),
    "leak_rates_added": Text("多个泄漏率已相加", "Leak rates added"),
    "leak_rate_incomplete": Text("部分 CO2 没有泄漏率", "CO2 with no leak rate"),
    "capture_exceeds_exhaust": Text("捕集量多于产生量", "More captured than produced"),
    "delivery_missing": Text("运输系统没有输出", "Nothing leaves transport"),
    "duration_too_long": Text("持续时间过长", "Duration too long"),
    "month_ignored": Text("按整个核算期计", "Charged for the whole period"),
    "baseline_missing": Text("缺少基准线数据", "Baseline missing"),
    "stage_not_in_method": Text("环节不属于本方法", "Stage of another method"),
    "recycled_counted": Text("注入量含回注", "Re-injection counted"),
    "field_unused": Text("所填数据未使用", "Field not used"),
    "not_quantified": Text("未计入的活动无法定量", "Uncounted activity not quantified"),
    "interval_too_long": Text("记录间隔过长", "Logged too seldom"),
    "analysis_too_rare": Text("组分分析频次不足", "Analysed too seldom"),
    "survey_missing": Text("封存场地监测缺失", "Survey missing"),
    "out_of_scope": Text("不在适用范围内", "Out of scope"),
    "accuracy_too_low": Text("计量器具准确度不足", "Accuracy too low"),
    "stuck_value": Text("读数长时间不变", "Reading stuck"),
    "spike": Text("读数异常偏高或超量程", "Spike"),
    "balance_exceeded": Text("输出多于输入", "More out than in"),
    "balance_unexplained": Text("CO2 去向不明", "CO2 unaccounted for"),
    "cross_check_failed": Text("交叉核对不符", "Cross-check failed"),
    "batch_claimed_twice": Text("重复申报", "Claimed twice"),
    "return_trip_missing": Text("缺少空载返程", "Return trip missing"),
    "factor_outdated": Text("因子已有新版", "Factor outdated"),
    "factor_implausible": Text("因子偏离缺省值", "Factor implausible"),
    "plan_mismatch": Text("与监测计划不符", "Differs from the plan"),
    "evidence_missing": Text("缺少证据", "Evidence missing"),
    "low_tier_data": Text("使用替代数据", "Substitute data"),
    "period_deviation": Text("结果大幅偏离", "Sharp departure"),
}
# Gravest first. An error: the figure or the claim is probably wrong. A warning: a requirement is
# not met, or an input is doubtful. A note: how the method was applied.
SEVERITIES = {
    "error": Text("严重", "Serious"),
    "warning": Text("需核实", "To verify"),
    "note": Text("提示", "Note"),
}
_ERRORS = (
    *("out_of_scope", "balance_exceeded", "capture_exceeds_exhaust", "batch_claimed_twice"),
    *("spike", "totaliser_jump", "negative_balance", "undetected_leak_missing"),
    *("delivery_missing", "share_implausible", "duration_too_long", "month_ignored"),
)
_NOTES = (
    *("duplicate_rows", "beyond_formula", "minor_components_dropped", "net_export_ignored"),
    *("recycled_counted", "field_unused", "not_quantified", "leak_rates_added"),
    *("gap_explained", "readings_corrected"),
)


def severity_of(code: str) -> str:
    return "error" if code in _ERRORS else "note" if code in _NOTES else "warning"


@dataclass(frozen=True, slots=True)
class ResultWarning:
    """Among the `details`, `tonnes` are at stake; `field` and `topic` tell like warnings apart."""

    code: str
    message: Text
    activity: str | None = None
    clause: Text | None = None
    details: Mapping[str, Any] = field(default_factory=dict)

    def to_json(self) -> dict[str, Any]:
        return {
            "code": self.code,
            "label": WARNINGS[self.code].to_json(),
            "severity": severity_of(self.code),
            "activity": self.activity,
            "message": self.message.to_json(),
            "clause": self.clause.to_json() if self.clause else None,
            **self.details,
        }
