"""Meter files on disk, for the command line."""

from collections.abc import Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path

from core.text import Text
from monitoring import meters
from monitoring.meters import limits
from monitoring.meters.refusals import refusal
from monitoring.meters.sources import FileSource
from monitoring.meters.spec import ColumnSpec

NO_FILE = Text(
    "找不到文件 {file}（路径相对于项目文件所在的目录）。{hint}",
    "There is no file {file} (the path is relative to the project file). {hint}",
)
UNREADABLE = Text(
    "无法读取文件 {file}。请检查访问权限，以及它是否正被其他程序占用。",
    "The file {file} cannot be read. Check its permissions, and that no other program locks it.",
)


class FolderSource(FileSource):
    def __init__(self, folder: Path) -> None:
        super().__init__()
        self.folder = folder
        self._ahead: dict[str, Future[bytes]] = {}

    def expect(self, specs: Iterable[ColumnSpec]) -> None:
        """The first file comes off the disk while Polars loads."""
        super().expect(specs)
        if self._expected and not self._columns:
            name, reader = next(iter(self._expected)).file, ThreadPoolExecutor(1)
            self._ahead[name] = reader.submit(self._from_disk, name)
            reader.shutdown(wait=False)

    def _read(self, name: str) -> bytes:
        try:
            return self._ahead.pop(name).result() if name in self._ahead else self._from_disk(name)
        except FileNotFoundError:
            raise refusal(NO_FILE, "file", file=name, hint=_nearest(self._path(name))) from None
        except (OSError, ValueError):
            raise refusal(UNREADABLE, "file", file=name) from None

    def _from_disk(self, name: str) -> bytes:
        path = self._path(name)
        if not path.is_file():
            raise FileNotFoundError(name)
        limits.check_size(name, path.stat().st_size, limits.MAX_FILE_BYTES)
        return path.read_bytes()

    def _path(self, name: str) -> Path:
        return self.folder / name.replace("\\", "/")  # project files written on Windows


def _nearest(path: Path) -> Text | str:
    try:
        beside = sorted(each.name for each in path.parent.glob("*.*"))
    except (OSError, ValueError):
        return ""
    return meters.hint(path.name, beside) if beside else ""
