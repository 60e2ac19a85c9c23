"""Counts that every web process shares. Each runs from its first request for a fixed time."""

import logging
import sqlite3
import threading
import time
from dataclasses import dataclass
from pathlib import Path

import redis
from redis.backoff import NoBackoff
from redis.retry import Retry

logger = logging.getLogger(__name__)

# After a failure, so that not every request waits for a store that is down.
REST_SECONDS = 10


@dataclass(frozen=True)
class Count:
    requests: int
    seconds_left: float


class RedisCounter:
    def __init__(self, url: str) -> None:
        self._redis = redis.Redis.from_url(
            url, socket_timeout=0.5, socket_connect_timeout=0.5, retry=Retry(NoBackoff(), 1)
        )

    def add(self, key: str, seconds: int) -> Count:
        name = f"occs:rate:{key}"
        steps = self._redis.pipeline()
        steps.set(name, 0, ex=seconds, nx=True)
        steps.incr(name)
        steps.pttl(name)
        _was_new, requests, milliseconds = steps.execute()
        return Count(requests, milliseconds / 1000)


class FileCounter:
    """A database of its own, so that counting never waits for the site's write lock."""

    def __init__(self, path: Path) -> None:
        self._path, self._of_thread = path, threading.local()

    def add(self, key: str, seconds: int) -> Count:
        now = time.time()
        with self._connection() as counts:
            counts.execute("BEGIN IMMEDIATE")
            counts.execute("DELETE FROM counts WHERE ends <= ?", [now])
            counts.execute(
                "INSERT INTO counts VALUES (?, 1, ?)"
                " ON CONFLICT (key) DO UPDATE SET requests = requests + 1",
                [key, now + seconds],
            )
            found = counts.execute("SELECT requests, ends FROM counts WHERE key = ?", [key])
            requests, ends = found.fetchone()
        return Count(requests, ends - now)

    def _connection(self) -> sqlite3.Connection:
        if not hasattr(self._of_thread, "connection"):
            opened = sqlite3.connect(self._path, timeout=2, isolation_level=None)
            # Not WAL: processes that turn a new file to it at once refuse one another.
            opened.executescript(
                "PRAGMA journal_mode=TRUNCATE; PRAGMA synchronous=OFF;"
                "CREATE TABLE IF NOT EXISTS counts (key TEXT PRIMARY KEY, requests INT, ends REAL);"
                "CREATE INDEX IF NOT EXISTS by_end ON counts (ends);"
            )
            self._of_thread.connection = opened
        return self._of_thread.connection


class Counters:
    """Redis, else this machine's file. With neither, nothing is counted and the site works on."""

    def __init__(self, redis_url: str, path: Path) -> None:
        self._stores: list[RedisCounter | FileCounter] = [FileCounter(path)]
        if redis_url:
            self._stores.insert(0, RedisCounter(redis_url))
        self._rests_until = dict.fromkeys(self._stores, 0.0)

    def add(self, key: str, seconds: int) -> Count:
        for store in self._stores:
            if self._rests_until[store] <= time.monotonic():
                try:
                    return store.add(key, seconds)
                except (redis.RedisError, sqlite3.Error) as error:
                    logger.warning("%s cannot count requests: %s", type(store).__name__, error)
                    self._rests_until[store] = time.monotonic() + REST_SECONDS
        return Count(0, 0)
