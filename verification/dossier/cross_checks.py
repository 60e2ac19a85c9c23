"""Where a dossier's members disagree with one another, whatever its lists of hashes say."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from typing import Any

from core.hashing import json_sha256
from core.text import Text
from verification.dossier import layout
from verification.dossier.archive import Archive
from verification.dossier.faults import MISSHAPEN, UNREADABLE, Fault

Json = dict[str, Any]
# Model, then id, to the row's values; None once it is deleted.
Rows = dict[str, dict[str, Json | None]]

_NOT_HELD = "verification.dossier"
_OWN_HASH = Text("内容与提交时的哈希不符。", "Its content does not match its hash as submitted.")
_OTHER_FACTORS = Text(
    "与核算报告中冻结的因子不同。", "They are not the statement's frozen factors."
)
_NOT_THE_FILE = Text(
    "不是 {witness} 所记载的那个文件。", "It is not the file that {witness} records."
)
_NAMED_BY = Text("{witness} 记载有此项。", "{witness} records it.")
_UNNAMED = Text("没有任何记录提到此文件。", "No record mentions it.")
_ROW_CHANGED = Text(
    "第 {id} 号记录的 {fields} 与操作记录不符。",
    "Row {id} disagrees with the audit trail in {fields}.",
)
_ROW_ADDED = Text("操作记录中没有第 {id} 号记录。", "The audit trail has no row {id}.")
_ROW_GONE = Text(
    "少了操作记录中的第 {id} 号记录。", "It lacks row {id}, which the audit trail has."
)


def faults(archive: Archive, events: list[Json], suspect: Collection[str]) -> list[Fault]:
    """`events` is the whole trail, or empty. Members in `suspect` are known to be at fault."""
    found: list[Fault] = []
    # SHA-256 -> a member that mentions the file.
    mentioned: dict[str, str] = {}
    replayed = _replay(events)
    witnesses = [
        n for n in archive.members if layout.STATEMENT.fullmatch(n) or layout.RECORDS.fullmatch(n)
    ]
    for name in witnesses:
        if name in suspect:
            continue
        try:
            if layout.STATEMENT.fullmatch(name):
                own, hashes = list(_statement(archive, name)), _statement_files(archive.json(name))
            else:
                records = archive.json(name)
                own = list(_records(name, records, replayed)) if events else []
                own += _versions(archive, name, records)
                hashes = [row[key] for row in records["rows"] for key in records["file_fields"]]
            if not any(fault.member == name for fault in own):
                mentioned |= {str(sha256): name for sha256 in hashes if sha256}
        except MISSHAPEN:
            own = [Fault("altered", name, UNREADABLE)]
        found += own
    found += _absent(archive, replayed)
    # With a witness at fault, a file that nobody mentions may just have been its own.
    all_spoke = not any(
        layout.STATEMENT.fullmatch(name) or layout.RECORDS.fullmatch(name)
        for name in (*suspect, *(fault.member for fault in found))
    )
    return [*found, *_files(archive, mentioned, suspect, all_spoke=all_spoke)]


def _statement(archive: Archive, name: str) -> Iterator[Fault]:
    statement = archive.json(name)
    parts = [statement[part] for part in ("engine_version", "about", "inputs", "calculation")]
    if json_sha256(parts) != statement["sha256"]:
        yield Fault("altered", name, _OWN_HASH)
    elif (factors := layout.factors_path(name)) not in archive.members:
        yield Fault("missing", factors, _NAMED_BY.format(witness=name))
    elif archive.json(factors) != statement["calculation"]["factors"]:
        yield Fault("altered", factors, _OTHER_FACTORS)


def _statement_files(statement: Json) -> list[str]:
    return [file["sha256"] for file in (*statement["about"]["files"], *statement["reports"])]


def _replay(events: list[Json]) -> Rows:
    rows: Rows = defaultdict(dict)
    for event in events:
        of_model, key = rows[str(event["subject_model"])], str(event["subject_id"])
        if isinstance(event["after"], dict) and event["after"]:
            of_model[key] = (of_model.get(key) or {}) | event["after"]
        elif event["before"]:
            of_model[key] = None
    return rows


def _records(name: str, records: Json, replayed: Rows) -> Iterator[Fault]:
    if name != layout.records_path(records["model"]):
        raise ValueError(name)
    # A model that the trail never speaks of, such as notices, has only the seal to vouch for it.
    if not (logged := replayed.get(records["model"])):
        return
    held = {str(row["id"]): row for row in records["rows"]}
    for key, row in held.items():
        if not (values := logged.get(key)):
            yield Fault("altered", name, _ROW_ADDED.format(id=key))
        elif fields := [
            f for f in row if f in values and not _agree(f, row, values, records, replayed)
        ]:
            yield Fault("altered", name, _ROW_CHANGED.format(id=key, fields=Text.listing(fields)))
    for key in sorted(key for key, values in logged.items() if values and key not in held):
        yield Fault("altered", name, _ROW_GONE.format(id=key))


def _agree(field: str, row: Json, logged: Json, records: Json, replayed: Rows) -> bool:
    if row[field] is None and (target := records["keys"].get(field)):
        # Deleting a row empties the keys to it, and only the deletion is logged.
        return logged[field] is None or replayed[target].get(str(logged[field]), {}) is None
    return json_sha256(row[field]) == json_sha256(logged[field])


def _absent(archive: Archive, replayed: Rows) -> Iterator[Fault]:
    for model, rows in replayed.items():
        is_held = model != _NOT_HELD and any("engagement" in (row or ()) for row in rows.values())
        if is_held and (name := layout.records_path(model)) not in archive.members:
            yield Fault("missing", name, _NAMED_BY.format(witness=layout.TRAIL))


def _versions(archive: Archive, name: str, records: Json) -> Iterator[Fault]:
    for version in records.get("versions", ()):
        if (path := layout.statement_path(version)) not in archive.members:
            yield Fault("missing", path, _NAMED_BY.format(witness=name))


def _files(
    archive: Archive, mentioned: dict[str, str], suspect: Collection[str], *, all_spoke: bool
) -> Iterator[Fault]:
    paths = {sha256: archive.path_of(sha256) for sha256 in mentioned}
    for sha256, path in paths.items():
        witness, start = mentioned[sha256], sha256[: layout.NAME_LENGTH]
        if path is None and not any(start in name for name in suspect):
            yield Fault("missing", f"{layout.FILES}*/{start}.*", _NAMED_BY.format(witness=witness))
        elif path and archive.sha256(path) != sha256:
            yield Fault("altered", path, _NOT_THE_FILE.format(witness=witness))
    if all_spoke:
        held = {name for name in archive.members if name.startswith(layout.FILES)}
        yield from (Fault("added", name, _UNNAMED) for name in sorted(held - set(paths.values())))
