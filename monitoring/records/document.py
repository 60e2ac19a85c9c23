"""From the bytes of a YAML or JSON file to plain mappings, lists and text.

Every scalar stays text, and the field's declaration decides what it means. YAML's own guesses
would turn the id 010 into 8, the id `no` into false and 12:30 into 750.
"""

import codecs
import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import yaml

from core.faults import Fault, InputError
from core.text import Text
from monitoring.records.parse import parse_project
from monitoring.records.project import ProjectFile

_LARGEST_FILE_MB = 50
_DEEPEST = 30
_MOST_REPEATED_VALUES = 500_000
_CHARACTERS_IN_A_VALUE = 100  # so that a long text weighs more when it is repeated
_NULLS = ("", "~", "null", "Null", "NULL")
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_WIDE_SPACE = re.compile("(?<=[:,])\u3000")
_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


def _refusal(zh: str, en: str, **values: object) -> InputError:
    return InputError(Fault(Text(zh, en).format(**values)))


def _decoded(data: bytes) -> str:
    encodings = [name for mark, name in _MARKS if data.startswith(mark)][:1]
    if not encodings and 0 in data[:2]:
        encodings = ["utf-16-be" if data[0] == 0 else "utf-16-le"]
    lines_read = 0
    for encoding in encodings or ["utf-8", "gb18030"]:
        try:
            return data.decode(encoding)
        except UnicodeDecodeError as error:
            lines_read = max(lines_read, data.count(b"\n", 0, error.start))
    raise _refusal(
        "第 {n} 行的文字编码无法识别。请将项目文件另存为 UTF-8 文本。",
        "The encoding of line {n} is not recognised. Save the project file as UTF-8 text.",
        n=lines_read + 1,
    )


class _Builder:
    """Builds from YAML's events, so that nesting and aliases are limited before they cost."""

    def __init__(self, events: Iterator[Any]) -> None:
        self.events = events
        self.anchors: dict[str, tuple[Any, int]] = {}
        self.values = 0
        self.repeated = 0
        self.faults: list[Fault] = []

    def build(self, event: Any, depth: int = 0) -> Any:
        line = event.start_mark.line + 1
        if isinstance(event, yaml.AliasEvent):
            return self._alias(event.anchor or "", line)
        if depth > _DEEPEST:
            raise _refusal("第 {n} 行嵌套过深。", "Line {n} is nested too deeply.", n=line)
        values_before = self.values
        self.values += 1
        value: Any
        if isinstance(event, yaml.ScalarEvent):
            value = None if not event.style and event.value in _NULLS else event.value
            self.values += len(event.value) // _CHARACTERS_IN_A_VALUE
        elif isinstance(event, yaml.SequenceStartEvent):
            value = [self.build(item, depth + 1) for item in self._members()]
        else:
            value = self._mapping(depth + 1)
        if event.anchor:
            self.anchors[event.anchor] = value, self.values - values_before
        return value

    def _members(self) -> Iterator[Any]:
        while not isinstance(event := next(self.events), yaml.CollectionEndEvent):
            yield event

    def _alias(self, anchor: str, line: int) -> Any:
        if anchor not in self.anchors:
            raise _refusal(
                "第 {n} 行引用的 *{name} 尚未定义。",
                "Line {n} refers to *{name}, which is not defined before it.",
                n=line,
                name=anchor[:40],
            )
        value, size = self.anchors[anchor]
        self.values += size
        self.repeated += size
        if self.repeated > _MOST_REPEATED_VALUES:
            raise _refusal(
                "第 {n} 行的引用展开后内容过多。请减少引用。",
                "The aliases up to line {n} expand to too much. Use fewer.",
                n=line,
            )
        return value

    def _mapping(self, depth: int) -> dict[str, Any]:
        own: dict[str, Any] = {}
        merged: dict[str, Any] = {}
        repeats = []
        for event in self._members():
            line = event.start_mark.line + 1
            key = self.build(event, depth)
            value = self.build(next(self.events), depth)
            bases = value if isinstance(value, list) else [value]
            if not isinstance(key, str):
                raise _refusal("第 {n} 行缺少字段名。", "Line {n} has no plain key.", n=line)
            if key == "<<" and all(isinstance(base, dict) for base in bases):
                for base in bases:
                    merged = base | merged
                continue
            if key in own:
                repeats.append((key[:60], line))
            own[key] = value
        name = own["id"] if isinstance(own.get("id"), str) else None
        message = Text(
            "第 {n} 行重复填写了“{key}”，请只保留一处。", "Line {n} repeats “{key}”; keep only one."
        )
        self.faults += [Fault(message.format(n=n, key=key), name, key) for key, n in repeats]
        return merged | own


