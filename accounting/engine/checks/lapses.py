"""`calibration_lapsed` for a typed amount. Readings are judged in `metering/calibration.py`."""

from collections.abc import Iterator
from datetime import date, timedelta

from accounting.engine.checks.case import Case
from accounting.engine.warnings import ResultWarning
from core.text import Text
from monitoring.meters.spec import SeriesSpec
from monitoring.records import Period
from monitoring.records.project import Tenure

_MESSAGE = Text(
    "此记录所用的计量器具 {id} 在 {first} 至 {last} 之间有 {count} 天不在任何校准证书的有效期内，"
    "填报的数量未作修正。",
    "This row's instrument {id} was outside every calibration certificate for {count} "
    "{count:day|days} between {first} and {last}; the typed amount is not corrected.",
)


def _days_of(period: Period, month: str | None) -> list[date]:
    days = (period.start + timedelta(n) for n in range((period.end - period.start).days + 1))
    return [day for day in days if month in (None, f"{day:%Y-%m}")]


def _is_lapsed(tenure: Tenure, day: date) -> bool:
    return (tenure.first or date.min) <= day < (tenure.replaced or date.max) and not any(
        each.valid_from <= day <= each.valid_until for each in tenure.instrument.calibrations
    )


def typed_while_lapsed(case: Case) -> Iterator[ResultWarning]:
    for entry in case.entries:
        values = entry.activity.values
        is_metered = isinstance(values.get(entry.activity.main_amount or ""), SeriesSpec)
        if is_metered or not (entry.is_counted and values.get("instrument")):
            continue
        days = _days_of(case.project.period, values.get("month"))
        for tenure in case.project.tenures(values["instrument"]):
            if lapsed := [day for day in days if _is_lapsed(tenure, day)]:
                tag, tonnes = tenure.instrument.id, abs(entry.tonnes) * len(lapsed) / len(days)
                message = _MESSAGE.format(
                    id=tag, first=lapsed[0], last=lapsed[-1], count=len(lapsed)
                )
                own = {"field": "instrument", "instrument": tag, "topic": tag}
                yield entry.warning("calibration_lapsed", message, case.plan_clause, tonnes, **own)
