"""CSEE formulas 22 and 25: which of a system's CO2 each of its leak rates applies to.

A row's own `co2_used` comes first, then the rows of a month, and the others take what is left,
so that no tonne is charged by two processes.
"""

from functools import partial

from accounting.engine import rulings
from accounting.engine.lines import Line
from accounting.engine.warnings import ResultWarning
from accounting.engine.worksheet import Worksheet, gather
from core.faults import Fault, InputError
from core.quantities import Figure, Term, derive, rounding
from core.quantities.figure import larger, total
from core.text import Text
from monitoring.records import STAGES

# Two meters and a change of stock can put the CO2 used a little above the CO2 received.
MOST_USED = 1.1
_LEAST_UNRATED = 0.005
_NOISE_TONNES = 1e-6

_NO_RATE = Text(
    "{system}系统接收了 CO2，但没有泄漏率。请为该系统添加一条“泄漏率”记录。",
    "{system} receives CO2 but has no leak rate. Add a “Leak rate” activity to it.",
)
_NO_MONTHS = Text(
    "此泄漏率只适用于 {month}，但交接“{id}”没有月份，无法得知该月的接收量。"
    "请为交接填写月份，或在此填写 CO2 投入量，或删去此处的月份。",
    "This rate is for {month}, but the handover “{id}” has no month, so that month's receipts "
    "are unknown. Give the handover's month, or the CO2 used here, or leave this month out.",
)
_USED_TOO_MUCH = Text(
    "{system}系统各泄漏率的 CO2 投入量合计 {used} t，远多于接收的 {into} t。请核对投入量和交接量。",
    "The CO2 used in the leak rates of {system} sums to {used} t, well beyond the {into} t "
    "received. Check it and the handovers.",
)
_LEAKS_TOO_MUCH = Text(
    "{system}系统按泄漏率计的泄漏量为 {leak} t，多于相应接收的 {into} t。"
    "请核对泄漏率；不同工艺请分别填写 CO2 投入量。",
    "By its rates {system} leaks {leak} t, more than the {into} t received that they apply to. "
    "Check the rates, and give each process its own CO2 used.",
)
_ADDED = Text(
    "{system}系统的泄漏率 {ids} 作用于同一批 CO2，已相加。若属不同工艺，请分别填写 CO2 投入量。",
    "The leak rates {ids} of {system} apply to the same CO2, and are added. If they are separate "
    "processes, give each its CO2 used.",
)
_UNRATED = Text(
    "{system}系统接收的 CO2 中有 {left} t 没有对应的泄漏率，按不泄漏计，排放量可能偏低。"
    "请添加一条不填投入量和月份的泄漏率。",
    "{left} t of the CO2 that {system} received has no leak rate and counts as not leaking, which "
    "may understate emissions. Add a rate with no CO2 used and no month.",
)


def _id(line: Line) -> str:
    assert line.activity is not None
    return line.activity.id


def _month(line: Line) -> str | None:
    return line.activity.values.get("month") if line.activity else None


def _rate(line: Line) -> Figure:
    assert line.measurement.factor is not None
    return line.measurement.factor


def _used(line: Line) -> Figure:
    return line.measurement.parameters["co2_used"].figure


class RatedLeak:
    def __init__(
        self, sheet: Worksheet, system: str, into: Figure, receipts: list[Line], rated: list[Line]
    ) -> None:
        self.sheet, self.system, self.into, self.receipts = sheet, system, into, receipts
        self.rated = rated
        self.own = [line for line in rated if "co2_used" in line.measurement.parameters]
        self.by_month: dict[str | None, list[Line]] = {}
        period = sheet.project.period
        spans_months = period.start.replace(day=1) != period.end.replace(day=1)
        for line in rated:
            if "co2_used" not in line.measurement.parameters:
                self.by_month.setdefault(_month(line) if spans_months else None, []).append(line)

    def _worded(self, message: Text, **values: object) -> Text:
        shown = {k: rounding.display(v) if isinstance(v, float) else v for k, v in values.items()}
        return message.format(system=STAGES[self.system], **shown)

    def _warn(self, code: str, message: Text) -> None:
        self.sheet.warn(ResultWarning(code, message, details={"stage": self.system}))

    def _received_in(self, month: str) -> Term:
        terms: list[Term] = []
        for line in self.receipts:
            tonnes, monthly = line.measurement.tonnes, line.measurement.monthly
            if tonnes is None or not tonnes.value:
                continue
            if monthly is None:
                message = _NO_MONTHS.format(month=month, id=_id(line))
                raise InputError(Fault(message, _id(row), "month") for row in self.by_month[month])
            if part := sum(each.tonnes or 0.0 for each in monthly if each.month == month):
                terms.append(tonnes if part == tonnes.value else tonnes * (part / tonnes.value))
        return total(terms)

    def _left_in(self, month: str) -> Figure:
        """CO2 used that names no month is taken from every month in proportion."""
        left = self._received_in(month)
        if same := [_used(line) for line in self.own if _month(line) == month]:
            left = larger(left - total(same), 0.0)
        dated = [_used(line) for line in self.own if _month(line)]
        undated = [_used(line) for line in self.own if not _month(line)]
        if undated and self.into.value > sum(used.value for used in dated):
            left = left * larger(1.0 - total(undated) / (self.into - total(dated)), 0.0)
        label = Text("{month} 适用泄漏率的 CO2", "CO2 under the leak rate of {month}")
        return derive(label.format(month=month), "t", left)

    def _refuse_excess(self, leak: float, into: float) -> None:
        if leak > into + _NOISE_TONNES:
            message = self._worded(_LEAKS_TOO_MUCH, leak=leak, into=into)
            raise InputError(Fault(message, field="leak_rate"))

    def _shared(self, base: Figure, lines: list[Line]) -> Term:
        self._refuse_excess(base.value * sum(_rate(line).value for line in lines), base.value)
        if len(lines) > 1:
            self._warn("leak_rates_added", self._worded(_ADDED, ids=Text.listing(map(_id, lines))))
        return base * total(map(_rate, lines))

    def tonnes(self, clause: Text) -> Figure:
        into = self.into
        if into.value > 0 and not self.rated:
            raise InputError(Fault(self._worded(_NO_RATE), field="leak_rate", stage=self.system))
        if (used := sum(_used(line).value for line in self.own)) > into.value * MOST_USED:
            message = self._worded(_USED_TOO_MUCH, used=used, into=into.value)
            raise InputError(Fault(message, _id(line), "co2_used") for line in self.own)
        months = sorted(month for month in self.by_month if month)
        bases = gather(*(partial(self._left_in, month) for month in months))
        terms: list[Term] = [_used(line) * _rate(line) for line in self.own]
        terms += [self._shared(b, self.by_month[m]) for m, b in zip(months, bases, strict=True)]
        left = into
        if taken := [*map(_used, self.own), *bases]:
            label = Text("其余接收的 CO2", "The rest of the CO2 received")
            left = derive(label, "t", larger(into - total(taken), 0.0))
        if None in self.by_month or not taken:
            terms.append(self._shared(left, self.by_month.get(None, [])))
        elif left.value > into.value * _LEAST_UNRATED:
            self._warn("leak_rate_incomplete", self._worded(_UNRATED, left=left.value))
        leaked = derive(
            self._worded(Text("{system}系统按泄漏率计的泄漏量", "{system} leak by its rate")),
            "t",
            total(terms) if taken else terms[0],
            clause,
            [rulings.LEAK_RATE_SCOPE] if taken else [],
        )
        self._refuse_excess(leaked.value, into.value)
        return leaked
