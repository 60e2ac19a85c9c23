"""An import's columns, parsed and compared with what their meters hold, before anything lands."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import timedelta
from typing import Any
from zoneinfo import ZoneInfo

import numpy as np

from core import files
from core.faults import Fault, InputError
from core.hashing import json_sha256
from monitoring.importing.layout import shape_of
from monitoring.importing.memory import Order
from monitoring.meter_series import spec_of
from monitoring.meters import ColumnSpec, Readings, load_series, read_column, read_table
from monitoring.meters.corrections import corrected
from monitoring.meters.overlaps import Differences, differences, repeated
from monitoring.meters.readings import to_datetime, to_microseconds
from monitoring.models import Meter, MeterColumn, MeterFile, Project, ReadingCorrection
from monitoring.stored_readings import StoredReadings, column_spec

DIFFERENCES_SHOWN = 12
# No row speaks for longer than a month.
NEAR = timedelta(days=32)
METER_KEYS = ("meter", "reading", "unit", "stamp", "interval")


@dataclass(frozen=True)
class Answer:
    """Which file counts where they differ. `seen` is the hash of the differences shown."""

    takes_new: bool
    reason: str
    seen: str


class Arrival:
    """Raises `InputError` with the faults of every file and column."""

    def __init__(
        self, project: Project, orders: Sequence[Order], progress: Callable[[float], None]
    ) -> None:
        self.project = project
        # Unsaved, as are the meters that are new.
        self.columns: list[MeterColumn] = []
        self.overlaps: dict[int, list[dict[str, Any]]] = defaultdict(list)
        self._meters = {meter.name: meter for meter in project.meters.all()}
        self._held = list(
            MeterColumn.objects.filter(meter__project=project)
            .select_related("meter", "meter_file")
            .defer("meter_file__layout")
        )
        self._stored = StoredReadings.of_columns([])
        self._parsed: dict[ColumnSpec, Readings] = {}
        self._contested: list[MeterColumn] = []
        self._faults: list[Fault] = []
        total = sum(len(order["columns"]) for order in orders)
        for order in orders:
            self._parse(order, lambda: progress(len(self.columns) / total))
        self._refuse_faults()

    @property
    def seen(self) -> str:
        return overlaps_hash([each for found in self.overlaps.values() for each in found])

    def is_current(self) -> bool:
        """No other import has landed on its meters, or been withdrawn, since it was compared."""
        names = {column.meter.name for column in self.columns}
        now = MeterColumn.objects.filter(meter__project=self.project, meter__name__in=names)
        then = {(c.pk, c.readings_id) for c in self._held if c.meter.name in names}
        return then == set(now.values_list("pk", "readings_id"))

    def readings(self, spec: ColumnSpec) -> Readings:
        return self._parsed[spec] if spec in self._parsed else self._stored.readings(spec)

    def compare(self) -> None:
        names = {column.meter.name for column in self.columns}
        self._stored = StoredReadings.of_columns(c for c in self._held if c.meter.name in names)
        for column in self.columns:
            for other in self._earlier(column):
                if _are_near(column, other):
                    self._compare(column, other)

    def exclusions_repeated(self, column: MeterColumn) -> list[ReadingCorrection]:
        """Unsaved. An export of the year so far must not bring excluded readings back."""
        found = {}
        new = self.readings(column_spec(column.part))
        held = [other.pk for other in self._earlier(column) if other.pk and other.pk != column.pk]
        for made in ReadingCorrection.objects.filter(column__in=held, value=""):
            old = self.readings(column_spec(made.column.part))
            if span := repeated(old, new, to_microseconds(made.start), to_microseconds(made.end)):
                start, end = map(to_datetime, span)
                found[span] = ReadingCorrection(
                    column=column, start=start, end=end, reason=made.reason, made_by=made.made_by
                )
        return list(found.values())

    def settle(self, answer: Answer | None) -> None:
        """Rank the contested columns, and make sure that each meter's files make one series."""
        if answer:
            for column in self._contested:
                ranks = [other.priority for other in self._earlier(column)]
                column.priority = max(0, *ranks) + 1 if answer.takes_new else min(0, *ranks) - 1
                column.priority_reason = answer.reason
        for last in {column.meter.name: column for column in self.columns}.values():
            every = [*self._earlier(last), last]
            new = [column for column in every if not column.pk]
            near = [c for c in every if c is every[0] or any(_are_near(c, each) for each in new)]
            try:
                load_series(spec_of(last.meter, near), self)
            except InputError as error:
                self._faults += error.faults
        self._refuse_faults()

    def _parse(self, order: Order, progress: Callable[[], None]) -> None:
        meter_file = MeterFile.objects.defer("layout").get(pk=order["file_id"])
        try:
            table = read_table(files.read(meter_file.file), meter_file.name, order["sheet"] or None)
        except InputError as error:
            self._faults += error.faults
            return
        for chosen in order["columns"]:
            name, reading, unit = (chosen[key] for key in METER_KEYS[:3])
            new = Meter(project=self.project, name=name, reading=reading, unit=unit)
            new.stamp, new.interval = chosen.get("stamp", new.stamp), chosen.get("interval", "")
            column = MeterColumn(
                meter=self._meters.setdefault(name, new),
                meter_file=meter_file,
                sheet=order["sheet"],
                shape=shape_of(table),
                mapping=order["timing"] | {k: v for k, v in chosen.items() if k not in METER_KEYS},
            )
            if not any(_is_same(column, c) and c.mapping == column.mapping for c in self._held):
                try:
                    self._add(column, read_column(table, column_spec(column.part)))
                except InputError as error:
                    self._faults += error.faults
            progress()

    def _add(self, column: MeterColumn, readings: Readings) -> None:
        column.first_at, column.last_at = readings.first, readings.last
        column.count, column.stated_unit = readings.count, (readings.stated_unit or "")[:60]
        self._parsed[column_spec(column.part)] = readings
        self.columns.append(column)

    def _earlier(self, column: MeterColumn) -> list[MeterColumn]:
        """Its meter's other columns, less those that this import reads anew."""
        held = [c for c in self._held if not any(_is_same(c, new) for new in self.columns)]
        position = next(n for n, each in enumerate(self.columns) if each is column)
        before = self.columns[:position]
        return [each for each in (*held, *before) if each.meter.name == column.meter.name]

    def _compare(self, column: MeterColumn, other: MeterColumn) -> None:
        spec = spec_of(column.meter, [other])
        (old,), _made = corrected(spec, [self.readings(spec.parts[0])])
        found = differences(spec, old, self.readings(column_spec(column.part)))
        if len(found.time):
            self.overlaps[column.meter_file_id].append(_described(column, other, found))
            if not any(each is column for each in self._contested):
                self._contested.append(column)

    def _refuse_faults(self) -> None:
        if self._faults:
            raise InputError(dict.fromkeys(self._faults))


