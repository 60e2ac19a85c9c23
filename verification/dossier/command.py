"""`occs dossier check`: no server, no database, and no Django."""

import argparse
import io
import json
import re
import sys
import zipfile
from collections.abc import Iterator, Sequence
from pathlib import Path

from core.quantities.rounding import display
from core.text import Text
from verification.dossier import layout
from verification.dossier.archive import Archive
from verification.dossier.check import NotADossierError, Outcome, check
from verification.dossier.faults import KINDS

WHOLE, AT_FAULT, UNREADABLE = 0, 1, 2

_NO_ZIP = Text(
    "无法作为压缩包打开 {file}：它不存在、不完整或已损坏。",
    "{file} cannot be opened as a zip. It is absent, cut short or damaged.",
)
_NO_DOSSIER = Text("{file} 不是核查档案。", "{file} is not a dossier.")
_OTHER_FORMAT = Text(
    "{file} 的格式是 {found}，本程序只能检查 {known}。",
    "{file} has the format {found}. This program checks {known}.",
)
_COPIES = {
    layout.BODYS_COPY: Text("核查机构存档本", "The body's copy"),
    layout.OWNERS_COPY: Text(
        "项目业主副本（不含工作底稿和此前的操作记录）",
        "The owner's copy, without working papers or earlier audit entries",
    ),
}
_RECOMPUTED = Text(
    "第 {version} 版复算一致：{standard} {label} {value} {unit}",
    "Version {version} recomputes: {standard}, {label} {value} {unit}",
)
_HEAD = Text("操作记录的链尾哈希：{head}", "The audit chain ends in: {head}")
_FAULT = Text("{kind}：{member}　{reason}", "{kind}: {member}. {reason}")
_FAILED = Text(
    "检查未通过，共 {count} 处问题。", "The check fails, with {count} {count:fault|faults}."
)
_PASSED = Text(
    "检查通过：{members} 个文件与 {events} 条操作记录彼此一致。",
    "The check passes: {members} members and {events} audit entries agree with one another.",
)
_NO_HASH = Text(
    "--head 应为 64 位十六进制的链尾哈希，请核对是否抄全。尚未检查档案。",
    "--head takes a hash of 64 hexadecimal digits. Was all of it copied? Nothing was checked.",
)
_CAVEAT = Text(
    "这不能证明档案的来源。请从其他途径取得链尾哈希，用 --head 核对。",
    "That does not prove who made it. Get the chain's end from elsewhere, and give it with --head.",
)


def main(arguments: Sequence[str]) -> int:
    parser = argparse.ArgumentParser(
        prog="occs dossier", description="检查核查档案 / check a dossier"
    )
    parser.add_argument("action", choices=["check"])
    parser.add_argument("file", type=Path, metavar="FILE")
    parser.add_argument(
        "--head", default="", help="应有的链尾哈希 / the hash in which the audit chain must end"
    )
    parser.add_argument("--lang", choices=["zh", "en"], default="zh")
    parser.add_argument("--json", action="store_true")
    options = parser.parse_args(arguments)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")

    head = "".join(options.head.split()).lower()
    # A slip in copying the hash is no reason to call the dossier altered.
    if head and not re.fullmatch("[0-9a-f]{64}", head):
        print(_shown(_NO_HASH, options.lang), file=sys.stderr)
        return UNREADABLE
    outcome = _outcome(options.file, head)
    if isinstance(outcome, Text):
        print(_shown(outcome, options.lang), file=sys.stderr)
        return UNREADABLE
    if options.json:
        faults = [
            {
                "kind": each.kind,
                "member": each.member,
                "reason": each.reason.in_language(options.lang),
            }
            for each in outcome.faults
        ]
        found = outcome.about.get("trail_head")
        print(json.dumps({"passes": not faults, "trail_head": found, "faults": faults}))
    else:
        for line in _lines(outcome, has_head=bool(head)):
            print(_shown(line, options.lang))
    return AT_FAULT if outcome.faults else WHOLE


def _outcome(path: Path, head: str) -> Outcome | Text:
    try:
        file = zipfile.ZipFile(path)
    except (OSError, zipfile.BadZipFile, NotImplementedError, ValueError):
        return _NO_ZIP.format(file=path)
    with file:
        try:
            return check(Archive(file), head)
        except NotADossierError as error:
            words = _OTHER_FORMAT if error.found_format else _NO_DOSSIER
            return words.format(file=path, found=error.found_format, known=layout.FORMAT)


def _lines(outcome: Outcome, *, has_head: bool) -> Iterator[Text]:
    about = outcome.about
    if about:
        yield Text.listing(
            [about["title"], _COPIES.get(str(about.get("copy")), "?"), about["format"]]
        )
        yield _HEAD.format(head=about.get("trail_head"))
    for each in outcome.recomputed:
        yield _RECOMPUTED.format(**vars(each) | {"value": display(each.value)})
    for fault in outcome.faults:
        yield _FAULT.format(kind=KINDS[fault.kind], member=fault.member, reason=fault.reason)
    if outcome.faults:
        yield _FAILED.format(count=len(outcome.faults))
        return
    yield _PASSED.format(members=len(about["members"]) + 1, events=outcome.events)
    if not has_head:
        yield _CAVEAT


def _shown(text: Text, language: str) -> str:
    """A name in the zip must not be able to move the cursor, or to fake a line."""
    words = text.in_language(language)
    return "".join(c if c.isprintable() or c == "　" else ascii(c)[1:-1] for c in words)
