"""A site of many ships, written straight into PostgreSQL as copies of the model ship's rows.

Each copy has its own keys, names and hashes, so its statements and audit trails check out.
The copies share the model's stored files.
"""

import hashlib
import json
from collections.abc import Callable, Iterable, Iterator
from datetime import UTC
from functools import cache
from typing import Any

from django.apps import apps
from django.core.management.color import no_style
from django.db import connection, transaction
from django.db.models import JSONField, Model

from accounting.models import Statement
from benchmarks.load import model_ship, staff
from benchmarks.load.snapshots import Rows, ship_models
from core.hashing import canonical_json, event_sha256, json_sha256
from core.models import AuditEvent, AuditTrail, Organisation, StoredFile, User

Row = dict[str, Any]
# A copy's key is the model's times this, plus the ship's number. So one ship's rows lie among
# the others' of the same time, as they do on a site that has grown.
STRIDE = 1000
# Leaves the keys below to the rows that the staff's own records have taken.
FIRST_KEY = 100_000


class Texts(dict[int, str]):
    """The JSON of the model's values, which every copy needs again."""

    def __init__(self, write: Callable[[Any], str]) -> None:
        self.write, self.kept = write, []

    def of(self, value: object) -> str:
        if id(value) not in self:
            self.kept.append(value)  # so that no other object takes its id
            self[id(value)] = self.write(value)
        return self[id(value)]


_STORED, _HASHED = Texts(json.dumps), Texts(canonical_json)


class Copy:
    def __init__(self, number: int, stages: dict[str, Rows]) -> None:
        self.number, berth = number, staff.BERTHS[number % len(staff.BERTHS)]
        self.rows = stages[berth.stage]
        self.words = {model_ship.SHIP: f"虚构{number + 1:03}号轮", model_ship.IMO: _imo(number)}
        self.counterparts: dict[type[Model], dict[int, int]] = {User: {}, Organisation: {}}
        for row in self.rows[User._meta.label]:
            if username := berth.counterparts().get(row["username"]):
                self._pair(row, User.objects.get(username=username))
        for row in self.rows[Organisation._meta.label]:
            name = staff.name_of(berth.owner if row["kind"] == "owner" else berth.body)
            self._pair(row, Organisation.objects.get(name=name))
        self.escaped = {_escaped(old): _escaped(new) for old, new in self.words.items()}
        self.trails: dict[str, Row] = {}

    def of(self, model: type[Model]) -> Iterator[Row]:
        json_fields = [f.name for f in model._meta.concrete_fields if isinstance(f, JSONField)]
        for original in self.rows.get(model._meta.label, ()):
            row = {name: self._reworded(value) for name, value in original.items()}
            for name in json_fields:
                if row.get(name) is not None:
                    row[name] = self._reworded_json(_STORED.of(row[name]))
            row["id"] = self._key(model, row["id"])
            for field, parent in _keys_of(model):
                row[field + "_id"] = self._key(parent, row[field + "_id"])
            if model is Statement:
                row["sha256"] = self._hash_of_statement(original)
            if mend := _MENDS.get(model._meta.label):
                mend(self, row)
            yield row

    def _pair(self, row: Row, counterpart: User | Organisation) -> None:
        self.counterparts[type(counterpart)][row["id"]] = counterpart.pk
        self.words[row["name"]] = counterpart.name

    def _key(self, model: type[Model], key: Any) -> Any:
        if not isinstance(key, int):
            return key
        if model in self.counterparts:
            return self.counterparts[model][key]
        return FIRST_KEY + key * STRIDE + self.number

    def _reworded(self, value: Any) -> Any:
        if value == model_ship.IMO:
            return self.words[value]
        if isinstance(value, str) and not value.isascii():
            for old, new in self.words.items():
                value = value if old.isdigit() else value.replace(old, new)
        return value

    def _reworded_json(self, text: str) -> str:
        for old, new in self.escaped.items():
            text = text.replace(old, new)
        return text

    def _own(self, unique: str) -> str:
        return json_sha256([unique, self.number])[: len(unique)]

    def _mend_trail(self, row: Row, column: str = "trail") -> None:
        kind, key = row[column].split(":")
        row[column] = f"{kind}:{self._key(AuditTrail, int(key))}"

    def _mend_event(self, row: Row) -> None:
        self._mend_trail(row, "trail_id")
        subject = apps.get_model(row["subject_model"])
        row["subject_id"] = str(self._key(subject, int(row["subject_id"])))
        changes = {side: json.loads(row[side]) for side in ("before", "after")}
        for side, values in changes.items():
            if keys := {f: self._key(to, values[f]) for f, to in _keys_of(subject) if f in values}:
                values.update(keys)
                row[side] = json.dumps(values)
        trail = self.trails.setdefault(row["trail_id"], {"name": row["trail_id"], "head": ""})
        at = row["at"].astimezone(UTC).isoformat(timespec="microseconds")
        row["hash"] = trail["head"] = event_sha256(trail["head"], row | changes | {"at": at})
        trail["length"] = row["number"]

    def _hash_of_statement(self, original: Row) -> str:
        """As `Statement.content_hash`, which would take most of the seeding's time."""
        hashed = ("engine_version", "about", "inputs", "calculation")
        text = self._reworded_json(",".join(_HASHED.of(original[name]) for name in hashed))
        return hashlib.sha256(f"[{text}]".encode()).hexdigest()

    def _mend_decision(self, row: Row) -> None:
        row |= {"token": self._own(row["token"]), "number": f"{row['number']}-{self.number}"}


