"""Meter files as a project file names them, wherever their bytes are.

It names the readers through the package, so that making a source does not load Polars.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping

from core.faults import Fault, InputError
from core.text import Text
from monitoring import meters
from monitoring.meters import limits
from monitoring.meters.refusals import refusal, shown
from monitoring.meters.spec import ColumnSpec

NOT_GIVEN = Text(
    "文件 {file} 既未随请求发送，也未上传到所指定的项目。{hint}",
    "The file {file} was neither sent with the request nor uploaded to its project. {hint}",
)


class FileSource(ABC):
    """Reads each file once, however many series use it, and even if it is refused."""

    def __init__(self) -> None:
        self._expected: dict[ColumnSpec, None] = {}
        self._tables: dict[tuple[str, str | None], meters.Table] = {}
        self._columns: dict[ColumnSpec, meters.Readings | tuple[Fault, ...]] = {}

    def expect(self, specs: Iterable[ColumnSpec]) -> None:
        """A table's expected columns are read together, so that its text need not be kept."""
        self._expected |= dict.fromkeys(specs)

    def readings(self, spec: ColumnSpec) -> "meters.Readings":
        if spec not in self._columns:
            self._read_columns_beside(spec)
        found = self._columns[spec]
        if isinstance(found, tuple):
            raise InputError(found)
        return found

    def _read_columns_beside(self, spec: ColumnSpec) -> None:
        key = (spec.file, spec.sheet)
        wanted = [
            each
            for each in {spec: None, **self._expected}
            if (each.file, each.sheet) == key and each not in self._columns
        ]
        try:
            table = self._tables.get(key) or meters.read_table(self._read(spec.file), *key)
        except InputError as error:
            self._columns |= dict.fromkeys(wanted, error.faults)
            return
        if spec not in self._expected:
            self._tables[key] = table
        for each in wanted:
            try:
                self._columns[each] = meters.read_column(table, each)
            except InputError as error:
                self._columns[each] = error.faults

    @abstractmethod
    def _read(self, name: str) -> bytes: ...


class GivenFiles(FileSource):
    """For the server: a name is only ever a key of this mapping, never a path."""

    def __init__(self, readers: Mapping[str, Callable[[], bytes]]) -> None:
        super().__init__()
        self._readers = readers

    def _read(self, name: str) -> bytes:
        if name not in self._readers:
            nearest = meters.hint(name, sorted(self._readers)) if self._readers else ""
            raise refusal(NOT_GIVEN, "file", file=shown(name), hint=nearest)
        data = self._readers[name]()
        limits.check_size(name, len(data), limits.MAX_FILE_BYTES)
        return data
