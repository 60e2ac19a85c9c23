"""Reasons for not counting an activity that several methods share."""

from core.text import Text
from monitoring.records import METHODS, Activity

NO_SUCH_STAGE = Text("本方法没有这一环节。", "This method has no such stage.")
SHOWN_IN_BALANCE = Text(
    "不计入公式，仅用于 CO2 物料平衡。", "It enters no formula, and serves the CO2 balance alone."
)


def foreign_stage(activity: Activity, method: str) -> Text | None:
    if activity.stage in METHODS[method].stages:
        return None
    return NO_SUCH_STAGE


def oil_field_only(activity: Activity) -> Text | None:
    if activity.is_baseline:
        return Text("本方法不设基准线情景。", "This method has no baseline.")
    if activity.values.get("recycled"):
        return Text(
            "回注的 CO2 此前已计入注入量。", "Re-injected CO2 has been counted once already."
        )
    return None