_MENDS: dict[str, Callable[[Copy, Row], None]] = {
    "core.AuditEvent": Copy._mend_event,
    "core.Job": Copy._mend_trail,
    "core.Notice": lambda copy, row: row.update(key=copy._own(row["key"]), is_current=False),
    "accounting.Claim": lambda copy, row: row.update(key=copy._own(row["key"])),
    "verification.Decision": Copy._mend_decision,
    "verification.Publication": lambda copy, row: row.update(token=copy._own(row["token"])),
}


@transaction.atomic
def write(stages: dict[str, Rows], ships: int) -> None:
    copies = [Copy(number, stages) for number in range(ships)]
    files = {row["sha256"]: row for rows in stages.values() for row in rows["core.StoredFile"]}
    _insert(StoredFile, files.values())
    models = [*ship_models(), AuditEvent]
    for model in models:
        _insert(model, _in_turn([copy.of(model) for copy in copies]))
    _insert(AuditTrail, (trail for copy in copies for trail in copy.trails.values()))
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), models):
            cursor.execute(statement)


def _in_turn(sources: list[Iterator[Row]]) -> Iterator[Row]:
    while rows := [row for source in sources if (row := next(source, None))]:
        yield from rows


def _insert(model: type[Model], rows: Iterable[Row]) -> None:
    fields = model._meta.concrete_fields
    names = ", ".join(connection.ops.quote_name(str(field.column)) for field in fields)
    # A column that is younger than the model ship takes its default.
    defaults = {
        f.attname: json.dumps(f.get_default()) if isinstance(f, JSONField) else f.get_default()
        for f in fields
    }
    command = f"COPY {model._meta.db_table} ({names}) FROM STDIN"
    with connection.cursor() as cursor, cursor.copy(command) as table:
        for row in rows:
            table.write_row([row.get(name, default) for name, default in defaults.items()])


@cache
def _keys_of(model: type[Model]) -> list[tuple[str, Any]]:
    return [(f.name, f.related_model) for f in model._meta.concrete_fields if f.related_model]


def _escaped(word: str) -> str:
    """Digits keep their quotes, or they would be found in figures and hashes too."""
    return json.dumps(word) if word.isdigit() else json.dumps(word)[1:-1]


def _imo(number: int) -> str:
    digits = str(100_000 + number)
    return digits + str(sum(int(digit) * (7 - at) for at, digit in enumerate(digits)) % 10)
