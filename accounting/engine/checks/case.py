"""What a check is given: one method's lines, and the series behind them."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np

from accounting.engine.blocks import MEASURES
from accounting.engine.clauses import CECRPA, CSEE, CSICE, DB37
from accounting.engine.lines import Account, Measurement, Place
from accounting.engine.metering.origins import Times, local_time, microseconds
from accounting.engine.row import Row
from accounting.engine.warnings import ResultWarning
from accounting.engine.worksheet import Worksheet
from core.faults import InputError
from core.quantities import rounding
from core.text import Text
from monitoring.meters.spec import SeriesSpec
from monitoring.records import Activity

if TYPE_CHECKING:
    from monitoring.meters import Series, Spans

T = TypeVar("T")
MATERIAL_SHARE = 0.01
_MINOR = 0.005
# Where each standard asks for sound data, for the checks that no narrower clause covers.
_DATA_CLAUSES = {
    "csice-060": CSICE.clause("4.5.1"),
    "cecrpa-occs": CECRPA.clause("6.4"),
    "db37-4548": DB37.clause("11"),
    "csee-ccus": CSEE.clause("5.3–5.6"),
}
# T/CSICE and the CSEE guide have no clause on following a plan or on calibration.
_PLAN_CLAUSES = {"db37-4548": DB37.clause("11 c)")}


def data_clause(method: str) -> Text:
    return _DATA_CLAUSES[method]


def percent(share: float) -> str:
    return rounding.display(100 * share, 1)


def is_material(tonnes: float, result: float) -> bool:
    return bool(tonnes) and abs(tonnes) >= MATERIAL_SHARE * abs(result)


@dataclass(frozen=True)
class Entry:
    """An activity as measured. It has no `place` yet while its row is checked by itself."""

    activity: Activity
    measurement: Measurement
    place: Place | None = None

    @property
    def tonnes(self) -> float:
        figure = self.measurement.tonnes
        return figure.value if figure else 0.0

    @property
    def is_counted(self) -> bool:
        return self.place is not None and self.place.counted

    @property
    def minor_share(self) -> float:
        """About how much the draft raises the CO2 share by leaving out minor components."""
        shares = [
            each.figure.value
            for name, each in self.measurement.parameters.items()
            if name.startswith("composition.") and name != "composition.CO2"
        ]
        return sum(share for share in shares if share <= _MINOR)

    def parameter(self, name: str) -> float | None:
        found = self.measurement.parameters.get(name)
        return found.figure.value if found else None

    def tonnes_of(self, field: str) -> float:
        """What the whole of one field adds to the line, or takes from it."""
        measured = self.measurement
        used, sent = (each.value if each else 0.0 for each in (measured.amount, measured.exported))
        if not sent:
            return 0.0 if field == "exported" else abs(self.tonnes)
        if used == sent:
            return 0.0
        return abs(self.tonnes / (used - sent) * (sent if field == "exported" else used))

    def warning(
        self, code: str, message: Text, clause: Text, tonnes: float | None, **details: Any
    ) -> ResultWarning:
        return ResultWarning(code, message, self.activity.id, clause, {"tonnes": tonnes, **details})


@dataclass(frozen=True)
class Metered:
    """One series of an activity. `part` names a component of a composition."""

    entry: Entry
    field: str
    part: str | None
    spec: SeriesSpec
    sheet: Worksheet

    @property
    def is_sample(self) -> bool:
        return self.spec.reading == "sample"

    @property
    def label(self) -> Text:
        return Row(self.sheet, self.entry.activity).label(self.field, self.part)

    @property
    def series(self) -> "Series":
        return self.sheet.meters.series(self.spec)

    @property
    def spans(self) -> "Spans":
        """For a sample, those of the amount that it describes."""
        activity = self.entry.activity
        spec = activity.values[activity.main_amount or ""] if self.is_sample else self.spec
        return self.sheet.meters.spans(spec)

    def once(self, question: str, work: Callable[[], T]) -> T:
        """Work on the readings alone, which the second method need not repeat."""
        return self.sheet.meters.once(question, (self.series,), work)

    def flowing(self) -> tuple[Times, Times]:
        spans = self.spans
        flows = spans.amount > 0
        return spans.start[flows], spans.end[flows]

    def stamps(self) -> Times:
        """Those within the period, and the nearest on each side."""
        time, period = self.series.time, self.sheet.project.period
        first = np.searchsorted(time, microseconds(period.opens), "right")
        last = np.searchsorted(time, microseconds(period.closes))
        return time[max(first - 1, 0) : last + 1]

    def tonnes_in(self, amount: float) -> float:
        """The tonnes that so much of the spans' amount stands for."""
        whole = float(self.spans.amount.sum())
        return self.entry.tonnes_of(self.field) * abs(amount / whole) if whole else 0.0

    def moment(self, at: int) -> str:
        return f"{local_time(at, self.sheet.project.period):%Y-%m-%d %H:%M}"

    def warning(
        self, code: str, message: Text, clause: Text, tonnes: float | None, **details: Any
    ) -> ResultWarning:
        own = {"field": self.field, **({"topic": self.part} if self.part else {}), **details}
        return self.entry.warning(code, message, clause, tonnes, **own)


class Rows:
    """Some activities under one method."""

    def __init__(self, sheet: Worksheet, entries: list[Entry]) -> None:
        self.sheet, self.entries = sheet, entries
        self.project, self.method = sheet.project, sheet.rules.method
        self.data_clause = data_clause(self.method)
        self.plan_clause = _PLAN_CLAUSES.get(self.method, CECRPA.clause("6.5"))
        self.by_id = {entry.activity.id: entry for entry in entries}

    def of_kind(self, *kinds: str) -> list[Entry]:
        return [entry for entry in self.entries if entry.activity.kind in kinds]

    @cached_property
    def metered(self) -> list[Metered]:
        return [each for entry in self.entries for each in self._series_of(entry)]

    def _series_of(self, entry: Entry) -> Iterator[Metered]:
        for name, value in entry.activity.values.items():
            parts = value if isinstance(value, Mapping) else {None: value}
            for part, spec in parts.items():
                if isinstance(spec, SeriesSpec):
                    yield Metered(entry, name, part, spec, self.sheet)

    def aside(self, **rules: Any) -> Worksheet:
        """A sheet whose warnings are dropped. Its factors are kept, so that a recomputation from
        the frozen factors finds the same."""
        sheet = self.sheet
        other = Worksheet(sheet.project, replace(sheet.rules, **rules), sheet.factors, sheet.meters)
        other.used = sheet.used
        return other


class Case(Rows):
    """All of them, with their totals. The readings have been let go by now."""

    def __init__(self, sheet: Worksheet, account: Account) -> None:
        lines = account.lines
        super().__init__(
            sheet, [Entry(x.activity, x.measurement, x.place) for x in lines if x.activity]
        )
        self.account = account
        self.result = account.totals[account.result].value


def measured_on(sheet: Worksheet, activity: Activity) -> float | None:
    try:
        tonnes = MEASURES[activity.kind](Row(sheet, activity)).tonnes
    except (InputError, ArithmeticError):
        return None
    return tonnes.value if tonnes else None
