"""The engine's source of readings on the server. It can reach no file but those it was given."""

from collections.abc import Iterable, Mapping
from dataclasses import fields
from typing import Any

from core import files
from core.models import StoredFile
from monitoring.meters import ColumnSpec, Readings, Table, read_column, read_table
from monitoring.models import MeterColumn


def column_spec(part: Mapping[str, Any]) -> ColumnSpec:
    """`part` may be a whole series, whose other keys are passed over."""
    own = {field.name: part[field.name] for field in fields(ColumnSpec) if field.name in part}
    where = tuple(part.get("where", {}).items())
    return ColumnSpec(**{**own, "time": tuple(part["time"]), "where": where})


class StoredReadings:
    """Reads a column's Parquet where there is one, and else parses the uploaded file."""

    def __init__(
        self,
        uploads: Mapping[str, StoredFile],
        parsed: Mapping[ColumnSpec, StoredFile] | None = None,
    ) -> None:
        self._uploads = uploads
        self._parsed = parsed or {}
        self._tables: dict[tuple[str, str | None], Table] = {}
        self._readings: dict[ColumnSpec, Readings] = {}

    @classmethod
    def of_columns(
        cls, columns: Iterable[MeterColumn], uploads: Mapping[str, StoredFile] | None = None
    ) -> "StoredReadings":
        rows = MeterColumn.objects.filter(pk__in=[column.pk for column in columns])
        rows = rows.select_related("readings", "meter_file__file").defer("meter_file__layout")
        return cls(
            {**{row.meter_file.name: row.meter_file.file for row in rows}, **(uploads or {})},
            {column_spec(row.part): row.readings for row in rows},
        )

    def readings(self, spec: ColumnSpec) -> Readings:
        if spec not in self._readings:
            self._readings[spec] = self._read(spec)
        return self._readings[spec]

    def fingerprint(self, spec: ColumnSpec) -> str:
        """The hash of what `readings` reads. Remembered calculations are keyed by it."""
        return (self._parsed.get(spec) or self._uploads[spec.file]).sha256

    def fingerprints(self) -> list[tuple[str, str]]:
        """Those of all that it can read."""
        files_by_name = (*self._uploads.items(), *self._parsed.items())
        return sorted((repr(name), file.sha256) for name, file in files_by_name)

    def _read(self, spec: ColumnSpec) -> Readings:
        if spec in self._parsed:
            return Readings.from_parquet(files.read(self._parsed[spec]))
        key = (spec.file, spec.sheet)
        if key not in self._tables:
            self._tables[key] = read_table(files.read(self._uploads[spec.file]), *key)
        return read_column(self._tables[key], spec)
