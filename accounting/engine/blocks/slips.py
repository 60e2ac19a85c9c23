"""Entries that are valid, but more likely a slip of the hand."""

from calendar import monthrange
from datetime import date

from accounting.engine.row import Row
from core.quantities import Quantity
from core.text import Text

_ALWAYS_HIGH = ("efficiency", "oxidation", "content", "conversion")
_SHARES = ("mass_fraction", "volume_fraction")
# Crude oil and produced water may truly hold under 1 % of CO2; these streams do not.
_RICH_STREAMS = ("injection", "handover", "vent", "flue_gas")
_FRACTION_TYPED = Text(
    "“{field}”为 {value}，异常偏低，可能是把小数当作了百分数（如把 85 % 写成 0.85）。",
    "“{field}” is {value}, which is oddly low: perhaps a fraction, as 0.85 for 85 %.",
)
_TOO_LONG = Text(
    "持续时间 {value} 超过了{span}的 {hours} 小时，仍按所填数值计算。请核对数值和单位。",
    "The duration of {value} is longer than the {hours} hours of {span}, and is used as given. "
    "Check the value and its unit.",
)
_WHOLE_PERIOD = Text(
    "此记录的月份为 {month}，但按时间计的因子仍按整个核算期计算。"
    "逐月各填一条会重复计算，请只留一条。",
    "The row's month is {month}, but its factor per unit of time is still charged for the whole "
    "period. A row for each month would count it many times; keep one.",
)


def warn_of_fractions_typed_as_per_cent(row: Row) -> None:
    for name in _ALWAYS_HIGH + _SHARES * (row.activity.kind in _RICH_STREAMS):
        value = row.values.get(name)
        if isinstance(value, Quantity) and value.unit.symbol == "%" and 0 < value.value <= 1:
            row.warn(
                "share_implausible", _FRACTION_TYPED.format(field=row.label(name), value=value)
            )


def _days_of_row(row: Row) -> int:
    """The days of the period, or those of them that are in the row's month."""
    period = row.sheet.project.period
    first, last = period.start, period.end
    if "month" in row:
        year, month = map(int, row.values["month"].split("-"))
        first = max(first, date(year, month, 1))
        last = min(last, date(year, month, monthrange(year, month)[1]))
    return (last - first).days + 1


def warn_of_times_that_do_not_fit(row: Row) -> None:
    period, days = row.sheet.project.period, _days_of_row(row)
    if "duration" in row and row.values["duration"].to("d") > days:
        span = row.values["month"] if "month" in row else Text("核算期", "the period")
        message = _TOO_LONG.format(value=row.values["duration"], span=span, hours=days * 24)
        row.warn("duration_too_long", message)
    is_by_time = "count" in row or ("flux" in row and row.unit("flux").dimension.endswith("/time"))
    if is_by_time and days <= (period.end - period.start).days:
        row.warn("month_ignored", _WHOLE_PERIOD.format(month=row.values["month"]))
