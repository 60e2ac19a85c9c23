"""Backing up a site while it runs."""

import base64
import hashlib
import json
import os
import tempfile
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, time
from decimal import Decimal
from pathlib import Path
from typing import Any
from uuid import UUID

from django.core.files.storage import default_storage
from django.db import connection, models
from django.db.migrations.loader import MigrationLoader
from django.utils import timezone

from core.backup import archive
from core.backup.archive import BackupError


def back_up(path: Path) -> dict[str, Any]:
    """`path` appears only once it is whole. Gives the manifest."""
    if path.exists():
        raise BackupError(
            f"{path} 已存在，请换一个文件名。", f"{path} exists already. Choose another name."
        )
    with tempfile.NamedTemporaryFile(dir=path.parent, suffix=".partial") as draft:
        with zipfile.ZipFile(draft, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as packed:
            with _snapshot():
                manifest, files = _write_tables(packed)
            # Stored files never change, so those that the snapshot lists can follow at leisure.
            for sha256, stored_at in files:
                _write_file(packed, sha256, stored_at)
            packed.writestr(archive.MANIFEST, json.dumps(manifest, indent=1))
        draft.flush()
        os.fsync(draft.fileno())
        # The draft is removed under its old name, which a rename alone would take away.
        Path(draft.name).rename(path)
        Path(draft.name).touch()
    return manifest


@contextmanager
def _snapshot() -> Iterator[None]:
    """Not `atomic`, which on SQLite would take the write lock and stop the site."""
    is_postgresql = connection.vendor == "postgresql"
    with connection.cursor() as cursor:
        cursor.execute("BEGIN ISOLATION LEVEL REPEATABLE READ" if is_postgresql else "BEGIN")
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")


def _write_tables(packed: zipfile.ZipFile) -> tuple[dict[str, Any], list[tuple[str, str]]]:
    loader = MigrationLoader(connection)
    if not (applied := sorted(loader.applied_migrations)):
        raise BackupError(
            "此处没有站点，请核对 OCCS_DATA_DIR 和 DATABASE_URL。",
            "There is no site here. Check OCCS_DATA_DIR and DATABASE_URL.",
        )
    if unknown := [key for key in applied if key not in loader.graph.nodes]:
        raise BackupError(
            "此数据库属于更新的版本，请用该版本备份。",
            f"A later release made this database ({unknown[0]}). Use that one.",
        )
    # As the database stands, which before an upgrade is not as the code has it.
    apps = loader.project_state(applied).apps
    manifest = {
        "format": archive.FORMAT,
        "made_at": timezone.now().isoformat(),
        "secret_key": archive.key_fingerprint(),
        "migrations": applied,
        "tables": {m._meta.db_table: _write_table(packed, m) for m in archive.kept_models(apps)},
    }
    files = list(apps.get_model("core.StoredFile").objects.values_list("sha256", "path"))
    return {**manifest, "files": len(files)}, files


def _write_table(packed: zipfile.ZipFile, model: type[models.Model]) -> dict[str, Any]:
    names = [field.attname for field in model._meta.local_concrete_fields]
    digest, count = hashlib.sha256(), 0
    with packed.open(archive.table_member(model), "w", force_zip64=True) as member:
        for row in model._base_manager.order_by("pk").values(*names).iterator(chunk_size=50):
            line = json.dumps(row, default=_plain).encode() + b"\n"
            member.write(line)
            digest.update(line)
            count += 1
    last = archive.last_key(connection, model) if archive.counts_its_keys(model) else 0
    return {"rows": count, "last_key": last, "sha256": digest.hexdigest()}


def _plain(value: object) -> str:
    """Django's own encoder drops microseconds, on which the audit chain's hashes rest."""
    if isinstance(value, date | time):
        return value.isoformat()
    if isinstance(value, bytes | memoryview):
        return base64.b64encode(value).decode()
    if isinstance(value, Decimal | UUID):
        return str(value)
    raise TypeError(f"A backup cannot hold {type(value)}")


def _write_file(packed: zipfile.ZipFile, sha256: str, stored_at: str) -> None:
    if not default_storage.exists(stored_at):
        raise BackupError(
            f"已存文件 {stored_at} 丢失，请运行 occs check_records。",
            f"The stored file {stored_at} is missing. See `occs check_records`.",
        )
    with (
        default_storage.open(stored_at) as source,
        packed.open(archive.file_member(sha256), "w", force_zip64=True) as member,
    ):
        if archive.copied_sha256(source, member) != sha256:
            raise BackupError(
                f"已存文件 {stored_at} 被改动，请运行 occs check_records。",
                f"The stored file {stored_at} is altered. See `occs check_records`.",
            )
