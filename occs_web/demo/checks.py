"""Made-up slips for the automatic checks to find, and the owner's answers to some."""

from decimal import Decimal
from typing import Any

from accounting.checks.services import answer_check, draft_checks, save_cross_check
from monitoring.models import Period
from monitoring.services import ledger
from occs_web.demo.cast import Cast
from occs_web.demo.projects import POWER_ROW, TERMINAL


def make_slips(cast: Cast, period: Period) -> None:
    """None of them moves the result by much."""
    acting: dict[str, Any] = {"actor": cast.owner, "period_id": period.pk}
    row = period.activities.get(name=POWER_ROW)
    logged = Decimal(row.values["amount"].split()[0])
    save_cross_check(
        **acting,
        activity=row,
        against="ledger",
        # The gap that the demo's nonconformity names.
        amount=logged + 50,
        unit="MWh",
        note="电能表抄表记录（虚构）",
    )
    ledger.save_activity(
        **acting,
        name="罐车短驳",
        kind="haulage",
        stage="transport",
        site=period.project.sites.get(name=TERMINAL),
        values={"mode": "truck", "distance": "12 km", "cargo": "900 t"},
    )
    check = next(each for each in draft_checks(period) if each["code"] == "interval_too_long")
    reason = "流量计连续累计，控制系统每 15 分钟存档；本次导出的是每日底码，可在现场调阅（虚构）。"
    answer_check(**acting, key=check["key"], reason=reason)
