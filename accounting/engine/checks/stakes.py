"""The tonnes at stake, and the clause, of what the calculation noticed on its way."""

from dataclasses import replace

from accounting.engine.checks.case import Case, Rows
from accounting.engine.warnings import ResultWarning

_WHOLE_LINE = (
    *("beyond_formula", "pressure_assumed", "pure_density_assumed", "measurement_required"),
    *("state_contradicted", "share_implausible", "duration_too_long", "month_ignored"),
    "stage_not_in_method",
)
_OF_READINGS = (
    *("gap", "gap_filled", "duplicate_rows"),
    *("totaliser_reset", "totaliser_jump", "calibration_lapsed"),
)


def _of_readings(rows: Rows, warning: ResultWarning) -> float | None:
    """Time is valued at the series' own mean rate."""
    field = warning.details.get("field")
    metered = next((each for each in rows.metered if each.field == field), None)
    if metered is None or metered.is_sample or not metered.spans.covered_seconds:
        return None
    whole, covered = metered.entry.tonnes_of(metered.field), metered.spans.covered_seconds
    if warning.code == "totaliser_reset":
        return whole * len(metered.spans.resets) / len(metered.spans.start)
    if (seconds := warning.details.get("seconds")) is None:
        return None
    return float(whole * seconds / (covered + seconds * (warning.code == "gap_filled")))


def _stake(case: Case, warning: ResultWarning) -> float | None:
    entry = case.by_id.get(warning.activity or "")
    if warning.code == "recycled_counted" and entry is None:
        return sum(e.tonnes for e in case.of_kind("injection") if e.activity.values.get("recycled"))
    if entry is None:
        return None
    if warning.code in (*_WHOLE_LINE, "recycled_counted"):
        return abs(entry.tonnes)
    if warning.code == "minor_components_dropped":
        return entry.tonnes * entry.minor_share
    return None


def with_stake_of_readings(rows: Rows, warning: ResultWarning) -> ResultWarning:
    if warning.code not in _OF_READINGS:
        return warning
    details = {"tonnes": _of_readings(rows, warning), **warning.details}
    usual = rows.plan_clause if warning.code == "calibration_lapsed" else rows.data_clause
    return replace(warning, clause=warning.clause or usual, details=details)


def with_stake(case: Case, warning: ResultWarning) -> ResultWarning:
    return replace(warning, details={"tonnes": _stake(case, warning), **warning.details})
