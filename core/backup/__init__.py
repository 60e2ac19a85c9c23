"""A whole site in one zip, in a form that belongs to no one database."""

from core.backup.archive import BackupError
from core.backup.reading import restore
from core.backup.writing import back_up

__all__ = ["BackupError", "back_up", "restore"]