def _from_yaml(text: str) -> Any:
    events = iter(yaml.parse(text, Loader=_LOADER))
    builder = _Builder(events)
    try:
        documents = [
            builder.build(next(events))
            for event in events
            if isinstance(event, yaml.DocumentStartEvent)
        ]
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        if mark is None:
            raise _refusal(
                "文件含有控制字符，不是 YAML 或 JSON 文本。",
                "The file holds control characters, and is not YAML or JSON text.",
            ) from None
        if "".join(text.split("\n")[mark.line : mark.line + 1])[mark.column :].startswith("%"):
            raise _refusal(
                '第 {n} 行的 % 须加引号，如 unit: "%"。',
                'On line {n}, put the % in quotes, as in unit: "%".',
                n=mark.line + 1,
            ) from None
        raise _refusal(
            "第 {n} 行第 {column} 列附近不符合 YAML 或 JSON 的写法。请检查缩进（不能用制表符）、"
            "括号和引号，冒号和逗号须为半角，冒号后须有空格。",
            "Near line {n}, column {column}, the file is not valid YAML or JSON. Check the "
            "indentation (no tabs), brackets and quotes, and that a space follows each colon.",
            n=mark.line + 1,
            column=mark.column + 1,
        ) from None
    if builder.faults:
        raise InputError(builder.faults)
    documents = [document for document in documents if document is not None]
    if len(documents) > 1:
        raise _refusal(
            "文件含有多份文档（以 --- 分隔）。每个文件只能有一个核算期。",
            "The file holds several documents (split by ---). Keep one period to a file.",
        )
    return documents[0] if documents else None


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    mapping = dict(pairs)
    if len(mapping) < len(pairs):
        raise ValueError("A key is repeated.")
    return mapping


def read_document(data: bytes) -> Any:
    # Text pasted from a document brings no-break spaces, and an input method full-width ones.
    text = _decoded(data).rstrip("\x1a").replace("\xa0", " ")
    text = _WIDE_SPACE.sub(" ", text)
    try:
        return json.loads(
            text,
            object_pairs_hook=_without_repeats,
            parse_float=str,
            parse_int=str,
            parse_constant=str,
        )
    except (ValueError, RecursionError):
        # Faulty JSON comes here too, since the YAML reader can name the line.
        return _from_yaml(text)


def load_document(path: str | Path) -> Any:
    limit = _LARGEST_FILE_MB * 2**20
    try:
        with Path(path).open("rb") as file:
            data = file.read(limit + 1)
    except (OSError, ValueError):
        raise _refusal(
            "无法打开文件 {path}。请检查路径和读取权限。",
            "The file {path} cannot be opened. Check the path, and that it may be read.",
            path=path,
        ) from None
    if len(data) > limit:
        raise _refusal(
            "项目文件不能超过 {n} MB。仪表读数请另存为文件，再在项目文件中引用。",
            "A project file may have at most {n} MB. Keep readings in meter files.",
            n=_LARGEST_FILE_MB,
        )
    return read_document(data)


def load_project(path: str | Path) -> ProjectFile:
    return parse_project(load_document(path))
