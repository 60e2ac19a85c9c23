"""A name for a ledger row that was given none. It is Chinese, as the reports that print it are."""

import re
from collections.abc import Mapping
from itertools import chain, count
from typing import Any

from monitoring.models import Activity, Period
from monitoring.records import KINDS, STAGES, Kind
from monitoring.records.vocabulary import SCENARIOS


def _plain_name(kind: Kind, stage: str, values: Mapping[str, Any]) -> str:
    baseline = SCENARIOS["baseline"].zh if values.get("scenario") == "baseline" else ""
    return " ".join(filter(None, (values.get("month"), baseline, STAGES[stage].zh, kind.label.zh)))


def name_for(period: Period, kind: Kind, stage: str, values: Mapping[str, Any]) -> str:
    plain = _plain_name(kind, stage, values)
    # A carried row gives way to a new one of its name.
    taken = {row.name for row in period.activities.all()}
    taken |= {row.name for row in period.carried_rows.all()}
    names = chain([plain], (f"{plain} {number}" for number in count(2)))
    return next(name for name in names if name not in taken)


def is_outdated(row: Activity, stage: str, values: Mapping[str, Any]) -> bool:
    """Its name was made here, from a stage, scenario or month that it is about to lose."""
    was = _plain_name(KINDS[row.kind], row.stage, row.values)
    is_made = re.fullmatch(rf"{re.escape(was)}( \d+)?", row.name)
    return bool(is_made) and was != _plain_name(KINDS[row.kind], stage, values)
