from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from core.backup import BackupError, back_up


class Command(BaseCommand):
    help = "Write the database and the stored files to one zip. The site may keep running."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        try:
            manifest = back_up(file)
        except (BackupError, OSError) as error:
            raise CommandError(f"未能备份 / No backup was made.\n{error}") from None
        rows = sum(table["rows"] for table in manifest["tables"].values())
        self.stdout.write(f"已备份 / {file} holds {rows:,} rows and {manifest['files']:,} files.")
