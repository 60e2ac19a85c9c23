"""Checking a dossier with nothing but the dossier.

Each member is vouched for by the manifest, by the seal that ends the audit trail, and by the
records that mention it. So rewriting one of those does not hide a change.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from core.hashing import EVENT_FIELDS, event_sha256
from core.text import Text
from verification.dossier import cross_checks, layout, recomputing
from verification.dossier.archive import Archive
from verification.dossier.faults import MISSHAPEN, UNREADABLE, Fault

Json = dict[str, Any]

_BROKEN = Text("哈希链在第 {number} 条记录处断开。", "The hash chain breaks at entry {number}.")
_CUT = Text(
    "记录不完整：开头或结尾的封档记录已不在。", "It has lost its start, or the seal at its end."
)
_REWRITTEN = Text("文本被改写过。", "Its text has been rewritten.")
_NOT_AS_SEALED = Text(
    "与操作记录末尾的封档记录不符。", "It disagrees with the seal in the audit trail."
)
_OTHER_HEAD = Text(
    "链尾哈希不是给定的值：整份档案可能被重做过，或者不是同一份。",
    "The chain does not end in the given hash: the dossier was rebuilt, or is another one.",
)
_OTHER_HASH = Text("SHA-256 与记载的不同。", "Its SHA-256 is not the one recorded.")
_LISTED = Text("档案记载有此文件。", "The dossier lists it.")
_UNLISTED = Text("档案没有记载此文件。", "The dossier does not list it.")
_TWICE = Text("压缩包中有两个同名文件。", "The zip holds two members of this name.")


class NotADossierError(Exception):
    def __init__(self, found_format: str = "") -> None:
        self.found_format = found_format


@dataclass
class Outcome:
    # What the seal says of the dossier, or failing that the manifest.
    about: Json = field(default_factory=dict)
    events: int = 0
    recomputed: list[recomputing.Recomputed] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)


def check(archive: Archive, head: str = "") -> Outcome:
    """`head` is the end of the chain as known from elsewhere, if it is."""
    outcome = compare(archive, head)
    outcome.recomputed, differences = recomputing.recompute_all(archive)
    outcome.faults += differences
    return outcome


def compare(archive: Archive, head: str = "") -> Outcome:
    """All but the recomputation. Each member is named once, for the first reason found."""
    if not archive.members.keys() & {layout.MANIFEST, layout.TRAIL}:
        raise NotADossierError
    events, faults = _chain(archive)
    about = _manifest(archive, events, faults)
    if about and about["format"] != layout.FORMAT:
        raise NotADossierError(str(about["format"]))
    if head and head != about.get("trail_head"):
        faults.append(Fault("altered", layout.TRAIL, _OTHER_HEAD))
    if about:
        faults += _members(archive, about["members"])
    # What is known to be altered is no witness against the rest.
    suspect = {fault.member for fault in faults}
    is_complete = about.get("copy") == layout.BODYS_COPY
    faults += cross_checks.faults(archive, events if is_complete else [], suspect)
    first: dict[str, Fault] = {}
    for fault in faults:
        first.setdefault(fault.member, fault)
    return Outcome(about, len(events), faults=list(first.values()))


def _chain(archive: Archive) -> tuple[list[Json], list[Fault]]:
    """The events, if they are whole."""
    if layout.TRAIL not in archive.members:
        return [], [Fault("missing", layout.TRAIL, _LISTED)]
    trail = archive.json(layout.TRAIL)
    try:
        reason = _break_in(trail)
        if not reason and archive.read(layout.TRAIL) != layout.encoded(trail):
            reason = _REWRITTEN
    except MISSHAPEN:
        reason = UNREADABLE
    return ([], [Fault("altered", layout.TRAIL, reason)]) if reason else (trail["events"], [])


def _break_in(trail: Json) -> Text | None:
    previous, events = trail["previous"], trail["events"]
    for place, event in enumerate(events, events[0]["number"]):
        is_sound = event["number"] == place and event.keys() == {*EVENT_FIELDS, "hash"}
        if not is_sound or event["hash"] != event_sha256(previous, event):
            return _BROKEN.format(number=place)
        previous = event["hash"]
    seal = events[-1]
    if seal["code"] != layout.SEAL or (
        seal["after"]["copy"] == layout.BODYS_COPY and trail["previous"]
    ):
        return _CUT
    _require_shape(seal["after"])
    return None if trail.keys() == {"previous", "events"} else _REWRITTEN


def _require_shape(about: Json) -> None:
    hashes = [member["sha256"] for member in about["members"].values()]
    if not all(isinstance(each, str) for each in (about["format"], about["title"], *hashes)):
        raise TypeError


def _manifest(archive: Archive, events: list[Json], faults: list[Fault]) -> Json:
    """What it should say. Its own faults are added to `faults`."""
    if layout.MANIFEST not in archive.members:
        faults.append(Fault("missing", layout.MANIFEST, _LISTED))
    if events:
        size = archive.members[layout.TRAIL].file_size
        sealed = layout.manifest_of(
            events[-1], {"sha256": archive.sha256(layout.TRAIL), "size": size}
        )
        if archive.read(layout.MANIFEST) != layout.encoded(sealed):
            faults.append(Fault("altered", layout.MANIFEST, _NOT_AS_SEALED))
        return sealed
    try:
        _require_shape(manifest := archive.json(layout.MANIFEST))
    except MISSHAPEN:
        faults.append(Fault("altered", layout.MANIFEST, UNREADABLE))
        return {}
    return dict(manifest)


def _members(archive: Archive, listed: Json) -> Iterator[Fault]:
    yield from (Fault("added", name, _TWICE) for name in archive.repeated)
    for name, member in listed.items():
        if name not in archive.members:
            yield Fault("missing", name, _LISTED)
        elif archive.sha256(name) != member["sha256"]:
            yield Fault("altered", name, _OTHER_HASH)
    for name in sorted(archive.members.keys() - listed.keys() - {layout.MANIFEST}):
        yield Fault("added", name, _UNLISTED)
