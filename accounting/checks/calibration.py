"""`calibration_lapsed` for a typed amount. The engine judges only a meter's readings."""

from collections.abc import Iterator
from datetime import date, timedelta

from accounting.checks.evidence import is_metered
from accounting.engine.checks.case import data_clause
from accounting.engine.warnings import ResultWarning
from accounting.results import Results
from core.text import Text
from monitoring.records import Period, parse_project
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


def typed_while_lapsed(results: Results) -> Iterator[ResultWarning]:
    rows = {
        row["id"]: row
        for row in results.inputs["activities"]
        if row.get("instrument") and not is_metered(row)
    }
    if not rows:
        return
    project = parse_project(results.inputs)
    for method in results.main_first:
        for line in method.stored["lines"]:
            if not (line["counted"] and (row := rows.pop(line["activity"], None))):
                continue
            days = _days_of(project.period, row.get("month"))
            for tenure in project.tenures(row["instrument"]):
                if lapsed := [day for day in days if _is_lapsed(tenure, day)]:
                    tag, tonnes = tenure.instrument.id, line["tonnes"]
                    message = _MESSAGE.format(
                        id=tag, first=lapsed[0], last=lapsed[-1], count=len(lapsed)
                    )
                    details = {
                        "tonnes": tonnes and abs(tonnes) * len(lapsed) / len(days),
                        "field": "instrument",
                        "topic": tag,
                    }
                    yield ResultWarning(
                        "calibration_lapsed", message, row["id"], data_clause(method.id), details
                    )
