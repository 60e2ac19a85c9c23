"""`batch_claimed_twice`, as one file can show it: two credits read from the same column."""

from collections.abc import Iterator

from accounting.engine.checks.case import Case
from accounting.engine.warnings import ResultWarning
from core.text import Text
from monitoring.meters.spec import ColumnSpec

_MESSAGE = Text(
    "“{label}”与“{other}”取自 {file} 的同一列，同一批读数被计了两次。",
    "“{label}” is read from the same column of {file} as “{other}”, so those readings are claimed "
    "twice.",
)


def meter_claimed_twice(case: Case) -> Iterator[ResultWarning]:
    claimed: dict[tuple[object, ColumnSpec], str] = {}
    for metered in case.metered:
        entry, activity = metered.entry, metered.entry.activity
        is_credit = activity.kind in ("injection", "handover") or metered.field == "exported"
        if metered.is_sample or not is_credit or not entry.is_counted or activity.is_baseline:
            continue
        key = (activity.kind, activity.stage)
        columns = [(key, column) for column in metered.spec.parts]
        if twice := next((each for each in columns if each in claimed), None):
            message = _MESSAGE.format(label=metered.label, other=claimed[twice], file=twice[1].file)
            tonnes = entry.tonnes_of(metered.field)
            yield metered.warning("batch_claimed_twice", message, case.data_clause, tonnes)
        claimed = dict.fromkeys(columns, activity.id) | claimed
