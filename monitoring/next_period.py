"""The settings that a new period starts from."""

from datetime import date, timedelta
from typing import Any

from django.utils import timezone

from monitoring.models import Period
from monitoring.records.particulars import QUALITY_RECORD


def next_period(last: Period | None) -> dict[str, Any]:
    if last is None:
        year = timezone.localdate().year - 1
        return {"start": date(year, 1, 1), "end": date(year, 12, 31)}
    start = last.end + timedelta(days=1)
    lasting = ("timezone", "grid_region", "deduction", "phase", "operator", "systems")
    kept = {name: getattr(last, name) for name in (*lasting, "province", "late_calibration")}
    # The standing arrangements; what happened in a period is told anew.
    standing = ("factor_notes", *(field.name for field in QUALITY_RECORD.values()))
    kept |= {name: text for name, text in last.particulars.items() if name in standing}
    return {"start": start, "end": _as_long_as(last, start), **kept}


def _as_long_as(last: Period, start: date) -> date:
    """The end of a period of as many whole months; after a broken one, the end of the year."""
    months = (start.year - last.start.year) * 12 + start.month - last.start.month
    if start.day != 1 or last.start.day != 1 or 12 % months:
        return date(start.year, 12, 31)
    year, month = divmod(start.year * 12 + start.month - 1 + months, 12)
    return date(year, month + 1, 1) - timedelta(days=1)
