"""Database triggers: no change to a `Frozen` row, and no deletion of it or of a retained one."""

from collections.abc import Iterator
from typing import Any

from django.apps import apps
from django.conf import settings
from django.db import connections
from django.db.models import Model
from django.utils.module_loading import import_string

from core.models import DeletionPermit, Frozen

_PERMITS = DeletionPermit._meta.db_table
_REFUSE = f"""
CREATE OR REPLACE FUNCTION occs_refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF TG_OP = 'DELETE' THEN
        IF EXISTS (
            SELECT FROM {_PERMITS}
            WHERE table_name = TG_TABLE_NAME AND row_key = to_jsonb(OLD) ->> TG_ARGV[1]
        ) THEN
            RETURN OLD;
        END IF;
    END IF;
    RAISE EXCEPTION 'rows of % are %', TG_TABLE_NAME, TG_ARGV[0]
        USING ERRCODE = 'restrict_violation';
END $$"""


def install_triggers(*, using: str, **_signal: Any) -> None:
    """Runs after every `migrate`: SQLite drops a table's triggers whenever it is altered."""
    connection = connections[using]
    existing = connection.introspection.table_names()
    if _PERMITS not in existing:
        return
    frozen = [model for model in apps.get_models() if issubclass(model, Frozen)]
    statements_for = _postgresql if connection.vendor == "postgresql" else _sqlite
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute(_REFUSE)
        for model in dict.fromkeys([*frozen, *import_string(settings.RETAINED_MODELS)()]):
            if model._meta.db_table in existing:
                for statement in statements_for(model, model in frozen):
                    cursor.execute(statement)


def _sqlite(model: type[Model], is_frozen: bool) -> Iterator[str]:
    table, key = model._meta.db_table, model._meta.pk.column
    state = "frozen" if is_frozen else "retained"
    refuse = f"BEGIN SELECT RAISE(ABORT, 'rows of {table} are {state}'); END"
    permit = f"table_name = '{table}' AND row_key = CAST(OLD.\"{key}\" AS TEXT)"
    yield (
        f"CREATE TRIGGER IF NOT EXISTS {table}_no_delete BEFORE DELETE ON {table} "
        f"WHEN NOT EXISTS (SELECT 1 FROM {_PERMITS} WHERE {permit}) {refuse}"
    )
    if is_frozen:
        yield f"CREATE TRIGGER IF NOT EXISTS {table}_no_update BEFORE UPDATE ON {table} {refuse}"


def _postgresql(model: type[Model], is_frozen: bool) -> Iterator[str]:
    state = "frozen" if is_frozen else "retained"
    for name, changes, scope in (
        ("frozen_rows", "UPDATE OR DELETE" if is_frozen else "DELETE", "ROW"),
        ("frozen_table", "TRUNCATE", "STATEMENT"),
    ):
        yield (
            f"CREATE OR REPLACE TRIGGER {name} BEFORE {changes} ON {model._meta.db_table} "
            f"FOR EACH {scope} "
            f"EXECUTE FUNCTION occs_refuse_change('{state}', '{model._meta.pk.column}')"
        )
