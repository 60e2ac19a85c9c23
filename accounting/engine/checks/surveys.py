"""`survey_missing`: the storage site was not surveyed as often as planned."""

from collections.abc import Iterator
from datetime import date, timedelta

from accounting.engine.checks.case import Case
from accounting.engine.clauses import CSEE, CSICE, DB37
from accounting.engine.warnings import ResultWarning
from core.text import Text
from monitoring.records import Period
from monitoring.records.frequency import Frequency
from monitoring.records.plan import SURVEY_KINDS

_DAY = timedelta(days=1)
_ON_LAND = ("flux", "soil_gas", "groundwater")
_MESSAGE = Text(
    "{what}的监测按计划应{frequency}进行，但 {due} 个时段中有 {count} 个没有记录，"
    "首个为 {first} 至 {last}。",
    "{what}: the plan asks for a survey {frequency}, but {count} of {due} {due:span|spans} "
    "{count:has|have} none on record, {count:from|first from} {first} to {last}.",
)


def _turns(period: Period, frequency: Frequency) -> Iterator[tuple[date, date]]:
    """The whole calendar months, quarters or years in the period; else steps from its start."""
    if months := frequency.months:
        number = (period.start.year * 12 + period.start.month - 1) // months * months
        while True:
            first, following = (date(n // 12, n % 12 + 1, 1) for n in (number, number + months))
            if following - _DAY > period.end:
                return
            if first >= period.start:
                yield first, following - _DAY
            number += months
    step = max(frequency.longest or _DAY, _DAY).days * _DAY
    for count in range((period.end - period.start + _DAY) // step):
        yield period.start + count * step, period.start + (count + 1) * step - _DAY


def _due(period: Period, frequency: Frequency) -> list[tuple[date, date]]:
    """A year from April holds no calendar year, and still needs its yearly survey."""
    turns = list(_turns(period, frequency))
    is_long_enough = period.end - period.start + 4 * _DAY >= (frequency.longest or _DAY)
    return turns or [(period.start, period.end)] * is_long_enough


def _clause(case: Case, kind: str) -> Text:
    if case.method == "db37-4548" and kind in _ON_LAND:
        return DB37.table(6)
    own = {"csice-060": CSICE.clause("5.5.2"), "csee-ccus": CSEE.clause("5.6.6")}
    return own.get(case.method, case.plan_clause)


def survey_missing(case: Case) -> Iterator[ResultWarning]:
    project = case.project
    for planned in project.plan.surveys if project.plan else ():
        made = [
            survey
            for survey in project.surveys
            if survey.kind == planned.kind and planned.site in (None, survey.site)
        ]
        due = _due(project.period, planned.frequency)
        missed = [(a, b) for a, b in due if not any(s.day <= b and s.until >= a for s in made)]
        if not missed:
            continue
        what, label = SURVEY_KINDS[planned.kind], planned.frequency.label
        if planned.site:
            what = Text("{what}（{site}）", "{what} ({site})").format(what=what, site=planned.site)
        message = _MESSAGE.format(
            what=what,
            frequency=Text(label.zh, label.en.lower()),
            due=len(due),
            count=len(missed),
            first=missed[0][0],
            last=missed[0][1],
        )
        clause = _clause(case, planned.kind)
        details = {"tonnes": None, "topic": f"{planned.kind} {planned.site or ''}".strip()}
        yield ResultWarning("survey_missing", message, None, clause, details)
