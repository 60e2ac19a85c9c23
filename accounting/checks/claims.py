"""`batch_claimed_twice`: a batch, or a meter's time span, that another statement claims too.

The message names no other statement: it is frozen, and goes to readers who may not see that one.
"""

from collections.abc import Iterable, Iterator, Mapping
from datetime import date
from math import isclose
from typing import Any

from accounting.checks.models import Claim
from accounting.engine.checks.case import data_clause
from accounting.engine.warnings import ResultWarning
from accounting.models import Statement, StatementFile
from core.hashing import json_sha256
from core.locks import lock_names
from core.text import Text
from monitoring.records import Period as Span

_SAME_TONNES = 0.001
_BATCH = Text(
    "批次 {name} 已在另一份已提交的核算报告中申报。若是跨期的同一批次，请录入它的期初或期末库存。",
    "Batch {name} is claimed in another submitted statement. If it spans two periods, enter its "
    "opening or closing stock.",
)
_METER = Text(
    "此记录所用的仪表读数（{name}）在同一时段已被另一份已提交的核算报告申报。",
    "Another submitted statement claims the readings of this row's meter ({name}) for the same "
    "time.",
)


def _credited(statement: Statement) -> Iterator[tuple[dict[str, Any], dict[str, Any]]]:
    """Rows and their lines: what was injected or, under the power guide, captured."""
    rows = {row["id"]: row for row in statement.inputs["activities"]}
    for line in statement.results.main.stored["lines"]:
        if line["activity"] and line["total"] in ("injected", "captured") and line["tonnes"]:
            yield rows[line["activity"]], line


def _meters(statement: Statement, row: Mapping[str, Any]) -> Iterator[tuple[str, list[Any]]]:
    """A meter is known by its file's bytes and its column, whatever the file is called."""
    files = statement.about["files"]
    hashes = {f["name"]: f["sha256"] for f in files if f["kind"] == StatementFile.METER_FILE}
    serials = {each["id"]: each.get("serial") for each in statement.inputs.get("instruments", ())}
    series = row.get("mass") or row.get("volume")
    if not isinstance(series, Mapping):
        return
    for part in series.get("parts", [series]):
        column = [part.get(key) for key in ("sheet", "column", "where")]
        yield part["column"], ["file", hashes[part["file"]], *column]
    tag = series.get("instrument") or row.get("instrument")
    if serial := serials.get(tag):
        yield str(tag), ["serial", statement.period.project.owner_id, serial.casefold()]


def claims_of(statement: Statement) -> list[Claim]:
    period = statement.inputs["period"]
    start, end = (date.fromisoformat(period[key]) for key in ("start", "end"))
    span = Span(start, end, period["timezone"])
    ships = sorted(site["imo"] for site in statement.about["sites"] if site["imo"])
    stocks = [line for line in statement.results.main.stored["lines"] if line["kind"] == "stock"]
    claims: dict[str, Claim] = {}

    def add(identity: list[Any], name: str, line: Mapping[str, Any], **more: Any) -> None:
        key = json_sha256(identity)
        shared = {"period": statement.period, "opens": span.opens, "closes": span.closes}
        claim = claims.setdefault(
            key, Claim(key=key, name=name, activity=line["activity"], tonnes=0.0, **shared, **more)
        )
        claim.tonnes += line["tonnes"]

    for row, line in _credited(statement):
        if batch := line["batch"]:
            held = [each for each in stocks if each["batch"] == batch]
            add(
                ["batch", "".join(batch.casefold().split())],
                batch,
                line,
                is_batch=True,
                ships=ships,
                came_in_stock=any(each["opening"]["value"] for each in held),
                left_in_stock=any(each["closing"]["value"] for each in held),
            )
        for name, identity in _meters(statement, row):
            add(identity, name, line)
    return list(claims.values())


def _is_same(own: Claim, other: Claim) -> bool:
    if not own.is_batch:
        return own.opens < other.closes and other.opens < own.closes
    if own.period.project_id == other.period.project_id:
        first, second = sorted((own, other), key=lambda claim: claim.opens)
        return not (first.left_in_stock or second.came_in_stock)
    # Two projects may well both call a batch “2025-01”.
    is_as_large = isclose(own.tonnes, other.tonnes, rel_tol=_SAME_TONNES)
    return is_as_large or bool(set(own.ships) & set(other.ships))


def matches(own: Iterable[Claim], others: Iterable[Claim]) -> list[tuple[Claim, Claim]]:
    by_key = {claim.key: claim for claim in own}
    pairs = ((by_key[other.key], other) for other in others if other.key in by_key)
    return [(claim, other) for claim, other in pairs if _is_same(claim, other)]


def rivals(statement: Statement) -> list[tuple[Claim, Claim]]:
    """Each of its claims with the same one of another period's latest version."""
    own = claims_of(statement)
    others = Claim.objects.filter(key__in=[claim.key for claim in own])
    return matches(own, others.exclude(period=statement.period).select_related("period__project"))


def lock_claims(statement: Statement) -> None:
    """Whoever submits the same claim at this moment waits, and then finds this one."""
    # By the first digits of the key: PostgreSQL has room for only so many locks.
    lock_names(f"claim {claim.key[:2]}" for claim in claims_of(statement))


def topic_of(claim: Claim) -> str:
    return f"batch {claim.name}" if claim.is_batch else "meter"


def _at_stake(own: Claim, other: Claim) -> float:
    if own.is_batch:
        return own.tonnes
    overlap = min(own.closes, other.closes) - max(own.opens, other.opens)
    return own.tonnes * (overlap / (own.closes - own.opens))


def batch_claimed_twice(pairs: list[tuple[Claim, Claim]], method: str) -> Iterator[ResultWarning]:
    told, clause = set(), data_clause(method)
    for own, other in sorted(pairs, key=lambda pair: (-_at_stake(*pair), pair[0].key)):
        if (place := (own.activity, topic_of(own))) not in told:
            told.add(place)
            message = (_BATCH if own.is_batch else _METER).format(name=own.name)
            details = {"tonnes": _at_stake(own, other), "topic": topic_of(own)}
            yield ResultWarning("batch_claimed_twice", message, own.activity, clause, details)


def register_claims(statement: Statement) -> None:
    """Not audited: the claims are an index of the latest version, and follow from it."""
    statement.period.claims.all().delete()
    Claim.objects.bulk_create(claims_of(statement))