def overlaps_hash(overlaps: Sequence[dict[str, Any]]) -> str:
    return json_sha256(sorted(json_sha256(each) for each in overlaps))


def _is_same(one: MeterColumn, other: MeterColumn) -> bool:
    is_same_sheet = (one.meter_file_id, one.sheet) == (other.meter_file_id, other.sheet)
    return is_same_sheet and one.meter.name == other.meter.name


def _are_near(one: MeterColumn, other: MeterColumn) -> bool:
    return one.first_at <= other.last_at + NEAR and other.first_at <= one.last_at + NEAR


def _described(column: MeterColumn, other: MeterColumn, found: Differences) -> dict[str, Any]:
    zone = ZoneInfo(column.mapping["timezone"])

    def when(index: int) -> str:
        return f"{to_datetime(found.time[index], zone):%Y-%m-%d %H:%M:%S}"

    def value(reading: np.float64) -> str:
        return "" if np.isnan(reading) else f"{reading:.15g}"

    shown = range(min(len(found.time), DIFFERENCES_SHOWN))
    return {
        "meter": column.meter.name,
        "unit": column.meter.unit,
        "old": " · ".join(filter(None, (other.meter_file.name, other.sheet))),
        "new": " · ".join(filter(None, (column.meter_file.name, column.sheet))),
        "count": len(found.time),
        "first": when(0),
        "last": when(-1),
        "rows": [[when(n), value(found.old[n]), value(found.new[n])] for n in shown],
    }
