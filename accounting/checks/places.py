"""Where on the site each check is mended."""

from collections.abc import Mapping
from datetime import datetime
from itertools import chain
from typing import Any

from django.urls import reverse

from accounting.checks.claims import rivals, topic_of
from accounting.models import Statement
from accounting.ranking import place_of
from accounting.results import Results
from core.models import User
from monitoring.meters.readings import to_microseconds
from monitoring.models import Activity, Period
from monitoring.project_file import meters_named_in
from monitoring.selectors import periods_visible_to

_PAGES = {
    **dict.fromkeys(("calibration_lapsed", "accuracy_too_low"), "instruments"),
    "factor_outdated": "period_edit",
    "survey_missing": "surveys",
    "plan_mismatch": "plan",
}
_OF_READINGS = (
    *("gap", "gap_filled", "gap_explained", "duplicate_rows", "readings_corrected"),
    *("totaliser_reset", "totaliser_jump", "stuck_value", "spike", "interval_too_long"),
)
_AT_A_MOMENT = ("spike", "stuck_value")
_OF_THE_BALANCE = ("balance_exceeded", "balance_unexplained", "capture_exceeds_exhaust")


def place_to_mend(period: Period, check: Mapping[str, Any], row: Activity | None) -> str:
    code = check["code"]
    if code in _PAGES:
        return reverse(_PAGES[code], args=[period.pk])
    if code in _OF_READINGS and row:
        names = list(meters_named_in({"": row.values.get(check["field"])}))
        meter = row.meters.filter(name__in=names).first() if len(names) == 1 else None
        return reverse("meter", args=[period.pk, meter.pk]) if meter else row.get_absolute_url()
    if code in (*_OF_THE_BALANCE, "negative_balance"):
        return f"{reverse('result', args=[period.pk])}?view=balance#views"
    if row:
        return row.get_absolute_url()
    if code == "out_of_scope":
        return reverse("project_edit", args=[period.project_id])
    if code == "factor_implausible":
        return reverse("own_values")
    if code == "undetected_leak_missing":
        return reverse("activity_create", args=[period.pk, "undetected_leak"])
    return reverse("ledger", args=[period.pk])


def _moment_of(check: Mapping[str, Any], results: Results) -> str:
    """Opens the meter's plot at the first reading in doubt."""
    warnings = chain(*results.warnings_by_method) if check["code"] in _AT_A_MOMENT else ()
    for warning in warnings:
        if place_of(warning) == place_of(check):
            start = warning.get("spans", [warning])[0].get("start")
            return f"?at={to_microseconds(datetime.fromisoformat(start))}#plot" if start else ""
    return ""


def shown_checks(user: User, period: Period, statement: Statement) -> list[dict[str, Any]]:
    rows = {row.name: row for row in period.activities.all()}
    answered = set(period.check_answers.values_list("key", flat=True))
    visible = periods_visible_to(user)
    others = [pair for pair in rivals(statement) if visible.filter(pk=pair[1].period_id).exists()]
    return [
        {
            **check,
            "url": place_to_mend(period, check, rows.get(check["activity"]))
            + _moment_of(check, statement.results),
            "has_lapsed": check["key"] in answered and not check["answer"],
            "others": {
                other.period.title: other.period.get_absolute_url()
                for own, other in others
                if (own.activity, topic_of(own)) == (check["activity"], check["topic"])
            },
        }
        for check in statement.results.checks
    ]
