"""The series of one calculation, each read once for all its methods."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol, TypeVar, runtime_checkable

from accounting.engine.memory import Memory
from core.faults import InputError
from core.quantities.figure import Values
from monitoring import meters
from monitoring.meters.spec import ColumnSpec, SeriesSpec
from monitoring.records import Activity, ProjectFile
from monitoring.records.entry import labelled

if TYPE_CHECKING:
    from monitoring.meters import ReadingsSource, Series, Spans

T = TypeVar("T")
# Activity id, then field, to a rate such as "1.25 t/h".
MeanRates = Mapping[str, Mapping[str, str]]


class Densities(NamedTuple):
    """`contradiction` is the first °C, kPa and boiling kPa that were far from the stated phase."""

    values: Values | float
    overruled: bool
    contradiction: tuple[float, float, float] | None
    slopes: list[float]


def series_of(activity: Activity) -> list[tuple[str, SeriesSpec]]:
    return [
        (name, part)
        for name, value in activity.values.items()
        for part in (value.values() if isinstance(value, Mapping) else [value])
        if isinstance(part, SeriesSpec)
    ]


@runtime_checkable
class ReadsAhead(Protocol):
    """A source that gains from knowing all the columns that it will be asked for."""

    def expect(self, specs: Iterable[ColumnSpec]) -> None: ...


class MeterStore:
    def __init__(
        self,
        source: "ReadingsSource",
        project: ProjectFile,
        memory: Memory | None = None,
    ) -> None:
        self.source = source
        self.period = project.period
        self.memory = memory
        self.mean_rates: dict[str, dict[str, str]] = {}
        # By activity and spans. The equation of state is slow, and the same under every method.
        self.densities: dict[tuple[str, bytes], Densities] = {}
        self._series: dict[SeriesSpec, Series] = {}
        self._spans: dict[SeriesSpec, Spans] = {}
        self._worked_out: dict[tuple[object, ...], tuple[object, Any]] = {}
        self.outcomes: dict[str, dict[str, bytes]] = {}  # by activity and method; see measuring.py
        self._last_user = {
            spec: activity.id for activity in project.activities for _, spec in series_of(activity)
        }
        if isinstance(source, ReadsAhead):
            source.expect(part for spec in self._last_user for part in spec.parts)

    def recall(self, question: object, specs: Iterable[SeriesSpec], work: Callable[[], T]) -> T:
        """`question` must hold all that `work` depends on, besides these series and the period."""
        if self.memory is None:
            return work()
        return self.memory.recall((question, self.period), specs, work)

    def once(self, question: Hashable, arrays: tuple[object, ...], work: Callable[[], T]) -> T:
        """Work on these very arrays, which an activity's second method need not repeat."""
        key = (question, *map(id, arrays))
        if key not in self._worked_out:
            self._worked_out[key] = arrays, work()  # held, so that no other array takes their ids
        return self._worked_out[key][1]

    def release(self, activity: Activity) -> None:
        """Let go of the arrays that no later activity needs, which keeps a fleet's year small."""
        self.densities.clear()
        self._worked_out.clear()
        for _, spec in series_of(activity):
            if self._last_user.get(spec) == activity.id:
                self._series.pop(spec, None)
                self._spans.pop(spec, None)

    def load(self, activity: Activity) -> None:
        """Read all of an activity's series, and refuse with the faults of them all."""
        faults = []
        for name, spec in series_of(activity):
            try:
                self.series(spec) if spec.reading == "sample" else self.spans(spec)
            except InputError as error:
                faults += [
                    replace(
                        fault,
                        message=labelled(activity.label(name), fault.message),
                        activity=activity.id,
                        field=name,
                    )
                    for fault in error.faults
                ]
        if faults:
            raise InputError(faults)

    def series(self, spec: SeriesSpec) -> "Series":
        if spec not in self._series:
            self._series[spec] = meters.load_series(spec, self.source)
        return self._series[spec]

    def spans(self, spec: SeriesSpec) -> "Spans":
        if spec not in self._spans:
            period = self.period
            self._spans[spec] = meters.spans(self.series(spec), period.opens, period.closes)
        return self._spans[spec]
