"""`period_deviation`: a result far from the design estimate, or from the period before."""

from collections.abc import Iterator, Mapping

from accounting.engine.checks.case import Case, percent
from accounting.engine.warnings import ResultWarning
from core.quantities import rounding
from core.text import Text

SHARPLY = 0.3
_DESIGN = Text(
    "本期结果为 {result} t，比设计预估的 {expected} t {way} {share} %。请说明原因。",
    "The result of {result} t is {share} % {way} the design estimate of {expected} t. Say why.",
)
_RESULT = Text(
    "按日均计，本期结果比上期{way} {share} %。请说明原因。",
    "Day for day, the result is {share} % {way} that of the period before. Say why.",
)
_INTENSITY = Text(
    "每吨{basis} CO2 的排放量比上期{way} {share} %。请核对是否漏记或多记了排放源。",
    "Emissions for each tonne of CO2 {basis} are {share} % {way} those of the period before. Check "
    "for a source left out or counted twice.",
)
_BASES = {"injected": Text("注入", "injected"), "captured": Text("捕集", "captured")}


def _departure(
    case: Case, topic: str, pattern: Text, value: float, expected: float, **more: object
) -> Iterator[ResultWarning]:
    if expected and abs(value - expected) > SHARPLY * abs(expected):
        way = Text("高", "above") if value > expected else Text("低", "below")
        message = pattern.format(
            result=rounding.display(value),
            expected=rounding.display(expected),
            way=way,
            share=percent(abs(value / expected - 1)),
            **more,
        )
        details = {"tonnes": abs(value - expected), "topic": topic}
        yield ResultWarning("period_deviation", message, None, case.data_clause, details)


def _against_previous(
    case: Case, before: Mapping[str, float], days: int
) -> Iterator[ResultWarning]:
    period, totals = case.project.period, case.account.totals
    if case.account.result in before:
        expected = before[case.account.result] * ((period.end - period.start).days + 1) / days
        yield from _departure(case, "result", _RESULT, case.result, expected)
    for key, basis in _BASES.items():
        if key in totals and totals[key].value and before.get(key) and "emissions" in before:
            expected = before["emissions"] / before[key] * totals[key].value
            emissions = totals["emissions"].value
            yield from _departure(case, "intensity", _INTENSITY, emissions, expected, basis=basis)


def period_deviation(case: Case) -> Iterator[ResultWarning]:
    methods, yardsticks = case.project.methods, case.project.yardsticks
    claimed = "cecrpa-occs" if "cecrpa-occs" in methods else methods[0]
    if yardsticks.design_estimate is not None and case.method == claimed:
        yield from _departure(case, "design", _DESIGN, case.result, yardsticks.design_estimate)
    if (previous := yardsticks.previous) and case.method in previous.totals:
        yield from _against_previous(case, previous.totals[case.method], previous.days)
