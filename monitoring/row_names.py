"""A name for a ledger row that was given none. It is Chinese, as the reports that print it are."""

from collections.abc import Mapping
from itertools import chain, count
from typing import Any

from monitoring.models import Period
from monitoring.records import STAGES, Kind
from monitoring.records.vocabulary import SCENARIOS


def name_for(period: Period, kind: Kind, stage: str, values: Mapping[str, Any]) -> str:
    baseline = SCENARIOS["baseline"].zh if values.get("scenario") == "baseline" else ""
    parts = (values.get("month"), baseline, STAGES[stage].zh, kind.label.zh)
    plain = " ".join(filter(None, parts))[:55].strip()
    # A carried row gives way to a new one of its name.
    taken = {row.name for row in period.activities.all()} | {
        row.name for row in period.carried_rows.all()
    }
    names = chain([plain], (f"{plain} {number}" for number in count(2)))
    return next(name for name in names if name not in taken)
