"""What writing and reading a backup share."""

import hashlib
from typing import IO

from django.apps.registry import Apps
from django.conf import settings
from django.db import models
from django.db.backends.base.base import BaseDatabaseWrapper
from django.utils.crypto import salted_hmac

FORMAT = "occs-backup/1"
MANIFEST = "manifest.json"
# Django fills these again by itself, and nobody stays signed in across a restore.
NOT_KEPT = ("auth", "contenttypes", "sessions")
CHUNK = 1024 * 1024


class BackupError(Exception):
    """In both languages, as a command cannot know its reader's."""

    def __init__(self, zh: str, en: str) -> None:
        super().__init__(f"{zh}\n{en}")


def kept_models(apps: Apps) -> list[type[models.Model]]:
    every = apps.get_models(include_auto_created=True)
    kept = [m for m in every if m._meta.app_label not in NOT_KEPT and not m._meta.proxy]
    return sorted(kept, key=lambda model: model._meta.db_table)


def table_member(model: type[models.Model]) -> str:
    return f"tables/{model._meta.db_table}.jsonl"


def file_member(sha256: str) -> str:
    return f"files/{sha256}"


def key_fingerprint() -> str:
    return salted_hmac("backup", "", secret=settings.SECRET_KEY, algorithm="sha256").hexdigest()[:8]


def copied_sha256(source: IO[bytes], target: IO[bytes] | None = None) -> str:
    digest = hashlib.sha256()
    while chunk := source.read(CHUNK):
        digest.update(chunk)
        if target:
            target.write(chunk)
    return digest.hexdigest()


def counts_its_keys(model: type[models.Model]) -> bool:
    return isinstance(model._meta.pk, models.AutoField)


def last_key(connection: BaseDatabaseWrapper, model: type[models.Model]) -> int:
    """The last id given out. Trails are named by ids, so a removed row's must never come back."""
    table, key = model._meta.db_table, model._meta.pk.column
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            sequence = "pg_get_serial_sequence(%s, %s)::regclass"
            cursor.execute(f"SELECT pg_sequence_last_value({sequence})", [table, key])
        else:
            cursor.execute("SELECT seq FROM sqlite_sequence WHERE name = %s", [table])
        return (cursor.fetchone() or [0])[0] or 0


def set_last_key(connection: BaseDatabaseWrapper, model: type[models.Model], last: int) -> None:
    table, key = model._meta.db_table, model._meta.pk.column
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute("SELECT setval(pg_get_serial_sequence(%s, %s), %s)", [table, key, last])
        else:
            cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [table])
            cursor.execute("INSERT INTO sqlite_sequence (name, seq) VALUES (%s, %s)", [table, last])
