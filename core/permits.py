"""The one way past the triggers that refuse deletion: a permit for each row, never committed."""

from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any

from django.db import connection, models, transaction

from core.models import DeletionPermit

ROWS_AT_ONCE = 500


@contextmanager
def permit(model: type[models.Model], keys: Iterable[Any]) -> Iterator[None]:
    table = model._meta.db_table
    with transaction.atomic():
        DeletionPermit.objects.bulk_create(
            DeletionPermit(table_name=table, row_key=str(key)) for key in keys
        )
        yield
        DeletionPermit.objects.filter(table_name=table).delete()


@transaction.atomic
def erase(rows: Iterable[models.QuerySet[Any]]) -> dict[str, int]:
    """Delete exactly these rows, in any order, and count them by model.

    Nothing cascades. If a row that stays refers to one of them, the database refuses it all.
    """
    doomed = [(some.model, list(some.values_list("pk", flat=True))) for some in rows]
    counts: Counter[str] = Counter()
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("PRAGMA secure_delete = ON")
        for model, keys in doomed:
            table, column = model._meta.db_table, model._meta.pk.column
            rest = iter(keys)
            while batch := list(islice(rest, ROWS_AT_ONCE)):
                marks = ", ".join(["%s"] * len(batch))
                with permit(model, batch):
                    cursor.execute(f'DELETE FROM "{table}" WHERE "{column}" IN ({marks})', batch)
                counts[model._meta.label_lower] += len(batch)
    return dict(counts)
