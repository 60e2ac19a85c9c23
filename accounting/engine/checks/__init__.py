"""The automatic checks. None of them moves a figure."""

from collections.abc import Callable, Iterable
from dataclasses import replace

import numpy as np

from accounting.engine.checks import (
    accuracy,
    analyses,
    balances,
    capture,
    cross_checks,
    deviation,
    factors,
    intervals,
    lapses,
    low_tier,
    plan,
    return_trips,
    scope,
    shared_meters,
    spikes,
    stuck,
    surveys,
)
from accounting.engine.checks.case import Case, Entry, Rows
from accounting.engine.checks.stakes import with_stake, with_stake_of_readings
from accounting.engine.clauses import cited_under
from accounting.engine.lines import Account, Measurement
from accounting.engine.row import Row
from accounting.engine.warnings import ResultWarning
from accounting.engine.worksheet import Worksheet

# These see one activity, while its readings are in memory, and are remembered with its outcome.
OF_A_ROW: tuple[Callable[[Rows], Iterable[ResultWarning]], ...] = (
    intervals.interval_too_long,
    analyses.analysis_too_rare,
    stuck.stuck_value,
    spikes.spike,
    cross_checks.cross_check_failed,
    factors.factor_implausible,
)
OF_THE_WHOLE: tuple[Callable[[Case], Iterable[ResultWarning]], ...] = (
    scope.out_of_scope,
    lapses.typed_while_lapsed,
    accuracy.class_too_low,
    accuracy.found_outside_accuracy,
    shared_meters.meter_claimed_twice,
    balances.out_of_balance,
    capture.capture_exceeds_exhaust,
    return_trips.return_trip_missing,
    factors.own_value_implausible,
    plan.plan_mismatch,
    surveys.survey_missing,
    low_tier.low_tier_data,
    deviation.period_deviation,
)


def check_row(row: Row, measurement: Measurement) -> None:
    sheet = row.sheet
    rows = Rows(sheet, [Entry(row.activity, measurement)])
    if rows.metered:  # then the sheet is this activity's alone
        sheet.warnings = {
            k: with_stake_of_readings(rows, each) for k, each in sheet.warnings.items()
        }
    with np.errstate(all="ignore"):
        for check in OF_A_ROW:
            for warning in check(rows):
                sheet.warn(warning)


def check_account(sheet: Worksheet, account: Account) -> list[ResultWarning]:
    """All of a method's warnings: those of its rows and formulas, and then those of the whole."""
    case = Case(sheet, account)
    of_rows = [with_stake(case, warning) for warning in sheet.warnings.values()]
    found = of_rows + [warning for check in OF_THE_WHOLE for warning in check(case)]
    return [replace(w, clause=w.clause and cited_under(case.method, w.clause)) for w in found]
