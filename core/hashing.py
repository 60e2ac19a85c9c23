import hashlib
import json
from collections.abc import Mapping

# What an audit event's hash covers, in order.
EVENT_FIELDS = (
    *("trail_id", "number", "at", "code", "actor_id", "actor_name"),
    *("subject_model", "subject_id", "subject_name", "before", "after"),
)


def json_sha256(value: object) -> str:
    """The hash of JSON data, whatever order or number spelling a database gives it back in."""
    return hashlib.sha256(canonical_json(value).encode()).hexdigest()


def canonical_json(value: object) -> str:
    return json.dumps(_plain(value), sort_keys=True, separators=(",", ":"), allow_nan=False)


def event_sha256(previous: str, event: Mapping[str, object]) -> str:
    return json_sha256([previous, *(event[name] for name in EVENT_FIELDS)])


def _plain(value: object) -> object:
    if isinstance(value, str):
        return value
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    # PostgreSQL gives -0.0 back as 0.0, and 1e+22 as an integer.
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value) + 0.0
    return value
