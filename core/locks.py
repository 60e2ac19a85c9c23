"""Locks on what has no row. On SQLite every transaction holds the one write lock already."""

import hashlib
from collections.abc import Callable, Iterable, Mapping
from typing import TypeVar

from django.db import OperationalError, connection

T = TypeVar("T")

DEADLOCK = "40P01"
TRIES = 3


def lock_names(names: Iterable[str]) -> None:
    """Until the transaction ends. Always in one order, so that two callers cannot deadlock."""
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            keys = sorted({_key(name) for name in names})
            cursor.execute(
                "SELECT pg_advisory_xact_lock(key) FROM unnest(%s::bigint[]) AS key", [keys]
            )


def lock_address(path: str, arguments: Mapping[str, object]) -> None:
    """Also the last record that it names, which a page and the API reach by different paths."""
    records = [f"{name} {value}" for name, value in arguments.items() if name.endswith("_id")]
    lock_names([f"page {path}", *records[-1:]])


def despite_deadlock(write: Callable[[], T]) -> T:
    """PostgreSQL ends a deadlock by undoing one of the writes whole. That one is made again.

    Locks have an order, but two people may upload the same new files in opposite orders.
    """
    for _ in range(TRIES - 1):
        try:
            return write()
        except OperationalError as error:
            if getattr(error.__cause__, "sqlstate", None) != DEADLOCK:
                raise
    return write()


def _key(name: str) -> int:
    return int.from_bytes(hashlib.sha256(name.encode()).digest()[:8], signed=True)
