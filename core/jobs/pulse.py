"""Signs of life of the workers and the scheduler, kept where the broker is."""

import logging
import socket
import threading
import time
from functools import cache
from pathlib import Path

import redis
from django.conf import settings

logger = logging.getLogger(__name__)

SECONDS_BETWEEN, SECONDS_VALID = 10, 45


class BrokerDownError(Exception):
    pass


def keep_pulsing(role: str) -> None:
    """From a thread, so that a worker that is busy still counts as alive."""

    def pulse() -> None:
        while True:
            try:
                _write(role)
            except (OSError, redis.RedisError) as error:
                logger.warning("The broker cannot be reached: %s", error)
            time.sleep(SECONDS_BETWEEN)

    threading.Thread(target=pulse, daemon=True).start()


def is_alive(role: str, *, on_this_host: bool = False) -> bool:
    name = _names(role)[on_this_host]
    try:
        if _is_redis():
            return bool(_client(settings.CELERY_BROKER_URL).exists(name))
        _folder().stat()
        path = _folder() / name
        return path.exists() and time.time() - path.stat().st_mtime < SECONDS_VALID
    except (OSError, redis.RedisError) as error:
        raise BrokerDownError from error


def _write(role: str) -> None:
    for name in _names(role):
        if _is_redis():
            _client(settings.CELERY_BROKER_URL).set(name, 1, ex=SECONDS_VALID)
        else:
            (_folder() / name).touch()


def _names(role: str) -> tuple[str, str]:
    return f"occs-pulse-{role}", f"occs-pulse-{role}-{socket.gethostname()}"


def _is_redis() -> bool:
    return not settings.CELERY_BROKER_URL.startswith("filesystem")


def _folder() -> Path:
    return settings.DATA_DIR / "queue"


@cache
def _client(url: str) -> redis.Redis:
    return redis.Redis.from_url(url, socket_timeout=2, socket_connect_timeout=2)
