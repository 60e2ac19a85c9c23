"""Meter files on disk, for the command line."""

from pathlib import Path

from core.text import Text
from monitoring.meters import limits
from monitoring.meters.names import hint
from monitoring.meters.refusals import refusal
from monitoring.meters.sources import FileSource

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

    def _read(self, name: str) -> bytes:
        path = self.folder / name.replace("\\", "/")  # project files written on Windows
        try:
            if not path.is_file():
                beside = sorted(each.name for each in path.parent.glob("*.*"))
                nearest = hint(path.name, beside) if beside else ""
                raise refusal(NO_FILE, "file", file=name, hint=nearest)
            limits.check_size(name, path.stat().st_size, limits.MAX_FILE_BYTES)
            return path.read_bytes()
        except (OSError, ValueError):
            raise refusal(UNREADABLE, "file", file=name) from None
