"""Restoring a backup, of this release or an earlier one, into an empty site."""

import json
import zipfile
import zlib
from itertools import islice
from pathlib import Path
from typing import Any

from django.apps.registry import Apps
from django.core.files import File
from django.core.files.storage import default_storage
from django.core.management import call_command
from django.db import connection, models, transaction
from django.db.migrations.executor import MigrationExecutor

from core.backup import archive
from core.backup.archive import BackupError

ROWS_AT_ONCE = 200


def restore(path: Path) -> dict[str, Any]:
    """Nothing is written until the whole backup has been checked. Gives the manifest."""
    try:
        with zipfile.ZipFile(path) as packed:
            manifest = _checked_manifest(packed)
            apps = _empty_tables([(app, name) for app, name in manifest["migrations"]])
            with transaction.atomic():
                for model in archive.kept_models(apps):
                    _load_table(packed, model, manifest["tables"][model._meta.db_table])
    except (zipfile.BadZipFile, zlib.error, EOFError, KeyError, json.JSONDecodeError) as error:
        raise BackupError(
            f"{path} 已损坏，或不是备份文件。", f"{path} is damaged, or is no backup: {error}"
        ) from None
    call_command("migrate", verbosity=0, interactive=False)
    return manifest


def _checked_manifest(packed: zipfile.ZipFile) -> dict[str, Any]:
    manifest = json.loads(packed.read(archive.MANIFEST))
    if manifest["format"] != archive.FORMAT:
        raise BackupError(
            f"本版本只能恢复 {archive.FORMAT} 格式，此备份为 {manifest['format']}。",
            f"This release restores {archive.FORMAT}, not {manifest['format']}.",
        )
    hashes = {f"tables/{name}.jsonl": each["sha256"] for name, each in manifest["tables"].items()}
    with packed.open("tables/core_storedfile.jsonl") as listed:
        hashes |= {archive.file_member(s := json.loads(line)["sha256"]): s for line in listed}
    for name, sha256 in hashes.items():
        with packed.open(name) as member:
            if archive.copied_sha256(member) != sha256:
                raise BackupError(
                    f"{name} 在备份之后被改动过。",
                    f"{name} has been altered since the backup was made.",
                )
    return manifest


def _empty_tables(migrations: list[tuple[str, str]]) -> Apps:
    """Build the tables as they were when the backup was made."""
    executor = MigrationExecutor(connection)
    loader = executor.loader
    if unknown := [key for key in migrations if key not in loader.graph.nodes]:
        raise BackupError(
            "此备份由更新的版本生成，请先升级。",
            f"A later release made this backup ({unknown[0]}). Upgrade first.",
        )
    applied = list(loader.applied_migrations)
    tables = archive.kept_models(loader.project_state(applied).apps) if applied else []
    if not set(applied) <= set(migrations) or any(each._base_manager.exists() for each in tables):
        raise BackupError(
            "本站点已有数据，请恢复到新的数据目录或数据库。",
            "This site is not empty. Restore into a new data folder or database.",
        )
    plan = executor.migration_plan(loader.graph.leaf_nodes())
    wanted = [(each, back) for each, back in plan if (each.app_label, each.name) in migrations]
    executor.migrate(migrations, plan=wanted)
    return loader.project_state(migrations).apps


def _load_table(packed: zipfile.ZipFile, model: type[models.Model], facts: dict[str, Any]) -> None:
    """In SQL, since saving a model would stamp its times anew."""
    fields, quote = model._meta.local_concrete_fields, connection.ops.quote_name
    columns = ", ".join(quote(str(field.column)) for field in fields)
    places = ", ".join(["%s"] * len(fields))
    insert = f"INSERT INTO {quote(model._meta.db_table)} ({columns}) VALUES ({places})"
    with packed.open(archive.table_member(model)) as member, connection.cursor() as cursor:
        while rows := [json.loads(line) for line in islice(member, ROWS_AT_ONCE)]:
            if model._meta.label == "core.StoredFile":
                rows = [row | {"path": _store(packed, row["sha256"], row["path"])} for row in rows]
            cursor.executemany(
                insert, [[_stored(f, row[f.attname]) for f in fields] for row in rows]
            )
    if facts["last_key"]:
        archive.set_last_key(connection, model, facts["last_key"])


def _stored(field: "models.Field[Any, Any]", value: Any) -> Any:
    if value is not None and not isinstance(field, models.JSONField):
        value = field.to_python(value)
    return field.get_db_prep_save(value, connection)


def _store(packed: zipfile.ZipFile, sha256: str, path: str) -> str:
    """A site that only changes its database finds its files in the bucket already."""
    if default_storage.exists(path):
        with default_storage.open(path) as there:
            if archive.copied_sha256(there) == sha256:
                return path
    with packed.open(archive.file_member(sha256)) as member:
        return default_storage.save(f"{sha256[:2]}/{sha256}", File(member))
